//! Runs a finder with no compiler, through the functions that generated finders call.

use super::steps::{Finder, Machine, Side, Step, Test};
use crate::runtime::finding::{ABSENT, GroupMachine, GroupSide, GroupTest, Unread};
use std::ops::Range;

impl Finder {
    /// The span of each group in `input`, where the rule matched `input[span]`.
    pub fn find(&self, input: &[u8], span: Range<usize>) -> Vec<Option<Range<usize>>> {
        let mut tags = vec![ABSENT; 2 * self.groups];
        run(&self.steps, &mut Unread::new(input, span.start, span.end), &mut tags);
        tags.chunks(2).map(|ends| (ends[0] != ABSENT).then(|| ends[0]..ends[1])).collect()
    }
}

fn run(steps: &[Step], text: &mut Unread, tags: &mut [usize]) {
    for step in steps {
        match step {
            Step::Mark(side, tag) => tags[tag.0] = text.offset(side.view()),
            Step::Offset { tag, from, bytes } => tags[tag.0] = tags[from.0] + bytes,
            Step::Bytes(side, bytes) => text.pass(side.view(), *bytes),
            Step::Character(side) => text.pass_character(side.view()),
            Step::Run(side, test) => text.pass_while(side.view(), test.view()),
            Step::Choose { side, arms, otherwise } => {
                let arm = arms.iter().find(|(test, _)| text.next_is(side.view(), test.view()));
                run(arm.map_or(otherwise, |(_, steps)| steps), text, tags);
            }
            Step::While(side, test, body) => {
                while text.next_is(side.view(), test.view()) {
                    run(body, text, tags);
                }
            }
            Step::Times(count, body) => (0..*count).for_each(|_| run(body, text, tags)),
            Step::Machine(machine) => text.run(&machine.view(), &mut vec![ABSENT; machine.registers], tags),
        }
    }
}

impl Side {
    fn view(self) -> GroupSide {
        match self {
            Side::Front => GroupSide::Front,
            Side::Back => GroupSide::Back,
        }
    }
}

impl Test {
    fn view(&self) -> GroupTest<'_> {
        GroupTest { bytes: &self.bytes, inside: self.inside, wide: &self.wide }
    }
}

impl Machine {
    fn view(&self) -> GroupMachine<'_> {
        let Machine { narrow, wide, columns, edges, moves, tags, .. } = self;
        GroupMachine { narrow, wide, columns: *columns, edges, moves, tags }
    }
}
