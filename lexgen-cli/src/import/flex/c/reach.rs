//! What some C may do, itself or through the file's macros and functions.

use std::collections::BTreeSet;

use super::interface::{self, is_semantic_value};
use super::positions::{is_position, mentions_position};
use super::program::Program;
use super::statements::is_jump;
use super::tokens::{Token, texts};
use super::words::words;

const ASSIGNMENTS: [&str; 7] = ["=", "+=", "-=", "|=", "&=", "++", "--"];

/// Parts of the names of functions that keep or convert the text that they are given.
const KEEPERS: [&str; 16] = [
    "dup", "cpy", "copy", "cat", "append", "add", "push", "put", "string", "insert", "write", "print", "save", "ato",
    "strto", "scanf",
];

const PRINTERS: [&str; 8] = ["printf", "fprintf", "puts", "fputs", "fwrite", "cout", "cerr", "clog"];

#[derive(Default)]
pub struct Reach<'t> {
    /// The words of flex's interface that it uses.
    pub interface: BTreeSet<&'t str>,
    /// It may leave the action, or the program.
    pub leaves: bool,
    pub changes_text: bool,
    pub reports_error: bool,
    /// It may set the token's value, or keep the text for one.
    pub makes_value: bool,
    pub prints: bool,
    /// The variables and members that it assigns to.
    pub writes: BTreeSet<&'t str>,
}

impl<'t> Reach<'t> {
    pub fn of(code: &[Token<'t>], program: &Program<'t>) -> Self {
        let mut reach = Reach::default();
        let mut seen = BTreeSet::new();
        let mut pending = vec![(code, false)];
        while let Some((code, is_in_function)) = pending.pop() {
            reach.add(code, is_in_function, program);
            for name in code.iter().filter_map(Token::word).filter(|&name| seen.insert((name, is_in_function))) {
                let definitions = program.definitions(name).iter();
                pending.extend(definitions.map(|found| (&found.body[..], is_in_function || !found.is_macro)));
            }
        }
        reach
    }

    fn add(&mut self, code: &[Token<'t>], is_in_function: bool, program: &Program<'t>) {
        let has = |words: &[&str]| code.iter().any(|token| words.contains(&token.as_str()));
        let is_loop = code.first().is_some_and(|first| first.is("for") || first.is("while") || first.is("do"));
        let leaves = has(&["return", "goto"]) || (!is_loop && code.iter().any(is_jump));
        // A function's `ECHO` is reported at the function.
        let used = interface::words(code).map(|(word, _)| word);
        self.interface.extend(used.filter(|&word| !(is_in_function && word == "ECHO")));
        self.leaves |= (leaves && !is_in_function) || has(&["throw", "exit", "abort", "longjmp"]);
        self.reports_error |= code.iter().filter_map(Token::word).any(is_error_name);

        let counts_positions = code.iter().filter_map(Token::word).any(is_position);
        for statement in code.split(|token| [";", "{", "}"].contains(&token.as_str())) {
            let words = texts(statement);
            let written: Vec<&str> = targets(&words).collect();
            self.changes_text |= written.iter().any(|&name| name == "yytext" || name == "yyleng");
            self.writes.extend(written);
            let prints = words.iter().any(|word| PRINTERS.contains(word));
            self.prints |= prints;
            let expanded = || texts(&program.macros.expand_all(statement, |_| false));
            self.makes_value |= (words.iter().any(|word| is_semantic_value(word)) && !stores_position(&expanded()))
                || (!prints && keeps_text(&words, counts_positions));
        }
    }
}

pub fn is_error_name(name: &str) -> bool {
    words(name).iter().any(|word| {
        ["error", "warn", "fatal"].iter().any(|part| word.contains(part))
            || ["err", "errx", "die", "fail", "panic", "unreachable", "invalid", "illegal", "bad"].contains(&&word[..])
    })
}

/// The name that each assignment in a statement changes.
fn targets<'a, 't>(statement: &'a [&'t str]) -> impl Iterator<Item = &'t str> + 'a {
    let is_name = |text: &&str| text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    let operators = statement.iter().enumerate().filter(|(_, text)| ASSIGNMENTS.contains(text));
    operators.filter_map(move |(at, _)| match &statement[..at] {
        [before @ .., "]"] => before[..before.iter().rposition(|&text| text == "[")?].last().copied(),
        [.., name] if is_name(name) => Some(*name),
        [.., name, ")"] if is_name(name) && !["++", "--"].contains(&statement[at]) => Some(*name),
        // After `++` or `--`, the last name of the path.
        _ => statement[at + 1..].iter().take_while(|text| is_name(text) || [".", "->"].contains(text)).last().copied(),
    })
}

/// Whether a statement about `yylval` is one that puts the token's position there.
fn stores_position(statement: &[&str]) -> bool {
    statement.contains(&"=") && !statement.contains(&"yytext") && statement.iter().any(|name| mentions_position(name))
}

/// Where positions are counted, a pointer to the text is there to walk over it.
fn keeps_text(statement: &[&str], counts_positions: bool) -> bool {
    let is_keeper = |name: &&str| KEEPERS.iter().any(|part| name.to_lowercase().replace("location", "").contains(part));
    let is_assigned =
        statement.split(|text| ["=", "+=", "<<"].contains(text)).skip(1).any(|value| value.contains(&"yytext"));
    let mut names = statement.iter().filter(|text| !text.starts_with('"'));
    statement.contains(&"yytext") && (names.any(is_keeper) || (is_assigned && !counts_positions))
}
