//! Explains `--regex`: the expression, one construction or all, and the run on `--input`.

mod errors;
mod trace;

use std::process::ExitCode;

use lexgen_core::internal::{Source, compile_source};
use serde_json::json;

use super::budget::Budget;
use super::constructions::{self, Built, Construction, MINIMAL};
use super::expression::{Expression, ParseError};
use super::output::Page;
use super::report::{Body, Report, Section, Table, visible};
use super::{Args, Refusal, refusal, spec};
use crate::io::text::raw_string;
use errors::refuse;
use trace::walk;

/// The `--construction` that compares the others.
pub const ALL: &str = "all";

/// The constructions recurse over the tree, as their papers do, and a long literal is a deep tree.
const STACK_PER_NODE: usize = 4 << 10;
const BASE_STACK: usize = 8 << 20;

pub fn explain(source: &str, args: &Args) -> Result<ExitCode, Refusal> {
    let expression = match Expression::parse(source, args.max_states as usize) {
        Ok(expression) => expression,
        Err(ParseError::Anchor(_)) if args.construction == MINIMAL.name => {
            let spec = as_spec(source, args);
            let compiled = compile_source(&spec).map_err(|errors| Refusal::of(&spec, &errors))?;
            return spec::explain(&spec, compiled, args);
        }
        Err(error) => return Err(refuse(source, error, args)),
    };
    let thread = std::thread::Builder::new().stack_size(BASE_STACK + STACK_PER_NODE * expression.len());
    std::thread::scope(|scope| {
        let worker = thread.spawn_scoped(scope, move || report(source, &expression, args));
        let worker = worker.map_err(|error| refusal(format!("no room for so long a regex: {error}"), "shorten it"))?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn report(source: &str, expression: &Expression, args: &Args) -> Result<ExitCode, Refusal> {
    let (alphabet, input) = (&expression.alphabet, args.input_text()?);
    let mut working = vec![Section::lines("regex", "Expression", visible(source))];
    let mut findings = Vec::new();
    let chosen = constructions::ALL.iter().find(|one| one.name == args.construction);
    let construction = chosen.unwrap_or(&MINIMAL);
    let built = build(construction, expression, args)?;
    if chosen.is_some() {
        working.extend(syntax(expression));
        working.extend(built.working);
    } else {
        findings.push(compare(expression, input, args)?);
    }
    let walk = input.map(|input| walk(&built.automaton, alphabet, input)).transpose()?;
    let input_failed = walk.as_ref().is_some_and(|(_, accepted)| !accepted);
    findings.extend(walk.map(|(walk, _)| Section::new("trace", "Trace", Body::Walks(vec![walk]))));
    let title = construction.title.to_owned();
    let report = Report {
        subject: visible(source),
        alphabet,
        working,
        title,
        automaton: built.automaton,
        findings,
        input_failed,
    };
    args.print(&report, || Page::of_automaton(&report.automaton, alphabet))
}

fn build(construction: &Construction, expression: &Expression, args: &Args) -> Result<Built, Refusal> {
    (construction.build)(expression, &Budget::new(args.max_states as usize)).map_err(|_| {
        refusal(
            format!(
                "the `{}` automaton of this regex is too large for the limit of {} states",
                construction.name, args.max_states
            ),
            "raise the limit with --max-states, or try `thompson`, which grows only as the expression does",
        )
    })
}

fn syntax(expression: &Expression) -> [Section; 2] {
    let tree = if expression.is_small() {
        expression.tree().into_iter().map(|(_, line)| line).collect::<Vec<_>>().join("\n")
    } else {
        format!("({} nodes: too many to draw)", expression.len())
    };
    [Section::lines("tree", "Syntax tree", tree), Section::lines("postfix", "Postfix", expression.postfix())]
}

fn compare(expression: &Expression, input: Option<&str>, args: &Args) -> Result<Section, Refusal> {
    let mut table =
        Table::new(&["construction", "states", "transitions", "deterministic", "accepts input", "note", "source"], []);
    for construction in &constructions::ALL {
        let automaton = build(construction, expression, args).ok().map(|built| built.automaton);
        let automaton = automaton.as_ref();
        let run =
            automaton.zip(input).map(|(automaton, input)| walk(automaton, &expression.alphabet, input)).transpose()?;
        table.rows.push(vec![
            json!(construction.name),
            json!(automaton.map(|automaton| automaton.states.len())),
            json!(automaton.map(|automaton| automaton.transition_count())),
            json!(automaton.map(|automaton| automaton.is_deterministic())),
            if input.is_some() { json!(run.map(|(_, accepted)| accepted)) } else { json!("") },
            json!(if automaton.is_some() { "" } else { "over the size limit" }),
            json!(construction.source),
        ]);
    }
    Ok(Section::table("constructions", "Constructions", table.without_empty_columns()))
}

/// Anchors have a meaning only in a lexer, so a regex with one is explained as a lexer's one rule.
fn as_spec(regex: &str, args: &Args) -> Source {
    let header = format!("#[lexer(max_states = {})] enum Regex;", args.max_states);
    Source::new("--regex", format!("{header}\nMatch = {};", raw_string(regex)))
}
