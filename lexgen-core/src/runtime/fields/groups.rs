//! The text of named groups, for fields and actions.

use super::generated::MOST_GROUPS;
use super::text::Text;

/// The text between a group's tags. `ABSENT` lies outside any input.
#[inline]
pub fn text(input: &Text, [start, end]: [usize; 2]) -> Option<&Text> {
    input.get(start..end)
}

/// The names of a rule's groups, and their texts.
pub struct Groups<'s>(&'static [&'static str], [Option<&'s Text>; MOST_GROUPS]);

impl Default for Groups<'_> {
    #[inline(always)]
    fn default() -> Self {
        Groups(&[], [None; MOST_GROUPS])
    }
}

impl<'s> Groups<'s> {
    #[inline(always)]
    pub fn set(&mut self, input: &'s Text, names: &'static [&'static str], tags: &[[usize; 2]]) {
        self.0 = names;
        self.1.iter_mut().zip(tags).for_each(|(group, &tags)| *group = text(input, tags));
    }

    #[inline(always)]
    pub fn get(&self, name: &str) -> Option<&'s Text> {
        *self.1.get(self.0.iter().position(|known| *known == name)?)?
    }
}
