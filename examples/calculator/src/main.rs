//! A calculator whose lexer comes from the macro: `cargo run -p calculator -- "1 + 2 * 3"`.

use std::ops::Range;
use std::process::ExitCode;

lexgen_macro::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token;

    let digits = r"[0-9]+";

    skip r"\s+";
    Number(f64) = digits ('.' digits)? (r"[eE][+-]?" digits)?;
    Plus = '+';
    Minus = '-';
    Star = '*';
    Slash = '/';
    Open = '(';
    Close = ')';
}

/// A message, and the bytes that it is about.
type Fault = (String, Range<usize>);

/// Keeps the parser's recursion within the stack.
const MAX_DEPTH: usize = 500;

fn evaluate(input: &str) -> Result<f64, Fault> {
    let mut lex = Token::lexer(input).lookahead();
    let value = expression(&mut lex, 0, 0)?;
    match next(&mut lex)? {
        None => Ok(value),
        Some(_) => Err(("expected an operator".into(), lex.span())),
    }
}

fn next(lex: &mut TokenLookahead) -> Result<Option<Token>, Fault> {
    lex.next().transpose().map_err(|error| (error.cause().to_string(), error.span()))
}

/// Precedence climbing: takes the operators that bind more tightly than `floor`.
fn expression(lex: &mut TokenLookahead, floor: u8, depth: usize) -> Result<f64, Fault> {
    let mut value = operand(lex, depth)?;
    loop {
        let (precedence, apply): (u8, fn(f64, f64) -> f64) = match lex.peek() {
            Some(Ok(Token::Plus)) => (1, |a, b| a + b),
            Some(Ok(Token::Minus)) => (1, |a, b| a - b),
            Some(Ok(Token::Star)) => (2, |a, b| a * b),
            Some(Ok(Token::Slash)) => (2, |a, b| a / b),
            _ => return Ok(value),
        };
        if precedence <= floor {
            return Ok(value);
        }
        lex.next();
        value = apply(value, expression(lex, precedence, depth)?);
    }
}

fn operand(lex: &mut TokenLookahead, depth: usize) -> Result<f64, Fault> {
    match next(lex)? {
        _ if depth > MAX_DEPTH => Err(("nested too deeply".into(), lex.span())),
        Some(Token::Number(value)) => Ok(value),
        Some(Token::Minus) => Ok(-operand(lex, depth + 1)?),
        Some(Token::Open) => {
            let value = expression(lex, 0, depth + 1)?;
            match next(lex)? {
                Some(Token::Close) => Ok(value),
                _ => Err(("expected `)`".into(), lex.span())),
            }
        }
        _ => Err(("expected a number".into(), lex.span())),
    }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let input = words.join(" ");
    match evaluate(&input) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err((message, span)) => {
            let (indent, width) = (input[..span.start].chars().count(), input[span].chars().count());
            eprintln!("{input}\n{}{} {message}", " ".repeat(indent), "^".repeat(width.max(1)));
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::evaluate;

    #[test]
    fn follows_precedence() {
        assert_eq!(evaluate("1 + 2 * 3"), Ok(7.0));
        assert_eq!(evaluate("8 - 4 - 2"), Ok(2.0));
        assert_eq!(evaluate("-(1.5 + 2.5) / 2e1"), Ok(-0.2));
    }

    #[test]
    fn points_at_the_fault() {
        assert_eq!(evaluate("1 × 2"), Err(("unexpected character '×'".into(), 2..4)));
        assert_eq!(evaluate("(1 + 2"), Err(("expected `)`".into(), 6..6)));
        assert_eq!(evaluate("1 2"), Err(("expected an operator".into(), 2..3)));
        assert_eq!(evaluate(&"(".repeat(100_000)).unwrap_err().0, "nested too deeply");
    }
}
