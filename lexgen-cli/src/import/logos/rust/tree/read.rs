//! Makes the tree from a file, and from the crate's other files that hold callbacks.

use std::ops::Range;
use std::path::Path;

use lexgen_core::internal::Source;
use proc_macro2::TokenTree;
use syn::{ImplItem, Item, Stmt, UseTree};

use super::super::super::notes::Line;
use super::super::files::{self, Home, takes_lexer, with_own_name};
use super::super::syntax::{parse, type_arguments, type_name};
use super::super::tokens::{self, before, each_level, indent_at, range, reindent, tokenize, with_comments_above, word};
use super::super::vocabulary::IMPLICIT_TRAITS;
use super::{Entry, Kind, Scope, ScopeId, Tree};

impl Tree {
    pub fn read(path: &Path, source: &Source) -> syn::Result<Tree> {
        let stem = path.file_stem().unwrap_or_default();
        let top = Scope { name: String::new(), parent: None, is_module: true, is_own: true };
        let is_root = stem == "lib" || stem == "main";
        let logos_names = vec!["logos".to_owned()];
        let mut tree = Tree { scopes: vec![top], entries: Vec::new(), is_root, logos_names, files: Vec::new() };
        let folder = if is_root || stem == "mod" { path.with_file_name("") } else { path.with_extension("") };
        tree.add_items(&parse(&source.text)?.items, source, Tree::TOP, Some(&folder));
        if let Some((home, neighbours)) = files::neighbours(path) {
            tree.files.push((home, Tree::TOP));
            neighbours.into_iter().for_each(|(home, source)| tree.add_neighbour(home, &source));
        }
        Ok(tree)
    }

    /// Only the file's callbacks can move, and the items that the enum's module cannot see. It is as if
    /// it imported the rest.
    fn add_neighbour(&mut self, home: Home, source: &Source) {
        let Ok(file) = parse(&source.text) else { return };
        self.scopes.push(Scope { name: String::new(), parent: None, is_module: true, is_own: false });
        let scope = ScopeId(self.scopes.len() - 1);
        let is_above = self.home(Tree::TOP).is_some_and(|own| own.starts_with(&home));
        let is_private =
            |name: &String| !is_above && file.items.iter().filter_map(head).any(|it| it == (name.clone(), false));
        for item in &file.items {
            match (item, head(item)) {
                (Item::Mod(_), _) => {}
                (Item::Impl(block), _) if !type_name(&block.self_ty).iter().any(is_private) => {}
                (_, Some((name, _))) if !is_private(&name) && !takes_lexer(&source.text[range(item)]) => {
                    let path = [&["crate".to_owned()], &home[..], std::slice::from_ref(&name)].concat();
                    self.add(source, range(item), scope, vec![name], Kind::Import { path, prefix: String::new() });
                }
                _ => self.add_items([item], source, scope, None),
            }
        }
        self.files.push((home, scope));
    }

    fn add_scope(&mut self, name: &syn::Ident, parent: ScopeId, is_module: bool, is_own: bool) -> ScopeId {
        let is_own = is_own && self[parent].is_own;
        self.scopes.push(Scope { name: name.to_string(), parent: Some(parent), is_module, is_own });
        ScopeId(self.scopes.len() - 1)
    }

    fn add(&mut self, source: &Source, place: Range<usize>, scope: ScopeId, names: Vec<String>, kind: Kind) {
        let text = &source.text;
        let start = with_comments_above(text, place.start);
        let line = Line { file: source.name.as_str().into(), number: text[..start].matches('\n').count() + 1 };
        let text = reindent(&text[start..place.end], indent_at(text, start), "");
        self.entries.push(Entry { scope, names, text, line, kind });
    }

    /// `folder` holds the files of the scope's modules, where those are to be read.
    fn add_items<'a>(
        &mut self,
        items: impl IntoIterator<Item = &'a Item>,
        source: &Source,
        scope: ScopeId,
        folder: Option<&Path>,
    ) {
        let items = Vec::from_iter(items);
        let taken: Vec<String> = items.iter().copied().filter_map(head).map(|(name, _)| name).collect();
        for item in items {
            let (name, kind) = match item {
                Item::Fn(function) => {
                    self.add_body(&function.sig.ident, &function.block, source, scope);
                    (&function.sig.ident, Kind::Function(Box::new(function.sig.clone())))
                }
                Item::Enum(item) => (&item.ident, Kind::Enum),
                Item::Type(item) => (&item.ident, Kind::Alias(item.ty.clone())),
                Item::Const(syn::ItemConst { ident, .. })
                | Item::Static(syn::ItemStatic { ident, .. })
                | Item::Struct(syn::ItemStruct { ident, .. })
                | Item::Union(syn::ItemUnion { ident, .. })
                | Item::Trait(syn::ItemTrait { ident, .. })
                | Item::Macro(syn::ItemMacro { ident: Some(ident), .. }) => (ident, Kind::Other),
                Item::Mod(module) => match self.add_module(module, source, scope, folder, &taken) {
                    Some(inner) => (&module.ident, Kind::Module(inner)),
                    None => continue,
                },
                Item::Macro(call) => {
                    let names = self.declared_by(call);
                    self.add(source, range(item), scope, names, Kind::Other);
                    continue;
                }
                Item::Use(import) => {
                    let prefix = &source.text[range(item).start..range(&import.use_token).start];
                    let prefix = prefix.split_inclusive('\n').map(str::trim_start).collect::<String>();
                    let root = import.leading_colon.iter().map(|_| String::new()).collect();
                    for (path, name) in leaves(&import.tree, root) {
                        let kind = Kind::Import { path, prefix: prefix.clone() };
                        self.add(source, range(item), scope, Vec::from_iter(name), kind);
                    }
                    continue;
                }
                Item::Impl(block) => {
                    self.add_impl(block, source, scope);
                    continue;
                }
                _ => continue,
            };
            self.add(source, range(item), scope, vec![name.to_string()], kind);
        }
    }

    /// A function may hold a lexer of its own.
    fn add_body(&mut self, name: &syn::Ident, body: &syn::Block, source: &Source, parent: ScopeId) {
        let scope = self.add_scope(name, parent, false, true);
        let items = body.stmts.iter().filter_map(|stmt| if let Stmt::Item(item) = stmt { Some(item) } else { None });
        self.add_items(items, source, scope, None);
    }

    /// The file of a `mod name;` is read only if it may hold callbacks. `taken` are the parent's own names.
    fn add_module(
        &mut self,
        module: &syn::ItemMod,
        source: &Source,
        parent: ScopeId,
        folder: Option<&Path>,
        taken: &[String],
    ) -> Option<ScopeId> {
        let folder = folder.map(|folder| folder.join(module.ident.to_string()));
        if let Some((_, items)) = &module.content {
            let scope = self.add_scope(&module.ident, parent, true, true);
            self.add_items(items, source, scope, folder.as_deref());
            return Some(scope);
        }
        let folder = folder?;
        let source = Source::read(folder.with_extension("rs")).or_else(|_| Source::read(folder.join("mod.rs"))).ok()?;
        let file = parse(&source.text).ok().filter(|_| takes_lexer(&source.text))?;
        // The spec has no modules, so two types of one name cannot both keep it.
        let names = file.items.iter().filter_map(head).map(|(name, _)| name);
        let clashes = names.filter(|name| name.starts_with(char::is_uppercase) && taken.contains(name));
        let text =
            clashes.fold(source.text.clone(), |text, name| with_own_name(&text, &module.ident.to_string(), &name));
        let (file, source) = (parse(&text).ok()?, Source::new(&source.name, text));
        let scope = self.add_scope(&module.ident, parent, true, false);
        self.add_items(&file.items, &source, scope, None);
        Some(scope)
    }

    fn add_impl(&mut self, block: &syn::ItemImpl, source: &Source, scope: ScopeId) {
        let owner = match &*block.self_ty {
            // Another crate's type, which may have the name of one here.
            syn::Type::Path(ty) if ty.path.segments.len() > 1 && !is_in_crate(&ty.path) => {
                source.text[range(ty)].to_owned()
            }
            ty => type_name(ty).unwrap_or_default(),
        };
        let header = source.text[range(block).start..block.brace_token.span.open().byte_range().end].to_owned();
        let header = header.split_inclusive('\n').map(str::trim_start).collect::<String>();
        let mut methods = Vec::new();
        for item in &block.items {
            let (name, signature) = match item {
                ImplItem::Fn(method) => {
                    self.add_body(&method.sig.ident, &method.block, source, scope);
                    (method.sig.ident.to_string(), Some(Box::new(method.sig.clone())))
                }
                ImplItem::Const(constant) => (constant.ident.to_string(), None),
                _ => continue,
            };
            if block.trait_.is_none() {
                let kind = Kind::Member { owner: owner.clone(), header: header.clone(), signature };
                self.add(source, range(item), scope, vec![name.clone()], kind);
            }
            methods.push(name);
        }
        if let Some((path, _)) = &block.trait_
            && let Some(last) = path.segments.last()
        {
            let arguments = type_arguments(last).filter_map(type_name).collect();
            let name = last.ident.to_string();
            let name = if is_in_crate(path) && IMPLICIT_TRAITS.has(&name) {
                source.text[range(path)].to_owned()
            } else {
                name
            };
            let kind = Kind::TraitImpl { owner, name, arguments, methods };
            self.add(source, range(block), scope, Vec::new(), kind);
        }
    }

    /// The names that a macro call declares, as far as it and the macro's own text show.
    fn declared_by(&self, call: &syn::ItemMacro) -> Vec<String> {
        let definition =
            self.entries.iter().filter(|entry| entry.names.iter().any(|name| call.mac.path.is_ident(name)));
        let mut tokens: Vec<TokenTree> = definition.flat_map(|entry| tokenize(&entry.text)).collect();
        tokens.extend(call.mac.tokens.clone());
        let mut names = Vec::new();
        each_level(&tokens, &mut |level| {
            let declares = |&index: &usize| {
                let is_after = |keyword: &&str| tokens::is_word(before(level, index, 1), keyword);
                let is_constant =
                    || ["const", "static", "ref"].iter().any(is_after) && tokens::is_punct(level.get(index + 1), ':');
                ["struct", "enum", "trait"].iter().any(is_after) || is_constant()
            };
            names.extend((0..level.len()).filter(declares).filter_map(|index| word(level.get(index))));
        });
        names
    }
}

/// An item's name, and whether other modules can see it.
fn head(item: &Item) -> Option<(String, bool)> {
    match item {
        Item::Fn(syn::ItemFn { sig: syn::Signature { ident, .. }, vis, .. })
        | Item::Enum(syn::ItemEnum { ident, vis, .. })
        | Item::Struct(syn::ItemStruct { ident, vis, .. })
        | Item::Type(syn::ItemType { ident, vis, .. })
        | Item::Const(syn::ItemConst { ident, vis, .. })
        | Item::Static(syn::ItemStatic { ident, vis, .. })
        | Item::Trait(syn::ItemTrait { ident, vis, .. }) => {
            Some((ident.to_string(), !matches!(vis, syn::Visibility::Inherited)))
        }
        _ => None,
    }
}

fn is_in_crate(path: &syn::Path) -> bool {
    path.segments.first().is_some_and(|first| ["crate", "self", "super"].iter().any(|root| first.ident == root))
}

/// Each path of a `use`, with the name that it gives. A glob gives none.
fn leaves(tree: &UseTree, mut path: Vec<String>) -> Vec<(Vec<String>, Option<String>)> {
    let (last, alias) = match tree {
        UseTree::Path(step) => {
            path.push(step.ident.to_string());
            return leaves(&step.tree, path);
        }
        UseTree::Group(group) => return group.items.iter().flat_map(|tree| leaves(tree, path.clone())).collect(),
        // Only the 2015 edition has a bare `use *`.
        UseTree::Glob(_) if path.is_empty() => return vec![(vec!["crate".to_owned()], None)],
        UseTree::Glob(_) => return vec![(path, None)],
        UseTree::Name(leaf) => (&leaf.ident, None),
        UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
    };
    if last != "self" || path.is_empty() {
        path.push(last.to_string());
    }
    let name = alias.or(path.last().cloned());
    vec![(path, name)]
}
