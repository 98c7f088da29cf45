//! What to write in place of a regex that does not parse. Most such come from other dialects.

use regex_syntax::ast::{Error, ErrorKind};
use std::ops::Range;

const BACKREFERENCE: &str = "match the opener, then find its closer in an action with `lex.eat_until(…)`";
const NUMBERED: &str = r"give a character's number in hexadecimal, as in `\x00`, `\x1B` or `\u{200B}`";

/// The message and the help.
pub fn explain(error: &Error) -> (String, &'static str) {
    use ErrorKind::*;
    let (before, rest) = error.pattern().split_at(error.span().start.offset);
    let help = match error.kind() {
        UnsupportedLookAround if rest.trim_start_matches(['(', ' ']).starts_with("?<") => {
            let help = "a rule can look back with `^`, `\\A`, `\\b`, `\\B` or `\\b{start-half}`; for other text, let \
                        the rule that matches it enter a mode, as in `Dot = '.' -> push Member;`";
            return ("a regex cannot look behind".to_owned(), help);
        }
        UnsupportedLookAround => {
            let help = "look ahead with trailing context, `p / q` or `p / !q`: `r\"a(?!b)\"` is `r\"a\" / !r\"b\"`; \
                        to rule out whole texts, write `p - q`";
            return ("a regex cannot look ahead".to_owned(), help);
        }
        UnsupportedBackreference if rest.starts_with(r"\0") => {
            return ("invalid regex: octal escapes are not supported".to_owned(), NUMBERED);
        }
        UnsupportedBackreference => BACKREFERENCE,
        ClassUnclosed if rest.starts_with("[^]") => "for any character, write `(?s:.)`",
        ClassUnclosed => "close the class with `]`, or write `\\[` for the character",
        GroupUnclosed | GroupUnopened => "balance the parentheses, or write `\\(` and `\\)` for the characters",
        ClassRangeInvalid | ClassRangeLiteral => "put the lower character first, or write `\\-` for a dash",
        ClassEscapeInvalid if rest.starts_with(r"\b") => r"for a backspace, write `\x08`",
        ClassEscapeInvalid => "a class holds no anchors: write a choice, as in `(?:[ab]|$)`",
        GroupNameDuplicate { .. } => "rename one; for branches that share a name, write two regexes: `r\"…\" | r\"…\"`",
        GroupNameEmpty | GroupNameInvalid | GroupNameUnexpectedEof => "a named group looks like `(?<name>…)`",
        RepetitionCountInvalid => "put the lower count first",
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            "a count looks like `{3}`, `{3,}` or `{0,3}`; write `\\{` for the character"
        }
        EscapeHexInvalid => r"write the whole character, as in `\u{1F600}`, and no surrogate halves",
        EscapeHexEmpty | EscapeHexInvalidDigit => NUMBERED,
        EscapeUnrecognized => escape(rest.chars().nth(1)),
        FlagUnrecognized => group(rest, before.ends_with("(?")),
        _ => "escape special characters with `\\`, or drop the `r` to match the text as it stands",
    };
    (format!("invalid regex: {}", error.kind()), help)
}

/// For flex's `{name}`, where `is_defined` knows the name: its offsets in the regex, the message and the help.
pub fn named_pattern(error: &Error, is_defined: impl Fn(&str) -> bool) -> Option<(Range<usize>, String, String)> {
    let (regex, at) = (error.pattern(), error.span().start.offset);
    let start = match error.kind() {
        ErrorKind::RepetitionMissing => at,
        ErrorKind::RepetitionCountDecimalEmpty => regex[..at].rfind('{')?,
        _ => return None,
    };
    let (name, after) = regex[start..].strip_prefix('{')?.split_once('}').filter(|(name, _)| is_defined(name))?;
    let repeat = after.get(..1).filter(|next| "*+?".contains(next)).unwrap_or_default();
    let example = match start == 0 && after == repeat {
        true => format!("`{name}{repeat}`"),
        false => format!("`r\"…\" {name}{repeat} r\"…\"`"),
    };
    let help = format!("write the name outside the regex, with no braces: {example}");
    Some((start..regex.len() - after.len(), format!("a regex cannot use the named pattern `{name}`"), help))
}

/// For a backslash and `letter`.
fn escape(letter: Option<char>) -> &'static str {
    match letter.unwrap_or_default() {
        'Z' => r"write `\z` for the end of the input, or `$` for the end of a line",
        'G' => "remove it: every match starts where the last one ended",
        'K' => "name the part that matters, as in `(?<name>…)`, or give the text before it a rule of its own",
        'Q' | 'E' => "write literal text outside the regex, in plain quotes: `\"a+b\" r\"[0-9]+\"`",
        'h' => r"write `[ \t]` for blanks, or `[0-9a-fA-F]` for a hexadecimal digit",
        'R' => r"write `(?:\r\n|[\r\n])` for a line break",
        'N' => r"write `.` for any character but `\n`",
        'X' => r"write `\P{M}\p{M}*` for a character with its combining marks",
        'k' | 'g' => BACKREFERENCE,
        'c' | 'e' | 'o' => NUMBERED,
        _ => r"remove the backslash, or write `\\` for the character",
    }
}

/// For `rest`, which is no flag. With `is_first`, it comes right after `(?`.
fn group(rest: &str, is_first: bool) -> &'static str {
    match rest.as_bytes() {
        [b'>' | b'|', ..] if is_first => {
            "write a plain group, `(?:…)`: a rule takes its longest match, and never backtracks"
        }
        [b'#', ..] if is_first => "write a `//` comment outside the regex, or `# …` after `(?x)`",
        [b'\'', ..] if is_first => "a named group looks like `(?<name>…)`",
        [b'P', b'=', ..] if is_first => BACKREFERENCE,
        [b'&' | b'0'..=b'9' | b'P', ..] if is_first => "name a pattern with `let`, or nest with `-> push` and `-> pop`",
        [b'(', ..] if is_first => "write a rule for each case: several rules may give one variant",
        _ => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
    }
}
