//! The long form of the random tests, on every core.
//!
//! `long-run [PERCENT [FIRST_SEED]]` runs that share of the work, starting from that seed.

use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Mutex;
use std::time::Instant;
use std::{env, fs, thread};

use lexgen_tests::campaign::{self, Load, Tally};
use lexgen_tests::compiled::Profile;

/// Above the seeds of the default tests.
const FIRST_SEED: u64 = 1_000_000;

/// Faults to print before giving up.
const MAX_FAULTS: usize = 5;

/// Jobs of one sort.
struct Stage {
    /// How the lexers are compiled, if they are.
    profile: Option<Profile>,
    jobs: u64,
    specs_per_job: u64,
    load: Load,
}

const STAGES: &[Stage] = &[
    Stage {
        profile: Some(Profile::Release),
        jobs: 10,
        specs_per_job: 4,
        load: Load { short: 100_000, runs: 4000, medium: 100, large: 8, thorough: 40 },
    },
    Stage {
        profile: Some(Profile::Debug),
        jobs: 15,
        specs_per_job: 10,
        load: Load { short: 1500, runs: 200, medium: 10, large: 1, thorough: 20 },
    },
    Stage {
        profile: None,
        jobs: 200,
        specs_per_job: 100,
        load: Load { short: 4900, runs: 20, medium: 1, large: 0, thorough: 250 },
    },
];

impl Stage {
    fn run(&self, seeds: Range<u64>, scratch: &Path) -> Result<Tally, String> {
        let Some(profile) = self.profile else {
            return campaign::interpret(seeds, self.load);
        };
        let folder = scratch.join(seeds.start.to_string());
        let subjects = campaign::compiled_subjects(seeds, &folder, profile)?;
        let mut tally = Tally { refused: self.specs_per_job as usize - subjects.len(), ..Tally::default() };
        for subject in subjects {
            tally += subject.test(self.load)?;
        }
        // The sources stay after a fault, to be read.
        _ = fs::remove_dir_all(folder);
        Ok(tally)
    }
}

fn main() -> ExitCode {
    let arguments: Result<Vec<u64>, _> = env::args().skip(1).map(|text| text.parse()).collect();
    let (percent, mut seed) = match arguments.as_deref() {
        Ok([]) => (100, FIRST_SEED),
        Ok(&[percent]) => (percent, FIRST_SEED),
        Ok(&[percent, seed]) => (percent, seed),
        _ => {
            eprintln!("usage: long-run [PERCENT [FIRST_SEED]]");
            return ExitCode::from(2);
        }
    };
    let mut jobs = Vec::new();
    for (index, stage) in STAGES.iter().enumerate() {
        for _ in 0..(stage.jobs * percent).div_ceil(100) {
            jobs.push((index, seed..seed + stage.specs_per_job));
            seed += stage.specs_per_job;
        }
    }

    let scratch = env::current_exe().expect("the program has a path").with_file_name("long-run-lexers");
    let started = Instant::now();
    let queue = Mutex::new(jobs.into_iter());
    let results = Mutex::new((vec![Tally::default(); STAGES.len()], 0));
    let work = || {
        while let Some((index, seeds)) = { queue.lock().unwrap().next() } {
            let result = STAGES[index].run(seeds, &scratch);
            let (tallies, faults) = &mut *results.lock().unwrap();
            match result {
                Ok(tally) => tallies[index] += tally,
                Err(fault) => {
                    println!("{fault}\n");
                    *faults += 1;
                }
            }
            if *faults >= MAX_FAULTS {
                break;
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });

    let (tallies, faults) = results.into_inner().unwrap();
    print_counts(&tallies);
    println!("{faults:>12} faults, in {} s", started.elapsed().as_secs());
    ExitCode::from(u8::from(faults > 0))
}

fn print_counts(tallies: &[Tally]) {
    let mut all = Tally::default();
    let mut compiled_specs = 0;
    for (stage, &tally) in STAGES.iter().zip(tallies) {
        all += tally;
        compiled_specs += if stage.profile.is_some() { tally.specs } else { 0 };
    }
    for (count, what) in [
        (all.pairs, "distinct (spec, input) pairs agree with the oracle"),
        (all.compiled_pairs, "of them through compiled code too, default and safe"),
        (all.long_pairs, "longer pairs agree between compiled code and the interpreter"),
        (all.specs, "specs"),
        (compiled_specs, "of them compiled"),
        (all.refused, "more specs were over a size limit"),
        (all.batches, "batch scans"),
        (all.streams, "streams"),
        (all.edit_series, "series of edits"),
    ] {
        println!("{count:>12} {what}");
    }
}
