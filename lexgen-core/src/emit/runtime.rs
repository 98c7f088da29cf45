//! Which files of the runtime go into a lexer.

use super::template::Expander;

/// `(name, condition, text)` for each file. An empty condition always holds.
macro_rules! files {
    ($folder:literal: $($name:literal $(if $condition:literal)?,)*) => {
        [$(($name, concat!($($condition)?), include_str!(concat!("../runtime/", $folder, $name, ".rs"))),)*]
    };
}

type File = (&'static str, &'static str, &'static str);

const API: &[File] = &files!("api/":
    "lexer",
    "lookahead",
    "driver",
    "action" if "code",
    "reading" if "reads",
    "attempt" if "replay",
    "stream" if "stream",
    "edit" if "edit",
    "batch" if "batch",
);

const ENGINE: &[File] = &files!("engine/":
    "cursor",
    "modes",
    "search",
    "walk",
    "tables",
    "lines",
    "error",
    "hints",
    "runs",
    "keywords",
    "pieces" if "pieces",
    "text_str" if "text",
    "text_bytes" if "!text",
    "heap" if "std",
    "inline" if "!std",
    "message" if "!std & messages | reader",
    "memo" if "memo",
    "context" if "guards | context",
    "reason" if "converts",
    "steer" if "steer",
    "window" if "stream",
    "chunks" if "edit",
);

const BATCH: &[File] = &files!("engine/batch/": "scanner" if "batch", "lanes" if "batch", "portable" if "batch",);

const BATCH_X86: &[File] = &files!("engine/batch/":
    "avx2" if "batch & unsafe & std",
    "avx512" if "batch & unsafe & std",
    "shuffle" if "shuffle",
);

fn needed<'a>(templates: &'a Expander, files: &'a [File]) -> impl Iterator<Item = (&'static str, &'static str)> + 'a {
    let holds = |condition: &str| condition.is_empty() || templates.features.hold(condition);
    files.iter().filter(move |file| holds(file.1)).map(|file| (file.0, file.2))
}

pub fn module_head(name: &str) -> String {
    // The runtime is linted in its own crate. Here, what one lexer leaves unused is expected.
    let allowed = "unused, non_snake_case, unreachable_pub, elided_lifetimes_in_paths, unused_qualifications,
    unused_results, trivial_casts, trivial_numeric_casts, missing_debug_implementations, clippy::all,
    clippy::pedantic, clippy::nursery, clippy::restriction";
    format!("#[allow({allowed})]\nmod {name}")
}

pub fn api(templates: &Expander) -> String {
    let mut text: String = needed(templates, API).map(|(_, file)| templates.items(file)).collect();
    if templates.features.hold("main") {
        text += &templates.items(include_str!("../runtime/program/main.rs"));
        text += &format!("\n{} {{", module_head(&format!("{}Program", templates.name)));
        for (name, _, file) in files!("program/": "session", "decoder",) {
            text += &templates.module(name, file, false);
        }
        text += "}\n";
    }
    text
}

pub fn engine(templates: &Expander) -> String {
    let mut text = String::from(if templates.features.hold("alloc") { "extern crate alloc;\n" } else { "" });
    text += &templates.module("data", include_str!("../runtime/data.rs"), false);
    for (name, file) in needed(templates, ENGINE).chain(needed(templates, BATCH)) {
        text += &templates.module(name, file, name == "error" || name == "message");
    }
    for (name, file) in needed(templates, BATCH_X86) {
        text += &only_if("target_arch = \"x86_64\"", &templates.module(name, file, false));
    }
    let [portable, sse2] =
        files!("engine/": "block_portable", "block_sse2",).map(|(name, _, file)| templates.module(name, file, false));
    if templates.features.hold("!unsafe") {
        return text + &portable;
    }
    const SSE2: &str = "all(target_arch = \"x86_64\", target_feature = \"sse2\")";
    text + &only_if(SSE2, &sse2) + &only_if(&format!("not({SSE2})"), &portable)
}

/// Puts a `cfg` on the module and on its re-export.
fn only_if(condition: &str, module: &str) -> String {
    let attribute = format!("\n#[cfg({condition})]");
    module.replacen("\npub use", &format!("{attribute}\npub use"), 1).replacen(
        "\nmod ",
        &format!("{attribute}\nmod "),
        1,
    )
}
