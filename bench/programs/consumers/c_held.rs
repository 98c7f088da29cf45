//! A forgiving parser of statements and expressions, which holds one token and calls `bump` from many places.

use crate::*;

use Token::*;

/// Conditional compilation leaves some brackets open.
const MAX_DEPTH: u32 = 200;

struct Parser<'s> {
    lexer: Lexer<'s>,
    token: Option<Token<'s>>,
    depth: u32,
}

pub fn run(text: &str, output: &mut Output) {
    let mut parser = Parser { lexer: lexer(text), token: None, depth: 0 };
    parser.bump();
    while parser.token.is_some() {
        output.keep(&parser.statement());
    }
}

impl Parser<'_> {
    fn bump(&mut self) {
        self.token = self.lexer.next().map(|token| token.unwrap_or(Hash));
    }

    #[inline]
    fn eat(&mut self, token: Token) -> bool {
        let found = self.token == Some(token);
        if found {
            self.bump();
        }
        found
    }

    /// Always takes a token, if one is left.
    fn statement(&mut self) -> u64 {
        let start = self.lexer.span().start as u64;
        self.depth += 1;
        let value = match self.token {
            Some(LeftBrace) if self.depth < MAX_DEPTH => {
                self.bump();
                let mut sum = 0;
                while self.token.is_some() && !self.eat(RightBrace) {
                    sum = mix(sum, self.statement());
                }
                sum
            }
            Some(If | While | For | Switch) if self.depth < MAX_DEPTH => {
                self.bump();
                let head = if self.eat(LeftParen) { self.list(RightParen) } else { 0 };
                let body = mix(head, self.statement());
                if self.eat(Else) { mix(body, self.statement()) } else { body }
            }
            Some(Return | Goto | Case) => {
                self.bump();
                let value = self.expression(0);
                mix(value, u64::from(self.eat(Semicolon) || self.eat(Colon)))
            }
            Some(Name(_) | Star | LeftParen | PlusPlus | MinusMinus) if self.depth < MAX_DEPTH => {
                let value = self.expression(0);
                mix(value, u64::from(self.eat(Semicolon)))
            }
            _ => {
                self.bump();
                1
            }
        };
        self.depth -= 1;
        mix(start, value)
    }

    /// Expressions and whatever lies between them, up to `close`.
    fn list(&mut self, close: Token) -> u64 {
        let mut sum = 0;
        self.depth += 1;
        while self.depth < MAX_DEPTH {
            sum = mix(sum, self.expression(0));
            if self.eat(close) {
                break;
            }
            match self.token {
                None | Some(LeftBrace | RightBrace) => break,
                Some(Name(_) | Integer(_) | Text(_)) => {}
                _ => self.bump(),
            }
        }
        self.depth -= 1;
        sum
    }

    fn expression(&mut self, floor: u64) -> u64 {
        let mut left = self.operand();
        loop {
            let power = match self.token {
                Some(Eq | PlusEq | MinusEq | StarEq | SlashEq | AmpEq | PipeEq | CaretEq | ShlEq | ShrEq) => 1,
                Some(Question | AmpAmp | PipePipe) => 2,
                Some(Amp | Pipe | Caret) => 3,
                Some(EqEq | BangEq | Lt | LtEq | Gt | GtEq) => 4,
                Some(Plus | Minus | Shl | Shr) => 5,
                Some(Star | Slash | Percent) => 6,
                _ => 0,
            };
            if power <= floor {
                return left;
            }
            self.bump();
            left = mix(mix(left, power), self.expression(power));
        }
    }

    fn operand(&mut self) -> u64 {
        let mut value = 0;
        while let Some(Star | Amp | Minus | Bang | Tilde | PlusPlus | MinusMinus | Sizeof) = self.token {
            self.bump();
            value += 1;
        }
        match self.token {
            Some(Name(text) | Number(text) | Text(text)) => {
                self.bump();
                value = mix(value, text.len() as u64);
            }
            Some(Integer(integer)) => {
                self.bump();
                value = mix(value, integer);
            }
            _ => {}
        }
        loop {
            match self.token {
                Some(LeftParen) => {
                    self.bump();
                    value = mix(value, self.list(RightParen));
                }
                Some(LeftBracket) => {
                    self.bump();
                    value = mix(value, self.list(RightBracket));
                }
                Some(Dot | Arrow) => {
                    self.bump();
                    if let Some(Name(field)) = self.token {
                        self.bump();
                        value = mix(value, field.len() as u64);
                    }
                }
                Some(PlusPlus | MinusMinus) => self.bump(),
                _ => return value,
            }
        }
    }
}
