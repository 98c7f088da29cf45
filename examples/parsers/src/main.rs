//! Parses the expression in its argument with both parsers.

use example_parsers::{with_chumsky, with_lalrpop};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(source) = std::env::args().nth(1) else {
        eprintln!("usage: example-parsers EXPRESSION");
        return ExitCode::from(2);
    };
    let mut status = ExitCode::SUCCESS;
    for (name, result) in [("LALRPOP", with_lalrpop::parse(&source)), ("chumsky", with_chumsky::parse(&source))] {
        match result {
            Ok(expr) => println!("{name}: {expr:?}"),
            Err(error) => {
                eprintln!("{name}: {}", error.render(&source));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
