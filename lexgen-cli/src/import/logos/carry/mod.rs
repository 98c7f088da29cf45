//! Chooses the items of the file that go into the spec: all that the enum and its callbacks need,
//! and what those need in turn. Code that calls the lexer stays where it is.

mod implied;
mod imports;

use std::collections::{BTreeMap, BTreeSet};

use super::callback::generic::specialized;
use super::derive::holds_lexer;
use super::notes::{Line, Note, marks};
use super::relocate::{Origin, Relocator};
use super::rust::tokens::{self, is_word, range, reindent, tokenize};
use super::rust::tree::{Entry, EntryId, Kind};
use super::rust::vocabulary::Words;
use implied::is_implied;
use imports::{import_path, use_lines};

/// What lexgen adds to the enum itself.
const GENERATED_METHODS: Words = Words("kind lexer lexer_with");

#[derive(Default)]
pub struct Carried {
    /// The `use` lines.
    pub imports: Vec<String>,
    /// The names among them that the enum's module imports too.
    pub repeated: BTreeSet<String>,
    pub items: Vec<String>,
    /// The first line of each item that moved, and how many lines it has. Imports are copied, not moved.
    pub moved: Vec<(Line, usize)>,
    /// Among them is another enum that derives `Logos`.
    pub keeps_logos: bool,
    pub notes: Vec<Note>,
}

/// A text for each of some entries.
type Texts = BTreeMap<EntryId, String>;

pub fn carry(relocator: &mut Relocator) -> Carried {
    let mut carried = Carried::default();
    let (texts, headers) = gather(relocator, &mut carried);
    arrange(&texts, &headers, relocator, &mut carried);
    let stay = relocator.tree.entries().filter(|(id, _)| !texts.contains_key(id));
    carried.notes.extend(stay.filter_map(|(_, entry)| clash(entry, relocator)));
    carried
}

/// Rewrites items until they need no others. Also gives the opening of each member's `impl`.
fn gather(relocator: &mut Relocator, carried: &mut Carried) -> (Texts, Texts) {
    let (tree, token) = (relocator.tree, relocator.token);
    let (mut texts, mut headers) = (Texts::new(), Texts::new());
    loop {
        let is_new = |id: &EntryId| *id != token && !texts.contains_key(id);
        let mut wanted: Vec<EntryId> = relocator.needs.entries.iter().copied().filter(is_new).collect();
        if wanted.is_empty() {
            let implied = tree.entries().filter(|(id, entry)| is_new(id) && is_implied(entry, relocator));
            wanted = implied.map(|(id, _)| id).collect();
        }
        if wanted.is_empty() {
            return (texts, headers);
        }
        for id in wanted {
            let entry = &tree[id];
            let origin = |owner| Origin { scope: entry.scope, line: &entry.line, owner, handle: None };
            let (text, mut notes) = match &entry.kind {
                Kind::Import { path, .. } => (import_path(entry, path, relocator), Vec::new()),
                Kind::Member { owner, header, .. } => {
                    let (header, _) = relocator.relocate(&format!("{header}}}"), origin(None));
                    headers.insert(id, header.trim_end_matches('}').to_owned());
                    relocator.relocate(&entry.text, origin(Some(owner)))
                }
                Kind::TraitImpl { owner, .. } => relocator.relocate(&entry.text, origin(Some(owner))),
                _ => {
                    let is_guest = entry.scope != tree[token].scope;
                    let text = if is_guest { without_visibility(&entry.text) } else { entry.text.clone() };
                    let text = specialized(&text, &relocator.lexer.action_type()).unwrap_or(text);
                    relocator.relocate(&text, origin(None))
                }
            };
            if !matches!(entry.kind, Kind::Import { .. }) {
                carried.keeps_logos |= holds_lexer(&entry.text);
                notes.extend(leftovers(entry, &text, relocator, carried.keeps_logos));
                carried.moved.push((entry.line.clone(), entry.text.lines().count()));
            }
            for name in entry.names.iter().filter(|name| relocator.renamed(name) != **name) {
                let message = format!("lexgen generates a `{name}`, so this one is now `{}`", relocator.renamed(name));
                carried.notes.push(Note::new(&entry.line, message));
            }
            texts.insert(id, marks(&notes) + &text);
            carried.notes.extend(notes);
        }
    }
}

/// Puts the items in the file's order, with the members of one `impl` together and the imports apart.
fn arrange(texts: &Texts, headers: &Texts, relocator: &Relocator, carried: &mut Carried) {
    let (tree, token) = (relocator.tree, relocator.token);
    let mut imports = Vec::new();
    let mut imported = BTreeSet::new();
    let mut open_block = None;
    let mut homes = BTreeMap::new();
    for (&id, text) in texts {
        let entry = &tree[id];
        let header = headers.get(&id);
        if let Kind::Import { prefix, path } = &entry.kind {
            // A re-export can lead back to an item that is now in the spec.
            let is_item = |id: &&EntryId| !matches!(tree[**id].kind, Kind::Import { .. } | Kind::Member { .. });
            let mut items = texts.keys().chain([&token]).filter(is_item);
            if ["crate", "super"].contains(&path[0].as_str())
                && !entry.names.is_empty()
                && items.any(|&id| tree[id].names == entry.names)
            {
                continue;
            }
            let name = entry.names.first().map(|name| relocator.renamed(name));
            if entry.scope == tree[token].scope {
                carried.repeated.extend(name.clone().filter(|name| name != "_"));
            }
            // Two files may reach one item by two paths.
            if name.as_ref().is_none_or(|name| name == "_" || prefix.contains("cfg") || imported.insert(name.clone())) {
                imports.push((prefix.as_str(), text.as_str(), name));
            }
            continue;
        }
        let member = format!("    {}\n}}", reindent(text, "", "    "));
        match (header, carried.items.last_mut()) {
            (Some(_), Some(block)) if header == open_block => {
                *block = format!("{}\n{member}", &block[..block.len() - 1])
            }
            (Some(header), _) => carried.items.push(format!("{header}\n{member}")),
            (None, _) => carried.items.push(text.clone()),
        }
        open_block = header;
        for name in entry.names.iter().filter(|_| header.is_none()) {
            if *homes.entry(name).or_insert(entry.scope) != entry.scope {
                carried.notes.push(Note::new(
                    &entry.line,
                    format!("two modules have a `{name}`, and the spec needs both: rename one"),
                ));
            }
        }
    }
    carried.imports = use_lines(imports);
}

/// A function of another module was public so that the enum could reach it.
fn without_visibility(code: &str) -> String {
    match syn::parse_str(code) {
        Ok(syn::ItemFn { vis: syn::Visibility::Inherited, .. }) | Err(_) => code.to_owned(),
        Ok(syn::ItemFn { vis, sig, .. }) => [&code[..range(&vis).start], &code[range(&sig).start..]].concat(),
    }
}

/// For an item that stays in the file, where lexgen now generates one of that name.
fn clash(entry: &Entry, relocator: &Relocator) -> Option<Note> {
    let (name, token) = (entry.names.first()?, &relocator.lexer.name);
    let name = match &entry.kind {
        Kind::Member { owner, .. } => {
            (owner == token && GENERATED_METHODS.has(name)).then(|| format!("{token}::{name}"))
        }
        _ => (relocator.renamed(name) != *name).then(|| name.clone()),
    };
    let name = name.filter(|_| entry.scope == relocator.tree[relocator.token].scope)?;
    Some(Note::new(&entry.line, format!("lexgen generates a `{name}`, so this one needs another name")))
}

/// What is left to port in an item as a whole. `text` is the item as rewritten.
fn leftovers(entry: &Entry, text: &str, relocator: &Relocator, keeps_logos: bool) -> Vec<Note> {
    let action = relocator.lexer.action_type();
    let tokens = tokenize(text);
    let is_stored = |level: &[_], index: usize| {
        let body = level[index..].iter().find(|token| matches!(token, proc_macro2::TokenTree::Group(_)));
        is_word(level.get(index), "struct")
            && body.is_some_and(|body| tokens::mentions(std::slice::from_ref(body), &action))
    };
    let mut messages = Vec::new();
    if holds_lexer(&entry.text) {
        messages
            .push("this has another logos lexer, which stays on logos until you import it with `--enum`".to_owned());
    } else if text.contains("logos::Lexer") && !keeps_logos {
        messages.push(format!("this takes a `Lexer` of another token type, where an action has a `{action}`"));
    }
    if tokens::any(&tokens, is_stored) {
        messages.push(format!(
            "a struct that holds the `{action}` must name its second lifetime, and use `text`, `rest` and `state`"
        ));
    }
    messages.into_iter().map(|message| Note::new(&entry.line, message)).collect()
}
