#!/usr/bin/env python3
"""Prints the table of docs/flex.md for a folder of flex files.

    table.py LEXGEN FOLDER

Each file is imported, and the spec's program is compiled. The patterns are then compared with flex:
both tools get a copy of the file in which each action returns its rule's number, and both scanners
run on the same inputs in every start condition. Needs `flex`, `cc` and `rustc`. Exits with 1 if a
step fails or a match differs.
"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

INPUTS = 300

# Both drivers read inputs that end in NUL, and print a line of `rule:end` for each in each condition.
# A rule of 0 is a byte that no rule matches.
C_DRIVER = r"""
int main(void) {
    char *input = 0;
    size_t room;
    while (getdelim(&input, &room, 0, stdin) > 0)
        for (int condition = 0; condition < %d; condition++) {
            yy_scan_string(input);
            yy_set_bol(1);
            BEGIN(condition);
            long end = 0;
            /* An empty match would repeat for ever. */
            for (int rule; (rule = yylex()) && yyleng;)
                printf("%%d:%%ld ", rule < 0 ? 0 : rule, end += yyleng);
            puts("");
            yylex_destroy();
        }
}
"""
RUST_DRIVER = r"""
include!("numbered.rs");
fn main() {
    let inputs = std::fs::read("inputs").unwrap();
    for input in inputs.split_inclusive(|&byte| byte == 0) {
        for mode in [%s] {
            let mut lex = Token::lexer(&input[..input.len() - 1]).starting_at(0, mode).unwrap();
            let mut line = String::new();
            while let Some(item) = lex.next() {
                let rule = item.map_or("0", |token| &token.kind().name()["Code".len()..]);
                line += &format!("{rule}:{} ", lex.span().end);
            }
            println!("{line}");
        }
    }
}
"""

CLASS = r"\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\n])*\]"
PATTERN_PART = re.compile(rf'"(?:\\.|[^"\\\n])*"|{CLASS}|\\.|\(\?\w*x|\S', re.S)
C_PART = re.compile(r"""/\*.*?\*/|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|.""", re.S)
CONDITIONS = re.compile(r"<(\*|[\w\s,-]+)>")


def end_of_pattern(text, at):
    spaced = 0  # How many groups are open since a `(?x`, in which a space ends nothing.
    while spaced or not text[at].isspace():
        part = " " if text[at].isspace() else PATTERN_PART.match(text, at)[0]
        if part.startswith("(?") or (spaced and part == "("):
            spaced += 1
        elif spaced and part == ")":
            spaced -= 1
        at += len(part)
    return at


def end_of_action(text, at):
    if re.compile(r"[ \t]*%\{").match(text, at):
        return text.index("\n", text.index("%}", at))
    depth = 0
    while text[at] != "\n" or depth > 0:
        part = C_PART.match(text, at)[0]
        depth += (part == "{") - (part == "}")
        at += len(part)
    return at


def numbered(source):
    """The file with no C but a `return` of each rule's number, its conditions, and its patterns."""
    text = source.replace("\r\n", "\n") + "\n"
    lines, conditions, patterns = ["%option noyywrap 8bit"], ["INITIAL"], []
    no_rule = re.compile(r"%\{.*?\n%\}[^\n]*|%top\s*\{.*?\n\}|[ \t]*/\*.*?\*/[^\n]*|[^\n]*", re.S)
    at = 0
    while not text.startswith("%%", at):
        line = no_rule.match(text, at)[0]
        at += len(line) + 1
        if declared := re.match(r"%([sx])\w*\s([^/]*)", line, re.I):
            for name in declared[2].split():
                lines.append(f"%{declared[1]} C{len(conditions)}")
                conditions.append(name)
        elif line.startswith("%option"):
            lines += [f"%option {word}" for word in line.split() if re.match("case|lex-compat|posix-compat", word)]
        elif re.match(r"\w", line):
            lines.append(line)
            patterns.append(line.split(None, 1)[-1])
    lines.append("%%")

    at = text.index("\n", at) + 1
    at = re.compile(r"(?:%\{.*?\n%\}[^\n]*\n|[ \t]+/\*.*?\*/[^\n]*\n|[ \t][^\n]*\n|\n)*", re.S).match(text, at).end()
    rename = lambda name: f"C{conditions.index(name[0])}" if name[0] != "INITIAL" else name[0]
    gap = re.compile(r"(?:\s|%\{.*?%\}|(?<=\s)/\*.*?\*/)*", re.S)
    number = 0
    while (at := gap.match(text, at).end()) < len(text) and not text.startswith("%%", at):
        prefix = ""
        if scope := CONDITIONS.match(text, at):
            prefix = re.sub(r"[\w-]+", rename, "".join(scope[0].split()))
            at = gap.match(text, scope.end()).end()
        if re.compile(r"\}|\{(?![\w-]+\})").match(text, at):
            lines.append(prefix + text[at])
            at += 1
            continue
        pattern = text[at : end_of_pattern(text, at)]
        at = end_of_action(text, at + len(pattern))
        if pattern != "<<EOF>>":
            number += 1
            lines.append(f"{prefix}{pattern} return {number};")
            patterns.append(pattern)
    return "\n".join(lines) + "\n", len(conditions), patterns


def inputs(source, patterns):
    """Pieces of the file, and its patterns with their syntax taken out, which are apt to match."""
    rng = random.Random(1)
    words = [re.sub(r'\\(.)|["\[\]()|*+?]', lambda found: found[1] or "", pattern) for pattern in patterns]

    def piece():
        start = rng.randrange(len(source))
        return rng.choice([source[start : start + rng.randint(1, 12)], rng.choice(words or [""]), rng.choice(" \n1")])

    return "".join("".join(piece() for _ in range(12)).replace("\0", "") + "\0" for _ in range(INPUTS))


def row(lexgen, path, folder):
    def run(*command, **options):
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="latin-1", **options)
        if done.returncode:
            sys.exit(f"{path.name}: `{' '.join(map(str, command))}` failed:\n{done.stderr}")
        return done

    def write(name, text):
        (folder / name).write_bytes(text.encode("latin-1"))

    summary = run(lexgen, "import", path, "-o", "whole.lexgen").stderr
    done, rules, but_for = re.search(r"(\d+) of (\d+) rules carried over in full(?:, (\d+))?", summary).groups("0")
    run(lexgen, "generate", "whole.lexgen", "--main", "-o", "whole.rs")
    run("rustc", "--edition", "2021", "-D", "warnings", "--emit", "metadata", "whole.rs")

    source = path.read_bytes().decode("latin-1")
    scanner, conditions, patterns = numbered(source)
    write("numbered.l", scanner)
    write("inputs", inputs(source, patterns))
    run("flex", "-Ca", "-o", "numbered.c", "numbered.l")
    write("theirs.c", '#define ECHO return -1\n#include "numbered.c"\n' + C_DRIVER % conditions)
    run("cc", "-w", "-o", "theirs", "theirs.c")
    run(lexgen, "import", "numbered.l", "-o", "numbered.lexgen")
    run(lexgen, "generate", "numbered.lexgen", "-o", "numbered.rs")
    modes = ["Main"] + [f"C{index}" for index in range(1, conditions)]
    write("ours.rs", RUST_DRIVER % ", ".join(f"TokenMode::{mode}" for mode in modes))
    run("rustc", "--edition", "2021", "ours.rs")

    with open(folder / "inputs") as stdin:
        theirs = [line.split() for line in run("./theirs", stdin=stdin).stdout.splitlines()]
    ours = [line.split() for line in run("./ours").stdout.splitlines()]
    assert len(ours) == len(theirs) == INPUTS * conditions
    differences = sum(mine[: len(other)] != other for mine, other in zip(ours, theirs))
    return [int(rules), int(done), int(but_for), conditions, sum(map(len, theirs)), differences]


def main():
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    lexgen, folder = Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()
    paths = sorted(path for path in folder.rglob("*") if path.suffix in (".l", ".ll", ".lex"))
    if not paths:
        sys.exit(f"{folder} holds no .l, .ll or .lex file")
    print("| File | Rules | Carried over | But for bookkeeping | Conditions | Matches compared | Differences |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    show = lambda name, cells: print(f"| {name} | {' | '.join(f'{cell:,}' for cell in cells)} |", flush=True)
    rows = []
    for path in paths:
        with tempfile.TemporaryDirectory() as scratch:
            rows.append(row(lexgen, path, Path(scratch)))
        show(f"`{path.relative_to(folder).as_posix()}`", rows[-1])
    totals = [sum(column) for column in zip(*rows)]
    show("All", totals)
    sys.exit(totals[-1] > 0)


if __name__ == "__main__":
    main()
