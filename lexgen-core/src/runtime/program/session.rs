//! One run over one input: its lines of JSON, its messages and its exit status.

use super::*;
use std::io::{self, Read, Write};
use std::{boxed::Box, string::String};

/// A token, or with no `kind` an error.
pub struct Line<'a> {
    pub kind: Result<&'a str, String>,
    pub span: core::ops::Range<u64>,
    pub line_col: (u64, u64),
    pub text: &'a [u8],
    pub groups: Groups<'a>,
}

/// The name of each group of a token's rule, and its span if it took part in the match.
pub type Groups<'a> = std::vec::Vec<(&'a str, Option<core::ops::Range<u64>>)>;

impl Line<'_> {
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(b"{\"kind\":")?;
        match self.kind {
            Ok(kind) => write_string(out, kind.as_bytes())?,
            Err(_) => out.write_all(b"null")?,
        }
        let (span, (line, col)) = (&self.span, self.line_col);
        core::write!(out, ",\"start\":{},\"end\":{},\"line\":{line},\"col\":{col},\"text\":", span.start, span.end)?;
        write_string(out, self.text)?;
        if let Err(message) = &self.kind {
            out.write_all(b",\"message\":")?;
            write_string(out, message.as_bytes())?;
        }
        for (index, (name, span)) in self.groups.iter().enumerate() {
            out.write_all(if index == 0 { b",\"groups\":{" } else { b"," })?;
            write_string(out, name.as_bytes())?;
            match span {
                Some(span) => core::write!(out, ":[{},{}]", span.start, span.end)?,
                None => out.write_all(b":null")?,
            }
        }
        out.write_all(if self.groups.is_empty() { b"}\n" } else { b"}}\n" })
    }
}

/// Says so if the item at `start` holds the input's byte-order mark, unless the spec asks for that.
#[inline]
pub fn note_byte_order_mark(bom: Bom, name: &str, start: u64, text: &[u8]) {
    if start == 0
        && core::matches!(bom, Bom::SkipUnmatched | Bom::KeepUnasked)
        && text.starts_with("\u{feff}".as_bytes())
    {
        let _nowhere_to_report = core::writeln!(
            io::stderr(),
            "note: {name} starts with a byte-order mark, which went into the first token\n  \
             = help: put `#[lexer(bom = skip)]` on the enum to drop it, or `bom = keep` if it belongs there"
        );
    }
}

/// JSON holds only text, so bytes that are not UTF-8 become U+FFFD.
fn write_string(out: &mut impl Write, text: &[u8]) -> io::Result<()> {
    out.write_all(b"\"")?;
    for chunk in text.utf8_chunks() {
        let mut rest = chunk.valid().as_bytes();
        while let Some(at) = rest.iter().position(|byte| core::matches!(byte, b'"' | b'\\' | ..0x20)) {
            out.write_all(&rest[..at])?;
            match rest[at] {
                b'\n' => out.write_all(b"\\n")?,
                b'\r' => out.write_all(b"\\r")?,
                b'\t' => out.write_all(b"\\t")?,
                byte @ ..0x20 => core::write!(out, "\\u{byte:04x}")?,
                byte => out.write_all(&[b'\\', byte])?,
            }
            rest = &rest[at + 1..];
        }
        out.write_all(rest)?;
        out.write_all(if chunk.invalid().is_empty() { "" } else { "\u{fffd}" }.as_bytes())?;
    }
    out.write_all(b"\"")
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

/// For a cause that ends a stream, the help that goes with it.
pub fn ends_stream<E>(cause: &TokenCause<E>) -> Option<&'static str> {
    match cause {
        TokenCause::InvalidUtf8(_) => {
            Some("\n  = help: save the input as UTF-8, or put `#[lexer(bytes)]` on the enum to lex raw bytes")
        }
        TokenCause::TooLong(_) => {
            Some("\n  = help: raise the limit with `--max-token BYTES`, unless it was memory that ran out")
        }
        TokenCause::Io(..) => Some(""),
        _ => None,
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

/// The arguments of a generated program.
pub struct Arguments {
    pub path: Option<std::path::PathBuf>,
    pub count: bool,
    pub max_token: Option<usize>,
}

impl Arguments {
    /// `None` once it has printed the help.
    pub fn parse() -> Result<Option<Self>, Halt> {
        const USAGE: &str = "usage: [INPUT] [--count] [--max-token BYTES]";
        let mut parsed = Arguments { path: None, count: false, max_token: None };
        let mut arguments = std::env::args_os().skip(1);
        while let Some(argument) = arguments.next() {
            match &*argument.to_string_lossy() {
                "--count" => parsed.count = true,
                "--max-token" => {
                    let bytes = arguments.next().and_then(|bytes| bytes.to_str()?.parse().ok());
                    parsed.max_token =
                        Some(bytes.ok_or_else(|| Halt::Input(std::format!("--max-token needs a number\n{USAGE}")))?);
                }
                "-h" | "--help" => {
                    core::writeln!(
                        io::stdout(),
                        "Prints a line of JSON for each token of INPUT, or of standard input.\n{USAGE}"
                    )?;
                    return Ok(None);
                }
                other if parsed.path.is_some() || other.starts_with('-') && other != "-" => {
                    return Err(Halt::Input(std::format!("unexpected argument `{other}`\n{USAGE}")));
                }
                _ => parsed.path = Some(argument.into()),
            }
        }
        Ok(Some(parsed))
    }
}
