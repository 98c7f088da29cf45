//! The crate's other files, as far as they may hold callbacks.

use std::fs;
use std::path::{Path, PathBuf};

use lexgen_core::internal::Source;
use proc_macro2::Delimiter;

use super::edits::Edits;
use super::tokens::{self, before, each_level, inside, is_punct, is_word, range, tokenize};

/// A module's path from the crate's root.
pub type Home = Vec<String>;

/// The file's own home, and each other file that has a function of a `Lexer`. The files of its own
/// modules are left out. `None` if its package has no `lib.rs` or `main.rs` above it.
pub fn neighbours(file: &Path) -> Option<(Home, Vec<(Home, Source)>)> {
    let absolute = fs::canonicalize(file).ok()?;
    let has = |folder: &Path, names: &[&str]| names.iter().any(|name| folder.join(name).is_file());
    let nearest = absolute.ancestors().skip(1).find(|folder| has(folder, &["lib.rs", "main.rs", "Cargo.toml"]));
    let root = nearest.filter(|folder| has(folder, &["lib.rs", "main.rs"]))?;
    let own = home(absolute.strip_prefix(root).ok()?);
    // As the user spelled it, where that shows the root.
    let shown = file.ancestors().find(|it| fs::canonicalize(it).is_ok_and(|it| it == root)).unwrap_or(root);

    let (mut found, mut folders) = (Vec::new(), vec![PathBuf::new()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(root.join(&folder)).into_iter().flatten().flatten() {
            let path = folder.join(entry.file_name());
            let home = home(&path);
            let is_below = home.len() == own.len() + 1 && home.starts_with(&own);
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.extend((entry.file_name() != "target").then_some(path));
            } else if home != own && !is_below && path.extension().is_some_and(|extension| extension == "rs") {
                let source = Source::read(shown.join(path)).ok().filter(|source| takes_lexer(&source.text));
                found.extend(source.map(|source| (home, source)));
            }
        }
    }
    found.sort_by(|a, b| a.1.name.cmp(&b.1.name));
    Some((own, found))
}

fn home(path: &Path) -> Home {
    let mut names: Home = path.with_extension("").iter().map(|name| name.to_string_lossy().into_owned()).collect();
    if names.last().is_some_and(|last| last == "mod") || names == ["lib"] || names == ["main"] {
        names.pop();
    }
    names
}

/// Whether the code declares a function with a `Lexer` among its parameters.
pub fn takes_lexer(code: &str) -> bool {
    code.contains("Lexer")
        && tokens::any(&tokenize(code), |level, index| {
            let parameters = || level[index..].iter().find_map(|token| inside(Some(token), Delimiter::Parenthesis));
            is_word(level.get(index), "fn") && parameters().is_some_and(|list| tokens::mentions(&list, "Lexer"))
        })
}

/// Gives a module's type `name` a new one, such as `StringsToken` in `strings`. To other modules it has both.
pub fn with_own_name(code: &str, module: &str, name: &str) -> String {
    let capitalized =
        |part: &str| part.chars().take(1).flat_map(char::to_uppercase).chain(part.chars().skip(1)).collect();
    let new = module.trim_start_matches("r#").split('_').map(capitalized).collect::<Vec<String>>().concat() + name;
    let mut edits = Edits::default();
    each_level(&tokenize(code), &mut |level| {
        let is_qualified = |index| is_punct(before(level, index, 1), ':') && is_punct(before(level, index, 2), ':');
        for index in (0..level.len()).filter(|&index| is_word(level.get(index), name) && !is_qualified(index)) {
            edits.replace(range(&level[index]), &new);
        }
    });
    format!("{}\nuse self::{new} as {name};\n", edits.apply(code))
}
