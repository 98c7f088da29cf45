//! Finds the enum to import.

use super::derive::{derives_logos, holds_lexer};
use super::rust::tree::{EntryId, Kind, Tree};
use crate::io::text::one_line;

/// `wanted` is an enum's name, after as many of the modules and functions around it as tell it apart.
pub fn choose(tree: &Tree, path: &str, text: &str, wanted: Option<&str>) -> Result<EntryId, String> {
    let enums = tree.entries().filter(|(_, entry)| matches!(entry.kind, Kind::Enum) && tree[entry.scope].is_own);
    let all: Vec<EntryId> = enums.filter(|(_, entry)| derives_logos(entry)).map(|(id, _)| id).collect();
    let named =
        |test: &dyn Fn(String) -> bool| all.iter().copied().filter(|&id| test(tree.full_name(id))).collect::<Vec<_>>();
    let found = match wanted {
        None => all.clone(),
        Some(wanted) => match named(&|name| name == wanted) {
            exact if exact.is_empty() => named(&|name| name.ends_with(&format!("::{wanted}"))),
            exact => exact,
        },
    };
    let list = |ids: &[EntryId]| {
        let each = ids.iter().map(|&id| format!("`{}` (line {})", tree.full_name(id), tree[id].line.number));
        each.collect::<Vec<_>>().join(", ")
    };
    let (message, help) = match (&found[..], wanted) {
        ([id], _) => return Ok(*id),
        _ if all.is_empty() && holds_lexer(text) => (
            format!("{path} derives `Logos` only inside a macro or a block"),
            "move the enum to a module, or import a copy with the macro written out".to_owned(),
        ),
        _ if all.is_empty() => {
            (format!("{path} has no enum that derives `Logos`"), "give the file that has `#[derive(Logos)]`".to_owned())
        }
        ([], Some(wanted)) => (
            format!("{path} has no enum `{}` that derives `Logos`", one_line(wanted)),
            format!("it has {}", list(&all)),
        ),
        _ => {
            let example = tree.full_name(found[0]);
            let is_distinct = found[1..].iter().all(|&id| tree.full_name(id) != example);
            let help =
                if is_distinct { format!("choose one, as in `--enum {example}`") } else { "rename one".to_owned() };
            (format!("{path} has several enums that derive `Logos`: {}", list(&found)), help)
        }
    };
    Err(format!("error: {message}\n  = help: {help}"))
}
