//! Random flex files over a small alphabet, so that rules overlap.

use fastrand::Rng;

/// The bytes of random inputs. The commonest come more than once.
pub const ALPHABET: &[u8] = b"aaabbbccABC__--01  \n\n\n$^]\"\\\t\r\0\xe9";

const CHARS: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "B", "_", "-", "0", r"\n", r"\ ", r"\$", r"\^", "]", r"\x61", r"\142", r"\351",
    r"\0", r"\c", r#"\""#,
];
const MEMBERS: &[&str] = &[
    "a",
    "b",
    "C",
    "a-c",
    "A-b",
    "@-B",
    "0-9",
    "_",
    " ",
    "$",
    "\"",
    r"\n",
    r"\]",
    r"\-",
    r"\\",
    r"\200-\377",
    "[:lower:]",
    "[:^upper:]",
    "[:^alpha:]",
    "[:space:]",
    "[:punct:]",
    "[:alnum:]",
];
const REPEATS: &[&str] = &["+", "{2}", "{1,2}", "{2,}", "*", "?", "{0,2}", "+?"];
/// How many of [`REPEATS`] keep a pattern from matching the empty text.
const SOLID_REPEATS: usize = 4;

struct Generator<'r> {
    rng: &'r mut Rng,
    has_lex_syntax: bool,
    definitions: usize,
    conditions: Vec<&'static str>,
}

pub fn flex_file(rng: &mut Rng) -> String {
    let syntax = ["lex-compat", "posix-compat"].get(rng.usize(..12)).copied();
    let conditions = ["INITIAL", "ONE", "TWO", "MAIN"][..rng.usize(1..=4)].to_vec();
    let mut generator = Generator { rng, has_lex_syntax: syntax.is_some(), definitions: 0, conditions };
    let caseless = generator.maybe(4, "caseless");
    let options = format!("%option stack {caseless} {}\n", syntax.unwrap_or_default());
    options + &generator.declarations() + "%%\n" + &generator.rules()
}

impl Generator<'_> {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn one_in(&mut self, n: usize) -> bool {
        self.rng.usize(..n) == 0
    }

    fn maybe(&mut self, one_in: usize, text: &'static str) -> &'static str {
        if self.one_in(one_in) { text } else { "" }
    }

    fn several(&mut self, most: usize, part: impl Fn(&mut Self) -> String) -> Vec<String> {
        (0..self.rng.usize(1..=most)).map(|_| part(self)).collect()
    }

    fn declarations(&mut self) -> String {
        let mut text = String::new();
        for name in self.conditions.clone().into_iter().skip(1) {
            text += &format!("{} {name}\n", self.pick(&["%s", "%x"]));
        }
        for i in 0..self.rng.usize(..4) {
            text += &format!("d-{i} {}\n", self.pattern(1));
            self.definitions += 1;
        }
        text + &format!("first ^{}\nlast {}$\n", self.pattern(0), self.pattern(0))
    }

    fn rules(&mut self) -> String {
        let mut text = self.several(9, |this| match this.rng.usize(..8) {
            0 => format!("{}{{\n  {}}}\n", this.condition_list(), this.several(3, Self::rule).join("  ")),
            _ => this.rule(),
        });
        // A `|` needs a next rule.
        text.push(format!("{} {}\n", self.pattern(0), self.action()));
        // flex writes broken C for an `<<EOF>>` rule that is left with no condition.
        if self.conditions.len() > 1 && self.one_in(3) {
            text.push(format!("<{}><<EOF>> return AT_END;\n", self.condition()));
        }
        if self.one_in(3) {
            text.push(format!("<<EOF>> {}\n", self.pick(&["return OTHER_END;", "yyterminate();", "return 0;"])));
        }
        text.concat()
    }

    fn condition(&mut self) -> &'static str {
        self.conditions[self.rng.usize(..self.conditions.len())]
    }

    fn condition_list(&mut self) -> String {
        if self.one_in(4) {
            "<*>".into()
        } else {
            format!("<{}>", self.several(2, |this| this.condition().into()).join(","))
        }
    }

    fn rule(&mut self) -> String {
        let conditions = if self.one_in(2) { self.condition_list() } else { String::new() };
        let head = self.pattern(2);
        let pattern = match self.rng.usize(..14) {
            0 => format!("^{head}"),
            1 => format!("{head}$"),
            2 => format!("{head}/{}", self.class()),
            3 => format!("{}/{head}", self.class()),
            4 => format!("{{first}}{head}"),
            5 => format!("{head}{{last}}"),
            _ => head,
        };
        // After a `|`, flex takes any trailing context for variable, which it gets wrong.
        let can_share = !pattern.contains('/') && self.one_in(10);
        format!("{conditions}{pattern} {}\n", if can_share { "|\n\"--\" return SHARED;".into() } else { self.action() })
    }

    fn action(&mut self) -> String {
        let change = match self.rng.usize(..14) {
            0 | 1 => format!("BEGIN({}); ", self.condition()),
            2 | 3 => format!("yy_push_state({}); ", self.condition()),
            4 => format!("yy_push_state(INITIAL); BEGIN {}; ", self.condition()),
            5 => "yy_pop_state(); ".into(),
            _ => String::new(),
        };
        let rest = match self.rng.usize(..10) {
            0 => "/* } */".into(),
            // lex's `%array` cuts kept text short at a NUL.
            1 if !self.has_lex_syntax => "yymore();".into(),
            _ => format!("return T_{};", self.rng.u8(..50)),
        };
        if self.one_in(2) { format!("{{ {change}\n{rest} }}") } else { change + &rest }
    }

    /// Never matches the empty text, on which flex could loop for ever before a `/`.
    fn pattern(&mut self, depth: usize) -> String {
        let most = if self.one_in(3) { 3 } else { 1 };
        self.several(most, |this| this.branch(depth)).join("|")
    }

    fn branch(&mut self, depth: usize) -> String {
        let mut text = self.atom(depth);
        if self.one_in(4) {
            text += self.pick(&REPEATS[..SOLID_REPEATS]);
        }
        for _ in 0..self.rng.usize(..3) {
            // lex's `{0,2}` would make all that came before optional.
            let repeats = if self.has_lex_syntax { &REPEATS[..6] } else { REPEATS };
            text += &self.atom(depth);
            if self.one_in(2) {
                text += self.pick(repeats);
            }
        }
        text
    }

    fn atom(&mut self, depth: usize) -> String {
        match self.rng.usize(..12) {
            0 | 1 if depth > 0 => {
                let flags = self.pick(&["", "", "?i:", "?-i:", "?s:", "?x: ", "?is-x:"]);
                format!("({}{})", if self.has_lex_syntax { "" } else { flags }, self.pattern(depth - 1))
            }
            2 | 3 if self.definitions > 0 => format!("{{d-{}}}", self.rng.usize(..self.definitions)),
            4 | 5 => self.class(),
            6 => format!("\"{}\"", self.several(2, |this| this.pick(CHARS).into()).concat()),
            7 => ".".into(),
            _ => self.pick(CHARS).into(),
        }
    }

    fn class(&mut self) -> String {
        let class = |this: &mut Self| {
            let members = this.several(3, |this| this.pick(MEMBERS).into()).concat();
            format!("[{}{}{members}{}]", this.maybe(4, "^"), this.maybe(10, "]"), this.maybe(10, "-"))
        };
        let first = class(self);
        if self.one_in(6) { first + self.pick(&["{-}", "{+}"]) + &class(self) } else { first }
    }
}
