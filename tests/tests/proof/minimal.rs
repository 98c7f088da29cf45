//! Hopcroft's result against Moore's algorithm, on the automata of random specs.

use std::collections::HashMap;

use lexgen_core::internal::{DEAD, Dfa, StateId};
use lexgen_tests::campaign::Subject;

use crate::pass;

/// The class of each state under Moore's refinement: start from what states accept, and split by
/// the classes of their targets until nothing changes.
fn moore(dfa: &Dfa) -> Vec<usize> {
    let states = || (0..dfa.state_count()).map(StateId::new);
    let mut classes = number(dfa.accepts.iter());
    loop {
        let signature = |state: StateId| {
            let targets = Vec::from_iter(dfa.row(state).iter().map(|target| classes[target.index()]));
            (classes[state.index()], targets)
        };
        let finer = number(states().map(signature));
        if finer == classes {
            return classes;
        }
        classes = finer;
    }
}

/// Numbers the distinct values in order of first appearance.
fn number<T: Eq + std::hash::Hash>(values: impl Iterator<Item = T>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |value| {
        let next = numbers.len();
        *numbers.entry(value).or_insert(next)
    };
    values.map(number).collect()
}

/// Walks both automata in step, and returns the state of `minimal` that each of `subsets` becomes.
fn image(subsets: &Dfa, minimal: &Dfa) -> Result<Vec<StateId>, &'static str> {
    let mut image = vec![None; subsets.state_count()];
    let mut pending = Vec::from_iter(subsets.starts.iter().copied().zip(minimal.starts.clone()).chain([(DEAD, DEAD)]));
    while let Some((state, twin)) = pending.pop() {
        if subsets.accepts[state.index()] != minimal.accepts[twin.index()] {
            return Err("some input is accepted differently");
        }
        match image[state.index()].replace(twin) {
            None => pending.extend(subsets.row(state).into_iter().zip(minimal.row(twin))),
            Some(earlier) if earlier != twin => return Err("one state has become two"),
            Some(_) => {}
        }
    }
    image.into_iter().collect::<Option<_>>().ok_or("a subset is unreachable")
}

#[test]
fn hopcroft_agrees_with_moore() {
    let mut merged = 0;
    for seed in 1000..1400 {
        let Some(subject) = pass(Subject::new(seed, false)) else { continue };
        let automaton = subject.trial.interpreted.automaton();
        let (subsets, minimal) = (&automaton.subsets.dfa, &automaton.dfa);
        let spec = &subject.trial.spec;
        let image = image(subsets, minimal).unwrap_or_else(|fault| panic!("seed {seed}: {fault}\n{spec}"));
        let classes = moore(subsets);
        assert_eq!(number(image.iter()), classes, "seed {seed}: other states are merged\n{spec}");
        assert_eq!(classes.iter().max(), Some(&(minimal.state_count() - 1)), "seed {seed}\n{spec}");
        merged += usize::from(minimal.state_count() < subsets.state_count());
    }
    assert!(merged > 100, "only {merged} automata had states to merge");
}
