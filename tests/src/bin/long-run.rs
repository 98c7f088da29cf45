//! The long form of the random tests. It can be stopped at any time, and goes on from there.
//!
//! `long-run [--specs N] [--inputs N] [--seed FIRST] [--threads N]`

use std::collections::BTreeMap;
use std::fs::{self, OpenOptions};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::{env, thread};

use lexgen_tests::campaign::{self, Count, Load, Tally};
use lexgen_tests::compiled::Profile;

/// A job compiles this many specs as one program, and interprets `INTERPRETED` times as many.
const JOB_SPECS: u64 = 10;
const INTERPRETED: u64 = 2;

/// Faults to print before giving up.
const MOST_FAULTS: usize = 5;

#[derive(Hash)]
struct Work {
    /// Short inputs for each spec, on average.
    inputs: u64,
    first_seed: u64,
}

/// The counts of one job: compiled, and interpreted.
type Counts = [Tally; 2];

impl Work {
    /// Optimised code takes several times as long to build and runs several times as fast. So one
    /// job in fifteen has it, with most of the short inputs, and tours at every offset of the shortest lane.
    fn run(&self, job: u64, scratch: &Path) -> Result<Counts, String> {
        let inputs = self.inputs as usize;
        let (profile, short, long, shifts) = match job % 15 {
            1 => (Profile::Release, 13 * inputs, 4, 152),
            _ => (Profile::Debug, inputs / 7, 1, 3),
        };
        let (runs, thorough) = (short / 50 + 1, short.div_ceil(150 * long * long).max(2));
        let load =
            Load { short, runs, thorough, medium: 20 * long, large: 2 * long - 1, transitions: 5000 * long, shifts };
        let (first, folder) = (self.first_seed + job * JOB_SPECS, scratch.join(job.to_string()));
        let mut subjects = campaign::subjects(first..first + JOB_SPECS, true)?;
        campaign::compile(&mut subjects, &folder, profile)?;
        let compiled = campaign::test(&subjects, load)?;
        drop(subjects);
        // The sources stay after a fault, to be read.
        _ = fs::remove_dir_all(folder);
        let load = Load { short: 300, runs: 20, thorough: 20, medium: 1, large: 0, transitions: 0, shifts: 0 };
        let subjects = campaign::subjects(INTERPRETED * first..INTERPRETED * (first + JOB_SPECS), false)?;
        Ok([compiled, campaign::test(&subjects, load)?])
    }
}

/// The jobs that have passed, in a file with a line of numbers for each.
struct Ledger {
    path: PathBuf,
    jobs: BTreeMap<u64, Counts>,
    faults: usize,
}

impl Ledger {
    fn open(path: PathBuf) -> Ledger {
        let job = |line: &str| {
            let mut numbers = line.split(' ').map(|word| word.parse().ok());
            let (job, mut counts) = (numbers.next()??, Counts::default());
            for count in counts.iter_mut().flat_map(|tally| &mut tally.0) {
                *count = numbers.next()??;
            }
            Some((job as u64, counts))
        };
        let jobs = fs::read_to_string(&path).unwrap_or_default().lines().filter_map(job).collect();
        Ledger { path, jobs, faults: 0 }
    }

    fn record(&mut self, job: u64, counts: Counts) {
        let numbers = String::from_iter(counts.iter().flat_map(|tally| tally.0).map(|count| format!(" {count}")));
        let file = OpenOptions::new().create(true).append(true).open(&self.path);
        file.and_then(|mut file| file.write_all(format!("{job}{numbers}\n").as_bytes()))
            .expect("the ledger is written");
        self.jobs.insert(job, counts);
    }

    fn total(&self, which: usize) -> Tally {
        let mut total = Tally::default();
        self.jobs.values().for_each(|counts| total += &counts[which]);
        total
    }
}

fn options() -> Option<[u64; 4]> {
    let cores = thread::available_parallelism().map_or(1, usize::from) as u64;
    let mut options = [("--specs", 3300), ("--inputs", 33_000), ("--seed", 1_000_000), ("--threads", cores)];
    let mut arguments = env::args().skip(1);
    while let Some(name) = arguments.next() {
        options.iter_mut().find(|option| option.0 == name)?.1 = arguments.next()?.parse().ok()?;
    }
    Some(options.map(|option| option.1))
}

fn main() -> ExitCode {
    let Some([specs, inputs, first_seed, threads]) = options() else {
        eprintln!("usage: long-run [--specs N] [--inputs N] [--seed FIRST] [--threads N]");
        return ExitCode::from(2);
    };
    // The generator is part of this program, so any change to it starts a new ledger.
    let (work, program) = (Work { inputs, first_seed }, env::current_exe().expect("the program has a path"));
    let settings = Vec::from_iter(env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("LEXGEN_")));
    let key = BuildHasherDefault::<DefaultHasher>::new().hash_one((&work, settings, fs::read(&program).ok()));
    let scratch = program.with_file_name("long-runs").join(format!("{key:016x}"));
    fs::create_dir_all(&scratch).expect("the folder is made");
    let ledger = Ledger::open(scratch.join("ledger"));

    let jobs = Vec::from_iter((0..specs.div_ceil(JOB_SPECS)).filter(|job| !ledger.jobs.contains_key(job)));
    let (jobs, ledger) = (Mutex::new(jobs.into_iter()), Mutex::new(ledger));
    let run = || {
        while let Some(job) = { jobs.lock().unwrap().next() } {
            let result = work.run(job, &scratch);
            let ledger = &mut *ledger.lock().unwrap();
            match result {
                Ok(counts) => ledger.record(job, counts),
                Err(fault) => {
                    println!("{fault}\n");
                    ledger.faults += 1;
                }
            }
            let total = ledger.total(0);
            eprintln!("{} specs and {} pairs compiled", total[Count::Specs], total[Count::Pairs]);
            if ledger.faults >= MOST_FAULTS {
                break;
            }
        }
    };
    thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(run)));

    let ledger = ledger.into_inner().unwrap();
    println!("Compiled:\n{}Interpreted:\n{}{:>12} faults", ledger.total(0), ledger.total(1), ledger.faults);
    ExitCode::from(u8::from(ledger.faults > 0))
}
