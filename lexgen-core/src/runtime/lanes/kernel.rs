//! Chooses the instructions with which a batch finds tokens ahead.

use super::collecting::Collector;
use super::marking::Marker;
use super::plain::Plain;
use super::stepping::Stepping;
//if x86_kernels
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::{avx2::Avx2, avx512::Avx512};

#[derive(Clone, Copy)]
pub struct Kernel {
    pub marker: &'static dyn Marker,
    pub collector: &'static dyn Collector,
}

impl Kernel {
    const PORTABLE: Kernel = Kernel { marker: &Stepping, collector: &Plain };

    /// The quickest that this processor has.
    pub fn best() -> Kernel {
        Kernel::avx512().or_else(Kernel::avx2).unwrap_or(Kernel::PORTABLE)
    }

    /// For tests and benchmarks. `None` if this lexer or this processor lacks it.
    #[inline]
    pub fn named(name: &str) -> Option<Kernel> {
        match name {
            "portable" => Some(Kernel::PORTABLE),
            "simulated" => Some(Kernel { marker: &Plain, collector: &Plain }), //if shuffles
            "avx2" => Kernel::avx2(),
            "avx512" => Kernel::avx512(),
            _ => None,
        }
    }

    fn avx2() -> Option<Kernel> {
        //if x86_kernels
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(collector) = Avx2::detect() {
            return Some(Kernel { marker: &Stepping, collector });
        }
        None
    }

    fn avx512() -> Option<Kernel> {
        //if x86_kernels
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(collector) = Avx512::detect() {
            let marker = &Stepping; //if !shuffles
            let marker = collector; //if shuffles
            return Some(Kernel { marker, collector });
        }
        None
    }
}
