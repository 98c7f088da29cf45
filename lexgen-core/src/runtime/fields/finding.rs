//! What finders of named groups call. A finder reads text that its rule is known to match, from
//! either end, and sets a *tag* to the offset of each end of each group.

use super::block::Block;

/// Each end of a named group that took no part in the match.
pub const ABSENT: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq)]
pub enum GroupSide {
    Front,
    Back,
}

/// A test of one character. A finder's tests are constants, so their loops are unrolled.
#[derive(Clone, Copy)]
pub struct GroupTest<'a> {
    /// Ranges that do not cross 0x80.
    pub bytes: &'a [(u8, u8)],
    /// Whether the test holds inside those ranges, or outside them.
    pub inside: bool,
    /// Characters past ASCII that pass though their bytes fail, in order.
    pub wide: &'a [(u32, u32)],
}

impl GroupTest<'_> {
    #[inline(always)]
    fn holds(self, byte: u8) -> bool {
        let mut within = false;
        for &(low, high) in self.bytes {
            within |= byte.wrapping_sub(low) <= high - low;
        }
        within == self.inside
    }

    /// The first byte of the block that fails. There must be a range.
    #[inline(always)]
    fn first_to_fail(self, block: Block) -> Option<usize> {
        let mut marks = Self::marks(block, self.bytes[0]);
        for &range in &self.bytes[1..] {
            marks = marks.or(Self::marks(block, range));
        }
        marks.first(!self.inside)
    }

    #[inline(always)]
    fn marks(block: Block, range: (u8, u8)) -> Block {
        match range {
            (0x80, 0xFF) => block.high(),
            (low, high) if low == high => block.is(low),
            (low, high) => block.within(low, high),
        }
    }
}

/// A tagged DFA. Register 0 is the offset reached, and at the end those from 2 up are `tags`.
pub struct GroupMachine<'a> {
    /// The class of each byte that is a whole character.
    pub narrow: &'a [u16],
    /// The first character of each run of one class, past those.
    pub wide: &'a [(u32, u16)],
    /// A row has an edge for each class, and one for the end of the text. Its last entry starts
    /// with 1 if only the two bytes after that can change anything.
    pub columns: usize,
    /// Two 32-bit numbers: where the next row starts, and where the edge's moves do. A row past
    /// the last stops the machine.
    pub edges: &'a [[u8; 8]],
    /// Two 16-bit registers: copy to the first from the second. A list ends with a copy to register 0.
    pub moves: &'a [[u8; 4]],
    pub tags: &'a [usize],
}

impl GroupMachine<'_> {
    /// The class and the length of the character past ASCII at `at`.
    fn wide_class(&self, text: &[u8], at: usize) -> (u16, usize) {
        let (code, len) = decode_beside(text, at, GroupSide::Front);
        (self.wide[self.wide.partition_point(|run| run.0 <= code) - 1].1, len)
    }
}

/// The part of a match that a finder has not passed. A debug build does not inline the larger
/// steps, since a finder's stack frame would grow with each.
pub struct Unread<'a> {
    /// It may go on after the match, which lets a block be read near the end.
    input: &'a [u8],
    front: usize,
    back: usize,
}

impl<'a> Unread<'a> {
    #[inline(always)]
    pub fn new(input: &'a [u8], front: usize, back: usize) -> Self {
        Unread { input, front, back }
    }

    #[inline(always)]
    pub fn offset(&self, side: GroupSide) -> usize {
        if side == GroupSide::Front { self.front } else { self.back }
    }

    #[inline(always)]
    pub fn pass(&mut self, side: GroupSide, bytes: usize) {
        match side {
            GroupSide::Front => self.front += bytes,
            GroupSide::Back => self.back -= bytes,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_character(&mut self, side: GroupSide) {
        let wide = self.next_byte(side).is_some_and(|byte| byte >= 0x80);
        self.pass(side, if wide { decode_beside(self.input, self.offset(side), side).1 } else { 1 });
    }

    /// Whether there is a next character, and it passes the test.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_is(&self, side: GroupSide, test: GroupTest) -> bool {
        self.next_byte(side).is_some_and(|byte| test.holds(byte)) || self.next_wide(side, test).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_while(&mut self, side: GroupSide, test: GroupTest) {
        loop {
            self.pass_bytes_while(side, test);
            let Some(len) = self.next_wide(side, test) else { return };
            self.pass(side, len);
        }
    }

    #[inline(always)]
    fn pass_bytes_while(&mut self, side: GroupSide, test: GroupTest) {
        if side == GroupSide::Front && !test.bytes.is_empty() {
            // Finders are exported, so their offsets must not reach a load that trusts them.
            while let Some(block) = self.input.get(self.front..).and_then(|rest| Block::at(rest, 0)) {
                if let Some(first) = test.first_to_fail(block) {
                    self.front = self.back.min(self.front + first);
                    return;
                }
                if self.front + Block::LEN >= self.back {
                    self.front = self.back;
                    return;
                }
                self.front += Block::LEN;
            }
        }
        while self.next_byte(side).is_some_and(|byte| test.holds(byte)) {
            self.pass(side, 1);
        }
    }

    #[inline(always)]
    fn next_byte(&self, side: GroupSide) -> Option<u8> {
        (self.front < self.back).then(|| self.input[self.offset(side) - usize::from(side == GroupSide::Back)])
    }

    /// The length of the next character, if it is one of the test's wide ones.
    #[inline(always)]
    fn next_wide(&self, side: GroupSide, test: GroupTest) -> Option<usize> {
        if test.wide.is_empty() || self.next_byte(side)? < 0x80 {
            return None;
        }
        let (code, len) = decode_beside(self.input, self.offset(side), side);
        let range = test.wide.get(test.wide.partition_point(|range| range.1 < code))?;
        (range.0 <= code).then_some(len)
    }

    /// One copy of `run` for any machine.
    #[inline(never)]
    pub fn run_apart(&mut self, machine: &GroupMachine, registers: &mut [usize], tags: &mut [usize]) {
        self.run(machine, registers, tags);
    }

    /// Sets the machine's tags from all the unread text. The registers must be `ABSENT`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, machine: &GroupMachine, registers: &mut [usize], tags: &mut [usize]) {
        let (text, mut row) = (&self.input[..self.back], 0u32);
        while let Some(edges) = machine.edges.get(row as usize..) {
            if let [1, one, other, ..] = edges[machine.columns - 1] {
                let letter = GroupTest { bytes: &[(one, one), (other, other)], inside: false, wide: &[] };
                self.pass_bytes_while(GroupSide::Front, letter);
            }
            let mut at = self.front;
            // Most characters change nothing, and passing them need not wait for the last lookup.
            let (edge, len) = loop {
                let Some(&byte) = text.get(at) else { break (u64::from_le_bytes(edges[machine.columns - 2]), 0) };
                let (class, len) = machine
                    .narrow
                    .get(usize::from(byte))
                    .map_or_else(|| machine.wide_class(text, at), |&class| (class, 1));
                match u64::from_le_bytes(edges[usize::from(class)]) {
                    edge if edge == u64::from(row) => at += len,
                    edge => break (edge, len),
                }
            };
            registers[0] = at;
            let moves = machine.moves[(edge >> 32) as usize..].iter().map(|&packed| u32::from_le_bytes(packed));
            for (to, from) in moves.map(|both| (both & 0xFFFF, both >> 16)).take_while(|&(to, _)| to != 0) {
                registers[to as usize] = registers[from as usize];
            }
            (self.front, row) = (at + len, edge as u32);
        }
        for (&tag, &offset) in machine.tags.iter().zip(&registers[2..]) {
            tags[tag] = offset;
        }
    }
}

/// The code and the length of the character past ASCII that a reader from `side` meets at `offset`.
fn decode_beside(input: &[u8], offset: usize, side: GroupSide) -> (u32, usize) {
    let start = match side {
        GroupSide::Front => offset,
        GroupSide::Back => input[..offset].iter().rposition(|&byte| byte >= 0xC0).unwrap_or(0),
    };
    let len = input[start].leading_ones() as usize;
    let lead = u32::from(input[start]) & (0x7F >> len);
    (input[start + 1..start + len].iter().fold(lead, |code, &byte| code << 6 | u32::from(byte & 0x3F)), len)
}
