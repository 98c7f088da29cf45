//! What chooses the rules for the next token: the mode, the stack under it, and the previous token.

use super::exits::{Exit, NOTHING_TO_POP, TOO_DEEP};
use super::stack::Stack;
use super::tables::MODE_BITS; //if after
use super::tables::TRIVIA; //if after & trivia
use super::tables::{Change, Mode, Tables};

/// The current mode, and those that `pop` returns to.
#[derive(Clone, PartialEq)]
pub struct Modes {
    pub current: Mode,
    pub below: Stack,
    //if after
    /// The class of the previous token.
    pub previous: u8,
}

impl Modes {
    #[inline(always)]
    pub fn new(current: Mode) -> Self {
        Modes {
            current,
            below: Stack::new(),
            previous: 0, //if after
        }
    }

    /// What decides the state in which the next token starts, apart from the text.
    #[inline(always)]
    pub fn start(&self) -> Mode {
        return Mode::from(self.previous) << MODE_BITS | self.current; //if after
        return self.current; //if !after
    }

    //if after
    /// Notes that an item has come out: a token of this kind, or with a larger number an error.
    #[inline(always)]
    pub fn pass(&mut self, t: &Tables, kind: u32) {
        if let Some(&class) = usize::try_from(kind).ok().and_then(|kind| t.previous_classes.get(kind)) {
            let class = core::hint::select_unpredictable(class == TRIVIA, self.previous, class); //if trivia
            self.previous = class;
        }
    }

    /// An error changes nothing.
    #[inline(always)]
    pub fn change(&mut self, t: &Tables, change: Change) -> Result<(), Exit> {
        match change {
            Change::Stay => {}
            Change::Goto(mode) => self.current = mode,
            Change::Push(_) if self.below.len() as u32 >= t.max_mode_depth => return Err(TOO_DEEP),
            Change::Push(mode) => self.below.push(core::mem::replace(&mut self.current, mode)),
            Change::Pop => self.current = self.below.pop().ok_or(NOTHING_TO_POP)?,
        }
        Ok(())
    }
}
