//! Keeping the tokens of a document up to date as it is edited.

use super::cursor::Cursor;
use super::driver::Driver;
use super::error::TokenError;
use super::excerpt::{Buffer, Excerpt, Rope, flatten};
use super::exits::Ending;
use super::generated::TABLES;
use super::index::Index;
use super::lexer::TokenLexer;
use super::prelude::Rules;
use super::seen::catch_short;
use super::text::Text;
use super::user::{Queued, State, Token, TokenKind};
use core::ops::Range;

/// The kind and span of every item in a document. `None` is the kind of an error.
pub struct TokenIndex<'a> {
    index: super::index::Index<State<'static, 'a>>,
}

/// What an edit did to an index. The items after the change only moved.
#[derive(core::clone::Clone, core::fmt::Debug, core::cmp::PartialEq, core::cmp::Eq)]
#[non_exhaustive]
pub struct TokenChange {
    /// The indexes that the replaced items had.
    pub old: core::ops::Range<core::primitive::usize>,
    /// The indexes of the items in their place.
    pub new: core::ops::Range<core::primitive::usize>,
    /// The bytes of the new text that hold the edit and those items.
    pub bytes: core::ops::Range<core::primitive::usize>,
}

#[inline]
fn next_kind<'a>(driver: &mut Driver<State<'static, 'a>, Queued<'static>>, cursor: &mut Cursor<'_>) -> Option<u32> {
    Some(driver.next_item(cursor, Ending::Last)?.map_or(u32::MAX, |token| Rules::index(Token::kind(&token))))
}

/// As `next_kind`, in an excerpt whose end an action may run into. That gives `None`.
#[inline]
fn next_in_part<'a>(driver: &mut Driver<State<'static, 'a>, Queued<'static>>, cursor: &mut Cursor<'_>) -> Option<u32> {
    catch_short(|| next_kind(driver, cursor)).map_err(|seen| driver.seen = seen).ok()?
}

impl<'a> TokenIndex<'a>
where
    for<'any> State<'static, 'a>: Clone + PartialEq, //if state
{
    /// Lexes all of `text`.
    #[must_use]
    pub fn new(text: &Text) -> Self
    where
        for<'any> State<'static, 'a>: Default, //if state
    {
        Self::with_state(text, Default::default())
    }

    /// Lexes all of `text`, with actions that begin with `state`.
    #[must_use]
    pub fn with_state(text: &Text, state: State<'static, 'a>) -> Self {
        TokenIndex { index: Index::new(&TABLES, text, state, next_kind) }
    }

    /// Catches up with an edit: the bytes `replaced` of the old text were changed, and `text` is
    /// the whole new text. `None`, with nothing changed, if no such edit can give `text`'s length
    /// and character boundaries.
    pub fn edit(&mut self, text: &Text, replaced: Range<usize>) -> Option<TokenChange> {
        let [old, new, bytes] = self.index.edit(&TABLES, Excerpt::whole(text), replaced, next_kind)?;
        Some(TokenChange { old, new, bytes })
    }

    /// A lexer whose next item is item `index`, with the modes and the state that it has there. `None`
    /// if there is no such item, or if `text` is not as long as the text that the index has.
    pub fn lexer_at<'s>(&self, text: &'s Text, index: usize) -> Option<TokenLexer<'s, 'a>> {
        let (driver, cursor) = self.index.before(Excerpt::whole(text), index, next_kind)?;
        Some(TokenLexer { cursor, driver })
    }

    /// As `new`, for a text that is not in one piece, such as a rope. `read(offset)` gives some of
    /// the text from that offset on, and nothing only at the end.
    #[must_use]
    pub fn from_chunks<'s>(read: impl FnMut(usize) -> &'s Text) -> Self
    where
        for<'any> State<'static, 'a>: Default, //if state
    {
        Self::from_chunks_with_state(read, Default::default())
    }

    /// As `from_chunks`, with actions that begin with `state`.
    #[must_use]
    pub fn from_chunks_with_state<'s>(read: impl FnMut(usize) -> &'s Text, state: State<'static, 'a>) -> Self {
        // The copy is smaller than the index for most texts, and far quicker to make.
        Self::with_state(&flatten(read), state)
    }

    /// As `edit`, for a new text that `read` gives as in `from_chunks`. `inserted` bytes have taken
    /// the place of `replaced`. It reads about as much as it lexes again.
    pub fn edit_chunks<'s>(
        &mut self,
        mut read: impl FnMut(usize) -> &'s Text,
        replaced: Range<usize>,
        inserted: usize,
    ) -> Option<TokenChange> {
        let len =
            self.index.0.text_len.checked_sub(replaced.end.checked_sub(replaced.start)?)?.checked_add(inserted)?;
        let mut buffer = Buffer::new();
        let rope = Rope::new(&mut read, len, &mut buffer);
        let [old, new, bytes] = self.index.edit(&TABLES, rope, replaced, next_in_part)?;
        Some(TokenChange { old, new, bytes })
    }

    /// Item `index` with its field or its cause, from a text that `read` gives as in `from_chunks`.
    /// The text around it is copied into `buffer`, for the token to borrow. `None` if there is no
    /// such item, or if `read` is seen to give another text.
    pub fn item_from_chunks<'s, 'read>(
        &self,
        mut read: impl FnMut(usize) -> &'read Text,
        index: usize,
        buffer: &'s mut Buffer,
    ) -> Option<Result<Token<'s>, TokenError>> {
        let excerpt = Rope::new(&mut read, self.index.0.text_len, buffer).into_excerpt(self.index.needs(index)?)?;
        let (mut driver, mut cursor) = self.index.before(excerpt, index, next_in_part)?;
        let item = catch_short(|| driver.next_item(&mut cursor, Ending::Last));
        item.ok()?
    }
}

impl<'a> TokenIndex<'a> {
    /// How many items there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.index.0.len
    }

    /// Whether there are no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.index.0.len == 0
    }

    /// The item at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Option<TokenKind>, Range<usize>)> {
        Self::iter_from(self, index).next()
    }

    /// Every item, in order.
    #[inline]
    pub fn iter<'s>(&'s self) -> impl Iterator<Item = (Option<TokenKind>, Range<usize>)> + use<'s, 'a> {
        Self::iter_from(self, 0)
    }

    /// The items from `index` on.
    #[inline]
    pub fn iter_from<'s>(
        &'s self,
        index: usize,
    ) -> impl Iterator<Item = (Option<TokenKind>, Range<usize>)> + use<'s, 'a> {
        self.index.0.items(index).map(|(kind, span)| (TokenKind::VARIANTS.get(kind as usize).copied(), span))
    }

    /// The index of the first item that ends after `offset`, or `len()` if none does.
    #[inline]
    pub fn index_at(&self, offset: usize) -> usize {
        let places = &self.index.0.places;
        let first = places[places.partition_point(|place| place.start <= offset) - 1].first;
        first + self.index.0.items(first).take_while(|(_, span)| span.end <= offset).count()
    }
}

impl<'a> Clone for TokenIndex<'a>
where
    for<'any> State<'static, 'a>: Clone, //if state
{
    #[inline]
    fn clone(&self) -> Self {
        TokenIndex { index: self.index.clone() }
    }
}

impl<'a> core::fmt::Debug for TokenIndex<'a> {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TokenIndex").field("len", &self.index.0.len).finish_non_exhaustive()
    }
}
