//! Seeded inputs, for the shapes of text that no package holds enough of.

use fastrand::Rng;

const SIZE: usize = 2_000_000;

const WORDS: &str = "the of and a to in is for on with that by from at as not this be or are order user cache request \
    account shipping invoice payment delayed returned warehouse connection timeout session customer product blue large \
    steel cable monitor keyboard delivery configuration international available café naïve Zürich";

struct Source {
    rng: Rng,
    words: Vec<&'static str>,
}

impl Source {
    fn new() -> Self {
        Self { rng: Rng::with_seed(1), words: WORDS.split_whitespace().collect() }
    }

    fn fill(mut self, mut record: impl FnMut(&mut Self) -> String) -> String {
        let mut text = String::new();
        while text.len() < SIZE {
            text += &record(&mut self);
        }
        text
    }

    fn one_in(&mut self, n: u32) -> bool {
        self.rng.u32(..n) == 0
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    /// Up to `most` words.
    fn prose(&mut self, most: usize) -> String {
        let words = (0..self.rng.usize(1..=most)).map(|_| self.words[self.rng.usize(..self.words.len())]);
        words.collect::<Vec<_>>().join(" ")
    }

    /// Up to `most` ASCII words, joined by `by`.
    fn name(&mut self, most: usize, by: &str) -> String {
        self.prose(most).replace(|c: char| !c.is_ascii(), "e").replace(' ', by)
    }

    /// A number of up to `digits` digits, with each length as likely.
    fn number(&mut self, digits: u32) -> u64 {
        let limit = 10u64.pow(self.rng.u32(1..=digits));
        self.rng.u64(..limit)
    }

    fn date(&mut self) -> String {
        format!("{}-{:02}-{:02}", self.rng.u32(2015..2026), self.rng.u32(1..13), self.rng.u32(1..29))
    }

    fn element(&mut self, depth: usize) -> String {
        let indent = "  ".repeat(depth);
        let tag =
            self.pick(if depth < 3 { &["div", "section", "ul", "article"] } else { &["p", "li", "a", "span", "td"] });
        let mut text = format!("{indent}<{tag}");
        for _ in 0..self.rng.u32(..3) {
            text += &format!(" {}=\"{}\"", self.pick(&["class", "id", "href", "data-item"]), self.name(4, "-"));
        }
        text += ">";
        for _ in 0..self.rng.u32(1..5) {
            text += &match self.rng.u32(..20) {
                _ if depth < 3 => format!("\n{}", self.element(depth + 1)),
                0 => format!("<!-- {} -->", self.prose(10)),
                1 | 2 => self.pick(&["&amp;", "&nbsp;", "&#8212;"]).to_owned(),
                3 => format!("<img src=\"/{}.png\" alt='{}'/>", self.name(3, "/"), self.prose(4)),
                4..7 => format!("<em>{}</em>", self.prose(3)),
                _ => self.prose(14) + " ",
            };
        }
        if depth < 3 { format!("{text}\n{indent}</{tag}>") } else { format!("{text}</{tag}>") }
    }
}

/// Orders, with numbers, dates, names, quoted notes and empty cells.
pub fn csv() -> String {
    Source::new().fill(|s| {
        let note = match s.rng.u32(..8) {
            0 => format!("\"{}, \"\"{}\"\"\"", s.prose(5), s.prose(2)),
            1 | 2 => format!("\"{}, {}\"", s.prose(8), s.prose(8)),
            3 => s.prose(6),
            _ => String::new(),
        };
        let (id, date, email, product) = (s.number(8), s.date(), s.name(2, "."), s.prose(3));
        let (count, whole, cents, country) = (s.number(2), s.number(4), s.rng.u32(..100), s.pick(&["DE", "US", "JP"]));
        format!("{id},{date},{email}@example.com,{product},{count},{whole}.{cents:02},{country},{note}\n")
    })
}

/// Indented elements with attributes, prose, entities and comments.
pub fn markup() -> String {
    Source::new().fill(|s| s.element(0) + "\n")
}

/// Requests and messages, each with a time, a level and some fields.
pub fn log() -> String {
    Source::new().fill(|s| {
        let (hour, minute, second, milli) = (s.rng.u32(..24), s.rng.u32(..60), s.rng.u32(..60), s.rng.u32(..1000));
        let level = s.pick(&["INFO", "INFO", "INFO", "DEBUG", "DEBUG", "WARN", "ERROR"]);
        let mut line =
            format!("{}T{hour:02}:{minute:02}:{second:02}.{milli:03}Z {level:5} [{}] ", s.date(), s.name(3, "."));
        if s.one_in(2) {
            let (method, path, status) =
                (s.pick(&["GET", "GET", "POST"]), s.name(4, "/"), s.pick(&["200", "200", "404"]));
            let address = std::net::Ipv4Addr::from(s.rng.u32(..));
            line += &format!("{address} {method} /{path} status={status} bytes={} took={}ms", s.number(6), s.number(4));
        } else {
            line += &format!("{}: {}={}", s.name(9, " "), s.name(2, "_"), s.number(9));
        }
        if s.one_in(3) {
            let id = format!("{:032x}", s.rng.u128(..));
            line += &format!(" request={}-{}-{}-{}-{}", &id[..8], &id[8..12], &id[12..16], &id[16..20], &id[20..]);
        }
        if s.one_in(5) {
            line += &format!(" reason=\"{}\"", s.prose(10));
        }
        line + "\n"
    })
}

/// Puts a character that C does not have after one blank in four.
pub fn damage(text: &str) -> String {
    let mut source = Source::new();
    let mut stray = move || if source.one_in(4) { source.pick(&["@", "$", "`", "§"]) } else { "" };
    text.split_inclusive(' ').flat_map(|piece| [piece, stray()]).collect()
}
