//! Turns an enum that derives `Logos` into a spec that gives the same tokens.

mod callback;
mod carry;
mod choose;
mod derive;
mod model;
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

use std::path::{Path, PathBuf};

use lexgen_core::internal::{Diagnostic, Source};

use super::Imported;
use crate::io::Refusal;
use crate::io::text::one_line;
use notes::Note;
use package::Package;
use relocate::Relocator;
use rust::tree::Tree;

pub use version::Version;

pub(super) fn import(path: &Path, wanted: Option<&str>, asked: Option<Version>) -> Result<Imported, Refusal> {
    let source = Source::read(path).map_err(|error| Refusal::Message(error.to_string()))?;
    let mut tree = Tree::read(path, &source).map_err(|error| {
        Refusal::of(
            &source,
            &[Diagnostic::from(error).help("the file must be valid Rust, such as a module that compiles")],
        )
    })?;
    let name = one_line(&source.name);
    let token = choose::choose(&tree, &name, &source.text, wanted).map_err(Refusal::Message)?;
    let refusal =
        |note: Note| Refusal::Message(format!("error: {name}:{}: {}", note.line.number, one_line(&note.message)));

    let lexer = derive::read(&tree, token).map_err(refusal)?;
    let package = Package::around(path);
    tree.logos_names.extend(package.logos_name.iter().chain(&lexer.crate_name).cloned());
    let release = release::release(&lexer, &package, asked);
    let (patterns, mut notes) = order::rank(&lexer, &release.candidates).map_err(refusal)?;
    notes.extend(release.note);

    let spec = spec::write(Relocator::new(&tree, token, &lexer), &patterns, &package, notes).map_err(refusal)?;
    let title = format!("{name}: `{}`, for logos {} ({})", lexer.name, patterns.version, release.reason);
    let summary = summary::summary(&title, lexer.rules.len(), &spec);
    let sources = spec.moved.iter().map(|(line, _)| PathBuf::from(&*line.file)).collect();
    Ok(Imported { spec: spec.draft, summary, sources })
}
