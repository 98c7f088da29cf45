//! A `no_std` lexer compiles in a crate that has no `std`. `scripts/cross` also does this for an
//! x86-64 target that has no vector registers, and for one whose `usize` has 16 bits.

use lexgen_tests::compiled;
use lexgen_tests::interpreted::Interpreted;

use crate::{folder, pass};

const SPEC: &str = r#"
    #[lexer(no_std, batch, stream, edit)]
    pub enum Token;
    skip r"\s+|//[^\n]*";
    If = "if"; Else = "else"; While = "while"; Return = "return";
    Name = r"[a-z_][a-z0-9_]*";
    Size(u32, f32) = r"(?<width>[0-9]+)x(?<height>[0-9.]+)";
    Ambiguous(u8, u8) = r"<(?<front>.*)-(?<back>.+)>";
    Open = "{" -> push Main;
    Text = '"' => |lex| { lex.eat_until("\""); lex.queue(Token::Name) };
"#;

/// Generic code is only compiled where it is used.
const USER: &str = "
    pub fn count(text: &str, tokens: &mut TokenBuffer) -> usize {
        Token::scan(text, tokens);
        let mut feed = TokenFeed::new();
        feed.feed(text.as_bytes());
        Token::lexer(text).count() + feed.tokens().count() + TokenIndex::new(text).len()
    }
";

#[test]
fn a_lexer_with_most_layers_compiles() {
    let lexer = pass(pass(Interpreted::new(SPEC)).generate());
    pass(compiled::library(&folder("bare"), &format!("#![no_std]\n{lexer}{USER}")).map_err(|error| error.to_string()));
}
