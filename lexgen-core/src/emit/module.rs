//! The private module of a lexer: its generated scanner and tables, and then the runtime's files.
//!
//! Each part is a private module of its own, and all see each other's names. So the user's code can
//! reach only what `runtime::exports` lists.

use super::rename::{self, OWN_NAME};
use super::runtime::{self, ALLOWED, File};
use crate::plan::Features;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub struct Module {
    /// The enum's.
    name: String,
    files: Vec<File>,
    /// The imports and exports.
    uses: String,
    pub generated: TokenStream,
}

impl Module {
    pub fn new(name: String, features: &Features, generated: TokenStream) -> Self {
        let files = runtime::files(features);
        let mut uses = String::from(if features.alloc { "extern crate alloc;\n\n" } else { "" });
        uses.extend(runtime::exports(features).into_iter().flat_map(|export| [export, "\n"]));
        uses += "\nuse self::generated::*;\n";
        uses.extend(files.iter().map(|file| format!("{}use self::{}::*;\n", only_for(file), file.name)));
        Module { name, files, uses, generated: quote!(use super::*; #generated) }
    }

    pub fn into_tokens(self, lex: &dyn Fn(&str) -> TokenStream) -> TokenStream {
        let tokens = |text: &str, names_types: bool| match names_types && self.name != OWN_NAME {
            true => rename::in_tokens(lex(text), &self.name),
            false => lex(text),
        };
        let files = self.files.iter().map(|file| {
            let (cfg, name, body) =
                (lex(&only_for(file)), format_ident!("{}", file.name), tokens(file.text, file.names_types));
            quote!(#cfg mod #name { #body })
        });
        let (allowed, name, uses, generated) =
            (lex(ALLOWED), format_ident!("{}Engine", self.name), tokens(&self.uses, true), &self.generated);
        quote!(#allowed mod #name { #uses mod generated { #generated } #(#files)* })
    }

    /// `generated` is that part as text.
    #[cfg(feature = "build")]
    pub fn to_text(&self, generated: &str) -> String {
        let indented = |text: &str| -> String {
            text.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect()
        };
        let part = |name: &str, text: &str| format!("mod {name} {{\n{}}}\n", indented(text));
        let mut parts = vec![rename::in_file(&self.uses, &self.name), part("generated", generated)];
        for file in &self.files {
            let text = if file.names_types && self.name != OWN_NAME {
                &rename::in_file(file.text, &self.name)
            } else {
                file.text
            };
            parts.push(only_for(file) + &part(file.name, text));
        }
        format!("{ALLOWED}\n{}", part(&format!("{}Engine", self.name), &parts.join("\n")))
    }
}

fn only_for(file: &File) -> String {
    file.targets.map(|targets| format!("#[cfg({targets})]\n")).unwrap_or_default()
}
