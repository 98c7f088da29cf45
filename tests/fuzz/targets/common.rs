//! What the targets share.

// The command has no library, so its modules are compiled here too.
#![allow(dead_code)]
#[path = "../../../lexgen-cli/src/explain/mod.rs"]
mod explain;
#[path = "../../../lexgen-cli/src/import/mod.rs"]
mod import;
#[path = "../../../lexgen-cli/src/io/mod.rs"]
mod io;
#[path = "../../../lexgen-cli/src/off.rs"]
mod off;

use std::path::PathBuf;
use std::sync::LazyLock;
use std::{env, fs, process};

use clap::Parser;
use lexgen_tests::interpreted::Interpreted;

/// Low limits, so that the time goes into many specs and not into a few huge ones.
const LIMITS: &str = "#[lexer(max_states = 300, max_positions = 600)]";

/// Compiles a spec and renders its errors or warnings. `None` if it is refused.
pub fn compile(spec: &str) -> Option<Interpreted> {
    // With a path, it could name any file of the machine.
    if spec.split_once("include").is_some_and(|(_, after)| after.contains(['/', '\\'])) {
        return None;
    }
    forget_texts();
    match Interpreted::new(&format!("{LIMITS}\n{spec}")) {
        Ok(lexer) => {
            lexer.warnings();
            Some(lexer)
        }
        Err(message) => {
            assert!(message.starts_with("error"), "refused with no error: {message:?}");
            None
        }
    }
}

/// proc-macro2 would otherwise keep every text that it has seen.
fn forget_texts() {
    proc_macro2::extra::invalidate_current_thread_spans();
}

#[derive(Parser)]
enum Command {
    Explain(explain::Args),
    Import(import::Args),
}

/// Runs `lexgen` with these arguments. It may refuse them, with an error.
pub fn lexgen(arguments: &[&str]) {
    forget_texts();
    let outcome = match Command::try_parse_from([&["lexgen"], arguments].concat()).expect("the usage is right") {
        Command::Explain(args) => explain::run(&args),
        Command::Import(args) => import::run(&args),
    };
    if let Err(io::Refusal::Message(message) | io::Refusal::Diagnostics(message)) = outcome {
        assert!(message.starts_with("error"), "refused with no error: {message:?}");
    }
}

/// Runs `lexgen import` on a file with this name and content, in a package of its own.
pub fn import(name: &str, content: &[u8], options: &[&str]) {
    static PACKAGE: LazyLock<PathBuf> = LazyLock::new(|| {
        let folder = env::temp_dir().join(format!("lexgen-fuzz-{}", process::id()));
        fs::create_dir_all(&folder).expect("the folder is made");
        fs::write(folder.join("Cargo.toml"), "[package]\nname = 'fuzz'\n[workspace]\n").expect("the file is written");
        folder
    });
    let path = PACKAGE.join(name);
    fs::write(&path, content).expect("the file is written");
    lexgen(&[&["import", path.to_str().expect("the path is text")], options].concat());
}
