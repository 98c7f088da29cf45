//! JSON against a lexer written by hand, which shows what generated code with the same item could reach.

use anyhow::Result;

use crate::corpus::prepared_with;
use crate::program::{LEXGEN, Numbers, Program, Side};
use crate::race::{Bench, Measure};
use crate::report::{ABSENT, Report};

pub const GRAMMAR: &str = "json_fields";
pub const MINIFIED: &str = "citm_minified.json";

/// Each consumer, after the name of its rows.
pub const CONSUMERS: [(&str, &str); 3] = [
    ("Yardstick, recursive", "json_recursive"),
    ("Yardstick, one token held", "json_held"),
    ("Yardstick, a loop", "collect"),
];

const CORPORA: [&str; 3] = ["citm_catalog.json", "canada.json", MINIFIED];

const CONTENDERS: [(&str, Side); 4] = [
    ("logos", Side::Logos),
    ("lexgen", LEXGEN),
    ("by hand", Side::ByHand(Numbers::FromStr)),
    ("with numbers.rs", Side::ByHand(Numbers::Fast)),
];

/// Those that run on this processor.
pub fn contenders() -> impl Iterator<Item = (&'static str, Side)> {
    CONTENDERS.into_iter().filter(|(_, side)| side.is_available())
}

fn under(consumer: &'static str) -> Vec<Program> {
    contenders().map(|(_, side)| Program { side, grammar: GRAMMAR, consumer }).collect()
}

/// A name, a consumer and a corpus.
fn rows(bench: &Bench) -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let rows = CONSUMERS.into_iter().flat_map(|(name, consumer)| CORPORA.map(|corpus| (name, consumer, corpus)));
    rows.filter(|(name, _, corpus)| bench.options.wants_row(name, corpus))
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    let preparers = rows(bench).filter_map(|(.., corpus)| prepared_with(corpus)).map(Program::reference);
    rows(bench).flat_map(|(_, consumer, _)| under(consumer)).chain(preparers).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let mut columns = vec![("consumer", 25), ("input", 18)];
    columns.extend(contenders().map(|(name, _)| (name, 0)));
    columns.push(("lexgen's share of the last", 0));
    let report = Report::begin("JSON against a lexer written by hand: times logos", &columns)?;
    let mut shares = Vec::new();
    for (name, consumer, corpus) in rows(bench) {
        let programs = under(consumer);
        let mut cells = vec![name.to_owned(), corpus.to_owned()];
        match bench.contest(Measure::Seconds, name, &programs, &bench.corpora.get(corpus)?)? {
            Ok(times) => {
                let share = if let [_, own, .., best] = times[..] { Some(best / own) } else { None };
                cells.extend(times.iter().map(|time| format!("{:.2}", times[0] / time)));
                cells.push(share.map_or(ABSENT.to_owned(), |share| format!("{share:.2}")));
                shares.extend(share);
            }
            Err(verdict) => cells.extend(programs.iter().map(|_| verdict.to_owned())),
        }
        report.row(cells)?;
    }
    if let Some(least) = shares.into_iter().reduce(f64::min) {
        report.summary("The least share", columns.len() - 1, [format!("{least:.2}")])?;
    }
    Ok(())
}
