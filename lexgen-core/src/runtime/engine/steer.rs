//! Bookkeeping for actions that steer the lexer.

use super::*;

const MAX_IDLE: u32 = 1000;

#[derive(Clone)]
pub struct Steering {
    /// The furthest span that an action has left, and how many since have not passed it.
    furthest: (u64, u64),
    idle: u32,
    /// The fewest modes pushed since then. A new low is progress too, and cannot go on for ever.
    shallowest: usize,
    // when: replay
    pub replay: Replay,
}

impl Steering {
    pub fn new() -> Self {
        Steering {
            furthest: (0, 0),
            idle: 0,
            shallowest: 0,
            // when: replay
            replay: Replay::default(),
        }
    }
}

impl Cursor {
    /// If actions are going round in a circle, takes the next character, of length `next`, as an
    /// error.
    #[inline]
    pub fn breaks_circle(&mut self, next: Option<usize>) -> bool {
        let (span, depth, steering) = (self.span(), self.depth(), &mut self.steering);
        if (span.start, span.end) > steering.furthest {
            (steering.furthest, steering.idle, steering.shallowest) = ((span.start, span.end), 0, depth);
        } else if depth < steering.shallowest {
            (steering.idle, steering.shallowest) = (0, depth);
        } else {
            steering.idle += 1;
        }
        if steering.idle < MAX_IDLE {
            return false;
        }
        self.end += next.unwrap_or(0);
        // when: eof
        {
            self.ended |= next.is_none();
        }
        true
    }

    /// Goes back to before the action of `exit`, which will run again.
    // when: replay
    #[cold]
    pub fn undo(&mut self, exit: Exit, end: usize, mode: Mode, depth: usize) {
        (self.steering.replay.waiting, self.end) = (Some(exit), end);
        // when: changes
        {
            let popped = &mut self.steering.replay.popped;
            while self.modes.below.len() + popped.len() > depth {
                self.modes.below.pop();
            }
            popped.drain(..).rev().for_each(|mode| push(&mut self.modes.below, mode));
            self.modes.current = mode;
        }
    }
}

/// In a stream, an action that reads past the input so far is undone, and run again later.
// when: replay
#[derive(Clone, Default)]
pub struct Replay {
    /// The exit to run again. The cursor still has its span.
    pub waiting: Option<Exit>,
    /// Only the end of the stream can satisfy the action.
    pub needs_all: bool,
    /// How far past the token's start each of its searches got, so that none is made twice.
    pub searched: alloc::vec::Vec<usize>,
    /// The modes that it has popped, of those that it found on the stack.
    pub popped: alloc::vec::Vec<Mode>,
}
