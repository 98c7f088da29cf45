//! Puts the spec together: the enum and its options, the rules, and the Rust that they need.

use std::collections::BTreeSet;

use super::callback::action::Closure;
use super::callback::support::{self, result_trait, stand_in};
use super::carry::carry;
use super::model::ErrorCallback;
use super::notes::{Line, Note, marks};
use super::order::Patterns;
use super::package::Package;
use super::relocate::{Origin, Relocator};
use super::rules;
use crate::import::Draft;
use crate::io::text::one_line;

pub struct Spec {
    pub draft: Draft,
    /// How many rules need no more work.
    pub whole: usize,
    /// The first line and the length of each item of the file that is now in the spec.
    pub moved: Vec<(Line, usize)>,
    /// The names that both the file and the spec import.
    pub repeated: BTreeSet<String>,
    pub notes: Vec<Note>,
}

/// `notes` are about the enum as a whole.
pub fn write(
    mut relocator: Relocator,
    patterns: &Patterns,
    package: &Package,
    mut notes: Vec<Note>,
) -> Result<Spec, Note> {
    let (tree, lexer, version) = (relocator.tree, relocator.lexer, patterns.version);
    let entry = &tree[relocator.token];
    let origin = Origin { scope: entry.scope, line: &lexer.line, owner: Some(&lexer.name), handle: None };
    let mut rules = rules::write(patterns, &mut relocator)?;

    let attributes = relocator.relocate(&lexer.attributes, origin).0;
    let declaration = relocator.relocate(&lexer.declaration, origin).0;
    let mut options = Vec::from_iter(patterns.bytes.then(|| "bytes".to_owned()));
    for (option, ty) in [("state", &lexer.extras), ("error", &lexer.error_type)] {
        options.extend(ty.iter().map(|ty| format!("{option} = {}", relocator.relocate(ty, origin).0)));
    }
    // logos has no notion of a byte-order mark.
    let flags = [
        ("bom = keep", !patterns.bytes),
        ("long_errors", rules.long_errors),
        ("no_std", package.no_std),
        ("safe", package.forbids_unsafe),
    ];
    options.extend(flags.into_iter().filter(|(_, is_on)| *is_on).map(|(flag, _)| flag.to_owned()));

    if let (Some(ErrorCallback { line, function, closure }), Some(ty)) = (&lexer.error_callback, &lexer.error_type) {
        let call = Closure::parse(closure.as_ref().unwrap_or(function)).map_err(|message| Note::new(line, message))?;
        let code = if closure.is_some() { call.as_function(function, ty, lexer) } else { call.body };
        let (code, leftovers) = relocator.relocate(&code, Origin { line, handle: Some("lex"), ..origin });
        rules.functions.extend(closure.is_some().then_some(code));
        notes.extend(leftovers);
    }

    let mut carried = carry(&mut relocator);
    let logos_items = relocator.needs.logos_items.clone();
    let mut support = Vec::new();
    if rules.asks_compiler.contains(&true) {
        let hides_result = relocator.needs.entries.iter().any(|&id| tree[id].names == ["Result"]);
        let needs = support::Needs { has_unit: rules.asks_compiler[1], logos_items: &logos_items, hides_result };
        support.push(relocator.relocate(&result_trait(lexer, version, &needs), origin).0);
    }
    let from_logos = logos_items.iter().filter(|name| *name != "Lexer");
    let (declared, imported): (Vec<_>, Vec<_>) =
        from_logos.partition(|name| !carried.keeps_logos && stand_in(name, version).is_some());
    support.splice(0..0, declared.into_iter().filter_map(|name| stand_in(name, version)));
    let imported: Vec<&str> = imported.into_iter().map(String::as_str).collect();
    match imported[..] {
        [] => {}
        [name] => carried.imports.push(format!("use logos::{name};")),
        _ => carried.imports.push(format!("use logos::{{{}}};", imported.join(", "))),
    }
    if !carried.keeps_logos && !imported.is_empty() {
        notes.push(Note::new(&lexer.line, format!("the callbacks still use logos's `{}`", imported.join("`, `"))));
    }

    notes.extend(lexer.notes.iter().cloned());
    notes.sort();
    let name = one_line(entry.line.file.rsplit(['/', '\\']).next().unwrap_or_default());
    let title = format!("// Imported from {name}, which was written for logos {version}.\n{}", marks(&notes));
    let fallbacks = match rules.fallbacks.is_empty() {
        true => String::new(),
        false => format!("// Text that is no token.\n{}", rules.fallbacks.join("\n")),
    };
    let before = paragraphs([title.trim_end().to_owned(), carried.imports.join("\n")]) + "\n\n" + &attributes;
    let body = [declaration, rules.definitions.join("\n"), rules.rules.join("\n"), fallbacks];
    let after = paragraphs(body.into_iter().chain(rules.functions).chain(carried.items).chain(support)) + "\n";

    carried.moved.push((entry.line.clone(), entry.text.lines().count()));
    notes.extend(rules.notes.into_iter().chain(carried.notes));
    let before = if attributes.is_empty() { before } else { before + "\n" };
    Ok(Spec {
        draft: Draft { before, options, after },
        whole: rules.whole,
        moved: carried.moved,
        repeated: carried.repeated,
        notes,
    })
}

fn paragraphs(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
}
