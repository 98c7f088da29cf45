//! lexgen's `Token::scan` into a reused `TokenBuffer`, with its own choice of kernel or a forced one.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

use bench_common::{Contender, Grammar, Lexer, Token};

struct Scanner<'a, Buffer> {
    inputs: &'a [String],
    buffer: Buffer,
}

macro_rules! scanners {
    ($($grammar:ident => $module:ident),*) => {
        $(impl Lexer for Scanner<'_, $module::TokenBuffer> {
            fn lex(&mut self, input: usize) {
                $module::Token::scan(&self.inputs[input], &mut self.buffer);
            }

            fn tokens(&self) -> Vec<Token> {
                let tokens = self.buffer.iter();
                tokens.map(|(kind, span)| Token::new(kind.map(|k| k as u32), span)).collect()
            }
        })*

        fn contender(name: &str, kernel: Option<&'static str>) -> Contender {
            Contender::new(name, move |grammar, inputs| match grammar {
                $(Grammar::$grammar => {
                    let mut buffer = $module::TokenBuffer::new();
                    if kernel.is_some_and(|kernel| !buffer.force_kernel(kernel)) {
                        return None;
                    }
                    Some(Box::new(Scanner { inputs, buffer }))
                })*
            })
        }
    };
}

scanners!(C => c, Json => json, Rust => rust, Sql => sql, Fallback => fallback);

pub fn contenders() -> Vec<Contender> {
    let mut contenders = vec![contender("scan", None)];
    for kernel in c::TokenBuffer::KERNELS {
        contenders.push(contender(&format!("scan:{kernel}"), Some(kernel)));
    }
    contenders
}
