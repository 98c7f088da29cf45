//! The protocol as bytes. Numbers have 32 bits, whatever the target of either side.

use std::io::{self, Read, Write};
use std::ops::Range;

use crate::protocol::*;

pub trait Wire: Sized {
    fn put(&self, out: &mut Vec<u8>);
    fn get(bytes: &mut &[u8]) -> Self;

    fn put_all(values: &[Self], out: &mut Vec<u8>) {
        values.len().put(out);
        values.iter().for_each(|value| value.put(out));
    }

    fn get_all(bytes: &mut &[u8]) -> Vec<Self> {
        (0..usize::get(bytes)).map(|_| Self::get(bytes)).collect()
    }
}

/// Writes one message, after its length.
pub fn send(message: &[u8], to: &mut impl Write) -> io::Result<()> {
    to.write_all(&(message.len() as u32).to_le_bytes())?;
    to.write_all(message)?;
    to.flush()
}

pub fn receive(from: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 4];
    from.read_exact(&mut length)?;
    let mut message = vec![0; u32::from_le_bytes(length) as usize];
    from.read_exact(&mut message)?;
    Ok(message)
}

impl Wire for u8 {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    fn get(bytes: &mut &[u8]) -> u8 {
        *bytes.split_off_first().expect("the message is whole")
    }

    fn put_all(values: &[u8], out: &mut Vec<u8>) {
        values.len().put(out);
        out.extend_from_slice(values);
    }

    fn get_all(bytes: &mut &[u8]) -> Vec<u8> {
        let length = usize::get(bytes);
        bytes.split_off(..length).expect("the message is whole").to_vec()
    }
}

impl Wire for u32 {
    fn put(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.to_le_bytes());
    }

    fn get(bytes: &mut &[u8]) -> u32 {
        let (word, rest) = bytes.split_first_chunk().expect("the message is whole");
        *bytes = rest;
        u32::from_le_bytes(*word)
    }
}

impl Wire for usize {
    fn put(&self, out: &mut Vec<u8>) {
        u32::try_from(*self).unwrap_or(u32::MAX).put(out);
    }

    fn get(bytes: &mut &[u8]) -> usize {
        u32::get(bytes) as usize
    }
}

impl Wire for bool {
    fn put(&self, out: &mut Vec<u8>) {
        u8::from(*self).put(out);
    }

    fn get(bytes: &mut &[u8]) -> bool {
        u8::get(bytes) != 0
    }
}

impl Wire for String {
    fn put(&self, out: &mut Vec<u8>) {
        u8::put_all(self.as_bytes(), out);
    }

    fn get(bytes: &mut &[u8]) -> String {
        String::from_utf8_lossy(&u8::get_all(bytes)).into_owned()
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        T::put_all(self, out);
    }

    fn get(bytes: &mut &[u8]) -> Vec<T> {
        T::get_all(bytes)
    }
}

macro_rules! fields {
    ($name:ty: $($field:ident)*) => {
        impl Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$field.put(out);)*
            }

            fn get(bytes: &mut &[u8]) -> Self {
                Self { $($field: Wire::get(bytes)),* }
            }
        }
    };
}

macro_rules! variants {
    ($name:ty: $($tag:literal $variant:ident $(($($field:ident),*))?)*) => {
        impl Wire for $name {
            fn put(&self, out: &mut Vec<u8>) {
                match self {
                    $(Self::$variant $(($($field),*))? => {
                        out.push($tag);
                        $($($field.put(out);)*)?
                    })*
                }
            }

            fn get(bytes: &mut &[u8]) -> Self {
                match u8::get(bytes) {
                    $($tag => {
                        $($(let $field = Wire::get(bytes);)*)?
                        Self::$variant $(($($field),*))?
                    })*
                    tag => panic!("no variant has the tag {tag}"),
                }
            }
        }
    };
}

fields!(Range<usize>: start end);
fields!(Request: way input setting);
fields!(Edit: text replaced);
fields!(Status: span offset mode state);
fields!(Item: kind value start end line column);
variants!(Answer: 0 Ok(events) 1 Err(fault));
variants!(Setting: 0 BeforeGuardPage 1 AfterGuardPage 2 SmallStack 3 Hurried);
variants!(Way: 0 Iterator 1 Calls(calls) 2 Batch 3 Feed(steps) 4 Reader(cuts) 5 Edit(edits) 6 KindNames 7 FastPaths);
variants!(Feeding: 0 UpTo(offset) 1 Take(count) 2 Limit(length));
variants!(Call:
    0 Next(count) 1 Fork(count) 2 Clone 3 Bump(length) 4 SetMode(mode) 5 PushMode(mode) 6 PopMode 7 Store(number)
    8 StartAt(offset, mode) 9 Jump(back, on) 10 LineColAt(offset) 11 Lookahead 12 Peek 13 NextIfToken
    14 Unpeek 15 Keep(length) 16 IntoLexer
);
variants!(Event:
    0 Item(item) 1 Nothing 2 Status(status) 3 State(number) 4 Succeeded(success) 5 LineCol(line, column)
    6 Changed(old, new, text) 7 Name(name)
);
