//! A stream gives the same items however it is cut, and gives each as soon as it is certain.

use std::rc::Rc;

use fastrand::Rng;

use super::{Case, Expected, Trial, Verdict, effort, items, same, same_items};
use crate::oracle::Lexed;
use crate::protocol::{ALL, Cause, Event, Feeding, Item, Request, Way};
use crate::random::{chance, pick};

/// Promptness costs the oracle two passes for each cut, so it is checked this far into an input.
const PROMPT_BYTES: usize = 100;

/// Every way of cutting is tried within this many bytes from the start.
const EXHAUSTIVE_BYTES: usize = 7;

/// An input of this length is cheap to run once for each of its bytes.
const SHORT_BYTES: usize = 30;

fn cuts(rng: &mut Rng, length: usize) -> Vec<usize> {
    // An action's own loop starts again at each chunk, so a long input has few.
    let longest = *pick(rng, &[1, 3, 20, 100, length / 4, length]).max(&(length / 500 + 1));
    let (mut cuts, mut at) = (vec![0], 0);
    while at < length {
        // An empty chunk is allowed too, and so is a short one among long ones.
        let most = if chance(rng, 20) { 3 } else { longest };
        at = length.min(at + rng.usize(..=most));
        cuts.push(at);
    }
    cuts
}

/// Some items are left untaken until more has been fed.
fn unhurried(rng: &mut Rng, length: usize, items: usize) -> Vec<Feeding> {
    let cuts = cuts(rng, length);
    let share = 2 * items / cuts.len() + 1;
    let take = |rng: &mut Rng| Feeding::Take(if chance(rng, 30) { ALL } else { rng.usize(..=share) });
    cuts.into_iter().flat_map(|cut| [Feeding::UpTo(cut), take(rng)]).collect()
}

pub fn random_cuts(rng: &mut Rng, input: &[u8], lexed: &Rc<Lexed>) -> Vec<Case> {
    let steps = unhurried(rng, input.len(), lexed.items.len());
    vec![
        Case::new(Way::feed(cuts(rng, input.len())), input, Expected::PromptItems(lexed.clone())),
        Case::new(Way::Feed(steps), input, Expected::Items(lexed.clone())),
        Case::new(Way::Reader(cuts(rng, input.len())), input, Expected::Items(lexed.clone())),
    ]
}

pub fn every_cut(input: &[u8], lexed: &Rc<Lexed>) -> Vec<Case> {
    let inner = input.len().saturating_sub(1).min(EXHAUSTIVE_BYTES);
    let subsets = (0..1 << inner).map(|set: u32| Way::feed((1..=inner).filter(|at| set >> (at - 1) & 1 == 1)));
    let halves = (inner + 1..=input.len()).map(|at| Way::feed([at]));
    let cases = subsets.chain(halves).map(|way| Case::new(way, input, Expected::Items(lexed.clone())));
    cases.chain([Case::new(Way::feed(0..=input.len()), input, Expected::PromptItems(lexed.clone()))]).collect()
}

/// The limit is set at any time, and may then be raised or lowered. In a short input it is also
/// lowered at every cut, to hide whatever the stream is waiting with.
pub fn limits(rng: &mut Rng, input: &[u8], lexed: &Rc<Lexed>) -> Vec<Case> {
    let mut steps = unhurried(rng, input.len(), lexed.items.len());
    for _ in 0..rng.usize(1..=3) {
        let most = *pick(rng, &[4, 40, input.len() / 4, input.len() + 4]);
        steps.insert(rng.usize(..=steps.len()), Feeding::Limit(rng.usize(..=most)));
    }
    let lowered = |cut| vec![Feeding::UpTo(cut), Feeding::Take(ALL), Feeding::Limit(1), Feeding::Take(ALL)];
    let feeds = (1..=input.len()).filter(|_| input.len() <= SHORT_BYTES).map(lowered).chain([steps]);
    feeds.map(|steps| Case::new(Way::Feed(steps), input, Expected::LimitedItems(lexed.clone()))).collect()
}

pub fn same_up_to_limit(request: &Request, events: &[Event], lexed: &Lexed) -> Verdict {
    let mut found = items(events);
    let Some(last) = found.pop_if(|last| (last.kind, last.value) == (Item::ERROR, Cause::TooLong as u32)) else {
        return same_items(events, lexed);
    };
    let left = request.input.len() - last.start;
    if !steps(request).iter().any(|&step| matches!(step, Feeding::Limit(limit) if limit < left)) {
        return Err(format!("{last:?} is within every limit"));
    }
    same(&found, &lexed.items[..found.len().min(lexed.items.len())], Item::agrees)
}

fn steps(request: &Request) -> &[Feeding] {
    if let Way::Feed(steps) = &request.way { steps } else { &[] }
}

impl Trial {
    /// Checks what was given after each chunk of a feed that took all its items each time.
    pub(super) fn prompt(&self, request: &Request, events: &[Event]) -> Verdict {
        let cuts =
            steps(request).iter().filter_map(|&step| if let Feeding::UpTo(cut) = step { Some(cut) } else { None });
        let mut given = Vec::new();
        for (cut, chunk) in
            cuts.take_while(|&cut| cut <= PROMPT_BYTES).zip(events.split(|event| *event == Event::Nothing))
        {
            given.extend(items(chunk));
            let prefix = &request.input[..self.spec.unit.floor(&request.input, cut)];
            self.certain(prefix, prefix.len() == cut, &given).map_err(|fault| format!("after {cut} bytes, {fault}"))?;
        }
        Ok(())
    }

    /// Checks that `given` holds all that `prefix` decides, and nothing that would be wrong had the
    /// input ended there, which it cannot inside a character.
    fn certain(&self, prefix: &[u8], could_end: bool, given: &[Item]) -> Verdict {
        if let Some(decided) = self.oracle.decided(prefix, effort(prefix))
            && let Some(held) = decided.get(given.len())
        {
            return Err(format!("{held:?} is certain but held back"));
        }
        match self.by_oracle(prefix) {
            Some(ended) if could_end => same(given, &ended.items[..given.len().min(ended.items.len())], Item::agrees)
                .map_err(|fault| format!("an item is given before it is certain: {fault}")),
            _ => Ok(()),
        }
    }
}
