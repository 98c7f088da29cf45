//! Whole specs: patterns, dressed with heads, anchors, contexts, modes and options.

use fastrand::Rng;

use super::pattern::Patterns;
use super::shapes::{self, Shape};
use super::{chance, pick};
use crate::alphabet::Unit;
use crate::model::{Anchor, Bom, Change, Context, Features, Field, Head, Matcher, Mode, Pattern, Rule, Spec, Variant};

/// The spec of this seed, which has no code. Half are like a programming language, and half are arbitrary.
pub fn spec(seed: u64) -> Spec {
    let rng = &mut Rng::with_seed(seed);
    let unit = if chance(rng, 25) { Unit::Byte } else { Unit::Char };
    let mut patterns = Patterns::new(rng, unit);
    let mut named = Vec::new();
    while chance(rng, 30) {
        named.push(patterns.any(rng));
        patterns.named += 1;
    }

    let realistic = chance(rng, 50);
    let mut shapes = if realistic { shapes::language(rng, unit) } else { Vec::new() };
    let arbitrary = if shapes.is_empty() { rng.usize(1..=7) } else { *pick(rng, &[0, 0, 0, 1, 2]) };
    for _ in 0..arbitrary {
        let shape = Shape { pattern: patterns.any(rng), trivia: chance(rng, 12) };
        shapes.insert(rng.usize(..=shapes.len()), shape);
    }

    // Many specs use no ornament at all, since a lexer that lacks one is generated differently.
    let mut rate = || *pick(rng, if realistic { &[0, 0, 0, 8] } else { &[0, 0, 15, 35] });
    let mut dresser = Dresser {
        unusual_heads: rate(),
        anchors: rate(),
        contexts: rate(),
        fields: rate(),
        modes: *pick(rng, &[1, 1, 1, 2, 2, 3, 4]),
        variants: Vec::new(),
        patterns,
    };
    let mut rules: Vec<Rule> = shapes.into_iter().map(|shape| dresser.rule(rng, shape)).collect();
    dresser.complete(rng, &mut rules);
    Spec {
        unit,
        ignore_case: chance(rng, 12),
        bom: chance(rng, 25).then(|| *pick(rng, &[Bom::Skip, Bom::Keep])),
        long_errors: chance(rng, 15),
        trivia: Vec::new(),
        line_ends: Vec::new(),
        columns: None,
        max_mode_depth: (dresser.modes > 1 && chance(rng, 25)).then(|| rng.usize(1..=3)),
        features: Features {
            safe: chance(rng, 30),
            no_std: chance(rng, 15),
            batch: chance(rng, 70),
            stream: chance(rng, 60),
            edit: chance(rng, 50),
        },
        state: None,
        named,
        rules,
    }
}

/// Turns patterns into rules. The rates are percentages.
struct Dresser {
    unusual_heads: u32,
    anchors: u32,
    contexts: u32,
    fields: u32,
    modes: usize,
    variants: Vec<Variant>,
    patterns: Patterns,
}

impl Dresser {
    fn rule(&mut self, rng: &mut Rng, shape: Shape) -> Rule {
        Rule {
            modes: self.membership(rng),
            head: if shape.trivia && chance(rng, 80) { Head::Skip } else { self.head(rng, self.unusual_heads) },
            matcher: Some(self.matcher(rng, shape.pattern)),
            is_otherwise: false,
            after: None,
            condition: None,
            change: self.change(rng, 15),
            action: None,
        }
    }

    /// Adds a way into and out of each mode, `eof` rules, and a token if there is none.
    fn complete(&mut self, rng: &mut Rng, rules: &mut Vec<Rule>) {
        for mode in (1..self.modes).map(Mode) {
            let (enter, leave) = match chance(rng, 70) {
                true => (Change::Push(mode), Change::Pop),
                false => (Change::Goto(mode), Change::Goto(Mode(0))),
            };
            for (home, change) in [(Mode(rng.usize(..mode.0)), enter), (mode, leave)] {
                let pattern = match chance(rng, 50) {
                    true => Pattern::text(*pick(rng, &["{", "}", "`", "${", "\"", "\n"])),
                    false => self.patterns.any(rng),
                };
                let rule =
                    Rule { modes: Some(vec![home]), change: Some(change), ..Rule::new(self.head(rng, 35), pattern) };
                rules.insert(rng.usize(..=rules.len().min(2)), rule);
            }
        }
        while chance(rng, if self.modes > 1 { 50 } else { 15 }) {
            let rule = Rule {
                modes: self.membership(rng),
                head: self.head(rng, 50),
                matcher: None,
                is_otherwise: false,
                after: None,
                condition: None,
                change: self.change(rng, 60),
                action: None,
            };
            rules.insert(rng.usize(..=rules.len()), rule);
        }
        if self.variants.is_empty() {
            rules.push(Rule::new(self.head(rng, 0), self.patterns.any(rng)));
        }
    }

    fn head(&mut self, rng: &mut Rng, unusual: u32) -> Head {
        if chance(rng, unusual) {
            return *pick(rng, &[Head::More, Head::More, Head::Error, Head::Skip]);
        }
        if !self.variants.is_empty() && chance(rng, 10) {
            return Head::Token(*pick(rng, &self.variants));
        }
        let field = if chance(rng, self.fields) { Field::Text } else { Field::None };
        let number = self.variants.len();
        self.variants.push(Variant { number, field });
        Head::Token(self.variants[number])
    }

    fn matcher(&self, rng: &mut Rng, pattern: Pattern) -> Matcher {
        use Anchor::*;
        let starts =
            [LineStart, LineStart, LineStart, InputStart, CrlfStart, CrlfEnd, Word, Word, NotWord, WordStart, WordEnd];
        let ends = [LineEnd, LineEnd, LineEnd, InputEnd, CrlfEnd, Word, Word, NotWord, WordStart, WordEnd];
        // A lazy regex seldom goes far unless something must follow.
        let ends_lazily = matches!(pattern, Pattern::Regex(_)) && pattern.is_lazy() && chance(rng, 30);
        Matcher {
            start: chance(rng, self.anchors).then(|| *pick(rng, &starts)),
            pattern,
            context: chance(rng, self.contexts).then(|| match chance(rng, 55) {
                true => Context::Follows(self.patterns.any(rng)),
                false => Context::Absent(self.patterns.bounded(rng)),
            }),
            end: (ends_lazily || chance(rng, self.anchors)).then(|| *pick(rng, &ends)),
            regex_anchors: ends_lazily || chance(rng, 30),
        }
    }

    fn membership(&self, rng: &mut Rng) -> Option<Vec<Mode>> {
        let mut modes: Vec<Mode> = (0..self.modes).map(Mode).collect();
        match rng.u32(..10) {
            _ if self.modes == 1 => {}
            0..3 => return None,
            3..6 => modes.truncate(1),
            _ => {
                rng.shuffle(&mut modes);
                modes.truncate(rng.usize(1..=2));
            }
        }
        Some(modes)
    }

    fn change(&self, rng: &mut Rng, percent: u32) -> Option<Change> {
        let mode = Mode(rng.usize(..self.modes));
        let change = *pick(rng, &[Change::Push(mode), Change::Pop, Change::Pop, Change::Goto(mode)]);
        chance(rng, if self.modes > 1 { percent } else { 1 }).then_some(change)
    }
}
