//! Loads a built program, runs it over inputs and compares its results with another's.

use std::hint::black_box;
use std::path::Path;

use anyhow::{Context, Result, bail};
use libloading::Library;

use crate::interface::{Index, Output, Run, Stored};
use crate::program::{Program, Side};

type Lex = unsafe extern "C" fn(*mut u8, usize, *mut Stored, usize) -> usize;
type NewIndex = fn(&str) -> Box<dyn Index>;

/// flex wants two NULs after the text, and re2c one.
const SENTINELS: [u8; 2] = [0; 2];

pub struct Runner<'a> {
    inputs: &'a [String],
    entry: Entry,
    output: Output,
}

enum Entry {
    Rust(Run),
    /// With the inputs, copied before the clock starts.
    C(Lex, Vec<Vec<u8>>),
}

/// # Safety
/// `T` is the type of the function `name` in the library.
unsafe fn symbol<T: Copy>(library: &Path, name: &str) -> Result<T> {
    // SAFETY: the harness has just built the library with its own toolchain, so the Rust ABI and the system allocator
    // are shared. It is never unloaded.
    unsafe { Ok(*Box::leak(Box::new(Library::new(library)?)).get(name.as_bytes())?) }
}

/// `TokenIndex::new`, from a program whose consumer is `editing` or `editing_rope`.
pub fn new_index(program: Program) -> Result<NewIndex> {
    // SAFETY: that consumer declares it so.
    unsafe { symbol(&program.library(), "new_index") }
}

/// The most bytes of heap that a metered program holds at once, besides its input and the array of its results.
pub fn peak_heap(program: Program, inputs: &[String]) -> Result<usize> {
    // SAFETY: `programs/meter.rs` declares it so.
    let take_peak: fn() -> usize = unsafe { symbol(&program.library(), "take_peak")? };
    let mut runner = Runner::new(program, inputs)?;
    runner.output.tokens.reserve(inputs.iter().map(String::len).sum());
    take_peak();
    runner.pass();
    Ok(take_peak())
}

/// The tokens that logos gives.
pub fn reference(grammar: &'static str, text: &str) -> Result<Vec<Stored>> {
    let inputs = [text.to_owned()];
    let mut runner = Runner::new(Program::reference(grammar), &inputs)?;
    runner.pass();
    Ok(runner.output.tokens)
}

impl<'a> Runner<'a> {
    pub fn new(program: Program, inputs: &'a [String]) -> Result<Self> {
        let mut output = Output { setting: program.consumer().1, ..Output::default() };
        let Side::Native(_) = program.side else {
            return Ok(Self { output, ..Self::of_rust(&program.library(), inputs)? });
        };
        output.tokens.reserve(inputs.iter().map(String::len).max().unwrap_or(0));
        let copies = inputs.iter().map(|text| [text.as_bytes(), &SENTINELS].concat()).collect();
        // SAFETY: the templates in `programs/glue` declare it so.
        let entry = Entry::C(unsafe { symbol(&program.library(), "lex")? }, copies);
        Ok(Self { inputs, entry, output })
    }

    /// From the library of a program that is written in Rust.
    pub fn of_rust(library: &Path, inputs: &'a [String]) -> Result<Self> {
        // SAFETY: `Program::write` declares it so.
        let entry = Entry::Rust(unsafe { symbol::<fn() -> Run>(library, "program")? }());
        Ok(Self { inputs, entry, output: Output::default() })
    }

    #[inline]
    fn run(&mut self, input: usize) {
        match &mut self.entry {
            Entry::Rust(run) => run(&self.inputs[input], &mut self.output),
            Entry::C(lex, copies) => {
                let (text, tokens) = (&mut copies[input], &mut self.output.tokens);
                let len = text.len() - SENTINELS.len();
                // SAFETY: the sentinels follow the text, and the scanner gives the number of tokens that it wrote, at
                // most the capacity. flex keeps global state, but the harness has one thread.
                unsafe {
                    let count = lex(text.as_mut_ptr(), len, tokens.as_mut_ptr(), tokens.capacity());
                    tokens.set_len(count);
                }
            }
        }
    }

    /// Runs over every input. This is what is timed.
    pub fn pass(&mut self) {
        self.output.checking = false;
        for input in 0..self.inputs.len() {
            self.run(input);
        }
        black_box(&self.output);
    }

    /// All the results for one input.
    pub fn results(&mut self, input: usize) -> &Output {
        self.output.checking = true;
        self.output.tokens.clear();
        self.output.values.clear();
        self.run(input);
        &self.output
    }

    /// Fails unless `other` gives the same results for every input.
    pub fn agrees_with(&mut self, other: &mut Self) -> Result<()> {
        for (input, text) in self.inputs.iter().enumerate() {
            compare(text, other.results(input), self.results(input)).with_context(|| format!("input {input}"))?;
        }
        Ok(())
    }
}

fn compare(text: &str, expected: &Output, found: &Output) -> Result<()> {
    compare_tokens(text, &expected.tokens, &found.tokens)?;
    match first_difference(&expected.values, &found.values) {
        Some(at) => bail!("value {at} should be {:?} but is {:?}", expected.values.get(at), found.values.get(at)),
        None => Ok(()),
    }
}

pub fn compare_tokens(text: &str, expected: &[Stored], found: &[Stored]) -> Result<()> {
    let Some(at) = first_difference(expected, found) else { return Ok(()) };
    bail!("token {at} should be {} but is {}", describe(text, expected.get(at)), describe(text, found.get(at)))
}

fn first_difference<T: PartialEq>(expected: &[T], found: &[T]) -> Option<usize> {
    (expected != found).then(|| expected.iter().zip(found).take_while(|(a, b)| a == b).count())
}

fn describe(text: &str, token: Option<&Stored>) -> String {
    let Some(token) = token else {
        return "the end".to_owned();
    };
    let start: String = text.get(token.span()).unwrap_or("").chars().take(40).collect();
    match token.kind {
        Stored::ERROR => format!("an error at {:?} {start:?}", token.span()),
        kind => format!("kind {kind} at {:?} {start:?}", token.span()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn output(kinds: &[u32], field: &str) -> Output {
        let tokens = kinds.iter().map(|&kind| Stored::new(Some(kind), 0..1)).collect();
        let mut output = Output { checking: true, tokens, ..Output::default() };
        output.keep(field);
        output
    }

    #[test]
    fn any_difference_is_found() {
        let agrees = |kinds, field| compare("a", &output(&[1, 2], "name"), &output(kinds, field)).is_ok();
        assert!(agrees(&[1, 2], "name"));
        assert!(!agrees(&[1, 3], "name"));
        assert!(!agrees(&[1], "name"));
        assert!(!agrees(&[1, 2], "mane"));
    }
}
