//! Checks contenders, then times them in interleaved rounds.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use bench_common::{Contender, Lexer, Token};

use crate::check::compare;
use crate::corpus::Corpus;
use crate::options::Options;

const MIN_ROUNDS: u32 = 5;

pub struct Bench<'a> {
    pub options: &'a Options,
    pub contenders: &'a [Contender],
    pub disagreements: usize,
}

/// How a contender stands on a corpus.
pub enum Entry<'a> {
    /// It has no lexer for the grammar.
    Absent,
    Wrong,
    Ready(Box<dyn Lexer + 'a>),
}

impl<'a> Bench<'a> {
    pub fn new(options: &'a Options, contenders: &'a [Contender]) -> Result<Self> {
        let mut known: Vec<_> = contenders.iter().map(|contender| &*contender.name).collect();
        known.push("logos-safe");
        known.extend(bench_native::TOOLS.map(|(name, ..)| name));
        known.sort_unstable();
        known.dedup();
        for name in &options.with {
            ensure!(known.contains(&&**name), "no contender {name}; there are {}", known.join(", "));
        }
        Ok(Self { options, contenders, disagreements: 0 })
    }

    pub fn contender(&self, name: &str) -> Option<&'a Contender> {
        self.contenders.iter().find(|contender| contender.name == name)
    }

    /// Admits a contender only if it gives the expected tokens for every input.
    pub fn enter<'c>(&mut self, contender: &Contender, corpus: &'c Corpus, expected: &[Vec<Token>]) -> Entry<'c> {
        let Some(mut lexer) = (contender.prepare)(corpus.grammar, &corpus.inputs) else {
            return Entry::Absent;
        };
        for (input, (text, expected)) in corpus.inputs.iter().zip(expected).enumerate() {
            lexer.lex(input);
            if let Err(error) = compare(text, expected, &lexer.tokens(), contender.agreement) {
                eprintln!("error: {} on {}, input {input}: {error}", contender.name, corpus.name);
                self.disagreements += 1;
                return Entry::Wrong;
            }
        }
        Entry::Ready(lexer)
    }

    /// The seconds that each of `count` jobs takes. A round runs each job once, so that all meet the
    /// same machine; the order turns round, so that none always follows the same one.
    pub fn race(&self, count: usize, budget: Duration, mut job: impl FnMut(usize)) -> Vec<f64> {
        let mut samples = vec![Vec::new(); count];
        let mut order: Vec<_> = (0..count).collect();
        let began = Instant::now();
        let goes_on = |round: &u32| match self.options.rounds {
            Some(rounds) => *round < rounds,
            None => *round < MIN_ROUNDS || began.elapsed() < budget,
        };
        for _ in (0..u32::MAX).take_while(|round| count > 0 && goes_on(round)) {
            for &index in &order {
                samples[index].push(seconds(|| job(index)));
            }
            // The first job stays put, or the last would run twice in a row.
            order[1..].reverse();
        }
        let pick = |mut samples: Vec<f64>| {
            samples.sort_by(f64::total_cmp);
            samples[if self.options.median { samples.len() / 2 } else { 0 }]
        };
        samples.into_iter().map(pick).collect()
    }

    /// The time to spend on a row.
    pub fn budget(&self) -> Duration {
        Duration::from_millis(self.options.millis)
    }
}

pub fn seconds(job: impl FnOnce()) -> f64 {
    let began = Instant::now();
    job();
    began.elapsed().as_secs_f64()
}
