//! One-character edits in sqlite3.c, against lexing all of it.

use anyhow::{Context, Result};

use crate::interface::Index;
use crate::program::{LEXGEN, Program, Side};
use crate::race::{Bench, seconds};
use crate::report::{Report, duration};
use crate::runner::{self, Runner, compare_tokens, reference};

pub const PROGRAM: Program = Program { side: Side::Lexgen(Some("edit")), grammar: "c", consumer: "editing" };
const ROPE: Program = Program { consumer: "editing_rope", ..PROGRAM };
const ITERATOR: Program = Program { side: LEXGEN, grammar: "c", consumer: "plain" };
const CORPUS: &str = "sqlite3.c";
const PLACES: usize = 100;

pub fn programs(bench: &Bench) -> Vec<Program> {
    if bench.options.wants_row("", CORPUS) {
        vec![PROGRAM, ROPE, ITERATOR, Program::reference("c")]
    } else {
        Vec::new()
    }
}

pub fn run(bench: &Bench) -> Result<()> {
    let (inputs, new_index) = (bench.corpora.get(CORPUS)?, runner::new_index(PROGRAM)?);
    let text = &inputs[0];
    // A stride that shares no factor with the count visits every place, far from the one before.
    let scattered: Vec<_> = (0..PLACES).map(|n| n * 37 % PLACES * (text.len() / PLACES)).collect();
    let nearby: Vec<_> = (0..PLACES).map(|n| text.len() / 2 + 7 * n).collect();
    let (mut samples, mut checked) = (Vec::new(), Ok(()));
    for (holder, new_index) in [("String", new_index), ("ropey", runner::new_index(ROPE)?)] {
        checked = checked.and_then(|()| check(text, &mut *new_index(text), &scattered[..4]).context(holder));
        let mut index = new_index(text);
        for (name, places) in [("anywhere", &scattered), ("near the last", &nearby)] {
            samples.push(([holder, name], insert_and_delete(&mut *index, text, places)));
        }
        checked = checked.and_then(|()| agree(text, &*index).context("after undoing every edit").context(holder));
    }
    if let Err(verdict) = bench.verdict("edits", checked) {
        let report = Report::begin("Edits", &[("corpus", 9), ("edit", 5)])?;
        return Ok(report.row([CORPUS, verdict].map(String::from))?);
    }

    // The baseline is the quicker way to lex it all: a new index, or the iterator filling a `Vec`.
    let (mut iterator, mut index) = (Runner::new(ITERATOR, &inputs)?, new_index(text));
    let full = bench.race(2, 2, |job| if job == 0 { iterator.pass() } else { index = new_index(text) });
    let full = full.into_iter().fold(f64::INFINITY, f64::min);

    let report = Report::begin(
        &format!("A one-character edit in sqlite3.c: time (times quicker than a full pass, {})", duration(full)),
        &[("text", 6), ("place", 13), ("median", 16), ("mean", 16), ("worst", 16)],
    )?;
    for (names, mut times) in samples {
        times.sort_by(f64::total_cmp);
        let mean = times.iter().sum::<f64>() / times.len() as f64;
        let cells = [times[times.len() / 2], mean, times[times.len() - 1]]
            .map(|time| format!("{} ({:.0})", duration(time), full / time));
        report.row(names.map(String::from).into_iter().chain(cells))?;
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
        index.change_text(&edited, at..at);
        times.push(seconds(|| index.edit(&edited, at..at)));
        edited.remove(at);
        index.change_text(&edited, at..at + 1);
        times.push(seconds(|| index.edit(&edited, at..at + 1)));
    }
    times
}

/// After each insertion, the index must hold the tokens of the new text.
fn check(text: &str, index: &mut dyn Index, places: &[usize]) -> Result<()> {
    let mut edited = text.to_owned();
    for &place in places {
        let at = boundary(&edited, place);
        edited.insert(at, 'x');
        index.change_text(&edited, at..at);
        index.edit(&edited, at..at);
        agree(&edited, index).with_context(|| format!("after an edit at {at}"))?;
    }
    Ok(())
}

fn agree(text: &str, index: &dyn Index) -> Result<()> {
    compare_tokens(text, &reference("c", text)?, &index.tokens())
}

fn boundary(text: &str, near: usize) -> usize {
    (0..=near).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
