//! Draws panels of bars as one SVG, in two columns.

use std::fmt::Write;

use anyhow::{Result, ensure};

const MARGIN: usize = 20;
const HEADER: usize = 50;
const PANEL_WIDTH: usize = 450;
const LABEL_WIDTH: usize = 175;
const BAR_WIDTH: f64 = 220.0;
const LINE: usize = 17;

pub struct Panel {
    pub title: String,
    pub decimals: usize,
    pub bars: Vec<Bar>,
}

pub struct Bar {
    pub label: String,
    pub value: f64,
    pub ours: bool,
}

pub fn draw(panels: Vec<Panel>) -> Result<String> {
    ensure!(!panels.is_empty(), "the chart needs the workloads, plain or scan table");
    let panels = merge(panels);
    let height = |panel: &Panel| LINE * (2 + panel.bars.len());
    let half = panels.iter().map(height).sum::<usize>() / 2;
    let (mut body, mut filled) = (String::new(), [0; 2]);
    for panel in &panels {
        let column = usize::from(filled[0] >= half);
        draw_panel(&mut body, MARGIN + column * PANEL_WIDTH, HEADER + filled[column], panel)?;
        filled[column] += height(panel);
    }
    let (width, height) = (2 * PANEL_WIDTH + MARGIN, HEADER + filled[0].max(filled[1]));
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2328">
<title>The speed of lexgen and its peers</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="{MARGIN}" y="28" fill="#59636e">lexgen is blue. Longer is faster, and each panel has its own scale.</text>
{body}</svg>
"##
    ))
}

/// Joins the panels of one title, with one bar for each label and lexgen's first.
fn merge(panels: Vec<Panel>) -> Vec<Panel> {
    let mut merged: Vec<Panel> = Vec::new();
    for mut panel in panels {
        match merged.iter_mut().find(|old| old.title == panel.title) {
            Some(old) => {
                panel.bars.retain(|bar| old.bars.iter().all(|known| known.label != bar.label));
                old.bars.extend(panel.bars);
            }
            None => merged.push(panel),
        }
    }
    merged.iter_mut().for_each(|panel| panel.bars.sort_by_key(|bar| !bar.ours));
    merged
}

fn draw_panel(svg: &mut String, x: usize, y: usize, Panel { title, decimals, bars }: &Panel) -> Result<()> {
    let longest = bars.iter().map(|bar| bar.value).fold(0.0, f64::max);
    let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(svg, r#"<g transform="translate({} {y})">"#, x + LABEL_WIDTH)?;
    writeln!(svg, r#"<text y="11" font-size="13" font-weight="bold">{title}</text>"#)?;
    for (line, Bar { label, value, ours }) in (1..).zip(bars) {
        let (top, length) = (line * LINE, BAR_WIDTH * value / longest);
        let (baseline, end, colour) = (top + 11, length + 5.0, if *ours { "#2a78cc" } else { "#a0a9b2" });
        writeln!(svg, r#"<text x="-7" y="{baseline}" text-anchor="end">{label}</text>"#)?;
        writeln!(svg, r#"<rect y="{top}" width="{length:.1}" height="13" fill="{colour}"/>"#)?;
        writeln!(svg, r#"<text x="{end:.1}" y="{baseline}">{value:.decimals$}</text>"#)?;
    }
    Ok(writeln!(svg, "</g>")?)
}
