//! A rule's lowered pattern, written as a tree, in postfix form and with its positions marked.

use lexgen_core::internal::{Budget, Glushkov, Limits, Matcher, Node, Pattern, RuleId};

use crate::explain::automaton::Alphabet;
use crate::explain::expression::Precedence;
use crate::explain::report::{clip, subscript, tree_lines};

/// Named patterns can share parts, so a short rule can be far too long to write out.
const MAX_LENGTH: usize = 400;
const MAX_TREE_LINES: usize = 100;

pub struct Writer<'a> {
    pub alphabet: &'a Alphabet,
    pub limits: &'a Limits,
}

impl Writer<'_> {
    pub fn tree(&self, matcher: &Matcher) -> String {
        let mut room = MAX_TREE_LINES;
        if !parts(matcher).all(|part| has_room(part, &mut room)) {
            return format!("(more than {MAX_TREE_LINES} nodes)");
        }
        // `None` is the `/` between a head and its context.
        let root = Some(&matcher.head).filter(|_| matcher.context.is_none());
        let lines = tree_lines(root, |node| match node {
            Some(pattern) => pattern.node.children().iter().map(Some).collect(),
            None => parts(matcher).map(Some).collect(),
        });
        let text = |node: Option<&Pattern>| node.map_or("/".to_owned(), |pattern| self.operator(pattern));
        lines.into_iter().map(|(node, branches)| branches + &text(node)).collect::<Vec<_>>().join("\n")
    }

    pub fn postfix(&self, matcher: &Matcher) -> String {
        let mut words = Vec::new();
        parts(matcher).for_each(|part| self.write_postfix(part, &mut words));
        words.extend(matcher.context.as_ref().map(|_| "/".to_owned()));
        clip(words.join(" "), MAX_LENGTH)
    }

    /// The rule's positions are numbered from `first` up to `marker`.
    pub fn marked(&self, matcher: &Matcher, mut first: usize, marker: usize) -> String {
        let parts = parts(matcher).map(|part| {
            let mut text = String::new();
            self.write_marked(part, Precedence::Concat, &mut Some(&mut first), &mut text);
            text
        });
        format!("{}#{}", clip(parts.collect::<Vec<_>>().join(" / "), MAX_LENGTH), subscript(marker))
    }

    fn operator(&self, pattern: &Pattern) -> String {
        match &*pattern.node {
            Node::Set(set) => self.alphabet.label(&self.alphabet.members(*set)),
            Node::Sequence(parts) if parts.is_empty() => "ε".to_owned(),
            Node::Either(parts) if parts.is_empty() => "∅".to_owned(),
            Node::Sequence(_) => "·".to_owned(),
            Node::Either(_) => "|".to_owned(),
            Node::Both(_) => "&".to_owned(),
            Node::Not(_) => "~".to_owned(),
            Node::Until(_) => "until".to_owned(),
            Node::LeftmostFirst(..) => "first".to_owned(),
            Node::Repeat { min, max, greedy, .. } => {
                (match (min, max) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                }) + if *greedy { "" } else { "?" }
            }
        }
    }

    fn write_postfix(&self, pattern: &Pattern, words: &mut Vec<String>) {
        let children = pattern.node.children();
        for (index, child) in children.iter().enumerate() {
            if words.len() > MAX_LENGTH {
                return;
            }
            self.write_postfix(child, words);
            words.extend((index > 0).then(|| self.operator(pattern)));
        }
        words.extend((children.len() < 2).then(|| self.operator(pattern)));
    }

    /// `next` is the next position's number, or `None` inside a part that has no marks.
    fn write_marked(&self, pattern: &Pattern, context: Precedence, next: &mut Option<&mut usize>, out: &mut String) {
        if out.len() / 4 > MAX_LENGTH {
            return;
        }
        let children = pattern.node.children();
        let own = match &*pattern.node {
            Node::Both(_) | Node::Not(_) | Node::Until(_) | Node::LeftmostFirst(..) if next.is_some() => {
                return self.write_spliced(pattern, next, out);
            }
            _ if children.is_empty() => Precedence::Atom,
            Node::Either(_) | Node::Both(_) => Precedence::Union,
            Node::Repeat { min: 0 | 1, max: None | Some(1), .. } => Precedence::Repeat,
            _ => Precedence::Concat,
        };
        out.extend((own < context).then_some('('));
        match (&*pattern.node, next.as_deref_mut()) {
            (Node::Set(_), Some(next)) => {
                *out += &(self.operator(pattern) + &subscript(*next));
                *next += 1;
            }
            _ if children.is_empty() => *out += &self.operator(pattern),
            (Node::Repeat { inner, min, max, .. }, Some(_)) => self.write_copies(inner, *min, *max, next, out),
            (Node::Repeat { inner, .. }, None) => {
                self.write_marked(inner, Precedence::Atom, next, out);
                *out += &self.operator(pattern);
            }
            (Node::Not(inner) | Node::Until(inner) | Node::LeftmostFirst(inner, _), _) => {
                *out += &(self.operator(pattern) + "(");
                self.write_marked(inner, Precedence::Union, next, out);
                out.push(')');
            }
            (node, _) => {
                for (index, child) in children.iter().enumerate() {
                    if index > 0 && !matches!(node, Node::Sequence(_)) {
                        *out += &self.operator(pattern);
                    }
                    self.write_marked(child, Precedence::Concat, next, out);
                }
            }
        }
        out.extend((own < context).then_some(')'));
    }

    /// Each copy in a counted repeat has positions of its own: `a{1,3}` is `a₁(a₂a₃?)?`.
    fn write_copies(
        &self,
        inner: &Pattern,
        min: u32,
        max: Option<u32>,
        next: &mut Option<&mut usize>,
        out: &mut String,
    ) {
        let copies = max.unwrap_or(min.max(1));
        let mut open = 0;
        for copy in (1..=copies).take(MAX_LENGTH + 1) {
            let suffix = match max {
                None if copy == copies => {
                    if min == 0 {
                        "*"
                    } else {
                        "+"
                    }
                }
                Some(_) if copy == copies && copy > min => "?",
                _ => "",
            };
            if copy > min && suffix.is_empty() {
                out.push('(');
                open += 1;
            }
            self.write_marked(inner, if suffix.is_empty() { Precedence::Concat } else { Precedence::Atom }, next, out);
            out.push_str(suffix);
        }
        out.push_str(if copies == 0 { "ε" } else { "" });
        out.push_str(&")?".repeat(open));
    }

    /// `&`, `~`, `until` and lazy regexes cannot be marked. Their positions are the edges of an
    /// automaton of their own, so the generator is asked how many there are.
    fn write_spliced(&self, pattern: &Pattern, next: &mut Option<&mut usize>, out: &mut String) {
        out.push('⟨');
        self.write_marked(pattern, Precedence::Union, &mut None, out);
        out.push('⟩');
        let mut alone = Glushkov::default();
        let built = alone.add_rule(RuleId(0), pattern, None, &self.alphabet.generator, &mut Budget::new(self.limits));
        if let (Ok(()), Some(next), count @ 1..) = (built, next, alone.positions.len().saturating_sub(1)) {
            *out += &format!("{}₋{}", subscript(**next), subscript(**next + count - 1));
            **next += count;
        }
    }
}

fn parts(matcher: &Matcher) -> impl Iterator<Item = &Pattern> {
    [&matcher.head].into_iter().chain(&matcher.context)
}

/// Takes the pattern's nodes from `room`, and stops as soon as that runs out.
fn has_room(pattern: &Pattern, room: &mut usize) -> bool {
    let Some(left) = room.checked_sub(1) else { return false };
    *room = left;
    pattern.node.children().iter().all(|child| has_room(child, room))
}
