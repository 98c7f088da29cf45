//! `--format html`: one page that needs nothing else.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::markup::escape;
use super::transition_table::transition_table;
use super::{heading, json, layout, svg};
use crate::explain::automaton::{Alphabet, Automaton};
use crate::explain::report::{Body, Report, Section, Table, cell_text};
use crate::io::text::{count, escape_json};

const TEMPLATE: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/page.css");
const SCRIPTS: [&str; 2] = [include_str!("page/walk.js"), include_str!("page/view.js")];

/// The layout work for all of a page's pictures: that of five of the largest.
const LAYOUT_BUDGET: usize = 200_000;

/// What the page has beyond the report.
pub struct Page {
    /// The tables that `walk.js` runs on.
    pub machine: Value,
    pub pictures: Vec<Picture>,
}

pub struct Picture {
    pub title: String,
    pub automaton: Automaton,
    /// The mode or the rule that it is of, if any.
    pub mode: Option<usize>,
    pub rule: Option<usize>,
    /// A rule's own automaton numbers its states afresh: its name for each of the machine's.
    pub renaming: BTreeMap<usize, String>,
}

impl Picture {
    pub fn new(title: String, automaton: Automaton) -> Self {
        Picture { title, automaton, mode: None, rule: None, renaming: BTreeMap::new() }
    }
}

impl Page {
    pub fn of_automaton(automaton: &Automaton, alphabet: &Alphabet) -> Self {
        let mut machine = json::automaton(automaton, alphabet);
        machine["kind"] = json!("automaton");
        Page { machine, pictures: vec![Picture::new(String::new(), automaton.clone())] }
    }
}

pub fn render(report: &Report, page: &Page, input: &str) -> String {
    let alphabet = report.alphabet;
    let mut room = LAYOUT_BUDGET;
    let (mut options, mut figures, mut pictures) = (String::new(), String::new(), Vec::new());
    for Picture { title, automaton, mode, rule, renaming } in &page.pictures {
        let drawing = drawing(automaton, alphabet, &mut room);
        pictures.push(json!({ "mode": mode, "rule": rule, "renaming": renaming, "drawn": drawing.is_some() }));
        options += &format!("<option>{} ({})</option>", escape(title), count(automaton.states.len(), "state"));
        figures +=
            &format!("<figure hidden>{}</figure>\n", drawing.unwrap_or_else(|| too_large(page.pictures.len() > 1)));
    }
    let data =
        json!({ "alphabet": json::alphabet(alphabet), "machine": page.machine, "pictures": pictures, "input": input });

    let mut sections: Vec<String> = report.findings.iter().map(|part| section(part, alphabet, &mut room)).collect();
    sections.push(details("Transition table", &table(&transition_table(&report.automaton, alphabet))));
    sections.push("<h2>How it was built</h2>".to_owned());
    sections.extend(report.working.iter().map(|part| section(part, alphabet, &mut room)));

    fill(TEMPLATE, |slot| match slot {
        "subject" => escape(&report.subject),
        "heading" => escape(&heading(&report.title, &report.automaton)),
        "style" => STYLE.to_owned(),
        "options" => options.clone(),
        "figures" => figures.clone(),
        "sections" => sections.join("\n"),
        // In a script element only `<` can start markup, and JSON has another way to spell it.
        "data" => escape_json(&data.to_string()).replace('<', r"\u003c"),
        "scripts" => SCRIPTS.concat(),
        _ => unreachable!("the template has no slot `{slot}`"),
    })
}

/// Fills each `{{slot}}` in one pass, so that nothing put in is taken for a slot.
fn fill(template: &str, content: impl Fn(&str) -> String) -> String {
    let piece = |piece: &str| piece.split_once("}}").map_or(piece.to_owned(), |(slot, rest)| content(slot) + rest);
    template.split("{{").map(piece).collect()
}

fn drawing(automaton: &Automaton, alphabet: &Alphabet, room: &mut usize) -> Option<String> {
    if automaton.states.is_empty() {
        return Some("<p>No states: this matches nothing.</p>".to_owned());
    }
    *room = room.checked_sub(layout::cost(automaton)?)?;
    Some(svg::draw(automaton, alphabet))
}

fn too_large(has_choice: bool) -> String {
    let choose = "Choose a mode or a rule above, pick several rules with <code>--rule</code>, or use";
    format!("<p>Too large to draw here. {} <code>--format dot</code>.</p>", if has_choice { choose } else { "Use" })
}

fn section(section: &Section, alphabet: &Alphabet, room: &mut usize) -> String {
    match &section.body {
        Body::Lines(text) => details(&section.title, &format!("<pre>{}</pre>", escape(text))),
        Body::Table(rows) => details(&section.title, &table(rows)),
        Body::Automaton(automaton) => {
            let figure = drawing(automaton, alphabet, room).map(|svg| format!("<figure>{svg}</figure>"));
            let rows = table(&transition_table(automaton, alphabet));
            details(&heading(&section.title, automaton), &(figure.unwrap_or_default() + &rows))
        }
        // The box shows the same walks, live.
        Body::Walks(_) => String::new(),
    }
}

/// A long part starts folded.
fn details(title: &str, body: &str) -> String {
    let open = if body.lines().count() <= 60 { " open" } else { "" };
    format!("<details{open}><summary>{}</summary><div>{body}</div></details>", escape(title))
}

fn table(table: &Table) -> String {
    if table.rows.is_empty() {
        return "<pre>none</pre>".to_owned();
    }
    let head: String = table.columns.iter().map(|column| format!("<th>{}", escape(column))).collect();
    let row = |row: &Vec<Value>| row.iter().map(|cell| format!("<td>{}", escape(&cell_text(cell)))).collect::<String>();
    let rows: String = table.rows.iter().map(|cells| format!("<tr>{}</tr>\n", row(cells))).collect();
    format!("<table><thead><tr>{head}</thead><tbody>{rows}</tbody></table>")
}
