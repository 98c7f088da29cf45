//! The trace and the page's script must each find the tokens that `lexgen run` finds.

use std::process::Command;

use serde_json::{Value, json};

use super::{json, lexgen, scratch, stdout};

const PATTERNS: [&str; 22] = [
    r#""a""#,
    r#""ab""#,
    r#""abab""#,
    r#"r"[ab]+""#,
    r#"r"a*b""#,
    r#"r"\s""#,
    r#"r"[^a]""#,
    r#""é"+"#,
    r#"^ r"[ab]""#,
    r#"r"[ab]+" $"#,
    r#"r"[ab ]\b""#,
    r#"r"a+" / "b""#,
    r#""a" / r"[ab]*""#,
    r#"r"[ab]+" / r"b+a?""#,
    r#"r"[ab]" / "a" $"#,
    r#"r"[ab]+" / !r"b|a ""#,
    r#""b" / !r"a?" $"#,
    r#""a" until("ba")"#,
    r#"r"[ab]{1,3}" - "ab""#,
    "eof",
    "otherwise",
    "otherwise",
];

/// Seeded specs over the whole language, each with some inputs.
fn cases(name: &str, count: usize) -> impl Iterator<Item = (String, Vec<String>)> {
    let mut rng = fastrand::Rng::with_seed(1993);
    (0..count).map(move |case| {
        let options = [
            ["", "", "bytes,", "max_mode_depth = 2,"],
            ["", "", "bom = skip,", "bom = keep,"],
            ["", "", "", "long_errors,"],
            ["", "", "trivia(R2)", "trivia(R2)"],
        ];
        let options = options.map(|choices| rng.choice(choices).unwrap()).concat();
        let mut spec = format!("#[lexer({options})] enum T; R0; R1; R2; mode M {{ Z = 'z'; }}\n");
        for rule in 0..rng.usize(3..9) {
            let token = format!("R{rule} =");
            let head = rng.choice([&token, &token, &token, "skip", "more", "error \"no\" ="]).unwrap();
            let change = rng.choice(["", "", "", "-> push M", "-> pop", "-> goto M", "-> push Main"]).unwrap();
            let cfg = if rng.usize(..12) == 0 { "#[cfg(any())]" } else { "" };
            let modes = rng.choice(["Main", "M", "*", "*"]).unwrap();
            let after = rng.choice(["", "", "", "", "if after R0", "if !after R1", "if after R0 | R1"]).unwrap();
            let pattern = rng.choice(PATTERNS).unwrap();
            spec += &format!("mode {modes} {{ {cfg} {head} {pattern} {after} {change}; }}\n");
        }
        let mut input = || {
            let mark = if rng.usize(..6) == 0 { "\u{feff}" } else { "" };
            let pieces = (0..rng.usize(..16))
                .map(|_| rng.choice(["a", "a", "a", "b", "b", "b", " ", "\n", "\r\n", "é"]).unwrap());
            mark.to_owned() + &pieces.collect::<String>()
        };
        (scratch(&format!("{name}{case}.lexgen"), &spec), (0..4).map(|_| input()).collect())
    })
}

fn items_of_run(spec: &str, input: &str) -> Vec<Value> {
    let file = format!("{spec}.txt");
    std::fs::write(&file, input).unwrap();
    let output = lexgen().args(["run", spec, &file, "--format", "json"]).output().unwrap();
    assert_ne!(output.status.code(), Some(2), "{}", String::from_utf8_lossy(&output.stderr));
    let items = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().map(Result::unwrap);
    items.map(|item| json!({ "kind": item["kind"], "start": item["start"], "end": item["end"] })).collect()
}

#[test]
fn the_trace_agrees_with_run() {
    let mut items = 0;
    for (spec, inputs) in cases("trace", 60) {
        for input in inputs {
            let report = json(&[&spec, "--input", &input]);
            let walks = report["trace"].as_array().unwrap();
            let traced: Vec<Value> =
                walks.iter().map(|walk| walk["item"].clone()).filter(|item| !item.is_null()).collect();
            assert_eq!(traced, items_of_run(&spec, &input), "{spec} on {input:?}");
            items += traced.len();
        }
    }
    assert!(items > 1000, "{items}");
}

#[test]
fn the_trace_says_why_a_rule_is_off() {
    let rules = r#"#[lexer(trivia(Blank))] enum T;
        Blank = ' ';
        Name = r"[a-z]+";
        Regex = r"/[a-z]+/" if !after Name;
        Slash = '/';
        Member = r"[0-9]+" if after Slash;
        Text = otherwise;
        Semi = eof if after Name;"#;
    let text = stdout(&[&scratch("previous.lexgen", rules), "--input", "1§ a /b/"]);
    let lines = text.lines().filter(|line| ["`after`", "`otherwise`", "⇒"].iter().any(|word| line.contains(word)));
    let expected = [
        r#"Member fits "1", but its `after` turns it off: there is no previous token."#,
        r#"No pattern matches here, so the `otherwise` of Text takes "1§", until Blank matches."#,
        r#"⇒ Text "1§""#,
        r#"⇒ Blank " ""#,
        r#"⇒ Name "a""#,
        r#"⇒ Blank " ""#,
        r#"Regex fits "/b/", but its `after` turns it off: the previous token is Name."#,
        r#"⇒ Slash "/""#,
        r#"⇒ Name "b""#,
        r#"⇒ Slash "/""#,
        "Semi would apply, but its `after` turns it off: the previous token is Slash.",
    ];
    assert_eq!(Vec::from_iter(lines.map(str::trim)), expected);
    assert!(text.contains("Main after Name"), "{text}");
}

/// Prints the items of each input in `process.argv`, with offsets in bytes.
const DRIVER: &str = "
for (const text of process.argv.slice(2)) {
  const { units, walks } = run(data, text);
  const offset = (at) => (data.machine.bytes ? at : Buffer.byteLength(units.slice(0, at).map((unit) => unit.text).join('')));
  const items = walks.flatMap((walk) => walk.item ?? []);
  console.log(JSON.stringify(items.map(({ kind, start, end }) => ({ kind, start: offset(start), end: offset(end) }))));
}";

#[test]
#[ignore = "needs Node.js"]
fn the_page_agrees_with_run() {
    for (spec, inputs) in cases("page", 24) {
        let page = stdout(&[&spec, "--format", "html"]);
        let data = page.split_once(r#"type="application/json">"#).unwrap().1.split_once("</script>").unwrap().0;
        let walker = include_str!("../../src/explain/output/page/walk.js");
        let script = scratch("page.js", &format!("{walker}\nconst data = {data};{DRIVER}"));
        let output = Command::new("node").arg(script).args(&inputs).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let found: Vec<Vec<Value>> =
            serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap).collect();
        let expected: Vec<_> = inputs.iter().map(|input| items_of_run(&spec, input)).collect();
        assert_eq!(found, expected, "{spec} on {inputs:?}");
    }
}
