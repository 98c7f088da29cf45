//! Draws the iterator and scan tables as one SVG: a panel of bars for each corpus.

use std::fmt::Write;

use anyhow::{Result, ensure};

use crate::options::Table;
use crate::throughput::Figure;

/// The table, contender, label and colour of each bar, from the top.
const BARS: [(Table, &str, &str, &str); 8] = [
    (Table::Scan, "scan", "lexgen, batch", "#0b4f9e"),
    (Table::Iterator, "lexgen", "lexgen, iterator", "#3d8fe0"),
    (Table::Iterator, "logos", "logos", "#6e7781"),
    (Table::Iterator, "re2c", "re2c", "#b4bcc4"),
    (Table::Iterator, "flex", "flex -Cf", "#b4bcc4"),
    (Table::Iterator, "lexgen-crate", "crates.io lexgen", "#b4bcc4"),
    (Table::Iterator, "rustc_lexer", "rustc_lexer", "#b4bcc4"),
    (Table::Iterator, "simdjson", "simdjson stage 1", "#dde2e7"),
];

const MARGIN: usize = 20;
const HEADER: usize = 70;
const PANEL_WIDTH: usize = 410;
const LABEL_WIDTH: usize = 110;
const BAR_WIDTH: f64 = 230.0;
const LINE: usize = 17;

struct Bar {
    label: &'static str,
    colour: &'static str,
    speed: f64,
}

pub fn draw(figures: &[Figure]) -> Result<String> {
    let mut corpora: Vec<&str> = Vec::new();
    for figure in figures {
        if !corpora.contains(&&*figure.corpus) {
            corpora.push(&figure.corpus);
        }
    }
    let mut panels: Vec<_> = corpora.into_iter().map(|corpus| (corpus, bars(figures, corpus))).collect();
    panels.retain(|(_, bars)| !bars.is_empty());
    ensure!(!panels.is_empty(), "the chart needs the iterator or scan table");

    // Filling the left column first puts source code on one side and JSON on the other.
    let (left, right) = panels.split_at(panels.len().div_ceil(2));
    let (mut body, mut y) = (String::new(), HEADER);
    for (row, first) in left.iter().enumerate() {
        let pair = [Some(first), right.get(row)].into_iter().flatten();
        for (column, (corpus, bars)) in pair.clone().enumerate() {
            panel(&mut body, MARGIN + column * PANEL_WIDTH, y, corpus, bars)?;
        }
        y += LINE * (2 + pair.map(|(_, bars)| bars.len()).max().unwrap_or(0));
    }
    let width = 2 * PANEL_WIDTH + MARGIN;
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{y}" viewBox="0 0 {width} {y}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2328">
<title>Lexing speed in MB/s, by corpus</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="{MARGIN}" y="30" font-size="17" font-weight="bold">Lexing speed in MB/s</text>
<text x="{MARGIN}" y="49" fill="#59636e">Longer is faster; each panel has its own scale. simdjson only finds where tokens start.</text>
{body}</svg>
"##
    ))
}

fn bars(figures: &[Figure], corpus: &str) -> Vec<Bar> {
    let bar = |(table, contender, label, colour)| {
        let is_it = |f: &&Figure| f.table == table && f.contender == contender && f.corpus == corpus;
        figures.iter().find(is_it).map(|figure| Bar { label, colour, speed: figure.speed })
    };
    BARS.into_iter().filter_map(bar).collect()
}

fn panel(svg: &mut String, x: usize, y: usize, corpus: &str, bars: &[Bar]) -> Result<()> {
    let fastest = bars.iter().map(|bar| bar.speed).fold(0.0, f64::max);
    let corpus = corpus.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(svg, r#"<g transform="translate({} {y})">"#, x + LABEL_WIDTH)?;
    writeln!(svg, r#"<text y="11" font-size="13" font-weight="bold">{corpus}</text>"#)?;
    for (line, Bar { label, colour, speed }) in (1..).zip(bars) {
        let (top, length) = (line * LINE, BAR_WIDTH * speed / fastest);
        let (baseline, end) = (top + 11, length + 5.0);
        writeln!(svg, r#"<text x="-7" y="{baseline}" text-anchor="end">{label}</text>"#)?;
        writeln!(svg, r#"<rect y="{top}" width="{length:.1}" height="13" fill="{colour}"/>"#)?;
        writeln!(svg, r#"<text x="{end:.1}" y="{baseline}">{speed:.0}</text>"#)?;
    }
    Ok(writeln!(svg, "</g>")?)
}
