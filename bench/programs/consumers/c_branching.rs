//! A loop that branches on every token, to gather figures about the code.

use crate::*;

#[derive(Default, Hash)]
struct Figures {
    names: u64,
    calls: u64,
    constants: u64,
    decisions: u64,
    statements: u64,
    assignments: u64,
    errors: Vec<usize>,
}

pub fn run(text: &str, output: &mut Output) {
    use Token::*;
    let (mut lexer, mut figures) = (lexer(text), Figures::default());
    let (mut depth, mut last_name) = (0u64, 0);
    while let Some(token) = lexer.next() {
        let name = std::mem::take(&mut last_name);
        match token {
            Ok(Name(name)) => {
                last_name = name.len() as u64;
                figures.names = mix(figures.names, last_name);
            }
            Ok(LeftParen) if name > 0 => figures.calls = mix(figures.calls, name),
            Ok(Integer(value)) => figures.constants = mix(figures.constants, value),
            Ok(Number(text) | Text(text)) => figures.constants = mix(figures.constants, text.len() as u64),
            Ok(If | While | For | Case | AmpAmp | PipePipe | Question) => figures.decisions += 1 + depth,
            Ok(Eq | PlusEq | MinusEq | PipeEq | AmpEq | PlusPlus | MinusMinus) => figures.assignments += name,
            Ok(LeftBrace) => depth += 1,
            Ok(RightBrace) => depth = depth.saturating_sub(1),
            Ok(Semicolon) => figures.statements = mix(figures.statements, lexer.span().end as u64),
            Ok(_) => {}
            Err(_) => figures.errors.push(lexer.span().start),
        }
    }
    output.keep(&figures);
}
