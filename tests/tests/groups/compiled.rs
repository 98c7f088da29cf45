//! Generated lexers with a random pattern in each mode, all built into one program.

use std::fmt::Write as _;
use std::path::Path;
use std::process::Command;

use crate::pattern::Pattern;
use crate::{compile, expected, reference, seeds};
use fastrand::Rng;
use lexgen_core::internal::{Source, compile_source, standalone};

const MODES: u64 = 24;
const OPTIONS: [&str; 3] = ["", "bytes", "safe, no_std"];

/// The text to lex in a mode, from an offset.
struct Case {
    mode: usize,
    input: Vec<u8>,
    start: usize,
}

struct Lexer {
    options: &'static str,
    regexes: Vec<String>,
    cases: Vec<Case>,
}

impl Lexer {
    fn random(options: &'static str, first_seed: u64) -> Self {
        let mut lexer = Lexer { options, regexes: Vec::new(), cases: Vec::new() };
        for seed in first_seed..first_seed + MODES {
            let (rng, bytes) = (&mut Rng::with_seed(seed), lexer.reads_bytes());
            let pattern = Pattern::random(rng, bytes);
            // The modes share one budget.
            if compile(&format!("#[lexer(max_states = 2000, {options})] enum T; T = r\"{}\";", pattern.regex())).is_ok()
            {
                for _ in 0..20 {
                    let [before, text, after] = [(); 3].map(|()| pattern.text(rng, bytes));
                    let input = [&before[..], &text, if rng.bool() { &after } else { b"" }].concat();
                    lexer.cases.push(Case { mode: lexer.regexes.len(), input, start: before.len() });
                }
                lexer.regexes.push(pattern.regex());
            }
        }
        lexer
    }

    fn reads_bytes(&self) -> bool {
        self.options == "bytes"
    }

    /// A module whose `run` prints a line for each case: the first token's end, and its groups.
    fn module(&self) -> String {
        let text = if self.reads_bytes() { "[u8]" } else { "str" };
        let (mut spec, mut arms) = (format!("#[lexer(bom = keep, {})] enum Token<'s>;\n", self.options), String::new());
        for (mode, regex) in self.regexes.iter().enumerate() {
            let reference = reference(regex, self.reads_bytes());
            let names = Vec::from_iter(reference.capture_names().flatten());
            let each = |item: &dyn Fn(&str) -> String| Vec::from_iter(names.iter().map(|name| item(name))).join(", ");
            let (types, list) = (each(&|_| format!("Option<&'s {text}>")), names.join(", "));
            let (fields, action, taken) = match mode % 3 {
                0 => (format!("({types})"), String::new(), format!("({list})")),
                1 => {
                    let calls = each(&|name| format!("lex.group({name:?})"));
                    let value = if names.len() == 1 { calls } else { format!("({calls})") };
                    (format!("({types})"), format!("=> |lex| {value}"), format!("({list})"))
                }
                _ => {
                    let fields = each(&|name| format!("{name}: Option<&'s {text}>"));
                    (format!("{{ {fields} }}"), String::new(), format!("{{ {list} }}"))
                }
            };
            _ = writeln!(spec, "mode M{mode} {{ T{mode}{fields} = r\"{regex}\" {action}; }}");
            _ = writeln!(arms, "Token::T{mode}{taken} => vec![{list}],");
        }
        let source = Source::new("groups.lexgen", &spec);
        let lexer = compile_source(&source).and_then(|compiled| standalone(&source, &compiled, false)).unwrap();
        let cases = self.cases.iter().map(|Case { mode, input, start }| match self.reads_bytes() {
            true => format!("(TokenMode::M{mode}, &b\"{}\"[..], {start}),\n", input.escape_ascii()),
            false => format!("(TokenMode::M{mode}, {:?}, {start}),\n", str::from_utf8(input).unwrap()),
        });
        let cases: String = cases.collect();
        format!(
            "{lexer}
            pub fn run() {{
                for (mode, input, start) in [{cases}] {{
                    let mut lexer = Token::lexer(input).starting_at(start, mode).unwrap();
                    let Some(Ok(token)) = lexer.next() else {{ println!(); continue }};
                    let offset = |group: &{text}| group.as_ptr().addr() - input.as_ptr().addr();
                    let span = |group: &{text}| offset(group)..offset(group) + group.len();
                    let groups = Vec::from_iter((match token {{ {arms} }}).into_iter().map(|group| group.map(span)));
                    println!(\"{{}} {{groups:?}}\", lexer.span().end);
                }}
            }}"
        )
    }
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn build_and_run(lexers: &[Lexer], optimised: bool) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("groups");
    std::fs::create_dir_all(&folder).unwrap();
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, lexer) in lexers.iter().enumerate() {
        std::fs::write(folder.join(format!("lexer{index}.rs")), lexer.module()).unwrap();
        _ = writeln!(modules, "mod lexer{index};");
        _ = writeln!(calls, "lexer{index}::run();");
    }
    std::fs::write(folder.join("main.rs"), format!("{modules}fn main() {{\n{calls}}}\n")).unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    output(
        rustc.args(["--edition=2021", "-Dwarnings", "main.rs"]).args(optimised.then_some("-O")).current_dir(&folder),
    );
    output(&mut Command::new(folder.join("main")))
}

#[test]
fn compiled_lexers_agree_on_random_patterns() {
    let per_round = MODES * OPTIONS.len() as u64;
    for round in 0..seeds(per_round).div_ceil(per_round) {
        let first_seeds = (1_000_000 + round * per_round..).step_by(MODES as usize);
        let lexers =
            Vec::from_iter(OPTIONS.into_iter().zip(first_seeds).map(|(options, seed)| Lexer::random(options, seed)));
        let printed = build_and_run(&lexers, round % 4 == 1);
        let (mut lines, mut checked) = (printed.lines(), 0);
        for lexer in &lexers {
            let references = Vec::from_iter(lexer.regexes.iter().map(|regex| reference(regex, lexer.reads_bytes())));
            for Case { mode, input, start } in &lexer.cases {
                // An empty match gives no token.
                let Some((end, found)) = lines.next().unwrap().split_once(' ') else { continue };
                let text = &input[*start..end.parse().unwrap()];
                let (regex, shown) = (&lexer.regexes[*mode], String::from_utf8_lossy(text));
                assert_eq!(found, format!("{:?}", expected(&references[*mode], text, *start)), "{regex} on {shown:?}");
                checked += 1;
            }
        }
        assert!(checked >= 12 * per_round, "only {checked} cases gave a token");
    }
}
