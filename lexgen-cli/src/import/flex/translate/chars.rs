//! `return yytext[0]`, which gives the token that `return '+'` does.

use super::extent::Extent;
use super::rule::{Output, Translated};
use crate::import::flex::c::{Conversion, Gives, Length, Value};
use crate::import::flex::class::ByteSet;
use crate::import::flex::pattern::Pattern;
use crate::import::flex::read::{FlexFile, RulePattern};

/// The most letters and digits for which a rule is written out once for each character.
const MAX_ALPHANUMERICS: usize = 4;

/// The outputs of `this`, or `None` if its first byte cannot be named. `text` is the extent of its pattern.
///
/// `named` holds the characters that are tokens by name, and `earlier` the rules before this one.
pub fn by_character(
    this: &Translated,
    text: &Extent,
    named: &ByteSet,
    earlier: &[Translated],
    file: &FlexFile,
) -> Option<Vec<Output>> {
    let (pattern, effects) = (this.rule.pattern.as_ref()?, &this.action.effects);
    if text.shortest == 0 || !matches!(effects.keep, None | Some(Length::Fixed(1..))) {
        return None;
    }
    let output = |head, gives| Output {
        pattern: Some(RulePattern { head, ..pattern.clone() }),
        gives,
        effects: effects.clone(),
    };
    if is_few(&text.first) && text.first.len() == 1 {
        return Some(vec![output(pattern.head.clone(), Gives::Token(Value::Char(*text.first.first()?)))]);
    }
    if text.longest > 1 {
        return None;
    }
    let reachable = &text.first - &taken_by(earlier, this, file);
    let is_written_out = is_few(&text.first) && !reachable.is_empty();
    let singled_out = if is_written_out { reachable } else { &reachable & named };
    let single = |&byte: &u8| output(Pattern::literal(vec![byte], false), Gives::Token(Value::Char(byte)));
    let mut outputs: Vec<Output> = singled_out.iter().map(single).collect();
    if !is_written_out {
        let mut others = output(pattern.head.clone(), Gives::FirstChar);
        if others.effects.value.replace(Conversion::Byte { index: 0 }).is_some() {
            return None;
        }
        outputs.push(others);
    }
    Some(outputs)
}

/// Whether each of `bytes` is worth a token of its own.
pub fn is_few(bytes: &ByteSet) -> bool {
    let is_visible = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    bytes.iter().all(is_visible)
        && bytes.iter().filter(|byte| byte.is_ascii_alphanumeric()).count() <= MAX_ALPHANUMERICS
}

/// The bytes that an earlier rule takes wherever `this` is active.
fn taken_by(earlier: &[Translated], this: &Translated, file: &FlexFile) -> ByteSet {
    if this.rule.pattern.as_ref().is_some_and(|pattern| pattern.context.is_some()) {
        return ByteSet::new();
    }
    let rules =
        earlier.iter().map(|other| other.rule).filter(|rule| rule.conditions.is_superset(&this.rule.conditions));
    let patterns = rules.filter_map(|rule| rule.pattern.as_ref());
    let plain = patterns.filter(|pattern| !pattern.at_line_start && pattern.context.is_none());
    plain.flat_map(|pattern| pattern.head.short_matches(&file.definitions).bytes).collect()
}
