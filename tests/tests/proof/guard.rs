//! No lexer reads outside its input: one byte too far would end the process with a fault.

use fastrand::Rng;
use lexgen_tests::Lexer;
use lexgen_tests::campaign::Subject;
use lexgen_tests::compiled::{Compiled, Profile};
use lexgen_tests::protocol::{Item, Way};
use lexgen_tests::trial::{Check, check_batch, check_whole};

use crate::{Lexers, pass};

/// Past two of the widest vectors.
const LONGEST: usize = 130;

/// Memory between two pages that cannot be read.
struct Guarded {
    mapping: *mut u8,
    page: usize,
}

impl Guarded {
    /// Room for several of the blocks that a lexer works ahead in. A multiple of any page size.
    const ROOM: usize = 1 << 18;

    fn new() -> Guarded {
        // SAFETY: this maps fresh memory, and opens all of it but the first and last page.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(std::ptr::null_mut(), Self::ROOM + 2 * page, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(mapping.add(page), Self::ROOM, libc::PROT_READ | libc::PROT_WRITE), 0);
            Guarded { mapping: mapping.cast(), page }
        }
    }

    /// Calls `test` with a copy of `input` that ends at a guard page, then one that starts at one.
    fn with(&mut self, input: &[u8], mut test: impl FnMut(&[u8])) {
        // SAFETY: this is the open part of the mapping, which `self` owns.
        let room = unsafe { std::slice::from_raw_parts_mut(self.mapping.add(self.page), Self::ROOM) };
        for start in [Self::ROOM - input.len(), 0] {
            let copy = &mut room[start..][..input.len()];
            copy.copy_from_slice(input);
            test(copy);
        }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: the mapping is ours, and nothing borrows it.
        unsafe { libc::munmap(self.mapping.cast(), Self::ROOM + 2 * self.page) };
    }
}

/// Runs a random spec's compiled lexers on an input of every length.
pub fn check_subject(Subject { seed, trial, compiled }: &Subject) {
    let (mut memory, rng) = (Guarded::new(), &mut Rng::with_seed(*seed));
    for length in 0..=LONGEST {
        let mut text = Vec::new();
        while text.len() < length {
            text.extend(trial.inputs.with_run(rng));
        }
        text.truncate(trial.spec.unit.floor(&text, length));
        let input = [vec![b' '; length - text.len()], text].concat();
        let expected = trial.reference(&input);
        memory.with(&input, |input| {
            for (lexer, check) in compiled.iter().flat_map(|lexer| [(lexer, Check::Whole), (lexer, Check::Batch)]) {
                let verdict = trial.check(lexer, check, input, &expected);
                pass(verdict.map_err(|fault| format!("seed {seed}, {}: {fault}", trial.show(input))));
            }
        });
    }
}

/// A rule for each sort of wide load: ranges, sets, all but a few bytes, and keywords short and long.
const RULES: &str = r##"
    skip r"[ \t\r\n]+";
    skip r"//[^\n]*";
    skip "/*" until("*/");
    Keyword = "a" | "aa" | "aaaaaaa";
    Eight = "aaaaaaaa";
    Nine = "aaaaaaaaa";
    Long = "aaaaaaaaaaaaaaaaa";
    If = "if";
    Else = "else";
    Select = nocase("select");
    Name = r"[_a-zA-Z]\w*";
    Number = r"[0-9]+(\.[0-9]+)?";
    Text = r#""([^"\\]|\\.)*""#;
    Shift = "<<<<=";
"##;

/// An input is a front, a filler over and over, and a back.
const SHAPES: &[[&str; 3]] = &[
    ["", " ", ""],
    ["", "a", ""],
    ["", " ", "if"],
    ["", " ", "SELECT"],
    ["", " ", "aaaaaaaaa"],
    ["", "if ", ""],
    ["x", "é", ""],
    ["x", "a", "𐐀"],
    ["", "7", ""],
    ["", "7", "."],
    ["", "<", ""],
    ["//", "a", ""],
    ["//", "变", ""],
    ["/*", "a", ""],
    ["/*", "a", "*"],
    ["/*", "*", "*/"],
    ["\"", "a", ""],
    ["\"", "é", "\""],
    ["\"", "a", "\\"],
];

fn check_shapes(name: &str, options: &str) {
    // Optimised, as users run it: the optimiser is free to widen or move a load.
    let lexers = Lexers::new(name, Profile::Release, options, RULES);
    let mut memory = Guarded::new();
    let check = |lexer: &Compiled, input: &[u8], expected: &[Item]| {
        Ok(check_whole(lexer, input, expected)? + check_batch(lexer, input, expected)?)
    };
    for length in (0..=LONGEST).chain([4096, (1 << 17) - 1, 1 << 17]) {
        for shape @ [front, filler, back] in SHAPES {
            let Some(room) = length.checked_sub(front.len() + back.len()) else { continue };
            let input = [&" ".repeat(room % filler.len()), *front, &filler.repeat(room / filler.len()), back].concat();
            let (_, expected) = lexers.interpreted.items(Way::Iterator, input.as_bytes());
            memory.with(input.as_bytes(), |input| {
                for lexer in &lexers.compiled {
                    let verdict = check(lexer, input, &expected);
                    let runs = pass(verdict.map_err(|fault: String| format!("{length} bytes of {shape:?}: {fault}")));
                    assert_eq!(runs, 2, "the iterator and the batch");
                }
            });
        }
    }
}

#[test]
fn text_of_every_length() {
    check_shapes("guard-text", "batch");
}

#[test]
fn bytes_of_every_length() {
    check_shapes("guard-bytes", "batch, bytes");
}
