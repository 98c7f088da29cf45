//! Which rules are switched off, by a guard or a `cfg`.

use super::exits::Exit;
use super::generated::{ALL_ON, SwitchBits};
use super::tables::Tables;

/// A bit for each condition that failed when it was last tested.
#[derive(Clone, PartialEq)]
pub struct Switches(SwitchBits);

impl Switches {
    pub const ON: Switches = Switches(ALL_ON);

    #[inline]
    pub fn test(t: &Tables, holds: impl Fn(usize) -> bool) -> Self {
        let mut off = ALL_ON;
        for index in 0..t.conditions.min(8 * off.len()) {
            off[index / 8] |= u8::from(!holds(index)) << (index % 8);
        }
        Switches(off)
    }

    /// Whether the rule of `exit` is there.
    pub fn is_on(&self, t: &Tables, exit: Exit) -> bool {
        let condition = t.effect(exit).and_then(|effect| effect.condition);
        condition.is_none_or(|index| self.0.get(index / 8).is_none_or(|bits| bits >> (index % 8) & 1 == 0))
    }

    /// Whether `state` can lead to a match of a rule that is there.
    #[inline(always)]
    pub fn is_live(&self, t: &Tables, state: usize) -> bool {
        let leads_to = &t.leads_to[state * self.0.len()..];
        self.0.is_empty() || leads_to.iter().zip(&self.0).any(|(leads_to, off)| leads_to & !off != 0)
    }
}
