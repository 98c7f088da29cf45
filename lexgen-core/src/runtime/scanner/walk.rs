//! The table scanner. It handles every case, and takes over wherever the `match` scanner stops:
//! errors, long fallbacks, and the end of what a stream has so far.

use super::cursor::Cursor;
use super::exits::STARVED; //if stream
use super::exits::{END, Ending, Exit, GUARDED, NO_MATCH, SKIP};
use super::memo::Memo; //if memo
use super::switches::Switches; //if conditions
use super::tables::{BOM, Bom, Tables};
use super::text::bytes;

/// A larger walker is not worth copying to keep the lexer in registers.
const LARGEST_COPY: usize = 192;

/// A scan in progress. Its offsets count from the token's start, as a stream moves its buffer.
#[derive(Clone, Copy)]
struct Walk {
    state: usize,
    len: usize,
    exit: Exit,
    matched_state: usize,
    matched_len: usize,
}

/// What a scan is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// The longest match, or else the error.
    Item,
    //if otherwise
    /// The longest match. A failure takes one character, even with `long_errors`.
    Longest,
    //if otherwise
    /// The same, but the shortest match will do.
    Any,
}

#[derive(Clone)]
pub struct Walker {
    pub memo: Memo, //if memo
    //if stream | conditions
    /// All tokens that start before this offset must come here.
    pub all_until: usize,
    switches: Switches,   //if conditions
    paused: Option<Walk>, //if stream
    //if stream & otherwise
    /// How much text an `otherwise` rule has taken while it waits for more.
    unmatched: usize,
    //if edit
    /// An offset past every byte that has been looked at.
    pub reach: usize,
}

impl Walker {
    #[inline(always)]
    pub fn new() -> Self {
        Walker {
            memo: Memo::NEW,        //if memo
            all_until: 0,           //if stream | conditions
            switches: Switches::ON, //if conditions
            paused: None,           //if stream
            unmatched: 0,           //if stream & otherwise
            reach: 0,               //if edit
        }
    }

    /// Keeps the walker's own address from `job`, where that is cheap.
    #[inline(always)]
    pub fn on_copy(&mut self, job: impl FnOnce(&mut Self) -> Exit) -> Exit {
        if core::mem::size_of::<Self>() > LARGEST_COPY || core::mem::needs_drop::<Self>() {
            return job(self);
        }
        let mut copy = self.clone();
        let exit = job(&mut copy);
        *self = copy;
        exit
    }

    /// Moves the cursor to the match at its start, or to the next that is not skipped.
    #[cold]
    #[inline(never)]
    pub fn next(&mut self, t: &Tables, cursor: &mut Cursor, ending: Ending, row: usize) -> Exit {
        let (input, mut start) = (bytes(cursor.input()), cursor.span().start);
        loop {
            let (exit, end) = match start < input.len() {
                true => self.match_or_otherwise(t, input, ending, start, row), //if otherwise
                true => self.longest(t, input, ending, start, row, Goal::Item), //if !otherwise
                false => (END, start),
            };
            let goes_on = exit == SKIP;
            let goes_on = false; //if more
            if !goes_on {
                cursor.set(start..end);
                return exit;
            }
            start = end;
        }
    }

    //if otherwise
    /// As `longest`, but text at which nothing matches goes to the row's `otherwise` rule, if it has one.
    #[inline(always)]
    fn match_or_otherwise(
        &mut self,
        t: &Tables,
        input: &[u8],
        ending: Ending,
        start: usize,
        row: usize,
    ) -> (Exit, usize) {
        let otherwise = t.otherwise[row];
        let otherwise = self.choose(t, otherwise, input, start); //if conditions
        let mut pos = start;
        pos += core::mem::take(&mut self.unmatched); //if stream
        loop {
            let goal = match (otherwise, pos > start) {
                (NO_MATCH, _) => Goal::Item,
                (_, false) => Goal::Longest,
                (_, true) => Goal::Any,
            };
            let (exit, end) = match pos < input.len() {
                true => self.longest(t, input, ending, pos, row, goal),
                false if ending != Ending::Last => (STARVED, pos), //if stream
                false => (END, pos),
            };
            match exit {
                NO_MATCH if otherwise != NO_MATCH => {
                    let starters = &t.starters[32 * row..][..32];
                    let starts_nothing = |byte: &&u8| starters[usize::from(**byte / 8)] >> (**byte % 8) & 1 == 0;
                    pos = end + input[end..].iter().take_while(starts_nothing).count();
                }
                _ if pos == start => return (exit, end),
                //if stream
                STARVED => {
                    (self.unmatched, self.all_until) = (pos - start, self.all_until.max(start + 1));
                    return (STARVED, start);
                }
                _ => return (otherwise, pos),
            }
        }
    }

    /// The exit and the end of the longest match at `start`, which is before the end of the input.
    #[inline(always)]
    pub fn longest(
        &mut self,
        t: &Tables,
        input: &[u8],
        ending: Ending,
        start: usize,
        row: usize,
        goal: Goal,
    ) -> (Exit, usize) {
        let long_errors = t.long_errors && goal == Goal::Item;
        if core::matches!(t.bom, Bom::Skip) && start == 0 && input.starts_with(BOM) {
            return (SKIP, BOM.len());
        }
        //if stream
        if core::matches!(t.bom, Bom::Skip) && start == 0 && ending != Ending::Last && BOM.starts_with(input) {
            return (STARVED, 0);
        }
        let state = t.starts[row][0] as usize; //if !contexts
        let state = t.starts[row][t.before(input, start) as usize] as usize; //if contexts
        let mut walk = Walk { state, len: 0, exit: NO_MATCH, matched_state: state, matched_len: 0 };
        walk = self.paused.take().unwrap_or(walk); //if stream
        let mut follower = if walk.len == 0 { self.memo.follower(t, input, state, start) } else { None }; //if memo
        //if stream | contexts
        // Where to take the scan up again, if more input could change its result.
        let mut undecided = None;
        loop {
            if start + walk.len == input.len() {
                undecided = undecided.or(t.can_go_on(walk.state, ending).then_some(walk)); //if stream
                break;
            }
            let (class, after) = t.read(input, start + walk.len);
            let state = t.step(walk.state, class);
            if state == 0 {
                break;
            }
            //if conditions
            if !self.switches.is_live(t, state) {
                if start >= self.all_until {
                    // The other scanners take every rule to be there, and would read all this for each token.
                    self.all_until = dead_end(t, input, state, after);
                }
                break;
            }
            let mut exit = t.accept(state);
            //if contexts
            if (GUARDED..SKIP).contains(&exit) {
                exit = t.choose(exit, input, ending, after, |exit| self.is_on(t, exit)).unwrap_or_else(|| {
                    undecided = undecided.or(Some(walk));
                    NO_MATCH
                });
            }
            (walk.state, walk.len) = (state, after - start);
            if exit != NO_MATCH {
                (walk.exit, walk.matched_state, walk.matched_len) = (exit, state, walk.len);
                undecided = None; //if stream
                //if otherwise
                if goal == Goal::Any {
                    break;
                }
            }
            //if memo
            // A long error takes all that its attempt reads, so it must read on.
            if !(long_errors && walk.exit == NO_MATCH)
                && follower.as_mut().is_some_and(|it| it.has_failed_before(t, input))
            {
                break;
            }
        }
        //if stream
        if undecided.is_some() {
            (self.paused, self.all_until) = (undecided, self.all_until.max(start + 1));
            return (STARVED, start);
        }
        self.reach = self.reach.max(start + walk.len + t.lookahead); //if edit
        let found = match (walk.exit, t.read(input, start).1) {
            (NO_MATCH, one) if start == 0 && t.is_bom(&input[..one]) => (SKIP, one),
            (NO_MATCH, one) if long_errors => return (NO_MATCH, one.max(start + walk.len)),
            (NO_MATCH, one) => (NO_MATCH, one),
            (exit, _) => (exit, start + walk.matched_len),
        };
        self.memo.record(t, input, start, walk.matched_state, start + walk.matched_len..start + walk.len); //if memo
        found
    }

    //if contexts
    /// Whether the rule of `exit` is there.
    #[inline(always)]
    fn is_on(&self, t: &Tables, exit: Exit) -> bool {
        return self.switches.is_on(t, exit); //if conditions
        return true; //if !conditions
    }

    //if conditions
    /// Tests each condition. What was learnt under other values no longer holds.
    #[inline]
    pub fn switch(&mut self, t: &Tables, holds: impl Fn(usize) -> bool) {
        let switches = Switches::test(t, holds);
        if switches != self.switches {
            self.switches = switches;
            self.memo.forget(); //if memo
            self.paused = None; //if stream
            self.unmatched = 0; //if stream & otherwise
        }
    }

    //if conditions
    /// The first of a mode's `eof` or `otherwise` rules that is there.
    pub fn choose(&self, t: &Tables, exit: Exit, input: &[u8], end: usize) -> Exit {
        if !(GUARDED..SKIP).contains(&exit) {
            return exit;
        }
        t.choose(exit, input, Ending::Last, end, |exit| self.is_on(t, exit)).unwrap_or(NO_MATCH)
    }

    //if stream
    /// Prepares for a stream to drop the first `count` bytes of `input`.
    pub fn rebase(&mut self, t: &Tables, input: &[u8], count: usize) {
        self.all_until = self.all_until.saturating_sub(count);
        self.memo.rebase(t, input, count); //if memo
    }
}

//if conditions
/// How far the automaton can read from `state` at `pos`.
fn dead_end(t: &Tables, input: &[u8], mut state: usize, mut pos: usize) -> usize {
    while state != 0 && pos < input.len() {
        let (class, after) = t.read(input, pos);
        (state, pos) = (t.step(state, class), after);
    }
    pos
}
