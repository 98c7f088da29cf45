//! Specs past the size limits are refused by name and in bounded memory; large real ones work.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::path::Path;

use lexgen_tests::Lexer;
use lexgen_tests::compiled::{self, Profile, Source};
use lexgen_tests::interpreted::Interpreted;
use lexgen_tests::protocol::Way;

const GIGABYTE: isize = 1_000_000_000;

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn hold(bytes: isize) {
    let (now, peak) = HELD.get();
    HELD.set((now + bytes, peak.max(now + bytes)));
}

// SAFETY: the system allocator does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        hold(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        hold(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Checks that a rule with this pattern is refused, and that the message names it and the option.
fn refused(pattern: &str, option: &str) {
    refused_under("", pattern, option);
}

fn refused_under(attribute: &str, pattern: &str, option: &str) {
    let spec = format!("{attribute} pub enum Token;\nFine = \"x\";\nHuge = {pattern};\nAlsoFine = r\"[a-z]+\";\n");
    let Err(message) = Interpreted::new(&spec) else { panic!("accepted") };
    let title = message.lines().next().unwrap_or_default();
    assert!(title.contains("`Huge`") && message.contains(option), "{message}");
    let (_, peak) = HELD.get();
    assert!(0 < peak && peak < GIGABYTE, "{peak} bytes");
}

#[test]
fn an_exponential_automaton() {
    refused(r#"r"[ab]*a[ab]{40}""#, "max_states");
}

#[test]
fn its_complement() {
    refused(r#"~r"[ab]*a[ab]{40}""#, "max_states");
}

#[test]
fn a_lazy_one() {
    refused(r#"r"[ab]*a[ab]{40}c+?""#, "max_states");
}

#[test]
fn many_unicode_classes_in_bytes() {
    refused_under("#[lexer(bytes)]", &format!("r\"(?u){}\"", r"\w".repeat(10_000)), "max_positions");
    let distinct = String::from_iter((0x4E00..0x6000).map(|code| format!(r"[\w--\x{{{code:x}}}]")));
    refused_under("#[lexer(bytes)]", &format!("r\"(?u){distinct}\""), "max_positions");
}

#[test]
fn a_class_is_stored_once_however_often_it_is_used() {
    refused(&format!("r\"(?i){}\"", r"\w\pL".repeat(101_000)), "max_positions");
}

#[test]
fn a_repeated_unicode_class_in_bytes_is_accepted() {
    let lexer = Interpreted::new(r#"#[lexer(bytes)] enum Token; Word = r"(?u:\w){1,20}";"#).unwrap();
    let items = lexer.items(Way::Iterator, "aé变𐐀".repeat(6).as_bytes());
    assert_eq!(Vec::from_iter(items.iter().map(|item| item.end)), [50, 60]);
}

#[test]
fn the_budget_that_ran_out_is_named() {
    let title = |pattern| {
        let message = Interpreted::new(&format!("#[lexer(max_states = 1000)] enum Token; A = r\"{pattern}\";")).err();
        message.unwrap().lines().next().unwrap().to_owned()
    };
    assert!(title("a{2000}").ends_with("limit of 1000 states"));
    assert!(title("(?:a|b+){1,400}(?:a|b+){1,400}").ends_with("limit of 300000 steps"));
}

#[test]
fn the_advice_names_what_the_work_went_on() {
    let words = |count: u32| {
        let word = |n| format!("'{}' 'x'", char::from_u32(0x4E00 + n).unwrap());
        Vec::from_iter((0..count).map(word)).join(" | ")
    };
    let cases = [
        (format!("A = {}; B = r\"\\w{{900}}\";", words(400)), "a wide class"),
        (format!("A = ({})+;", words(600)), "list of alternatives is repeated"),
        (r#"A = r"(?:a|aa){1,400}";"#.to_owned(), "the same text at once"),
        (format!("A = r\"\\w+\" - ({});", words(400)), "`&`, `-`, `~` and `until`"),
        (r#"A = r"(?:a?){600}b+?";"#.to_owned(), "a lazy repeat"),
        (format!("A = ({}) 'y'{{999}};", words(9)), "together are too long"),
    ];
    for (rules, advice) in cases {
        let message = Interpreted::new(&format!("#[lexer(max_states = 1000)] enum Token; {rules}")).err().unwrap();
        assert!(message.rsplit("help:").next().unwrap().contains(advice), "{advice}: {message}");
    }
}

#[test]
fn nested_repeats() {
    refused(r#"r"((a{1000}){1000}){1000}""#, "max_positions");
    refused(r#"(("a"{1000}){1000}){1000}"#, "max_positions");
}

#[test]
fn deep_parentheses() {
    let (open, close) = ("(".repeat(50_000), ")".repeat(50_000));
    refused(&format!("r\"{open}a{close}\""), "max_nesting");
    refused(&format!("{open}'a'{close}"), "max_nesting");
}

#[test]
fn each_limit_is_adjustable() {
    let nested = format!("{}'a'{}", "(".repeat(20), ")".repeat(20));
    for (option, pattern) in
        [("max_states", r#"r"[ab]*a[ab]{6}""#), ("max_positions", "'a'{50}"), ("max_nesting", &nested)]
    {
        let with = |limit| Interpreted::new(&format!("#[lexer({option} = {limit})] pub enum Token; A = {pattern};"));
        assert!(with(10).is_err_and(|message| message.contains(option)), "{option}");
        assert!(with(200).is_ok(), "{option}");
    }
}

#[test]
fn large_specs_below_the_limits_compile_and_run() {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut words = std::collections::BTreeSet::new();
    while words.len() < 2000 {
        words.insert(String::from_iter((0..rng.usize(2..14)).map(|_| rng.lowercase())));
    }
    let keywords = words.iter().enumerate().map(|(n, word)| format!("K{n} = nocase({word:?});\n"));
    let keywords = String::from_iter(keywords) + r#"Name = r"[a-zA-Z_]+";"#;
    let shouted = String::from_iter(words.iter().map(|word| word.to_uppercase() + " ")) + "no_keyword";
    let lengths = words.iter().map(String::len).chain([10]);

    let mut chinese = std::collections::BTreeSet::new();
    while chinese.len() < 2000 {
        chinese.insert(String::from_iter((0..3).map(|_| rng.char('\u{4E00}'..='\u{9FFF}'))));
    }
    let listed = String::from_iter(chinese.iter().enumerate().map(|(n, word)| format!("K{n} = {word:?};\n")));
    let listed = listed + r#"Call = r"\w+" / r" *\("; Open = '('; Word = r"\w+" / !'!';"#;
    let spoken = String::from_iter(chinese.iter().map(|word| format!("{word} {} {word}s ", &word[..6]))) + "变 (";
    let heard = (0..2000).flat_map(|n| [(n, 9), (2002, 6), (2002, 10)]).chain([(2000, 3), (2001, 1)]);

    // The rules, an input, and the kind and length of each token.
    let cases = [
        (r#"Field = r"[^\s]{1,2000}";"#, "x".repeat(2001), vec![(0, 2000), (0, 1)]),
        (r#"Word = r"\p{L}{1,64}";"#, "é".repeat(65), vec![(0, 128), (0, 2)]),
        (&keywords, shouted, lengths.enumerate().collect()),
        (&listed, spoken, heard.collect()),
    ];
    let spec = |rules| Interpreted::new(&format!("pub enum Token; skip ' '; {rules}")).unwrap();
    let specs = Vec::from_iter(cases.iter().map(|(rules, ..)| Source::new(&spec(rules), None).unwrap()));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("proof/limits");
    let lexers = compiled::build(&folder, Profile::Debug, &specs).unwrap();
    for ((_, input, expected), lexer) in cases.iter().zip(&lexers) {
        let items = lexer.items(Way::Iterator, input.as_bytes());
        assert_eq!(&Vec::from_iter(items.iter().map(|item| (item.kind, item.end - item.start))), expected);
    }
}
