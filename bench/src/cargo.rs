//! Runs cargo: to find the corpora, to build the programs, and to time builds.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The `bench` directory.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The root of the repository.
pub fn repository() -> &'static Path {
    root().parent().expect("bench is inside the repository")
}

/// The target directory that the harness was built in.
pub fn target() -> &'static Path {
    // OUT_DIR is TARGET/PROFILE/build/PACKAGE/out.
    Path::new(env!("OUT_DIR")).ancestors().nth(4).expect("OUT_DIR is inside the target directory")
}

/// A cargo subcommand for the package in `directory`.
pub fn command(subcommand: &str, directory: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args([subcommand, "--manifest-path"]).arg(directory.join("Cargo.toml"));
    command
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(String::from_utf8(output.stdout)?)
}

/// The seconds that a command takes.
#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: f64,
    /// In user mode, over all its threads and children. Other load on the machine moves this far less.
    pub processor: f64,
}

impl Cost {
    pub fn min(self, other: Self) -> Self {
        Self { wall: self.wall.min(other.wall), processor: self.processor.min(other.processor) }
    }
}

/// Runs a command that must succeed. Where the system gives no processor time, wall time stands in for it.
pub fn cost(command: &mut Command) -> Result<Cost> {
    let (began, before) = (Instant::now(), children_seconds());
    output(command)?;
    let wall = began.elapsed().as_secs_f64();
    Ok(Cost { wall, processor: children_seconds().zip(before).map_or(wall, |(after, before)| after - before) })
}

/// The user time of all the children that have ended.
#[cfg(unix)]
fn children_seconds() -> Option<f64> {
    let mut usage = std::mem::MaybeUninit::uninit();
    // SAFETY: `getrusage` fills in `usage` when it gives 0.
    let usage =
        unsafe { (libc::getrusage(libc::RUSAGE_CHILDREN, usage.as_mut_ptr()) == 0).then(|| usage.assume_init()) };
    usage.map(|usage| usage.ru_utime.tv_sec as f64 + usage.ru_utime.tv_usec as f64 / 1e6)
}

#[cfg(not(unix))]
fn children_seconds() -> Option<f64> {
    None
}

/// The dependencies of `bench/corpora`, downloaded but not compiled.
pub struct Packages(Value);

impl Packages {
    pub fn fetch() -> Result<Self> {
        let mut metadata = command("metadata", &root().join("corpora"));
        let json = output(metadata.args(["--format-version=1", "--locked"]))?;
        Ok(Self(serde_json::from_str(&json)?))
    }

    /// A path inside the package `name`, at the version that the manifest pins.
    pub fn path(&self, name: &str, inside: &str) -> Result<PathBuf> {
        let resolve = &self.0["resolve"];
        let corpora = list(&resolve["nodes"]).find(|node| node["id"] == resolve["root"]);
        let direct = |id| corpora.is_some_and(|node| list(&node["dependencies"]).any(|d| d == id));
        list(&self.0["packages"])
            .find(|package| package["name"] == name && direct(&package["id"]))
            .and_then(|package| package["manifest_path"].as_str())
            .map(|manifest| Path::new(manifest).with_file_name(inside))
            .with_context(|| format!("bench/corpora does not depend on {name}"))
    }

    /// The directory of every package in the lock file.
    pub fn all(&self) -> impl Iterator<Item = &Path> {
        let downloaded = list(&self.0["packages"]).filter(|package| !package["source"].is_null());
        downloaded.filter_map(|package| Path::new(package["manifest_path"].as_str()?).parent())
    }
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}
