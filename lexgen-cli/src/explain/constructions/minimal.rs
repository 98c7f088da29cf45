//! The minimal DFA (Myhill and Nerode; Watson 5.19), made by the generator's own stages.
//!
//! Two texts lead to the same state if no continuation tells them apart. So a state stands for a
//! derivative `w⁻¹L` of the language, whatever the expression, and Hopcroft's algorithm finds them.

use lexgen_core::internal::{self as core, Glushkov, Pattern, RuleId, determinise, minimise};

use super::Built;
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node, NodeId};
use crate::explain::report::Section;
use crate::explain::stages::Stages;

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let (alphabet, rule) = (&expression.alphabet, RuleId(0));
    let mut glushkov = Glushkov::default();
    glushkov.add_rule(rule, &pattern(expression, expression.root()), None, &alphabet.generator, &mut budget.lend())?;
    // A lexer leaves the marker out of its start, as no token is empty. A language has no such rule.
    let core::Marked { fragment, marker } = &glushkov.rules[&rule];
    let start = fragment.first.iter().copied().chain(fragment.nullable.then_some(*marker)).collect();
    let subsets = determinise(&glushkov, &[start], &|_| None, alphabet.generator.class_count(), &mut budget.lend());
    let subsets = subsets.map_err(|_| TooLarge)?;
    let minimal = minimise(&subsets.dfa);

    let stages = Stages {
        alphabet,
        glushkov: &glushkov,
        subsets: &subsets,
        minimal: &minimal,
        starts: vec![(0, String::new())],
        rules: vec![rule],
        names: &[String::new()],
    };
    let mut working = vec![Section::lines("marked", "Marked expression", expression.augmented())];
    working.extend(stages.sections());
    let automaton = stages.minimal_view(&minimal, |word| match word.chars().count() {
        0 => "L".to_owned(),
        1 => format!("{word}⁻¹L"),
        _ => format!("({word})⁻¹L"),
    });
    Ok(Built { automaton, working })
}

/// The same tree in the generator's type, so that it numbers the positions as they were typed.
fn pattern(expression: &Expression, id: NodeId) -> Pattern {
    let of = |id| pattern(expression, id);
    let repeat = |inner, min, max| core::Node::Repeat { inner: of(inner), min, max, greedy: true };
    Pattern::from(match expression[id] {
        Node::Epsilon => core::Node::Sequence(Vec::new()),
        Node::Symbol(position) => core::Node::Set(expression.leaf(position).set),
        Node::Union(left, right) => core::Node::Either(vec![of(left), of(right)]),
        Node::Concat(left, right) => core::Node::Sequence(vec![of(left), of(right)]),
        Node::Star(inner) => repeat(inner, 0, None),
        Node::Plus(inner) => repeat(inner, 1, None),
        Node::Optional(inner) => repeat(inner, 0, Some(1)),
    })
}
