//! `Token::scan_parallel` into a reused `TokenBuffer`. The setting is the number of threads.

use crate::*;

pub fn program() -> Run {
    let mut buffer = TokenBuffer::new();
    Box::new(move |text, output| {
        Token::scan_parallel(text, output.setting.parse().expect("a number"), &mut buffer);
        output.keep_batch(buffer.iter().map(|(kind, span)| (kind.map(|kind| kind as u32), span)));
    })
}
