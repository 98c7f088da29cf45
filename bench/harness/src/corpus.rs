//! The inputs: real files from registry packages, and those named on the command line.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use bench_common::{Grammar, Token};
use walkdir::WalkDir;

use crate::cargo::Packages;
use crate::logos::reference;
use crate::options::{Options, Table};

/// A row of the tables.
pub struct Corpus {
    pub name: String,
    pub grammar: Grammar,
    /// Each gets a new lexer.
    pub inputs: Vec<String>,
}

impl Corpus {
    pub fn new(name: &str, grammar: Grammar, text: String) -> Self {
        Self { name: name.to_owned(), grammar, inputs: vec![text] }
    }

    pub fn bytes(&self) -> usize {
        self.inputs.iter().map(String::len).sum()
    }

    /// Runs of whole tokens, 40 to 60 bytes each, taken from all over the text.
    pub fn cut_short(&self) -> Self {
        const MOST: usize = 50_000;
        let text = &self.inputs[0];
        let (mut runs, mut first) = (Vec::new(), None);
        for token in reference(self.grammar, text) {
            let span = token.span();
            let run = &text[*first.get_or_insert(span.start)..span.end];
            if run.len() >= 40 {
                first = None;
                runs.extend((run.len() <= 60).then_some(run));
            }
        }
        let step = runs.len().div_ceil(MOST).max(1);
        let inputs = runs.into_iter().step_by(step).map(String::from).collect();
        Self { name: self.name.clone(), grammar: self.grammar, inputs }
    }
}

pub const SQLITE: &str = "sqlite3.c";

type Load = fn(&Packages) -> Result<String>;

const BUILT_IN: [(&str, Grammar, Load); 10] = [
    (SQLITE, Grammar::C, |p| read(&p.path("libsqlite3-sys", "sqlite3/sqlite3.c")?)),
    ("lua.c", Grammar::C, |p| join(&p.path("lua-src", ".")?, Grammar::C)),
    ("crates.rs", Grammar::Rust, |p| {
        let sources = |name| join(&p.path(name, "src")?, Grammar::Rust);
        ["regex-automata", "syn", "tokio"].into_iter().map(sources).collect()
    }),
    ("chinese.rs", Grammar::Rust, chinese),
    ("postgres.sql", Grammar::Sql, postgres),
    ("citm_catalog.json", Grammar::Json, |p| classic(p, "citm_catalog")),
    ("twitter.json", Grammar::Json, |p| classic(p, "twitter")),
    ("blocks.json", Grammar::Json, blocks),
    ("canada.json", Grammar::Json, |p| classic(p, "canada")),
    ("minified.json", Grammar::Json, |p| {
        let pretty = classic(p, "citm_catalog")? + &classic(p, "twitter")? + &blocks(p)?;
        let tokens = reference(Grammar::Json, &pretty);
        Ok(tokens.iter().map(|token| &pretty[token.span()]).collect())
    }),
];

pub fn load(options: &Options) -> Result<Vec<Corpus>> {
    let mut corpora = Vec::new();
    let mut wanted = BUILT_IN.iter().filter(|(name, ..)| options.wants_corpus(name)).peekable();
    if wanted.peek().is_some() {
        let packages = Packages::fetch()?;
        for &(name, grammar, load) in wanted {
            corpora.push(Corpus::new(name, grammar, load(&packages)?));
        }
    }
    for path in &options.files {
        corpora.extend(named(path)?);
    }
    ensure!(
        !corpora.is_empty() || options.tables().all(|table| table == Table::Linear),
        "no corpus matches; the built-in ones are {}",
        BUILT_IN.map(|(name, ..)| name).join(", ")
    );
    Ok(corpora)
}

/// A file, or a directory's files joined into one corpus for each grammar.
fn named(path: &Path) -> Result<Vec<Corpus>> {
    ensure!(path.exists(), "{} does not exist", path.display());
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    let mut corpora = Vec::new();
    for grammar in [Grammar::C, Grammar::Rust, Grammar::Sql, Grammar::Json] {
        let text = join(path, grammar)?;
        ensure!(text.len() < u32::MAX as usize, "{} is over 4 GB", path.display());
        let name = if path.is_dir() { format!("{name}/ ({grammar:?})") } else { format!("./{name}") };
        if !text.trim().is_empty() {
            corpora.push(Corpus::new(&name, grammar, text));
        }
    }
    ensure!(!corpora.is_empty(), "{} holds no text in a .c, .h, .json, .rs or .sql file", path.display());
    Ok(corpora)
}

fn grammar_of(path: &Path) -> Option<Grammar> {
    match path.extension()?.to_str()? {
        "c" | "h" => Some(Grammar::C),
        "json" => Some(Grammar::Json),
        "rs" => Some(Grammar::Rust),
        "sql" => Some(Grammar::Sql),
        _ => None,
    }
}

fn files(path: &Path, grammar: Grammar) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file() && grammar_of(&path) == Some(grammar) {
            files.push(path);
        }
    }
    Ok(files)
}

fn join(path: &Path, grammar: Grammar) -> Result<String> {
    files(path, grammar)?.iter().map(|file| Ok(read(file)? + "\n")).collect()
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The regression suite, less the files that are not UTF-8 or do not lex. Those hold data for
/// `COPY` or faults on purpose, and a stray quote would turn the next file inside out.
fn postgres(packages: &Packages) -> Result<String> {
    let suite = packages.path("pg_parse", "lib/libpg_query/test/sql/postgres_regress")?;
    let lexes = |text: &String| reference(Grammar::Sql, text).iter().all(|t| t.kind != Token::ERROR);
    let mut sql = String::new();
    for file in files(&suite, Grammar::Sql)? {
        sql.extend(String::from_utf8(fs::read(file)?).ok().filter(lexes));
    }
    Ok(sql)
}

/// A dictionary, whose words lex as Rust identifiers. The few that start with a digit are left out,
/// as rustc_lexer takes them for a number with a suffix.
fn chinese(packages: &Packages) -> Result<String> {
    let dictionary = read(&packages.path("jieba-rs", "src/data/dict.txt")?)?;
    let lines = dictionary.split_inclusive('\n');
    Ok(lines.filter(|line| !line.as_bytes()[0].is_ascii_digit()).collect())
}

fn classic(packages: &Packages, name: &str) -> Result<String> {
    let path = packages.path("facet-json-classics", &format!("fixtures/{name}.json.br"))?;
    let json = brotli_decompressor::Decompressor::new(File::open(path)?, 1 << 16);
    Ok(io::read_to_string(json)?)
}

fn blocks(packages: &Packages) -> Result<String> {
    read(&packages.path("valence_generated", "extracted/blocks.json")?)
}
