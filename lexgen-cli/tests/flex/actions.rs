//! Random actions against flex. Whatever `import` does not mark as left to port must give flex's
//! tokens, spans and values, once it is compiled.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::scanner;

const PRELUDE: &str = "%option stack\n%{\nint seen;\n#define SEEN seen += yyleng\n#define PUSH(m) yy_push_state(m)\n\
                       #define BACK(n) yyless(yyleng - (n))\n%}\n%s A\n%x B\nD [0-9]\n%%\n";
const PATTERNS: &str = r#"a ab a+ a*b [ab]{2} "+" [-+] . \n a\n ^a ^. {D} {D}+ -?{D}+ {D}+"."{D}* {D}+e-?{D}* 0x[0-9ab]+
    {D}+"+" "+"+ "++"|"-" a/b {D}+/"." (a|b)-+ [^a] .. b$"#;
const CHANGES: [&str; 7] =
    ["BEGIN(A);", "BEGIN B;", "BEGIN(0);", "PUSH(A);", "yy_push_state(B);", "PUSH(INITIAL);", "yy_pop_state();"];
const CUTS: [&str; 6] = ["yyless(0);", "yyless(1);", "yyless(2);", "BACK(1);", "yyless(yyleng - 2);", "yymore();"];
/// Each with the token that it suits.
const VALUES: [(&str, &str); 15] = [
    ("yylval.i = atoi(yytext);", "INT"),
    ("yylval.i = strtol(yytext, NULL, 0);", "INT"),
    ("yylval.i = (int) strtol(yytext + 1, 0, 16);", "INT"),
    ("yylval.i = yytext[1];", "INT"),
    ("yylval.i = *yytext - '0';", "INT"),
    ("yylval.i = -3;", "INT"),
    ("yylval.u = strtoul(yytext, NULL, 10);", "BIG"),
    ("yylval.u = strtoul(yytext, NULL, 8);", "BIG"),
    ("yylval.d = atof(yytext);", "REAL"),
    ("yylval.d = strtod(yytext + 1, NULL);", "REAL"),
    ("yylval.s = strdup(yytext);", "TEXT"),
    ("yylval.s = yytext;", "TEXT"),
    ("yylval.s = strdup(yytext + 1);", "TEXT"),
    ("yylval.s = strndup(yytext + 1, yyleng - 2);", "TEXT"),
    ("yytext[yyleng - 1] = 0; yylval.s = strdup(yytext);", "TEXT"),
];
const PIECES: [&str; 16] =
    ["a", "a", "b", "ab", "+", "-", ".", "\n", "0", "1", "79", "e", "0x", "12.5", "e-3", "9999999999"];
/// The characters that rules return, as the spec names them.
const CHARACTERS: [(&str, u8); 9] = [
    ("Plus", b'+'),
    ("Minus", b'-'),
    ("Dot", b'.'),
    ("Newline", b'\n'),
    ("LowerA", b'a'),
    ("LowerB", b'b'),
    ("LowerE", b'e'),
    ("LowerX", b'x'),
    ("Digit0", b'0'),
];

fn pick<'a>(rng: &mut Rng, from: &[&'a str]) -> &'a str {
    from[rng.usize(..from.len())]
}

fn random_action(rng: &mut Rng) -> String {
    let mut statements: Vec<&str> = (0..rng.usize(..7).saturating_sub(3)).map(|_| pick(rng, &CHANGES)).collect();
    statements.extend((rng.u8(..5) < 2).then(|| pick(rng, &CUTS)));
    if statements.contains(&"yyless(0);") {
        // With no change of condition, the rule would match for ever.
        statements.push(pick(rng, &CHANGES));
    }
    statements.extend((rng.u8(..4) == 0).then_some("SEEN;"));
    let mut returned = pick(rng, &["", "", "ONE", "TWO", "INT", "yytext[0]", "yytext[0]", "'.'"]);
    if rng.u8(..5) < 2 {
        let (statement, token) = VALUES[rng.usize(..VALUES.len())];
        statements.push(statement);
        returned = token;
    }
    rng.shuffle(&mut statements);
    let ending = if returned.is_empty() { String::new() } else { format!("return {returned};") };
    format!("{{ {} {ending} }}", statements.join(" "))
}

fn lexgen(dir: &Path, args: &[&str]) {
    let output = Command::new(env!("CARGO_BIN_EXE_lexgen")).args(args).current_dir(dir).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// Writes a file of which nothing is left to port, by giving each marked rule another action. Gives its text.
fn whole_file(rng: &mut Rng, dir: &Path) -> String {
    let patterns: Vec<&str> = PATTERNS.split_whitespace().collect();
    let head = |_| format!("{}{}", pick(rng, &["", "", "<A>", "<B>", "<*>"]), pick(rng, &patterns));
    let heads: Vec<String> = (0..12).map(head).chain(["<*>.|\\n".into()]).collect();
    let mut actions: Vec<String> = heads.iter().map(|_| random_action(rng)).collect();
    actions[heads.len() - 1] = "{ PUSH(A); return ONE; }".into();
    loop {
        let rules: String = heads.iter().zip(&actions).map(|(head, action)| format!("{head} {action}\n")).collect();
        let source = PRELUDE.to_owned() + &rules;
        fs::write(dir.join("scanner.l"), &source).unwrap();
        lexgen(dir, &["import", "scanner.l", "-o", "spec"]);
        let spec = fs::read_to_string(dir.join("spec")).unwrap();
        let is_marked = |index: &usize| spec.contains(&format!("TODO line {}:", PRELUDE.lines().count() + index + 1));
        let marked: Vec<usize> = (0..heads.len()).filter(is_marked).collect();
        if marked.is_empty() {
            return source;
        }
        marked.into_iter().for_each(|index| actions[index] = random_action(rng));
    }
}

/// A line of the Rust program, spelled as `driver.c` would.
fn respelled(line: &str) -> String {
    let words = line.split(|c| " ,()[]".contains(c)).filter(|word| !["", "Some", "None"].contains(word));
    let [start, end, name, values @ ..] = &words.collect::<Vec<_>>()[..] else { panic!("{line}") };
    let (name, values) = match CHARACTERS.iter().find(|(known, _)| known == name) {
        Some((_, byte)) => (format!("#{byte}"), values),
        None if *name == "Char" => (format!("#{}", values[0]), &[][..]),
        None => (name.to_uppercase(), values),
    };
    [&[&name[..], start, end], values].concat().join(" ")
}

/// The two languages print the same float in different ways.
fn with_plain_float(token: &str) -> String {
    match token.split(' ').collect::<Vec<_>>()[..] {
        ["REAL", start, end, value] => format!("REAL {start} {end} {:?}", value.parse::<f64>().unwrap()),
        _ => token.to_owned(),
    }
}

#[test]
#[ignore = "needs flex"]
fn random_actions_do_as_in_flex() {
    let files = std::env::var("LEXGEN_FLEX_FILES").map_or(100, |count| count.parse().unwrap()) / 6;
    let mut tokens = 0;
    for seed in 0..files {
        let (mut rng, dir) = (Rng::with_seed(seed), tempfile::tempdir().unwrap());
        let dir = dir.path();
        let source = whole_file(&mut rng, dir);
        let inputs: Vec<String> = (0..200).map(|n| (0..n % 20).map(|_| pick(&mut rng, &PIECES)).collect()).collect();
        let Some(warnings) = scanner::generate(dir) else { continue };
        if warnings.unwrap().contains("dangerous trailing context") {
            continue;
        }
        let scans = scanner::scan(dir, &source, &inputs.iter().map(|input| input.clone().into()).collect::<Vec<_>>());

        lexgen(dir, &["generate", "spec", "-o", "lexer.rs"]);
        fs::write(dir.join("main.rs"), include_str!("driver.rs.in")).unwrap();
        let rustc = Command::new("rustc").args(["--edition", "2021", "main.rs"]).current_dir(dir).output().unwrap();
        let spec = fs::read_to_string(dir.join("spec")).unwrap();
        assert!(rustc.status.success(), "{spec}\n{}", String::from_utf8_lossy(&rustc.stderr));
        let output = Command::new(dir.join("main")).args(&inputs).output().unwrap();
        assert!(output.status.success(), "{spec}\n{}", String::from_utf8_lossy(&output.stderr));

        let printed = String::from_utf8(output.stdout).unwrap();
        for ((input, scan), lines) in inputs.iter().zip(&scans).zip(printed.split("end\n")) {
            let count = if scan.is_complete { usize::MAX } else { scan.tokens.len() };
            let ours: Vec<_> = lines.lines().take(count).map(|line| with_plain_float(&respelled(line))).collect();
            let theirs: Vec<_> = scan.tokens.iter().map(|token| with_plain_float(token)).collect();
            assert!(ours == theirs, "seed {seed}\n{source}\n{spec}\n{input:?}\nours {ours:?}\nflex {theirs:?}");
            tokens += theirs.len();
        }
    }
    println!("{files} files, {tokens} tokens");
    assert!(tokens as u64 >= files * 500, "only {tokens} tokens were compared");
}
