//! Seeded specs and inputs.

mod calls;
mod code;
mod corners;
mod front_ends;
mod groups;
mod input;
mod numbers;
mod pattern;
mod shapes;
mod spec;
mod transitions;

pub use calls::calls;
pub use code::add_code;
pub use corners::{add_corners, add_second_reading};
pub use front_ends::add_front_end;
pub use groups::add_groups;
pub use input::Inputs;
pub use numbers::{NUMBERS, add_numbers, number_pattern};
pub use spec::spec;
pub use transitions::{Probe, Transitions};

use fastrand::Rng;

/// True `percent` times in a hundred.
pub fn chance(rng: &mut Rng, percent: u32) -> bool {
    rng.u32(..100) < percent
}

/// One of `options`.
pub fn pick<'a, T>(rng: &mut Rng, options: &'a [T]) -> &'a T {
    &options[rng.usize(..options.len())]
}
