//! Anchors and lazy repeats, anywhere in a regex, against the `regex` crate.

use fastrand::Rng;
use lexgen_tests::Lexer;
use lexgen_tests::interpreted::Interpreted;
use lexgen_tests::protocol::Way;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

const LEAVES: &[&str] =
    &["a", "a", "b", "b", "ab", "-", "é", "€", r"\n", r"\r", ".", "(?s:.)", "[ab]", "[^a]", "[aé-]", r"[\n\r-]", ""];
const ANCHORS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?-m:^)",
    "(?-m:$)",
    "(?R:^)",
    "(?R:$)",
    r"\b",
    r"\b",
    r"\B",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\b{end})",
];
const REPEATS: &[&str] = &["*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];

struct Generator {
    rng: Rng,
    may_be_lazy: bool,
    is_lazy: bool,
}

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn regex(&mut self) -> String {
        let [front, back] = [(); 2].map(|()| if self.rng.u32(..3) == 0 { self.pick(ANCHORS) } else { "" });
        let swapped = self.may_be_lazy && self.rng.u32(..5) == 0;
        format!("{}{front}{}{back}", if swapped { "(?U)" } else { "" }, self.nested(3, swapped))
    }

    fn nested(&mut self, depth: u32, swapped: bool) -> String {
        let parts = |own: &mut Self| Vec::from_iter((0..own.rng.usize(2..4)).map(|_| own.nested(depth - 1, swapped)));
        match self.rng.u32(..if depth == 0 { 10 } else { 50 }) {
            0 => self.pick(ANCHORS).to_owned(),
            1..10 => self.pick(LEAVES).to_owned(),
            10..25 => parts(self).concat(),
            25..33 => format!("(?:{})", parts(self).join("|")),
            _ => {
                let lazy = self.may_be_lazy && self.rng.bool();
                self.is_lazy |= lazy;
                let (inner, repeat) = (self.nested(depth - 1, swapped), self.pick(REPEATS));
                format!("(?:{inner}){repeat}{}", if lazy == swapped { "" } else { "?" })
            }
        }
    }
}

type Reference = Box<dyn Fn(&str, usize) -> Option<usize>>;

/// The end of the match at an offset: the first that the crate prefers, or else the longest.
fn reference(regex: &str, is_lazy: bool) -> Reference {
    let regex = format!("(?m){regex}");
    if is_lazy {
        let regex = regex::Regex::new(&regex).unwrap();
        return Box::new(move |input, at| {
            regex.find_at(input, at).filter(|found| found.start() == at).map(|found| found.end())
        });
    }
    let all = PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(&regex).unwrap();
    Box::new(move |input, at| {
        all.find(&mut all.create_cache(), Input::new(input).range(at..).anchored(Anchored::Yes))
            .map(|found| found.end())
    })
}

#[test]
fn a_regex_is_refused_for_an_anchor_or_matches_as_in_the_regex_crate() {
    let seeds = std::env::var("LEXGEN_REGEXES").map_or(1500, |count| count.parse().unwrap());
    let (mut accepted, mut tokens) = ([0; 2], 0);
    for seed in 0..seeds {
        let mut generator = Generator { rng: Rng::with_seed(seed), may_be_lazy: seed % 2 == 0, is_lazy: false };
        let regex = generator.regex();
        let lexer = match Interpreted::new(&format!("enum Token; A = r\"{regex}\"; skip r\"(?s).\";")) {
            Ok(lexer) => lexer,
            Err(message) => {
                let anchors = ["error: `^`", "error: `$`", r"error: `\"];
                assert!(anchors.iter().any(|anchor| message.starts_with(anchor)), "{message}");
                continue;
            }
        };
        accepted[usize::from(generator.is_lazy)] += 1;
        let end_at = reference(&regex, generator.is_lazy);
        // Only ours takes `\r\n` as a line's end where there is no `(?R)`.
        let has_dollar = regex.replace(":$)", "").contains('$');
        for _ in 0..25 {
            let pieces = ["a", "a", "a", "b", "b", "-", "é", "€", "\n", "\r", "\r\n"];
            let mut input = String::from_iter((0..generator.rng.usize(..10)).map(|_| generator.pick(&pieces)));
            if has_dollar {
                input = input.replace("\r\n", "\r-\n");
            }
            let (mut expected, mut from) = (Vec::new(), 0);
            for (at, _) in input.char_indices() {
                if let Some(end) = end_at(&input, at).filter(|&end| at >= from && end > at) {
                    expected.push(at..end);
                    from = end;
                }
            }
            let items = lexer.items(Way::Iterator, input.as_bytes());
            assert_eq!(Vec::from_iter(items.iter().map(|item| item.start..item.end)), expected, "{regex} on {input:?}");
            tokens += expected.len() as u64;
        }
    }
    assert!(accepted.iter().all(|&count| count > seeds / 6) && tokens > 10 * seeds, "{accepted:?}, {tokens}");
}
