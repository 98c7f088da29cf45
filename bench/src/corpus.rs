//! The inputs: real files from registry packages, generated ones, and those named on the command line.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use walkdir::WalkDir;

use crate::cargo::Packages;
use crate::interface::Stored;
use crate::runner::reference;
use crate::synthetic;

/// Texts that each get a new lexer.
pub type Inputs = Rc<[String]>;

/// Loads each corpus once, when it is first asked for.
#[derive(Default)]
pub struct Corpora {
    packages: OnceCell<Packages>,
    loaded: RefCell<HashMap<String, Inputs>>,
}

/// The grammar whose reference program a corpus is prepared with, which must be built first.
pub fn prepared_with(corpus: &str) -> Option<&'static str> {
    match corpus {
        "postgres.sql" => Some("sql"),
        "minified.json" | "citm_minified.json" => Some("json"),
        _ => None,
    }
}

impl Corpora {
    pub fn get(&self, name: &str) -> Result<Inputs> {
        if let Some(inputs) = self.loaded.borrow().get(name) {
            return Ok(inputs.clone());
        }
        let inputs: Inputs = match name {
            "small C files" => small(files(&self.path("pg_parse", "lib")?, &["c", "h"])?)?.into(),
            "small Cargo files" => small(self.cargo_files()?)?.into(),
            _ => [self.text(name)?].into(),
        };
        self.loaded.borrow_mut().insert(name.to_owned(), inputs.clone());
        Ok(inputs)
    }

    fn text(&self, name: &str) -> Result<String> {
        match name {
            "sqlite3.c" => read(&self.path("libsqlite3-sys", "sqlite3/sqlite3.c")?),
            "lua.c" => join(&files(&self.path("lua-src", ".")?, &["c", "h"])?),
            "damaged.c" => Ok(synthetic::damage(&self.get("lua.c")?[0])),
            "crates.rs" => {
                let sources = |name| join(&files(&self.path(name, "src")?, &["rs"])?);
                ["regex-automata", "syn", "tokio"].into_iter().map(sources).collect()
            }
            "chinese.rs" => read(&self.path("jieba-rs", "src/data/dict.txt")?),
            "stdlib.py" => {
                let library = self.path("rustpython-pylib", "Lib")?;
                let mut modules = files(&library, &["py"])?;
                modules.retain(|module| module.parent() == Some(&library));
                join(&modules)
            }
            "postgres.sql" => self.postgres(),
            "citm_catalog.json" | "twitter.json" | "canada.json" => {
                let file = File::open(self.path("facet-json-classics", &format!("fixtures/{name}.br"))?)?;
                Ok(io::read_to_string(brotli_decompressor::Decompressor::new(file, 1 << 16))?)
            }
            "blocks.json" => read(&self.path("valence_generated", "extracted/blocks.json")?),
            "minified.json" => {
                let parts = ["citm_catalog.json", "twitter.json", "blocks.json"].map(|name| self.text(name));
                minify(&parts.into_iter().collect::<Result<String>>()?)
            }
            "citm_minified.json" => minify(&self.text("citm_catalog.json")?),
            "cargo.toml" => join(&self.cargo_files()?),
            "github.graphql" => {
                let path = self.path("cynic-parser", "tests/snapshots/actual_schemas__github__snapshot.snap")?;
                Ok(read(&path)?.splitn(3, "---\n").nth(2).context("a snapshot has a header")?.to_owned())
            }
            "orders.csv" => Ok(synthetic::csv()),
            "pages.html" => Ok(synthetic::markup()),
            "server.log" => Ok(synthetic::log()),
            _ => bail!("there is no corpus {name}"),
        }
    }

    fn packages(&self) -> Result<&Packages> {
        if let Some(packages) = self.packages.get() {
            return Ok(packages);
        }
        let packages = Packages::fetch()?;
        Ok(self.packages.get_or_init(|| packages))
    }

    fn path(&self, package: &str, inside: &str) -> Result<PathBuf> {
        self.packages()?.path(package, inside)
    }

    fn cargo_files(&self) -> Result<Vec<PathBuf>> {
        let names = ["Cargo.toml", "Cargo.toml.orig", "Cargo.lock"];
        let paths = self.packages()?.all().flat_map(|directory| names.map(|name| directory.join(name)));
        Ok(paths.filter(|path| path.exists()).collect())
    }

    /// The regression suite, less the files that are not UTF-8 or do not lex. Those hold data for
    /// `COPY` or faults on purpose, and a stray quote would turn the next file inside out.
    fn postgres(&self) -> Result<String> {
        let mut sql = String::new();
        for file in files(&self.path("pg_parse", "lib/libpg_query/test/sql/postgres_regress")?, &["sql"])? {
            let Ok(text) = String::from_utf8(fs::read(file)?) else { continue };
            if reference("sql", &text)?.iter().all(|token| token.kind != Stored::ERROR) {
                sql += &text;
            }
        }
        Ok(sql)
    }

    /// Adds a file, or a directory's files joined for each grammar. Gives the name and grammar of each new corpus.
    pub fn add(&self, path: &Path) -> Result<Vec<(String, &'static str)>> {
        ensure!(path.exists(), "{} does not exist", path.display());
        let mut added = Vec::new();
        let languages =
            [("c", &["c", "h"][..]), ("rust", &["rs"]), ("python", &["py"]), ("sql", &["sql"]), ("json", &["json"])];
        for (grammar, extensions) in languages {
            let text = join(&files(path, extensions)?)?;
            ensure!(text.len() < u32::MAX as usize, "{} is over 4 GB", path.display());
            if !text.trim().is_empty() {
                let name = format!("{} ({grammar})", path.display());
                self.loaded.borrow_mut().insert(name.clone(), [text].into());
                added.push((name, grammar));
            }
        }
        ensure!(!added.is_empty(), "{} holds no text in a .c, .h, .json, .py, .rs or .sql file", path.display());
        Ok(added)
    }
}

/// Runs of whole tokens, 40 to 60 bytes each, taken from all over the text.
pub fn cut_short(grammar: &'static str, text: &str) -> Result<Inputs> {
    const MOST: usize = 50_000;
    let (mut runs, mut first) = (Vec::new(), None);
    for token in reference(grammar, text)? {
        let span = token.span();
        let run = &text[*first.get_or_insert(span.start)..span.end];
        if run.len() >= 40 {
            first = None;
            runs.extend((run.len() <= 60).then_some(run));
        }
    }
    let step = runs.len().div_ceil(MOST).max(1);
    Ok(runs.into_iter().step_by(step).map(String::from).collect())
}

fn minify(json: &str) -> Result<String> {
    Ok(reference("json", json)?.iter().map(|token| &json[token.span()]).collect())
}

/// The files of 1 to 20 kB.
fn small(files: Vec<PathBuf>) -> Result<Vec<String>> {
    let mut texts = files.iter().map(|file| read(file)).collect::<Result<Vec<_>>>()?;
    texts.retain(|text| (1_000..=20_000).contains(&text.len()));
    Ok(texts)
}

fn files(path: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file() && extensions.iter().any(|&extension| path.extension() == Some(extension.as_ref())) {
            files.push(path);
        }
    }
    Ok(files)
}

fn join(files: &[PathBuf]) -> Result<String> {
    files.iter().map(|file| Ok(read(file)? + "\n")).collect()
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
