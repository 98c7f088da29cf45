//! `lexgen run`.

use crate::io::text::{escape_json, one_line};
use crate::io::{self as shell, Refusal};
use crate::off::{Off, runs_rust};
use lexgen_core::internal::{Automaton, Compiled, Halt, Input, Interpreter, Line, exit_status, note_byte_order_mark};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen run calc.lexgen input.txt
  echo '1 + 2' | lexgen run calc.lexgen --format json
  lexgen run src/lexer.rs input.txt --off Await")]
pub struct Args {
    /// The spec, a .lexgen file or a .rs file that calls `lexer!`
    spec: PathBuf,
    /// Which `lexer!` to use, if the Rust file has several
    #[arg(long = "enum", value_name = "NAME")]
    enum_name: Option<String>,
    /// The text to lex [default: standard input]
    input: Option<PathBuf>,
    /// How to print the tokens
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Stop at a token longer than this [default: 256 MiB]
    #[arg(long, value_name = "BYTES")]
    max_token: Option<usize>,
    #[command(flatten)]
    off: Off,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A table
    #[value(alias = "table")]
    Text,
    /// A line of JSON for each token or error
    Json,
}

pub fn run(args: &Args) -> Result<ExitCode, Refusal> {
    let (source, mut compiled) = shell::load(&args.spec, args.enum_name.as_deref())?;
    args.off.check(&compiled.grammar)?;
    if compiled.grammar.rules.iter().any(|rule| args.off.removes(rule)) {
        compiled.grammar.rules.iter_mut().filter(|rule| args.off.removes(rule)).for_each(|rule| rule.modes.clear());
        compiled.automaton = Automaton::new(&compiled.grammar).map_err(|errors| Refusal::of(&source, &errors))?;
    }
    if compiled.grammar.any_action(|powers| powers.steers) {
        shell::report(
            "note: `run` skips actions, and this spec's actions steer the lexer; `generate --main` gives its true tokens",
        );
    }
    if compiled.grammar.rules.iter().any(|rule| runs_rust(rule) && !rule.modes.is_empty()) {
        shell::report("note: `run` takes this spec's guards and `cfg`s to hold; `generate --main` tests them");
    }
    let mut had_errors = false;
    let outcome = lex(args, &compiled, &mut had_errors);
    Ok(exit_status(outcome, had_errors).into())
}

fn lex(args: &Args, compiled: &Compiled, had_errors: &mut bool) -> Result<(), Halt> {
    let mut input =
        Input::open(args.input.as_deref(), !compiled.grammar.options().bytes).map_err(|halt| match halt {
            Halt::Input(message) => Halt::Input(one_line(&message)),
            other => other,
        })?;
    input.name = one_line(&input.name);
    // A pipe gets the very bytes that a `--main` program prints.
    let escapes_json = io::stdout().is_terminal();
    let kinds: Vec<String> =
        compiled.grammar.kinds.iter().map(|kind| kind.name.to_string().replace("r#", "")).collect();
    let width = kinds.iter().map(|kind| one_line(kind).chars().count()).fold("error".len(), usize::max);
    let table = Table { width, colour: shell::wants_colour(&io::stdout()) };
    let interpreter = Interpreter::new(compiled);
    let mut stream = interpreter.stream(args.max_token);
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    if args.format == Format::Text {
        table.row(&mut out, ["line:col", "bytes", "kind", "text"], BOLD)?;
    }
    while stream.fill(&mut input.reader) {
        while let Some(item) = stream.ready() {
            if let (Some(help), Err(cause)) = (item.fatal, &item.kind) {
                return Err(Halt::at(&input.name, item.line_col, cause, help));
            }
            *had_errors |= item.kind.is_err();
            note_byte_order_mark(interpreter.bom(), &input.name, item.span.start, item.text);
            let line = Line {
                kind: item.kind.map(|kind| &*kinds[kind.index()]),
                span: item.span,
                line_col: item.line_col,
                text: item.text,
                groups: item.groups,
            };
            match args.format {
                Format::Text => table.line(&mut out, &line)?,
                Format::Json if escapes_json => {
                    let mut json = Vec::new();
                    line.write_json(&mut json)?;
                    out.write_all(escape_json(&String::from_utf8_lossy(&json)).as_bytes())?;
                }
                Format::Json => line.write_json(&mut out)?,
            }
        }
        out.flush()?;
    }
    Ok(out.flush()?)
}

const BOLD: &str = "1";
const RED: &str = "1;31";
const CYAN: &str = "36";

struct Table {
    width: usize,
    colour: bool,
}

impl Table {
    /// Characters of a token's text that a row shows.
    const SHOWN: usize = 200;

    fn line(&self, out: &mut impl Write, line: &Line) -> io::Result<()> {
        let (place, span) = (format!("{}:{}", line.line_col.0, line.line_col.1), format!("{:?}", line.span));
        let mut text = Self::quoted(line.text);
        for (name, group) in &line.groups {
            // An action never runs here, so a group lies within its token.
            let local = |offset: u64| (offset - line.span.start) as usize;
            let shown = group.as_ref().map(|group| Self::quoted(&line.text[local(group.start)..local(group.end)]));
            text += &format!("  {name}={}", shown.as_deref().unwrap_or("none"));
        }
        match &line.kind {
            Ok(kind) => self.row(out, [&place, &span, kind, &text], CYAN),
            Err(message) => self.row(out, [&place, &span, "error", &format!("{text}  {message}")], RED),
        }
    }

    fn quoted(text: &[u8]) -> String {
        let mut pieces =
            text.utf8_chunks().flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
        let mut quoted = String::from('"');
        for piece in pieces.by_ref().take(Self::SHOWN) {
            match piece {
                Ok('\'') => quoted.push('\''),
                Ok(character) => quoted.extend(character.escape_debug()),
                Err(byte) => quoted += &format!("\\x{byte:02x}"),
            }
        }
        quoted + if pieces.next().is_some() { "\"…" } else { "\"" }
    }

    fn row(&self, out: &mut impl Write, [place, span, kind, text]: [&str; 4], style: &str) -> io::Result<()> {
        let (width, kind, text) = (self.width, one_line(kind), one_line(text));
        match self.colour {
            true => writeln!(out, "\x1b[2m{place:<9} {span:<13}\x1b[0m \x1b[{style}m{kind:<width$}\x1b[0m  {text}"),
            false => writeln!(out, "{place:<9} {span:<13} {kind:<width$}  {text}"),
        }
    }
}
