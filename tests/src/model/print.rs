//! Writes a spec as text, with no more parentheses than precedence asks for.

use std::fmt;

use super::{
    Anchor, Bom, Change, Class, Context, Field, Head, Matcher, Mode, Number, Pattern, Rule, Slot, Spec, Variant,
    print_code,
};
use crate::alphabet::{Property, Unit};

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Either,
    Both,
    Sequence,
    Not,
    Repeat,
    Atom,
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let flags = [
            (self.unit == Unit::Byte, "bytes"),
            (self.ignore_case, "ignore_case"),
            (self.bom == Some(Bom::Skip), "bom = skip"),
            (self.bom == Some(Bom::Keep), "bom = keep"),
            (self.long_errors, "long_errors"),
            (self.features.safe, "safe"),
            (self.features.no_std, "no_std"),
            (self.features.batch, "batch"),
            (self.features.stream, "stream"),
            (self.features.edit, "edit"),
        ];
        let flags = flags.iter().filter(|(on, _)| *on);
        let mut options: Vec<String> = flags.map(|(_, name)| name.to_string()).collect();
        if !self.trivia.is_empty() {
            options.push(format!("trivia({})", join(&self.trivia, ", ", |kind| format!("K{}", kind.number))));
        }
        if !self.line_ends.is_empty() {
            options.push(format!("line_ends({})", join(&self.line_ends, ", ", |end| format!("{end:?}"))));
        }
        options.extend(self.columns.map(|columns| format!("columns = {columns:?}").to_lowercase()));
        options.extend(self.max_mode_depth.map(|n| format!("max_mode_depth = {n}")));
        options.extend(self.state.map(|state| format!("state = harness::code::{state:?}")));
        if !options.is_empty() {
            writeln!(f, "#[lexer({})]", options.join(", "))?;
        }
        let borrows = self.variants().iter().any(|v| v.borrows());
        writeln!(f, "#[derive(Clone)]\npub enum Token{};", if borrows { "<'s>" } else { "" })?;

        let printer = Printer { unit: self.unit, spec: self, has_groups: false };
        for (index, pattern) in self.named.iter().enumerate() {
            let pattern = printer.tokens(pattern, Level::Either);
            writeln!(f, "let p{index} = {pattern};")?;
        }
        for rule in &self.rules {
            let has_groups = rule.matcher.as_ref().is_some_and(|matcher| matcher.pattern.has_groups());
            let line = Printer { has_groups, ..printer }.rule(rule);
            match rule.modes.as_deref() {
                Some([Mode(0)]) => writeln!(f, "{line}")?,
                Some(modes) => writeln!(f, "mode {} {{ {line} }}", join(modes, ", ", Mode::to_string))?,
                None => writeln!(f, "mode * {{ {line} }}")?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            0 => write!(f, "Main"),
            number => write!(f, "M{number}"),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

struct Printer<'a> {
    unit: Unit,
    spec: &'a Spec,
    /// The rule has groups, so the order of its branches matters, as in a lazy regex.
    has_groups: bool,
}

impl Printer<'_> {
    fn rule(&self, rule: &Rule) -> String {
        let head = match rule.head {
            Head::Skip => "skip".to_owned(),
            Head::More => "more".to_owned(),
            Head::Error => "error \"refused\" =".to_owned(),
            Head::Token(variant) => format!("K{}{} =", variant.number, self.fields(variant)),
        };
        let body = rule
            .matcher
            .as_ref()
            .map_or(if rule.is_otherwise { "otherwise" } else { "eof" }.into(), |m| self.matcher(m));
        let after = rule.after.as_ref().map_or(String::new(), |(is_wanted, kinds)| {
            format!(
                " if {}after {}",
                if *is_wanted { "" } else { "!" },
                join(kinds, " | ", |kind| format!("K{}", kind.number))
            )
        });
        let change = match rule.change {
            None => String::new(),
            Some(Change::Pop) => " -> pop".to_owned(),
            Some(Change::Push(mode)) => format!(" -> push {mode}"),
            Some(Change::Goto(mode)) => format!(" -> goto {mode}"),
        };
        let (cfg, guard) = print_code::condition(rule.condition);
        format!("{cfg}{head} {body}{after}{guard}{change}{};", print_code::action(self.spec, rule))
    }

    fn fields(&self, variant: Variant) -> String {
        let text = if self.unit == Unit::Char { "&'s str" } else { "&'s [u8]" };
        let slots = match variant.field {
            Field::None => return String::new(),
            Field::Text => return format!("({text})"),
            Field::Parsed(number) => return format!("({number})"),
            Field::Seen => return "(u32)".to_owned(),
            Field::Groups(slots) => slots,
        };
        let types = Vec::from_iter(slots.into_iter().flatten().map(|Slot { number, optional }| {
            let inner = number.map_or(text.to_owned(), |number| number.to_string());
            if optional { format!("Option<{inner}>") } else { inner }
        }));
        if !variant.is_struct() {
            return format!("({})", types.join(", "));
        }
        // Last first, so that only the names can pair them with the groups.
        let fields = types.iter().enumerate().rev().map(|(group, name)| format!("g{group}: {name}"));
        format!(" {{ {} }}", Vec::from_iter(fields).join(", "))
    }

    fn matcher(&self, matcher: &Matcher) -> String {
        let (before, front) = match (matcher.start, matcher.regex_anchors) {
            (Some(Anchor::LineStart), false) => ("^ ", ""),
            (start, _) => ("", start.map_or("", anchor)),
        };
        let (back, after) = match (matcher.end, matcher.regex_anchors) {
            (Some(Anchor::LineEnd), false) => ("", " $"),
            (end, _) => (end.map_or("", anchor), ""),
        };
        let anchored = |front, pattern, back| self.anchored(front, pattern, back, matcher.ends_lazily());
        let (slash, context) = match &matcher.context {
            None => return format!("{before}{}{after}", anchored(front, &matcher.pattern, back)),
            Some(Context::Follows(context)) => ("/ ", context),
            Some(Context::Absent(context)) => ("/ !", context),
        };
        let head = anchored(front, &matcher.pattern, "");
        format!("{before}{head} {slash}{}{after}", anchored("", context, back))
    }

    /// `pattern` between two anchors in regex syntax, either of which may be empty.
    fn anchored(&self, front: &str, pattern: &Pattern, back: &str, ends_lazily: bool) -> String {
        if front.is_empty() && back.is_empty() {
            return self.tokens(pattern, Level::Either);
        }
        if let Pattern::Regex(inner) = pattern
            && (ends_lazily || !inner.is_lazy())
        {
            return raw(&format!("{front}{}{back}", self.regex(inner, Level::Sequence, ends_lazily)));
        }
        let atom = |anchor: &str| (!anchor.is_empty()).then(|| raw(anchor));
        let parts = [atom(front), Some(self.tokens(pattern, Level::Sequence)), atom(back)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// `pattern` as Rust tokens, to stand where `level` or tighter is needed.
    fn tokens(&self, pattern: &Pattern, level: Level) -> String {
        let list = |parts, between, level| join(parts, between, |part| self.tokens(part, level));
        let pair = |left, operator, right| {
            let (left, right) = (self.tokens(left, Level::Both), self.tokens(right, Level::Sequence));
            (Level::Both, format!("{left} {operator} {right}"))
        };
        let call = |name, inner| (Level::Atom, format!("{name}({})", self.tokens(inner, Level::Either)));
        let (own, text) = match pattern {
            Pattern::Text(text) => match text.parse::<char>() {
                Ok(c) if u32::from(c) % 2 == 0 => (Level::Atom, format!("{c:?}")),
                _ => (Level::Atom, format!("{text:?}")),
            },
            Pattern::Bytes(bytes) => (Level::Atom, format!("b\"{}\"", bytes.escape_ascii())),
            Pattern::Named(index) => (Level::Atom, format!("p{index}")),
            Pattern::Sequence(parts) => (Level::Sequence, list(parts, " ", Level::Sequence)),
            Pattern::Either(parts) => (Level::Either, list(parts, " | ", Level::Either)),
            Pattern::Repeat(inner, min, max) => (Level::Repeat, self.tokens(inner, Level::Atom) + &repeat(*min, *max)),
            Pattern::Both(left, right) => pair(left, '&', right),
            Pattern::Except(left, right) => pair(left, '-', right),
            Pattern::Not(inner) => (Level::Not, format!("~{}", self.tokens(inner, Level::Not))),
            Pattern::Until(inner) => call("until", inner),
            Pattern::NoCase(inner) => call("nocase", inner),
            Pattern::Class(_) | Pattern::ExactCase(_) | Pattern::Group(..) | Pattern::Regex(_) | Pattern::Lazy(..) => {
                (Level::Atom, raw(&self.regex(pattern, Level::Either, pattern.is_lazy())))
            }
        };
        if own < level { format!("({text})") } else { text }
    }

    /// `pattern` in regex syntax, to stand where `level` or tighter is needed.
    fn regex(&self, pattern: &Pattern, level: Level, lazy: bool) -> String {
        let list = |parts, between, level| join(parts, between, |part| self.regex(part, level, lazy));
        let group = |flags, inner| (Level::Atom, format!("(?{flags}:{})", self.regex(inner, Level::Either, lazy)));
        let literal = |values: Vec<u32>| {
            let own = if values.len() == 1 { Level::Atom } else { Level::Sequence };
            (own, join(&values, "", |&value| escape(value)))
        };
        let (own, text) = match pattern {
            Pattern::Text(text) if self.unit == Unit::Char => literal(text.chars().map(u32::from).collect()),
            Pattern::Text(text) => literal(text.bytes().map(u32::from).collect()),
            Pattern::Bytes(bytes) => literal(bytes.iter().copied().map(u32::from).collect()),
            Pattern::Class(members) => (Level::Atom, class(members)),
            Pattern::Sequence(parts) => (Level::Sequence, list(parts, "", Level::Sequence)),
            // regex-syntax takes a shared front out of bare branches, which can change their order.
            Pattern::Either(parts) if lazy || self.has_groups => (Level::Either, list(parts, "|", Level::Atom)),
            Pattern::Either(parts) => (Level::Either, list(parts, "|", Level::Either)),
            Pattern::Repeat(inner, min, max) => {
                (Level::Repeat, self.regex(inner, Level::Atom, lazy) + &repeat(*min, *max))
            }
            Pattern::Lazy(inner, min, max) => {
                (Level::Repeat, self.regex(inner, Level::Atom, lazy) + &repeat(*min, *max) + "?")
            }
            Pattern::NoCase(inner) => group("i", inner),
            Pattern::ExactCase(inner) => group("-i", inner),
            Pattern::Group(number, inner) => {
                (Level::Atom, format!("(?<g{number}>{})", self.regex(inner, Level::Either, lazy)))
            }
            Pattern::Regex(inner) => return self.regex(inner, level, lazy),
            _ => panic!("{pattern:?} has no regex syntax"),
        };
        if own < level { format!("({text})") } else { text }
    }
}

fn anchor(anchor: Anchor) -> &'static str {
    match anchor {
        Anchor::LineStart => "^",
        Anchor::LineEnd => "$",
        Anchor::InputStart => r"\A",
        Anchor::InputEnd => r"\z",
        Anchor::CrlfStart => "(?R:^)",
        Anchor::CrlfEnd => "(?R:$)",
        Anchor::Word => r"\b",
        Anchor::NotWord => r"\B",
        Anchor::WordStart => r"\b{start}",
        Anchor::WordEnd => r"\b{end}",
    }
}

fn class(class: &Class) -> String {
    let properties = join(&class.properties, "", |property| {
        let name = match property {
            Property::Space => r"\s",
            Property::Digit => r"\d",
            Property::Word => r"\w",
            Property::Letter => r"\p{L}",
            Property::XidStart => r"\p{XID_Start}",
            Property::XidContinue => r"\p{XID_Continue}",
        };
        name.to_owned()
    });
    let ranges = join(&class.ranges, "", |&(low, high)| match low == high {
        true => escape(low),
        false => format!("{}-{}", escape(low), escape(high)),
    });
    match (class.negated, &class.ranges[..], &class.properties[..]) {
        (true, [], []) => "(?s:.)".to_owned(),
        (true, [(10, 10)], []) => ".".to_owned(),
        (false, [], [_]) => properties,
        (true, ..) => format!("[^{ranges}{properties}]"),
        (false, ..) => format!("[{ranges}{properties}]"),
    }
}

/// One character or byte in regex syntax.
fn escape(value: u32) -> String {
    match u8::try_from(value) {
        Ok(byte) if byte.is_ascii_alphanumeric() || b" !%',/:;<=>@_`".contains(&byte) => char::from(byte).to_string(),
        Ok(byte) if byte.is_ascii_punctuation() && byte != b'"' => format!(r"\{}", char::from(byte)),
        Ok(byte) => format!(r"\x{byte:02x}"),
        Err(_) => format!(r"\u{{{value:x}}}"),
    }
}

fn repeat(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn raw(regex: &str) -> String {
    format!("r\"{regex}\"")
}

fn join<T>(parts: &[T], between: &str, print: impl Fn(&T) -> String) -> String {
    parts.iter().map(print).collect::<Vec<_>>().join(between)
}
