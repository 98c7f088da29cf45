//! A spec after lowering: every name resolved to an id, and every pattern checked.

use crate::diagnostic::{Lint, Place};
use crate::ir::edge::Edges;
use crate::ir::id::{ConditionId, GuardId, KindId, ModeId};
use crate::ir::pattern::{Group, Pattern, Sets};
use crate::ir::spec::{Action, Condition, Definition, Header, ModeChange, Options, Powers};
use crate::runtime::tables::TRIVIA;
use proc_macro2::{Ident, TokenStream};

pub struct Grammar {
    pub header: Header,
    pub items: Vec<TokenStream>,
    pub kinds: Vec<Kind>,
    pub modes: Vec<Mode>,
    pub rules: Vec<Rule>,
    pub guards: Vec<Guard>,
    /// No two are equal, and none is empty.
    pub conditions: Vec<Condition>,
    pub previous: Previous,
    pub lifetimes: Lifetimes,
    pub sets: Sets,
    pub unused: Vec<Definition>,
}

impl Grammar {
    pub fn options(&self) -> &Options {
        &self.header.options
    }

    /// The largest code point, or byte, that the input can hold.
    pub fn last_char(&self) -> u32 {
        if self.options().bytes { 0xFF } else { 0x10_FFFF }
    }

    pub fn any_action(&self, test: impl Fn(&Powers) -> bool) -> bool {
        self.rules.iter().filter_map(|rule| rule.action.as_ref()).any(|action| test(&action.powers))
    }

    /// The automaton has a *row* of starts for each mode and class of previous token. A mode's own
    /// number is that of its row for class 0.
    pub fn row(&self, mode: ModeId, class: usize) -> ModeId {
        ModeId::new(class * self.modes.len() + mode.index())
    }

    /// The mode and the class of a row.
    pub fn split_row(&self, row: ModeId) -> (ModeId, usize) {
        (ModeId::new(row.index() % self.modes.len()), row.index() / self.modes.len())
    }

    /// The class of the previous token after a rule, unless the rule leaves that as it was.
    pub fn class_after(&self, rule: &Rule) -> Option<usize> {
        let Outcome::Token(kind) = rule.outcome else { return None };
        Some(self.previous.classes[kind.index()]).filter(|&class| class != TRIVIA).map(usize::from)
    }

    /// A mode's row for each class.
    pub fn rows(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        (0..self.previous.examples.len()).map(move |class| self.row(mode, class))
    }

    pub fn row_count(&self) -> usize {
        self.previous.examples.len() * self.modes.len()
    }

    /// The rows in which a rule is there.
    pub fn rows_of(&self, rule: &Rule) -> impl Iterator<Item = ModeId> {
        let classes = (0..self.previous.examples.len()).filter(|&class| rule.after >> class & 1 != 0);
        classes.flat_map(move |class| rule.modes.iter().map(move |&mode| self.row(mode, class)))
    }

    /// By mode: whether a `more` rule can leave text in front of its next match.
    pub fn modes_with_kept_text(&self) -> Vec<bool> {
        let mut kept = vec![false; self.modes.len()];
        let mut pops = false;
        for rule in self.rules.iter().filter(|rule| rule.outcome == Outcome::More) {
            match rule.change {
                Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => kept[mode.index()] = true,
                Some(ModeChange::Pop) => pops = true,
                None => rule.modes.iter().for_each(|mode| kept[mode.index()] = true),
            }
        }
        for rule in self.rules.iter().filter(|rule| pops && matches!(rule.change, Some(ModeChange::Push(_)))) {
            rule.modes.iter().for_each(|mode| kept[mode.index()] = true);
        }
        kept
    }

    /// Where the user's state holds on to the input.
    pub fn state_borrows(&self) -> Option<Ident> {
        self.lifetimes.input_in_state.clone()
    }
}

/// What the rules can tell of the previous token.
pub struct Previous {
    /// By kind: its class, or `TRIVIA`. Class 0 also stands for no token.
    pub classes: Vec<u8>,
    /// By class: one of its kinds, or for class 0 none.
    pub examples: Vec<Option<KindId>>,
}

/// The lifetimes of the types that hold the state, as in `TokenLexer<'s, 'a>`.
pub struct Lifetimes {
    /// The input's, under the name that the spec gives it. It is never one of `state`.
    pub input: syn::Lifetime,
    /// Its first mention in the state's type.
    pub input_in_state: Option<Ident>,
    /// The state's own, in order of first mention.
    pub state: Vec<syn::Lifetime>,
}

/// A variant of the token enum.
pub struct Kind {
    pub name: Ident,
    pub attributes: Vec<syn::Attribute>,
    pub shape: Shape,
    pub fields: Vec<Field>,
    /// The `7` of `Root = 7`, with `Self` written out, as the enum of kinds has it too.
    pub discriminant: Option<TokenStream>,
    /// Its text, if that is always the same.
    pub literal: Option<String>,
}

/// The brackets around a variant's fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Unit,
    Tuple,
    Named,
}

pub struct Field {
    pub attributes: Vec<syn::Attribute>,
    /// `None` in a tuple.
    pub name: Option<Ident>,
    /// With `Self` written out, so that it means the same anywhere.
    pub ty: syn::Type,
    pub conversion: Conversion,
}

/// How a field is made from text where there is no action.
pub struct Conversion {
    pub view: View,
    pub make: Make,
    /// The field's type, less any `Option` around it.
    pub target: syn::Type,
    pub optional: bool,
}

impl Conversion {
    /// Whether the field has the input's own type.
    pub fn is_identity(&self) -> bool {
        (self.view, self.make, self.optional) == (View::Text, Make::Borrow, false)
    }

    pub fn can_fail(&self) -> bool {
        self.view == View::FromUtf8 || matches!(self.make, Make::Parse(_))
    }
}

/// From the input's type to the `str` or `[u8]` that a field is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Text,
    AsBytes,
    FromUtf8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Make {
    Borrow,
    /// `Cow`, `Box`, `Rc`, `Arc` and `Vec`.
    From,
    /// A `Cow<'static, _>`, which cannot borrow.
    OwnedCow,
    /// By `FromStr`. A type that is spelled as a number has a quicker way too.
    Parse(Option<Number>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Integer,
    Float,
}

/// The text that a field is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Whole,
    /// An index into `Rule::groups`.
    Group(usize),
    /// The field is an `Option`, and the rule has no group of its name.
    Absent,
}

pub struct Mode {
    pub name: Ident,
    pub allowed: Vec<Lint>,
}

pub struct Rule {
    /// For messages: the variant, or `skip`, `more` or `error`.
    pub name: String,
    pub place: Place,
    pub allowed: Vec<Lint>,
    /// Empty if its condition can be seen to fail always.
    pub modes: Vec<ModeId>,
    pub outcome: Outcome,
    /// `None` for `eof` and `otherwise`.
    pub matcher: Option<Matcher>,
    pub is_otherwise: bool,
    /// A bit for each class of previous token after which it is there. All are set if it has no `if after`.
    pub after: u64,
    /// The named groups of its head, in the order in which they open.
    pub groups: Vec<Group>,
    /// For each field of its token, unless an action makes them.
    pub origins: Vec<Origin>,
    pub condition: Option<ConditionId>,
    pub change: Option<ModeChange<ModeId>>,
    pub action: Option<Action>,
}

/// What a match needs besides its text in order to count.
pub type Proviso = (Option<GuardId>, Option<ConditionId>);

impl Rule {
    pub fn is_eof(&self) -> bool {
        self.matcher.is_none() && !self.is_otherwise
    }

    pub fn has_after(&self) -> bool {
        self.after != u64::MAX
    }

    /// `None` if every match counts, so that the rule hides the later ones.
    pub fn proviso(&self) -> Option<Proviso> {
        Some((self.guard(), self.condition)).filter(|proviso| *proviso != (None, None))
    }

    pub fn fills_fields_from_groups(&self) -> bool {
        self.origins.iter().any(|&origin| origin != Origin::Whole)
    }

    pub fn guard(&self) -> Option<GuardId> {
        self.matcher.as_ref()?.guard
    }

    pub fn context(&self) -> Option<&Pattern> {
        self.matcher.as_ref()?.context.as_ref()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Token(KindId),
    Skip,
    More,
    Error(String),
}

#[derive(Clone, Debug)]
pub struct Matcher {
    /// Where a match may start.
    pub start: Edges,
    pub head: Pattern,
    /// `/ q`: matched with the head, then given back.
    pub context: Option<Pattern>,
    pub guard: Option<GuardId>,
}

/// A test on the text after a match, which adds no length to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guard {
    /// The match ends at one of these.
    Edge(Edges),
    /// `/ !q`, and where a match of `q` must end to count.
    Not(Pattern, Edges),
}
