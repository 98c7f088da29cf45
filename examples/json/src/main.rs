//! Minifies JSON, with a lexer from a build script: `cargo run -p json < file.json`.
//!
//! It checks each token, but not their order.

use std::io::{self, Write};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/json.rs"));

fn minify(input: &str) -> Result<String, String> {
    let (mut lex, mut output) = (Token::lexer(input), String::new());
    while let Some(item) = lex.next() {
        if let Err(error) = item {
            let (line, col) = lex.line_col();
            return Err(format!("{line}:{col}: {}", error.cause()));
        }
        output += lex.text();
    }
    Ok(output)
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let output = minify(&io::read_to_string(io::stdin())?)?;
    Ok(writeln!(io::stdout(), "{output}")?)
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

#[cfg(test)]
mod tests {
    use super::{Token, minify};

    #[test]
    fn fields_hold_the_values() {
        let tokens: Result<Vec<_>, _> = Token::lexer(r#"-1.5e2 false "é\n""#).collect();
        assert_eq!(tokens, Ok(vec![Token::Number(-150.0), Token::Bool(false), Token::String(r"é\n")]));
    }

    #[test]
    fn drops_space_outside_strings() {
        assert_eq!(minify("{\r\n  \"a b\": [1.0, null]\r\n}").unwrap(), r#"{"a b":[1.0,null]}"#);
    }

    #[test]
    fn names_the_line_and_column_of_a_fault() {
        assert_eq!(minify("[\n  \"\\x\"]").unwrap_err(), "2:3: this string is not closed, or has a bad escape");
    }
}
