//! A spec past a limit gets that error, and no false one after it.

use crate::Folder;

fn errors(folder: &Folder, spec: &str) -> Vec<String> {
    folder.write("spec.lexgen", spec);
    let outcome = folder.run("lexgen check spec.lexgen");
    outcome.err.lines().filter_map(|line| line.strip_prefix("error: ")).map(str::to_owned).collect()
}

#[test]
fn modes() {
    let modes = |count| String::from_iter((0..count).map(|n| format!("A = 'a' -> goto M{n}; mode M{n} {{}}\n")));
    let check = |count, rest| errors(&Folder::new(), &format!("enum T;\n{}{rest}", modes(count)));
    assert_eq!(check(1003, "mode M1002 { B = 'b'; }"), ["the spec has more than 1000 modes"]);
    // Opening a mode again adds none, and a name that is missing is still reported.
    assert_eq!(check(1000, "mode M0 { B = 'b' -> push N; }"), ["there is no mode `N`"]);
}

#[test]
fn includes() {
    let folder = Folder::new();
    folder.write("empty", "");
    folder.write("last", "let p = 'a'; mode M {}");
    let spec = format!("enum T; A = p -> goto M; {} include \"last\";", "include \"empty\";\n".repeat(1000));
    assert_eq!(errors(&folder, &spec), ["a spec can include 1000 files, nested 50 deep"]);
}

#[test]
fn nesting_and_positions() {
    let (folder, deep) = (Folder::new(), format!("{}'a'{}", "(".repeat(300), ")".repeat(300)));
    let cases = [
        (format!("enum T; let deep = {deep}; A = deep;"), "`deep` nests more than 250 levels deep"),
        (format!("#[lexer(max_nesting = 5000)] enum T; A = {deep};"), "`max_nesting` is out of range"),
        ("#[lexer(max_positions = 500000000)] enum T; A = 'a'{300000};".into(), "`max_positions` is out of range"),
    ];
    for (spec, error) in cases {
        assert_eq!(errors(&folder, &spec), [error]);
    }
}
