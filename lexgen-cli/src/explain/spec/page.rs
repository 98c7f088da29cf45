//! What the page needs of a lexer: tables for its script to walk, and pictures to choose from.

use lexgen_core::internal::{
    Bom, ClassId, Compiled, DEAD, Dfa, Edges, Guard, ModeChange, ModeId, Outcome, Rule, RuleId, Side, Split, StateId,
    TRIVIA,
};
use serde_json::{Value, json};

use super::verdict::guard_text;
use super::{Lexer, example_label};
use crate::explain::output::{Page, Picture};

/// Each needs an automaton of its own and a layout.
const MAX_RULE_PICTURES: usize = 250;

pub fn page(lexer: &Lexer, modes: &[ModeId]) -> Page {
    let Compiled { grammar, automaton, .. } = &lexer.compiled;
    let all: Vec<ModeId> = lexer.modes().collect();
    let minimal = lexer.stages(&all).counterparts(&automaton.dfa);
    let symbols = |dfa: &Dfa, state| {
        let mut row = vec![DEAD.0; lexer.alphabet.len()];
        for (class, to) in (0..).map(ClassId).zip(dfa.row(state)) {
            row[lexer.alphabet.symbol(class).0] = to.0;
        }
        row
    };
    let indexes = |rules: Vec<RuleId>| rules.into_iter().map(|rule| rule.0).collect::<Vec<_>>();
    // The subsets know which rules are alive, which minimisation forgets.
    let states = (0..automaton.subsets.sets.len()).map(StateId::new).map(|subset| {
        let (matched, alive) = lexer.matched_and_alive(subset);
        json!({
            "name": minimal.get(&subset).map(|state| state.0.to_string()),
            "matched": indexes(matched),
            "alive": indexes(alive),
            "next": symbols(&automaton.subsets.dfa, subset),
        })
    });
    let contexts = &automaton.contexts.dfa;
    let contexts = (0..contexts.state_count()).map(StateId::new).map(
        |state| json!({ "accepting": !contexts.accepts[state.index()].is_empty(), "next": symbols(contexts, state) }),
    );
    let mode = |&mode: &ModeId| {
        let row = |row| {
            let first = |test| lexer.first_in(row, test).map(|rule| rule.0);
            let starts = automaton.subsets.dfa.starts_of(row).map(|start| start.0);
            json!({ "starts": starts, "eof": first(Rule::is_eof), "otherwise": first(|rule| rule.is_otherwise) })
        };
        json!({ "name": lexer.mode_name(mode), "rows": grammar.rows(mode).map(row).collect::<Value>() })
    };
    let mut sides = vec![0; lexer.alphabet.len()];
    for class in (0..automaton.alphabet.class_count()).map(ClassId::new) {
        // The script knows a line's end by its code.
        let side = automaton.alphabet.side(class);
        sides[lexer.alphabet.symbol(class).0] = if side.is_word(true) { side } else { Side::Other } as u8;
    }
    let machine = json!({
        "kind": "lexer",
        "bytes": grammar.options().bytes,
        "heedsMark": grammar.options().heeds_bom(),
        "skipsMark": grammar.options().bom == Bom::Skip,
        "longErrors": grammar.options().long_errors,
        "maxDepth": grammar.options().max_mode_depth(),
        "sides": sides,
        "firstMode": lexer.first_mode.0,
        "modes": all.iter().map(mode).collect::<Value>(),
        "rules": (0..).map(RuleId).zip(&grammar.rules).map(|(id, rule)| rule_data(lexer, id, rule)).collect::<Value>(),
        "states": states.collect::<Value>(),
        "contexts": contexts.collect::<Value>(),
    });
    Page { machine, pictures: pictures(lexer, modes) }
}

fn rule_data(lexer: &Lexer, id: RuleId, rule: &Rule) -> Value {
    let Compiled { grammar, automaton, .. } = &lexer.compiled;
    let edge = |edges: &Edges| Side::BEFORE.map(|before| edges.row(before));
    let guard = rule.guard().map(|guard| {
        let text = guard_text(&grammar.guards[guard.index()]);
        match &grammar.guards[guard.index()] {
            Guard::Edge(only) => json!({ "text": text, "edge": edge(only) }),
            Guard::Not(_, last) => {
                let start = automaton.contexts.guard_starts[guard.index()].map(|start| start.0);
                json!({ "text": text, "not": start, "edge": edge(last) })
            }
        }
    });
    let (outcome, message) = match &rule.outcome {
        Outcome::Token(_) => ("token", None),
        Outcome::Skip => ("skip", None),
        Outcome::More => ("more", None),
        Outcome::Error(message) => ("error", Some(message)),
    };
    // The row of each mode that follows its token. Nothing if that leaves the previous token as it was.
    let next_row = match rule.outcome {
        Outcome::Token(kind) => Some(grammar.previous.classes[kind.index()]).filter(|&class| class != TRIVIA),
        _ => None,
    };
    let off_rows = (0..grammar.previous.examples.len()).filter(|class| rule.after >> class & 1 == 0);
    json!({
        "nextRow": next_row,
        "offRows": off_rows.collect::<Value>(),
        "name": lexer.name(id),
        "kind": rule.name,
        "line": lexer.places[id.index()].0,
        "outcome": outcome,
        "message": message,
        "guard": guard,
        "split": automaton.contexts.splits[id.index()].map(|split| match split {
            Split::Head(length) => json!({ "headLength": length }),
            Split::Context(length) => json!({ "contextLength": length }),
            Split::Search { head, context } => json!({ "head": head.0, "context": context.0 }),
        }),
        "change": rule.change.map(|change| match change {
            ModeChange::Push(mode) => json!({ "push": mode.0 }),
            ModeChange::Goto(mode) => json!({ "goto": mode.0 }),
            ModeChange::Pop => json!({ "pop": true }),
        }),
    })
}

/// The whole lexer, each mode, and each rule by itself.
fn pictures(lexer: &Lexer, modes: &[ModeId]) -> Vec<Picture> {
    let Compiled { grammar, automaton, .. } = &lexer.compiled;
    let mut pictures = Vec::new();
    if modes.len() > 1 {
        pictures.push(Picture::new("All modes".to_owned(), lexer.minimal(modes)));
    }
    for &mode in modes {
        let picture = Picture::new(format!("Mode {}", lexer.mode_name(mode)), lexer.minimal(&[mode]));
        pictures.push(Picture { mode: Some(mode.index()), ..picture });
    }
    let stages = lexer.stages(modes);
    let drawable = stages.rules.iter().filter(|rule| grammar.rules[rule.index()].matcher.is_some());
    for &rule in drawable.take(MAX_RULE_PICTURES) {
        let Some(alone) = automaton.restricted(grammar, &|other| other == rule) else { continue };
        let renaming =
            stages.counterparts(&alone).into_iter().map(|(subset, state)| (subset.index(), state.0.to_string()));
        let picture =
            Picture::new(format!("Rule {} by itself", lexer.name(rule)), stages.minimal_view(&alone, example_label));
        pictures.push(Picture { rule: Some(rule.index()), renaming: renaming.collect(), ..picture });
    }
    pictures
}
