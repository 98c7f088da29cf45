//! Chooses the items of the file that go into the spec: all that the enum and its callbacks need,
//! and what those need in turn. Code that calls the lexer stays where it is.

use std::collections::{BTreeMap, BTreeSet};

use super::callback::generic::specialized;
use super::derive::derives_logos;
use super::notes::{Line, Note};
use super::relocate::{Needs, Origin, Relocator};
use super::rust::resolve::Meaning;
use super::rust::tokens::{self, is_word, range, reindent, tokenize};
use super::rust::tree::{Entry, EntryId, Kind, Tree};
use super::rust::vocabulary::{IMPLICIT_TRAITS, Words, is_standard_method, methods_of_trait};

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

pub fn carry(relocator: &mut Relocator) -> Carried {
    let (tree, token) = (relocator.tree, relocator.token);
    let mut carried = Carried::default();
    let mut texts: BTreeMap<EntryId, String> = BTreeMap::new();
    let mut headers = BTreeMap::new();
    loop {
        let is_new = |id: &EntryId| *id != token && !texts.contains_key(id);
        let mut wanted: Vec<EntryId> = relocator.needs.entries.iter().copied().filter(is_new).collect();
        if wanted.is_empty() {
            let implied = tree.entries().filter(|(id, entry)| is_new(id) && is_implied(entry, relocator));
            wanted = implied.map(|(id, _)| id).collect();
        }
        if wanted.is_empty() {
            break;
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
                    let text = specialized(&text, &format!("{}Action", relocator.lexer.name)).unwrap_or(text);
                    relocator.relocate(&text, origin(None))
                }
            };
            if !matches!(entry.kind, Kind::Import { .. }) {
                carried.keeps_logos |= holds_lexer(entry);
                notes.extend(leftovers(entry, &text, relocator, carried.keeps_logos));
                carried.moved.push((entry.line.clone(), entry.text.lines().count()));
            }
            for name in entry.names.iter().filter(|name| relocator.renamed(name) != **name) {
                let message = format!("lexgen generates a `{name}`, so this one is now `{}`", relocator.renamed(name));
                carried.notes.push(Note::new(&entry.line, message));
            }
            let marks: String = notes.iter().map(|note| note.mark() + "\n").collect();
            texts.insert(id, marks + &text);
            carried.notes.extend(notes);
        }
    }

    let mut imports = Vec::new();
    let mut imported = BTreeSet::new();
    let mut open_block = None;
    let mut homes = BTreeMap::new();
    for (&id, text) in &texts {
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
    let stay = tree.entries().filter(|(id, _)| !texts.contains_key(id));
    carried.notes.extend(stay.filter_map(|(_, entry)| clash(entry, relocator)));
    carried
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

/// Whether an item is needed though no path names it.
fn is_implied(entry: &Entry, relocator: &Relocator) -> bool {
    let Relocator { tree, lexer, needs, .. } = relocator;
    let is_used = |name: &String| needs.names.contains(name) || *name == lexer.name;
    let is_called =
        |method: &String| needs.methods.contains(method) || needs.members.iter().any(|(_, name)| name == method);
    // What is declared in a function comes with that function.
    let is_free = tree[entry.scope].is_module || needs.scopes.contains(&entry.scope);
    match &entry.kind {
        _ if !is_free || is_for_tests(entry, relocator) => false,
        // An enum that lost its parameters does not fit an `impl` that is generic over them.
        Kind::TraitImpl { owner, .. } if *owner == lexer.name && lexer.lost_parameters && is_generic(entry) => false,
        Kind::Member { owner, signature, .. } => {
            let name = &entry.names[0];
            let is_method = signature.as_ref().is_some_and(|signature| signature.receiver().is_some());
            let is_generated = *owner == lexer.name && GENERATED_METHODS.has(name);
            let is_named = needs.members.contains(&(owner.clone(), name.clone()));
            is_used(owner) && !is_generated && (is_named || is_method && needs.methods.contains(name))
        }
        Kind::TraitImpl { owner, name, arguments, methods } => {
            let is_own = |name: &String| {
                needs
                    .entries
                    .iter()
                    .any(|&id| tree[id].names.contains(name) && !matches!(tree[id].kind, Kind::Import { .. }))
            };
            let converts = ["From", "TryFrom", "Into"].contains(&name.as_str());
            let is_error = lexer.error_type.as_ref().is_some_and(|ty| tokens::mentions(&tokenize(ty), owner));
            if is_own(name) {
                true
            } else if converts && !is_error {
                let is_at_hand =
                    |ty: &String| ty.is_empty() || is_used(ty) || ty.starts_with(char::is_lowercase) || ty == "String";
                let of_own = is_own(owner) || arguments.iter().any(|ty| is_own(ty) && *ty != lexer.name);
                of_own && is_at_hand(owner) && arguments.iter().all(is_at_hand)
            } else {
                let is_needed = IMPLICIT_TRAITS.has(name)
                    || methods.iter().any(is_called) && !methods.iter().all(|it| is_standard_method(it));
                (is_own(owner) || *owner == lexer.name) && is_needed
            }
        }
        Kind::Import { path, prefix } if needs.scopes.contains(&entry.scope) => match entry.names.first() {
            None => glob_is_needed(entry, path, relocator),
            Some(name) => !prefix.contains("pub") && trait_is_needed(entry, name, path, tree, needs),
        },
        // A trait of the file, for its methods.
        Kind::Other => {
            let declares =
                |method: &String| entry.text.contains(&format!("fn {method}")) && !is_standard_method(method);
            tokenize(&entry.text).iter().any(|token| is_word(Some(token), "trait"))
                && needs.methods.iter().any(declares)
        }
        _ => false,
    }
}

fn is_generic(entry: &Entry) -> bool {
    syn::parse_str::<syn::ItemImpl>(&entry.text).is_ok_and(|block| block.generics.type_params().next().is_some())
}

fn is_for_tests(entry: &Entry, relocator: &Relocator) -> bool {
    let tree = relocator.tree;
    let is_around_enum = |scope| tree.ancestors(tree[relocator.token].scope).any(|around| around == scope);
    tree.ancestors(entry.scope)
        .any(|scope| ["test", "tests"].contains(&tree[scope].name.as_str()) && !is_around_enum(scope))
}

fn glob_is_needed(entry: &Entry, path: &[String], relocator: &Relocator) -> bool {
    let Relocator { tree, needs, .. } = relocator;
    let sees_it = |scope| tree.ancestors(scope).any(|around| around == entry.scope);
    let mut unexplained = needs.unexplained.iter().filter(|(scope, _)| sees_it(*scope)).map(|(_, name)| name);
    match tree.resolve(entry.scope, path) {
        Meaning::Module(_) => false,
        Meaning::Items { ids, .. } => unexplained.any(|name| tokens::mentions(&tokenize(&tree[ids[0]].text), name)),
        Meaning::Logos { .. } => false,
        _ if path.last().is_some_and(|last| tree.logos_names.contains(last)) => false,
        _ => unexplained.next().is_some(),
    }
}

/// Whether an import may be a trait whose methods are called.
fn trait_is_needed(entry: &Entry, name: &str, path: &[String], tree: &Tree, needs: &Needs) -> bool {
    let mut called = needs.methods.iter().chain(needs.members.iter().map(|(_, member)| member)).chain(&needs.names);
    if path.iter().take(2).any(|root| ["std", "core", "alloc"].contains(&root.as_str())) {
        let methods: Words = path.last().map_or(methods_of_trait(""), |last| methods_of_trait(last));
        return called.any(|method| methods.has(method));
    }
    if matches!(tree.resolve(entry.scope, path), Meaning::Items { .. } | Meaning::Logos { .. } | Meaning::Module(_)) {
        return false;
    }
    // An import that nothing in the file names is there for its methods.
    let others = || {
        tree.entries()
            .map(|(_, other)| other)
            .filter(|other| !matches!(other.kind, Kind::Import { .. } | Kind::Module(_)))
    };
    let is_named = name != "_"
        && others().any(|other| other.text.contains(name) && tokens::mentions(&tokenize(&other.text), name));
    let is_declared = |method: &String| others().any(|other| other.text.contains(&format!("fn {method}")));
    let is_foreign =
        |method: &String| !is_standard_method(method) && !is_declared(method) && method.starts_with(char::is_lowercase);
    let mut called = needs.methods.iter().chain(needs.members.iter().map(|(_, member)| member));
    !name.starts_with(char::is_lowercase) && !is_named && called.any(is_foreign)
}

/// An import's path as the spec needs it, with `*` for a glob.
fn import_path(entry: &Entry, path: &[String], relocator: &mut Relocator) -> String {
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
fn use_lines(imports: Vec<(&str, &str, Option<String>)>) -> Vec<String> {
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

/// Whether it is an enum that derives `Logos`, or has one inside.
fn holds_lexer(entry: &Entry) -> bool {
    let derives =
        |level: &[_], index| is_word(level.get(index), "derive") && tokens::mentions(&level[index..], "Logos");
    derives_logos(entry) || tokens::any(&tokenize(&entry.text), derives)
}

/// What is left to port in an item as a whole. `text` is the item as rewritten.
fn leftovers(entry: &Entry, text: &str, relocator: &Relocator, keeps_logos: bool) -> Vec<Note> {
    let action = format!("{}Action", relocator.lexer.name);
    let tokens = tokenize(text);
    let is_stored = |level: &[_], index: usize| {
        let body = level[index..].iter().find(|token| matches!(token, proc_macro2::TokenTree::Group(_)));
        is_word(level.get(index), "struct")
            && body.is_some_and(|body| tokens::mentions(std::slice::from_ref(body), &action))
    };
    let mut messages = Vec::new();
    if holds_lexer(entry) {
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
