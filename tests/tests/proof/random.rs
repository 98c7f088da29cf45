//! Seeded random specs against the oracle. `long-run` does the same at length.

use std::ops::Range;

use lexgen_tests::campaign::{self, Count, Load, SLICE_LOAD};
use lexgen_tests::compiled::Profile;

use crate::{folder, pass};

fn interpret(seeds: Range<u64>) {
    let load = Load { short: 80, runs: 6, thorough: 10, medium: 1, large: 0, transitions: 0, shifts: 0 };
    let tally = pass(campaign::test(&pass(campaign::subjects(seeds.clone(), false)), load));
    // A generator whose specs were refused, or too much for the oracle, would prove nothing.
    assert!(tally[Count::Specs] as u64 * 50 > (seeds.end - seeds.start) * 49, "{tally}");
    assert!(tally[Count::Pairs] > tally[Count::Specs] * load.short, "{tally}");
    assert!(tally[Count::Streams] > tally[Count::Specs], "{tally}");
}

fn compile(half: usize) {
    let mut subjects = Vec::from_iter(pass(campaign::slice()).into_iter().skip(half).step_by(2));
    pass(campaign::compile(&mut subjects, &folder(&format!("random-{half}")), Profile::Debug));
    let tally = pass(campaign::test(&subjects, SLICE_LOAD));
    print!("{tally}");
    assert!(tally[Count::Pairs] > tally[Count::Specs] * SLICE_LOAD.short, "{tally}");
    let all = [Count::SpecsWithCode, Count::LongPairs, Count::Callers, Count::Batches, Count::Streams, Count::Edits];
    assert!(all.iter().all(|&count| tally[count] > 0), "{tally}");
}

// Each comes in two halves, to run side by side.

#[test]
fn compiled_first_half() {
    compile(0);
}

#[test]
#[ignore = "slow to build, so `.ci/run` runs it"]
fn compiled_second_half() {
    compile(1);
}

#[test]
fn interpreted_first_half() {
    interpret(100..250);
}

#[test]
fn interpreted_second_half() {
    interpret(250..400);
}
