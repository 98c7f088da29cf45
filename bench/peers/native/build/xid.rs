//! Spells the XID classes as patterns over UTF-8 bytes, since neither flex nor re2c knows them.

use std::collections::{BTreeMap, HashMap};

use regex_syntax::hir::{Class, HirKind};

/// Where a grammar wants `xid_start` and `xid_continue` defined.
pub const MARKER: &str = "/* XID */";

/// How a tool defines and uses a named pattern.
#[derive(Clone, Copy)]
pub struct Syntax {
    define: fn(&str, &str) -> String,
    refer: fn(&str) -> String,
}

pub const FLEX: Syntax =
    Syntax { define: |name, pattern| format!("{name} {pattern}\n"), refer: |name| format!("{{{name}}}") };

pub const RE2C: Syntax =
    Syntax { define: |name, pattern| format!("{name} = {pattern};\n"), refer: |name| format!(" {name} ") };

pub fn definitions(syntax: Syntax) -> String {
    let mut trie = Trie { syntax, names: HashMap::new(), text: String::new() };
    for name in ["xid_start", "xid_continue"] {
        let root = trie.node(&members(name), 0);
        trie.text += &(syntax.define)(name, &root);
    }
    trie.text
}

/// The characters that have a Unicode property, in order.
fn members(property: &str) -> Vec<String> {
    let hir = regex_syntax::parse(&format!(r"\p{{{property}}}")).expect("a known property");
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else {
        unreachable!("a property is a class");
    };
    class.iter().flat_map(|r| r.start()..=r.end()).map(String::from).collect()
}

/// A byte trie with a named pattern for each distinct node, as flex limits a definition's length.
struct Trie {
    syntax: Syntax,
    names: HashMap<String, String>,
    text: String,
}

impl Trie {
    /// The pattern for the rest of `members`, which share their first `depth` bytes.
    fn node(&mut self, members: &[String], depth: usize) -> String {
        if members[0].len() == depth {
            return String::new();
        }
        let mut bytes_before = BTreeMap::<String, String>::new();
        for group in members.chunk_by(|a, b| a.as_bytes()[depth] == b.as_bytes()[depth]) {
            let rest = self.node(group, depth + 1);
            *bytes_before.entry(rest).or_default() += &format!(r"\x{:02x}", group[0].as_bytes()[depth]);
        }
        let branches = bytes_before.iter().map(|(rest, bytes)| format!("[{bytes}]{rest}"));
        let pattern = branches.collect::<Vec<_>>().join("|");
        let fresh = format!("xid{}", self.names.len());
        let name = self.names.entry(pattern).or_insert_with_key(|pattern| {
            self.text += &(self.syntax.define)(&fresh, pattern);
            fresh
        });
        (self.syntax.refer)(name)
    }
}
