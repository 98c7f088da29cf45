//! Which rule wins an attempt, and why the others lose.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexgen_core::internal::{Edges, Guard, RuleId};

use super::Lexer;
use super::input::Input;
use crate::explain::report::clip;

#[derive(Clone, Copy)]
pub struct Match {
    pub rule: RuleId,
    pub end: usize,
}

impl Match {
    /// The longest match wins, and among equals the earliest rule.
    pub fn rank(&self) -> (usize, Reverse<RuleId>) {
        (self.end, Reverse(self.rule))
    }
}

/// What was seen in reading from one place until no rule was alive.
pub struct Attempt {
    start: usize,
    pub furthest: usize,
    alive_at_furthest: Vec<RuleId>,
    /// Each rule's longest match.
    matches: BTreeMap<RuleId, usize>,
    /// Each rule's longest match that its guard turned down.
    refused: BTreeMap<RuleId, usize>,
}

fn each(ends: &BTreeMap<RuleId, usize>) -> impl Iterator<Item = Match> {
    ends.iter().map(|(&rule, &end)| Match { rule, end })
}

impl Attempt {
    pub fn new(start: usize) -> Self {
        Attempt {
            start,
            furthest: start,
            alive_at_furthest: Vec::new(),
            matches: BTreeMap::new(),
            refused: BTreeMap::new(),
        }
    }

    pub fn note(&mut self, at: usize, matched: &[RuleId], refused: &[RuleId], alive: &[RuleId]) {
        self.matches.extend(matched.iter().map(|&rule| (rule, at)));
        self.refused.extend(refused.iter().map(|&rule| (rule, at)));
        (self.furthest, self.alive_at_furthest) = (at, alive.to_vec());
    }

    pub fn winner(&self) -> Option<Match> {
        each(&self.matches).max_by_key(Match::rank)
    }

    pub fn reasons(&self, lexer: &Lexer, input: &Input) -> Vec<String> {
        let grammar = &lexer.compiled.grammar;
        let text = |end| input.quote(self.start..end);
        let winner = self.winner();
        let mut reasons = Vec::new();
        for refused in each(&self.refused).filter(|refused| winner.is_none_or(|winner| refused.rank() > winner.rank()))
        {
            let guard =
                grammar.rules[refused.rule.index()].guard().map_or("", |id| guard_text(&grammar.guards[id.index()]));
            reasons.push(format!("{} fits {}, but {guard}.", lexer.name(refused.rule), text(refused.end)));
        }
        if self.furthest > winner.map_or(self.start, |winner| winner.end) {
            if !self.alive_at_furthest.is_empty() {
                let rules: Vec<&str> = self.alive_at_furthest.iter().map(|&rule| lexer.name(rule)).collect();
                let next = self.furthest..self.furthest + 1;
                let stop = if self.furthest == input.len() {
                    "the input ends".to_owned()
                } else {
                    format!("{} cannot follow", input.quote(next))
                };
                reasons.push(format!(
                    "{} got as far as {}, but {stop}.",
                    clip(rules.join(", "), 120),
                    text(self.furthest)
                ));
            }
            reasons
                .extend(winner.map(|winner| format!("The lexer falls back to the last match, {}.", text(winner.end))));
        }
        let Some(winner) = winner else { return reasons };
        let place = |rule: RuleId| format!("{} (line {})", lexer.name(rule), lexer.places[rule.index()].0);
        let (tied, shorter): (Vec<_>, Vec<_>) =
            each(&self.matches).filter(|other| other.rule != winner.rule).partition(|other| other.end == winner.end);
        let ground = match (tied.is_empty(), shorter.is_empty()) {
            (true, true) => "no other rule matches",
            (true, false) => "its match is the longest",
            (false, _) => "of the rules with the longest match, it is the earliest",
        };
        reasons.push(format!("{} wins with {}: {ground}.", place(winner.rule), text(winner.end)));
        reasons
            .extend(tied.iter().map(|other| format!("{} matches the same text, but comes later.", place(other.rule))));
        reasons.extend(shorter.iter().map(|other| format!("{} matches only {}.", place(other.rule), text(other.end))));
        reasons
    }
}

/// Why the guard turns a match down.
pub fn guard_text(guard: &Guard) -> &'static str {
    match guard {
        Guard::Edge(edges) if *edges == Edges::line_end() => "its `$` needs the line to end there",
        Guard::Edge(edges) if [false, true].map(Edges::word_boundary).contains(edges) => {
            "its `\\b` needs a word boundary there"
        }
        Guard::Edge(_) => "its last anchor does not hold there",
        Guard::Not(..) => "its `/ !` rules out the text that follows",
    }
}
