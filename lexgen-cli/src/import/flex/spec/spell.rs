//! Patterns in a spec's syntax.

use crate::import::flex::class::{Class, Member};
use crate::import::flex::pattern::{Pattern, has_letter};
use crate::import::flex::read::RulePattern;
use crate::io::text::raw_string;

pub struct Speller<'a> {
    /// The name of each definition.
    pub names: &'a [String],
    /// Whether the spec has `ignore_case`.
    pub caseless: bool,
}

/// A part of a sequence. Neighbouring regexes share one literal.
enum Piece {
    Regex(String),
    Other(String),
}

impl Speller<'_> {
    /// The top-level branches of a rule's pattern, between which a line may break.
    pub fn rule(&self, pattern: &RulePattern) -> Vec<String> {
        if !pattern.at_line_start && pattern.context.is_none() {
            return self.branches(&pattern.head);
        }
        let anchor = if pattern.at_line_start { "^ " } else { "" };
        let context = pattern.context.as_ref().map(|context| format!(" / {}", self.sequence(context)));
        vec![format!("{anchor}{}{}", self.sequence(&pattern.head), context.unwrap_or_default())]
    }

    pub fn branches(&self, pattern: &Pattern) -> Vec<String> {
        match pattern {
            Pattern::Alternation(branches) => branches.iter().flat_map(|branch| self.branches(branch)).collect(),
            _ => vec![self.sequence(pattern)],
        }
    }

    fn sequence(&self, pattern: &Pattern) -> String {
        let mut pieces = Vec::new();
        self.push_pieces(pattern, &mut pieces);
        pieces.into_iter().map(Piece::spelled).collect::<Vec<_>>().join(" ")
    }

    fn push_pieces(&self, pattern: &Pattern, pieces: &mut Vec<Piece>) {
        if let Pattern::Sequence(parts) = pattern {
            return parts.iter().for_each(|part| self.push_pieces(part, pieces));
        }
        let piece = match pattern {
            Pattern::Repeat { body, min, max } => match (self.atom(body), repeat(*min, *max)) {
                (Piece::Regex(body), operator) => Piece::Regex(body + &operator),
                (Piece::Other(body), operator) => Piece::Other(body + &operator),
            },
            _ => self.atom(pattern),
        };
        match (pieces.last_mut(), piece) {
            (Some(Piece::Regex(front)), Piece::Regex(back)) => *front += &back,
            (_, piece) => pieces.push(piece),
        }
    }

    /// A piece to which a repeat can be added.
    fn atom(&self, pattern: &Pattern) -> Piece {
        match pattern {
            Pattern::Literal { bytes, caseless } => match (*caseless, self.caseless) {
                (true, false) => Piece::Other(format!("nocase({})", literal(bytes))),
                (false, true) if has_letter(bytes) => {
                    let regex: String = bytes.iter().map(|&byte| regex_byte(byte, br"\.+*?()|[]{}^$")).collect();
                    Piece::Regex(format!("(?-i:{regex})"))
                }
                _ => Piece::Other(literal(bytes)),
            },
            Pattern::Class(class) if class.bytes_if(self.caseless) == class.bytes() => Piece::Regex(brackets(class)),
            Pattern::Class(class) if self.caseless => Piece::Regex(format!("(?-i:{})", brackets(class))),
            Pattern::Class(class) => Piece::Regex(format!("(?i:{})", brackets(class))),
            Pattern::Named(id) => Piece::Other(self.names[id.0].clone()),
            _ => Piece::Other(format!("({})", self.branches(pattern).join(" | "))),
        }
    }
}

impl Piece {
    fn spelled(self) -> String {
        match self {
            Piece::Other(text) => text,
            Piece::Regex(regex) => raw_string(&regex),
        }
    }
}

fn repeat(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn literal(bytes: &[u8]) -> String {
    let is_legible = |text: &&str| text.chars().all(|c| c.is_ascii() || c.escape_debug().len() == 1);
    let ascii = |byte: u8| if byte == b'\'' { "'".into() } else { byte.escape_ascii().to_string() };
    match (str::from_utf8(bytes).ok().filter(is_legible), bytes) {
        (_, b"\"") => "'\"'".into(),
        (Some(text), _) => {
            let inside: String = text.chars().map(|c| if c.is_ascii() { ascii(c as u8) } else { c.into() }).collect();
            format!("\"{inside}\"")
        }
        (None, _) => format!("b\"{}\"", bytes.iter().copied().map(ascii).collect::<String>()),
    }
}

fn brackets(class: &Class) -> String {
    match (class.negated, &class.members[..]) {
        (true, [Member::Range(b'\n', b'\n')]) => return ".".into(),
        (true, []) => return "(?s:.)".into(),
        (false, []) => return r"[^\x00-\xff]".into(),
        _ => {}
    }
    let mut regex = String::from(if class.negated { "[^" } else { "[" });
    let push = |regex: &mut String, byte: u8| {
        // Doubled, `&` and `~` are operators.
        let is_doubled = b"&~".contains(&byte) && regex.ends_with(char::from(byte));
        let special: &[u8] = if is_doubled { b"&~" } else { br"\[]^-" };
        *regex += &regex_byte(byte, special);
    };
    for member in &class.members {
        match *member {
            Member::Posix(posix) => regex += &format!("[:{}:]", posix.name),
            Member::Range(first, last) => {
                push(&mut regex, first);
                if first < last {
                    regex.push('-');
                    push(&mut regex, last);
                }
            }
        }
    }
    regex + "]"
}

fn regex_byte(byte: u8, special: &[u8]) -> String {
    match byte {
        _ if special.contains(&byte) => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        0x0b => r"\v".into(),
        0x0c => r"\f".into(),
        _ => byte.escape_ascii().to_string(),
    }
}
