//! A file's items as a flat list, each with its own text and the scope that it stands in.

mod read;

use std::ops::Index;

use super::super::notes::Line;
use super::files::Home;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EntryId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScopeId(usize);

/// A module, or the body of a function.
pub struct Scope {
    pub name: String,
    pub parent: Option<ScopeId>,
    pub is_module: bool,
    /// It stands in the file that is imported, and not in that of a `mod name;`.
    pub is_own: bool,
}

pub struct Entry {
    pub scope: ScopeId,
    /// The names that it gives to its scope, or to its `impl`.
    pub names: Vec<String>,
    /// With the comments above it, and no indent.
    pub text: String,
    pub line: Line,
    pub kind: Kind,
}

pub enum Kind {
    Function(Box<syn::Signature>),
    Enum,
    Alias(Box<syn::Type>),
    Module(ScopeId),
    /// One name of a `use`, or with none a glob. `prefix` is its attributes and visibility.
    Import {
        path: Vec<String>,
        prefix: String,
    },
    /// An item of an `impl Owner` block, whose opening is `header`.
    Member {
        owner: String,
        header: String,
        signature: Option<Box<syn::Signature>>,
    },
    TraitImpl {
        owner: String,
        name: String,
        arguments: Vec<String>,
        methods: Vec<String>,
    },
    Other,
}

pub struct Tree {
    scopes: Vec<Scope>,
    entries: Vec<Entry>,
    /// The file is a crate's root, so that `crate::` leads into it.
    pub is_root: bool,
    /// What the crate `logos` is called.
    pub logos_names: Vec<String>,
    /// The outermost scope of this file, and of each other that has callbacks.
    pub files: Vec<(Home, ScopeId)>,
}

impl Index<EntryId> for Tree {
    type Output = Entry;
    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.0]
    }
}

impl Index<ScopeId> for Tree {
    type Output = Scope;
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }
}

impl Tree {
    pub const TOP: ScopeId = ScopeId(0);

    /// The path from the crate's root to the module that holds the scope, if that is known.
    pub fn home(&self, scope: ScopeId) -> Option<Home> {
        let mut scopes: Vec<ScopeId> = self.ancestors(scope).filter(|&scope| self[scope].is_module).collect();
        let outermost = scopes.pop()?;
        let (home, _) = self.files.iter().find(|(_, scope)| *scope == outermost)?;
        Some(home.iter().chain(scopes.iter().rev().map(|&scope| &self[scope].name)).cloned().collect())
    }

    /// In the order of the source.
    pub fn entries(&self) -> impl Iterator<Item = (EntryId, &Entry)> {
        self.entries.iter().enumerate().map(|(index, entry)| (EntryId(index), entry))
    }

    /// The scope and those around it, innermost first.
    pub fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    /// The first of `stem`, `stem_2` and so on that is neither an entry's name nor `taken`.
    pub fn free_name(&self, stem: &str, taken: impl Fn(&String) -> bool) -> String {
        let mut names = (1..).map(|count| if count == 1 { stem.to_owned() } else { format!("{stem}_{count}") });
        let is_free = |name: &String| !taken(name) && self.entries.iter().all(|entry| !entry.names.contains(name));
        names.find(is_free).unwrap_or_default()
    }

    /// Such as `strings::Part`.
    pub fn full_name(&self, id: EntryId) -> String {
        let scopes = self.ancestors(self[id].scope).filter(|&scope| scope != Tree::TOP);
        scopes.fold(self[id].names.concat(), |name, scope| format!("{}::{name}", self[scope].name))
    }
}
