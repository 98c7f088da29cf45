//! The parts of a pattern that do not nest: escapes, strings, classes and repeat counts.

use super::cursor::{Cursor, is_space};
use crate::import::flex::class::{ByteSet, Class, Member, Posix, complement, other_case, ranges};
use crate::import::flex::text::{Fault, Note};

/// Reads a byte or an escape.
pub fn byte(cursor: &mut Cursor) -> u8 {
    let first = cursor.bump();
    if first != b'\\' || cursor.peek() == b'\n' {
        return first;
    }
    let is_hex = cursor.peek() == b'x' && cursor.ahead(1).is_ascii_hexdigit();
    cursor.advance(is_hex.into());
    let (radix, limit) = if is_hex { (16, 2) } else { (8, 3) };
    let digits = cursor.take(limit, |digit| char::from(digit).is_digit(radix));
    if let Ok(value) = u32::from_str_radix(&digits, radix) {
        // `\777` wraps round, as in flex.
        return value as u8;
    }
    match cursor.bump() {
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0c,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0b,
        // flex reads no digits as the number 0.
        b'x' => 0,
        other => other,
    }
}

pub fn string(cursor: &mut Cursor) -> Result<Vec<u8>, Fault> {
    let open = cursor.here();
    cursor.bump();
    let mut bytes = Vec::new();
    while !cursor.eat("\"") {
        if cursor.peek() == b'\n' {
            return Err(Fault::new(open, "the string is never closed", "to match a quote, write `\\\"`"));
        }
        bytes.push(byte(cursor));
    }
    Ok(bytes)
}

/// Reads `*`, `+`, `?` or a count in braces.
pub fn repeat_bounds(cursor: &mut Cursor) -> Result<(u32, Option<u32>), Fault> {
    let start = cursor.offset();
    match cursor.bump() {
        b'*' => return Ok((0, None)),
        b'+' => return Ok((1, None)),
        b'?' => return Ok((0, Some(1))),
        _ => {}
    }
    let counts = cursor.take(usize::MAX, |byte| byte.is_ascii_digit() || byte == b',');
    let (min, max) = counts.split_once(',').unwrap_or((&counts, &counts));
    match (cursor.eat("}"), min.parse(), max.parse()) {
        (true, Ok(min), _) if min > 0 && max.is_empty() => Ok((min, None)),
        (true, Ok(min), Ok(max)) if min <= max && max > 0 => Ok((min, Some(max))),
        _ => {
            let help = "write `{n}` or `{n,}` with n at least 1, or `{n,m}` with m at least n and 1";
            Err(Fault::new(cursor.since(start), "bad repeat count", help))
        }
    }
}

pub fn sees_class_operator(cursor: &Cursor) -> bool {
    cursor.sees("{-}") || cursor.sees("{+}")
}

/// Reads a class, and any others joined to it by `{-}` or `{+}`.
///
/// `extended` says that spaces may surround the operators.
pub fn class(cursor: &mut Cursor, caseless: bool, extended: bool, notes: &mut Vec<Note>) -> Result<Class, Fault> {
    let skip_spaces = |cursor: &mut Cursor| cursor.take(usize::MAX, |byte| extended && is_space(byte));
    let mut left = Bracketed::read(cursor, caseless)?;
    loop {
        skip_spaces(cursor);
        if !sees_class_operator(cursor) {
            return Ok(left.into_class());
        }
        let (start, is_union) = (cursor.offset(), cursor.sees("{+}"));
        cursor.advance(3);
        skip_spaces(cursor);
        if cursor.peek() != b'[' {
            let help = "both sides must be in brackets, as in `[a-z]{-}[q]`";
            return Err(Fault::new(cursor.here(), "expected a class", help));
        }
        let right = Bracketed::read(cursor, caseless)?;
        if is_union && (left.written.negated || right.written.negated) {
            notes.push(Note::new(start, "flex ignores the `^` of a class beside `{+}`, so the spec does too"));
        }
        let listed = if is_union { &left.listed | &right.listed } else { &left.bytes() - &right.bytes() };
        left = Bracketed { written: Class { negated: false, members: ranges(&listed), caseless: false }, listed };
    }
}

/// One pair of brackets.
struct Bracketed {
    written: Class,
    /// What flex makes of the members, before negation.
    listed: ByteSet,
}

impl Bracketed {
    fn read(cursor: &mut Cursor, caseless: bool) -> Result<Self, Fault> {
        let open = cursor.here();
        cursor.bump();
        let written = Class { negated: cursor.eat("^"), members: Vec::new(), caseless };
        let mut class = Bracketed { written, listed: ByteSet::new() };
        // A first `]` or `-` is a member.
        let mut is_first = true;
        while is_first || !cursor.eat("]") {
            if cursor.peek() == b'\n' {
                return Err(Fault::new(open, "the class is never closed", "to match a bracket, write `\\[`"));
            }
            if !is_first && sees_range_dash(cursor) {
                return Err(misplaced_dash(cursor));
            }
            match posix_length(cursor) {
                Some(length) => class.posix(cursor, length)?,
                None => class.range(cursor)?,
            }
            is_first = false;
        }
        Ok(class)
    }

    fn range(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        let start = cursor.offset();
        let first = byte(cursor);
        let mut last = first;
        if sees_range_dash(cursor) {
            let dash = misplaced_dash(cursor);
            cursor.bump();
            if sees_range_dash(cursor) || posix_length(cursor).is_some() {
                return Err(dash);
            }
            last = byte(cursor);
        }
        if last < first {
            let help = "put the lower end first; to match a `-`, write `\\-`";
            return Err(Fault::new(cursor.since(start), "the range runs backwards", help));
        }
        self.written.members.push(Member::Range(first, last));
        self.listed.extend(first..=last);
        // flex changes the case of a range's ends, not of its letters, so `[@-Z]` gains nothing.
        if self.written.caseless && first.is_ascii_alphabetic() && last.is_ascii_alphabetic() {
            self.listed.extend(other_case(first)..=other_case(last));
        }
        Ok(())
    }

    fn posix(&mut self, cursor: &mut Cursor, length: usize) -> Result<(), Fault> {
        let start = cursor.offset();
        let written = cursor.take(length, |_| true);
        let Some(posix) = Posix::named(written.trim_matches(['[', ':', '^', ']'])) else {
            let help =
                "flex knows alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit";
            return Err(Fault::new(cursor.since(start), "unknown named class", help));
        };
        let bytes = Member::Posix(posix).bytes();
        let loses_case = self.written.caseless && matches!(posix.name, "lower" | "upper");
        if !written.contains('^') {
            self.written.members.push(Member::Posix(posix));
            self.listed.extend(bytes.iter().filter(|_| loses_case).map(|&byte| other_case(byte)));
            self.listed.extend(bytes);
        } else if !loses_case {
            let outside = complement(&bytes);
            self.written.members.extend(ranges(&outside));
            self.listed.extend(outside);
        }
        Ok(())
    }

    fn bytes(&self) -> ByteSet {
        if self.written.negated { complement(&self.listed) } else { self.listed.clone() }
    }

    /// The class as written, unless a regex would read that otherwise than flex does.
    fn into_class(self) -> Class {
        let bytes = self.bytes();
        let mut cases = [false, true].into_iter();
        match cases.find(|&caseless| self.written.bytes_if(caseless) == bytes) {
            Some(caseless) => Class { caseless, ..self.written },
            None => Class::of(&bytes),
        }
    }
}

fn sees_range_dash(cursor: &Cursor) -> bool {
    cursor.peek() == b'-' && !b"]\n".contains(&cursor.ahead(1))
}

fn misplaced_dash(cursor: &Cursor) -> Fault {
    Fault::new(cursor.here(), "`-` is not between two characters", "to match it, write `\\-`")
}

/// The length of the `[:name:]` or `[:^name:]` that is next.
fn posix_length(cursor: &Cursor) -> Option<usize> {
    if !cursor.sees("[:") {
        return None;
    }
    let name = 2 + usize::from(cursor.ahead(2) == b'^');
    let end = (name..).find(|&i| !cursor.ahead(i).is_ascii_alphabetic())?;
    (end > name && cursor.ahead(end) == b':' && cursor.ahead(end + 1) == b']').then_some(end + 2)
}
