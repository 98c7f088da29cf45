//! The syntax tree of a spec, as it was written.

use crate::diagnostic::{Lint, Place};
use crate::limits::Limits;
use crate::runtime::tables::Columns;
use proc_macro2::{Ident, Span, TokenStream};

#[derive(Clone)]
pub struct Spec {
    pub header: Header,
    pub definitions: Vec<Definition>,
    pub blocks: Vec<ModeBlock>,
    /// Every mention of a variant outside the enum's body, in file order.
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
    /// Rust items, which pass through to the output.
    pub items: Vec<TokenStream>,
}

/// `pub enum Token<'s>` and its attributes.
#[derive(Clone)]
pub struct Header {
    pub attributes: Attributes,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub lifetime: Option<syn::Lifetime>,
    pub options: Options,
    /// The variants between the braces, if it has them.
    pub body: Option<Vec<Variant>>,
}

/// The contents of `#[lexer(…)]`.
#[derive(Clone, Default)]
pub struct Options {
    pub bytes: bool,
    pub ignore_case: bool,
    pub safe: bool,
    pub no_std: bool,
    pub batch: bool,
    pub stream: bool,
    pub edit: bool,
    pub bom: Bom,
    pub long_errors: bool,
    pub strict: bool,
    /// The kinds that are never the previous token, if the spec has this option.
    pub trivia: Option<Vec<Ident>>,
    /// The characters besides `\n` that end a line.
    pub line_ends: Vec<char>,
    pub columns: Columns,
    pub kind_derive: Vec<syn::Path>,
    pub state: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub limits: Limits,
}

/// What becomes of a byte-order mark at offset 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bom {
    /// A text lexer skips it if no rule matches it.
    #[default]
    Unmatched,
    Skip,
    Keep,
}

impl Options {
    /// Whether a byte-order mark at offset 0 lies before the start of the text, for `^` and `\A`.
    pub fn heeds_bom(&self) -> bool {
        self.bom == Bom::Skip || self.bom == Bom::Unmatched && !self.bytes
    }

    pub fn max_mode_depth(&self) -> usize {
        // Without an allocator the whole stack lies inside the lexer.
        self.limits.mode_depth.unwrap_or(if self.no_std { 256 } else { 1_000_000 })
    }
}

#[derive(Clone, Default)]
pub struct Attributes {
    /// Those that go on to the generated enum or variant.
    pub passed: Vec<syn::Attribute>,
    pub allowed: Vec<Lint>,
    /// What stands inside each `#[cfg(…)]`.
    pub cfgs: Vec<proc_macro2::Group>,
}

/// `let name = pattern;`
#[derive(Clone)]
pub struct Definition {
    pub allowed: Vec<Lint>,
    pub name: Ident,
    /// `None` if it did not parse. The name stays known, so that its uses add no errors.
    pub pattern: Option<Expr>,
}

/// The head of `mode A, B { … }`.
#[derive(Clone)]
pub struct ModeBlock {
    pub allowed: Vec<Lint>,
    /// Empty for `mode *`.
    pub names: Vec<Ident>,
}

/// `Name`, `Name(A, B)` or `Name { a: A }`. In the enum's body, `= 7` may follow.
#[derive(Clone)]
pub struct Variant {
    pub attributes: Vec<syn::Attribute>,
    pub name: Ident,
    pub fields: syn::Fields,
    pub discriminant: Option<TokenStream>,
}

#[derive(Clone)]
pub struct Rule {
    pub allowed: Vec<Lint>,
    /// An index into `Spec::blocks`.
    pub block: Option<usize>,
    pub head: Head,
    /// From the head to the end of the pattern.
    pub place: Place,
    pub pattern: RulePattern,
    pub after: Option<After>,
    /// Its own, and those of the blocks and includes around it.
    pub condition: Condition,
    pub change: Option<ModeChange<Ident>>,
    pub action: Option<Action>,
}

/// `if after A | B`, or `if !after A | B`.
#[derive(Clone)]
pub struct After {
    pub negated: bool,
    pub kinds: Vec<Ident>,
    pub place: Place,
}

/// What must hold for a rule to be there at all.
#[derive(Clone, Default)]
pub struct Condition {
    /// The predicate of each `#[cfg(…)]`, with no trailing comma. All must hold.
    pub cfgs: Vec<TokenStream>,
    pub test: Option<StateTest>,
}

/// `if |state| body`, which the manual calls a guard. The parameter is a `&State`.
#[derive(Clone)]
pub struct StateTest {
    pub parameter: Ident,
    pub body: TokenStream,
}

/// What a rule gives.
#[derive(Clone)]
pub enum Head {
    /// An index into `Spec::variants`.
    Token(usize),
    Skip,
    More,
    Error(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<Mode> {
    Push(Mode),
    Pop,
    Goto(Mode),
}

#[derive(Clone)]
pub enum RulePattern {
    Eof,
    Text { line_start: bool, head: Expr, context: Option<Context>, line_end: Option<Span> },
}

/// `/ q` or `/ !q`.
#[derive(Clone)]
pub struct Context {
    pub negated: bool,
    pub pattern: Expr,
}

#[derive(Clone)]
pub struct Expr {
    pub place: Place,
    pub kind: Box<ExprKind>,
}

#[derive(Clone)]
pub enum ExprKind {
    Text(String),
    Bytes(Vec<u8>),
    /// `opening` is the length of the literal's `r#"`.
    Regex {
        source: String,
        opening: usize,
    },
    Name(String),
    Sequence(Vec<Expr>),
    Either(Vec<Expr>),
    /// `p & q`, and `p - q` as `p & ~q`.
    Both(Vec<Expr>),
    Not(Expr),
    Repeat {
        inner: Expr,
        min: u32,
        max: Option<u32>,
    },
    NoCase(Expr),
    Until(Expr),
}

/// `=> |lex| body`. A path `=> f` has the body `f(lex)`.
#[derive(Clone)]
pub struct Action {
    pub parameter: Ident,
    pub body: TokenStream,
    pub powers: Powers,
}

/// What an action may do to the lexer, judged by how it uses its parameter.
#[derive(Clone, Default)]
pub struct Powers {
    /// It can change which tokens come out.
    pub steers: bool,
    pub reads_ahead: bool,
    /// It can be seen to add text to the match, as `eat` does.
    pub lengthens: bool,
    pub changes_mode: bool,
    pub queues: bool,
    pub uses_state: bool,
    /// It hands the lexer to code that we cannot see.
    pub hands_on: bool,
    /// The names that it gives `group` as literals.
    pub groups: Vec<(String, Span)>,
    /// The first call of `source`.
    pub source: Option<Span>,
    /// A `?`, `return` or `fail`.
    pub fails: bool,
    /// It calls `fail_at`.
    pub fails_at: bool,
    /// A macro that may hold a `return`, as `bail!` does.
    pub has_macro: bool,
}
