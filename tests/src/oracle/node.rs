//! Patterns with names and case folding resolved.

use crate::alphabet::{Symbol, Unit};
use crate::model::{Class, Context, Matcher, Pattern, Spec};

/// A set of symbols.
#[derive(Clone, Copy, Debug, Default)]
pub struct Symbols([u64; 4]);

impl Symbols {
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
    Both(Box<Node>, Box<Node>),
    Except(Box<Node>, Box<Node>),
    Not(Box<Node>),
    Until(Box<Node>),
}

/// Resolves the patterns of one rule of `spec`.
pub fn resolve_matcher(spec: &Spec, matcher: &Matcher) -> Matcher<Node> {
    let node = |pattern| resolve(spec, pattern, spec.ignore_case);
    Matcher {
        line_start: matcher.line_start,
        pattern: node(&matcher.pattern),
        context: matcher.context.as_ref().map(|context| match context {
            Context::Follows(pattern) => Context::Follows(node(pattern)),
            Context::Absent(pattern) => Context::Absent(node(pattern)),
        }),
        end: matcher.end,
        regex_anchors: matcher.regex_anchors,
    }
}

fn resolve(spec: &Spec, pattern: &Pattern, fold: bool) -> Node {
    let one = |inner| Box::new(resolve(spec, inner, fold));
    let all = |parts: &[Pattern]| parts.iter().map(|part| resolve(spec, part, fold)).collect();
    match pattern {
        Pattern::Text(text) => literal(spec.unit, text.as_bytes(), fold),
        Pattern::Bytes(bytes) => literal(spec.unit, bytes, fold),
        Pattern::Class(class) => Node::Word(vec![members(spec.unit, class, fold)]),
        Pattern::Named(index) => resolve(spec, &spec.named[*index], fold),
        Pattern::Sequence(parts) => Node::Sequence(all(parts)),
        Pattern::Either(parts) => Node::Either(all(parts)),
        Pattern::Repeat(inner, min, max) => Node::Repeat(one(inner), *min, *max),
        Pattern::Both(left, right) => Node::Both(one(left), one(right)),
        Pattern::Except(left, right) => Node::Except(one(left), one(right)),
        Pattern::Not(inner) => Node::Not(one(inner)),
        Pattern::Until(inner) => Node::Until(one(inner)),
        Pattern::NoCase(inner) => resolve(spec, inner, true),
        Pattern::ExactCase(inner) => resolve(spec, inner, false),
        Pattern::Regex(inner) => resolve(spec, inner, fold),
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
