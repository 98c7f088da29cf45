//! Whether a rule could read past the end of the input so far, as a stream must ask.
//!
//! "No" is certain. "Yes" may be too cautious: what `&`, `-` and `~` can still match is not
//! worked out, nor whether a context still matters.

use super::node::Node;
use super::places::Places;
use super::text::Text;
use crate::model::{Context, End, Matcher};

impl Text<'_> {
    /// Whether more input might change the rule's match from `start`.
    pub fn awaits<P: Places>(&self, matcher: &Matcher<Node>, start: usize) -> bool {
        if matcher.line_start && !self.starts_line(start) {
            return false;
        }
        let starts = P::only(start);
        if self.outruns(&matcher.pattern, &starts) {
            return true;
        }
        let mut ends = P::default();
        ends.add(self.ends(&matcher.pattern, &starts).iter().filter(|&end| end > start));
        if let Some(Context::Follows(context) | Context::Absent(context)) = &matcher.context {
            if self.outruns(context, &ends) {
                return true;
            }
            ends = self.ends(context, &ends);
        }
        ends.iter().any(|end| match (matcher.end, self.symbol(end)) {
            (Some(_), None) => true,
            (Some(End::Line), Some(b'\r')) => end + 1 == self.end(),
            _ => false,
        })
    }

    /// Whether a match of `node` from any of `starts` might take a symbol that has yet to come.
    fn outruns<P: Places>(&self, node: &Node, starts: &P) -> bool {
        match node {
            Node::Word(sets) => starts.iter().any(|start| {
                let fits = |place: usize| self.symbol(place).is_some_and(|s| sets[place - start].contains(s));
                start + sets.len() > self.end() && (start..self.end()).all(fits)
            }),
            Node::Sequence(parts) => {
                let mut at = starts.clone();
                parts.iter().any(|part| {
                    let outruns = self.outruns(part, &at);
                    at = self.ends(part, &at);
                    outruns
                })
            }
            Node::Either(parts) => parts.iter().any(|part| self.outruns(part, starts)),
            Node::Repeat(_, _, Some(0)) => false,
            Node::Repeat(inner, _, max) => {
                let all_but_last = Node::Repeat(inner.clone(), 0, max.map(|max| max - 1));
                self.outruns(inner, &self.ends(&all_but_last, starts))
            }
            Node::Both(left, right) => self.outruns(left, starts) && self.outruns(right, starts),
            Node::Except(left, _) => self.outruns(left, starts),
            Node::Not(_) => !starts.is_empty(),
            Node::Until(inner) => starts.iter().any(|start| self.first_end::<P>(inner, start).is_none()),
        }
    }
}
