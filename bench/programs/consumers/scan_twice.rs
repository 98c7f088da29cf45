//! Two threads that each scan the whole text: what this machine gives two threads that share no work.

use crate::*;

pub fn program() -> Run {
    let (mut buffer, mut other) = (TokenBuffer::new(), TokenBuffer::new());
    Box::new(move |text, output| {
        std::thread::scope(|scope| {
            scope.spawn(|| Token::scan(text, &mut other));
            Token::scan(text, &mut buffer);
        });
        output.keep_batch(buffer.iter().map(|(kind, span)| (kind.map(|kind| kind as u32), span)));
    })
}
