//! Named groups: where they may stand, and which of them a match can leave out.

use crate::diagnostic::{Diagnostic, Place};
use crate::ir::grammar::{Guard, Matcher};
use crate::ir::pattern::{Group, Node, Pattern};
use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange};
use std::collections::HashMap;

/// Each group is a field or a column of output, and their checks are quadratic.
const MAX_GROUPS: usize = 1000;

/// Where each name stands in a regex, whose literal at `place` has `opening` bytes before it.
pub fn places(regex: &Ast, place: &Place, opening: usize) -> Result<HashMap<String, Place>, Diagnostic> {
    ast::visit(regex, Names { place, opening, never: 0, found: HashMap::new() })
}

struct Names<'a> {
    place: &'a Place,
    opening: usize,
    /// How many `{0}` enclose this node.
    never: usize,
    found: HashMap<String, Place>,
}

impl ast::Visitor for Names<'_> {
    type Output = HashMap<String, Place>;
    type Err = Diagnostic;

    fn finish(self) -> Result<Self::Output, Diagnostic> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Diagnostic> {
        self.never += usize::from(is_never(node));
        let Ast::Group(group) = node else { return Ok(()) };
        let GroupKind::CaptureName { name: ast::CaptureName { name, span, .. }, .. } = &group.kind else {
            return Ok(());
        };
        let within = Some(self.opening + span.start.offset..self.opening + span.end.offset);
        let place = Place { within, ..self.place.clone() };
        if self.never > 0 {
            let error =
                Diagnostic::error(place, format!("the group `{name}` is repeated no times, so it never matches"));
            return Err(error.help("remove it, or write `?` for a group that may be left out"));
        }
        self.found.insert(name.clone(), place);
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<(), Diagnostic> {
        self.never -= usize::from(is_never(node));
        Ok(())
    }
}

fn is_never(node: &Ast) -> bool {
    use RepetitionRange::{Bounded, Exactly};
    matches!(node, Ast::Repetition(repeat) if matches!(repeat.op.kind, RepetitionKind::Range(Exactly(0) | Bounded(_, 0))))
}

/// The groups of the rule at `rule`, in the order in which they open.
pub fn of_rule(matcher: &Matcher, guards: &[Guard], rule: &Place) -> Result<Vec<Group>, Diagnostic> {
    let refused = matcher.guard.and_then(|guard| match &guards[guard.index()] {
        Guard::Not(pattern, _) => Some(pattern),
        _ => None,
    });
    if let Some(group) = matcher.context.iter().chain(refused).find_map(first) {
        let message = format!("the group `{}` is in trailing context, which is no part of the token", group.name);
        return Err(Diagnostic::error(&group.place, message).related(rule, "in this rule").help(
            "move it before the `/`, or write a plain group; an action can look past the token with `lex.ahead(n)`",
        ));
    }
    gather(&matcher.head).map_err(|error| error.related(rule, "in this rule"))
}

fn first(pattern: &Pattern) -> Option<&Group> {
    pattern.group.as_deref().or_else(|| first(pattern.node.children().iter().find(|part| part.captures)?))
}

fn gather(pattern: &Pattern) -> Result<Vec<Group>, Diagnostic> {
    let groups = Vec::from_iter(pattern.group.as_deref().cloned());
    let Some(example) = pattern.node.children().iter().filter(|part| part.captures).find_map(first) else {
        return Ok(groups);
    };
    let inner = match &*pattern.node {
        Node::Both(_) => return Err(misplaced(example, "`&` or `-`", "test the group's text in an action")),
        Node::Not(_) => {
            return Err(misplaced(example, "`~`", "write a plain group: `~` matches where its pattern does not"));
        }
        Node::Until(_) => {
            return Err(misplaced(example, "`until`", "use a lazy repeat, as in `r\"(?s)/\\*(?<body>.*?)\\*/\"`"));
        }
        Node::Either(branches) => either(branches)?,
        Node::Repeat { inner, min, .. } => {
            gather(inner)?.into_iter().map(|group| Group { optional: group.optional || *min == 0, ..group }).collect()
        }
        node => node.children().iter().try_fold(Vec::new(), |before, part| then(before, gather(part)?))?,
    };
    then(groups, inner)
}

fn then(mut groups: Vec<Group>, later: Vec<Group>) -> Result<Vec<Group>, Diagnostic> {
    for group in later {
        if groups.iter().any(|earlier| earlier.name == group.name) {
            let error =
                Diagnostic::error(&group.place, format!("one match could hold the group `{}` twice", group.name));
            return Err(error.help(
                "give each its own name, and write out a named pattern that is used twice; \
                 only the sides of a `|` can share a name",
            ));
        }
        add(&mut groups, group)?;
    }
    Ok(groups)
}

/// Branches may share a name. Such a group is certain if every branch is sure to have it.
fn either(branches: &[Pattern]) -> Result<Vec<Group>, Diagnostic> {
    let (mut groups, mut sure) = (Vec::new(), HashMap::new());
    for branch in branches {
        for group in gather(branch)? {
            let is_new = !sure.contains_key(&group.name);
            *sure.entry(group.name.clone()).or_insert(0) += usize::from(!group.optional);
            if is_new {
                add(&mut groups, group)?;
            }
        }
    }
    groups.iter_mut().for_each(|group| group.optional = sure[&group.name] < branches.len());
    Ok(groups)
}

fn add(groups: &mut Vec<Group>, group: Group) -> Result<(), Diagnostic> {
    if groups.len() == MAX_GROUPS {
        let message = format!("`{}` is past the limit of {MAX_GROUPS} groups in a rule", group.name);
        return Err(Diagnostic::error(&group.place, message).help("divide the text among several tokens"));
    }
    groups.push(group);
    Ok(())
}

fn misplaced(group: &Group, operator: &str, instead: &str) -> Diagnostic {
    Diagnostic::error(&group.place, format!("the group `{}` is under {operator}, where nothing captures", group.name))
        .help(format!("{instead}; a group may stand before or after that part"))
}
