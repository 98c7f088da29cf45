//! Seeded random specs against the oracle. `long-run` does the same at length.

use std::ops::Range;

use lexgen_tests::campaign::{self, Load, Tally};
use lexgen_tests::compiled::Profile;

use crate::{folder, pass};

fn interpret(seeds: Range<u64>) {
    let load = Load { short: 80, runs: 6, medium: 1, large: 0, thorough: 10 };
    let tally = pass(campaign::interpret(seeds, load));
    // A generator whose specs were refused, or too much for the oracle, would prove nothing.
    assert!(tally.refused * 50 < tally.specs, "{tally:?}");
    assert!(tally.pairs > tally.specs * load.short, "{tally:?}");
    assert!(tally.streams > tally.specs, "{tally:?}");
}

fn compile(seeds: Range<u64>) {
    let load = Load { short: 300, runs: 60, medium: 4, large: 1, thorough: 8 };
    let folder = folder(&format!("random-{}", seeds.start));
    let mut tally = Tally::default();
    for subject in pass(campaign::compiled_subjects(seeds, &folder, Profile::Debug)) {
        tally += pass(subject.test(load));
        #[cfg(unix)]
        crate::guard::check_subject(&subject);
    }
    assert!(tally.compiled_pairs > tally.specs * load.short, "{tally:?}");
    assert!(tally.batches > 0 && tally.edit_series > 0 && tally.long_pairs > 0, "{tally:?}");
}

// Each comes in two halves, to run side by side.

#[test]
fn compiled_first_half() {
    compile(0..9);
}

#[test]
fn compiled_second_half() {
    compile(9..18);
}

#[test]
fn interpreted_first_half() {
    interpret(100..400);
}

#[test]
fn interpreted_second_half() {
    interpret(400..700);
}
