//! The alphabet: classes of characters that no rule tells apart, by partition refinement.

use crate::ir::edge::Side;
use crate::ir::id::{ClassId, SetId};
use crate::ir::pattern::CharSet;
use crate::limits::{Budget, TooLarge, Work};

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// Where each run of one class starts. A run ends where the next starts.
    runs: Vec<(u32, ClassId)>,
    last_char: u32,
    /// The ranges of each class. Classes are numbered by their first character.
    pub classes: Vec<CharSet>,
    members: Vec<Vec<ClassId>>,
    sides: Vec<Side>,
}

impl Alphabet {
    pub fn new(sets: &[CharSet], last_char: u32, budget: &mut Budget) -> Result<Self, TooLarge> {
        // A cut at 0x80 keeps every class on one side of ASCII.
        let mut cuts = vec![0, 0x80, last_char + 1];
        cuts.extend(sets.iter().flatten().flat_map(|&(low, high)| [low, high + 1]));
        cuts.sort_unstable();
        cuts.dedup();
        let cut = |at: u32| cuts.partition_point(|&cut| cut < at);
        let pieces: Vec<Vec<_>> =
            sets.iter().map(|set| set.iter().map(|&(low, high)| cut(low)..cut(high + 1)).collect()).collect();

        // Each set moves the pieces that it covers to new blocks, one for each old block.
        let mut block: Vec<usize> = cuts[..cuts.len() - 1].iter().map(|&low| usize::from(low >= 0x80)).collect();
        let mut moved_to = vec![0, 0];
        for covered in &pieces {
            budget.spend_on(Work::Classes, 2 * covered.iter().map(ExactSizeIterator::len).sum::<usize>())?;
            let first_new = moved_to.len();
            for piece in covered.iter().cloned().flatten() {
                let old = block[piece];
                if moved_to[old] < first_new {
                    moved_to[old] = moved_to.len();
                    moved_to.push(0);
                }
                block[piece] = moved_to[old];
            }
        }

        let mut class_of_block = vec![None; moved_to.len()];
        let mut alphabet =
            Alphabet { runs: Vec::new(), last_char, classes: Vec::new(), members: Vec::new(), sides: Vec::new() };
        for (piece, &block) in block.iter().enumerate() {
            let class = *class_of_block[block].get_or_insert_with(|| {
                alphabet.classes.push(CharSet::new());
                alphabet.sides.push(Side::of(cuts[piece], last_char == 0xFF));
                ClassId::new(alphabet.classes.len() - 1)
            });
            alphabet.classes[class.index()].push((cuts[piece], cuts[piece + 1] - 1));
            alphabet.runs.push((cuts[piece], class));
        }
        // Tables hold a class in 16 bits.
        if alphabet.classes.len() > usize::from(u16::MAX) {
            return Err(TooLarge);
        }
        for covered in pieces {
            let mut members: Vec<ClassId> = covered.into_iter().flatten().map(|piece| alphabet.runs[piece].1).collect();
            members.sort_unstable();
            members.dedup();
            alphabet.members.push(members);
        }
        Ok(alphabet)
    }

    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// The classes that make up a set, in order.
    pub fn members(&self, set: SetId) -> &[ClassId] {
        &self.members[set.index()]
    }

    /// The side of the class's first character. Any anchor that matters takes the rest alike.
    pub fn side(&self, class: ClassId) -> Side {
        self.sides[class.index()]
    }

    pub fn class_of(&self, character: u32) -> ClassId {
        self.run_at(character).0
    }

    /// The class of `character`, and the last character of the unbroken run that shares it.
    pub fn run_at(&self, character: u32) -> (ClassId, u32) {
        let after = self.runs.partition_point(|&(start, _)| start <= character);
        (self.runs[after - 1].1, self.runs.get(after).map_or(self.last_char, |&(start, _)| start - 1))
    }

    /// The classes from 0x80 up. They come after all the ASCII ones.
    pub fn non_ascii(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        (self.class_of(0x80).index()..self.class_count()).map(ClassId::new)
    }

    /// A member of the class that reads well in a message.
    pub fn example(&self, class: ClassId) -> u32 {
        let ranges = &self.classes[class.index()];
        let within = |low: u32, high: u32| {
            ranges.iter().find(|range| range.0 <= high && low <= range.1).map(|range| range.0.max(low))
        };
        [(0x61, 0x7A), (0x21, 0x7E), (0x20, 0x20), (0xC0, 0xD7FF)]
            .into_iter()
            .find_map(|(low, high)| within(low, high))
            .unwrap_or(ranges[0].0)
    }
}
