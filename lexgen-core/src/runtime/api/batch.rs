//! Lexing a whole input at once.

use super::*;

#[allow(dead_code)]
impl<'s> Token<'s> {
    /// Replaces the contents of `tokens` with the kinds and spans that the iterator would give.
    /// No fields are made, and no actions run.
    ///
    /// An input of 4 GiB or more gives one error, and `tokens.too_long()`.
    pub fn scan(input: &'s TokenEngine::Text, tokens: &mut TokenBuffer) {
        tokens.too_long = input.len() > u32::MAX as usize;
        if !tokens.too_long {
            return tokens.batch.scan(TokenEngine::bytes(input));
        }
        let items = &mut tokens.batch.items;
        items.len = 0;
        let (codes, starts, ends) = items.room(1);
        (codes[0], starts[0], ends[0], items.len) = (TokenEngine::LOST as TokenEngine::Mark, 0, 0, 1);
    }

    /// As `scan`.
    ///
    /// # Errors
    ///
    /// If the input is too long for the buffer's 32-bit offsets.
    pub fn try_scan(input: &'s TokenEngine::Text, tokens: &mut TokenBuffer) -> Result<(), TokenError> {
        Self::scan(input, tokens);
        if tokens.too_long { Err(TokenEngine::error(0..input.len() as u64, TokenCause::InputTooLong)) } else { Ok(()) }
    }
}

/// The kinds and spans of a whole input, in compact arrays that each scan reuses.
#[derive(Clone, Default)]
pub struct TokenBuffer {
    batch: TokenEngine::Batch,
    too_long: bool,
}

#[allow(dead_code)]
impl TokenBuffer {
    /// The names that `force_kernel` takes. For lexgen's own tests: they can change.
    #[doc(hidden)]
    pub const KERNELS: [&'static str; 5] = ["match", "portable", "avx2", "avx512", "shuffle"];

    /// Uses one kernel for every block. False if this CPU or this lexer lacks it.
    #[doc(hidden)]
    pub fn force_kernel(&mut self, name: &str) -> bool {
        Self::KERNELS
            .iter()
            .position(|known| *known == name)
            .is_some_and(|index| self.batch.force(TokenEngine::Kernel::ALL[index]))
    }

    /// An empty buffer, which has not allocated.
    #[inline]
    pub fn new() -> Self {
        Default::default()
    }

    /// How many items the last scan found.
    #[inline]
    pub fn len(&self) -> usize {
        self.batch.items.len
    }

    /// Whether the last scan found none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the last scan refused its input, as too long for 32-bit offsets.
    #[inline]
    pub fn too_long(&self) -> bool {
        self.too_long
    }

    /// The item at `index`. `None` is the kind of an error.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Option<TokenKind>, ::core::ops::Range<usize>)> {
        let items = &self.batch.items;
        (index < items.len).then(|| Self::item(((&items.codes[index], &items.starts[index]), &items.ends[index])))
    }

    /// Every item, in order.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Option<TokenKind>, ::core::ops::Range<usize>)> + ExactSizeIterator + Clone + '_
    {
        let items = &self.batch.items;
        items.codes[..items.len].iter().zip(&items.starts).zip(&items.ends).map(Self::item)
    }

    #[inline]
    fn item(
        ((code, start), end): ((&TokenEngine::Mark, &u32), &u32),
    ) -> (Option<TokenKind>, ::core::ops::Range<usize>) {
        let kind = (*code as usize).wrapping_sub(TokenEngine::FIRST_KIND as usize);
        (TokenKind::VARIANTS.get(kind).copied(), *start as usize..*end as usize)
    }
}

impl ::core::fmt::Debug for TokenBuffer {
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
