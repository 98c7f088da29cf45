//! The public types. They stand in the user's module, so that they can name the user's own.
//!
//! A file's types are written there as they are. All else in it goes into a block of its own, which
//! has its imports and lets no name out.

use super::Names;
use super::layers::{item_len, select};
use super::splice::{Spelling, Splicer, words};
use crate::plan::Features;
use crate::runtime::{FILES, File, Home};
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::ext::IdentExt;

/// The words in lower case that cannot be, or are not, the name of a variable.
const NO_VARIABLES: &str = "as bool break char const continue crate dyn else enum false fn for if impl in let loop match \
    move mut pub return self static str struct super true type u8 u16 u32 u64 use usize where while";

fn files(features: &Features) -> impl Iterator<Item = &'static File> {
    FILES.iter().filter(|file| file.home == Home::Api && features.satisfy(file.when))
}

/// Whether a block of the API, or its prelude, could hide the enum.
pub fn hides(name: &str) -> bool {
    let texts = FILES.iter().filter(|file| file.home == Home::Api || file.name == "prelude").map(|file| file.text);
    name != "Token" && texts.filter(|text| text.contains(name)).any(|text| words(text).any(|(_, word)| word == name))
}

pub fn splicer(names: &Names, features: &Features) -> Splicer {
    let (header, options) = (&names.grammar.header, names.grammar.options());
    let prefix = header.name.unraw().to_string();
    let spelling = |name: String, is_generic| Spelling { name, is_generic };
    let alias = |suffix| names.of(suffix).to_string();
    let token = if hides(&prefix) { alias("EngineToken") } else { header.name.to_string() };
    Splicer {
        // In streams and edits the queue outlives the text.
        queued: match (features.queue, features.borrows && (features.stream || features.edit)) {
            (false, _) => spelling("()".into(), false),
            (true, true) => spelling(format!("{token}<'static>"), false),
            (true, false) => spelling(token.clone(), features.borrows),
        },
        token: spelling(token, features.borrows),
        state: spelling(options.state.as_ref().map_or("()".into(), |_| alias("EngineState")), features.state),
        custom_error: spelling(
            options.error.as_ref().map_or("::core::convert::Infallible".into(), |_| alias("EngineError")),
            false,
        ),
        lifetimes: names.grammar.lifetimes.state.len(),
        prefix,
    }
}

pub struct Api {
    pub text: String,
    /// Every name that the text may give a variable.
    pub variables: BTreeSet<&'static str>,
}

pub fn api(names: &Names, features: &Features, splicer: &Splicer) -> Api {
    let visibility = names.grammar.header.visibility.to_token_stream().to_string().replace(" (", "(");
    let (destination, mut api) = (names.destination, Api { text: String::new(), variables: BTreeSet::new() });
    for file in files(features) {
        let (lines, mut block) = (select(file.text, features), String::new());
        let mut rest = &lines[lines.iter().take_while(|line| line.starts_with("//!") || line.is_empty()).count()..];
        while !rest.is_empty() {
            let item;
            (item, rest) = rest.split_at(item_len(rest));
            let code = || item.iter().filter(|line| !line.trim_start().starts_with("//"));
            match code().find(|line| !line.starts_with('#')).copied().unwrap_or_default() {
                head if is_own_import(head) => block.extend(item.last().filter(|line| line.is_empty()).map(|_| '\n')),
                head if head.starts_with("pub struct") || head.starts_with("pub enum") => {
                    for &line in item {
                        let allow = format!("{}\n{visibility}", destination.allow_text(""));
                        let line = if line == head { &format!("{}{}", allow, &line[3..]) } else { line };
                        splicer.write(&mut api.text, &private(line), true);
                    }
                }
                _ => {
                    api.variables.extend(code().flat_map(|line| variables(line)));
                    for line in item {
                        block += if line.is_empty() { "" } else { "    " };
                        splicer.write(&mut block, &private(line), true);
                    }
                }
            }
        }
        let (allow, engine) = (destination.allow_text(""), names.of("Engine"));
        api.text += &format!("{allow}\nconst _: () = {{\n    use {engine}::prelude::*;\n{}\n}};\n\n", block.trim_end());
    }
    api
}

/// Whether it imports what is in the user's module already.
fn is_own_import(line: &str) -> bool {
    let module = line.strip_prefix("use super::").and_then(|path| path.split("::").next());
    module.is_some_and(|module| {
        module == "user" || FILES.iter().any(|file| file.name == module && file.home == Home::Api)
    })
}

/// The files are modules in the runtime, and share their fields. Here they are all in one.
fn private(line: &str) -> String {
    line.replace("pub(super) ", "").replace("pub(crate) ", "")
}

/// The words that stand alone, as a variable does. Taking too many does no harm.
fn variables(line: &'static str) -> impl Iterator<Item = &'static str> {
    let (mut at, mut is_quoted) = (0, false);
    words(line).filter_map(move |(before, word)| {
        at += before.len() + word.len();
        let stands_alone =
            !before.ends_with(['.', '\'']) && !before.ends_with("::") && !line[at..].starts_with(['(', '!']);
        is_quoted ^= before.matches('"').count() % 2 == 1;
        let is_name = !is_quoted
            && !line.trim_start().starts_with('#')
            && word.starts_with(|first: char| first.is_ascii_lowercase())
            && !line[at..].starts_with("::");
        (stands_alone && is_name).then_some(word).filter(|word| !NO_VARIABLES.split(' ').any(|other| other == *word))
    })
}
