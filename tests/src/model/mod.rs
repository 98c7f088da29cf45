//! A spec as the tests hold it. `Display` writes it in the spec language.

pub mod code;
mod print;
mod print_code;

use crate::alphabet::{Property, Unit};
use code::{Condition, Operation, State, Step};

/// A whole spec.
#[derive(Clone, Debug)]
pub struct Spec {
    pub unit: Unit,
    pub ignore_case: bool,
    pub bom: Option<Bom>,
    pub long_errors: bool,
    pub trivia: Vec<Variant>,
    /// Besides `\n`.
    pub line_ends: Vec<char>,
    pub columns: Option<Columns>,
    pub max_mode_depth: Option<usize>,
    pub features: Features,
    pub state: Option<State>,
    /// Named patterns. Each may use the earlier ones.
    pub named: Vec<Pattern>,
    pub rules: Vec<Rule>,
}

/// What to do with a byte-order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bom {
    Skip,
    Keep,
}

/// What a column counts, in place of characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Columns {
    Utf16,
    Bytes,
}

/// The options that change the generated code but not what it matches.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    pub safe: bool,
    pub no_std: bool,
    pub batch: bool,
    pub stream: bool,
    pub edit: bool,
}

/// A mode. Zero is `Main`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode(pub usize);

/// A variant of the token enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variant {
    pub number: usize,
    pub field: Field,
}

/// What a variant holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    None,
    /// The borrowed text.
    Text,
    /// A number, by `FromStr`.
    Parsed(Number),
    /// A field for each group of the variant's one rule, which has no action.
    Groups([Option<Slot>; MOST_GROUPS]),
    /// What the action has seen. Each of the variant's rules has one.
    Seen,
}

/// The most named groups that a rule has here.
pub const MOST_GROUPS: usize = 3;

/// The type of a field that a group fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    /// `None` for the borrowed text.
    pub number: Option<Number>,
    pub optional: bool,
}

/// A number's type, named as in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    U8,
    I8,
    U32,
    I64,
    U64,
    F32,
    F64,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The modes that have the rule, or `None` for `mode *`.
    pub modes: Option<Vec<Mode>>,
    pub head: Head,
    /// `None` for `eof` and `otherwise`.
    pub matcher: Option<Matcher>,
    pub is_otherwise: bool,
    /// Whether the previous token must be one of these, or must not.
    pub after: Option<(bool, Vec<Variant>)>,
    pub condition: Option<Condition>,
    pub change: Option<Change>,
    pub action: Option<Vec<Step>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Head {
    Token(Variant),
    Skip,
    More,
    Error,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(Mode),
    Pop,
    Goto(Mode),
}

/// A pattern with its anchors and context.
#[derive(Clone, Debug)]
pub struct Matcher<P = Pattern> {
    pub start: Option<Anchor>,
    pub pattern: P,
    pub context: Option<Context<P>>,
    pub end: Option<Anchor>,
    /// Whether `^` and `$` are written inside a regex.
    pub regex_anchors: bool,
}

#[derive(Clone, Debug)]
pub enum Context<P = Pattern> {
    /// `/ q`
    Follows(P),
    /// `/ !q`
    Absent(P),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    LineStart,
    LineEnd,
    InputStart,
    InputEnd,
    /// `^` under `(?R)`.
    CrlfStart,
    /// `$` under `(?R)`.
    CrlfEnd,
    Word,
    NotWord,
    WordStart,
    WordEnd,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Text(String),
    /// `b"…"`, in a `bytes` lexer.
    Bytes(Vec<u8>),
    Class(Class),
    Named(usize),
    Sequence(Vec<Pattern>),
    Either(Vec<Pattern>),
    Repeat(Box<Pattern>, u32, Option<u32>),
    /// A lazy repeat, inside a regex. What it and the other repeats there repeat is never empty.
    Lazy(Box<Pattern>, u32, Option<u32>),
    Both(Box<Pattern>, Box<Pattern>),
    Except(Box<Pattern>, Box<Pattern>),
    Not(Box<Pattern>),
    Until(Box<Pattern>),
    NoCase(Box<Pattern>),
    /// `(?-i:…)`, inside a regex.
    ExactCase(Box<Pattern>),
    /// `(?<g0>…)`, inside a regex. A rule's groups are numbered in the order in which they open.
    Group(usize, Box<Pattern>),
    /// The inner pattern, written as one regex. It has no name, `&`, `-`, `~` or `until`.
    Regex(Box<Pattern>),
}

/// A set of single characters or bytes.
#[derive(Clone, Debug)]
pub struct Class {
    pub negated: bool,
    pub ranges: Vec<(u32, u32)>,
    pub properties: Vec<Property>,
}

impl Spec {
    /// A text lexer with no options.
    pub fn new(rules: Vec<Rule>) -> Spec {
        Spec {
            unit: Unit::Char,
            ignore_case: false,
            bom: None,
            long_errors: false,
            trivia: Vec::new(),
            line_ends: Vec::new(),
            columns: None,
            max_mode_depth: None,
            features: Features::default(),
            state: None,
            named: Vec::new(),
            rules,
        }
    }

    /// The variants in order of first mention, which is the order of `TokenKind`.
    pub fn variants(&self) -> Vec<Variant> {
        let mut variants = Vec::new();
        for rule in &self.rules {
            if let Head::Token(variant) = rule.head
                && !variants.contains(&variant)
            {
                variants.push(variant);
            }
        }
        variants
    }

    /// Each mode up to the last that has a rule of its own.
    pub fn modes(&self) -> impl ExactSizeIterator<Item = Mode> + use<> {
        let last = self.rules.iter().flat_map(|rule| rule.modes.iter().flatten()).map(|mode| mode.0).max();
        (0..last.unwrap_or(0) + 1).map(Mode)
    }

    /// Whether its items depend on Rust code, which the interpreter does not run.
    pub fn has_code(&self) -> bool {
        self.rules.iter().any(|rule| rule.action.is_some() || rule.condition.is_some())
            || self.variants().iter().any(|variant| matches!(variant.field, Field::Parsed(_) | Field::Groups(_)))
    }

    /// A variant that no rule has yet.
    pub fn new_variant(&self, field: Field) -> Variant {
        Variant { number: self.variants().iter().map(|variant| variant.number + 1).max().unwrap_or(0), field }
    }

    /// Whether an action may give back all of its text.
    pub fn has_keep_of_nothing(&self) -> bool {
        let mut steps = self.rules.iter().flat_map(|rule| rule.action.iter().flatten());
        steps.any(|step| matches!(step.operation, Operation::Keep(0)))
    }

    /// Whether a rule has `/ q`, the one form that may take more than linear time.
    pub fn has_trailing_context(&self) -> bool {
        let mut matchers = self.rules.iter().flat_map(|rule| &rule.matcher);
        matchers.any(|matcher| matches!(matcher.context, Some(Context::Follows(_))))
    }
}

impl Variant {
    /// Whether its groups fill fields by name, and not by their order.
    pub fn is_struct(self) -> bool {
        matches!(self.field, Field::Groups(_)) && self.number % 2 == 1
    }

    fn borrows(self) -> bool {
        match self.field {
            Field::Groups(slots) => slots.iter().flatten().any(|slot| slot.number.is_none()),
            field => field == Field::Text,
        }
    }
}

impl Rule {
    /// A rule of `Main` with no anchor, context or mode change.
    pub fn new(head: Head, pattern: Pattern) -> Rule {
        Rule {
            is_otherwise: false,
            after: None,
            modes: Some(vec![Mode(0)]),
            head,
            matcher: Some(Matcher { start: None, pattern, context: None, end: None, regex_anchors: false }),
            condition: None,
            change: None,
            action: None,
        }
    }
}

impl Matcher {
    /// Whether the last anchor is written inside a lazy regex, where it decides which match is first.
    pub fn ends_lazily(&self) -> bool {
        self.regex_anchors
            && self.context.is_none()
            && matches!(self.pattern, Pattern::Regex(_))
            && self.pattern.is_lazy()
    }
}

impl Pattern {
    /// Whether it holds a lazy repeat, names aside.
    pub fn is_lazy(&self) -> bool {
        matches!(self, Pattern::Lazy(..)) || self.clone().parts_mut().iter().any(|part| part.is_lazy())
    }

    pub fn has_groups(&self) -> bool {
        matches!(self, Pattern::Group(..)) || self.clone().parts_mut().iter().any(|part| part.has_groups())
    }

    pub fn group(self, number: usize) -> Pattern {
        Pattern::Group(number, Box::new(self))
    }

    pub fn text(text: impl Into<String>) -> Pattern {
        Pattern::Text(text.into())
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Pattern {
        Pattern::Repeat(Box::new(self), min, max)
    }

    pub fn star(self) -> Pattern {
        self.repeat(0, None)
    }

    pub fn plus(self) -> Pattern {
        self.repeat(1, None)
    }

    pub fn optional(self) -> Pattern {
        self.repeat(0, Some(1))
    }

    pub fn then(self, next: Pattern) -> Pattern {
        Pattern::Sequence(vec![self, next])
    }

    pub fn or(self, other: Pattern) -> Pattern {
        Pattern::Either(vec![self, other])
    }

    /// The direct subpatterns.
    pub fn parts_mut(&mut self) -> Vec<&mut Pattern> {
        use Pattern::*;
        match self {
            Text(_) | Bytes(_) | Class(_) | Named(_) => Vec::new(),
            Sequence(parts) | Either(parts) => parts.iter_mut().collect(),
            Both(left, right) | Except(left, right) => vec![left, right],
            Repeat(inner, ..) | Lazy(inner, ..) | Not(inner) | Until(inner) => vec![inner],
            NoCase(inner) | ExactCase(inner) | Group(_, inner) | Regex(inner) => vec![inner],
        }
    }
}

impl Class {
    /// The class of `members`, in which `a-z` is a range, with the given properties.
    pub fn of(members: &str, properties: &[Property]) -> Class {
        let mut ranges = Vec::new();
        let chars: Vec<char> = members.chars().collect();
        let mut rest = &chars[..];
        while let [low, after @ ..] = rest {
            let high;
            (high, rest) = match after {
                ['-', high, after @ ..] => (high, after),
                _ => (low, after),
            };
            ranges.push((u32::from(*low), u32::from(*high)));
        }
        Class { negated: false, ranges, properties: properties.to_vec() }
    }

    pub fn negated(self) -> Class {
        Class { negated: true, ..self }
    }
}
