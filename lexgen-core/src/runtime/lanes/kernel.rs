//! Chooses the instructions with which a batch finds tokens ahead.

use super::collecting::Collector;
use super::marking::Marker;
use super::plain::Plain;
use super::scanner::LANES;
use super::stepping::Stepping;
//if x86_kernels
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::{avx2::Avx2, avx512::Avx512};

#[derive(Clone, Copy)]
pub struct Kernel {
    pub marker: &'static dyn Marker,
    pub collector: &'static dyn Collector,
    /// Lanes cost time for each byte, and the `match` scanner for each token. With more bytes than
    /// this to a token, that is quicker. The figures are from the benchmark's `kernels` table.
    pub most_bytes_a_token: usize,
}

impl Kernel {
    /// The quickest that this processor has.
    pub fn best() -> Kernel {
        Kernel::avx512().or_else(Kernel::avx2).unwrap_or(Kernel::portable())
    }

    /// For tests and benchmarks. `None` if this lexer or this processor lacks it.
    #[inline]
    pub fn named(name: &str) -> Option<Kernel> {
        match name {
            "portable" => Some(Kernel::portable()),
            "avx2" => Kernel::avx2(),
            "avx512" => Kernel::avx512(),
            "simulated" => Some(Kernel { marker: &Plain, ..Kernel::portable() }), //if shuffles
            _ => None,
        }
    }

    fn portable() -> Kernel {
        Kernel { marker: &Stepping, collector: &Plain, most_bytes_a_token: if LANES.is_branchy { 12 } else { 0 } }
    }

    //if x86_kernels
    fn stepping(collector: &'static dyn Collector) -> Kernel {
        Kernel { marker: &Stepping, collector, most_bytes_a_token: if LANES.is_branchy { 24 } else { 5 } }
    }

    fn avx2() -> Option<Kernel> {
        //if x86_kernels
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(vector) = Avx2::detect() {
            return Some(Kernel::stepping(vector));
        }
        None
    }

    fn avx512() -> Option<Kernel> {
        //if x86_kernels
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(vector) = Avx512::detect() {
            return Some(Kernel::stepping(vector)); //if !shuffles
            return Some(Kernel { marker: vector, collector: vector, most_bytes_a_token: 32 }); //if shuffles
        }
        None
    }
}
