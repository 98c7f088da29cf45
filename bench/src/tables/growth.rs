//! Inputs and uses that make a naive lexer quadratic, at one size and at ten times it.

use anyhow::Result;

use super::edit;
use super::throughput::{FLEX, LEXGEN, LOGOS, RE2C, SAFE, SCAN, STREAM};
use crate::interface::Stored;
use crate::program::{self, Program, Side};
use crate::race::{Bench, seconds};
use crate::report::{ABSENT, Report, duration, memory};
use crate::runner::{Runner, compare_tokens, peak_heap, reference};

#[derive(Clone, Copy)]
enum Input {
    Repeated(&'static str),
    /// One unclosed token, whose closing word almost matches everywhere.
    Heredoc,
    /// A slash, a line of open braces, and names.
    Nesting,
}

struct Case {
    name: &'static str,
    contender: &'static str,
    program: Program,
    input: Input,
}

fn cases(bench: &Bench) -> Vec<Case> {
    let mut cases = Vec::new();
    for (name, grammar, unit) in [("`qqq`", "fallback", "q"), ("`/* /* /* `", "c", "/* ")] {
        let contenders = [LEXGEN, SCAN, SAFE, STREAM, LOGOS, RE2C, FLEX].into_iter().filter(|c| c.takes_part(bench));
        let input = Input::Repeated(unit);
        cases.extend(contenders.map(|c| Case { name, contender: c.name, program: c.on(grammar).metered(), input }));
    }
    let using = |grammar, consumer| Program { side: program::LEXGEN, grammar, consumer };
    let editing = |grammar, consumer| Program { grammar, consumer, ..edit::PROGRAM };
    let trickling = |grammar| Program { consumer: "trickling", ..STREAM.on(grammar) };
    let own = [
        ("`eat_until` a long word", LEXGEN.on("heredoc"), Input::Heredoc),
        ("Actions that read on", LEXGEN.on("toml"), Input::Repeated("\"a\" ")),
        ("Ambiguous groups", LEXGEN.on("ambiguous"), Input::Heredoc),
        ("`lookahead` in `/* /* `", using("c", "looking_ahead"), Input::Repeated("/* ")),
        ("`bump` and modes in `qqq`", using("fallback", "steering"), Input::Repeated("q")),
        ("`line_col_at` in one line", using("c", "span_lines"), Input::Repeated("a b;")),
        ("`line_col_at` far away", using("c", "far_lines"), Input::Repeated("a b;\n")),
        ("`starting_at`, `line_col`", using("c", "restarting_lines"), Input::Repeated("a b;\n")),
        ("`starting_at` in `qqq`", using("fallback", "restarting"), Input::Repeated("q")),
        ("A second pass over `qqq`", using("fallback", "second_pass"), Input::Repeated("q")),
        ("`clone`, `line_col`", using("c", "cloning_lines"), Input::Repeated("a b;\n")),
        ("`clone` in `qqq`", using("fallback", "cloning"), Input::Repeated("q")),
        ("`clone` in deep modes", using("nesting", "cloning"), Input::Nesting),
        ("Peeking `clone` in `/* /* `", using("c", "peeking_by_clone"), Input::Repeated("/* ")),
        ("Byte by byte: `qqq`", trickling("fallback"), Input::Repeated("q")),
        ("Byte by byte: C", trickling("c"), Input::Repeated("a b;\n")),
        ("Byte by byte: a long word", trickling("heredoc"), Input::Heredoc),
        ("Typing at the top", edit::PROGRAM, Input::Repeated("a\n")),
        ("An edit that pushes modes", editing("nesting", "uncommenting"), Input::Nesting),
        ("`index_at` in `qqq`", editing("fallback", "querying"), Input::Repeated("q")),
        ("`index_at` in deep modes", editing("nesting", "querying"), Input::Nesting),
    ];
    cases.extend(own.map(|(name, program, input)| Case {
        name,
        contender: LEXGEN.name,
        program: program.metered(),
        input,
    }));
    cases.retain(|case| bench.options.wants_row(case.name, ""));
    cases
}

impl Case {
    fn text(&self, size: usize) -> [String; 1] {
        [match self.input {
            Input::Repeated(unit) => unit.repeat(size),
            Input::Heredoc => format!("<<{}b\n{}", "a".repeat(2 * size), "a".repeat(4 * size)),
            Input::Nesting => format!("/{}{}", "{".repeat(size), "\na".repeat(size)),
        }]
    }

    /// A repeated unit's tokens come over and over: logos would take too long on all of it.
    fn check(&self, size: usize) -> Result<()> {
        let text = self.text(size);
        let expected = match self.input {
            Input::Heredoc => vec![Stored::new(Some(0), 0..text[0].len())],
            Input::Nesting => {
                let (braces, names) = ((0..size).map(|n| (1, 1 + n)), (0..size).map(|n| (3, 2 + size + 2 * n)));
                let starts = [(0, 0)].into_iter().chain(braces).chain(names);
                starts.map(|(kind, start)| Stored::new(Some(kind), start..start + 1)).collect()
            }
            Input::Repeated(unit) => {
                let tokens = reference(self.program.grammar, unit)?;
                let moved = |by| tokens.iter().map(move |t| Stored { start: t.start + by, end: t.end + by, ..*t });
                (0..size).flat_map(|n| moved((n * unit.len()) as u32)).collect()
            }
        };
        compare_tokens(&text[0], &expected, &Runner::new(self.program, &text)?.results(0).tokens)
    }

    /// The size that takes half a millisecond: enough to time, and little enough that ten times as much ends soon even
    /// if it is quadratic.
    fn size(&self) -> Result<usize> {
        let mut size = 250;
        while size < 1_000_000 {
            let text = self.text(size);
            let mut runner = Runner::new(self.program, &text)?;
            if (0..3).all(|_| seconds(|| runner.pass()) > 0.5e-3) {
                break;
            }
            size *= 2;
        }
        Ok(size)
    }
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    let with_reference = |case: Case| match case.input {
        Input::Repeated(_) => vec![case.program, Program::reference(case.program.grammar)],
        Input::Heredoc | Input::Nesting => vec![case.program],
    };
    cases(bench).into_iter().flat_map(with_reference).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let report = Report::begin(
        "Growth: ten times the input takes 10 times as long if linear, 100 if quadratic",
        &[
            ("case", 27),
            ("contender", 9),
            ("1x bytes", 8),
            ("1x", 8),
            ("10x", 8),
            ("growth", 6),
            ("1x heap", 7),
            ("10x heap", 8),
        ],
    )?;
    for case in cases(bench) {
        let size = case.size()?;
        let (small, large) = (case.text(size), case.text(10 * size));
        let cells = match bench.verdict(case.name, case.check(size).and_then(|()| case.check(10 * size))) {
            Err(verdict) => [verdict; 3].map(String::from),
            Ok(()) => {
                let mut runners = [Runner::new(case.program, &small)?, Runner::new(case.program, &large)?];
                let times = bench.race(2, 8, |index| runners[index].pass());
                [duration(times[0]), duration(times[1]), format!("{:.1}", times[1] / times[0])]
            }
        };
        let heap = |text| match case.program.side {
            Side::Metered(_) => peak_heap(case.program, text).map(memory),
            _ => Ok(ABSENT.to_owned()),
        };
        let heaps = [heap(&small)?, heap(&large)?];
        let head = [case.name.to_owned(), case.contender.to_owned(), small[0].len().to_string()];
        report.row(head.into_iter().chain(cells).chain(heaps))?;
    }
    Ok(())
}
