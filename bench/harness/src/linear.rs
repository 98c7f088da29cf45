//! Inputs on which a lexer that only falls back is quadratic, at one size and at ten times it.

use anyhow::Result;
use bench_common::{Contender, Grammar, Token};

use crate::corpus::Corpus;
use crate::logos::reference;
use crate::race::{Bench, Entry, seconds};
use crate::report::{EQUAL, Report, WRONG, duration};

/// A piece of text to repeat.
struct Case {
    name: &'static str,
    grammar: Grammar,
    unit: &'static str,
}

const CASES: [Case; 2] = [
    Case { name: "`qqq`", grammar: Grammar::Fallback, unit: "q" },
    Case { name: "`/* /* /* `", grammar: Grammar::C, unit: "/* " },
];

impl Case {
    /// The text and its tokens, which are the unit's over and over: logos would take too long.
    fn repeat(&self, times: usize) -> (Corpus, Vec<Vec<Token>>) {
        let unit = reference(self.grammar, self.unit);
        let tokens = (0..times).flat_map(|n| {
            let by = (n * self.unit.len()) as u32;
            unit.iter().map(move |t| Token { kind: t.kind, start: t.start + by, end: t.end + by })
        });
        (Corpus::new(self.name, self.grammar, self.unit.repeat(times)), vec![tokens.collect()])
    }

    /// The repeats that take a contender half a millisecond: enough to time, and few enough that
    /// ten times as many end soon even if it is quadratic.
    fn size_for(&self, contender: &Contender) -> Option<usize> {
        let mut times = 250;
        while times < 1_000_000 {
            let inputs = [self.unit.repeat(times)];
            let mut lexer = (contender.prepare)(self.grammar, &inputs)?;
            if (0..3).all(|_| seconds(|| lexer.lex(0)) > 0.5e-3) {
                break;
            }
            times *= 2;
        }
        Some(times)
    }
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let report = Report::begin(
        "Failed long matches: ten times the input takes 10 times as long if linear, 100 if quadratic",
        &[("input", 11), ("contender", 13), ("1x bytes", 8), ("1x", 8), ("10x", 8), ("growth", 6)],
    )?;
    for case in &CASES {
        for contender in bench.contenders {
            let family = contender.name.split(':').next().unwrap_or_default();
            let shown = ["lexgen", "scan", "safe", "stream", "logos", "re2c", "flex"].contains(&family);
            if !shown || !bench.options.wants_contender(&contender.name) {
                continue;
            }
            if let Some(times) = case.size_for(contender) {
                let head = [case.name.to_owned(), contender.name.clone(), (times * case.unit.len()).to_string()];
                report.row(head.into_iter().chain(cells(bench, contender, case, times)))?;
            }
        }
    }
    Ok(())
}

fn cells(bench: &mut Bench, contender: &Contender, case: &Case, times: usize) -> [String; 3] {
    let sizes = [case.repeat(times), case.repeat(10 * times)];
    let entries = sizes.each_ref().map(|(corpus, expected)| bench.enter(contender, corpus, expected));
    let [Entry::Ready(small), Entry::Ready(large)] = entries else {
        return [WRONG; 3].map(String::from);
    };
    if bench.options.check {
        return [EQUAL; 3].map(String::from);
    }
    let mut lexers = [small, large];
    let times = bench.race(2, bench.budget() / 8, |i| lexers[i].pass(1));
    [duration(times[0]), duration(times[1]), format!("{:.1}", times[1] / times[0])]
}
