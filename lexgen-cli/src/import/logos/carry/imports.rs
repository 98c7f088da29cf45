//! The spec's `use` lines.

use super::super::relocate::Relocator;
use super::super::rust::resolve::Meaning;
use super::super::rust::tree::Entry;

/// An import's path as the spec needs it, with `*` for a glob.
pub fn import_path(entry: &Entry, path: &[String], relocator: &mut Relocator) -> String {
    let head = match relocator.tree.resolve(entry.scope, path) {
        Meaning::Above { at } => Some((relocator.way_out(entry.scope), at)),
        Meaning::Items { ids, at } if at + 1 < path.len() || entry.names.is_empty() => {
            relocator.needs.entries.extend(ids);
            Some((relocator.renamed(&path[at]), at))
        }
        Meaning::Imported { ids, at } if at + 1 < path.len() && !entry.names.contains(&path[at]) => {
            relocator.needs.entries.extend(ids);
            Some((relocator.renamed(&path[at]), at))
        }
        _ => None,
    };
    let path = match head {
        Some((head, at)) => [&[head], &path[at + 1..]].concat(),
        None => path.to_vec(),
    };
    path.join("::") + if entry.names.is_empty() { "::*" } else { "" }
}

/// Joins the imports that have one parent. Each is its prefix, its path and the name that it gives.
pub fn use_lines(imports: Vec<(&str, &str, Option<String>)>) -> Vec<String> {
    let mut groups: Vec<((&str, &str), Vec<String>)> = Vec::new();
    for (prefix, path, name) in imports {
        let (parent, last) = path.split_at(path.rfind("::").map_or(0, |at| at + 2));
        let leaf = name.filter(|name| name != last).map_or(last.to_owned(), |name| format!("{last} as {name}"));
        match groups.iter_mut().find(|(key, _)| *key == (prefix, parent) && !parent.is_empty()) {
            Some((_, leaves)) if leaves.contains(&leaf) => {}
            Some((_, leaves)) => leaves.push(leaf),
            None => groups.push(((prefix, parent), vec![leaf])),
        }
    }
    let line = |((prefix, parent), leaves): ((&str, &str), Vec<String>)| match &leaves[..] {
        [leaf] => format!("{prefix}use {parent}{leaf};"),
        _ => format!("{prefix}use {parent}{{{}}};", leaves.join(", ")),
    };
    groups.into_iter().map(line).collect()
}
