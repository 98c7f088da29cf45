//! What `lexgen run` shares with the program that `generate --main` writes, as `TokenProgram`.

mod decoder;
mod session;

pub use {decoder::*, session::*};
