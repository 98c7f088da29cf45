//! Short names for classes of characters: `[^"\\]`, `\p{XID_Continue}`, `[\w--e]`.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

/// A class with more ranges than this is listed only in part.
const MAX_RANGES: usize = 12;

pub struct ClassLabeller {
    bytes: bool,
    named: Vec<(String, ClassUnicode)>,
}

impl ClassLabeller {
    /// Labels can use `\w`, `\d`, `\s` and each `\p{…}` that `source` mentions.
    pub fn new(source: &str, bytes: bool) -> Self {
        let mut names: Vec<String> = [r"\w", r"\d", r"\s"].map(str::to_owned).into();
        for rest in source.split('\\').filter_map(|part| part.strip_prefix(['p', 'P'])) {
            let length = if rest.starts_with('{') { rest.find('}').map_or(0, |i| i + 1) } else { 1 };
            let name = format!(r"\p{}", rest.get(..length).unwrap_or_default());
            if !names.contains(&name) && !name.contains(char::is_control) {
                names.push(name);
            }
        }
        let with_class = |name: String| match regex_syntax::parse(&name).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(class)) if !bytes => Some((name, class)),
            _ => None,
        };
        ClassLabeller { bytes, named: names.into_iter().filter_map(with_class).collect() }
    }

    /// One character, where it cannot be taken for notation.
    pub fn character(&self, c: char) -> String {
        escape(c, self.bytes, "")
    }

    /// The shortest exact spelling found; failing that, the first ranges and a count of the rest.
    pub fn label(&self, class: &ClassUnicode) -> String {
        let last = if self.bytes { '\u{FF}' } else { char::MAX };
        let complement = minus(&ClassUnicode::new([ClassUnicodeRange::new('\0', last)]), class);
        match (class.ranges(), complement.ranges()) {
            ([], _) => return "∅".to_owned(),
            (_, []) => return "Σ".to_owned(),
            ([only], _) if only.start() == only.end() => return escape(only.start(), self.bytes, r"\[](){}|*+?.$#"),
            _ => {}
        }
        let mut spellings = self.spellings(class, "");
        spellings.extend(self.spellings(&complement, "^"));
        spellings.into_iter().min_by_key(|text| text.chars().count()).unwrap_or_else(|| {
            let (shown, rest) = class.ranges().split_at(MAX_RANGES / 2);
            format!("[{}… {} more ranges]", self.list(shown), rest.len())
        })
    }

    /// `class` as a list, and as each named class that it is close to.
    fn spellings(&self, class: &ClassUnicode, negation: &str) -> Vec<String> {
        let mut spellings = Vec::new();
        if class.ranges().len() <= MAX_RANGES {
            spellings.push(format!("[{negation}{}]", self.list(class.ranges())));
        }
        for (name, named) in &self.named {
            // Each range added or taken out changes the count by one, so most names are ruled out unseen.
            if class.ranges().len().abs_diff(named.ranges().len()) > MAX_RANGES {
                continue;
            }
            spellings.extend(self.relative_to(name, named, class, negation));
        }
        if class.ranges().len() > MAX_RANGES && spellings.is_empty() {
            spellings.extend(self.difference_of_names(class, negation));
        }
        spellings
    }

    fn relative_to(&self, name: &str, named: &ClassUnicode, class: &ClassUnicode, negation: &str) -> Option<String> {
        let (extra, missing) = (minus(class, named), minus(named, class));
        let (extra, missing) = (extra.ranges(), missing.ranges());
        if extra.len() + missing.len() > MAX_RANGES {
            return None;
        }
        if extra.is_empty() && missing.is_empty() && negation.is_empty() {
            return Some(name.to_owned());
        }
        let without = if missing.is_empty() { "" } else { "--" };
        Some(format!("[{negation}{name}{}{without}{}]", self.list(extra), self.list(missing)))
    }

    /// Such as `[\w--\d]`, which is what a number rule leaves of a word rule.
    fn difference_of_names(&self, class: &ClassUnicode, negation: &str) -> Option<String> {
        let mut supersets = self.named.iter().filter(|(_, named)| minus(class, named).ranges().is_empty());
        supersets.find_map(|(name, named)| {
            let missing = minus(named, class);
            self.named.iter().find_map(|(other_name, other)| {
                let rest = minus(&missing, other);
                (rest.ranges().len() <= MAX_RANGES && minus(class, other) == *class)
                    .then(|| format!("[{negation}{name}--{other_name}{}]", self.list(rest.ranges())))
            })
        })
    }

    fn list(&self, ranges: &[ClassUnicodeRange]) -> String {
        let spell = |c| escape(c, self.bytes, r"\[]^-");
        ranges
            .iter()
            .map(|range| match range.len() {
                1 => spell(range.start()),
                2 => spell(range.start()) + &spell(range.end()),
                _ => format!("{}-{}", spell(range.start()), spell(range.end())),
            })
            .collect()
    }
}

fn minus(class: &ClassUnicode, other: &ClassUnicode) -> ClassUnicode {
    let mut rest = class.clone();
    rest.difference(other);
    rest
}

fn escape(c: char, bytes: bool, special: &str) -> String {
    match c {
        ' ' => "␣".to_owned(),
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        _ if special.contains(c) => format!("\\{c}"),
        _ if c.is_ascii_graphic() => c.to_string(),
        _ if c.is_ascii() || bytes => format!("\\x{:02X}", u32::from(c)),
        _ if !matches!(c, 'ε' | 'Σ') && c.is_alphanumeric() && c.escape_debug().len() == 1 => c.to_string(),
        _ => format!("\\u{{{:X}}}", u32::from(c)),
    }
}
