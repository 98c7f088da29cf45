//! The body of the `main` that `generate --main` adds.

use super::*;
use std::io::Write as _;

/// Prints a line of JSON for each token of the input.
pub fn program<L, S: Holder<State: Default>, Q, E: core::fmt::Display>() -> std::process::ExitCode
where
    L: for<'s> Rules<'s, S, Queued = Q, Error = E>,
{
    let mut had_errors = false;
    let outcome = print_tokens::<L, S, Q, E>(&mut had_errors);
    exit_status(outcome, had_errors).into()
}

fn print_tokens<L, S: Holder<State: Default>, Q, E: core::fmt::Display>(had_errors: &mut bool) -> Result<(), Halt>
where
    L: for<'s> Rules<'s, S, Queued = Q, Error = E>,
{
    let Some(arguments) = Arguments::parse()? else { return Ok(()) };
    let input = Input::open(arguments.path.as_deref(), TABLES.text)?;
    let mut reader =
        TokenReader::<_, L, S, Q>::new(input.reader).with_limit(arguments.max_token.unwrap_or(DEFAULT_LIMIT));
    let mut out = std::io::BufWriter::with_capacity(64 << 10, std::io::stdout().lock());
    let mut count = 0u64;
    while reader.fill() {
        let mut tokens = reader.tokens();
        while let Some(item) = Iterator::next(&mut tokens) {
            count += 1;
            if let Err(error) = &item {
                if let Some(help) = ends_stream(error.cause()) {
                    return Err(Halt::at(&input.name, tokens.line_col(), error.cause(), help));
                }
                *had_errors = true;
            }
            note_byte_order_mark(TABLES.bom, &input.name, tokens.span().start, bytes(tokens.text()));
            if !arguments.count {
                let groups = groups_of_last(&mut tokens);
                let kind = item.map(|token| L::kind(&token).label()).map_err(|error| std::format!("{}", error.cause()));
                Line { kind, span: tokens.span(), line_col: tokens.line_col(), text: bytes(tokens.text()), groups }
                    .write_json(&mut out)?;
            }
        }
        out.flush()?;
    }
    if arguments.count {
        core::writeln!(out, "{count}")?;
    }
    Ok(out.flush()?)
}

fn groups_of_last<L, S, Q>(tokens: &mut TokenReady<'_, L, S, Q>) -> Groups<'static> {
    let (mut groups, base) = (Groups::new(), tokens.driver.cursor.base(&TABLES));
    if let Some((exit, matched)) = tokens.driver.given.first_mut().and_then(Option::take) {
        each_group(exit, bytes(&tokens.window.buffer), matched, |(name, [start, end])| {
            groups.push((name, (start != ABSENT).then(|| base + start as u64..base + end as u64)));
        });
    }
    groups
}

struct Arguments {
    path: Option<std::path::PathBuf>,
    count: bool,
    max_token: Option<usize>,
}

impl Arguments {
    /// `None` once it has printed the help.
    fn parse() -> Result<Option<Self>, Halt> {
        const USAGE: &str = "usage: [INPUT] [--count] [--max-token BYTES]";
        let mut parsed = Arguments { path: None, count: false, max_token: None };
        let mut arguments = std::env::args_os().skip(1);
        while let Some(argument) = arguments.next() {
            match &*argument.to_string_lossy() {
                "--count" => parsed.count = true,
                "--max-token" => {
                    let bytes = arguments.next().and_then(|bytes| bytes.to_str()?.parse().ok());
                    parsed.max_token =
                        Some(bytes.ok_or_else(|| Halt::Input(std::format!("--max-token needs a number\n{USAGE}")))?);
                }
                "-h" | "--help" => {
                    core::writeln!(
                        std::io::stdout(),
                        "Prints a line of JSON for each token of INPUT, or of standard input.\n{USAGE}"
                    )?;
                    return Ok(None);
                }
                other if parsed.path.is_some() || other.starts_with('-') && other != "-" => {
                    return Err(Halt::Input(std::format!("unexpected argument `{other}`\n{USAGE}")));
                }
                _ => parsed.path = Some(argument.into()),
            }
        }
        Ok(Some(parsed))
    }
}
