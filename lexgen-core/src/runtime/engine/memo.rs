//! Keeps lexing linear where long attempts keep failing.
//!
//! Reps ("Maximal-munch tokenization in linear time") remembers each (state, offset) from which
//! no match followed. Those pairs lie on paths of the automaton, so it is enough to keep the
//! states at one offset and to step them along: memory does not grow with the input.

use super::*;

/// States from which the text at `pos` leads to no match.
#[derive(Clone)]
pub struct Doomed {
    states: StateBits,
    count: usize,
    pub pos: usize,
    /// The bytes that failed attempts have read to get to `pos`.
    detours: usize,
}

impl Doomed {
    #[inline]
    pub fn new(pos: usize) -> Self {
        Doomed { states: NO_STATES, count: 0, pos, detours: 0 }
    }

    fn has(&self, state: usize) -> bool {
        self.states.get(state / 64).is_some_and(|word| word >> (state % 64) & 1 != 0)
    }

    fn put(&mut self, t: &Tables, state: usize) {
        if state != 0 && state <= t.perilous && !self.has(state) {
            *word_mut(&mut self.states, state / 64) |= 1 << (state % 64);
            self.count += 1;
        }
    }

    pub fn advance(&mut self, t: &Tables, input: &[u8], to: usize) {
        while self.count > 0 && self.pos < to {
            let (class, after) = t.read(input, self.pos);
            let before = core::mem::replace(self, Doomed::new(after));
            for (word, mut bits) in before.states.into_iter().enumerate() {
                while bits != 0 {
                    self.put(t, t.step(word * 64 + bits.trailing_zeros() as usize, class));
                    bits &= bits - 1;
                }
            }
        }
        self.pos = self.pos.max(to);
    }

    /// The states are of no use before their offset, where a caller can go back to. So after a
    /// failed attempt from `from`, they are dropped if reaching them has cost more than `price`.
    pub fn drop_if_too_far(&mut self, from: usize, waste: usize, price: usize) {
        self.detours += waste.min(self.pos.saturating_sub(from));
        if self.detours > price {
            *self = Doomed::new(from);
        }
    }

    /// Records that no match ends after `pos` on the path from `state`.
    pub fn insert(&mut self, t: &Tables, input: &[u8], mut state: usize, mut pos: usize) {
        loop {
            let (class, after) = t.read(input, pos);
            (state, pos) = (t.step(state, class), after);
            if pos >= self.pos {
                self.advance(t, input, pos);
                return self.put(t, state);
            }
        }
    }
}

/// Follows a scan, to see whether it has joined a doomed path.
///
/// A step costs as much as there are doomed states, so it takes one for that many of the scan's.
pub struct Shadow {
    doomed: Doomed,
    state: usize,
    pos: usize,
    wait: usize,
}

impl Shadow {
    pub fn new(doomed: &Doomed, state: usize, pos: usize) -> Self {
        Shadow { doomed: doomed.clone(), state, pos, wait: 0 }
    }

    /// To be called after each step of the scan.
    pub fn sees_doom(&mut self, t: &Tables, input: &[u8]) -> bool {
        self.wait += 1;
        if self.doomed.count == 0 || self.wait < self.doomed.count {
            return false;
        }
        let (class, after) = t.read(input, self.pos);
        (self.state, self.pos, self.wait) = (t.step(self.state, class), after, 0);
        self.doomed.advance(t, input, after);
        self.doomed.pos == after && self.doomed.has(self.state)
    }
}
