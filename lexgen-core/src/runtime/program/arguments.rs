//! The command line of the program that `generate --main` writes.

use super::session::Halt;
use std::io::Write as _;

pub struct Arguments {
    pub path: Option<std::path::PathBuf>,
    pub count: bool,
    pub max_token: Option<usize>,
}

impl Arguments {
    /// `None` once it has printed the help.
    pub fn parse() -> Result<Option<Self>, Halt> {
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
