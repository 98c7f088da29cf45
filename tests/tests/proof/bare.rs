//! A `no_std` lexer compiles in a crate that has no `std`. `scripts/cross` also does this for an
//! x86-64 target that has no vector registers.

use lexgen_tests::compiled;
use lexgen_tests::interpreted::Interpreted;

use crate::{folder, pass};

const SPEC: &str = r#"
    #[lexer(no_std, batch)]
    pub enum Token;
    skip r"\s+|//[^\n]*";
    Name = r"[a-z_][a-z0-9_]*";
"#;

/// Generic code is only compiled where it is used.
const USER: &str = "
    pub fn count(text: &str, tokens: &mut TokenBuffer) -> usize {
        Token::scan(text, tokens);
        Token::lexer(text).count()
    }
";

#[test]
fn a_batch_lexer_compiles() {
    let lexer = pass(pass(Interpreted::new(SPEC)).generate());
    pass(compiled::library(&folder("bare"), &format!("#![no_std]\n{lexer}{USER}")).map_err(|error| error.to_string()));
}
