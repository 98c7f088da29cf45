//! An enum that derives `Logos`, as `derive` reads it and the later stages see it.

use super::notes::{Line, Note};
use super::version::Version;
use crate::io::text::one_line;

/// The text or regex of an attribute.
#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    /// It is a string, and not a byte string.
    pub is_text: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Exact,
    Ignored,
    AsciiIgnored,
}

/// A `#[token]`, `#[regex]` or `skip`.
pub struct Rule {
    pub line: Line,
    /// `None` for a `skip`.
    pub variant: Option<Variant>,
    pub literal: Literal,
    pub is_regex: bool,
    pub case: Case,
    pub priority: Option<usize>,
    pub callback: Option<String>,
    /// The predicates of the `cfg`s and `cfg_attr`s that it stands under.
    pub cfgs: Vec<String>,
    pub comments: Comments,
}

/// What is said of a rule or a subpattern.
#[derive(Default)]
pub struct Comments {
    /// Whole lines.
    pub above: String,
    pub after: Option<String>,
}

impl Comments {
    pub fn around(&self, statement: &str) -> String {
        let above = self.above.lines().map(|line| one_line(line.trim()) + "\n");
        above
            .chain([statement.to_owned()])
            .chain(self.after.iter().map(|after| format!(" {}", one_line(after))))
            .collect()
    }
}

#[derive(Clone)]
pub struct Variant {
    pub name: String,
    /// The type of its field.
    pub field: Option<String>,
}

pub struct Subpattern {
    pub line: Line,
    pub name: String,
    pub literal: Literal,
    pub comments: Comments,
}

/// The callback of `error(E, callback)`.
pub struct ErrorCallback {
    pub line: Line,
    /// Its path, or for a closure the name of the function that it becomes.
    pub function: String,
    pub closure: Option<String>,
}

pub struct LogosEnum {
    pub name: String,
    pub line: Line,
    /// The docs and attributes that are not logos's, in whole lines.
    pub attributes: String,
    /// From the visibility to the closing brace.
    pub declaration: String,
    /// The input's lifetime, if the enum has it.
    pub lifetime: Option<String>,
    /// Its parameters are not those that it had.
    pub lost_parameters: bool,
    /// The variants that had a `cfg`.
    pub conditional: Vec<String>,
    pub rules: Vec<Rule>,
    pub subpatterns: Vec<Subpattern>,
    pub extras: Option<String>,
    pub error_type: Option<String>,
    pub error_callback: Option<ErrorCallback>,
    /// The variant marked `#[error]`.
    pub error_variant: Option<String>,
    /// Whether the input is bytes, if `source` or `utf8` says.
    pub bytes: Option<bool>,
    /// The last name in `crate = …`.
    pub crate_name: Option<String>,
    /// Its syntax is that of these releases.
    pub versions: Vec<Version>,
    pub notes: Vec<Note>,
}

impl LogosEnum {
    /// The type of an action's `lex`, without its lifetimes.
    pub fn action_type(&self) -> String {
        format!("{}Action", self.name)
    }

    /// Before 0.16, one byte string made a lexer read bytes.
    pub fn reads_bytes(&self, version: Version) -> bool {
        self.bytes.unwrap_or(version < Version::V16 && self.rules.iter().any(|rule| !rule.literal.is_text))
    }
}
