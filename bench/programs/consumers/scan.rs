//! `Token::scan` into a reused `TokenBuffer`.

use crate::*;

pub fn program() -> Run {
    let mut buffer = TokenBuffer::new();
    Box::new(move |text, output| {
        Token::scan(text, &mut buffer);
        output.keep_batch(buffer.iter().map(|(kind, span)| (kind.map(|kind| kind as u32), span)));
    })
}
