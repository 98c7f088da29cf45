//! Cuts the alphabet into *segments*: ranges of classes that the positions of one state read alike.
//!
//! A state within a keyword has a few segments, however many classes the other keywords make.

use crate::automaton::glushkov::Glushkov;
use crate::ir::id::{ClassId, PositionId};
use crate::limits::{Budget, TooLarge, Work};

pub struct Segments {
    /// By position: the first class of each range that it reads, and the class after that range.
    ranges: Vec<Vec<(usize, usize)>>,
    /// The first class of each segment, and then the class after the last one.
    cuts: Vec<usize>,
    /// By class: its index in `cuts`, or `UNCUT`.
    index: Vec<usize>,
    /// By segment. Spare lists are kept for their memory.
    readers: Vec<Vec<PositionId>>,
}

const UNCUT: usize = usize::MAX;

impl Segments {
    pub fn new(glushkov: &Glushkov, class_count: usize) -> Self {
        let ranges = glushkov.positions.iter().map(|position| ranges(position.classes.as_deref().unwrap_or_default()));
        let index = vec![UNCUT; class_count + 1];
        Segments { ranges: ranges.collect(), cuts: Vec::new(), index, readers: Vec::new() }
    }

    /// Replaces the segments with those of `set`.
    pub fn cut(&mut self, set: &[PositionId], budget: &mut Budget) -> Result<(), TooLarge> {
        for (&class, readers) in self.cuts.iter().zip(&mut self.readers) {
            self.index[class] = UNCUT;
            readers.clear();
        }
        self.cuts.clear();
        let mut add_cut = |class: usize| {
            if std::mem::replace(&mut self.index[class], 0) == UNCUT {
                self.cuts.push(class);
            }
        };
        for position in set {
            for &(first, after) in &self.ranges[position.index()] {
                add_cut(first);
                add_cut(after);
            }
        }
        self.cuts.sort_unstable();
        for (index, &class) in self.cuts.iter().enumerate() {
            self.index[class] = index;
        }
        self.readers.resize(self.readers.len().max(self.cuts.len()), Vec::new());
        for &position in set {
            let mut count = 0;
            for &(first, after) in &self.ranges[position.index()] {
                count += self.index[after] - self.index[first];
                for readers in &mut self.readers[self.index[first]..self.index[after]] {
                    readers.push(position);
                }
            }
            budget.spend_on(if count > 2 { Work::Classes } else { Work::Overlap }, count)?;
        }
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.cuts.len().saturating_sub(1)
    }

    /// A segment's first and last class, and the positions that read it.
    #[inline(always)]
    pub fn get(&self, segment: usize) -> (ClassId, ClassId, &[PositionId]) {
        (ClassId::new(self.cuts[segment]), ClassId::new(self.cuts[segment + 1] - 1), &self.readers[segment])
    }
}

fn ranges(classes: &[ClassId]) -> Vec<(usize, usize)> {
    let ranges = classes.chunk_by(|a, b| a.0 + 1 == b.0);
    ranges.map(|range| (range[0].index(), range[0].index() + range.len())).collect()
}
