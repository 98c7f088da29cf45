//! After each of a series of edits, an index equals a full pass, and the change it reports is true.

use std::ops::Range;
use std::rc::Rc;

use fastrand::Rng;

use super::{Case, Expected, Trial, Verdict, bare, items, same};
use crate::oracle::Lexed;
use crate::protocol::{Edit, Event, Item, Request, Way};
use crate::random::pick;

impl Trial {
    pub(super) fn edits(&self, rng: &mut Rng, input: &[u8], lexed: &Rc<Lexed>) -> Case {
        let (mut edits, mut versions) = (Vec::<Edit>::new(), vec![lexed.clone()]);
        for _ in 0..if (200..4000).contains(&input.len()) { 10 } else { 3 } {
            let items = &versions[edits.len()].items;
            // An index lexes again from a checkpoint, and takes one at round numbers of items.
            let round = items.get(128 * rng.usize(..=items.len() / 128)).map_or(0, |item| item.start);
            let edit = self.edit(rng, edits.last().map_or(input, |edit| &edit.text), round);
            let Some(lexed) = self.reference(&edit.text) else { break };
            edits.push(edit);
            versions.push(lexed);
        }
        Case::new(Way::Edit(edits), input, Expected::Versions(versions))
    }

    /// An action's panic ends the series.
    pub(super) fn same_versions(&self, request: &Request, events: &[Event], versions: &[Rc<Lexed>]) -> Verdict {
        let Way::Edit(edits) = &request.way else { unreachable!("only edits have versions") };
        let (whole, ending) = match versions.iter().position(|lexed| lexed.items.contains(&Item::PANIC)) {
            Some(first) => (first, &[Event::Item(Item::PANIC)][..]),
            None => (versions.len(), &[][..]),
        };
        let events = events.strip_suffix(ending).ok_or("an action that panics was not run")?;
        let mut lists = events.split(|event| matches!(event, Event::Changed(..))).map(items);
        let mut changes = events.iter().filter(|event| matches!(event, Event::Changed(..)));
        let (mut text, mut old) = (&request.input, lists.next().unwrap_or_default());
        if whole > 0 {
            same(&old, &bare(&versions[0].items), Item::eq)?;
        }
        for (number, (edit, lexed)) in edits.iter().zip(versions.iter().take(whole).skip(1)).enumerate() {
            let (Some(Event::Changed(gone, come, bytes)), Some(new)) = (changes.next(), lists.next()) else {
                return Err(format!("edit {number} was not made"));
            };
            let growth = edit.text.len() as isize - text.len() as isize;
            let verdict = same(&new, &bare(&lexed.items), Item::eq);
            verdict.and_then(|()| truthful([gone, come, bytes], &old, &new, growth)).map_err(|fault| {
                let (before, after) = (self.show(text), self.show(&edit.text));
                format!("edit {number}, of {:?} in {before} to give {after}: {fault}", edit.replaced)
            })?;
            (text, old) = (&edit.text, new);
        }
        Ok(())
    }

    fn edit(&self, rng: &mut Rng, text: &[u8], near: usize) -> Edit {
        let unit = self.spec.unit;
        let start = match rng.u32(..10) {
            0 => *pick(rng, &[0, text.len()]),
            1..5 => unit.floor(text, near.saturating_add_signed(rng.isize(-5..=5))),
            _ => unit.floor(text, rng.usize(..=text.len())),
        };
        let end = unit.floor(text, start + pick(rng, &[0, 0, 1, 1, 2, 4, 30, text.len() / 3]));
        let new = self.inputs.short(rng);
        let new = &new[..unit.floor(&new, *pick(rng, &[0, 1, 1, 3, 100]))];
        Edit { text: [&text[..start], new, &text[end..]].concat(), replaced: start..end }
    }
}

/// Checks that the items outside the change are the old ones, and that its bytes cover the rest.
fn truthful([old, new, bytes]: [&Range<usize>; 3], before: &[Item], after: &[Item], growth: isize) -> Verdict {
    let moved = |item: &Item| {
        let span = item.start.wrapping_add_signed(growth)..item.end.wrapping_add_signed(growth);
        Item::bare(item.kind, span)
    };
    let covered = |item: &Item| bytes.start <= item.start && item.end <= bytes.end;
    let holds = before.get(old.clone()).is_some()
        && after.get(new.clone()).is_some_and(|items| items.iter().all(covered))
        && before[..old.start] == after[..new.start]
        && before[old.end..].iter().map(moved).eq(after[new.end..].iter().copied());
    match holds {
        true => Ok(()),
        false => Err(format!("the change is not {old:?} to {new:?} over {bytes:?}")),
    }
}
