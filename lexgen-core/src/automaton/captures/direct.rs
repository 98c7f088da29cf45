//! Direct code for a pattern whose text is known to match.
//!
//! Nothing needs checking, so a part of fixed length is passed unseen, and a repeat is a search for
//! what follows it. Such a *walk* over a part exists where the next character settles each choice;
//! the text then has one reading, so the priorities of the choices do not matter. A sequence is
//! walked from both its ends, which leaves one part between them that need not be read at all.

use super::classes::{Classes, Letters};
use super::steps::{Side, Step, Test};
use super::tagged;
use super::tree::{Shape, Tree};
use crate::limits::{Budget, TooLarge};
use std::slice;

/// Past this many steps, a table costs the compiler less than code does.
const MOST_STEPS: usize = 2000;
/// How many parts of a sequence one run may cover. It keeps planning linear.
const MOST_IN_RUN: usize = 64;

pub fn steps(tree: &Tree, letters: &Letters, budget: &mut Budget) -> Result<Vec<Step>, TooLarge> {
    let steps = Planner { letters }.exactly(tree, budget)?;
    if count(&steps) <= MOST_STEPS {
        return Ok(steps);
    }
    Ok(vec![Step::Machine(tagged::machine(&[tree], letters, budget)?)])
}

fn count(steps: &[Step]) -> usize {
    let inner = steps.iter().map(|step| match step {
        Step::Choose { arms, otherwise, .. } => {
            arms.iter().map(|arm| 1 + count(&arm.1)).sum::<usize>() + count(otherwise)
        }
        Step::While(_, _, body) | Step::Times(_, body) => count(body),
        _ => 0,
    });
    steps.len() + inner.sum::<usize>()
}

#[derive(Clone, Copy)]
struct Planner<'a> {
    letters: &'a Letters,
}

/// Which branch the next character means.
struct Choice<'t> {
    arms: Vec<(Test, &'t Tree)>,
    otherwise: &'t Tree,
}

impl Choice<'_> {
    fn step<E>(self, side: Side, mut plan: impl FnMut(&Tree) -> Result<Vec<Step>, E>) -> Result<Step, E> {
        let arms = self.arms.into_iter().map(|(test, branch)| Ok((test, plan(branch)?))).collect::<Result<_, E>>()?;
        Ok(Step::Choose { side, arms, otherwise: plan(self.otherwise)? })
    }
}

impl Planner<'_> {
    /// Sets the tags of a part whose text is exactly the unread text.
    fn exactly(self, tree: &Tree, budget: &mut Budget) -> Result<Vec<Step>, TooLarge> {
        let (nothing, sides) = (Classes::default(), [Side::Front, Side::Back]);
        match &tree.shape {
            _ if !tree.marked => return Ok(Vec::new()),
            Shape::Sequence(parts) => return self.walk_inwards(parts, budget),
            Shape::Either(branches) => {
                for side in sides {
                    if let Some(choice) = self.choice(branches, side, &nothing) {
                        return Ok(vec![choice.step(side, |branch| self.exactly(branch, budget))?]);
                    }
                }
            }
            Shape::Repeat { inner, max: Some(1), .. } if !inner.nullable() => {
                let arm = (self.letters.test(inner.edge(Side::Front), &nothing), self.exactly(inner, budget)?);
                return Ok(vec![Step::Choose { side: Side::Front, arms: vec![arm], otherwise: Vec::new() }]);
            }
            _ => {}
        }
        match sides.into_iter().find_map(|side| self.walk(tree, side, &nothing)) {
            Some(steps) => Ok(steps),
            None => Ok(vec![Step::Machine(tagged::machine(&[tree], self.letters, budget)?)]),
        }
    }

    fn walk_inwards(self, parts: &[Tree], budget: &mut Budget) -> Result<Vec<Step>, TooLarge> {
        budget.spend(parts.len() * (MOST_IN_RUN + self.letters.alphabet.class_count()))?;
        // A stretch is a part that holds a mark, or all the parts between two such.
        let stretches: Vec<&[Tree]> = parts.chunk_by(|one, next| !one.marked && !next.marked).collect();
        let [front, back] = [Side::Front, Side::Back].map(|side| self.walks(&stretches, side));
        let last = stretches.len() - 1;
        let (middle, inner) = match self.cheapest_gap(&stretches, front.len(), back.len()) {
            Some(gap) => (gap..=gap, self.exactly(&stretches[gap][0], budget)?),
            None => {
                let middle = front.len()..=last - back.len();
                (middle.clone(), self.ambiguous(&stretches[middle], budget)?)
            }
        };
        let walks = front.into_iter().take(*middle.start()).chain(back.into_iter().take(last - middle.end()));
        let mut steps = Vec::new();
        walks.flatten().chain(inner).for_each(|step| push(&mut steps, step));
        Ok(steps)
    }

    /// The walks of the stretches from `side` inwards, as far as they have one.
    fn walks(self, stretches: &[&[Tree]], side: Side) -> Vec<Vec<Step>> {
        let mut follow = Classes::default();
        let mut follows = Vec::new();
        for stretch in from(side, stretches).into_iter().rev() {
            follows.push(follow.clone());
            follow = from(side, stretch).into_iter().rfold(follow, |follow, part| part.edge_before(side, &follow));
        }
        let pairs = from(side, stretches).into_iter().zip(follows.into_iter().rev());
        pairs.map_while(|(stretch, follow)| self.walk_all(stretch, side, &follow)).collect()
    }

    /// The stretch to leave unread, where the first `front` and the last `back` have walks.
    fn cheapest_gap(self, stretches: &[&[Tree]], front: usize, back: usize) -> Option<usize> {
        // A guess at the bytes to read: the more that a part allows, the longer it tends to be.
        let length = |part: &Tree| if part.fixed { 0 } else { 8 + self.letters.ascii_count(&part.anywhere) };
        let lengths: Vec<usize> = stretches.iter().map(|stretch| stretch.iter().map(length).sum()).collect();
        let (mut before, mut after) = (0, lengths.iter().sum::<usize>());
        let costs = lengths.iter().enumerate().map(|(gap, length)| {
            after -= length;
            // Only runs from the front test many bytes at once.
            let cost = before + 3 * after;
            before += length;
            (cost, gap)
        });
        costs.filter(|&(_, gap)| gap <= front && stretches.len() - 1 - gap <= back).min().map(|(_, gap)| gap)
    }

    /// A machine for stretches that no walk divides. It keeps no tag that follows from another.
    fn ambiguous(self, stretches: &[&[Tree]], budget: &mut Budget) -> Result<Vec<Step>, TooLarge> {
        let (mut kept, mut offsets) = (Vec::new(), Vec::new());
        let mut since = None;
        for part in stretches.iter().copied().flatten() {
            match (&part.shape, since) {
                (&Shape::Mark(tag), Some((from, bytes))) => {
                    offsets.push(Step::Offset { tag, from, bytes });
                    continue;
                }
                (&Shape::Mark(tag), None) => since = Some((tag, 0)),
                _ => since = since.filter(|_| part.fixed).map(|(from, bytes)| (from, bytes + part.shortest)),
            }
            kept.push(part);
        }
        Ok([Step::Machine(tagged::machine(&kept, self.letters, budget)?)].into_iter().chain(offsets).collect())
    }

    /// Passes a part and sets its tags. After it comes one of `follow`, or nothing.
    fn walk(self, tree: &Tree, side: Side, follow: &Classes) -> Option<Vec<Step>> {
        match &tree.shape {
            Shape::Sequence(parts) => self.walk_all(parts, side, follow),
            _ => self.walk_all(slice::from_ref(tree), side, follow),
        }
    }

    fn walk_all(self, parts: &[Tree], side: Side, follow: &Classes) -> Option<Vec<Step>> {
        let parts = from(side, parts);
        let mut follows = vec![follow.clone(); parts.len()];
        for index in (1..parts.len()).rev() {
            follows[index - 1] = parts[index].edge_before(side, &follows[index]);
        }
        let (mut steps, mut at) = (Vec::new(), 0);
        while let Some(part) = parts.get(at) {
            let (covered, new) = match self.run(&parts[at..], side, &follows[at..]) {
                _ if part.fixed && !part.marked => (1, vec![Step::Bytes(side, part.shortest)]),
                Some(run) => run,
                None => (1, self.walk_inside(part, side, &follows[at])?),
            };
            new.into_iter().for_each(|step| push(&mut steps, step));
            at += covered;
        }
        Some(steps)
    }

    /// Passes the most leading parts that hold nothing of what follows them, and says how many.
    fn run(self, parts: &[&Tree], side: Side, follows: &[Classes]) -> Option<(usize, Vec<Step>)> {
        if parts[0].fixed {
            return None;
        }
        let (mut anywhere, mut longest) = (Classes::default(), None);
        for (index, part) in parts.iter().take(MOST_IN_RUN).take_while(|part| !part.marked).enumerate() {
            anywhere.add(&part.anywhere);
            if !part.fixed && !anywhere.meets(&follows[index]) {
                longest = Some((index, anywhere.clone()));
            }
        }
        let (last, anywhere) = longest.filter(|&(last, _)| last > 0 || !matches!(parts[0].shape, Shape::Set))?;
        let test = self.letters.test(&anywhere, &follows[last]);
        // A test that decodes characters must start at one.
        let unseen = if test.wide.is_empty() { parts[..=last].iter().map(|part| part.shortest).sum() } else { 0 };
        Some((last + 1, vec![Step::Bytes(side, unseen), Step::Run(side, test)]))
    }

    fn walk_inside(self, tree: &Tree, side: Side, follow: &Classes) -> Option<Vec<Step>> {
        let step = match &tree.shape {
            Shape::Mark(tag) => Step::Mark(side, *tag),
            Shape::Set => Step::Character(side),
            Shape::Sequence(parts) => return self.walk_all(parts, side, follow),
            Shape::Either(branches) => {
                let choice = self.choice(branches, side, follow)?;
                choice.step(side, |branch| self.walk(branch, side, follow).ok_or(())).ok()?
            }
            Shape::Repeat { inner, min, max, .. } => self.walk_repeat(inner, *min, *max, side, follow)?,
            Shape::Automaton(_) => return None,
        };
        Some(vec![step])
    }

    fn walk_repeat(self, inner: &Tree, min: u32, max: Option<u32>, side: Side, follow: &Classes) -> Option<Step> {
        let (edge, once) = (inner.edge(side), max == Some(1));
        // A group keeps its last round, which a walk from the back would overwrite.
        if inner.marked && side == Side::Back && !once {
            return None;
        }
        let again = edge.union(follow);
        if max == Some(min) {
            return Some(Step::Times(min, self.walk(inner, side, &again)?));
        }
        if inner.nullable() || edge.meets(follow) {
            return None;
        }
        let test = self.letters.test(edge, follow);
        if once {
            return Some(Step::Choose {
                side,
                arms: vec![(test, self.walk(inner, side, follow)?)],
                otherwise: Vec::new(),
            });
        }
        let Shape::Either(branches) = &inner.shape else {
            return Some(Step::While(side, test, self.walk(inner, side, &again)?));
        };
        // In `([^"\\]|\\.)*`, one run takes all the rounds that read a plain character.
        let round = self.choice(branches, side, follow)?.step(side, |branch| match is_characters(branch) {
            true => Ok(vec![Step::Run(side, self.letters.test(&branch.anywhere, &again.without(&branch.anywhere)))]),
            false => self.walk(branch, side, &again).ok_or(()),
        });
        Some(Step::While(side, test, vec![round.ok()?]))
    }

    fn choice<'t>(self, branches: &'t [Tree], side: Side, follow: &Classes) -> Option<Choice<'t>> {
        // At the end of the text every test fails, so a branch that can be empty goes last.
        let mut ordered: Vec<&Tree> = branches.iter().collect();
        ordered.sort_by_key(|branch| branch.nullable());
        let otherwise = ordered.pop()?;
        let (mut later, mut arms) = (otherwise.edge_before(side, follow), Vec::new());
        for branch in ordered.into_iter().rev() {
            if branch.nullable() || branch.edge(side).meets(&later) {
                return None;
            }
            arms.push((self.letters.test(branch.edge(side), &later), branch));
            later.add(branch.edge(side));
        }
        arms.reverse();
        Some(Choice { arms, otherwise })
    }
}

/// Whether the part is a set, or a repeat of one.
fn is_characters(tree: &Tree) -> bool {
    match &tree.shape {
        Shape::Repeat { inner, .. } => matches!(inner.shape, Shape::Set),
        shape => matches!(shape, Shape::Set),
    }
}

/// The items in the order that a reader from `side` meets them.
fn from<T>(side: Side, items: &[T]) -> Vec<&T> {
    match side {
        Side::Front => items.iter().collect(),
        Side::Back => items.iter().rev().collect(),
    }
}

fn push(steps: &mut Vec<Step>, step: Step) {
    match (steps.last_mut(), step) {
        (_, Step::Bytes(_, 0)) => {}
        (Some(Step::Bytes(last_side, total)), Step::Bytes(side, bytes)) if *last_side == side => *total += bytes,
        (_, step) => steps.push(step),
    }
}
