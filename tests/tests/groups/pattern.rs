//! Random regexes with named groups, and texts that they match.

use fastrand::Rng;

/// Each class, with some of its members. None holds a line's end.
const TEXT_SETS: &[(&str, &[&str])] = &[
    ("a", &["a"]),
    ("b", &["b"]),
    ("=", &["="]),
    (" ", &[" "]),
    ("é", &["é"]),
    ("[ab]", &["a", "b"]),
    ("[0-9]", &["0", "9"]),
    ("[é€]", &["é", "€"]),
    ("[a€𝐀]", &["a", "€", "𝐀"]),
    ("(?i:k)", &["k", "K", "\u{212A}"]),
    (r"\d", &["0", "٣"]),
    (r"\w", &["a", "b", "0", "é", "𝐀"]),
    (r"[\s--\n]", &[" ", "\u{A0}", "\u{2003}"]),
    (r"\S", &["a", "=", "é", "€", "©"]),
    (r"[^=\n]", &["a", "b", " ", "é", "€"]),
    (r"[^aé\n]", &["b", "=", "€", "è"]),
    (".", &["a", "b", "=", " ", "é", "0"]),
];

/// In a `bytes` lexer, the characters up to U+00FF stand for bytes.
const BYTE_SETS: &[(&str, &[&str])] = &[
    ("a", &["a"]),
    ("b", &["b"]),
    ("=", &["="]),
    (r"\xFF", &["\u{FF}"]),
    ("[ab]", &["a", "b"]),
    (r"\w", &["a", "b", "0", "_"]),
    (r"[\x70-\x90]", &["p", "\u{7F}", "\u{80}", "\u{90}"]),
    (r"[\x80-\xFF]", &["\u{80}", "\u{C3}", "\u{FF}"]),
    (r"[^=\n]", &["a", "\0", "\u{A9}", "\u{FF}"]),
    ("(?u:[é€])", &["\u{C3}\u{A9}", "\u{E2}\u{82}\u{AC}"]),
    (".", &["a", "b", "=", "\u{FF}"]),
];

pub enum Pattern {
    Set(&'static str, &'static [&'static str]),
    Sequence(Vec<Pattern>),
    Either(Vec<Pattern>),
    Repeat { inner: Box<Pattern>, min: u32, max: Option<u32>, lazy: bool },
    Group(usize, Box<Pattern>),
}

struct Drawer<'a> {
    rng: &'a mut Rng,
    sets: &'static [(&'static str, &'static [&'static str])],
    groups: usize,
}

impl Pattern {
    /// A pattern with at least one group. The groups are `g0`, `g1` and so on.
    pub fn random(rng: &mut Rng, bytes: bool) -> Pattern {
        // Few sets make for ambiguous patterns, and many for ones that the next character settles.
        let sets = if bytes { BYTE_SETS } else { TEXT_SETS };
        let sets = if rng.u8(..4) == 0 { &sets[..2] } else { sets };
        let mut drawer = Drawer { rng, sets, groups: 0 };
        loop {
            let parts = (0..drawer.rng.usize(1..6)).map(|_| drawer.draw(3)).collect();
            if drawer.groups > 0 {
                return Pattern::Sequence(parts);
            }
        }
    }

    pub fn regex(&self) -> String {
        match self {
            Pattern::Set(class, _) => class.to_string(),
            Pattern::Sequence(parts) => parts.iter().map(Pattern::regex).collect(),
            Pattern::Either(branches) => format!("({})", Vec::from_iter(branches.iter().map(Pattern::regex)).join("|")),
            Pattern::Repeat { inner, min, max, lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{}", inner.regex(), if *lazy { "?" } else { "" })
            }
            Pattern::Group(number, inner) => format!("(?<g{number}>{})", inner.regex()),
        }
    }

    pub fn text(&self, rng: &mut Rng, bytes: bool) -> Vec<u8> {
        let mut text = String::new();
        self.write(rng, &mut text);
        if bytes { text.chars().map(|byte| byte as u8).collect() } else { text.into_bytes() }
    }

    fn write(&self, rng: &mut Rng, text: &mut String) {
        match self {
            Pattern::Set(_, members) => *text += members[rng.usize(..members.len())],
            Pattern::Sequence(parts) => parts.iter().for_each(|part| part.write(rng, text)),
            Pattern::Either(branches) => branches[rng.usize(..branches.len())].write(rng, text),
            Pattern::Repeat { inner, min, max, .. } => {
                // Now and then a run is longer than a block.
                let most = if text.len() < 60 && rng.u8(..8) == 0 { 40 } else { min + 3 };
                (0..rng.u32(*min..=max.unwrap_or(most))).for_each(|_| inner.write(rng, text));
            }
            Pattern::Group(_, inner) => inner.write(rng, text),
        }
    }
}

impl Drawer<'_> {
    fn draw(&mut self, depth: u32) -> Pattern {
        let parts = |this: &mut Self, least| (0..this.rng.usize(least..4)).map(|_| this.draw(depth - 1)).collect();
        match self.rng.u8(..if depth == 0 { 1 } else { 12 }) {
            0..3 => {
                let (class, members) = self.sets[self.rng.usize(..self.sets.len())];
                Pattern::Set(class, members)
            }
            3 => Pattern::Sequence(parts(self, 0)),
            4 => Pattern::Sequence(parts(self, 2)),
            5 => Pattern::Either(parts(self, 2)),
            6..9 => {
                let counts = [(0, None), (1, None), (1, None), (0, Some(1)), (2, Some(2)), (1, Some(3)), (2, None)];
                let ((min, max), lazy) = (counts[self.rng.usize(..counts.len())], self.rng.u8(..4) == 0);
                Pattern::Repeat { inner: Box::new(self.draw(depth - 1)), min, max, lazy }
            }
            _ => {
                self.groups += 1;
                Pattern::Group(self.groups - 1, Box::new(self.draw(depth - 1)))
            }
        }
    }
}
