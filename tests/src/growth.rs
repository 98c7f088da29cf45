//! Calls and actions that could take quadratic time or memory. They take a second or less of the
//! harness's limit on time, and would take minutes.

use crate::Lexer;
use crate::compiled::Source;
use crate::interpreted::Interpreted;
use crate::model::Spec;
use crate::protocol::{ALL, Call, Edit, Event, Request, Setting, Way};
use crate::trial::Verdict;

/// Each checkpoint of an index holds a copy of the state, and `Scarce` allows only so many.
const SPEC: &str = r#"
    #[lexer(bytes, edit, state = harness::code::Scarce)]
    #[derive(Clone)]
    pub enum Token;
    skip r" |//[^\n]*\n";
    Short = "q" | "c";
    Shout = r"q+!";
    Here = r"[ab]+:" => |lex| { let text = lex.text(); lex.eat_until(&text[..text.len() - 1]); };
    Open = "{" -> push Main;
"#;

const LENGTH: usize = 100_000;

pub fn source() -> Result<Source, String> {
    Source::new(&Interpreted::new(SPEC)?, Some(&Spec::new(Vec::new())))
}

/// Runs the lexer of `source`, or a mutant of it.
pub fn check(lexer: &dyn Lexer) -> Verdict {
    let many = |text: &str| text.repeat(LENGTH);
    let typing = (1..=500).map(|count| Edit { text: "c ".repeat(count).into(), replaced: 0..0 });
    let braces = format!("//{}\n{}", "{".repeat(20_000), "c ".repeat(5000));
    let uncomment = Edit { text: braces[2..].into(), replaced: 0..2 };
    let cases = [
        // Each item has its line counted, and a long attempt that fails.
        ("restarts", Way::Calls([Call::Next(1), Call::Jump(0, 0)].repeat(LENGTH)), many("q"), LENGTH),
        // What the first pass has learnt is of no use to the second.
        (
            "a second pass",
            Way::Calls(vec![Call::Next(ALL), Call::StartAt(0, 0), Call::Next(ALL)]),
            many("q"),
            2 * LENGTH,
        ),
        (
            "steps back",
            Way::Calls([Call::Next(30), Call::Jump(20, 0)].repeat(LENGTH / 10 - 2)),
            many("q"),
            3 * LENGTH - 60,
        ),
        // All but the closer's last byte is found at every offset.
        ("a long closer", Way::Iterator, many("a") + "b:" + &many("aa"), 1),
        // Every version's items are listed.
        ("typing at the top", Way::Edit(typing.collect()), String::new(), (1..=500).sum()),
        ("an edit that pushes modes", Way::Edit(vec![uncomment]), braces, 5000 + 25_001),
    ];
    cases.into_iter().try_for_each(|(name, way, input, items)| {
        let answer = lexer.run(&Request { way, input: input.into(), setting: Setting::Hurried });
        match answer.map(|events| events.iter().filter_map(Event::item).count()) {
            Ok(count) if count == items => Ok(()),
            Ok(count) => Err(format!("{name}: {count} items")),
            Err(fault) => Err(format!("{name}: {fault}")),
        }
    })
}
