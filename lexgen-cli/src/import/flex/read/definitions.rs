//! What `{name}` means.
//!
//! flex substitutes a definition as text, mostly in parentheses, while a spec's `let` names a
//! finished pattern. So a use stays a name wherever the two agree, and elsewhere the text is
//! substituted as flex would do it.

use std::collections::HashMap;
use std::ops::Range;

use super::cursor::Cursor;
use super::flags::Flags;
use super::options::Options;
use super::patterns;
use super::references::{Expansion, Reading, Scope, Use};
use crate::import::flex::pattern::{Definition, DefinitionId};
use crate::import::flex::text::{Fault, Note};

/// How many bytes may be substituted in all, since each definition can double the one before.
const MAX_SUBSTITUTED: usize = 1 << 20;

pub struct Definitions<'t> {
    text: &'t [u8],
    pub options: Options,
    bodies: HashMap<String, Range<usize>>,
    names_by_offset: HashMap<usize, String>,
    readings: HashMap<(String, Flags), Result<Option<Reading>, Fault>>,
    substituted: usize,
    pub parsed: Vec<Definition>,
    pub notes: Vec<Note>,
}

impl<'t> Definitions<'t> {
    pub fn new(text: &'t [u8]) -> Self {
        Definitions {
            text,
            options: Options::default(),
            bodies: HashMap::new(),
            names_by_offset: HashMap::new(),
            readings: HashMap::new(),
            substituted: 0,
            parsed: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.bodies.contains_key(name)
    }

    pub fn declare(&mut self, name: String, offset: usize, body: Range<usize>) {
        self.names_by_offset.insert(offset, name.clone());
        self.bodies.insert(name, body);
    }

    /// Parses the definition declared at `offset`. False if it is no pattern by itself, which
    /// flex does not mind unless it is used.
    pub fn parse_declared(&mut self, offset: usize) -> bool {
        let name = self.names_by_offset[&offset].clone();
        matches!(self.read(&name, Flags::of(self.options), 0), Ok(Some(_)))
    }

    /// `None` if the definition is no pattern by itself. An error if no use of it can work.
    fn read(&mut self, name: &str, flags: Flags, depth: usize) -> Result<Option<Reading>, Fault> {
        let key = (name.to_owned(), flags);
        if let Some(known) = self.readings.get(&key) {
            return known.clone();
        }
        let body = self.bodies[name].clone();
        // Whoever finds this entry before it is replaced is part of a cycle.
        let help = "a pattern cannot be recursive; use a repeat or a start condition";
        let cycle = Fault::new(body.clone(), format!("`{name}` is defined in terms of itself"), help);
        self.readings.insert(key.clone(), Err(cycle));
        let reading = self.parse(name, body, flags, depth);
        self.readings.insert(key, reading.clone());
        reading
    }

    fn parse(&mut self, name: &str, body: Range<usize>, flags: Flags, depth: usize) -> Result<Option<Reading>, Fault> {
        let file_flags = Flags::of(self.options);
        let usual = if flags == file_flags { None } else { self.read(name, file_flags, depth)? };

        let mut cursor = Cursor::at_end_of(self.text);
        cursor.insert(body.clone(), true);
        let Some((pattern, is_open)) = patterns::definition(&mut cursor, self, flags, depth)? else {
            return Ok(None);
        };
        if has_anchor(&self.text[body]) {
            return Ok(None);
        }
        if usual.is_some_and(|usual| self.parsed[usual.id.0].pattern == pattern) {
            return Ok(usual);
        }
        let name = format!("{name}{}", flags.suffix(file_flags));
        let short_matches = pattern.short_matches(&self.parsed);
        self.parsed.push(Definition { name, pattern, short_matches });
        Ok(Some(Reading { id: DefinitionId(self.parsed.len() - 1), is_open }))
    }
}

impl Scope for Definitions<'_> {
    fn options(&self) -> Options {
        self.options
    }

    fn notes(&mut self) -> &mut Vec<Note> {
        &mut self.notes
    }

    fn expand(&mut self, name: &str, at: &Use) -> Result<Expansion, Fault> {
        let Some(body) = self.bodies.get(name).cloned() else {
            let help = format!("add a line such as `{name} [0-9]` before the first `%%`");
            return Err(Fault::new(at.span.clone(), format!("`{name}` is not defined"), help));
        };
        let text = &self.text[body.clone()];
        let is_bare = self.options.lex_compat || at.ends_context || text.starts_with(b"^") || text.ends_with(b"$");
        // The last `{name}` of this one would end the context too, and lose its own parentheses.
        let ends_in_bare_use = at.ends_context && text.ends_with(b"}");
        match self.read(name, at.flags, at.depth)? {
            Some(reading) if !is_bare => return Ok(Expansion::Named(Reading { is_open: false, ..reading })),
            Some(reading) if !ends_in_bare_use && !at.has_operator_after && (at.is_alone || !reading.is_open) => {
                return Ok(Expansion::Named(reading));
            }
            _ => self.substituted += body.len(),
        }
        if self.substituted > MAX_SUBSTITUTED {
            let message = format!("definitions expand to more than {MAX_SUBSTITUTED} bytes");
            return Err(Fault::new(at.span.clone(), message, "use fewer definitions within definitions"));
        }
        Ok(Expansion::Text { body, parenthesised: !is_bare })
    }
}

fn has_anchor(body: &[u8]) -> bool {
    let is_escaped = |before: &[u8]| before.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1;
    body.starts_with(b"^") || body.strip_suffix(b"$").is_some_and(|before| !is_escaped(before))
}
