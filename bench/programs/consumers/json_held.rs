//! A parser that holds one token and calls `bump` from many places.

use crate::*;

struct Parser<'s> {
    lexer: Lexer<'s>,
    token: Option<Token<'s>>,
}

pub fn run(text: &str, output: &mut Output) {
    let mut parser = Parser { lexer: lexer(text), token: None };
    parser.bump().expect("valid JSON");
    while parser.token.is_some() {
        output.keep(&parser.value().expect("valid JSON"));
    }
}

/// A failure is the offset at fault.
impl Parser<'_> {
    fn bump(&mut self) -> Result<(), usize> {
        self.token = self.lexer.next().transpose().map_err(|_| self.lexer.span().start)?;
        Ok(())
    }

    fn value(&mut self) -> Result<u64, usize> {
        let value = match self.token {
            Some(Token::Number(number)) => number.to_bits(),
            Some(Token::String(text)) => text.len() as u64,
            Some(Token::True | Token::False | Token::Null) => 1,
            Some(Token::LeftBracket) => self.array()?,
            Some(Token::LeftBrace) => self.object()?,
            _ => return Err(self.lexer.span().start),
        };
        self.bump()?;
        Ok(value)
    }

    fn array(&mut self) -> Result<u64, usize> {
        let mut sum = 0;
        self.bump()?;
        while !matches!(self.token, Some(Token::RightBracket)) {
            sum = mix(sum, self.value()?);
            if let Some(Token::Comma) = self.token {
                self.bump()?;
            }
        }
        Ok(sum)
    }

    fn object(&mut self) -> Result<u64, usize> {
        let mut sum = 0;
        self.bump()?;
        while let Some(Token::String(key)) = self.token {
            self.bump()?;
            let Some(Token::Colon) = self.token else { return Err(self.lexer.span().start) };
            self.bump()?;
            sum = mix(sum, key.len() as u64 ^ self.value()?);
            if let Some(Token::Comma) = self.token {
                self.bump()?;
            }
        }
        if let Some(Token::RightBrace) = self.token { Ok(sum) } else { Err(self.lexer.span().start) }
    }
}
