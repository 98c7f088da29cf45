//! Messages for a regex that cannot be explained.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::explain::expression::ParseError;
use crate::explain::report::clip;
use crate::explain::{Args, Refusal, refusal};
use crate::io::text::one_line;

pub fn refuse(source: &str, error: ParseError, args: &Args) -> Refusal {
    match error {
        ParseError::Invalid(message, span) => refusal(
            format!("invalid regex: {message}\n{}", underline(source, span)),
            "the syntax is that of Rust's `regex` crate; `\\` makes a special character plain",
        ),
        ParseError::Anchor(span) => refusal(
            format!("the classic constructions have no anchors\n{}", underline(source, span)),
            "remove it, or leave out --construction to see the regex as a lexer's rule",
        ),
        ParseError::TooDeep(limit) => {
            refusal(format!("the regex nests more than {limit} levels deep"), "flatten it to get under the limit")
        }
        ParseError::TooLarge => refusal(
            format!("with its repeats written out, the regex is too large for the limit of {} states", args.max_states),
            "use smaller counts, or raise the limit with --max-states",
        ),
    }
}

/// The part of `source` around `span`, with carets beneath it.
fn underline(source: &str, span: Range<usize>) -> String {
    const CONTEXT: usize = 40;
    let reversed = |text: &str| text.chars().rev().collect::<String>();
    let before = one_line(&reversed(&clip(reversed(&source[..span.start]), CONTEXT)));
    let [within, after] = [&source[span.clone()], &source[span.end..]].map(|text| clip(one_line(text), CONTEXT));
    format!("  | {before}{within}{after}\n  | {}{}", " ".repeat(before.width()), "^".repeat(within.width().max(1)))
}
