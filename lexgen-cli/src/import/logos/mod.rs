//! Turns an enum that derives `Logos` into a spec that gives the same tokens.

mod callback;
mod carry;
mod choose;
mod derive;
mod notes;
mod order;
mod package;
mod pattern;
mod release;
mod relocate;
mod rules;
mod rust;
mod spec;
mod summary;
mod version;

use std::path::Path;

use lexgen_core::internal::{Diagnostic, Source};

use super::Imported;
use crate::io::Refusal;
use notes::{Note, one_line};
use order::Ranking;
use package::Package;
use pattern::regex::Regex;
use relocate::Relocator;
use rules::Patterns;
use rust::tree::Tree;

pub use version::Version;

pub(super) fn import(path: &Path, wanted: Option<&str>, asked: Option<Version>) -> Result<Imported, Refusal> {
    let source = Source::read(path).map_err(|error| Refusal(error.to_string()))?;
    let mut tree = Tree::read(path, &source).map_err(|error| {
        Refusal::of(
            &source,
            &[Diagnostic::from(error).help("the file must be valid Rust, such as a module that compiles")],
        )
    })?;
    let name = one_line(&source.name);
    let token = choose::choose(&tree, &name, &source.text, wanted).map_err(Refusal)?;
    let refusal = |note: Note| Refusal(format!("error: {name}:{}: {}", note.line.number, one_line(&note.message)));

    let lexer = derive::read(&tree[token]).map_err(refusal)?;
    let package = Package::around(path);
    tree.logos_names.extend(package.logos_name.iter().chain(&lexer.crate_name).cloned());
    let release = release::release(&lexer, &package, asked);

    // Of the releases that it may be, the newest that would not have refused a tie.
    let mut readings = Vec::new();
    for &version in release.candidates.iter().rev() {
        let regex =
            |rule| Regex::of(rule, &lexer.subpatterns, version).map_err(|message| Note::new(&rule.line, message));
        let regexes: Vec<Regex> = lexer.rules.iter().map(regex).collect::<Result<_, _>>().map_err(refusal)?;
        let bytes = rules::reads_bytes(&lexer, version);
        let ranking = Ranking::new(&lexer, &regexes, bytes);
        let (ties, order) = (ranking.ties(version), ranking.order(version));
        let doubts = ranking.doubts(version, &release.candidates);
        let is_clean = ties.is_empty();
        readings.push((version, regexes, bytes, order, [ties, doubts].concat()));
        if is_clean {
            readings.drain(..readings.len() - 1);
            break;
        }
    }
    let (version, regexes, bytes, order, mut notes) = readings.swap_remove(0);
    notes.extend(release.note);

    let patterns = Patterns { regexes: &regexes, order: &order, bytes };
    let spec =
        spec::write(Relocator::new(&tree, token, &lexer), &patterns, version, &package, notes).map_err(refusal)?;
    let title = format!("{name}: `{}`, for logos {version} ({})", lexer.name, release.reason);
    let summary = summary::summary(&title, lexer.rules.len(), &spec);
    Ok(Imported { spec: spec.draft, summary })
}
