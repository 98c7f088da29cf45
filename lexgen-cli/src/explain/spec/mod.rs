//! Explains a spec: the generator's stages for its rules, and the walk over `--input`.

mod absent;
mod input;
mod page;
mod patterns;
mod selection;
mod trace;
mod verdict;

use std::collections::BTreeMap;
use std::process::ExitCode;

use lexgen_core::internal::{
    self as core, Compiled, ModeId, PositionId, Rule, RuleId, Side, Source, StateId, start_index,
};
use serde_json::json;

use super::automaton::{Alphabet, Automaton, ClassLabeller};
use super::constructions::MINIMAL;
use super::report::{Body, Report, Section, Table, clip, visible};
use super::stages::Stages;
use super::{Args, Refusal};
use patterns::Writer;

/// A compiled spec, cut down to the rules asked for, with what is needed to speak of it.
struct Lexer {
    compiled: Compiled,
    alphabet: Alphabet,
    /// By rule. Unique, unlike the rules' own.
    names: Vec<String>,
    /// By rule: its line in the spec, and its text.
    places: Vec<(usize, String)>,
    first_mode: ModeId,
    /// The rules that `--off` has taken out of their modes, with those modes.
    off: BTreeMap<RuleId, Vec<ModeId>>,
    /// If there are any, the automaton that still has them.
    before_off: Option<core::Automaton>,
}

pub fn explain(source: &Source, compiled: Compiled, args: &Args) -> Result<ExitCode, Refusal> {
    let lexer = Lexer::new(source, compiled, args)?;
    if !lexer.compiled.grammar.options().bytes {
        args.input_text()?;
    }
    let modes: Vec<ModeId> = if args.mode.is_some() { vec![lexer.first_mode] } else { lexer.modes().collect() };
    let stages = lexer.stages(&modes);
    let mut working = lexer.syntax(&stages.rules);
    working.extend(stages.sections());
    let trace = args.input_bytes().map(|input| trace::trace(&lexer, input)).transpose()?;
    let report = Report {
        subject: visible(&source.name),
        alphabet: &lexer.alphabet,
        working,
        title: MINIMAL.title.to_owned(),
        automaton: lexer.minimal(&modes),
        input_failed: trace.as_ref().is_some_and(|trace| trace.has_errors),
        findings: trace.map(|trace| Section::new("trace", "Trace", Body::Walks(trace.walks))).into_iter().collect(),
    };
    args.print(&report, || page::page(&lexer, &modes))
}

impl Lexer {
    fn new(source: &Source, mut compiled: Compiled, args: &Args) -> Result<Self, Refusal> {
        let mut names = selection::unique_names(&compiled.grammar);
        let build = |grammar: &_| core::Automaton::new(grammar).map_err(|errors| Refusal::of(source, &errors));
        if !args.rules.is_empty() {
            selection::keep_rules(&mut compiled.grammar, &mut names, &args.rules)?;
            compiled.automaton = build(&compiled.grammar)?;
        }
        let first_mode = selection::first_mode(&compiled.grammar, args)?;
        let removed = (0..).map(RuleId).zip(&mut compiled.grammar.rules).filter(|(_, rule)| args.off.removes(rule));
        let off = BTreeMap::from_iter(removed.map(|(id, rule)| (id, std::mem::take(&mut rule.modes))));
        let after_off = (!off.is_empty()).then(|| build(&compiled.grammar)).transpose()?;
        let before_off = after_off.map(|automaton| std::mem::replace(&mut compiled.automaton, automaton));
        let grammar = &compiled.grammar;
        // The generator keeps ranges of classes, but these tables have a cell for each.
        let (states, classes) = (compiled.automaton.subsets.dfa.state_count() - 1, compiled.automaton.dfa.class_count);
        if states.saturating_mul(classes) > core::Budget::work(&grammar.options().limits) {
            return Err(super::refusal(
                format!("a table of {states} states by {classes} classes is too large to show"),
                "choose a few rules with --rule",
            ));
        }
        let places = grammar.rules.iter().map(|rule| {
            let line = rule.place.first.start().line;
            let text = source.quote(&rule.place).lines().map(str::trim).collect::<Vec<_>>().join(" ");
            (line, clip(visible(&text), 200))
        });
        let text = source.included().iter().fold(source.text.clone(), |text, file| text + &file.text);
        let labeller = ClassLabeller::new(&text, grammar.options().bytes);
        let alphabet = Alphabet::new(compiled.automaton.alphabet.clone(), &grammar.sets, labeller);
        Ok(Lexer { places: places.collect(), compiled, alphabet, names, first_mode, off, before_off })
    }

    fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.compiled.grammar.modes.len()).map(ModeId::new)
    }

    fn mode_name(&self, mode: ModeId) -> String {
        self.compiled.grammar.modes[mode.index()].name.to_string()
    }

    fn name(&self, rule: RuleId) -> &str {
        &self.names[rule.index()]
    }

    fn rules_in(&self, modes: &[ModeId]) -> Vec<RuleId> {
        let rules = (0..).map(RuleId).zip(&self.compiled.grammar.rules);
        rules.filter(|(_, rule)| rule.modes.iter().any(|mode| modes.contains(mode))).map(|(id, _)| id).collect()
    }

    /// The first rule in a row of starts that passes `test`.
    fn first_in(&self, row: ModeId, test: fn(&Rule) -> bool) -> Option<RuleId> {
        let grammar = &self.compiled.grammar;
        grammar.rules.iter().position(|rule| test(rule) && grammar.rows_of(rule).any(|own| own == row)).map(RuleId::new)
    }

    fn stages(&self, modes: &[ModeId]) -> Stages<'_> {
        let Compiled { grammar, automaton, .. } = &self.compiled;
        let mut starts = Vec::new();
        for &mode in modes {
            let mut seen = Vec::new();
            for (row, previous) in grammar.rows(mode).zip(&grammar.previous.examples) {
                let states = automaton.subsets.dfa.starts_of(row);
                let after = previous.map(|kind| format!(" after {}", grammar.kinds[kind.index()].name));
                let name = self.mode_name(mode) + &after.unwrap_or_default();
                for (before, mark) in Side::BEFORE.into_iter().zip(["", "^", r"\A ", r"\r ", r"\w ", "é "]) {
                    if !seen.contains(&states[before as usize]) {
                        seen.push(states[before as usize]);
                        starts.push((start_index(row, before), format!("{mark}{name}")));
                    }
                }
            }
        }
        Stages {
            alphabet: &self.alphabet,
            glushkov: &automaton.glushkov,
            subsets: &automaton.subsets,
            minimal: &automaton.dfa,
            starts,
            rules: self.rules_in(modes),
            names: &self.names,
        }
    }

    fn minimal(&self, modes: &[ModeId]) -> Automaton {
        self.stages(modes).minimal_view(&self.compiled.automaton.dfa, example_label)
    }

    /// The rules that have matched in a subset, and those that can read on.
    fn matched_and_alive(&self, subset: StateId) -> (Vec<RuleId>, Vec<RuleId>) {
        let automaton = &self.compiled.automaton;
        let set = &automaton.subsets.sets[subset.index()];
        let positions = set.iter().map(|position| &automaton.glushkov.positions[position.index()]);
        let mut alive: Vec<RuleId> =
            positions.filter(|position| position.classes.is_some()).map(|position| position.rule).collect();
        alive.dedup();
        (automaton.glushkov.markers(set).collect(), alive)
    }

    /// The rules as written, then as the generator lowered them.
    fn syntax(&self, rules: &[RuleId]) -> Vec<Section> {
        let Compiled { grammar, automaton, .. } = &self.compiled;
        let writer = Writer { alphabet: &self.alphabet, limits: &grammar.options().limits };
        let mut written = Table::new(&["rule", "line", "modes", "text"], []);
        let mut postfix = Table::new(&["rule", "postfix"], []);
        let mut marked = Table::new(&["rule", "marked"], []);
        let mut trees = Vec::new();
        for &id in rules {
            let (rule, name, (line, text)) = (&grammar.rules[id.index()], self.name(id), &self.places[id.index()]);
            let modes: Vec<String> = rule.modes.iter().map(|&mode| self.mode_name(mode)).collect();
            written.rows.push(vec![json!(name), json!(line), json!(modes), json!(text)]);
            let Some(matcher) = &rule.matcher else { continue };
            let first = automaton.glushkov.positions.partition_point(|position| position.rule < id);
            let marker: PositionId = automaton.glushkov.rules[&id].marker;
            trees.push(format!("{name}\n  {}", writer.tree(matcher).replace('\n', "\n  ")));
            postfix.rows.push(vec![json!(name), json!(writer.postfix(matcher))]);
            marked.rows.push(vec![json!(name), json!(writer.marked(matcher, first + 1, marker.index() + 1))]);
        }
        vec![
            Section::table("rules", "Rules", written),
            Section::lines("tree", "Syntax trees", trees.join("\n")),
            Section::table("postfix", "Postfix", postfix),
            Section::table("marked", "Marked expressions", marked),
        ]
    }
}

/// A state of a lexer is best known by a text that leads to it.
fn example_label(word: &str) -> String {
    if word.is_empty() { String::new() } else { format!("‹{word}›") }
}
