//! Linear time, checked without a clock. Each input makes a naive lexer read to its end for every
//! token, which at these sizes is 10¹⁰ steps or more: a regression runs into the harness's limit on time.

use lexgen_tests::compiled::{self, Profile};
use lexgen_tests::growth;

use crate::{Lexers, count_every_way, folder, pass};

/// Repeats for optimised code, which may pass 16 bytes or more in a step.
const COMPILED: usize = 1_000_000;

/// Repeats for the interpreter, which is slower.
const INTERPRETED: usize = 200_000;

/// An input: `piece` over and over, then `tail`.
struct Hard {
    piece: &'static str,
    /// The items in each piece.
    each: usize,
    /// One item, which takes in the pieces too if they have none.
    tail: &'static str,
}

const fn hard(piece: &'static str, each: usize, tail: &'static str) -> Hard {
    Hard { piece, each, tail }
}

fn check(name: &str, rules: &str, inputs: &[Hard]) {
    let lexers = Lexers::new(name, Profile::Release, &["batch, stream, edit", ""], rules);
    for Hard { piece, each, tail } in inputs {
        let sized = |bytes: usize| {
            let repeats = bytes / piece.len();
            (piece.repeat(repeats) + tail, each * repeats + 1)
        };
        let (input, items) = sized(INTERPRETED);
        count_every_way(&lexers.interpreted, &input, 1, items);
        let (input, items) = sized(COMPILED);
        lexers.compiled.iter().for_each(|lexer| count_every_way(lexer, &input, 1, items));
    }
}

#[test]
fn long_fallbacks() {
    let rules = r#"
        Short = "q" | "/" | "*" | "A" | "é" | ";";
        Shout = r"q[a-z]*!";
        Comment = "/*" until("*/");
        Triples = r"(AAA)*B";
        Price = r"é+€";
        Tag = r"<[^>]*>";
        Number = r"[0-9]+";
        skip " ";
    "#;
    let inputs = [
        hard("q", 1, ";"),
        hard("/* ", 2, ";"),
        // Neighbouring attempts are in different states at each offset.
        hard("A", 1, ";"),
        hard("é", 1, ";"),
        // No rule matches, so each attempt ends in an error.
        hard("<", 1, ";"),
        // One token, which a stream must not read again for each byte.
        hard("7", 0, "7"),
    ];
    check("linear-plain", rules, &inputs);
}

/// No two attempts are ever in one state at one offset, so these lexers have no memo.
#[test]
fn long_attempts_that_cannot_merge() {
    let rules = r##"Text = r#""[^"\n]*""#; Block = r"\{[a-z]*\}"; Name = r"[a-z]"; Semicolon = ";"; skip "\n";"##;
    let lexers = Lexers::new("linear-no-memo", Profile::Debug, &[""], rules);
    assert!(!pass(lexers.interpreted.generate()).contains("mod memo "));
    let (letters, lines) = ("a".repeat(INTERPRETED), "\"aa\n".repeat(INTERPRETED));
    for (input, items) in [(format!("\"{{{letters};"), INTERPRETED + 3), (lines + ";", 3 * INTERPRETED + 1)] {
        count_every_way(&lexers.compiled[0], &input, 1, items);
    }
}

#[test]
#[ignore = "slow to build, so `.ci/run` runs it"]
fn long_fallbacks_with_modes_and_contexts() {
    let rules = r#"
        Short = "x" | "w" | "t" | "_" | ";";
        Last = r"x+" $;
        Word = r"w+\b";
        Head = r"t+" / r"uu?";
        more "m";
        Turn = "q" -> goto Other;
        mode Other { Turn = "q" -> goto Main; Short = ";"; }
        mode * { Shout = r"q+!"; }
    "#;
    let inputs = [
        // Every state on the way accepts, but only where its anchor holds.
        hard("x", 1, ";"),
        hard("w", 1, "_"),
        hard("t", 1, ";"),
        hard("m", 0, ";"),
        hard("q", 1, ";"),
    ];
    check("linear-modes", rules, &inputs);
}

#[test]
fn restarts_long_closers_and_checkpoints() {
    let lexers = pass(compiled::build(&folder("linear-calls"), Profile::Debug, &[pass(growth::source())]));
    pass(growth::check(&lexers[0]));
}
