//! A commit of this repository, whose lexgen takes part beside the present one.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, anyhow};

use crate::cargo;

/// Holds the full hash, so that all the names of one commit share its builds and a branch that moves does not.
#[derive(Clone, Copy, PartialEq)]
pub struct Commit(&'static str);

impl Commit {
    /// From anything that git takes for a commit.
    pub fn resolve(name: &str) -> Result<Self> {
        let revision = format!("{name}^{{commit}}");
        let hash = cargo::output(git().args(["rev-parse", "--verify", "--end-of-options", &revision]))
            .map_err(|error| anyhow!("git finds no such commit: {error:#}"))?;
        Ok(Self(hash.leak().trim()))
    }

    pub fn hash(self) -> &'static str {
        self.0
    }

    pub fn short(self) -> &'static str {
        &self.0[..7]
    }

    /// Where `export` puts the commit's files.
    pub fn tree(self) -> PathBuf {
        cargo::target().join("commits").join(self.0)
    }

    pub fn export(self) -> Result<()> {
        let tree = self.tree();
        if tree.exists() {
            return Ok(());
        }
        // The rename comes last, so that an export that is cut short is never taken for a whole one.
        let (partial, archive) = (tree.with_extension("partial"), tree.with_extension("tar"));
        fs::create_dir_all(&partial)?;
        cargo::output(git().args(["archive", self.0, "--output"]).arg(&archive))?;
        cargo::output(Command::new("tar").arg("-xf").arg(&archive).arg("-C").arg(&partial))?;
        fs::remove_file(archive)?;
        Ok(fs::rename(partial, tree)?)
    }
}

fn git() -> Command {
    let mut git = Command::new("git");
    git.current_dir(cargo::repository());
    git
}
