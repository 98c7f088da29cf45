//! Compiles an enum with logos, or its import with lexgen, into a program that prints the items.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::{lexgen, text};

/// logos before 0.16 never finishes compiling some enums.
const PATIENCE: Duration = Duration::from_secs(30);

/// One release of logos, built from the registry.
pub struct Logos {
    pub minor: u32,
    library: PathBuf,
}

impl Logos {
    pub fn build(minor: u32) -> Logos {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("logos");
        let package = root.join(minor.to_string());
        fs::create_dir_all(package.join("src")).unwrap();
        let manifest = "[workspace]\n[package]\nname = 'peer'\nedition = '2021'\n[dependencies]\n";
        fs::write(package.join("Cargo.toml"), format!("{manifest}logos = '0.{minor}'\n")).unwrap();
        fs::write(package.join("src/lib.rs"), "").unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--message-format=json", "--target-dir"]).arg(root.join("target"));
        let output = cargo.current_dir(package).output().unwrap();
        assert!(output.status.success(), "{}", text(&output.stderr));
        let messages = text(&output.stdout);
        let mut messages = messages.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        let built = messages.find(|message| message["target"]["name"] == "logos").unwrap();
        Logos { minor, library: built["filenames"][0].as_str().unwrap().into() }
    }

    /// The items of each input, from the `Token` of `dir/lexer.rs`, or why logos gave none.
    pub fn lex(&self, dir: &Path, inputs: &[Vec<u8>]) -> Result<Vec<Vec<String>>, String> {
        let item = if self.minor == 12 { "Ok::<_, ()>(item)" } else { "item" };
        let source = fs::read_to_string(dir.join("lexer.rs")).unwrap();

        let extern_logos = format!("--extern=logos={}", self.library.display());
        let dependencies = format!("-Ldependency={}", self.library.parent().unwrap().display());
        run(
            dir,
            &(source + &main_function(item)),
            &[&extern_logos, &dependencies, "-Awarnings", "--diagnostic-width=9999"],
            inputs,
        )
    }
}

/// The items of each input, from the code that `dir/lexer.lexgen` generates.
pub fn lex_generated(dir: &Path, inputs: &[Vec<u8>]) -> Vec<Vec<String>> {
    let spec = fs::read_to_string(dir.join("lexer.lexgen")).unwrap();
    let code = lexgen(dir, &["generate", "lexer.lexgen"]);
    assert!(code.status.success(), "{spec}\n{}", text(&code.stderr));
    // What docs/from-logos.md tells callers to write, to get logos's errors.
    let item = match spec.lines().any(|line| line.starts_with("#[lexer(") && line.contains("error =")) {
        true => "item.map_err(|e| match e.into_cause() { TokenCause::Custom(e) => e, _ => Default::default() })",
        false => "item.map_err(drop)",
    };
    let source = text(&code.stdout) + &main_function(item);
    run(dir, &source, &["-Dwarnings", "-Adead_code"], inputs).unwrap_or_else(|complaint| panic!("{spec}\n{complaint}"))
}

/// Prints a line for each of the inputs, with a tab after each item, such as `0..2 Int(12)` or `2..3 !()`.
fn main_function(item: &str) -> String {
    format!(
        r#"
trait Input {{ fn of(bytes: &[u8]) -> &Self; }}
impl Input for str {{ fn of(bytes: &[u8]) -> &str {{ std::str::from_utf8(bytes).unwrap() }} }}
impl Input for [u8] {{ fn of(bytes: &[u8]) -> &[u8] {{ bytes }} }}

fn main() {{
    let inputs: &[&[u8]] = &include!("inputs.rs");
    for input in inputs {{
        let mut lex = Token::lexer(Input::of(input));
        for _ in 0..=input.len() {{
            let Some(item) = lex.next() else {{ break }};
            match {item} {{
                Ok(token) => print!("{{:?}} {{token:?}}\t", lex.span()),
                Err(error) => print!("{{:?}} !{{error:?}}\t", lex.span()),
            }}
        }}
        println!();
    }}
}}"#
    )
}

fn run(dir: &Path, source: &str, flags: &[&str], inputs: &[Vec<u8>]) -> Result<Vec<Vec<String>>, String> {
    let literals: String = inputs.iter().map(|input| format!("b\"{}\",\n", input.escape_ascii())).collect();
    fs::write(dir.join("inputs.rs"), format!("[{literals}]")).unwrap();
    fs::write(dir.join("program.rs"), source).unwrap();
    finish(dir, Command::new("rustc").args(["--edition=2021", "program.rs"]).args(flags))?;
    let printed = finish(dir, &mut Command::new(dir.join("program")))?;
    Ok(printed.lines().map(|line| line.split_terminator('\t').map(str::to_owned).collect()).collect())
}

/// Gives the command's output, or its complaint.
fn finish(dir: &Path, command: &mut Command) -> Result<String, String> {
    let file = |name| Stdio::from(fs::File::create(dir.join(name)).unwrap());
    let mut child = command.current_dir(dir).stdout(file("out")).stderr(file("err")).spawn().unwrap();
    let started = Instant::now();
    while child.try_wait().unwrap().is_none() && started.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(5));
    }
    child.kill().unwrap();
    let read = |name| String::from_utf8_lossy(&fs::read(dir.join(name)).unwrap()).into_owned();
    if child.wait().unwrap().success() { Ok(read("out")) } else { Err(read("err")) }
}
