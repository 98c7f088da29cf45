//! The items that code needs though no path in it names them: methods, `impl`s of traits, and globs.

use super::super::relocate::{Needs, Relocator};
use super::super::rust::resolve::Meaning;
use super::super::rust::tokens::{self, is_word, tokenize};
use super::super::rust::tree::{Entry, Kind, Tree};
use super::super::rust::vocabulary::{IMPLICIT_TRAITS, is_standard_method, methods_of_trait};
use super::GENERATED_METHODS;

pub fn is_implied(entry: &Entry, relocator: &Relocator) -> bool {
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
        let methods = methods_of_trait(path.last().map_or("", String::as_str));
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
