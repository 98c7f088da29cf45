//! Asks an x86-64 processor what it has.

use std::arch::is_x86_feature_detected as has;

/// That macro calls whichever `cfg!` is in scope, which may be one of the user's.
macro_rules! cfg {
    ($($predicate:tt)*) => { core::cfg!($($predicate)*) };
}

/// All that `avx2.rs` enables.
pub fn has_avx2() -> bool {
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

/// All that `avx512.rs` enables.
pub fn has_avx512() -> bool {
    has_avx2() && has!("avx512f") && has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2")
}
