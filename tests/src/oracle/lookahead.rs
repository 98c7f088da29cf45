//! Whether a rule could read past the end of the input so far, as a stream and `long_errors` must ask.
//!
//! "No" is certain. "Yes" may be too cautious: what `&`, `-` and `~` can still match is not
//! worked out, nor whether a context still matters.

use super::node::Node;
use super::places::Places;
use super::text::Text;
use crate::model::{Anchor, Context, Matcher};

impl Text<'_> {
    /// Whether more input might change the rule's match from `start`.
    pub fn awaits<P: Places>(&self, matcher: &Matcher<Node>, start: usize) -> bool {
        if !self.holds(matcher.start, start) {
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
            (Some(Anchor::LineEnd), Some(b'\r')) => end + 1 == self.end(),
            _ => false,
        })
    }

    /// The end of the longest text from `start` that could have begun a match of one of `matchers`,
    /// and is not empty. Where "yes" is too cautious to tell, the result is void.
    pub fn longest_beginning<P: Places>(&self, matchers: &[&Matcher<Node>], start: usize) -> usize {
        let mut alive = matchers.to_vec();
        alive.retain(|matcher| self.holds(matcher.start, start));
        // The front of a beginning is one too, so the step doubles until it fails and then halves.
        let (mut end, mut step, mut growing) = (start + 1, 1, true);
        while step > 0 && !self.exhausted() {
            let mut still = if end + step <= self.end() { alive.clone() } else { Vec::new() };
            still.retain(|matcher| self.within(start, end + step, |part| part.begins::<P>(matcher)));
            growing &= !still.is_empty();
            if !still.is_empty() {
                if !still.iter().any(|matcher| is_exact(&matcher.pattern) && follows(matcher).is_none_or(is_exact)) {
                    self.spend(usize::MAX);
                }
                (alive, end) = (still, end + step);
            }
            step = if growing { 2 * step } else { step / 2 };
        }
        end
    }

    /// Whether the whole text is a match with its trailing context, or the front of one. What
    /// comes after a match does not count.
    fn begins<P: Places>(&self, matcher: &Matcher<Node>) -> bool {
        let (starts, mut heads) = (P::only(0), P::default());
        heads.add(self.ends(&matcher.pattern, &starts).iter().filter(|&end| end > 0));
        let reaches = |node, starts: &P| self.outruns(node, starts) || self.ends(node, starts).contains(self.end());
        reaches(&matcher.pattern, &starts) || follows(matcher).is_some_and(|context| reaches(context, &heads))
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
            Node::First(regex, anchor) => {
                let looks_ahead = anchor.is_some() && self.ends(regex, starts).iter().any(|end| end + 1 >= self.end());
                looks_ahead || self.outruns(regex, starts)
            }
            Node::Repeat(_, _, Some(0)) | Node::Lazy(_, _, Some(0)) => false,
            Node::Repeat(inner, _, max) | Node::Lazy(inner, _, max) => {
                let all_but_last = Node::Repeat(inner.clone(), 0, max.map(|max| max - 1));
                self.outruns(inner, &self.ends(&all_but_last, starts))
            }
            Node::Both(left, right) => self.outruns(left, starts) && self.outruns(right, starts),
            Node::Except(inner, _) | Node::Group(_, inner) => self.outruns(inner, starts),
            Node::Not(_) => !starts.is_empty(),
            Node::Until(inner) => starts.iter().any(|start| self.first_end::<P>(inner, start).is_none()),
        }
    }
}

fn follows(matcher: &Matcher<Node>) -> Option<&Node> {
    if let Some(Context::Follows(context)) = &matcher.context { Some(context) } else { None }
}

/// Whether a "yes" for `node` is certain too.
fn is_exact(node: &Node) -> bool {
    match node {
        Node::Word(sets) => !sets.iter().any(|set| set.is_empty()),
        Node::Sequence(parts) | Node::Either(parts) => parts.iter().all(is_exact),
        Node::Repeat(inner, ..) | Node::Lazy(inner, ..) | Node::Group(_, inner) | Node::Until(inner) => is_exact(inner),
        Node::First(..) | Node::Both(..) | Node::Except(..) | Node::Not(_) => false,
    }
}
