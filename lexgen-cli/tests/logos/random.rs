//! Random enums, compiled with logos, against their imports.
//!
//! Before 0.16, logos does not always follow its own rules, so a difference in a token has two excuses:
//! - the patterns' own model shows that logos missed the longest match and lexgen did not;
//! - logos gives the same token even when its priorities are set to the order of the spec.

use std::cell::LazyCell;
use std::fs;
use std::ops::Range;
use std::path::Path;

use fastrand::Rng;
use lexgen_core::internal::{Interpreter, Item, compile_source};

use crate::model::{BYTES, CHARACTERS, Case, Pattern, Source};
use crate::peer::{Logos, lex_generated};
use crate::{lexgen, text};

/// Each callback with the type of its field and the releases that take it.
static CALLBACKS: [(&str, &str, Range<u32>); 13] = [
    ("|lex| lex.slice().len()", "(usize)", 12..17),
    ("|lex| lex.remainder().len().checked_sub(2)", "(usize)", 12..17),
    ("|lex| { lex.extras += lex.slice().len(); lex.extras }", "(usize)", 12..17),
    ("|lex| lex.slice().len() % 2 == 1", "", 12..17),
    ("|lex| u8::try_from(lex.span().end * 20).map_err(|_| ())", "(u8)", 12..17),
    ("|lex| if lex.span().start % 2 == 0 { Filter::Emit(lex.extras) } else { Filter::Skip }", "(usize)", 12..17),
    ("callback = |lex| { lex.extras += 1; Skip }", "", 12..17),
    ("thirds", "(usize)", 12..17),
    ("callback = halves", "(usize)", 12..17),
    ("|lex| { let next = lex.remainder().len().checked_sub(3)?; Some(next + 1) }", "(usize)", 12..16),
    (
        "|lex| match lex.span().end % 3 { 0 => FilterResult::Emit(()), 1 => FilterResult::Skip, _ => FilterResult::Error(()) }",
        "",
        13..17,
    ),
    ("|lex| if lex.extras > 2 { Token::Spare } else { Token::Other }", "", 16..17),
    ("|lex| if lex.slice().len() > 1 { Ok(Token::Spare) } else { Err(()) }", "", 16..17),
];

const FUNCTIONS: &str = "
fn thirds(lex: &mut Lexer<Token>) -> Result<usize, ()> {
    lex.extras += 1;
    if lex.span().start % 3 == 0 { Err(()) } else { Ok(lex.slice().len()) }
}

fn halves<'s>(lexer: &mut logos::Lexer<'s, Token>) -> Filter<usize> {
    if lexer.remainder().len() % 2 == 0 { Filter::Skip } else { Filter::Emit(lexer.extras) }
}
";

#[derive(Clone)]
struct Rule {
    /// Its variant is `V` and this, and a comment gives it too.
    number: usize,
    pattern: Pattern,
    is_regex: bool,
    case: Case,
    priority: Option<usize>,
    effect: Effect,
}

#[derive(Clone, Copy, PartialEq)]
enum Effect {
    /// With the callback and the variant's field that it has once the enum has callbacks.
    Token(Option<(&'static str, &'static str)>),
    /// By `logos::skip`, or with `true` by `#[logos(skip …)]`.
    Skip(bool),
}

#[derive(Clone)]
struct Enum {
    minor: u32,
    bytes: bool,
    has_callbacks: bool,
    subpatterns: Vec<Pattern>,
    rules: Vec<Rule>,
    inputs: Vec<String>,
}

fn random_enum(rng: &mut Rng, minor: u32) -> Enum {
    let bytes = rng.usize(..5) == 0;
    let alphabet = if bytes { BYTES } else { CHARACTERS }.chars().collect();
    let mut source = Source { rng, alphabet, counts_repeats: minor >= 14, subpatterns: Vec::new() };
    for name in ["first", "second"].into_iter().take(source.rng.usize(..3)) {
        let pattern = source.regex(0);
        source.subpatterns.push(Pattern::Named(name.to_owned(), Box::new(pattern)));
    }
    let callbacks = Vec::from_iter(CALLBACKS.iter().filter(|callback| callback.2.contains(&minor)));
    let rule = |number| {
        let is_regex = source.rng.usize(..3) > 0;
        let pattern = if is_regex { source.regex(1) } else { source.word() };
        let priority = (source.rng.usize(..4) == 0).then(|| source.rng.usize(..10));
        let case = match source.rng.usize(..8) {
            0 => Case::Ignored,
            1 if minor < 16 => Case::AsciiIgnored,
            _ => Case::Exact,
        };
        let effect = match source.rng.usize(..12) {
            0 | 1 => Effect::Skip(is_regex && !bytes && (13..16).contains(&minor) || is_regex && minor == 16),
            2 | 3 => Effect::Token(None),
            _ => Effect::Token(source.rng.choice(&callbacks).map(|it| (it.0, it.1))),
        };
        Rule { number, pattern, is_regex, case, priority, effect }
    };
    let rules: Vec<Rule> = (0..8).map(rule).collect();
    let mut piece = || match source.rng.usize(..=rules.len() * 3) {
        0 => source.character().to_string(),
        pick => source.sample(&rules[pick % rules.len()].pattern),
    };
    let inputs = (0..200).map(|index| (0..1 + index % 5).map(|_| piece()).collect()).collect();
    Enum { minor, bytes, has_callbacks: false, subpatterns: source.subpatterns, rules, inputs }
}

/// The numbers in the comments on the rules, in the order that the text has them.
fn rule_numbers(text: &str) -> Vec<usize> {
    text.split("// rule ").skip(1).map(|rest| rest[..1].parse().unwrap()).collect()
}

/// An item's span, and its variant unless it is an error.
fn parse(item: &str) -> (Range<usize>, Option<&str>) {
    let (span, token) = item.split_once(' ').unwrap();
    let (start, end) = span.split_once("..").unwrap();
    let variant = token.split('(').next().filter(|&name| name != "!" && name != "Error");
    (start.parse().unwrap()..end.parse().unwrap(), variant)
}

impl Enum {
    fn encode(&self, text: &str) -> Vec<u8> {
        if self.bytes { text.chars().map(|c| c as u8).collect() } else { text.into() }
    }

    fn literal(&self, pattern: &Pattern) -> String {
        let text = pattern.spelling();
        if self.bytes { format!("b\"{}\"", self.encode(&text).escape_ascii()) } else { format!("{text:?}") }
    }

    fn file(&self) -> String {
        let (mut options, mut body) = (String::new(), String::new());
        options.extend((self.bytes && self.minor == 16).then_some("#[logos(utf8 = false)]\n"));
        options.extend(self.has_callbacks.then_some("#[logos(extras = usize)]\n"));
        for subpattern in &self.subpatterns {
            let Pattern::Named(name, pattern) = subpattern else { unreachable!() };
            options += &format!("#[logos(subpattern {name} = {})]\n", self.literal(pattern));
        }
        for rule in &self.rules {
            let is_option = rule.effect == Effect::Skip(true)
                && (self.minor == 16 || rule.priority.is_none() && rule.case == Case::Exact);
            let (callback, field) = match rule.effect {
                Effect::Token(Some((callback, field))) if self.has_callbacks => (Some(callback), field),
                Effect::Skip(_) if !is_option => (Some("logos::skip"), ""),
                _ => (None, ""),
            };
            let priority = rule.priority.map(|priority| format!("priority = {priority}"));
            let arguments = [
                Some(&*self.literal(&rule.pattern)),
                callback,
                priority.as_deref(),
                (rule.is_regex && self.minor == 16).then_some("allow_greedy = true"),
                (rule.case == Case::Ignored).then_some("ignore(case)"),
                (rule.case == Case::AsciiIgnored).then_some("ignore(ascii_case)"),
            ]
            .map(|argument| argument.map(str::to_owned));
            let (arguments, number) = (Vec::from_iter(arguments.into_iter().flatten()).join(", "), rule.number);
            let attribute = if rule.is_regex { "regex" } else { "token" };
            match is_option {
                true if self.minor == 16 => options += &format!("#[logos(skip({arguments}))] // rule {number}\n"),
                true => options += &format!("#[logos(skip {arguments})] // rule {number}\n"),
                false => body += &format!("    #[{attribute}({arguments})] // rule {number}\n    V{number}{field},\n"),
            }
        }
        body += if self.minor == 12 { "    #[error]\n    Error,\n" } else { "    Spare,\n    Other,\n" };
        let functions = if self.has_callbacks { FUNCTIONS } else { "" };
        format!("use logos::*;\n\n#[derive(Logos, Debug)]\n{options}enum Token {{\n{body}}}\n{functions}")
    }

    /// Lexes with logos, without the rules that it refuses, as it does two of one priority that overlap.
    fn lex(&mut self, logos: &Logos, dir: &Path, inputs: &[Vec<u8>]) -> Option<Vec<Vec<String>>> {
        loop {
            fs::write(dir.join("lexer.rs"), self.file()).unwrap();
            match logos.lex(dir, inputs) {
                Ok(items) => return Some(items),
                Err(complaint) => {
                    let refused = rule_numbers(&complaint).pop()?;
                    self.rules.retain(|rule| rule.number != refused);
                }
            }
        }
    }

    /// Whether some order of the rules gives `item` next, after the offset `from`. `None` is the end.
    fn takes_longest_match(&self, input: &str, from: usize, item: Option<&String>) -> bool {
        let input: Vec<char> = input.chars().collect();
        let offset = |index: usize| self.encode(&String::from_iter(&input[..index])).len();
        let Some(mut at) = (0..=input.len()).find(|&index| offset(index) == from) else { return false };
        loop {
            let end_of = |rule: &Rule| {
                // On bytes, logos takes the two flags for one.
                let case = if self.bytes && rule.case == Case::AsciiIgnored { Case::Ignored } else { rule.case };
                rule.pattern.ends(&input, at, case).pop_last()
            };
            let longest = self.rules.iter().filter_map(end_of).max();
            let mut winners = self.rules.iter().filter(|rule| longest.is_some() && end_of(rule) == longest);
            match (item.map(|item| parse(item)), longest) {
                (None, _) if at == input.len() => return true,
                (Some((span, variant)), None) => return span.start == offset(at) && variant.is_none(),
                (Some((span, variant)), Some(end)) if span.start == offset(at) => {
                    let gives = |rule: &Rule| variant == Some(&format!("V{}", rule.number));
                    return span.end == offset(end) && winners.any(gives);
                }
                (_, Some(end)) if winners.any(|rule| matches!(rule.effect, Effect::Skip(_))) => at = end,
                _ => return false,
            }
        }
    }
}

fn interpret(spec: &str, inputs: &[Vec<u8>]) -> Vec<Vec<String>> {
    let compiled = compile_source(&lexgen_core::internal::Source::new("spec", spec));
    let compiled = compiled.unwrap_or_else(|errors| panic!("{spec}\n{}", errors[0].message));
    let interpreter = Interpreter::new(&compiled);
    let show = |item: Item| {
        let name = item.kind.map_or("!()".into(), |kind| compiled.grammar.kinds[kind.index()].name.to_string());
        format!("{:?} {name}", item.span)
    };
    inputs.iter().map(|input| interpreter.lex(input).map(show).collect()).collect()
}

#[derive(Debug, Default)]
struct Counts {
    enums: usize,
    /// logos could not compile them, or its lexer crashed.
    refused_by_logos: usize,
    enums_with_callbacks: usize,
    /// This and the rest count inputs, by their first difference.
    equal: usize,
    error_ends_elsewhere: usize,
    logos_misses_longest: usize,
    logos_ignores_priority: usize,
}

fn import(dir: &Path, lexer: &Enum) -> String {
    let output = lexgen(dir, &["import", "lexer.rs", "--logos", &format!("0.{}", lexer.minor), "-o", "lexer.lexgen"]);
    assert!(output.status.success(), "{}\n{}", lexer.file(), text(&output.stderr));
    fs::read_to_string(dir.join("lexer.lexgen")).unwrap()
}

/// Compares the patterns, and for one seed in four the callbacks too, on the inputs that agreed.
fn compare(logos: &Logos, seed: u64, counts: &mut Counts) -> Result<(), String> {
    let minor = logos.minor;
    let mut lexer = random_enum(&mut Rng::with_seed(seed * 100 + u64::from(minor)), minor);
    let inputs: Vec<Vec<u8>> = lexer.inputs.iter().map(|input| lexer.encode(input)).collect();
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path();
    let Some(theirs) = lexer.lex(logos, dir, &inputs) else {
        counts.refused_by_logos += 1;
        return Ok(());
    };
    counts.enums += 1;
    let spec = import(dir, &lexer);
    let ours = interpret(&spec, &inputs);
    let failure = |lexer: &Enum, spec: &str, input: &[u8], theirs: &[String], ours: &[String]| {
        let (file, input) = (lexer.file(), input.escape_ascii());
        Err(format!("seed {seed}:\n{file}\n{spec}\ninput: {input}\nlogos:  {theirs:?}\nlexgen: {ours:?}"))
    };

    let in_our_order = LazyCell::new(|| {
        let (mut lexer, order) = (lexer.clone(), rule_numbers(&spec));
        for rule in &mut lexer.rules {
            rule.priority = order.iter().rev().position(|&number| number == rule.number);
        }
        fs::write(dir.join("lexer.rs"), lexer.file()).unwrap();
        logos.lex(dir, &inputs).unwrap()
    });
    let mut agreed = Vec::new();
    for (index, input) in lexer.inputs.iter().enumerate() {
        let (theirs, ours) = (&theirs[index], &ours[index]);
        let same = theirs.iter().zip(ours).take_while(|(theirs, ours)| theirs == ours).count();
        let from = ours[..same].last().map_or(0, |item| parse(item).0.end);
        let is_longest = |items: &[String]| lexer.takes_longest_match(input, from, items.get(same));
        let error_start =
            |items: &[String]| items.get(same).map(|it| parse(it)).filter(|it| it.1.is_none()).map(|it| it.0.start);
        // 0.16 reads a byte at a time, so its error takes in a character that begins as an expected one does.
        let takes_one_more = || {
            let (theirs, ours) = (parse(&theirs[same]).0.end, parse(&ours[same]).0.end);
            let more = input.get(ours..theirs).filter(|_| !lexer.bytes);
            more.is_some_and(|more| more.chars().count() == 1 && !more.is_ascii())
        };
        let both_fail = error_start(theirs).is_some() && error_start(theirs) == error_start(ours);
        let may_stray = || minor < 16 && is_longest(ours);
        if theirs == ours {
            agreed.push(inputs[index].clone());
        } else if may_stray() && !is_longest(theirs) {
            counts.logos_misses_longest += 1;
        } else if both_fail && (may_stray() || takes_one_more()) {
            counts.error_ends_elsewhere += 1;
        } else if may_stray() && in_our_order[index].get(same) == theirs.get(same) {
            counts.logos_ignores_priority += 1;
        } else {
            return failure(&lexer, &spec, &inputs[index], theirs, ours);
        }
    }
    counts.equal += agreed.len();

    if seed.is_multiple_of(4) {
        let lexer = Enum { has_callbacks: true, ..lexer.clone() };
        fs::write(dir.join("lexer.rs"), lexer.file()).unwrap();
        let theirs = logos.lex(dir, &agreed).map_err(|complaint| format!("seed {seed}:\n{complaint}"))?;
        let (spec, ours) = (import(dir, &lexer), lex_generated(dir, &agreed));
        if let Some(index) = (0..agreed.len()).find(|&index| theirs[index] != ours[index]) {
            return failure(&lexer, &spec, &agreed[index], &theirs[index], &ours[index]);
        }
        counts.enums_with_callbacks += 1;
    }
    Ok(())
}

#[test]
#[ignore = "builds five releases of logos"]
fn random_enums_lex_as_in_logos() {
    let seeds = std::env::var("LEXGEN_LOGOS_ENUMS").map_or(40, |count| count.parse().unwrap());
    let mut failures = 0;
    for minor in crate::releases() {
        let (logos, mut counts) = (Logos::build(minor), Counts::default());
        for failure in (0..seeds).filter_map(|seed| compare(&logos, seed, &mut counts).err()) {
            println!("logos 0.{minor}, {failure}\n");
            failures += 1;
        }
        println!("logos 0.{minor}: {counts:?}");
        assert!(counts.enums > counts.refused_by_logos && counts.equal > counts.logos_misses_longest);
    }
    assert_eq!(failures, 0);
}
