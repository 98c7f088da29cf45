//! After each of a series of edits, an index equals a full pass, and the change it reports is true.

use fastrand::Rng;

use super::{Trial, Verdict, judge, same, without_lines};
use crate::Lexer;
use crate::protocol::{Edit, Event, Item, Slice, Way};
use crate::random::pick;

/// The text after an edit, and the range that was replaced in the text before.
type Step = (Vec<u8>, [usize; 2]);

impl Trial {
    pub(super) fn edits(&self, lexer: &dyn Lexer, rng: &mut Rng, input: &[u8], expected: &[Item]) -> Verdict {
        let mut steps: Vec<Step> = Vec::new();
        for _ in 0..if (200..10_000).contains(&input.len()) { 12 } else { 3 } {
            // An index lexes again from a checkpoint, and takes one at round numbers of items.
            let round = expected.get(128 * rng.usize(..=expected.len() / 128)).map_or(0, |item| item.start);
            steps.push(self.edit(rng, steps.last().map_or(input, |(text, _)| text), round));
        }
        let edits = steps.iter().map(|(text, replaced)| Edit { text: Slice::new(text), replaced: *replaced });
        let (mut versions, mut changes) = (vec![Vec::new()], Vec::new());
        let edits = Vec::from_iter(edits);
        let outcome = lexer.run(Way::Edit(Slice::new(&edits)), input, &mut |event| match event {
            Event::Item(item) => versions[changes.len()].push(item),
            Event::Changed { old, new, bytes } => {
                changes.push([old, new, bytes]);
                versions.push(Vec::new());
            }
            _ => {}
        });
        judge(outcome, || {
            same(&versions[0], &without_lines(expected))?;
            let mut before = input;
            for (number, (after, [start, end])) in steps.iter().enumerate() {
                let growth = after.len() as isize - before.len() as isize;
                let (old, new) = (&versions[number], &versions[number + 1]);
                same(new, &without_lines(&lexer.items(Way::Iterator, after).1))
                    .and_then(|()| truthful(changes[number], old, new, growth))
                    .map_err(|fault| {
                        let (before, after) = (self.show(before), self.show(after));
                        format!("edit {number}, of {start}..{end} in {before} to give {after}: {fault}")
                    })?;
                before = after;
            }
            Ok(())
        })
    }

    fn edit(&self, rng: &mut Rng, text: &[u8], near: usize) -> Step {
        let unit = self.spec.unit;
        let start = match rng.u32(..10) {
            0 => text.len(),
            1..5 => unit.floor(text, near.saturating_add_signed(rng.isize(-5..=5))),
            _ => unit.floor(text, rng.usize(..=text.len())),
        };
        let end = unit.floor(text, start + pick(rng, &[0, 0, 1, 1, 2, 4, 30, text.len() / 3]));
        let new = self.inputs.short(rng);
        let new = &new[..unit.floor(&new, *pick(rng, &[0, 1, 1, 3, 100]))];
        ([&text[..start], new, &text[end..]].concat(), [start, end])
    }
}

/// Checks that the items outside the change are the old ones, and that its bytes cover the rest.
fn truthful(change: [[usize; 2]; 3], before: &[Item], after: &[Item], growth: isize) -> Result<(), String> {
    let [old, new, bytes] = change.map(|[start, end]| start..end);
    let moved = |item: &Item| {
        let span = item.start.wrapping_add_signed(growth)..item.end.wrapping_add_signed(growth);
        Item::new(item.kind, span, (0, 0))
    };
    let covered = |item: &Item| bytes.start <= item.start && item.end <= bytes.end;
    let holds = before.get(old.clone()).is_some()
        && after.get(new.clone()).is_some_and(|items| items.iter().all(covered))
        && before[..old.start] == after[..new.start]
        && before[old.end..].iter().map(moved).eq(after[new.end..].iter().copied());
    match holds {
        true => Ok(()),
        false => Err(format!("the change is not {old:?} to {new:?} over {bytes:?}")),
    }
}
