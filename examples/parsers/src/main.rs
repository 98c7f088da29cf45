//! Parses the expression in its argument with each parser.

use example_parsers::{with_chumsky, with_lalrpop, with_rowan, with_winnow};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(source) = std::env::args().nth(1) else {
        eprintln!("usage: example-parsers EXPRESSION");
        return ExitCode::from(2);
    };
    let mut status = ExitCode::SUCCESS;
    let results = [with_lalrpop::parse, with_chumsky::parse, with_winnow::parse].map(|parse| parse(&source));
    for (name, result) in ["LALRPOP", "chumsky", "winnow"].into_iter().zip(results) {
        match result {
            Ok(expr) => println!("{name}: {expr:?}"),
            Err(error) => {
                eprintln!("{name}: {}", error.render(&source));
                status = ExitCode::FAILURE;
            }
        }
    }
    print!("rowan: {:#?}", with_rowan::parse(&source));
    status
}
