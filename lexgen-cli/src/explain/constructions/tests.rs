//! On seeded random regexes, every construction must describe the same language.

use std::collections::{BTreeSet, HashMap};

use lexgen_core::internal::{ClassId, DEAD, Dfa, RuleId, minimise};

use super::ALL;
use crate::explain::automaton::{Alphabet, Automaton, StateId, Symbol};
use crate::explain::budget::Budget;
use crate::explain::expression::Expression;

const MAX_STATES: usize = 100_000;

/// The test's own tree, so that its matcher shares nothing with the code under test.
enum Regex {
    /// Its text, and which of `abc` it matches.
    Class(&'static str, &'static str),
    Empty,
    Either(Box<Regex>, Box<Regex>),
    Then(Box<Regex>, Box<Regex>),
    Repeat(Box<Regex>, &'static str, usize, usize),
}

impl Regex {
    fn random(rng: &mut fastrand::Rng, depth: usize) -> Regex {
        const CLASSES: [(&str, &str); 9] = [
            ("a", "a"),
            ("a", "a"),
            ("b", "b"),
            ("b", "b"),
            ("c", "c"),
            ("[ab]", "ab"),
            ("[^a]", "bc"),
            ("(?i:B)", "b"),
            ("[a&&b]", ""),
        ];
        const MANY: usize = 8;
        const REPEATS: [(&str, usize, usize); 8] = [
            ("*", 0, MANY),
            ("*", 0, MANY),
            ("+", 1, MANY),
            ("?", 0, 1),
            ("{2}", 2, 2),
            ("{0,2}", 0, 2),
            ("{2,}", 2, MANY),
            ("{1,3}", 1, 3),
        ];
        let choice = if depth == 0 { rng.usize(..2) } else { rng.usize(1..10) };
        let is_empty = rng.usize(..8) == 0;
        let mut operand = || Box::new(Regex::random(rng, depth - 1));
        match choice {
            0 | 1 if is_empty => Regex::Empty,
            0 | 1 => {
                let (text, members) = CLASSES[rng.usize(..CLASSES.len())];
                Regex::Class(text, members)
            }
            2..=3 => Regex::Either(operand(), operand()),
            4..=6 => Regex::Then(operand(), operand()),
            _ => {
                let inner = operand();
                let (text, min, max) = REPEATS[rng.usize(..REPEATS.len())];
                Regex::Repeat(inner, text, min, max)
            }
        }
    }

    fn text(&self) -> String {
        match self {
            Regex::Class(text, _) => (*text).to_owned(),
            Regex::Empty => "()".to_owned(),
            Regex::Either(left, right) => format!("({}|{})", left.text(), right.text()),
            Regex::Then(left, right) => left.text() + &right.text(),
            Regex::Repeat(inner, text, ..) => format!("({}){text}", inner.text()),
        }
    }

    /// Where a match can end in `input`, given where it can start.
    fn ends(&self, input: &[char], starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Regex::Class(_, members) => starts
                .into_iter()
                .filter(|&at| input.get(at).is_some_and(|&c| members.contains(c)))
                .map(|at| at + 1)
                .collect(),
            Regex::Empty => starts,
            Regex::Either(left, right) => &left.ends(input, starts.clone()) | &right.ends(input, starts),
            Regex::Then(left, right) => right.ends(input, left.ends(input, starts)),
            Regex::Repeat(inner, _, min, max) => {
                let rounds = std::iter::successors(Some(starts), |ends| {
                    (!ends.is_empty()).then(|| inner.ends(input, ends.clone()))
                });
                rounds.take(max + 1).skip(*min).flatten().collect()
            }
        }
    }
}

/// Determinised and minimised. Equal languages give equal values, as states are numbered in order.
fn canonical(automaton: &Automaton, alphabet: &Alphabet) -> Dfa {
    let mut dfa = Dfa::new(alphabet.len());
    let mut ids = HashMap::from([(Vec::new(), DEAD)]);
    let mut pending = Vec::new();
    let mut intern = |set: Vec<StateId>, dfa: &mut Dfa, pending: &mut Vec<_>| {
        *ids.entry(set).or_insert_with_key(|set| {
            let id = dfa.add_state(automaton.accepts_at_end(set).then_some(RuleId(0)).into_iter().collect());
            pending.push((id, set.clone()));
            id
        })
    };
    let start = intern(automaton.start_states(), &mut dfa, &mut pending);
    dfa.starts.push(start);
    while let Some((from, set)) = pending.pop() {
        for symbol in alphabet.symbols() {
            let to = intern(automaton.read(&automaton.closure(&set, Some(symbol)), symbol), &mut dfa, &mut pending);
            dfa.set(from, ClassId::new(symbol.0), to);
        }
    }
    minimise(&dfa)
}

fn accepts(dfa: &Dfa, alphabet: &Alphabet, input: &[char]) -> bool {
    let symbols = input.iter().map(|&c| alphabet.symbol(alphabet.generator.class_of(c.into())));
    let end = symbols.fold(dfa.starts[0], |state, Symbol(symbol)| dfa.step(state, ClassId::new(symbol)));
    !dfa.accepts[end.index()].is_empty()
}

#[test]
fn all_constructions_minimise_to_the_same_automaton() {
    let mut rng = fastrand::Rng::with_seed(1987);
    let (mut accepted, mut with_program) = (0, 0);
    for _ in 0..400 {
        let regex = Regex::random(&mut rng, 4);
        let text = regex.text();
        let expression = Expression::parse(&text, MAX_STATES).unwrap();
        let alphabet = &expression.alphabet;
        let built: HashMap<_, _> =
            ALL.iter().map(|one| (one.name, (one.build)(&expression, &Budget::new(MAX_STATES)).unwrap())).collect();
        let minimal = canonical(&built["minimal"].automaton, alphabet);
        for (name, built) in &built {
            assert_eq!(canonical(&built.automaton, alphabet), minimal, "{name} on {text}");
        }

        for _ in 0..20 {
            let input: Vec<char> = (0..rng.usize(..6)).map(|_| rng.char('a'..='c')).collect();
            let expected = regex.ends(&input, BTreeSet::from([0])).contains(&input.len());
            assert_eq!(accepts(&minimal, alphabet, &input), expected, "{text} on {input:?}");
            accepted += usize::from(expected);
        }

        // What the papers say of the constructions' sizes and shapes.
        let states = |name| built[name].automaton.states.len();
        let transitions = |name| built[name].automaton.transition_count();
        assert_eq!(states("minimal"), minimal.state_count() - 1, "{text}");
        assert_eq!(
            (states("thompson"), transitions("thompson")),
            (states("thompson-top-down"), transitions("thompson-top-down")),
            "{text}"
        );
        assert_eq!(states("glushkov"), expression.positions().count() + 1, "{text}");
        assert_eq!(states("glushkov"), states("glushkov-dual"), "{text}");
        assert_eq!(states("asu"), states("items-improved"), "{text}");
        assert!(states("items") >= states("deremer") && states("deremer") >= states("items-improved"), "{text}");
        for name in ["myg", "asu", "brzozowski", "items", "deremer", "items-improved", "minimal"] {
            assert!(built[name].automaton.is_deterministic(), "{name} on {text}");
        }
        let has_program = built["lookahead"].working[0].key == "program";
        assert_eq!(has_program, built["lookahead"].automaton.is_deterministic(), "{text}");
        with_program += usize::from(has_program);
    }
    assert!(accepted > 800 && with_program > 40, "too few cases tell anything: {accepted}, {with_program}");
}
