//! What every contender implements, and the one way in which all of them store a token.

use std::ops::Range;

/// A grammar in `bench/grammars`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Grammar {
    C,
    Json,
    Rust,
    Sql,
    Fallback,
}

/// A stored token. Every version of a grammar declares its kinds in the same order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Token {
    pub kind: u32,
    pub start: u32,
    pub end: u32,
}

impl Token {
    /// The kind of text that no rule matches.
    pub const ERROR: u32 = u32::MAX;

    /// The harness refuses any input too long for 32-bit offsets.
    #[inline(always)]
    pub fn new(kind: Option<u32>, span: Range<usize>) -> Self {
        Self { kind: kind.unwrap_or(Self::ERROR), start: span.start as u32, end: span.end as u32 }
    }

    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A lexer that has been handed its inputs, so that any copying is done before the clock starts.
pub trait Lexer {
    /// Lexes one input, replacing the stored tokens. This is what is timed.
    fn lex(&mut self, input: usize);

    /// The tokens of the last input.
    fn tokens(&self) -> Vec<Token>;

    /// Lexes all the inputs, with one dynamic call.
    fn pass(&mut self, inputs: usize) {
        for input in 0..inputs {
            self.lex(input);
            std::hint::black_box(&mut *self);
        }
    }
}

/// How much of a contender's output can be compared with the grammar's tokens.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Agreement {
    KindsAndSpans,
    /// Spans, with each operator cut into single characters.
    SplitSpans,
    Starts,
}

type Prepare = dyn for<'a> Fn(Grammar, &'a [String]) -> Option<Box<dyn Lexer + 'a>>;

/// A column of the tables.
pub struct Contender {
    pub name: String,
    pub agreement: Agreement,
    /// Gives `None` where the contender has no lexer for the grammar.
    pub prepare: Box<Prepare>,
}

/// Appends the tokens of a text.
pub type Fill = fn(&str, &mut Vec<Token>);

impl Contender {
    pub fn new(
        name: &str,
        prepare: impl for<'a> Fn(Grammar, &'a [String]) -> Option<Box<dyn Lexer + 'a>> + 'static,
    ) -> Self {
        Self { name: name.to_owned(), agreement: Agreement::KindsAndSpans, prepare: Box::new(prepare) }
    }

    /// A contender that pushes each token on a reused `Vec`.
    pub fn filling(name: &str, choose: impl Fn(Grammar) -> Option<Fill> + 'static) -> Self {
        Self::new(name, move |grammar, inputs| {
            let (fill, tokens) = (choose(grammar)?, Vec::new());
            Some(Box::new(Filling { fill, inputs, tokens }))
        })
    }

    pub fn agreeing_on(self, agreement: Agreement) -> Self {
        Self { agreement, ..self }
    }
}

struct Filling<'a> {
    fill: Fill,
    inputs: &'a [String],
    tokens: Vec<Token>,
}

impl Lexer for Filling<'_> {
    fn lex(&mut self, input: usize) {
        self.tokens.clear();
        (self.fill)(&self.inputs[input], &mut self.tokens);
    }

    fn tokens(&self) -> Vec<Token> {
        self.tokens.clone()
    }
}

/// The tokens of a C file, kept up to date as the file is edited.
pub trait Index {
    /// `text` is the old text with something else in place of `replaced`.
    fn edit(&mut self, text: &str, replaced: Range<usize>);

    fn tokens(&self) -> Vec<Token>;
}

/// Indexes a C file from scratch.
pub type NewIndex = fn(&str) -> Box<dyn Index>;
