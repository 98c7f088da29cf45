//! `Token::scan` with the kernel that the setting names.

use crate::*;

pub fn program() -> Run {
    let mut buffer = None;
    Box::new(move |text, output| {
        let buffer = buffer.get_or_insert_with(|| TokenBuffer::__with_kernel(output.setting, None).expect("it runs here"));
        Token::scan(text, buffer);
        output.keep_batch(buffer.iter().map(|(kind, span)| (kind.map(|kind| kind as u32), span)));
    })
}
