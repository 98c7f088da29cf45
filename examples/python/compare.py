"""Compares the lexer with Python 3.11's tokenize module on the standard library."""

import argparse
import io
import itertools
import keyword
import multiprocessing
import pathlib
import random
import subprocess
import sys
import sysconfig
import tokenize

LIBRARY = pathlib.Path(sysconfig.get_path("stdlib"))

# Files that must differ, and why.
EXPLAINED = {
    "test/test_unicode_identifiers.py": "tokenize ends a name at U+E0100, which Python's compiler accepts in one",
}

# What the library has little or none of.
SNIPPETS = [
    "",
    "if a:\n  b",
    "if a:\n  b\n  ",
    "if a:\n  b\n # c",
    "a # b",
    "if a:\r\n\tb\r\n\r\n        c \\\r\n d\r\n",
    "if a:\n  b\n \f  c\n\\\n d\n",
    "'a\\\r\nb' '''\\''''' \"\"\"\"a\"\"\" Rb'' ub''\n",
    "0_0 00 09 0x_f 0b2 1__0 1.e1j .5 1..a 1if 0or 1e ....\n",
    "größe = 変数 <> 1\n",
    "if a:\n    b\n  c\n",
    "a = 'b\n",
    "a = r'''b\n",
    "a = (b\n",
    "a \\\n",
    "a ? b\n",
]

# The kinds that tokenize names differently. Of the others, keywords are NAME and the rest OP.
TYPES = {"Int": "NUMBER", "Float": "NUMBER", "Imaginary": "NUMBER", "Str": "STRING"}
TYPES |= {kind: kind.upper() for kind in "Name Comment Nl Newline Indent Dedent EndMarker".split()}
TYPES |= {word.capitalize(): "NAME" for word in keyword.kwlist}

# The two recover differently, so a comparison ends at the first error.
ERROR = ("ERROR", None, None)


def ours(lexer, text):
    """Yields (type, start, end), with offsets in bytes."""
    output = subprocess.run([lexer], input=text.encode(), stdout=subprocess.PIPE, check=True).stdout
    for line in output.decode().splitlines():
        kind, start, end = line.split(" ")[:3]
        if kind == "Error":
            yield ERROR
            return
        yield TYPES.get(kind, "OP"), int(start), int(end)


def theirs(text):
    """Yields (type, start, end), with offsets in bytes."""
    lines = io.StringIO(text, newline="\n").readlines() + ["", ""]
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]
    last = len(text.rstrip(" \t\f").encode())

    def offset(row, column):
        line = lines[row - 1]
        return starts[row - 1] + (column if line.isascii() else len(line[:column].encode()))

    try:
        for token in tokenize.generate_tokens(iter(lines).__next__):
            if token.type == tokenize.ERRORTOKEN:
                yield ERROR
                return
            span = offset(*token.start), offset(*token.end)
            # tokenize puts the empty tokens that end a file around its end; the lexer, exactly there.
            if not token.string and span[0] >= last:
                span = starts[-1], starts[-1]
            yield tokenize.tok_name[token.type], *span
    except (tokenize.TokenError, IndentationError):
        yield ERROR


def compare(job):
    """Returns (name, outcome, detail, bytes, equal tokens)."""
    lexer, name, text = job
    if text is None:
        data = (LIBRARY / name).read_bytes()
        try:
            text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        except (SyntaxError, UnicodeError) as error:
            return name, "undecodable", str(error), 0, 0
    size, count = len(text.encode()), 0
    for mine, other in itertools.zip_longest(ours(lexer, text), theirs(text)):
        if mine != other:
            return name, "different", f"lexgen gives {mine}, tokenize {other}", size, count
        if mine == ERROR:
            return name, "refused by both", f"after {count} tokens", size, count
        count += 1
    return name, "equal", "", size, count


def report(title, results):
    """Prints the totals, and returns whether all is as expected."""
    counts, fine = {}, bool(results)
    for name, outcome, detail, _, _ in results:
        if name in EXPLAINED and outcome == "different":
            outcome, detail = "explained", EXPLAINED[name]
        elif name in EXPLAINED or outcome == "different":
            fine = False
        if outcome == "different" or name.endswith(".py") and (detail or name in EXPLAINED):
            print(f"{name}: {outcome}: {detail}")
        counts[outcome] = counts.get(outcome, 0) + 1
    size, tokens = (sum(result[column] for result in results) for column in (3, 4))
    outcomes = ", ".join(f"{count} {outcome}" for outcome, count in sorted(counts.items()))
    print(f"{len(results)} {title}, {size} bytes, {tokens} equal tokens: {outcomes}")
    return fine


def layouts(count):
    """Yields seeded random arrangements of indentation, comments and line breaks."""
    pick = random.Random(1).choice
    for _ in range(count):
        indents = ["", "", " ", "  ", "\t", "        ", " \f"]
        bodies = ["a", "é:", "", "# b", "a # b", "(\n a)", "a \\\n b", "'''\n'''"]
        lines = [pick(indents) + pick(bodies) + pick(["\n", "\r\n"]) for _ in range(5)]
        yield "".join(lines) + pick(indents) + pick(bodies)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lexer", type=pathlib.Path, help="the example-python program")
    parser.add_argument("--quick", action="store_true", help="leave out the library's packages and tests")
    arguments = parser.parse_args()
    if sys.version_info[:2] != (3, 11):
        parser.error("run this with Python 3.11: other versions have other tokens")
    if not arguments.lexer.is_file():
        parser.error(f"{arguments.lexer} is missing: build it with `cargo build -p example-python`")
    lexer = arguments.lexer.resolve()
    paths = (path.relative_to(LIBRARY) for path in LIBRARY.glob("*.py" if arguments.quick else "**/*.py"))
    names = sorted(path.as_posix() for path in paths if path.parts[0] != "site-packages")
    with multiprocessing.Pool() as pool:
        snippets = pool.map(compare, [(lexer, repr(text), text) for text in [*SNIPPETS, *layouts(300)]])
        files = pool.map(compare, [(lexer, name, None) for name in names], chunksize=8)
    sys.exit(0 if all([report("snippets", snippets), report("files", files)]) else 1)


if __name__ == "__main__":
    main()
