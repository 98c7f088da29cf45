//! logos's patterns: what they match, how they rank, and how a spec spells them.

pub mod overlap;
pub mod priority;
pub mod regex;
pub mod spelling;
mod tidy;
pub mod unfinished;
