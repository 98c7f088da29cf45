//! Anchors. The automaton has none: they are taken out of a pattern, and become one test at the
//! rule's start and one at its end. A rule is refused if that would change what it matches.
//!
//! As the Glushkov construction does with positions, each subpattern keeps what its matches demand
//! of the edge before their first character, of the edge after their last, and of an empty match.

use crate::diagnostic::{Diagnostic, Place};
use crate::ir::edge::{Edges, Side};
use crate::ir::pattern::{Node, Pattern, Stops};
use std::cell::Cell;
use std::rc::Rc;

/// An anchor as it was written.
struct Anchor {
    edges: Edges,
    spelling: &'static str,
    place: Place,
    reported: Cell<bool>,
}

/// What the ways through a pattern demand of one edge.
#[derive(Clone, Default)]
struct Demand {
    /// Where the anchors on some way hold.
    pass: Edges,
    /// Where those on some way do not.
    fail: Edges,
    /// One of the anchors behind `fail`.
    by: Option<Rc<Anchor>>,
}

/// The demands at the ends of a pattern.
#[derive(Clone, Default)]
struct Ends {
    first: Demand,
    last: Demand,
    empty: Demand,
}

/// A pattern without its anchors, and what they demand.
#[derive(Clone)]
pub struct Anchored {
    pub pattern: Pattern,
    ends: Ends,
}

/// Why an anchor cannot be taken out.
#[derive(Clone, Copy)]
enum Fault {
    Inside,
    SomeStarts,
    SomeEnds,
    Operand,
    BeforeNegation,
    BeforeReturn,
    LazyAndEmpty,
}

impl Demand {
    fn free(pass: Edges) -> Self {
        Demand { pass, fail: Edges::NONE, by: None }
    }

    /// The edges that some way has here, anchors aside.
    fn possible(&self) -> Edges {
        self.pass | self.fail
    }

    fn or(&self, other: &Demand) -> Self {
        Demand { pass: self.pass | other.pass, fail: self.fail | other.fail, by: self.by.clone().or(other.by.clone()) }
    }

    fn and(&self, other: &Demand) -> Self {
        let (own, others) = (self.fail & other.possible(), other.fail & self.possible());
        let blame = |demand: &Demand, fail| demand.by.clone().filter(|_| fail != Edges::NONE);
        Demand { pass: self.pass & other.pass, fail: own | others, by: blame(self, own).or(blame(other, others)) }
    }

    /// Reports `fault` if a way fails at any of `edges`.
    fn forbid(&self, edges: Edges, fault: Fault, errors: &mut Vec<Diagnostic>) {
        if let Some(anchor) = self.by.as_ref().filter(|_| self.fail.meets(edges))
            && !anchor.reported.replace(true)
        {
            errors.push(anchor.error(fault));
        }
    }

    /// The one test that stands for all the ways. Where it can be, that is the anchor as written,
    /// so that rules share their guards.
    fn test(&self, fault: Fault, errors: &mut Vec<Diagnostic>) -> Edges {
        self.forbid(self.pass, fault, errors);
        let written = self.by.as_ref().map(|anchor| anchor.edges);
        written.filter(|&edges| edges & self.possible() == self.pass).unwrap_or(!self.fail)
    }
}

impl Ends {
    fn empty() -> Self {
        Ends { empty: Demand::free(Edges::ALL), ..Ends::default() }
    }

    fn then(&self, next: &Ends, errors: &mut Vec<Diagnostic>) -> Self {
        self.last.forbid(next.first.possible(), Fault::Inside, errors);
        next.first.forbid(self.last.possible(), Fault::Inside, errors);
        Ends {
            first: self.first.or(&next.first.and(&self.empty)),
            last: next.last.or(&self.last.and(&next.empty)),
            empty: self.empty.and(&next.empty),
        }
    }

    /// With `captures`, a group shows which way was taken.
    fn or(&self, other: &Ends, captures: bool) -> Self {
        let mut ends = Ends {
            first: self.first.or(&other.first),
            last: self.last.or(&other.last),
            empty: self.empty.or(&other.empty),
        };
        // Among bare anchors, it does not matter which one holds.
        if ends.first.possible() == Edges::NONE && !captures {
            ends.empty.fail = ends.empty.fail & !ends.empty.pass;
        }
        ends
    }

    fn and(&self, other: &Ends) -> Self {
        Ends {
            first: self.first.and(&other.first),
            last: self.last.and(&other.last),
            empty: self.empty.and(&other.empty),
        }
    }
}

impl Anchored {
    pub fn empty() -> Self {
        Anchored { pattern: Node::Sequence(Vec::new()).into(), ends: Ends::empty() }
    }

    pub fn anchor(edges: Edges, spelling: &'static str, place: &Place) -> Self {
        let anchor = Anchor { edges, spelling, place: place.clone(), reported: Cell::new(false) };
        let empty = Demand { pass: edges, fail: !edges, by: Some(Rc::new(anchor)) };
        Anchored { ends: Ends { empty, ..Ends::default() }, ..Anchored::empty() }
    }

    /// A pattern for one character, which is on one of `sides`.
    pub fn character(pattern: Pattern, sides: &[Side]) -> Self {
        let starts_with = |side| sides.contains(if side == Side::ReturnLineFeed { &Side::Return } else { &side });
        let first = Demand::free(Edges::new(|_, after| starts_with(after)));
        let last = Demand::free(Edges::new(|before, _| sides.contains(&before)));
        Anchored { pattern, ends: Ends { first, last, empty: Demand::default() } }
    }

    pub fn sequence(parts: Vec<Anchored>, errors: &mut Vec<Diagnostic>) -> Self {
        let ends = parts.iter().fold(Ends::empty(), |before, part| before.then(&part.ends, errors));
        Anchored { pattern: Node::Sequence(patterns(parts)).into(), ends }
    }

    pub fn either(branches: Vec<Anchored>) -> Self {
        let captures = branches.iter().any(|branch| branch.pattern.captures);
        let ends = branches.iter().fold(Ends::default(), |others, branch| others.or(&branch.ends, captures));
        Anchored { pattern: Node::Either(patterns(branches)).into(), ends }
    }

    pub fn both(parts: Vec<Anchored>) -> Self {
        let ends = parts.iter().map(|part| part.ends.clone()).reduce(|all, part| all.and(&part)).unwrap_or_default();
        Anchored { pattern: Node::Both(patterns(parts)).into(), ends }
    }

    pub fn repeat(self, min: u32, max: Option<u32>, greedy: bool, errors: &mut Vec<Diagnostic>) -> Self {
        // A third copy has no ends that the second lacks.
        let ends = match max {
            Some(0) => Ends::empty(),
            Some(1) => self.ends,
            _ => self.ends.then(&self.ends, errors),
        };
        let ends = if min == 0 { ends.or(&Ends::empty(), self.pattern.captures) } else { ends };
        Anchored { pattern: Node::Repeat { inner: self.pattern, min, max, greedy }.into(), ends }
    }

    pub fn complement(self, errors: &mut Vec<Diagnostic>) -> Self {
        let empty = !self.ends.empty.possible();
        self.opaque(Node::Not, empty, errors)
    }

    pub fn until(self, errors: &mut Vec<Diagnostic>) -> Self {
        let empty = self.ends.empty.possible();
        self.opaque(Node::Until, empty, errors)
    }

    /// Under an operator that hides where the operand's matches start and end.
    fn opaque(self, operator: fn(Pattern) -> Node, empty: Edges, errors: &mut Vec<Diagnostic>) -> Self {
        for demand in [&self.ends.first, &self.ends.last, &self.ends.empty] {
            demand.forbid(Edges::ALL, Fault::Operand, errors);
        }
        let sides = [Side::Other, Side::LineFeed, Side::Return, Side::AsciiWord, Side::WideWord];
        let mut any = Anchored::character(operator(self.pattern).into(), &sides);
        any.ends.empty = Demand::free(empty);
        any
    }

    /// A whole regex that has a lazy repeat. Its anchors decide which match comes first, so the
    /// automaton must know them after all.
    pub fn leftmost_first(mut self, errors: &mut Vec<Diagnostic>) -> Self {
        let Ends { first, last, empty } = &mut self.ends;
        first.test(Fault::SomeStarts, errors);
        // The automaton does not know what lies before the regex.
        let stops_at_once = empty.pass & first.pass;
        let empty_stop = Edges::new(|_, after| Side::BEFORE.into_iter().any(|before| stops_at_once.has(before, after)));
        empty.forbid(empty_stop & first.pass, Fault::LazyAndEmpty, errors);
        last.test(Fault::SomeEnds, errors);
        // A match before `\r\n` is only known after the `\r`. That must not be a second match.
        if [last.pass, empty_stop].iter().any(|edges| edges.tells_apart(Side::Return, Side::ReturnLineFeed)) {
            let inside = Edges::only(Side::Return, Side::LineFeed) & last.pass;
            *last = Demand { pass: last.pass & !inside, fail: last.fail | inside, ..last.or(&empty.and(last)) };
        }
        let stops = Stops { empty: empty_stop, otherwise: !last.fail };
        Anchored { pattern: Node::LeftmostFirst(self.pattern, stops).into(), ends: self.ends }
    }

    /// Whether any anchor in it can fail.
    pub fn has_anchors(&self) -> bool {
        [&self.ends.first, &self.ends.last, &self.ends.empty].iter().any(|demand| demand.fail != Edges::NONE)
    }
}

fn patterns(parts: Vec<Anchored>) -> Vec<Pattern> {
    parts.into_iter().map(|part| part.pattern).collect()
}

/// Where a rule's match may start and end. With a context, which may be `negated`, the end is the
/// context's. `caret` and `dollar` are the anchors outside the patterns, or empty.
pub fn of_rule(
    [caret, dollar]: [Anchored; 2],
    head: &Anchored,
    context: Option<(&Anchored, bool)>,
    errors: &mut Vec<Diagnostic>,
) -> (Edges, Edges) {
    // No token is empty.
    let head = Ends { empty: Demand::default(), ..caret.ends.then(&head.ends, errors) };
    let start = head.first.test(Fault::SomeStarts, errors);
    if start.tells_apart(Side::Return, Side::ReturnLineFeed) {
        head.first.forbid(Edges::new(|_, after| after == Side::Return), Fault::BeforeReturn, errors);
    }
    if let Some((_, true)) = context {
        head.last.forbid(Edges::ALL, Fault::BeforeNegation, errors);
    }
    let whole = context.map_or(head.clone(), |(context, _)| head.then(&context.ends, errors));
    (start, whole.then(&dollar.ends, errors).last.test(Fault::SomeEnds, errors))
}

impl Anchor {
    fn error(&self, fault: Fault) -> Diagnostic {
        const OWN_RULE: &str = "give each choice a rule of its own: several rules may give one variant";
        let name = self.spelling;
        let (message, help) = match (fault, name) {
            (Fault::Inside, "^" | r"\A") => (
                "can only stand at the very start of a rule",
                match name {
                    "^" => {
                        r"match the line break itself, as in `^a(\na)*\n?` for `(^a\n?)+`, or write `\^` for the character"
                    }
                    _ => "give the anchored part a rule of its own",
                },
            ),
            (Fault::Inside, "$" | r"\z") => (
                "can only stand at the very end of a rule",
                match name {
                    "$" => {
                        r"match the line break itself, as in `\n?a(\na)*$` for `(\n?a$)+`, or write `\$` for the character"
                    }
                    _ => "give the anchored part a rule of its own",
                },
            ),
            (Fault::Inside, _) => (
                "can only stand at the very start or end of a rule, or where it always holds",
                r"say what stands beside it: for `if\b.*`, write two rules, `if\b` and `if\W.*`; `<` and `>` need no backslash",
            ),
            (Fault::SomeStarts, _) => ("applies to only some of the ways in which the rule can start", OWN_RULE),
            (Fault::SomeEnds, _) => ("applies to only some of the ways in which the rule can end", OWN_RULE),
            (Fault::Operand, _) => (
                "cannot stand inside `~` or `until`, or after `-`",
                r#"move it to the start or end of the rule; to read up to an anchor, use a lazy repeat, as in `r"//.*?$"`"#,
            ),
            (Fault::BeforeNegation, _) => (
                "cannot stand before `/ !`",
                r#"put all that must not follow after the `!`, as in `"if" / !r"\w|\("` for `r"if\b" / !'('`"#,
            ),
            (Fault::BeforeReturn, _) => (
                r"cannot stand before a `\r` at the start of a rule",
                r"drop it, and match the line's end with `\r?\n`",
            ),
            (Fault::LazyAndEmpty, _) => (
                "decides whether this lazy regex matches the empty string, which never gives a token",
                "make the regex take at least one character, as with `+?` in place of `*?`",
            ),
        };
        Diagnostic::error(&self.place, format!("`{name}` {message}")).help(help)
    }
}
