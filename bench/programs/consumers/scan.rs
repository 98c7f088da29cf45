//! `Token::scan` into a reused `TokenBuffer`.

use crate::*;

pub fn program() -> Run {
    let mut buffer = TokenBuffer::new();
    Box::new(move |text, output| {
        Token::scan(text, &mut buffer);
        std::hint::black_box(&buffer);
        if output.checking {
            output.tokens = buffer.iter().map(|(kind, span)| Stored::new(kind.map(|kind| kind as u32), span)).collect();
        }
    })
}
