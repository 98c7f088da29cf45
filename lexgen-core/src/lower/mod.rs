//! A [`Spec`] to a [`Grammar`]: resolves names, and reports every fault that it finds.

mod advice;
mod anchors;
mod checks;
mod classes;
mod conditions;
mod fields;
mod groups;
mod kinds;
mod lifetimes;
mod literals;
mod modes;
mod patterns;
mod previous;
mod regex;
mod repair;
mod unicode;

pub use kinds::MAX_KINDS;
pub use repair::repair;

use crate::diagnostic::Diagnostic;
use crate::ir::edge::{Edges, Side};
use crate::ir::grammar::{Grammar, Guard, Matcher, Outcome, Rule};
use crate::ir::id::{GuardId, ModeId};
use crate::ir::spec::{self, ExprKind, Head, ModeChange, RulePattern, Spec};
use anchors::Anchored;
use checks::{check_options, check_size};
use patterns::Lowerer;
use proc_macro2::Ident;

/// The grammar is only whole if nothing was added to `errors`.
pub fn lower(spec: &Spec, errors: &mut Vec<Diagnostic>) -> Grammar {
    let (kinds, kind_of_variant) = kinds::collect(spec, errors);
    let modes = modes::collect(spec, errors);
    let (previous, afters) = previous::classes(spec, &kinds, errors);
    let mut lowerer = Lowerer::new(spec, errors);
    let (mut rules, mut guards) = (Vec::new(), Vec::new());
    let mut conditions = conditions::Conditions::default();
    for (rule, after) in spec.rules.iter().zip(afters) {
        let (name, outcome) = match &rule.head {
            &Head::Token(variant) => {
                (spec.variants[variant].name.to_string(), Outcome::Token(kind_of_variant[variant]))
            }
            Head::Skip => ("skip".to_owned(), Outcome::Skip),
            Head::More => ("more".to_owned(), Outcome::More),
            Head::Error(message) => ("error".to_owned(), Outcome::Error(message.clone())),
        };
        let block = rule.block.map(|block| &spec.blocks[block]);
        let mut find = |name: &Ident| modes.find(name, lowerer.errors);
        let mut in_modes: Vec<ModeId> = match block {
            None => vec![ModeId(0)],
            Some(block) if block.names.is_empty() => (0..modes.all.len()).map(ModeId::new).collect(),
            Some(block) => block.names.iter().map(&mut find).collect(),
        };
        in_modes.sort_unstable();
        in_modes.dedup();
        if conditions::never_holds(&rule.condition) {
            in_modes.clear();
        }
        let change = rule.change.as_ref().map(|change| match change {
            ModeChange::Push(mode) => ModeChange::Push(find(mode)),
            ModeChange::Goto(mode) => ModeChange::Goto(find(mode)),
            ModeChange::Pop => ModeChange::Pop,
        });
        lowerer.errors.extend(conditions::check(&rule.condition, &spec.header.options));
        let known_errors = lowerer.errors.len();
        let is_otherwise = is_otherwise(spec, &rule.pattern);
        let matcher = if is_otherwise { None } else { matcher(&mut lowerer, rule, &name, &mut guards) };
        // Gathering groups takes as long as expanding the pattern, so leave an oversized one to `check_size`.
        let fits = matcher.as_ref().filter(|matcher| matcher.head.size <= spec.header.options.limits.positions);
        let is_whole = fits.is_some() || matcher.is_none();
        let groups = fits.map_or(Ok(Vec::new()), |matcher| groups::of_rule(matcher, &guards, &rule.place));
        let mut lowered = Rule {
            place: rule.place.clone(),
            allowed: rule.allowed.clone(),
            modes: in_modes,
            outcome,
            matcher,
            is_otherwise,
            after,
            groups: groups.map_err(|error| lowerer.errors.push(error)).unwrap_or_default(),
            origins: Vec::new(),
            condition: conditions.intern(&rule.condition),
            change,
            action: rule.action.clone(),
            name,
        };
        // A faulty pattern may have lost its groups.
        if is_whole && lowerer.errors.len() == known_errors {
            lowered.origins =
                fields::origins(&lowered, &kinds).map_err(|error| lowerer.errors.push(error)).unwrap_or_default();
        }
        rules.push(lowered);
    }
    let (sets, unused) = lowerer.finish();
    let mut grammar = Grammar {
        header: spec.header.clone(),
        items: spec.items.clone(),
        kinds,
        modes: modes.all,
        rules,
        guards,
        conditions: conditions.all,
        previous,
        lifetimes: lifetimes::of(&spec.header, errors),
        sets,
        unused,
    };
    check_size(&grammar, errors);
    check_options(&grammar, errors);
    if errors.is_empty() {
        literals::fill_in(&mut grammar);
    }
    grammar
}

/// `otherwise` is no reserved word: a spec may have a pattern of that name.
fn is_otherwise(spec: &Spec, pattern: &RulePattern) -> bool {
    let RulePattern::Text { line_start: false, head, context: None, line_end: None } = pattern else { return false };
    matches!(&*head.kind, ExprKind::Name(name) if name == "otherwise")
        && spec.definitions.iter().all(|definition| definition.name != "otherwise")
}

fn matcher(lowerer: &mut Lowerer, rule: &spec::Rule, name: &str, guards: &mut Vec<Guard>) -> Option<Matcher> {
    let RulePattern::Text { line_start, head, context, line_end } = &rule.pattern else { return None };
    let head = lowerer.rule_part(head, name);
    let lowered = context.as_ref().map(|context| lowerer.rule_part(&context.pattern, name));
    let caret = line_start.then(|| Anchored::anchor(Edges::line_start(), "^", &rule.place));
    let dollar = line_end.map(|span| Anchored::anchor(Edges::line_end(), "$", &span.into()));
    let negated = context.as_ref().is_some_and(|context| context.negated);
    let outside = [caret, dollar].map(|anchor| anchor.unwrap_or_else(Anchored::empty));
    let (start, end) =
        anchors::of_rule(outside, &head, lowered.as_ref().map(|context| (context, negated)), lowerer.errors);
    if Side::AFTER.into_iter().any(|side| start.tells_apart(side, Side::Other)) {
        lowerer.tell_line_ends_apart();
    }
    let (context, guard) = match lowered.map(|lowered| lowered.pattern) {
        Some(pattern) if negated => (None, Some(Guard::Not(pattern, end))),
        context => (context, (end != Edges::ALL).then_some(Guard::Edge(end))),
    };
    // Comparing guards takes as long as expanding them, so leave an oversized one to `check_size`.
    let fits = |guard: &Guard| !matches!(guard, Guard::Not(pattern, _) if pattern.size > 10_000);
    let guard = guard.map(|guard| {
        GuardId::new(guards.iter().position(|known| fits(known) && *known == guard).unwrap_or_else(|| {
            guards.push(guard);
            guards.len() - 1
        }))
    });
    Some(Matcher { start, head: head.pattern, context, guard })
}
