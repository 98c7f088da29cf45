//! Fits the runtime's text to one lexer, word by word.
//!
//! | In a file | Becomes |
//! |---|---|
//! | `TokenLexer` and the like | The enum's name for `Token`, so that messages and rustdoc show it. No other name may end as one of these does: `ReadError` would clash for an enum `Read` |
//! | `core::`, `std::`, `alloc::` | A path that means the same whatever is in scope |
//! | In `api`: `super::` | The private module |
//! | In `api`: the names of `stand_ins/user.rs`, and the lifetime `'a` | The user's types and lifetimes |

/// A type of the user's, as it is written before its lifetimes.
pub struct Spelling {
    pub name: String,
    /// Whether the lifetimes follow.
    pub is_generic: bool,
}

pub struct Splicer {
    /// The enum's name.
    pub prefix: String,
    pub token: Spelling,
    pub state: Spelling,
    pub queued: Spelling,
    pub custom_error: Spelling,
    /// How many lifetimes of its own the state has.
    pub lifetimes: usize,
}

/// Each word of a line, after the text that comes before it. The last word is empty.
pub fn words(mut line: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let mut ended = false;
    std::iter::from_fn(move || {
        let start = line.bytes().position(is_word).unwrap_or(line.len());
        let end = line.bytes().skip(start).position(|byte| !is_word(byte)).map_or(line.len(), |len| start + len);
        let found = (!ended).then(|| (&line[..start], &line[start..end]));
        (line, ended) = (&line[end..], start == end);
        found
    })
}

impl Splicer {
    /// Appends a line. `is_api` says that it goes into the user's module.
    pub fn write(&self, out: &mut String, line: &str, is_api: bool) {
        let may_change = is_api || line.contains("::") || line.contains("Token");
        if may_change {
            self.write_words(out, line, is_api);
        } else {
            *out += line;
        }
        out.push('\n');
    }

    fn write_words(&self, out: &mut String, line: &str, is_api: bool) {
        // The offset in the line after the word at hand, and that up to which the line is left out.
        let (mut at, mut dropped) = (0, 0);
        for (before, word) in words(line) {
            *out += before.get(usize::saturating_sub(dropped, at)..).unwrap_or_default();
            at += before.len() + word.len();
            if at <= dropped {
                continue;
            }
            let (rest, starts_path) = (&line[at..], line[at..].starts_with("::") && !before.ends_with("::"));
            let spelling = match word {
                "Token" if is_api => Some(&self.token),
                "State" if is_api => Some(&self.state),
                "Queued" if is_api => Some(&self.queued),
                "CustomError" if is_api => Some(&self.custom_error),
                _ => None,
            };
            match (word, spelling) {
                (_, Some(spelling)) => {
                    *out += &spelling.name;
                    if !spelling.is_generic && rest.starts_with('<') {
                        dropped = at + rest.find('>').map_or(0, |end| end + 1);
                    }
                }
                ("core" | "std", _) if starts_path => out.extend(["::", word]),
                ("alloc", _) if starts_path => *out += "super::alloc",
                ("super", _) if starts_path && is_api => out.extend([&self.prefix, "Engine"]),
                ("a", _) if is_api && before.ends_with('\'') => dropped = at + self.write_lifetimes(out, rest),
                _ => match word.strip_prefix("Token").filter(|suffix| !suffix.is_empty()) {
                    Some(suffix) => out.extend([&self.prefix, suffix]),
                    None => *out += word,
                },
            }
        }
    }

    /// Finishes a `'a`, whose quote is written. Returns how much of `rest` goes with it.
    fn write_lifetimes(&self, out: &mut String, rest: &str) -> usize {
        if self.lifetimes > 0 {
            out.push('a');
            out.extend((2..=self.lifetimes).map(|number| format!(", 'a{number}")));
            return 0;
        }
        let (before, after) = match (out.ends_with(", '"), rest.starts_with(", ")) {
            (true, _) => (", '", ""),
            (false, true) => ("'", ", "),
            (false, false) => ("<'", ">"),
        };
        out.truncate(out.len() - before.len());
        after.len()
    }
}
