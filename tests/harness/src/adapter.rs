//! The glue around one generated lexer. It is compiled for each, so it holds as little as it can.

/// Defines `RUNNERS`, for the listed ways. The lexer's names must be in scope, and with them
/// `value(&Token)` and `number(&State)`, which give a `u32`, and for `calls` the array `MODES`.
#[macro_export]
macro_rules! adapter {
    ($text:ty: $($way:ident)*) => {
        use $crate::protocol::*;
        use $crate::ways::{self, Input as _};

        type Text = $text;

        pub const RUNNERS: &[$crate::Runner] = &[$($way),*];

        fn describe(item: Result<&Token, &TokenError>, span: &std::ops::Range<usize>) -> (usize, u32) {
            let error = match item {
                Ok(token) => return (token.kind() as usize, value(token)),
                Err(error) => error,
            };
            if error.span() == (span.end + 1..span.end + 3) && matches!(Cause::of(error.cause()), Cause::Invalid) {
                return (Item::ERROR, Cause::Elsewhere as u32);
            }
            assert!(error.span().start == span.start && error.span().end == span.end, "the error has another span");
            match error.cause() {
                TokenCause::Unexpected(found) => (Item::ERROR, *found as u32),
                TokenCause::UnexpectedByte(found) => (Item::ERROR, *found as u32),
                other => (Item::ERROR, Cause::of(other) as u32),
            }
        }

        fn next(lex: &mut TokenLexer, input: &[u8]) -> Option<Item> {
            let item = lex.next()?;
            let span = ways::span_of(lex.text().as_ref(), input, lex.span());
            Some(Item::new(describe(item.as_ref(), &span), span, lex.line_col()))
        }

        #[allow(dead_code)]
        fn bare(item: Option<(Option<TokenKind>, std::ops::Range<usize>)>) -> Option<Item> {
            match item? {
                (Some(kind), span) => Some(Item::bare(kind as usize, span)),
                (None, span) => Some(Item::bare(Item::ERROR, span)),
            }
        }

        $($crate::adapter!(@$way);)*
    };
    (@iterator) => {
        fn iterator(way: &Way, input: &[u8], out: &mut Vec<Event>) {
            if let Way::KindNames = way {
                // An item's kind is its number, which an enum's body can choose.
                for &kind in TokenKind::VARIANTS.iter() {
                    out.resize_with(out.len().max(kind as usize + 1), || Event::Name(String::new()));
                    out[kind as usize] = Event::Name(String::from(kind.name()));
                }
            }
            let Way::Iterator = way else { return };
            let mut lex = Token::lexer(Text::from_bytes(input));
            $crate::caller::take(ALL, &mut || next(&mut lex, input), out);
            assert!(next(&mut lex, input).is_none(), "an item after the end");
            out.push(Event::State(number(lex.state())));
        }
    };
    (@calls) => {
        use $crate::caller::{Boxed, Handle};
        use $crate::code::State as _;

        fn calls(way: &Way, input: &[u8], out: &mut Vec<Event>) {
            let Way::Calls(calls) = way else { return };
            $crate::caller::run(Box::new(Direct(Token::lexer(Text::from_bytes(input)))), calls, out);
        }

        struct Direct<'s>(TokenLexer<'s>);

        impl<'s> Handle<'s> for Direct<'s> {
            $crate::adapter!(@handle);

            fn next(&mut self) -> Option<Item> {
                let input = self.0.source();
                next(&mut self.0, input.as_ref())
            }

            fn call(&mut self, call: Call) -> Option<Event> {
                self.call_either(call)
            }

            fn turn(self: Box<Self>, call: Call) -> Boxed<'s> {
                let (offset, mode) = match call {
                    Call::StartAt(offset, mode) => (offset, mode),
                    Call::Lookahead => return Box::new(Peeking(self.0.lookahead())),
                    _ => return self,
                };
                let spare = self.fork();
                match self.0.starting_at(offset, MODES[mode]) {
                    Some(lex) => Box::new(Direct(lex)),
                    None => spare,
                }
            }
        }

        struct Peeking<'s>(TokenLookahead<'s>);

        impl<'s> Handle<'s> for Peeking<'s> {
            $crate::adapter!(@handle);

            fn next(&mut self) -> Option<Item> {
                let item = self.0.next()?;
                let span = self.status().span;
                Some(Item::new(describe(item.as_ref(), &span), span, self.0.line_col()))
            }

            fn call(&mut self, call: Call) -> Option<Event> {
                let (span, item) = match call {
                    Call::Unpeek => {
                        self.0.unpeek();
                        return None;
                    }
                    Call::Peek => (self.0.peek_span(), self.0.peek().cloned()),
                    Call::NextIfToken => (self.0.peek_span(), self.0.next_if(Result::is_ok)),
                    _ => return self.call_either(call),
                };
                let Some(item) = item else { return Some(Event::Nothing) };
                Some(Event::Item(Item::new(describe(item.as_ref(), &span), span, (0, 0))))
            }

            fn turn(self: Box<Self>, call: Call) -> Boxed<'s> {
                if let Call::IntoLexer = call { Box::new(Direct(self.0.into_lexer())) } else { self }
            }
        }

        $crate::adapter!(@either Direct Peeking);
    };
    (@handle) => {
        fn status(&self) -> Status {
            let (lex, mut mode) = (&self.0, 0);
            while MODES[mode] != lex.mode() {
                mode += 1;
            }
            let span = ways::span_of(lex.text().as_ref(), lex.source().as_ref(), lex.span());
            Status { span, offset: lex.source().len() - lex.rest().len(), mode, state: number(lex.state()) }
        }

        fn fork(&self) -> Boxed<'s> {
            Box::new(Self(self.0.clone()))
        }
    };
    (@either $($name:ident)*) => {$(
        impl $name<'_> {
            fn call_either(&mut self, call: Call) -> Option<Event> {
                match call {
                    Call::Store(number) => self.0.state_mut().store(number),
                    Call::Bump(length) => self.0.bump(length),
                    Call::Keep(length) => self.0.keep(length),
                    Call::SetMode(mode) => self.0.set_mode(MODES[mode]),
                    Call::PushMode(mode) => return Some(Event::Succeeded(self.0.push_mode(MODES[mode]))),
                    Call::PopMode => return Some(Event::Succeeded(self.0.pop_mode())),
                    Call::LineColAt(offset) => {
                        let (line, column) = self.0.line_col_at(offset);
                        return Some(Event::LineCol(line, column));
                    }
                    _ => {}
                }
                None
            }
        }
    )*};
    (@batch) => {
        fn batch(way: &Way, input: &[u8], out: &mut Vec<Event>) {
            /// Kept from call to call, so that what an earlier scan left behind would show.
            static BUFFERS: $crate::batches::Kept = $crate::batches::Kept::new();
            BUFFERS.scan(way, input, out, &buffer, &|buffer| Token::scan(Text::from_bytes(input), unwrap(buffer)));
        }

        struct Buffer(TokenBuffer);

        fn buffer(kernel: Option<&str>, least_part: usize) -> Option<Box<dyn $crate::batches::Buffer>> {
            let Some(kernel) = kernel else { return Some(Box::new(Buffer(TokenBuffer::new()))) };
            Some(Box::new(Buffer(TokenBuffer::__with_kernel(kernel, Some(least_part))?)))
        }

        fn unwrap(buffer: &mut dyn std::any::Any) -> &mut TokenBuffer {
            &mut buffer.downcast_mut::<Buffer>().expect("it is this lexer's").0
        }

        impl $crate::batches::Buffer for Buffer {
            fn list(&self, out: &mut Vec<Event>) {
                let mut items = self.0.iter();
                ways::list(&mut || bare(items.next()), &|index| bare(self.0.get(index)), self.0.len(), out);
            }

            fn found_ahead(&self) -> [usize; 2] {
                self.0.__found_ahead()
            }
        }
    };
    (@parallel) => {
        fn parallel(way: &Way, input: &[u8], out: &mut Vec<Event>) {
            static BUFFERS: $crate::batches::Kept = $crate::batches::Kept::new();
            let scan = |buffer: &mut dyn std::any::Any, threads| Token::scan_parallel(Text::from_bytes(input), threads, unwrap(buffer));
            BUFFERS.scan_parallel(way, input, out, &buffer, &scan);
        }
    };
    (@stream) => {
        fn stream(way: &Way, input: &[u8], out: &mut Vec<Event>) {
            let Way::Feed(steps) = way else { return };
            ways::feed(Box::new(Stream(TokenFeed::new())), steps, input, out);
        }

        fn ready(mut tokens: TokenReady, input: &[u8]) -> Option<Item> {
            // Whatever has been dropped since the last item, these must stay inside the buffer.
            std::hint::black_box((tokens.text(), tokens.span()));
            let item = tokens.next()?;
            let (span, (line, column)) = (tokens.span(), tokens.line_col());
            let span = ways::span_of(tokens.text().as_ref(), input, span.start as usize..span.end as usize);
            Some(Item::new(describe(item.as_ref(), &span), span, (line as usize, column as usize)))
        }

        struct Stream(TokenFeed);

        impl ways::Feed for Stream {
            fn feed(&mut self, chunk: &[u8]) {
                self.0.feed(chunk);
            }

            fn limit(self: Box<Self>, length: usize) -> Box<dyn ways::Feed> {
                Box::new(Stream(self.0.with_limit(length)))
            }

            fn finish(&mut self) {
                self.0.finish();
            }

            fn next(&mut self, input: &[u8]) -> Option<Item> {
                ready(self.0.tokens(), input)
            }

            fn state(&self) -> u32 {
                number(self.0.state())
            }
        }
    };
    (@reader) => {
        fn reader(way: &Way, input: &[u8], out: &mut Vec<Event>) {
            let Way::Reader(cuts) = way else { return };
            let mut reader = TokenReader::new(ways::CutReader { input, at: 0, cuts });
            while reader.fill() {
                $crate::caller::take(ALL, &mut || ready(reader.tokens(), input), out);
            }
            out.push(Event::State(number(reader.state())));
        }
    };
    (@edit) => {
        fn edit(way: &Way, input: &[u8], out: &mut Vec<Event>) {
            let Way::Edit(edits) = way else { return };
            ways::Editing { is_text: Text::IS_TEXT, new: document, lex: described }.run(input, edits, out);
        }

        fn document(text: &[u8], pieces: Option<ways::Pieces>) -> Box<dyn ways::Index> {
            Box::new(Document(match pieces {
                Some(read) => TokenIndex::from_chunks(|at| Text::from_bytes(read(at))),
                None => TokenIndex::new(Text::from_bytes(text)),
            }))
        }

        fn described(text: &[u8]) -> Vec<ways::Described> {
            let (mut lex, mut items) = (Token::lexer(Text::from_bytes(text)), Vec::new());
            while let Some(item) = lex.next() {
                items.push(describe(item.as_ref(), &lex.span()));
            }
            items
        }

        struct Document(TokenIndex);

        impl ways::Index for Document {
            fn edit(&mut self, edit: &Edit, pieces: Option<(ways::Pieces, usize)>) -> Option<Event> {
                let change = match pieces {
                    Some((read, len)) => self.0.edit_chunks(|at| Text::from_bytes(read(at)), edit.replaced.clone(), len),
                    None => self.0.edit(Text::from_bytes(&edit.text), edit.replaced.clone()),
                }?;
                Some(Event::Changed(change.old, change.new, change.bytes))
            }

            fn item(&self, text: &[u8], pieces: Option<ways::Pieces>, index: usize) -> Option<ways::Described> {
                let mut buffer = Default::default();
                let item = match pieces {
                    Some(read) => self.0.item_from_chunks(|at| Text::from_bytes(read(at)), index, &mut buffer),
                    None => self.0.lexer_at(Text::from_bytes(text), index)?.next(),
                }?;
                Some(describe(item.as_ref(), &self.0.get(index).expect("the item is there").1))
            }

            fn list(&self, out: &mut Vec<Event>) {
                let mut items = self.0.iter();
                ways::list(&mut || bare(items.next()), &|index| bare(self.0.get(index)), self.0.len(), out);
            }
        }
    };
}
