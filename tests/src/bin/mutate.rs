//! Puts each fault of `mutation.rs` into the lexers that `.ci/run` compiles, and says which
//! check catches it. That means something only while that passes.
//!
//! `mutate [WORDS]` takes the mutations whose names hold these words.

use std::env;
use std::path::Path;
use std::process::ExitCode;

use lexgen_tests::campaign::{self, SLICE_LOAD, Subject};
use lexgen_tests::compiled::{self, Profile, Source};
use lexgen_tests::mutation::{COSTLY, Mutation, OPEN, WRONG};
use lexgen_tests::{growth, sealing};

/// What caught the mutation, if anything did. Fails if it no longer fits the runtime.
type Finding = Result<Option<String>, String>;

const STALE: &str = "no lexer has its text";

fn wrong(mutation: &Mutation, subjects: &mut [(Subject, Source)], folder: &Path) -> Finding {
    let mut finding = Err(STALE.to_owned());
    for (number, (subject, source)) in subjects.iter_mut().enumerate() {
        let Some(mutant) = source.mutated(mutation) else { continue };
        finding = Ok(None);
        subject.compiled = compiled::build(folder, Profile::Debug, &[mutant])?.pop();
        let result = subject.test(SLICE_LOAD);
        subject.compiled = None;
        if let Err(fault) = result {
            return Ok(Some(format!("spec {number}, {:?}", fault.check)));
        }
    }
    finding
}

fn costly(mutation: &Mutation, folder: &Path) -> Finding {
    let mutant = growth::source()?.mutated(mutation).ok_or(STALE)?;
    let verdict = growth::check(&compiled::build(folder, Profile::Debug, &[mutant])?[0]);
    Ok(verdict.err().map(|fault| fault.lines().take(1).collect()))
}

fn open(mutation: &Mutation, folder: &Path) -> Finding {
    Ok(sealing::check(folder, &mutation.apply(&sealing::code()?).ok_or(STALE)?).err())
}

/// Returns how many were not caught.
fn run(words: &str) -> Result<usize, String> {
    let folder = env::current_exe().map_err(|error| error.to_string())?.with_file_name("mutants").join("lexer");
    let with_source = |subject: Subject| subject.source().map(|source| (subject, source));
    let mut subjects = campaign::slice()?.into_iter().map(with_source).collect::<Result<Vec<_>, _>>()?;
    let chosen = |mutation: &&Mutation| mutation.name.contains(words);
    let wrong = WRONG.iter().filter(chosen).map(|mutation| (mutation.name, wrong(mutation, &mut subjects, &folder)));
    let costly = COSTLY.iter().filter(chosen).map(|mutation| (mutation.name, costly(mutation, &folder)));
    let open = OPEN.iter().filter(chosen).map(|mutation| (mutation.name, open(mutation, &folder)));
    let (mut caught, mut others) = (0, 0);
    for (name, finding) in wrong.chain(costly).chain(open) {
        match &finding {
            Ok(Some(check)) => println!("caught  {name} ({check})"),
            Ok(None) => println!("MISSED  {name}"),
            Err(why) => println!("STALE   {name}: {why}"),
        }
        *if matches!(finding, Ok(Some(_))) { &mut caught } else { &mut others } += 1;
    }
    println!("{caught} of {} caught", caught + others);
    Ok(others)
}

fn main() -> ExitCode {
    let others = run(&Vec::from_iter(env::args().skip(1)).join(" ")).inspect_err(|error| eprintln!("{error}"));
    ExitCode::from(u8::from(others != Ok(0)))
}
