//! Finds the rules that win somewhere, but lose their plainest text to an earlier rule.

use super::examples::spell;
use super::hidden::hidden_rules;
use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::grammar::{Grammar, Outcome};
use crate::ir::id::{ClassId, RuleId, StateId};
use crate::ir::spec::{ExprKind, RulePattern, Spec};

/// What becomes of a rule's plainest text.
#[derive(Clone)]
enum Fate {
    Unseen,
    Kept,
    Lost { winner: RuleId, text: Vec<ClassId> },
}

/// Each note, with the lints that are allowed where it stands.
pub fn shadowed<'a>(spec: &Spec, grammar: &'a Grammar, automaton: &Automaton) -> Vec<(&'a [Lint], Diagnostic)> {
    let mut fates = vec![Fate::Unseen; grammar.rules.len()];
    let mut starts = automaton.subsets.dfa.starts.clone();
    starts.sort_unstable();
    starts.dedup();
    for start in starts {
        judge(spec, grammar, automaton, start, &mut fates);
    }
    let hidden = hidden_rules(grammar, automaton);
    let mut notes = Vec::new();
    for ((rule, fate), hidden) in grammar.rules.iter().zip(fates).zip(hidden) {
        let (Fate::Lost { winner, text }, None) = (fate, hidden) else { continue };
        let (winner, text) = (&grammar.rules[winner.index()], spell(grammar, automaton, &text));
        let message = format!("rule `{}` loses its plainest text: {text} goes to `{}`", rule.name, winner.name);
        let help = format!(
            "among matches of one length the earliest rule wins: move `{}` above `{}`, or narrow one of them",
            rule.name, winner.name
        );
        let note = Diagnostic::warning(Lint::ShadowedRule, &rule.place, message);
        notes.push((&rule.allowed[..], note.related(&winner.place, "this earlier rule matches it too").help(help)));
    }
    notes
}

/// A rule's plainest texts are its shortest. It keeps them if it wins one, from any start.
fn judge(spec: &Spec, grammar: &Grammar, automaton: &Automaton, start: StateId, fates: &mut [Fate]) {
    let (dfa, sets) = (&automaton.subsets.dfa, &automaton.subsets.sets);
    let paths = dfa.shortest_paths(start);
    let mut depth = vec![usize::MAX; dfa.state_count()];
    depth[start.index()] = 0;
    // By rule: the states where it matches, nearest first.
    let mut ends = vec![Vec::new(); fates.len()];
    for &state in &paths.order {
        let next = depth[state.index()] + 1;
        for target in dfa.transitions(state).iter().map(|transition| transition.target.index()) {
            depth[target] = depth[target].min(next);
        }
        automaton.glushkov.markers(&sets[state.index()]).for_each(|rule| ends[rule.index()].push(state));
    }
    for (index, own) in ends.iter().enumerate() {
        let id = RuleId::new(index);
        let Some(&nearest) = own.first().filter(|_| !matches!(fates[index], Fate::Kept)) else { continue };
        let matches_at =
            |state: &StateId| sets[state.index()].binary_search(&automaton.glushkov.rules[&id].marker).is_ok();
        // A narrower rule above a broader one is how a special case is written.
        let taker = |state: StateId| {
            let winner = *dfa.accepts[state.index()].last().filter(|&&winner| winner < id)?;
            (is_rival(grammar, winner, id) && !ends[winner.index()].iter().all(matches_at)).then_some(winner)
        };
        let lost = match caseless_word(spec, automaton, id) {
            Some(word) => {
                let end = word.iter().fold(start, |state, &class| dfa.step(state, class));
                taker(end).map(|winner| Fate::Lost { winner, text: word })
            }
            None => {
                let mut shortest = own.iter().take_while(|state| depth[state.index()] == depth[nearest.index()]);
                let winner = taker(nearest).filter(|_| shortest.all(|&state| taker(state).is_some()));
                winner.map(|winner| Fate::Lost { winner, text: paths.to(nearest) })
            }
        };
        fates[index] = lost.unwrap_or(Fate::Kept);
    }
}

/// Whether it matters that `earlier` takes a text from `later`.
fn is_rival(grammar: &Grammar, earlier: RuleId, later: RuleId) -> bool {
    let (earlier, later) = (&grammar.rules[earlier.index()], &grammar.rules[later.index()]);
    // An `error` rule is there to take what the others leave.
    earlier.proviso().is_none() && earlier.outcome != later.outcome && !matches!(later.outcome, Outcome::Error(_))
}

/// The plainest text of `nocase("word")` is the word as it was written.
fn caseless_word(spec: &Spec, automaton: &Automaton, rule: RuleId) -> Option<Vec<ClassId>> {
    let RulePattern::Text { head, context: None, .. } = &spec.rules[rule.index()].pattern else { return None };
    let mut expr = head;
    let word = loop {
        expr = match &*expr.kind {
            ExprKind::NoCase(inner) => inner,
            ExprKind::Sequence(parts) if parts.len() == 1 => &parts[0],
            ExprKind::Text(word) => break word,
            _ => return None,
        };
    };
    let class_of = |unit: u32| automaton.alphabet.class_of(unit);
    Some(match spec.header.options.bytes {
        true => word.bytes().map(u32::from).map(class_of).collect(),
        false => word.chars().map(u32::from).map(class_of).collect(),
    })
}
