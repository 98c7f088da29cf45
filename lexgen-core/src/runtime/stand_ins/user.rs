//! Stands in for the user's types. `emit::splice` writes theirs in place of these names.

pub type CustomError = core::convert::Infallible;

/// `'a` stands for all the lifetimes of the state's own, of which there may be none.
pub type State<'s, 'a> = Option<&'a u8>;

/// `Token`, with the lifetime `'static` where the queue outlives the input. `()` with no queue.
pub type Queued<'s> = Token<'static>;

/// An enum that does not borrow has no lifetime.
pub type Token<'s> = Word;

#[derive(Clone)]
pub struct Word;

#[derive(Clone, Copy, Debug)]
pub enum TokenKind {
    Word,
}

#[derive(Clone, Copy)]
pub enum TokenMode {
    Main,
}

impl Token<'_> {
    pub fn kind(&self) -> TokenKind {
        TokenKind::Word
    }
}

impl TokenKind {
    pub const VARIANTS: &[Self] = &[Self::Word];

    pub fn name(self) -> &'static str {
        "Word"
    }
}

impl TokenMode {
    pub const VARIANTS: &[Self] = &[Self::Main];
}
