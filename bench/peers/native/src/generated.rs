//! Calls the scanners that flex and re2c generated.

use bench_common::{Lexer, Token};

pub type Scan = unsafe extern "C" fn(*mut u8, usize, *mut Token, usize) -> usize;

macro_rules! contender {
    ($name:literal, $c:ident, $json:ident, $rust:ident, $sql:ident) => {{
        use bench_common::{Grammar, Token};
        unsafe extern "C" {
            fn $c(text: *mut u8, length: usize, tokens: *mut Token, capacity: usize) -> usize;
            fn $json(text: *mut u8, length: usize, tokens: *mut Token, capacity: usize) -> usize;
            fn $rust(text: *mut u8, length: usize, tokens: *mut Token, capacity: usize) -> usize;
            fn $sql(text: *mut u8, length: usize, tokens: *mut Token, capacity: usize) -> usize;
        }
        Contender::new($name, |grammar, inputs| {
            let scan = match grammar {
                Grammar::C => $c,
                Grammar::Json => $json,
                Grammar::Rust => $rust,
                Grammar::Sql => $sql,
                Grammar::Fallback => return None,
            };
            Some(Box::new(generated::Scanner::new(scan, inputs)))
        })
    }};
}
pub(crate) use contender;

/// flex wants two NULs after the text, and re2c one.
const SENTINELS: [u8; 2] = [0; 2];

pub struct Scanner {
    scan: Scan,
    inputs: Vec<Vec<u8>>,
    tokens: Vec<Token>,
}

impl Scanner {
    pub fn new(scan: Scan, inputs: &[String]) -> Self {
        let longest = inputs.iter().map(String::len).max().unwrap_or(0);
        Self {
            scan,
            inputs: inputs.iter().map(|text| [text.as_bytes(), &SENTINELS].concat()).collect(),
            tokens: Vec::with_capacity(longest),
        }
    }
}

impl Lexer for Scanner {
    fn lex(&mut self, input: usize) {
        let (text, tokens) = (&mut self.inputs[input], &mut self.tokens);
        let length = text.len() - SENTINELS.len();
        // SAFETY: the sentinels follow the text, and the scanner gives the number of tokens that it
        // wrote, at most the capacity. flex keeps global state, but the harness has one thread.
        unsafe {
            let count = (self.scan)(text.as_mut_ptr(), length, tokens.as_mut_ptr(), tokens.capacity());
            tokens.set_len(count);
        }
    }

    fn tokens(&self) -> Vec<Token> {
        self.tokens.clone()
    }
}
