//! The flags under which a part of a pattern is read.

use super::options::Options;

/// What `(?isx:…)` sets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Flags {
    pub caseless: bool,
    pub dot_all: bool,
    pub extended: bool,
}

impl Flags {
    pub fn of(options: Options) -> Self {
        Flags { caseless: options.caseless, dot_all: false, extended: false }
    }

    /// Tells a definition read under these flags from the same one under the `usual` flags.
    pub fn suffix(self, usual: Flags) -> String {
        let case = if self.caseless { "_nocase" } else { "_cased" };
        let parts = [(self.caseless != usual.caseless, case), (self.dot_all, "_dotall"), (self.extended, "_spaced")];
        parts.into_iter().filter(|part| part.0).map(|part| part.1).collect()
    }
}
