//! The private module of a lexer: what is generated for it, and then the runtime's files.

use super::Destination;
use super::allowed::ENGINE;
use super::layers::select;
use super::splice::Splicer;
use crate::plan::Features;
use crate::runtime::{FILES, File, Home};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::BTreeSet;

/// Each module has this, as `no_implicit_prelude` reaches into it.
const PRELUDE: &str = "use ::core::prelude::rust_2021::*;";

const IMPORTS_A_LINE: usize = 5;

/// A module that is generated, such as the scanner.
pub struct Part {
    pub name: &'static str,
    pub home: Home,
    pub tokens: TokenStream,
}

pub struct Module {
    name: String,
    attribute: String,
    parts: Vec<Part>,
    /// The runtime's files, as modules.
    files: String,
}

impl Module {
    /// `variables` are the names that the public types' code binds.
    pub fn new(
        splicer: &Splicer,
        features: &Features,
        destination: Destination,
        parts: Vec<Part>,
        variables: &BTreeSet<&str>,
    ) -> Self {
        let mut files = String::from(if features.alloc { "extern crate alloc;\n\n" } else { "" });
        for file in FILES.iter().filter(|file| file.home != Home::Api && features.satisfy(file.when)) {
            write_file(&mut files, file, splicer, features, destination);
            if file.name == "prelude" {
                let names = Vec::from_iter(variables.iter().map(|name| format!("unbound as {name}")));
                files.extend(names.chunks(6).map(|names| format!("    pub use self::{{{}}};\n", names.join(", "))));
            }
            files += "}\n\n";
        }
        Module { name: format!("{}Engine", splicer.prefix), attribute: destination.allow_text(ENGINE), parts, files }
    }

    /// `lex` turns text into tokens.
    pub fn into_tokens(self, lex: &dyn Fn(&str) -> TokenStream) -> TokenStream {
        let parts = self.parts.iter().map(|Part { name, home, tokens }| {
            let (head, prelude) = (lex(&head(name, *home)), lex(PRELUDE));
            quote!(#head { #prelude #tokens })
        });
        let (attribute, name, files) = (lex(&self.attribute), format_ident!("{}", self.name), lex(&self.files));
        quote!(#attribute mod #name { #(#parts)* #files })
    }

    /// `print` turns tokens into text.
    #[cfg(feature = "build")]
    pub fn to_text<E>(&self, print: impl Fn(TokenStream) -> Result<String, E>) -> Result<String, E> {
        let indented = |text: &str| -> String {
            text.trim_end().lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect()
        };
        let mut body = String::new();
        for Part { name, home, tokens } in &self.parts {
            body += &format!("{} {{\n    {PRELUDE}\n{}}}\n\n", head(name, *home), indented(&print(tokens.clone())?));
        }
        Ok(format!("{}\nmod {} {{\n{}}}\n", self.attribute, self.name, indented(&(body + &self.files))))
    }
}

fn head(name: &str, home: Home) -> String {
    format!("{}mod {name}", if home == Home::Open { "pub " } else { "" })
}

/// Writes all of a module but its closing brace.
fn write_file(out: &mut String, file: &File, splicer: &Splicer, features: &Features, destination: Destination) {
    let lines = select(file.text, features);
    let (about, code) = lines.split_at(lines.iter().take_while(|line| line.starts_with("//!")).count());
    if destination == Destination::File {
        out.extend(about.iter().map(|line| line.replacen("//!", "///", 1) + "\n"));
    }
    if !file.targets.is_empty() {
        *out += &format!("#[cfg({})]\n", file.targets);
    }
    *out += &format!("{} {{\n    {PRELUDE}\n", head(file.name, file.home));
    // A file keeps what each module is for, and why its code is as it is. Nobody can see the docs of its items.
    let unwanted = if destination == Destination::File { "///" } else { "//" };
    let is_wanted = |line: &&&str| !line.is_empty() && !line.trim_start().starts_with(unwanted);
    let (mut code, mut imports) = (code.iter().filter(is_wanted).peekable(), Vec::new());
    while let Some(line) = code.next_if(|line| line.starts_with("use super::")) {
        imports.push(line["use super::".len()..].trim_end_matches(';'));
    }
    for imports in imports.chunks(IMPORTS_A_LINE) {
        splicer.write(out, &format!("    use super::{{{}}};", imports.join(", ")), false);
    }
    // A short attribute shares the line of its item.
    let mut attributes = Vec::new();
    for line in code {
        let (indent, text) = line.split_at(line.len() - line.trim_start().len());
        if ["#[inline", "#[cold", "#[derive", "#[repr"].iter().any(|short| text.starts_with(short)) {
            attributes.push(text);
            continue;
        }
        out.extend(["    ", indent]);
        out.extend(attributes.drain(..).flat_map(|attribute| [attribute, " "]));
        splicer.write(out, text, false);
    }
}
