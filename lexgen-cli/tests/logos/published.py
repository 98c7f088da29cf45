#!/usr/bin/env python3
"""Imports the lexers of published crates, and prints the table of docs/from-logos.md.

    published.py LEXGEN FOLDER [--list FILE] [--alone] [CRATE...]

Each line of the list (published.txt) is a crate's name, its version and any features that its lexer
needs. cargo downloads the crate. Each enum in its `src` that derives `Logos` is imported, and the
spec, unedited, is compiled: alone, or if it names things of the crate, in a copy of the crate, as a
module beside the enum. The crate's own code stays on logos. With `--alone`, no crate is built.

FOLDER keeps the specs, the summaries and the compiler's messages. Exits with 1 if an enum does not
import, or if fewer than four crates in five compile.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Lexer:
    file: Path
    enum: str
    spec: Path
    logos: str = "?"
    rules: int = 0
    whole: int = 0
    imports: bool = False
    compiles: bool = False

    @property
    def code(self):
        return self.spec.with_suffix(".rs")


def run(*command, **options):
    return subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)


def download(name, version, folder):
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    find = lambda: next(home.glob(f"registry/src/*/{name}-{version}"), None)
    if not find():
        result = run("cargo", "info", f"{name}@{version}", cwd=folder)
        if result.returncode:
            sys.exit(result.stderr)
    return find()


def enums(lexgen, file):
    """The names of those that derive `Logos`. The importer only helps to tell two of one name apart."""
    code = re.sub(r"(?m)^\s*//.*", "", file.read_text())
    names = re.findall(r"(?ms)derive\([^)]*\bLogos\b.*?^\s*(?:pub(?:\([^)]*\))? +)?enum +(\w+)", code)
    if len(set(names)) == len(names):
        return names
    paths = re.findall(r"`([\w:]+)` \(line", run(lexgen, "import", file).stderr)
    return paths if len(paths) == len(names) else names


def import_one(lexgen, lexer):
    result = run(lexgen, "import", lexer.file, "--enum", lexer.enum, "-o", lexer.spec)
    log = result.stderr
    if counts := re.search(r"for logos (\S+) .*: (\d+) of (\d+) rules", log):
        lexer.logos, lexer.whole, lexer.rules = counts[1], int(counts[2]), int(counts[3])
        result = run(lexgen, "generate", lexer.spec, "-o", lexer.code)
        log += result.stderr
    lexer.imports = result.returncode == 0
    lexer.spec.with_suffix(".summary").write_text(log)


def compile_alone(lexer):
    flags = ["--edition=2021", "--crate-type=lib", "--crate-name=alone", "--emit=metadata", "--cap-lints=allow"]
    result = run("rustc", *flags, lexer.code, "--out-dir", lexer.code.parent)
    lexer.spec.with_suffix(".errors").write_text(result.stderr)
    return result.returncode == 0


def compile_in_crate(lexer, source, features, folder):
    copy = lexer.spec.parent / "crate"
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(source, copy, copy_function=shutil.copy)
    # Without the lock file, the crates share the builds of their dependencies.
    (copy / "Cargo.lock").unlink(missing_ok=True)
    manifest = (copy / "Cargo.toml").read_text()
    manifest = re.sub(r"(?ms)^\[(dev-dependencies|bench|\[bench|\[test|\[example)\b.*?(?=^\[|\Z)", "", manifest)
    (copy / "Cargo.toml").write_text(re.sub(r"(?m)^rust-version.*", "", manifest) + "\n[workspace]\n")

    # The inner module sees what the file sees by `super::`, and the file's own modules.
    file = copy / lexer.file.relative_to(source)
    text = file.read_text()
    above = "" if file.name in ("lib.rs", "main.rs") else "use super::super::*;"
    declared = re.findall(r"(?m)^(#\[cfg.*\s*)?(?:pub(?:\([^)]*\))? +)?mod +(\w+);", text)
    modules = "".join(f"{cfg} use super::super::{name};" for cfg, name in declared if f"{name}::" in lexer.spec.read_text())
    spec = f'mod spec {{ {modules} include!(r"{lexer.code}"); }}'
    file.write_text(f"{text}\nmod imported {{ {above} {spec} }}\n")

    target = os.environ.get("CARGO_TARGET_DIR", str(folder / "target"))
    environment = {**os.environ, "CARGO_TARGET_DIR": target, "RUSTFLAGS": "--cap-lints=allow -Cdebuginfo=0"}
    command = ["cargo", "check", "--lib", "--quiet", "--features", ",".join(features)]
    result = run(*command, cwd=copy, env=environment)
    lexer.spec.with_suffix(".errors").write_text(result.stderr)
    # A file under a `cfg` that is off would pass unread.
    was_read = any(str(lexer.code) in path.read_text() for path in Path(target).glob("debug/deps/*.d"))
    return result.returncode == 0 and was_read


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lexgen")
    parser.add_argument("folder", type=Path)
    parser.add_argument("crates", nargs="*")
    parser.add_argument("--list", type=Path, default=Path(__file__).with_suffix(".txt"))
    parser.add_argument("--alone", action="store_true")
    args = parser.parse_intermixed_args()
    folder = args.folder.resolve()

    print("| Crate | logos | Enums | Rules | Carried over in full | Compiles unedited |\n|---|---|--:|--:|--:|---|")
    crates = []
    for name, version, *features in map(str.split, args.list.read_text().splitlines()):
        if args.crates and name not in args.crates:
            continue
        (folder / name).mkdir(parents=True, exist_ok=True)
        source = download(name, version, folder)
        found = [(file, enum) for file in sorted(source.glob("src/**/*.rs")) for enum in enums(args.lexgen, file)]
        lexers = [Lexer(file, enum, folder / name / f"{n}.lexgen") for n, (file, enum) in enumerate(found)]
        if not lexers:
            sys.exit(f"{name} has no enum that derives Logos")
        for lexer in lexers:
            import_one(args.lexgen, lexer)
            lexer.compiles = lexer.imports and (
                compile_alone(lexer) or not args.alone and compile_in_crate(lexer, source, features, folder)
            )
        failed = ", ".join(f"`{it.enum}`{'' if it.imports else ' (no import)'}" for it in lexers if not it.compiles)
        counts = f"{len(lexers)} | {sum(it.rules for it in lexers)} | {sum(it.whole for it in lexers)}"
        print(f"| {name} {version} | {lexers[0].logos} | {counts} | {f'Not {failed}' if failed else 'Yes'} |", flush=True)
        crates.append(lexers)

    lexers = sum(crates, [])
    imported = sum(all(it.imports for it in crate) for crate in crates)
    compiled = sum(all(it.compiles for it in crate) for crate in crates)
    print(f"\n{len(crates)} crates: {imported} import, {compiled} compile unedited")
    print(f"{len(lexers)} enums: {sum(it.imports for it in lexers)} import, {sum(it.compiles for it in lexers)} compile")
    print(f"{sum(it.rules for it in lexers)} rules: {sum(it.whole for it in lexers)} carried over in full")
    return int(imported < len(crates) or 5 * compiled < 4 * len(crates))


sys.exit(main())
