//! Batch scanning.
//!
//! Source code costs the `match` scanner about one mispredicted branch a token. A kernel avoids
//! them: it cuts a block into lanes and steps a table automaton, which restarts itself at each
//! token's end, through all of them side by side. That leaves a *mark* at every byte.
//!
//! A lane starts from a guess, and the automaton has no fallback, errors or modes. So marks are
//! trusted only from a token end that the `match` scanner has also found, up to the next `LOST`.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod lanes;
mod portable;
mod scanner;
#[cfg(target_arch = "x86_64")]
mod shuffle;

use super::*;
#[cfg(target_arch = "x86_64")]
pub use {avx2::*, avx512::*, shuffle::*};
pub use {lanes::*, portable::*, scanner::*};
