//! Each kernel of a batch, and its threads, do run, and give the interpreter's items between guard pages.

use std::io::Write as _;

use fastrand::Rng;
use lexgen_tests::Lexer;
use lexgen_tests::compiled::{self, Profile, Source};
use lexgen_tests::interpreted::Interpreted;
use lexgen_tests::mutation::{A_HELPER_PANICS, NO_THREAD_STARTS};
use lexgen_tests::protocol::{Event, Item, Request, Setting, Way};

use crate::{Lexers, folder, pass};

/// Its automaton fits in vectors.
const SMALL: &str = r##"
    skip r"[ \n]+";
    skip r"#[^\n]*";
    Null = "null";
    Comma = ',';
    Number = r"-?[0-9]+(\.[0-9]+)?";
    Text = r#""([^"\\]|\\.)*""#;
"##;

/// Half the pieces of a text are the first. Lanes can follow the first five.
const SMALL_PIECES: &[&str] = &["1,", "null ", "\"ab\",", "-2.5\n", "\"é \\\"变\"", "# \"\n", "?", "1.", "nul", "\""];

/// It has names in any script, more keywords than its lanes can spell, and modes.
fn large() -> String {
    let words = Vec::from_iter((0..90).map(|number| format!("\"k{:x}w\"", number * 1031)));
    let rules = r#"
        skip r"\s+";
        Begin = "k407wbegin" -> push Inner;
        Name = r"\p{XID_Start}\p{XID_Continue}*";
        Sign = r"[+×§]";
        Text = r"'[^']*'";
        mode Inner { End = ';' -> pop; Other = r"[^;]"; }
    "#;
    format!("Keyword = {};{rules}", words.join(" | "))
}

const LARGE_PIECES: &[&str] = &[
    "变量+",
    "größe ",
    "かな ",
    "имя\n",
    "k407x ",
    "k407w ",
    "a×",
    "é§\u{2003}",
    "𐐀𐐀 ",
    "'+'",
    "䷀",
    "k407wbegin;",
    "😀",
    "'",
];

fn text(rng: &mut Rng, pieces: &[&str], len: usize) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < len {
        let piece = if rng.bool() { pieces[0] } else { pieces[rng.usize(..pieces.len())] };
        text.extend(if text.len() + piece.len() <= len { piece } else { " " }.bytes());
    }
    text
}

/// Returns the fast paths that each lexer took on text that lanes can follow.
fn check(name: &str, rules: &str, pieces: &[&str]) -> Vec<Vec<String>> {
    let lexers = Lexers::new(name, Profile::Release, &["batch", "batch, safe"], rules);
    let rng = &mut Rng::with_seed(18);
    for round in 0..60 {
        let len = if round % 4 == 0 { rng.usize(40_000..130_000) } else { rng.usize(1500..20_000) };
        let input = text(rng, &pieces[..pieces.len() - round % 3], len);
        let items = lexers.interpreted.items(Way::Iterator, &input);
        let expected =
            Vec::from_iter(items.iter().map(|item| Event::Item(Item::bare(item.kind, item.start..item.end))));
        let setting = [Setting::BeforeGuardPage, Setting::AfterGuardPage][usize::from(round % 5 == 0)];
        for lexer in &lexers.compiled {
            let events = pass(lexer.run(&Request { setting, ..Request::new(Way::Batch, &input) }));
            assert!(events == expected, "round {round}");
        }
    }
    let request = Request::new(Way::FastPaths, &text(rng, &pieces[..5], 100_000));
    let name = |event| if let Event::Name(name) = event { Some(name) } else { None };
    Vec::from_iter(lexers.compiled.iter().map(|lexer| pass(lexer.run(&request)).into_iter().filter_map(name).collect()))
}

/// Checks that all of `wanted` were taken, and the kernels of x86-64 where it is sure that they can be.
fn assert_taken(taken: &[String], wanted: &[&str], may_use_x86: bool) {
    let has = |name: &str| taken.iter().any(|taken| taken == name);
    assert!(wanted.iter().all(|name| has(name)), "only {taken:?} of {wanted:?}");
    #[cfg(target_arch = "x86_64")]
    let is_there = [is_x86_feature_detected!("avx2"), is_x86_feature_detected!("avx512vbmi2")];
    #[cfg(not(target_arch = "x86_64"))]
    let is_there = [false; 2];
    let is_native = std::env::var_os("LEXGEN_RUNNER").is_none();
    for (kernel, is_there) in ["avx2", "avx512"].into_iter().zip(is_there).filter(|_| may_use_x86) {
        assert!(has(kernel) || !(is_there && is_native), "{kernel} did not run");
        if !has(kernel) {
            // The test runner would hide `eprintln!`.
            _ = writeln!(std::io::stderr(), "note: this processor lacks the kernel {kernel}, so no test runs it");
        }
    }
}

#[test]
fn a_small_automaton() {
    let taken = check("kernels-small", SMALL, SMALL_PIECES);
    assert_taken(&taken[0], &["portable", "simulated", "threads"], true);
    assert_taken(&taken[1], &["portable", "threads"], false);
}

#[test]
fn a_large_automaton() {
    let taken = check("kernels-large", &large(), LARGE_PIECES);
    assert_taken(&taken[0], &["portable", "threads"], true);
    assert_taken(&taken[1], &["portable", "threads"], false);
}

#[test]
fn a_thread_that_fails_loses_no_items_in_silence() {
    let lexer = pass(Interpreted::new(&format!("#[lexer(batch)] pub enum Token;{SMALL}")));
    let source = pass(Source::new(&lexer, None));
    let sources = [NO_THREAD_STARTS, A_HELPER_PANICS].map(|mutation| source.mutated(&mutation).expect(mutation.name));
    let lexers = pass(compiled::build(&folder("kernels-threads"), Profile::Debug, &sources));
    let input = format!("\"{}\",", "a".repeat(98)).repeat(11_000);
    // The harness compares the threads' items with these.
    assert_eq!(lexers[0].items(Way::Batch, input.as_bytes()).len(), 22_000);
    if compiled::unwinds() && std::env::var_os("LEXGEN_RUNNER").is_none() {
        assert!(
            lexers[1].run(&Request::new(Way::Batch, input.as_bytes())).is_err_and(|fault| fault.contains("panicked"))
        );
    }
}
