//! One run over one input: its messages and its exit status.

use super::decoder::Decoder;
use super::stream::Failure;
use super::tables::{BOM, Bom};
use std::io::{self, Read, Write};
use std::{boxed::Box, string::String};

/// Says so if the item at `start` holds the input's byte-order mark, unless the spec asks for that.
#[inline]
pub fn note_byte_order_mark(bom: Bom, name: &str, start: u64, text: &[u8]) {
    if start == 0 && core::matches!(bom, Bom::SkipUnmatched | Bom::KeepUnasked) && text.starts_with(BOM) {
        let _nowhere_to_report = core::writeln!(
            io::stderr(),
            "note: {name} starts with a byte-order mark, which went into the first token\n  \
             = help: put `#[lexer(bom = skip)]` on the enum to drop it, or `bom = keep` if it belongs there"
        );
    }
}

/// Why a run stopped early.
pub enum Halt {
    /// A message about the input or the usage.
    Input(String),
    Output(io::Error),
}

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Self {
        Halt::Output(error)
    }
}

/// The input of a run, and its name in messages.
pub struct Input {
    pub name: String,
    pub reader: Decoder<Box<dyn Read>>,
}

impl Input {
    /// Opens `path`, or standard input for none or `-`.
    pub fn open(path: Option<&std::path::Path>, text: bool) -> Result<Self, Halt> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Input { name: "<stdin>".into(), reader: Decoder::new(Box::new(io::stdin()), text) });
        };
        let name = std::format!("{}", path.display());
        match std::fs::File::open(path) {
            Ok(file) => Ok(Input { name, reader: Decoder::new(Box::new(file), text) }),
            Err(error) => Err(Halt::Input(std::format!("cannot read {name}: {error}"))),
        }
    }
}

impl Halt {
    /// For an error that ends the stream.
    pub fn at(name: &str, (line, col): (u64, u64), cause: &dyn core::fmt::Display, help: &str) -> Self {
        Halt::Input(std::format!("{name}:{line}:{col}: {cause}, on line {line}{help}"))
    }
}

/// The help that goes with an error that ends a stream.
pub fn help_for(failure: &Failure) -> &'static str {
    match failure {
        Failure::InvalidUtf8(_) => {
            "\n  = help: save the input as UTF-8, or put `#[lexer(bytes)]` on the enum to lex raw bytes"
        }
        Failure::TooLong(_) => {
            "\n  = help: raise the limit with `--max-token BYTES`, unless it was memory that ran out"
        }
        _ => "",
    }
}

/// Reports how a run ended, and returns its exit status. A closed pipe is no failure.
pub fn exit_status(outcome: Result<(), Halt>, had_errors: bool) -> u8 {
    let message = match outcome {
        Err(Halt::Input(message)) => message,
        Err(Halt::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            std::format!("cannot write the output: {error}")
        }
        _ => return had_errors.into(),
    };
    let _nowhere_to_report = core::writeln!(io::stderr(), "error: {message}");
    2
}
