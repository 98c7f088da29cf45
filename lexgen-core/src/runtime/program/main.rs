//! The body of the `main` that `generate --main` adds. It lands in the user's module, as `api` does.

use super::*;

#[allow(non_snake_case)]
fn TokenMain(had_errors: &mut bool) -> Result<(), TokenProgram::Halt> {
    use ::std::io::Write as _;
    let Some(arguments) = TokenProgram::Arguments::parse()? else { return Ok(()) };
    let input = TokenProgram::Input::open(arguments.path.as_deref(), TokenEngine::TABLES.text)?;
    let mut reader =
        TokenReader::new(input.reader).with_limit(arguments.max_token.unwrap_or(TokenEngine::DEFAULT_LIMIT));
    let mut out = ::std::io::BufWriter::with_capacity(64 << 10, ::std::io::stdout().lock());
    let mut count = 0u64;
    while reader.fill() {
        let mut tokens = reader.tokens();
        while let Some(item) = tokens.next() {
            count += 1;
            if let Err(error) = &item {
                if let Some(help) = TokenEngine::ends_stream(error.cause()) {
                    return Err(TokenProgram::Halt::at(&input.name, tokens.line_col(), error.cause(), help));
                }
                *had_errors = true;
            }
            if !arguments.count {
                let kind = item.map(|token| token.kind().name()).map_err(|error| ::std::format!("{}", error.cause()));
                let text = TokenEngine::bytes(tokens.text());
                TokenProgram::Line { kind, span: tokens.span(), line_col: tokens.line_col(), text }
                    .write_json(&mut out)?;
            }
        }
        out.flush()?;
    }
    if arguments.count {
        ::std::writeln!(out, "{count}")?;
    }
    Ok(out.flush()?)
}
