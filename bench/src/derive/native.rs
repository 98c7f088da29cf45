//! A grammar without actions or modes, for flex or re2c. Both match bytes, so classes are spelled out as UTF-8.

use std::collections::{BTreeMap, HashMap};

use anyhow::{Result, bail, ensure};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use crate::grammar::Grammar;

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Flex,
    Re2c,
}

pub fn lexer(grammar: &Grammar, tool: Tool) -> Result<String> {
    let variants = Grammar::variants(&grammar.rules);
    let mut writer = Writer { tool, names: HashMap::new(), definitions: String::new() };
    let mut rules = String::new();
    for rule in &grammar.rules {
        ensure!(rule.action.is_none() && rule.change.is_none(), "actions and modes have no form in C");
        let pattern = writer.pattern(&regex_syntax::parse(&rule.pattern.regex())?, false)?;
        rules += &match variants.iter().position(|&variant| Some(variant) == rule.variant.as_ref()) {
            Some(kind) => format!("{pattern} {{ TOKEN({kind}); }}\n"),
            None => format!("{pattern} {{ SKIP; }}\n"),
        };
    }
    let template = match tool {
        Tool::Flex => include_str!("../../programs/glue/flex.l"),
        Tool::Re2c => include_str!("../../programs/glue/re2c.re"),
    };
    let template = template.replace("@STORE@", include_str!("../../programs/glue/store.h"));
    Ok(template.replace("@DEFINITIONS@", &writer.definitions).replace("@RULES@", &rules))
}

struct Writer {
    tool: Tool,
    /// Each node of a large class is a named pattern, as flex limits a pattern's length.
    names: HashMap<String, String>,
    definitions: String,
}

impl Writer {
    /// `in_loop` says that a repeat with no upper bound encloses `hir`.
    fn pattern(&mut self, hir: &Hir, in_loop: bool) -> Result<String> {
        let mut join = |parts: &[Hir], by| -> Result<String> {
            let parts = parts.iter().map(|part| self.pattern(part, in_loop)).collect::<Result<Vec<_>>>()?;
            Ok(format!("({})", parts.join(by)))
        };
        Ok(match hir.kind() {
            HirKind::Empty => "\"\"".to_owned(),
            HirKind::Concat(parts) => join(parts, "")?,
            HirKind::Alternation(parts) => join(parts, "|")?,
            HirKind::Capture(capture) => self.pattern(&capture.sub, in_loop)?,
            HirKind::Literal(literal) => literal.0.iter().map(|&byte| set([byte])).collect(),
            HirKind::Class(Class::Bytes(class)) => set(class.iter().flat_map(|range| range.start()..=range.end())),
            HirKind::Class(Class::Unicode(class)) => self.class(class, in_loop),
            HirKind::Repetition(repeat) => {
                let count = match (repeat.min, repeat.max) {
                    (0, Some(1)) => "?".to_owned(),
                    (0, None) => "*".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                format!("({}){count}", self.pattern(&repeat.sub, in_loop || repeat.max.is_none())?)
            }
            HirKind::Look(_) => bail!("anchors have no form in C"),
        })
    }

    fn class(&mut self, class: &ClassUnicode, in_loop: bool) -> String {
        // NUL ends re2c's input.
        let members =
            class.ranges().iter().flat_map(|range| range.start()..=range.end()).filter(|&member| member != '\0');
        let ascii = members.clone().take_while(char::is_ascii).map(|member| member as u8);
        match class.ranges().last() {
            _ if class.is_ascii() => set(ascii),
            // These tools' users take such text a byte at a time, unchecked.
            Some(last) if last.start() <= '\u{80}' && last.end() == char::MAX => match in_loop {
                true => set(ascii.chain(0x80..=0xff)),
                false => format!("({}|[\\xc0-\\xff][\\x80-\\xbf]+)", set(ascii)),
            },
            _ => self.trie(&members.map(String::from).collect::<Vec<_>>(), 0),
        }
    }

    /// The pattern for the rest of `members`, which share their first `depth` bytes.
    fn trie(&mut self, members: &[String], depth: usize) -> String {
        if members[0].len() == depth {
            return String::new();
        }
        let mut bytes_before = BTreeMap::<String, Vec<u8>>::new();
        for group in members.chunk_by(|a, b| a.as_bytes()[depth] == b.as_bytes()[depth]) {
            bytes_before.entry(self.trie(group, depth + 1)).or_default().push(group[0].as_bytes()[depth]);
        }
        let branches: Vec<_> = bytes_before.into_iter().map(|(rest, bytes)| set(bytes) + &rest).collect();
        let fresh = format!("class{}", self.names.len());
        let name = self.names.entry(branches.join("|")).or_insert_with_key(|pattern| {
            self.definitions += &match self.tool {
                Tool::Flex => format!("{fresh} {pattern}\n"),
                Tool::Re2c => format!("{fresh} = {pattern};\n"),
            };
            fresh
        });
        match self.tool {
            Tool::Flex => format!("{{{name}}}"),
            Tool::Re2c => format!("({name})"),
        }
    }
}

/// A class of bytes, which come in order.
fn set(bytes: impl IntoIterator<Item = u8>) -> String {
    let bytes = Vec::from_iter(bytes);
    let ranges = bytes.chunk_by(|a, b| b - a == 1).map(|run| format!(r"\x{:02x}-\x{:02x}", run[0], run[run.len() - 1]));
    format!("[{}]", ranges.collect::<String>())
}
