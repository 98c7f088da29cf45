//! Finds and reads the files that `include` names.

use super::tokens::Result;
use crate::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream};
use std::path::{Path, PathBuf};

/// Files that each include the next several times would otherwise take exponential time.
const MOST_INCLUDES: usize = 1000;
const MOST_NESTED: usize = 50;

/// Gives the tokens of a file. The span is that of its name in the `include`.
pub type Read<'a> = &'a dyn Fn(&Path, Span) -> Result<TokenStream>;

pub struct Includes<'a> {
    read: Read<'a>,
    /// What the spec's own `include`s are relative to.
    folder: PathBuf,
    /// The files being read, outermost first.
    open: Vec<File>,
    count: usize,
}

struct File {
    path: PathBuf,
    /// The same however the path is spelled.
    identity: PathBuf,
}

impl<'a> Includes<'a> {
    /// For a spec that is not a file of its own.
    pub fn in_folder(folder: PathBuf, read: Read<'a>) -> Self {
        Includes { read, folder, open: Vec::new(), count: 0 }
    }

    pub fn beside(spec: &Path, read: Read<'a>) -> Self {
        let file = File { path: spec.to_owned(), identity: spec.canonicalize().unwrap_or_default() };
        Includes { open: vec![file], ..Self::in_folder(PathBuf::new(), read) }
    }

    /// The file's identity and tokens. Until [`Self::leave`], names are relative to it.
    pub(super) fn enter(&mut self, name: &syn::LitStr) -> Result<(PathBuf, TokenStream)> {
        let fault = |message: String| Diagnostic::error(name.span(), message);
        let folder = self.open.last().and_then(|file| file.path.parent()).unwrap_or(&self.folder);
        let path = folder.join(name.value());
        let identity = path.canonicalize().map_err(|error| {
            fault(format!("cannot read {}: {error}", path.display())).help(match self.open.is_empty() {
                true => "in `lexer!`, the path starts at the folder that holds Cargo.toml",
                false => "the path starts at the folder of the file that has the `include`",
            })
        })?;
        if !identity.is_file() {
            return Err(fault(format!("{} is not a file", path.display())).help("name one spec file"));
        }
        if let Some(first) = self.open.iter().position(|file| file.identity == identity) {
            let through: String =
                self.open[first + 1..].iter().map(|file| format!(", through {}", file.path.display())).collect();
            return Err(fault(format!("{} includes itself{through}", self.open[first].path.display()))
                .help("move what the files share to one that includes neither"));
        }
        self.count += 1;
        if self.count > MOST_INCLUDES || self.open.len() > MOST_NESTED {
            return Err(fault(format!("a spec can include {MOST_INCLUDES} files, nested {MOST_NESTED} deep"))
                .help("join some of the files"));
        }
        let tokens = (self.read)(&path, name.span())?;
        self.open.push(File { path, identity: identity.clone() });
        Ok((identity, tokens))
    }

    pub(super) fn leave(&mut self) {
        self.open.pop();
    }
}
