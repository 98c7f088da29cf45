//! `--format text`: headings and aligned tables.

use unicode_width::UnicodeWidthStr;

use super::heading;
use super::transition_table::transition_table;
use crate::explain::automaton::{Alphabet, Automaton};
use crate::explain::report::{Body, Report, Section, Table, Walk, cell_text};
use crate::io::text::{many_lines, one_line};

/// A wider cell pushes the rest of its own row aside, and leaves the other rows alone.
const MAX_COLUMN_WIDTH: usize = 64;

pub fn render(report: &Report) -> String {
    let section = |section: &Section| match &section.body {
        Body::Lines(text) => block(&section.title, text),
        Body::Table(table) => block(&section.title, &aligned(table)),
        Body::Automaton(automaton) => automaton_block(&section.title, automaton, report.alphabet),
        Body::Walks(walks) => block(&section.title, &walks.iter().map(walk_block).collect::<Vec<_>>().join("\n")),
    };
    let mut blocks: Vec<String> = report.working.iter().map(section).collect();
    blocks.push(automaton_block(&report.title, &report.automaton, report.alphabet));
    blocks.extend(report.findings.iter().map(section));
    many_lines(&blocks.join("\n"))
}

fn automaton_block(title: &str, automaton: &Automaton, alphabet: &Alphabet) -> String {
    block(&heading(title, automaton), &aligned(&transition_table(automaton, alphabet)))
}

fn walk_block(walk: &Walk) -> String {
    let steps = if walk.steps.rows.is_empty() { String::new() } else { aligned(&walk.steps) };
    block(&walk.heading, &(steps + &walk.why.join("\n")))
}

fn block(title: &str, body: &str) -> String {
    let mut text = format!("{title}\n");
    for line in body.lines() {
        text.push_str(format!("  {line}").trim_end());
        text.push('\n');
    }
    text
}

fn aligned(table: &Table) -> String {
    if table.rows.is_empty() {
        return "none\n".to_owned();
    }
    let mut rows = vec![Vec::from_iter(table.columns.iter().map(|column| one_line(column)))];
    rows.extend(table.rows.iter().map(|row| row.iter().map(|cell| one_line(&cell_text(cell))).collect()));
    let mut widths = vec![0; table.columns.len()];
    for row in &rows {
        // The last cell needs no padding, and is often the longest by far.
        for (width, cell) in widths.iter_mut().zip(row).take(row.len().saturating_sub(1)) {
            *width = cell.width().min(MAX_COLUMN_WIDTH).max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        for (cell, &width) in row.iter().zip(&widths) {
            text.push_str(cell);
            text.push_str(&" ".repeat(2 + if width == 0 { 0 } else { width.saturating_sub(cell.width()) }));
        }
        text.push('\n');
    }
    text
}
