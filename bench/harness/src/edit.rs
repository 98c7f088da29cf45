//! One-character edits in sqlite3.c, against lexing all of it.

use anyhow::{Context, Result};
use bench_common::{Agreement, Grammar, Index, NewIndex, Token};

use crate::check::compare;
use crate::corpus::{Corpus, SQLITE};
use crate::logos::reference;
use crate::race::{Bench, seconds};
use crate::report::{EQUAL, Report, duration};

const PLACES: usize = 100;

pub fn run(bench: &Bench, corpora: &[Corpus], new_index: Option<NewIndex>) -> Result<()> {
    let sqlite = corpora.iter().find(|corpus| corpus.name == SQLITE);
    let (Some(corpus), Some(new_index)) = (sqlite, new_index) else {
        return Ok(());
    };
    let text = &corpus.inputs[0];
    // A stride that shares no factor with the count visits every place, far from the one before.
    let scattered: Vec<_> = (0..PLACES).map(|n| n * 37 % PLACES * (text.len() / PLACES)).collect();
    let nearby: Vec<_> = (0..PLACES).map(|n| text.len() / 2 + 7 * n).collect();
    check(text, new_index, &scattered[..8])?;
    let mut index = new_index(text);
    let samples = [("anywhere", scattered), ("near the last", nearby)]
        .map(|(name, places)| (name, insert_and_delete(&mut *index, text, &places)));
    agree(text, &reference(Grammar::C, text), &*index).context("after undoing every edit")?;
    if bench.options.check {
        let report = Report::begin("Edits in sqlite3.c", &[("corpus", 9), ("edit", 5)])?;
        return Ok(report.row([SQLITE, EQUAL].map(String::from))?);
    }

    // The baseline is the quicker way to lex it all: a new index, or the iterator filling a `Vec`.
    let mut iterator = bench.contender("lexgen").and_then(|c| (c.prepare)(Grammar::C, &corpus.inputs));
    let jobs = 1 + usize::from(iterator.is_some());
    let full = bench.race(jobs, bench.budget() / 2, |job| match (job, &mut iterator) {
        (1, Some(lexer)) => lexer.pass(1),
        _ => index = new_index(text),
    });
    let full = full.into_iter().fold(f64::INFINITY, f64::min);

    let report = Report::begin(
        &format!("A one-character edit in sqlite3.c: time (times quicker than a full pass, {})", duration(full)),
        &[("place", 13), ("median", 16), ("mean", 16), ("worst", 16)],
    )?;
    for (name, mut times) in samples {
        times.sort_by(f64::total_cmp);
        let mean = times.iter().sum::<f64>() / times.len() as f64;
        let cells = [times[times.len() / 2], mean, times[times.len() - 1]]
            .map(|time| format!("{} ({:.0})", duration(time), full / time));
        report.row([name.to_owned()].into_iter().chain(cells))?;
    }
    Ok(())
}

/// Types a letter at each place and takes it out again. Changing the text itself is not timed.
fn insert_and_delete(index: &mut dyn Index, text: &str, places: &[usize]) -> Vec<f64> {
    let mut times = Vec::new();
    let mut edited = text.to_owned();
    for &place in places {
        let at = boundary(text, place);
        edited.insert(at, 'x');
        times.push(seconds(|| index.edit(&edited, at..at)));
        edited.remove(at);
        times.push(seconds(|| index.edit(&edited, at..at + 1)));
    }
    times
}

/// After each insertion, the index must equal a new one.
fn check(text: &str, new_index: NewIndex, places: &[usize]) -> Result<()> {
    let mut index = new_index(text);
    let mut edited = text.to_owned();
    for &place in places {
        let at = boundary(&edited, place);
        edited.insert(at, 'x');
        index.edit(&edited, at..at);
        agree(&edited, &new_index(&edited).tokens(), &*index).with_context(|| format!("after an edit at {at}"))?;
    }
    Ok(())
}

fn agree(text: &str, expected: &[Token], index: &dyn Index) -> Result<()> {
    compare(text, expected, &index.tokens(), Agreement::KindsAndSpans)
}

fn boundary(text: &str, near: usize) -> usize {
    (0..=near).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
