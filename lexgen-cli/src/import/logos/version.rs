//! The releases of logos, which differ in how they rank rules and in what they accept.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Version {
    #[value(name = "0.12")]
    V12 = 12,
    #[value(name = "0.13")]
    V13,
    #[value(name = "0.14")]
    V14,
    #[value(name = "0.15")]
    V15,
    #[value(name = "0.16")]
    V16,
}

impl Version {
    pub const ALL: [Version; 5] = [Version::V12, Version::V13, Version::V14, Version::V15, Version::V16];

    /// The release `0.minor`, or the nearest that is known.
    pub fn nearest(minor: u32) -> Version {
        Version::ALL[minor.clamp(12, 16) as usize - 12]
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0.{}", *self as u32)
    }
}
