//! An item as a line of JSON.

use std::io::{self, Write};
use std::string::String;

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
