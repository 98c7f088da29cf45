//! The body of the `main` that `generate --main` adds.

use super::arguments::Arguments;
use super::cause::TokenCause;
use super::generated::TABLES;
use super::json::{Groups, Line};
use super::prelude::Rules;
use super::reader::TokenReader;
use super::session::{Halt, Input, exit_status, help_for, note_byte_order_mark};
use super::stream::Failure;
use super::text::bytes;
use super::user::Token;
use super::window::DEFAULT_LIMIT;
use std::io::Write as _;

impl Rules {
    /// Prints a line of JSON for each token of the input.
    pub(super) fn program() -> std::process::ExitCode {
        let mut had_errors = false;
        let outcome = print_tokens(&mut had_errors);
        exit_status(outcome, had_errors).into()
    }
}

fn print_tokens(had_errors: &mut bool) -> Result<(), Halt> {
    let Some(arguments) = Arguments::parse()? else { return Ok(()) };
    let input = Input::open(arguments.path.as_deref(), TABLES.text)?;
    let mut reader = TokenReader::new(input.reader).with_limit(arguments.max_token.unwrap_or(DEFAULT_LIMIT));
    let mut out = std::io::BufWriter::with_capacity(64 << 10, std::io::stdout().lock());
    let mut count = 0u64;
    while reader.fill() {
        let mut tokens = reader.tokens();
        while let Some(item) = Iterator::next(&mut tokens) {
            count += 1;
            if let Err(error) = &item {
                if let Some(help) = ends_stream(&error.cause) {
                    return Err(Halt::at(&input.name, tokens.line_col(), &error.cause, help));
                }
                *had_errors = true;
            }
            note_byte_order_mark(TABLES.bom, &input.name, tokens.span().start, bytes(tokens.text()));
            if !arguments.count {
                let mut groups = Groups::new();
                //if reports_groups
                if let Some((exit, matched)) = tokens.driver.given.take() {
                    super::finders::each_group(exit, tokens.ready.window.bytes(), matched, |(name, [start, end])| {
                        groups.push((
                            name,
                            (start != super::finding::ABSENT).then(|| tokens.driver.absolute(start..end)),
                        ));
                    });
                }
                let kind =
                    item.map(|token| Token::kind(&token).name()).map_err(|error| std::format!("{}", error.cause));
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

/// For a cause that ends a stream, the help that goes with it.
fn ends_stream(cause: &TokenCause) -> Option<&'static str> {
    match *cause {
        TokenCause::InvalidUtf8(byte) => Some(help_for(&Failure::InvalidUtf8(byte))),
        TokenCause::TooLong(limit) => Some(help_for(&Failure::TooLong(limit))),
        TokenCause::Io(..) => Some(""),
        _ => None,
    }
}
