//! Turns the cursor's exits into tokens and errors.

use super::*;

/// All of a lexer but its input.
#[derive(Clone)]
pub(super) struct TokenDriver<TokenS, TokenT> {
    pub(super) cursor: TokenEngine::Cursor,
    pub(super) state: TokenS,
    // when: queue
    pub(super) queue: TokenEngine::Queue<TokenT>,
    /// An action has kept its text, so what it queued waits for the item that the text goes into.
    // when: queue
    holding: bool,
    pub(super) queued: ::core::marker::PhantomData<TokenT>,
}

#[allow(clippy::extra_unused_lifetimes, clippy::never_loop)]
impl<'s> TokenDriverOf<'s> {
    #[inline]
    pub(super) fn new(offset: usize, modes: TokenEngine::Modes, state: TokenStateOf<'s>) -> Self {
        TokenDriver {
            cursor: TokenEngine::Cursor::new(offset, modes),
            state,
            // when: queue
            queue: TokenEngine::Queue::new(),
            // when: queue
            holding: false,
            queued: ::core::marker::PhantomData,
        }
    }

    /// `None` at the end of the input, or of what a stream has so far.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        text: &'s TokenEngine::Text,
        ending: TokenEngine::Ending,
    ) -> Option<Result<Token<'s>, TokenError>> {
        let (tables, input) = (&TokenEngine::TABLES, TokenEngine::bytes(text));
        loop {
            let waiting = None;
            // when: replay
            let waiting = waiting.or(self.cursor.steering.replay.waiting.take());
            // when: queue
            if waiting.is_none() && !self.queue.is_empty() && !self.holding {
                self.cursor.start = self.cursor.end;
                return self.queue.pop_front().map(Ok);
            }
            let exit = match waiting {
                Some(exit) => exit,
                None => self.cursor.next(tables, input, |cursor| TokenEngine::find_match(cursor, input, ending)),
            };
            // when: queue
            if exit != TokenEngine::STARVED && ::core::mem::take(&mut self.holding) && exit == TokenEngine::END {
                continue;
            }
            let cause = match exit {
                // when: plain
                ..TokenEngine::KINDS => {
                    return Some(Ok(TokenLexer::plain(
                        exit,
                        TokenEngine::slice(text, self.cursor.start, self.cursor.end),
                    )));
                }
                // when: code
                TokenEngine::KINDS..TokenEngine::GUARDED => match TokenAction::run(self, text, ending, exit) {
                    TokenOutcome::Give(token) => return Some(Ok(token)),
                    TokenOutcome::Fail(cause) => cause,
                    TokenOutcome::Skip => continue,
                    // when: more
                    TokenOutcome::More => {
                        self.cursor.kept = Some(self.cursor.start);
                        // when: queue
                        {
                            self.holding = true;
                        }
                        continue;
                    }
                    // when: replay
                    TokenOutcome::Starved => return None,
                },
                TokenEngine::STARVED.. => return None,
                _ => self.cursor.cause(tables, input, exit),
            };
            return Some(Err(TokenEngine::error(self.cursor.span(), cause)));
        }
    }
}
