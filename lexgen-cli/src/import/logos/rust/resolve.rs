//! What a path means in a scope, as far as the file shows.

use super::files::takes_lexer;
use super::tree::{EntryId, Kind, ScopeId, Tree};

/// `at` is the segment of the path that names the thing. Any later ones are its members.
pub enum Meaning {
    /// Items of the file. One name can have several, by namespace or by `cfg`.
    Items {
        ids: Vec<EntryId>,
        at: usize,
    },
    /// An item of logos.
    Logos {
        name: String,
        at: usize,
    },
    /// Something from elsewhere, through these `use`s.
    Imported {
        ids: Vec<EntryId>,
        at: usize,
    },
    Module(ScopeId),
    /// The `super` at `at` leaves its file.
    Above {
        at: usize,
    },
    Unknown,
}

const LOGOS_ITEMS: [&str; 9] =
    ["Logos", "Lexer", "Span", "SpannedIter", "Skip", "Filter", "FilterResult", "Source", "skip"];

impl Tree {
    pub fn resolve(&self, scope: ScopeId, path: &[String]) -> Meaning {
        match (self.follow(scope, path, &mut Vec::new()), path) {
            // A glob from another module has passed it on.
            (Meaning::Unknown, [name, ..]) if ["Skip", "Filter", "FilterResult", "skip"].contains(&name.as_str()) => {
                Meaning::Logos { name: name.clone(), at: 0 }
            }
            (meaning, _) => meaning,
        }
    }

    /// The `Owner` of a path that ends in `Owner::member`, by the name that it is declared with.
    pub fn owner<'a>(&'a self, scope: ScopeId, path: &'a [String]) -> Option<&'a str> {
        let [.., owner, _] = path else { return None };
        match self.resolve(scope, path) {
            Meaning::Items { ids, at } if at + 2 == path.len() && self[ids[0]].names.len() == 1 => {
                Some(&self[ids[0]].names[0])
            }
            _ => Some(owner),
        }
    }

    pub fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.ancestors(scope).find(|&scope| self[scope].is_module).unwrap_or(Tree::TOP)
    }

    /// `taken` holds the imports that were followed already, so that a cycle ends.
    fn follow(&self, scope: ScopeId, path: &[String], taken: &mut Vec<EntryId>) -> Meaning {
        match self.within_file(scope, path, taken) {
            meaning @ (Meaning::Unknown | Meaning::Above { .. }) => {
                self.across_files(scope, path, taken).unwrap_or(meaning)
            }
            meaning => meaning,
        }
    }

    /// A path by way of the crate's other modules, to a callback or back to the imported file.
    fn across_files(&self, scope: ScopeId, path: &[String], taken: &mut Vec<EntryId>) -> Option<Meaning> {
        let mut home = self.home(scope)?;
        for (at, segment) in path.iter().enumerate() {
            match segment.as_str() {
                "crate" => home.clear(),
                "super" => drop(home.pop()?),
                _ if at == 0 => return None,
                _ => {
                    for &(_, file) in self.files.iter().filter(|(its, _)| *its == home) {
                        let is_callback =
                            |id: EntryId| matches!(self[id].kind, Kind::Function(_)) && takes_lexer(&self[id].text);
                        if let Meaning::Items { ids, at } = self.look_up(file, path, at, taken)
                            && (self[self[ids[0]].scope].is_own || is_callback(ids[0]))
                        {
                            return Some(Meaning::Items { ids, at });
                        }
                    }
                    home.push(segment.clone());
                }
            }
        }
        None
    }

    fn within_file(&self, mut scope: ScopeId, path: &[String], taken: &mut Vec<EntryId>) -> Meaning {
        for (at, segment) in path.iter().enumerate() {
            scope = match segment.as_str() {
                "self" if path.len() > 1 => self.module_of(scope),
                "crate" if self.is_root => Tree::TOP,
                "super" => match self[self.module_of(scope)].parent {
                    Some(parent) => self.module_of(parent),
                    None => return Meaning::Above { at },
                },
                _ => match self.look_up(scope, path, at, taken) {
                    Meaning::Module(module) => module,
                    Meaning::Unknown => break,
                    meaning => return meaning,
                },
            };
            if at + 1 == path.len() {
                return Meaning::Module(scope);
            }
        }
        let Some(krate) = path.iter().position(|segment| self.logos_names.contains(segment)) else {
            return Meaning::Unknown;
        };
        let at = krate + 1 + usize::from(path.get(krate + 1).is_some_and(|module| module == "source"));
        match path.get(at) {
            Some(name) if LOGOS_ITEMS.contains(&name.as_str()) => Meaning::Logos { name: name.clone(), at },
            _ => Meaning::Unknown,
        }
    }

    /// Looks for segment `at` in the scope, and from a function in those around it.
    fn look_up(&self, scope: ScopeId, path: &[String], at: usize, taken: &mut Vec<EntryId>) -> Meaning {
        let here = self.entries().filter(|(id, entry)| entry.scope == scope && !taken.contains(id));
        let (mut items, mut imports, mut globs, mut module) = (Vec::new(), Vec::new(), Vec::new(), None);
        for (id, entry) in here {
            match &entry.kind {
                Kind::Import { path, .. } if entry.names.is_empty() => globs.push((id, path)),
                _ if !entry.names.contains(&path[at]) => {}
                Kind::Import { path, .. } => imports.push((id, path)),
                Kind::Module(inner) => module = Some(*inner),
                Kind::Member { .. } => {}
                _ => items.push(id),
            }
        }
        let ids = || imports.iter().map(|&(id, _)| id);
        if let Some(module) = module.filter(|_| items.is_empty() || at + 1 < path.len()) {
            return Meaning::Module(module);
        } else if !items.is_empty() {
            return Meaning::Items { ids: items.into_iter().chain(ids()).collect(), at };
        }

        let mut through = |id, prefix: &[String], rest: usize| {
            taken.push(id);
            // The segment of `path` that stands for segment `inner` of the longer one, unless that is earlier.
            let shifted = |inner: usize| (rest + inner).checked_sub(prefix.len()).filter(|&outer| outer >= at);
            match self.follow(scope, &[prefix, &path[rest..]].concat(), taken) {
                Meaning::Items { ids, at } => shifted(at).map(|at| Meaning::Items { ids, at }),
                Meaning::Logos { name, at } => shifted(at).map(|at| Meaning::Logos { name, at }),
                Meaning::Imported { ids, at } => shifted(at).map(|at| Meaning::Imported { ids, at }),
                _ => None,
            }
        };
        if let Some(&(id, prefix)) = imports.first() {
            return through(id, prefix, at + 1).unwrap_or(Meaning::Imported { ids: ids().collect(), at });
        }
        match (globs.into_iter().find_map(|(id, prefix)| through(id, prefix, at)), self[scope].parent) {
            (Some(meaning), _) => meaning,
            (None, Some(parent)) if !self[scope].is_module => self.look_up(parent, path, at, taken),
            (None, _) => Meaning::Unknown,
        }
    }
}
