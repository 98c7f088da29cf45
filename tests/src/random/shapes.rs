//! The rules of real languages, which reach the tuned paths: keyword hashes, vector loops,
//! cycles that cannot be nested, and the memory of failed attempts.

use fastrand::Rng;

use super::{chance, pick};
use crate::alphabet::Property::{Digit, Letter, Space, Word, XidContinue, XidStart};
use crate::alphabet::Unit;
use crate::model::{Class, Pattern};

/// A pattern, and whether a language would skip it.
pub struct Shape {
    pub pattern: Pattern,
    pub trivia: bool,
}

/// The patterns of one made-up language, in order of priority.
pub fn language(rng: &mut Rng, unit: Unit) -> Vec<Shape> {
    let token = |pattern| Shape { pattern, trivia: false };
    let trivia = |pattern| Shape { pattern, trivia: true };
    let mut groups: Vec<Vec<Shape>> = Vec::new();
    if chance(rng, 85) {
        groups.push(words(rng, unit).into_iter().map(token).collect());
    }
    if chance(rng, 85) {
        groups.push(vec![trivia(whitespace(rng))]);
    }
    if chance(rng, 55) {
        groups.push((0..rng.usize(1..=2)).map(|_| trivia(comment(rng))).collect());
    }
    for (percent, shape) in [
        (55, string as fn(&mut Rng) -> Vec<Pattern>),
        (50, numbers),
        (60, operators),
        (20, irreducible),
        (30, fallback),
    ] {
        if chance(rng, percent) {
            groups.push(shape(rng).into_iter().map(token).collect());
        }
    }
    rng.shuffle(&mut groups);
    groups.into_iter().flatten().collect()
}

fn text(text: &str) -> Pattern {
    Pattern::text(text)
}

pub fn one_of(members: &str) -> Pattern {
    Pattern::Class(Class::of(members, &[]))
}

fn none_of(members: &str) -> Pattern {
    Pattern::Class(Class::of(members, &[]).negated())
}

fn regex<const N: usize>(parts: [Pattern; N]) -> Pattern {
    Pattern::Regex(Box::new(Pattern::Sequence(parts.into())))
}

/// Keywords and an identifier rule, which is not always last and does not always cover them.
fn words(rng: &mut Rng, unit: Unit) -> Vec<Pattern> {
    let letters: Vec<char> = pick(rng, &["aks", "eiknst", "abcdefiklnrstuwxz_", "aksKS_1", "aksé"]).chars().collect();
    let (longest, folded) = (*pick(rng, &[4, 8, 9, 16, 17, 40]), *pick(rng, &[0, 0, 30, 100]));
    let mut keywords: Vec<Vec<char>> = Vec::new();
    for _ in 0..*pick(rng, &[1, 3, 5, 8, 12, 30]) {
        let mut word = Vec::new();
        // Relatives of a keyword, equal in all but a letter or the length, trouble a hash most.
        if !keywords.is_empty() && chance(rng, 40) {
            word.clone_from(pick(rng, &keywords));
            let at = rng.usize(..word.len());
            word[at] = if chance(rng, 50) { *pick(rng, &letters) } else { word[at] };
        }
        if word.is_empty() || chance(rng, 60) {
            let most = if chance(rng, 50) { longest.min(6) } else { longest };
            word.resize_with(rng.usize(1..=most), || *pick(&mut rng.fork(), &letters));
        }
        keywords.push(word);
    }
    let keyword = |word: &Vec<char>| match Pattern::Text(word.iter().collect()) {
        word if chance(rng, folded) => Pattern::NoCase(Box::new(word)),
        word => word,
    };
    let mut patterns: Vec<Pattern> = keywords.iter().map(keyword).collect();
    if patterns.len() > 2 && chance(rng, 15) {
        let synonyms = patterns.split_off(patterns.len() - 2);
        patterns.push(Pattern::Either(synonyms));
    }
    let at = if chance(rng, 85) { patterns.len() } else { rng.usize(..patterns.len()) };
    patterns.insert(at, identifier(rng, unit));
    patterns
}

fn identifier(rng: &mut Rng, unit: Unit) -> Pattern {
    let class = |members, properties| Pattern::Class(Class::of(members, properties));
    match (rng.u32(..16), unit) {
        (0 | 1, _) => regex([one_of("a-z").plus()]),
        (2, _) => regex([class("", &[Word]).plus()]),
        (3, _) => regex([none_of("\0-/").plus()]),
        (4, _) => regex([one_of("a-zA-Z_").repeat(1, Some(rng.u32(3..20)))]),
        (5, _) => regex([one_of("a-zA-Z").plus(), one_of("?!").optional()]),
        (6, Unit::Char) => regex([class("_", &[XidStart]), class("", &[XidContinue]).star()]),
        (7, Unit::Char) => regex([class("", &[Letter]), class("_", &[Letter, Digit]).star()]),
        (6 | 7, Unit::Byte) => regex([one_of("a-zA-Z_\u{80}-\u{ff}").plus()]),
        (8, _) => regex([one_of("a-z0-4"), one_of("a-z0-4_").star()]),
        (9, _) => regex([one_of("a-z"), one_of("a-z0-9.").star()]),
        (10, Unit::Char) => regex([class("", &[Letter]).plus()]),
        (11, Unit::Char) => regex([one_of("a-zA-Z_é-ÿ\u{5000}-\u{9fff}").plus(), one_of("0-9").star()]),
        _ => regex([one_of("a-zA-Z_"), one_of("a-zA-Z0-9_").star()]),
    }
}

fn whitespace(rng: &mut Rng) -> Pattern {
    match rng.u32(..6) {
        0 => text(" "),
        1 => one_of(" \t").plus(),
        2 => text("\r").optional().then(text("\n")).or(text(" ").plus()),
        3 => Pattern::Class(Class::of("", &[Space])).plus(),
        _ => one_of(" \t\r\n").plus(),
    }
}

fn comment(rng: &mut Rng) -> Pattern {
    let any = || none_of("").star();
    match rng.u32(..6) {
        0 => regex([text("//"), none_of("\n").star()]),
        1 => regex([text("#"), none_of("\r\n").star(), text("\n")]),
        2 => {
            let stars = || text("*").plus();
            let body = none_of("*").or(stars().then(none_of("*/")));
            regex([text("/*"), body.star(), stars(), text("/")])
        }
        3 => {
            let closed = Pattern::Sequence(vec![any(), text("*)"), any()]);
            Pattern::Sequence(vec![text("(*"), Pattern::Not(Box::new(closed)), text("*)")])
        }
        4 => text("<!--").then(Pattern::Until(Box::new(text("-->")))),
        _ => text("/*").then(Pattern::Until(Box::new(text("*/")))),
    }
}

fn string(rng: &mut Rng) -> Vec<Pattern> {
    let quote = *pick(rng, &["\"", "'"]);
    let plain = |also: &str| none_of(&format!("{quote}{also}"));
    let body = match rng.u32(..5) {
        0 => plain(""),
        1 => plain("").or(text(&quote.repeat(2))),
        2 => {
            let unicode = text("u").then(one_of("0-9a-fA-F").repeat(4, Some(4)));
            plain("\\\0-\x1f").or(text("\\").then(one_of("\"'\\/bfnrt").or(unicode)))
        }
        3 => one_of(" !#-&(-~"),
        _ => plain("\\\n").or(text("\\").then(none_of(""))),
    };
    let prefix = if chance(rng, 25) { one_of("akL").optional() } else { text("") };
    vec![regex([prefix, text(quote), body.star(), text(quote)])]
}

fn numbers(rng: &mut Rng) -> Vec<Pattern> {
    let digits = || one_of("0-9").plus();
    let fraction = text(".").then(digits());
    let exponent = Pattern::Sequence(vec![one_of("eE"), one_of("+-").optional(), digits()]);
    let mut patterns = vec![
        digits(),
        regex([text("0x"), one_of("0-9a-f_").plus()]),
        regex([text("-").optional(), digits(), fraction.optional(), exponent.optional()]),
    ];
    rng.shuffle(&mut patterns);
    patterns.truncate(rng.usize(1..=3));
    patterns
}

fn operators(rng: &mut Rng) -> Vec<Pattern> {
    let all = ". ... / * /= - -> < << <<= = == ( ) { } , ; : :: ::<> ! # \\ € ₭";
    let chosen = all.split(' ').filter(|_| chance(rng, 25));
    chosen.map(text).collect()
}

/// Cycles with two ways in.
fn irreducible(rng: &mut Rng) -> Vec<Pattern> {
    let alternate = |one, other| text(one).then(text(other)).star().then(text(one).optional());
    let last = Pattern::Sequence(vec![one_of("xy").star(), text("x"), one_of("xy").repeat(2, Some(2))]);
    let body = match chance(rng, 50) {
        true => text("<").then(alternate("x", "y")).or(text(">").then(alternate("y", "x"))),
        false => last,
    };
    vec![regex([text("@"), body, text(pick::<&str>(rng, &["", ";"]))])]
}

/// A short rule beside one that reads far and then fails.
fn fallback(rng: &mut Rng) -> Vec<Pattern> {
    let body = match rng.u32(..4) {
        0 => text("qq").star(),
        1 => text("q").repeat(3, Some(3)).or(text("z")).star(),
        2 => none_of("!").star(),
        _ => one_of("a-z").star(),
    };
    let first = *pick(rng, &["q", "q", "%"]);
    vec![text(first), regex([text(first), body, text("!")])]
}
