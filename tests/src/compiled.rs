//! Generated lexers, built many to a `rustc` run and loaded into the test.

use std::ffi::c_void;
use std::fmt::Write as _;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::{env, io};

use crate::Lexer;
use crate::interpreted::Interpreted;
use crate::protocol::{Event, Outcome, Run, Slice, Way};

/// How `rustc` is to build a library.
#[derive(Clone, Copy, Debug)]
pub enum Profile {
    /// With overflow checks, and the standard library's checks of `unsafe` preconditions.
    Debug,
    Release,
}

/// One lexer of a library.
pub struct Compiled {
    /// The library is never unloaded, so this stays valid.
    run: Run,
    index: usize,
}

/// Generates and compiles `lexers` in `folder`, with warnings denied. A library that is already
/// there is reused if its sources are the same.
pub fn build(folder: &Path, profile: Profile, lexers: &[&Interpreted]) -> Result<Vec<Compiled>, String> {
    let run = compile(folder, profile, &sources(profile, lexers)?)
        .map_err(|error| format!("building {}: {error}", folder.display()))?;
    Ok((0..lexers.len()).map(|index| Compiled { run, index }).collect())
}

/// The library's files, by name.
fn sources(profile: Profile, lexers: &[&Interpreted]) -> Result<Vec<(String, String)>, String> {
    let mut files = vec![("protocol.rs".to_owned(), include_str!("protocol.rs").to_owned())];
    let mut root = format!("{}\n// {profile:?}\n", include_str!("../harness/driver.rs"));
    let mut table = String::new();
    for (index, lexer) in lexers.iter().enumerate() {
        let name = format!("lexer{index}");
        let features = lexer.features();
        let lint = if features.safe { "#[forbid(unsafe_code)] " } else { "" };
        let input = if lexer.reads_bytes() { "[u8]" } else { "str" };
        let ways = [
            ("iterator", true),
            ("batch", features.batch),
            ("stream", features.stream),
            ("reader", features.stream && !features.no_std),
            ("edit", features.edit),
        ];
        let ways = ways.iter().filter(|(_, on)| *on);
        let runners: String = ways.map(|(way, _)| format!("runner!({name}, {input}, {way}), ")).collect();
        _ = writeln!(root, "{lint}mod {name};");
        _ = writeln!(table, "    &[{runners}],");
        files.push((format!("{name}.rs"), lexer.generate()?));
    }
    _ = writeln!(root, "static LEXERS: &[&[Runner]] = &[\n{table}];");
    files.push(("lib.rs".to_owned(), root));
    Ok(files)
}

fn compile(folder: &Path, profile: Profile, files: &[(String, String)]) -> io::Result<Run> {
    fs::create_dir_all(folder)?;
    // Tests that run as separate processes share the folder.
    let lock = File::create(folder.join("lock"))?;
    lock.lock()?;
    let library = folder.join(libloading::library_filename("lexers"));
    let unchanged =
        |(name, text): &(String, String)| fs::read_to_string(folder.join(name)).is_ok_and(|old| old == *text);
    if !(library.exists() && files.iter().all(unchanged)) {
        if library.exists() {
            fs::remove_file(&library)?;
        }
        for (name, text) in files {
            fs::write(folder.join(name), text)?;
        }
        let level = match profile {
            Profile::Debug => "-Copt-level=0",
            Profile::Release => "-Copt-level=2",
        };
        let output = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
            .args(["--edition=2024", "--crate-type=cdylib", "-Dwarnings", level, "-o"])
            .args([&library, &folder.join("lib.rs")])
            .output()?;
        if !output.status.success() {
            let message = String::from_utf8_lossy(&output.stderr);
            return Err(io::Error::other(message.lines().take(60).collect::<Vec<_>>().join("\n")));
        }
    }
    // SAFETY: the library has no initialisers, and the driver defines `run` with this type.
    unsafe {
        let library = Box::leak(Box::new(libloading::Library::new(library).map_err(io::Error::other)?));
        Ok(*library.get::<Run>(b"run").map_err(io::Error::other)?)
    }
}

impl Compiled {
    /// The names of `TokenKind::VARIANTS`.
    pub fn kinds(&self) -> Vec<String> {
        let mut names = Vec::new();
        self.run(Way::KindNames, b"", &mut |event| {
            if let Event::Name(name) = event {
                names.push(String::from_utf8_lossy(&name).into_owned());
            }
        });
        names
    }
}

impl Lexer for Compiled {
    fn run(&self, way: Way, input: &[u8], mut sink: &mut dyn FnMut(Event)) -> Outcome {
        unsafe extern "C" fn forward(sink: *mut c_void, event: Event) {
            // SAFETY: this is the pointer made below, during the call that borrows it.
            unsafe { (*sink.cast::<&mut dyn FnMut(Event)>())(event) }
        }
        // SAFETY: `forward` is given the pointer that it expects.
        unsafe { (self.run)(self.index, way, Slice::new(input), forward, (&raw mut sink).cast()) }
    }
}
