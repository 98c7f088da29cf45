//! `lexgen check`.

use crate::io::text::{count, one_line};
use crate::io::{self, Refusal};
use lexgen_core::internal::{Compiled, ModeId, shortest_unmatched};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen check sql.lexgen
  lexgen check sql.lexgen --deny-warnings
  lexgen check src/lexer.rs --enum Token")]
pub struct Args {
    /// The spec, a .lexgen file or a .rs file that calls `lexer!`
    spec: PathBuf,
    /// Which `lexer!` to use, if the Rust file has several
    #[arg(long = "enum", value_name = "NAME")]
    enum_name: Option<String>,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
}

pub fn run(args: &Args) -> Result<ExitCode, Refusal> {
    let (source, compiled) = io::load(&args.spec, args.enum_name.as_deref())?;
    let Compiled { grammar, automaton, warnings, .. } = &compiled;
    let mut lines = vec![
        format!(
            "{}: {}, {}, {}",
            source.name,
            count(grammar.rules.len(), "rule"),
            count(grammar.kinds.len(), "token kind"),
            count(warnings.len(), "warning")
        ),
        format!(
            "automaton: {}, {}, {} ({} before minimisation)",
            count(automaton.alphabet.class_count(), "character class"),
            count(automaton.glushkov.positions.len(), "position"),
            count(automaton.dfa.state_count() - 1, "state"),
            automaton.subsets.dfa.state_count() - 1,
        ),
    ];
    for (index, (mode, unmatched)) in grammar.modes.iter().zip(shortest_unmatched(&compiled)).enumerate() {
        let rules = grammar.rules.iter().filter(|rule| rule.modes.contains(&ModeId::new(index))).count();
        let coverage = unmatched.map_or("every input matches".to_owned(), |input| {
            format!("the shortest input that no rule matches is {input}")
        });
        lines.push(format!("mode {}: {}; {coverage}", mode.name, count(rules, "rule")));
    }
    for rule in automaton.contexts.unbounded.iter().map(|rule| &grammar.rules[rule.index()]) {
        let file = source.included_at(&rule.place).map(|file| format!(" of {}", file.name)).unwrap_or_default();
        let line = rule.place.first.start().line;
        lines.push(format!("note: rule `{}` (line {line}{file}) has trailing context of unbounded length, so time can be quadratic, not linear", rule.name));
    }
    io::print(String::from_iter(lines.iter().map(|line| one_line(line) + "\n")).as_bytes())?;
    Ok(ExitCode::from(u8::from(args.deny_warnings && !warnings.is_empty())))
}
