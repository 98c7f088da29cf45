//! Stands in for a lexer's finders of named groups.

use super::exits::Exit;

pub fn each_group(_: Exit, _: &[u8], _: core::ops::Range<usize>, _: impl FnMut((&'static str, [usize; 2]))) {}
