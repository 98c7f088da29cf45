//! Random patterns that can spell themselves as regexes and say what they match, with no help from
//! logos or lexgen.

use std::collections::BTreeSet;

use fastrand::Rng;

/// In a lexer of bytes, each of these stands for the byte of that number.
pub const BYTES: &str = "aabbAB01_ \n\"\u{e9}\u{ff}";
pub const CHARACTERS: &str = "aabbAB01_ \n\"éÉ€\u{feff}";

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Exact,
    Ignored,
    AsciiIgnored,
}

#[derive(Clone)]
pub enum Pattern {
    Character(char),
    /// Its spelling, whether it is negated, and its members among the alphabet.
    Class(&'static str, bool, &'static str),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
    /// A subpattern, by its name.
    Named(String, Box<Pattern>),
}

const CLASSES: [Pattern; 11] = [
    Pattern::Class("[ab]", false, "ab"),
    Pattern::Class("[a-z]", false, "ab"),
    Pattern::Class("[a-zA-Z_]", false, "abAB_"),
    Pattern::Class("[a-z0-9]", false, "ab01"),
    Pattern::Class("[0-9]", false, "01"),
    Pattern::Class("[a]", false, "a"),
    Pattern::Class("[B1]", false, "B1"),
    Pattern::Class(r"\s", false, " \n"),
    Pattern::Class(r"[^\n ]", true, " \n"),
    Pattern::Class("[^\"a]", true, "\"a"),
    Pattern::Class(".", true, "\n"),
];

pub struct Source<'a> {
    pub rng: &'a mut Rng,
    pub alphabet: Vec<char>,
    /// logos has `{n,m}` since 0.14.
    pub counts_repeats: bool,
    pub subpatterns: Vec<Pattern>,
}

impl Source<'_> {
    pub fn character(&mut self) -> char {
        self.alphabet[self.rng.usize(..self.alphabet.len())]
    }

    pub fn word(&mut self) -> Pattern {
        Pattern::Sequence((0..self.rng.usize(1..4)).map(|_| Pattern::Character(self.character())).collect())
    }

    /// It never matches the empty text, which logos refuses or loops on.
    pub fn regex(&mut self, depth: usize) -> Pattern {
        let mut parts = vec![self.atom(depth)];
        for _ in 0..self.rng.usize(..3) {
            let atom = Box::new(self.atom(depth));
            parts.push(match self.rng.usize(..7) {
                0 | 1 => Pattern::Repeat(atom, 0, None),
                2 => Pattern::Repeat(atom, 0, Some(1)),
                _ => *atom,
            });
        }
        Pattern::Sequence(parts)
    }

    fn atom(&mut self, depth: usize) -> Pattern {
        let single = match self.rng.usize(..10) {
            0 if depth > 0 => return Pattern::Choice(vec![self.regex(depth - 1), self.regex(depth - 1)]),
            1 => return Pattern::Choice(vec![self.word(), self.word()]),
            2 if !self.subpatterns.is_empty() => return self.rng.choice(&self.subpatterns).unwrap().clone(),
            0..6 => self.rng.choice(&CLASSES).unwrap().clone(),
            _ => Pattern::Character(self.character()),
        };
        match self.rng.usize(..12) {
            0..3 => Pattern::Repeat(Box::new(single), 1, None),
            3 if self.counts_repeats => Pattern::Repeat(Box::new(single), 2, Some(2)),
            4 if self.counts_repeats => Pattern::Repeat(Box::new(single), 1, Some(3)),
            _ => single,
        }
    }

    /// A text that the pattern is likely to match.
    pub fn sample(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Character(c) => c.to_string(),
            Pattern::Class(_, false, members) => self.rng.choice(Vec::from_iter(members.chars())).unwrap().to_string(),
            Pattern::Class(..) => self.character().to_string(),
            Pattern::Sequence(parts) => parts.iter().map(|part| self.sample(part)).collect(),
            Pattern::Choice(choices) => {
                let choice = self.rng.choice(choices).unwrap();
                self.sample(choice)
            }
            Pattern::Repeat(inner, min, max) => {
                (0..self.rng.usize(*min..=max.unwrap_or(min + 2))).map(|_| self.sample(inner)).collect()
            }
            Pattern::Named(_, inner) => self.sample(inner),
        }
    }
}

impl Pattern {
    pub fn spelling(&self) -> String {
        match self {
            Pattern::Character(c) => c.to_string(),
            Pattern::Class(spelling, ..) => spelling.to_string(),
            Pattern::Sequence(parts) => parts.iter().map(Pattern::spelling).collect(),
            Pattern::Choice(choices) => {
                format!("({})", Vec::from_iter(choices.iter().map(Pattern::spelling)).join("|"))
            }
            Pattern::Repeat(inner, min, max) => {
                let operator = match (min, max) {
                    (0, None) => "*".to_owned(),
                    (_, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                format!("(?:{}){operator}", inner.spelling())
            }
            Pattern::Named(name, _) => format!("(?&{name})"),
        }
    }

    /// Where each match that starts at `start` ends.
    pub fn ends(&self, input: &[char], start: usize, case: Case) -> BTreeSet<usize> {
        let after = |part: &Pattern, starts: &BTreeSet<usize>| -> BTreeSet<usize> {
            starts.iter().flat_map(|&start| part.ends(input, start, case)).collect()
        };
        let one = |test: &dyn Fn(char) -> bool| {
            input.get(start).filter(|&&c| test(c)).map(|_| start + 1).into_iter().collect()
        };
        let cases = |c: char| match (case, c) {
            (Case::Exact, _) => [c, c],
            (Case::Ignored, 'é' | 'É') => ['é', 'É'],
            _ => [c.to_ascii_lowercase(), c.to_ascii_uppercase()],
        };
        match self {
            Pattern::Character(own) => one(&|c| cases(c).contains(own)),
            Pattern::Class(_, true, members) if case == Case::AsciiIgnored => {
                one(&|c| cases(c).iter().any(|&c| !members.contains(c)))
            }
            Pattern::Class(_, negated, members) => one(&|c| cases(c).iter().any(|&c| members.contains(c)) != *negated),
            Pattern::Sequence(parts) => parts.iter().fold([start].into(), |starts, part| after(part, &starts)),
            Pattern::Choice(choices) => choices.iter().flat_map(|choice| choice.ends(input, start, case)).collect(),
            Pattern::Repeat(inner, min, max) => {
                let rounds = std::iter::successors(Some([start].into()), |starts| Some(after(inner, starts)));
                rounds
                    .take_while(|ends| !ends.is_empty())
                    .take(max.map_or(usize::MAX, |max| max + 1))
                    .skip(*min)
                    .flatten()
                    .collect()
            }
            Pattern::Named(_, inner) => inner.ends(input, start, case),
        }
    }
}
