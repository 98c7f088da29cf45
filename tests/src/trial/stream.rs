//! A stream gives the same items however it is cut, and gives each as soon as it is certain.

use fastrand::Rng;

use super::{EFFORT, Trial, Verdict, compare, judge, same};
use crate::Lexer;
use crate::protocol::{Event, Item, Slice, Way};
use crate::random::pick;

/// Promptness costs the oracle two passes for each cut, so it is checked this far into an input.
const PROMPT_BYTES: usize = 200;

/// Every way of cutting is tried within this many bytes from the start.
const EXHAUSTIVE_BYTES: usize = 7;

impl Trial {
    pub(super) fn random_cuts(&self, lexer: &dyn Lexer, rng: &mut Rng, input: &[u8], expected: &[Item]) -> Verdict {
        let longest = *pick(rng, &[1, 3, 20, 100, input.len() / 4, input.len()]);
        let mut cuts = vec![0];
        let mut at = 0;
        while at < input.len() {
            // An empty chunk is allowed too.
            at = input.len().min(at + rng.usize(..=longest.max(1)));
            cuts.push(at);
        }
        let read = || compare(lexer, Way::Reader(Slice::new(&cuts)), input, expected);
        let read = || read().map_err(|fault| format!("a reader cut at {}: {fault}", list(&cuts)));
        Ok(self.feed(lexer, &cuts, input, expected, true)? + read()?)
    }

    pub(super) fn every_cut(&self, lexer: &dyn Lexer, input: &[u8], expected: &[Item]) -> Verdict {
        let inner = input.len().saturating_sub(1).min(EXHAUSTIVE_BYTES);
        let subsets = (0..1 << inner).map(|set: u32| (1..=inner).filter(|at| set >> (at - 1) & 1 == 1).collect());
        let halves = (inner + 1..input.len()).map(|at| vec![at]);
        let mut runs = self.feed(lexer, &Vec::from_iter(0..=input.len()), input, expected, true)?;
        for mut cuts in subsets.chain(halves) {
            cuts.push(input.len());
            runs += self.feed(lexer, &cuts, input, expected, false)?;
        }
        Ok(runs)
    }

    fn feed(&self, lexer: &dyn Lexer, cuts: &[usize], input: &[u8], expected: &[Item], prompt: bool) -> Verdict {
        let (mut found, mut counts) = (Vec::new(), Vec::new());
        let outcome = lexer.run(Way::Feed(Slice::new(cuts)), input, &mut |event| match event {
            Event::Item(item) => found.push(item),
            _ => counts.push(found.len()),
        });
        let verdict = judge(outcome, || {
            same(&found, expected)?;
            let mut early = cuts.iter().zip(counts).take_while(|&(&cut, _)| prompt && cut <= PROMPT_BYTES);
            early.try_for_each(|(&cut, count)| {
                let prefix = &input[..self.spec.unit.floor(input, cut)];
                self.prompt(prefix, prefix.len() == cut, &found[..count])
                    .map_err(|fault| format!("after {cut} bytes, {fault}"))
            })
        });
        verdict.map_err(|fault| format!("a feed cut at {}: {fault}", list(cuts)))
    }

    /// Checks that `given` holds all that `prefix` decides, and nothing that would be wrong had the
    /// input ended there, which it cannot inside a character.
    fn prompt(&self, prefix: &[u8], could_end: bool, given: &[Item]) -> Result<(), String> {
        if let Some(decided) = self.oracle.decided(prefix, EFFORT)
            && let Some(held) = decided.get(given.len())
        {
            return Err(format!("{held:?} is certain but held back"));
        }
        match self.by_oracle(prefix) {
            Some(ended) if could_end && !ended.starts_with(given) => {
                Err(format!("{:?} is given before it is certain", given.last()))
            }
            _ => Ok(()),
        }
    }
}

fn list(cuts: &[usize]) -> String {
    match cuts.len() {
        ..=20 => format!("{cuts:?}"),
        count => format!("{count} places"),
    }
}
