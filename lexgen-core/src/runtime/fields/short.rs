//! Text of bounded length, which needs no allocator.

use super::platform::{Boxed, boxed};
use core::fmt;

/// The text of an error, cut off after 94 bytes. It dereferences to `str`.
#[derive(Clone, PartialEq, Eq)]
pub struct TokenMessage {
    bytes: Boxed<[u8; 94]>,
    len: u8,
}

#[cold]
pub fn short_message(text: &dyn fmt::Display) -> TokenMessage {
    struct Writer(TokenMessage);

    impl fmt::Write for Writer {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for character in text.chars() {
                let room = self.0.bytes[self.0.len as usize..].get_mut(..character.len_utf8()).ok_or(fmt::Error)?;
                self.0.len += character.encode_utf8(room).len() as u8;
            }
            Ok(())
        }
    }

    let mut writer = Writer(TokenMessage { bytes: boxed([0; 94]), len: 0 });
    let _cut_off = fmt::write(&mut writer, core::format_args!("{text}"));
    writer.0
}

impl core::ops::Deref for TokenMessage {
    type Target = str;

    fn deref(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len as usize]).unwrap_or_default()
    }
}

impl fmt::Debug for TokenMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}

impl fmt::Display for TokenMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}
