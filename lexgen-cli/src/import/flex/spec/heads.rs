//! The head of each rule: `skip`, `more` or a token's name.

use std::collections::BTreeMap;

use super::actions::field_type;
use super::names::{Namespace, token_name, upper_camel_case};
use crate::import::flex::c::{Gives, Value};
use crate::import::flex::pattern::{Pattern, has_letter};
use crate::import::flex::read::{FlexFile, Rule, RulePattern};
use crate::import::flex::text::{Note, Text};
use crate::import::flex::translate::{Output, Translation};

/// One head for each output of each rule, ready for its pattern to follow.
pub fn heads(file: &FlexFile, text: &Text, translation: &Translation, notes: &mut Vec<Note>) -> Vec<String> {
    let outputs = || translation.rules.iter().flat_map(|this| this.outputs.iter().map(|output| (this.rule, output)));
    let mut space = Namespace::new("Token");
    let mut names: BTreeMap<&Value, String> = BTreeMap::new();

    // The file's own names go first, so that it is the invented ones that give way.
    let returned = outputs().filter_map(|(rule, output)| match &output.gives {
        Gives::Token(value) => Some((rule, value)),
        _ => None,
    });
    let (own, invented): (Vec<_>, Vec<_>) = returned.partition(|(_, value)| matches!(value, Value::Name(_)));
    for (rule, value) in own.into_iter().chain(invented) {
        names.entry(value).or_insert_with(|| {
            let mut wanted = token_name(value);
            if matches!(value, Value::Char(_)) && space.is_taken(&wanted) {
                wanted += "Char";
            }
            let name = space.claim(&wanted);
            if let Value::Name(original) = value
                && name != wanted
            {
                let message = format!("`{original}` is token `{name}`, as its plain Rust name is not free");
                notes.push(Note::new(rule.offset, message));
            }
            name
        });
    }

    let mut first_char = None;
    // Rules that share an action share its stand-in.
    let mut stand_ins = BTreeMap::new();
    let head = |(rule, output): (&Rule, &Output)| {
        let name = match &output.gives {
            Gives::Nothing => return "skip".into(),
            Gives::More => return "more".into(),
            Gives::Token(value) => &names[value],
            Gives::FirstChar => &*first_char.get_or_insert_with(|| space.claim("Char")),
            Gives::Unknown => {
                &*stand_ins.entry(rule.action.start).or_insert_with(|| stand_in(rule, file, text, &mut space))
            }
        };
        match translation.fields.get(&output.gives) {
            Some(&field) => format!("{name}({}) =", field_type(field)),
            None => format!("{name} ="),
        }
    };
    outputs().map(head).collect()
}

/// A name for a token that the C computes: that of the rule's definition or word, or else its line.
fn stand_in(rule: &Rule, file: &FlexFile, text: &Text, space: &mut Namespace) -> String {
    let wanted = match &rule.pattern {
        Some(RulePattern { head: Pattern::Named(id), .. }) => Some(upper_camel_case(&file.definitions[id.0].name)),
        Some(RulePattern { head: Pattern::Literal { bytes, .. }, .. }) if has_letter(bytes) => {
            let word = bytes.iter().map(|&byte| if byte.is_ascii_alphanumeric() { char::from(byte) } else { '_' });
            Some(upper_camel_case(&word.collect::<String>()))
        }
        _ => None,
    };
    let free = wanted.filter(|name| !space.is_taken(name));
    space.claim(&free.unwrap_or_else(|| format!("Line{}", text.line(rule.offset))))
}
