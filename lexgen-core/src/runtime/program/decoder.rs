//! Reads UTF-16 as UTF-8, where a byte-order mark announces it.

use std::io::{self, Read};
use std::vec::Vec;

#[derive(Clone, Copy)]
enum Encoding {
    Unknown,
    Unchanged,
    Utf16(fn([u8; 2]) -> u16),
}

pub struct Decoder<R> {
    reader: R,
    encoding: Encoding,
    raw: Vec<u8>,
    decoded: std::collections::VecDeque<u8>,
}

impl<R: Read> Decoder<R> {
    /// Unless the lexer is for `text`, every byte passes as it is.
    pub fn new(reader: R, text: bool) -> Self {
        let encoding = if text { Encoding::Unknown } else { Encoding::Unchanged };
        Decoder { reader, encoding, raw: Vec::new(), decoded: std::collections::VecDeque::new() }
    }

    /// Moves what it can from `raw` to `decoded`.
    fn decode(&mut self, ended: bool) -> io::Result<()> {
        let invalid = |cause: &str| Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        if let Encoding::Unknown = self.encoding {
            self.encoding = match self.raw[..] {
                [0xFF, 0xFE, 0, 0, ..] => return invalid("UTF-32 is not supported; save it as UTF-8"),
                [0xFF | 0xFE] | [0xFF, 0xFE] | [0xFF, 0xFE, 0] if !ended => return Ok(()),
                [0xFF, 0xFE, ..] => Encoding::Utf16(u16::from_le_bytes),
                [0xFE, 0xFF, ..] => Encoding::Utf16(u16::from_be_bytes),
                _ => Encoding::Unchanged,
            };
            // The mark has done its job, and is no part of the text.
            self.raw.drain(..if let Encoding::Utf16(_) = self.encoding { 2 } else { 0 });
        }
        let Encoding::Utf16(unit) = self.encoding else {
            self.decoded.extend(self.raw.drain(..));
            return Ok(());
        };
        let mut used = 0;
        for character in char::decode_utf16(self.raw.as_chunks().0.iter().copied().map(unit)).map_while(Result::ok) {
            self.decoded.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
            used += 2 * character.len_utf16();
        }
        self.raw.drain(..used);
        match self.raw.len() {
            _ if used > 0 => Ok(()),
            1 if ended => invalid("invalid UTF-16 (an odd number of bytes)"),
            len if len >= 4 || ended && len > 0 => invalid("invalid UTF-16 (half of a surrogate pair)"),
            _ => Ok(()),
        }
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.is_empty() {
            let count = self.reader.read(buffer)?;
            if let Encoding::Unchanged = self.encoding {
                return Ok(count);
            }
            self.raw.extend_from_slice(&buffer[..count]);
            self.decode(count == 0)?;
            if count == 0 {
                break;
            }
        }
        self.decoded.read(buffer)
    }
}
