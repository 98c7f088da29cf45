//! Runs the compiler. `LEXGEN_RUSTC` replaces its command, and `LEXGEN_RUSTFLAGS` adds arguments.

use std::fs::{self, File};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, io};

#[derive(Clone, Copy, Debug)]
pub enum Profile {
    /// With overflow checks, and the standard library's checks of `unsafe` preconditions.
    Debug,
    Release,
}

/// The words of an environment variable.
pub fn words(variable: &str) -> Vec<String> {
    env::var(variable).unwrap_or_default().split_whitespace().map(String::from).collect()
}

/// Whether the programs can catch a panic.
pub fn unwinds() -> bool {
    TOOLCHAIN.contains("panic=\"unwind\"")
}

/// All that decides what the compiler makes of a file.
static TOOLCHAIN: LazyLock<String> = LazyLock::new(|| {
    let ask = |question| run(rustc(0).arg(question)).unwrap_or_else(|error| panic!("{:?}: {error}", rustc(0)));
    format!("{:?}\n{}{}", rustc(0), ask("--version"), ask("--print=cfg"))
});

fn rustc(level: u8) -> Command {
    let mut words = words("LEXGEN_RUSTC").into_iter();
    let mut command = Command::new(words.next().or(env::var("RUSTC").ok()).unwrap_or("rustc".into()));
    command.args(words).args(["--edition=2024", "-Dwarnings", "-Cstrip=debuginfo", &format!("-Copt-level={level}")]);
    command.args(self::words("LEXGEN_RUSTFLAGS"));
    command
}

fn run(command: &mut Command) -> io::Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(io::Error::other(message.lines().take(60).collect::<Vec<_>>().join("\n")));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn hash(value: impl Hash) -> String {
    format!("{:016x}", BuildHasherDefault::<DefaultHasher>::new().hash_one(value))
}

/// Calls `make` unless it has succeeded in `folder` with the same `key`, and nothing since.
fn cached(folder: &Path, key: &str, make: impl FnOnce() -> io::Result<String>) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    // Threads and processes share the folder.
    let lock = File::create(folder.join("lock"))?;
    lock.lock()?;
    let stamp = folder.join("stamp");
    if fs::read_to_string(&stamp).is_ok_and(|old| old == key) {
        return Ok(());
    }
    fs::write(&stamp, "")?;
    make()?;
    fs::write(&stamp, key)
}

/// The harness as a library, built once for all the programs beside `folder`, and its key.
fn harness(folder: &Path) -> io::Result<(PathBuf, String)> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("harness/src");
    let mut texts = fs::read_dir(&source)?.map(|file| fs::read(file?.path())).collect::<io::Result<Vec<_>>>()?;
    texts.sort();
    let (folder, key) = (folder.with_file_name(format!("harness-{}", hash(&*TOOLCHAIN))), hash((&*TOOLCHAIN, texts)));
    let library = folder.join("libharness.rlib");
    let flags = ["--crate-type=rlib", "--crate-name=harness", "-Ccodegen-units=1", "-o"];
    cached(&folder, &key, || run(rustc(2).args(flags).arg(&library).arg(source.join("lib.rs"))))?;
    Ok((library, key))
}

/// Compiles `files`, whose root is `main.rs`, and returns the program's path.
pub fn program(folder: &Path, profile: Profile, files: &[(String, String)]) -> io::Result<PathBuf> {
    let (harness, key) = harness(folder)?;
    let folder = folder.join(hash(&*TOOLCHAIN));
    let program = folder.join(format!("lexers{}", env::consts::EXE_SUFFIX));
    let level = match profile {
        Profile::Debug => 0,
        Profile::Release => 3,
    };
    cached(&folder, &hash((key, level, files)), || {
        files.iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))?;
        let harness = format!("--extern=harness={}", harness.display());
        run(rustc(level).args([&harness, "-o"]).arg(&program).arg(folder.join("main.rs")))
    })?;
    Ok(program)
}

/// Compiles `code` as an optimised library, with no harness and so with no need of `std`.
pub fn library(folder: &Path, code: &str) -> io::Result<()> {
    let (folder, key) = (folder.join(hash(&*TOOLCHAIN)), hash(code));
    cached(&folder, &key, || {
        fs::write(folder.join("lib.rs"), code)?;
        run(rustc(2).args(["--crate-type=rlib", "--out-dir"]).arg(&folder).arg(folder.join("lib.rs")))
    })
}
