//! Rewrites one piece of the file's Rust for its place in the spec, and finds what it depends on.
//!
//! A spec has no modules: what it takes from one stands at its top, and paths are shortened to match.

use std::collections::BTreeSet;

use proc_macro2::Delimiter;
use syn::FnArg;

use super::callback::handle::{Handle, Rewriter};
use super::model::LogosEnum;
use super::notes::{Line, Note};
use super::rust::edits::Edits;
use super::rust::paths::{Mentions, Path, is_lowercase};
use super::rust::resolve::Meaning;
use super::rust::syntax::type_name;
use super::rust::tokens::{self, is_word, range, split_at_commas, tokenize, word};
use super::rust::tree::{EntryId, Kind, ScopeId, Tree};
use super::rust::vocabulary::{PRELUDE, PRIMITIVES};

/// What lexgen adds to the enum's name for the types that it generates.
const GENERATED: [&str; 13] = [
    "Lexer",
    "Kind",
    "Mode",
    "Error",
    "Cause",
    "Action",
    "Stop",
    "Spanned",
    "Lookahead",
    "Engine",
    "EngineState",
    "EngineError",
    "EngineToken",
];

/// Where a piece of code stands.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub scope: ScopeId,
    pub line: &'a Line,
    /// What `Self` is.
    pub owner: Option<&'a str>,
    /// The closure parameter that holds the lexer.
    pub handle: Option<&'a str>,
}

/// What the code so far depends on.
#[derive(Default)]
pub struct Needs {
    pub entries: BTreeSet<EntryId>,
    /// The names of its types, traits and functions, from wherever.
    pub names: BTreeSet<String>,
    /// Each `Owner::member`.
    pub members: BTreeSet<(String, String)>,
    pub methods: BTreeSet<String>,
    /// Names that the file does not explain, with their scopes. A glob must bring them.
    pub unexplained: Vec<(ScopeId, String)>,
    /// The scopes that it came from.
    pub scopes: Vec<ScopeId>,
    pub logos_items: BTreeSet<String>,
}

pub struct Relocator<'a> {
    pub tree: &'a Tree,
    pub token: EntryId,
    pub lexer: &'a LogosEnum,
    pub needs: Needs,
    /// What the functions that are callbacks call the type of their parameter.
    parameter_types: BTreeSet<String>,
}

impl<'a> Relocator<'a> {
    pub fn new(tree: &'a Tree, token: EntryId, lexer: &'a LogosEnum) -> Self {
        let parameter_type = |callback: &String| {
            let path = Mentions::of(&tokenize(&format!("{callback}()"))).paths.into_iter().next()?;
            let Meaning::Items { ids, .. } = tree.resolve(tree[token].scope, &path.segments) else { return None };
            let Kind::Function(signature) = &tree[ids[0]].kind else { return None };
            if let FnArg::Typed(parameter) = signature.inputs.first()? { type_name(&parameter.ty) } else { None }
        };
        let paths = lexer.rules.iter().filter_map(|rule| rule.callback.as_ref()).filter(|code| !code.starts_with('|'));
        let parameter_types = paths.filter_map(parameter_type).collect();
        Relocator { tree, token, lexer, needs: Needs::default(), parameter_types }
    }

    /// The name in the spec of one of the file's, which differs if lexgen generates a type of that name.
    pub fn renamed(&self, name: &str) -> String {
        let suffix = name.strip_prefix(&self.lexer.name).filter(|suffix| GENERATED.contains(suffix));
        suffix.map_or(name.to_owned(), |_| format!("Own{name}"))
    }

    /// Also gives what is left to port in it.
    pub fn relocate(&mut self, code: &str, origin: Origin) -> (String, Vec<Note>) {
        let mentions = Mentions::of(&tokenize(code));
        let mut edits = Edits::default();
        let mut foreign_calls = Vec::new();
        self.drop_conditions(code, &mut edits);
        for (name, place) in mentions.declared.iter().filter(|(name, _)| self.renamed(name) != **name) {
            edits.replace(place.clone(), self.renamed(name));
        }
        for path in &mentions.paths {
            let first = &path.segments[0];
            if let Some((owner, member)) = self.tree.owner(origin.scope, &path.segments).zip(path.segments.last()) {
                let owner = origin.owner.filter(|_| owner == "Self").unwrap_or(owner);
                self.needs.members.insert((owner.to_owned(), member.clone()));
            }
            if mentions.declared.contains_key(first) {
                edits.replace(path.ends[0] - first.len()..path.ends[0], self.renamed(first));
            } else if !self.path(code, path, origin, &mut edits) {
                foreign_calls.extend(path.call.as_ref().map(|arguments| (path, arguments)));
            }
        }
        for name in &mentions.formatted {
            if let Meaning::Items { ids, .. } | Meaning::Imported { ids, .. } =
                self.tree.resolve(origin.scope, std::slice::from_ref(name))
            {
                self.needs.entries.extend(ids);
            }
        }
        self.needs.methods.extend(mentions.methods.iter().cloned());
        self.needs.scopes.extend(self.tree.ancestors(origin.scope).take_while(|&scope| !self.tree[scope].is_module));
        self.needs.scopes.push(self.tree.module_of(origin.scope));

        let moved = edits.apply(code);
        let action_type = self.lexer.action_type();
        let rewriter = Rewriter { action_type: &action_type, is_read_only: &|method| self.is_read_only(method) };
        let handles = Vec::from_iter(origin.handle.map(|name| Handle { name: name.to_owned(), is_mutable: true }));
        let (rewritten, leftovers) = rewriter.rewrite(&moved, &handles);
        let note = |text: &str, offset: usize, message| {
            Note::new(&origin.line.below(text[..offset].matches('\n').count()), message)
        };
        let mut notes: Vec<Note> =
            leftovers.into_iter().map(|(offset, message)| note(&moved, offset, message)).collect();

        for path in mentions.paths.iter().filter(|path| path.segments.len() == 2) {
            let owner = origin.owner.filter(|_| path.segments[0] == "Self").unwrap_or(&path.segments[0]);
            if owner == self.lexer.name
                && path.segments[1].starts_with("lexer")
                && !mentions.declared.contains_key(owner)
            {
                notes.push(note(
                    code,
                    path.start,
                    format!("this makes a `{owner}Lexer`, whose calls and errors are lexgen's"),
                ));
            }
        }

        let mut names = rewriter.names_in(&moved);
        names.extend(origin.handle.map(str::to_owned));
        for (path, arguments) in foreign_calls {
            let name = path.segments.join("::");
            let is_handle =
                |argument: &[_]| argument.len() == 1 && word(argument.first()).is_some_and(|it| names.contains(&it));
            if split_at_commas(arguments).any(is_handle)
                && is_lowercase(&path.segments[path.segments.len() - 1])
                && !code.contains(&format!("fn {name}"))
            {
                let message =
                    format!("`{name}` is in another file: make it take `&mut {action_type}` in place of the `Lexer`");
                notes.push(note(code, path.start, message));
            }
        }
        (rewritten, notes)
    }

    /// A variant that had a `cfg` is now always there, and so must the arms be that match it.
    fn drop_conditions(&self, code: &str, edits: &mut Edits) {
        tokens::each_level(&tokenize(code), &mut |level| {
            for run in level.windows(6) {
                let is_cfg =
                    tokens::inside(run.get(1), Delimiter::Bracket).is_some_and(|it| is_word(it.first(), "cfg"));
                let is_ours = is_word(run.get(2), "Self") || is_word(run.get(2), &self.lexer.name);
                if is_cfg && is_ours && self.lexer.conditional.iter().any(|name| is_word(run.get(5), name)) {
                    edits.replace(range(&run[0]).start..range(&run[2]).start, "");
                }
            }
        });
    }

    /// Rewrites a path. Gives whether the file shows what it leads to.
    fn path(&mut self, code: &str, path: &Path, origin: Origin, edits: &mut Edits) -> bool {
        let tree = self.tree;
        let head = |at: usize| path.start..path.ends[at];
        let is_member = || {
            let Some((owner, member)) = tree.owner(origin.scope, &path.segments).zip(path.segments.last()) else {
                return false;
            };
            let is_it =
                |kind: &Kind| matches!(kind, Kind::Member { owner: its, .. } if its == owner || owner == "Self");
            tree.entries().any(|(_, entry)| is_it(&entry.kind) && entry.names.contains(member))
        };
        let meaning = tree.resolve(origin.scope, &path.segments);
        if let Some(lifetime) = self.lexer_lifetime(code, path, &meaning, origin) {
            let before = code[..path.start].trim_end();
            let last = before.rsplit(char::is_whitespace).next().unwrap_or_default();
            let name = &self.lexer.name;
            let ty = match (last.contains('&') || ["mut", "for"].contains(&last), lifetime.as_str()) {
                (true, "") => format!("{name}Action"),
                (true, _) => format!("{name}Action<{lifetime}, '_>"),
                (false, "") => format!("{name}Lexer"),
                (false, _) => format!("{name}Lexer<{lifetime}>"),
            };
            edits.replace(path.start..path.end, ty);
            return true;
        }
        match meaning {
            Meaning::Items { ids, at } | Meaning::Imported { ids, at } => {
                let is_import = |&id: &EntryId| matches!(tree[id].kind, Kind::Import { .. });
                let ids: Vec<EntryId> = ids.into_iter().filter(|id| !path.is_attribute || is_import(id)).collect();
                let Some(&first) = ids.first() else { return true };
                let name = if let [name] = &tree[first].names[..] { name } else { &path.segments[at] };
                if first == self.token && self.lexer.lost_parameters && !path.arguments.is_empty() {
                    let lifetime =
                        self.lexer.lifetime.as_ref().map(|_| format!("<{}>", first_lifetime(code, path, "'_")));
                    edits.replace(path.start..path.end, name.clone() + &lifetime.unwrap_or_default());
                } else {
                    edits.replace(head(at), self.renamed(name));
                }
                self.needs.names.insert(name.clone());
                self.needs.entries.extend(ids);
                !is_import(&first) && at + 1 == path.segments.len() || is_member()
            }
            Meaning::Logos { name, at } if name == "Span" && at > 0 => {
                let is_value = at + 1 < path.segments.len() || code[path.end..].trim_start().starts_with("{ start");
                edits.replace(head(at), if is_value { "core::ops::Range::<usize>" } else { "core::ops::Range<usize>" });
                true
            }
            Meaning::Logos { name, at } => {
                edits.replace(head(at), if name == "Lexer" { "logos::Lexer" } else { &name });
                self.needs.logos_items.extend((name == "skip").then(|| "Skip".to_owned()));
                self.needs.logos_items.insert(name);
                true
            }
            Meaning::Above { at } => {
                edits.replace(head(at), self.way_out(origin.scope));
                false
            }
            Meaning::Module(_) => true,
            Meaning::Unknown => {
                let name = &path.segments[0];
                let may_be_crate = path.segments.len() > 1 && is_lowercase(name);
                let is_generated = self.renamed(name) != *name;
                if !(path.is_attribute || may_be_crate || is_generated || PRELUDE.has(name) || PRIMITIVES.has(name)) {
                    self.needs.unexplained.push((origin.scope, name.clone()));
                }
                self.needs.names.insert(name.clone());
                is_member()
            }
        }
    }

    /// The path from the enum's module to the one above the file of `scope`.
    pub fn way_out(&self, scope: ScopeId) -> String {
        let outermost = self.tree.ancestors(scope).last().filter(|&scope| scope != Tree::TOP);
        if let Some([above @ .., _]) = outermost.and_then(|scope| self.tree.home(scope)).as_deref() {
            return [&["crate".to_owned()], above].concat().join("::");
        }
        let modules = self.tree.ancestors(self.tree[self.token].scope).filter(|&scope| self.tree[scope].is_module);
        modules.map(|_| "super").collect::<Vec<_>>().join("::")
    }

    /// If the path is the type of this enum's logos `Lexer`, the input's lifetime there. It may be empty.
    fn lexer_lifetime(&self, code: &str, path: &Path, meaning: &Meaning, origin: Origin) -> Option<String> {
        let is_of_token = || {
            let token = Mentions::of(&tokenize(&code[path.arguments.last()?.clone()])).paths.into_iter().next()?;
            Some(match self.tree.resolve(origin.scope, &token.segments) {
                _ if token.segments == ["Self"] => origin.owner == Some(&self.lexer.name),
                _ if code.contains(&format!("enum {}", token.segments[0])) => false,
                Meaning::Items { ids, .. } => ids.contains(&self.token),
                // A glob or a re-export hides the way back to the enum.
                _ => token.segments.last() == Some(&self.lexer.name),
            })
        };
        let is_ours = match meaning {
            // Another module may pass logos's type on, or have an alias for it.
            Meaning::Imported { .. } | Meaning::Unknown if self.parameter_types.contains(path.segments.last()?) => {
                path.arguments.last().is_none_or(|last| code[last.clone()].starts_with('\'')) || is_of_token()?
            }
            Meaning::Imported { .. } | Meaning::Unknown if path.segments.last()? == "Lexer" => is_of_token()?,
            Meaning::Logos { name, .. } if name == "Lexer" => is_of_token()?,
            Meaning::Items { ids, .. } if matches!(self.tree[ids[0]].kind, Kind::Alias(_)) => {
                let alias = &self.tree[ids[0]];
                Mentions::of(&tokenize(&alias.text)).paths.first().is_some_and(|target| {
                    let meaning = self.tree.resolve(alias.scope, &target.segments);
                    let origin = Origin { scope: alias.scope, ..origin };
                    matches!(meaning, Meaning::Logos { .. })
                        && self.lexer_lifetime(&alias.text, target, &meaning, origin).is_some()
                })
            }
            _ => false,
        };
        is_ours.then(|| first_lifetime(code, path, ""))
    }

    fn is_read_only(&self, method: &str) -> Option<bool> {
        let mut verdicts = self.tree.entries().filter_map(|(_, entry)| match &entry.kind {
            Kind::Member { signature: Some(signature), .. } if signature.ident == method => {
                match signature.inputs.first() {
                    Some(receiver @ FnArg::Receiver(_)) => {
                        Some(!tokens::mentions(&Vec::from_iter(quote::quote!(#receiver)), "mut"))
                    }
                    _ => None,
                }
            }
            Kind::TraitImpl { methods, .. } if methods.iter().any(|name| name == method) => Some(method == "clone"),
            _ => None,
        });
        let first = verdicts.next()?;
        Some(first && verdicts.all(|verdict| verdict))
    }
}

/// The first lifetime in a path's arguments that has a name.
fn first_lifetime(code: &str, path: &Path, otherwise: &str) -> String {
    let lifetimes = path.arguments.iter().flat_map(|argument| tokens::lifetimes(&tokenize(&code[argument.clone()])));
    lifetimes.map(|(name, _)| name).find(|name| name != "'_").unwrap_or(otherwise.to_owned())
}
