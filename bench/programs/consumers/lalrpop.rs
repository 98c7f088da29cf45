//! The parser that LALRPOP makes of `schema.lalrpop`.

use crate::*;

mod schema {
    include!("../schema.rs");
}

pub fn run(text: &str, output: &mut Output) {
    output.keep(&schema::SchemaParser::new().parse(spanned(lexer(text))).expect("a valid schema"));
}
