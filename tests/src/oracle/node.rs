//! Patterns with names and case folding resolved.

use crate::alphabet::{Symbol, Unit};
use crate::model::{Anchor, Class, Context, Matcher, Pattern, Spec};

/// A set of symbols.
#[derive(Clone, Copy, Debug, Default)]
pub struct Symbols([u64; 4]);

impl Symbols {
    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.0[usize::from(symbol / 64)] >> (symbol % 64) & 1 == 1
    }
}

impl FromIterator<Symbol> for Symbols {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Symbols {
        let mut set = Symbols::default();
        for symbol in symbols {
            set.0[usize::from(symbol / 64)] |= 1 << (symbol % 64);
        }
        set
    }
}

#[derive(Clone, Debug)]
pub enum Node {
    /// One symbol from each set in turn.
    Word(Vec<Symbols>),
    Sequence(Vec<Node>),
    Either(Vec<Node>),
    Repeat(Box<Node>, u32, Option<u32>),
    Lazy(Box<Node>, u32, Option<u32>),
    /// A whole regex with a lazy repeat, and the anchor that ends it.
    First(Box<Node>, Option<Anchor>),
    Group(usize, Box<Node>),
    Both(Box<Node>, Box<Node>),
    Except(Box<Node>, Box<Node>),
    Not(Box<Node>),
    Until(Box<Node>),
}

impl Node {
    /// Whether a match might start with `symbol`, and whether one might be empty. "No" is certain.
    pub fn starts(&self, symbol: Symbol) -> (bool, bool) {
        match self {
            Node::Word(sets) => sets.first().map_or((false, true), |set| (set.contains(symbol), false)),
            Node::Sequence(parts) => parts.iter().fold((false, true), |(starts, empty), part| {
                let next = if empty { part.starts(symbol) } else { (false, false) };
                (starts || next.0, next.1)
            }),
            Node::Either(parts) => {
                parts.iter().map(|part| part.starts(symbol)).fold((false, false), |a, b| (a.0 || b.0, a.1 || b.1))
            }
            Node::Repeat(inner, min, _) | Node::Lazy(inner, min, _) => {
                let (starts, empty) = inner.starts(symbol);
                (starts, empty || *min == 0)
            }
            Node::First(inner, _) | Node::Group(_, inner) | Node::Both(inner, _) | Node::Except(inner, _) => {
                inner.starts(symbol)
            }
            Node::Not(_) | Node::Until(_) => (true, true),
        }
    }
}

/// Resolves the patterns of one rule of `spec`.
pub fn resolve_matcher(spec: &Spec, matcher: &Matcher) -> Matcher<Node> {
    let node = |pattern| resolve(spec, pattern, spec.ignore_case, false);
    Matcher {
        start: matcher.start,
        pattern: match node(&matcher.pattern) {
            Node::First(regex, _) if matcher.ends_lazily() => Node::First(regex, matcher.end),
            other => other,
        },
        context: matcher.context.as_ref().map(|context| match context {
            Context::Follows(pattern) => Context::Follows(node(pattern)),
            Context::Absent(pattern) => Context::Absent(node(pattern)),
        }),
        end: matcher.end,
        regex_anchors: matcher.regex_anchors,
    }
}

fn resolve<'a>(spec: &'a Spec, pattern: &'a Pattern, fold: bool, in_regex: bool) -> Node {
    if !in_regex
        && matches!(pattern, Pattern::Regex(_) | Pattern::ExactCase(_) | Pattern::Group(..) | Pattern::Lazy(..))
    {
        let regex = resolve(spec, pattern, fold, true);
        return if pattern.is_lazy() { Node::First(Box::new(regex), None) } else { regex };
    }
    let resolve = |inner, fold| resolve(spec, inner, fold, in_regex);
    let one = |inner| Box::new(resolve(inner, fold));
    let all = |parts: &'a [Pattern]| parts.iter().map(|part| resolve(part, fold)).collect();
    match pattern {
        Pattern::Text(text) => literal(spec.unit, text.as_bytes(), fold),
        Pattern::Bytes(bytes) => literal(spec.unit, bytes, fold),
        Pattern::Class(class) => Node::Word(vec![members(spec.unit, class, fold)]),
        Pattern::Named(index) => resolve(&spec.named[*index], fold),
        Pattern::Sequence(parts) => Node::Sequence(all(parts)),
        Pattern::Either(parts) => Node::Either(all(parts)),
        Pattern::Repeat(inner, min, max) => Node::Repeat(one(inner), *min, *max),
        Pattern::Lazy(inner, min, max) => Node::Lazy(one(inner), *min, *max),
        Pattern::Group(number, inner) => Node::Group(*number, one(inner)),
        Pattern::Both(left, right) => Node::Both(one(left), one(right)),
        Pattern::Except(left, right) => Node::Except(one(left), one(right)),
        Pattern::Not(inner) => Node::Not(one(inner)),
        Pattern::Until(inner) => Node::Until(one(inner)),
        Pattern::NoCase(inner) => resolve(inner, true),
        Pattern::ExactCase(inner) => resolve(inner, false),
        Pattern::Regex(inner) => resolve(inner, fold),
    }
}

fn literal(unit: Unit, bytes: &[u8], fold: bool) -> Node {
    let set = |(_, symbol)| match fold {
        true => Symbols::from_iter(unit.cases(symbol)),
        false => Symbols::from_iter([symbol]),
    };
    Node::Word(unit.decode(bytes).into_iter().map(set).collect())
}

/// Case is folded before the class is negated.
fn members(unit: Unit, class: &Class, fold: bool) -> Symbols {
    let listed = |symbol| {
        let value = unit.value(symbol);
        class.ranges.iter().any(|&(low, high)| low <= value && value <= high)
            || class.properties.iter().any(|&property| unit.has(symbol, property))
    };
    let folded = |symbol| listed(symbol) || fold && unit.cases(symbol).into_iter().any(listed);
    unit.symbols().filter(|&symbol| folded(symbol) != class.negated).collect()
}
