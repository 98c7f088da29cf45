//! Cuts a file of the runtime down to the layers that one lexer has.
//!
//! This works on lines. It can, as the files are ours and `rustfmt` lays them out.

use crate::plan::Features;
use std::cmp::Ordering;

const MARK: &str = "//if ";

/// The lines that a lexer gets, without the comments that said so.
pub fn select<'t>(text: &'t str, features: &Features) -> Vec<&'t str> {
    let (lines, mut kept) = (Vec::from_iter(text.lines()), Vec::new());
    let mut rest = &lines[..];
    while let [line, after @ ..] = rest {
        rest = after;
        match line.split_once(MARK).map(|(code, condition)| (code.trim_end(), features.satisfy(condition))) {
            None if line.is_empty() && kept.last().is_none_or(|last: &&str| last.is_empty() || last.ends_with('{')) => {
            }
            None => {
                let closes = line.trim_start().starts_with('}') || line.trim_start() == "{";
                // What was left out may have been the last in its block, or in its `where` clause.
                kept.pop_if(|last| closes && (last.is_empty() || last.trim_start() == "where"));
                kept.push(*line);
            }
            Some(("", false)) => {
                let len = item_len(rest);
                rest = &rest[len - usize::from(rest[len - 1].is_empty())..];
            }
            Some(("", true) | (_, false)) => {}
            Some((code, true)) => kept.push(code),
        }
    }
    kept.pop_if(|last| last.is_empty());
    kept
}

/// How many lines the first item, statement, field or arm takes, with its comments and attributes,
/// and any empty lines after it.
pub fn item_len(lines: &[&str]) -> usize {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let head = lines.iter().take_while(|line| line.trim_start().starts_with(['/', '#'])).count();
    let Some(&first) = lines.get(head) else { return head };
    // All that is inside it lies further in, but for a `where` and the brackets that span lines.
    let is_its_own = |pair: &&[&str]| match indent(pair[1]).cmp(&indent(first)) {
        _ if pair[1].is_empty() => true,
        Ordering::Equal if pair[1].trim_start() == "{" => {
            indent(pair[0]) > indent(first) || pair[0].trim_start() == "where"
        }
        Ordering::Equal => pair[1].trim_start().starts_with(['}', ')', ']']) || pair[1].trim_start() == "where",
        order => order == Ordering::Greater,
    };
    head + 1 + lines[head..].windows(2).take_while(is_its_own).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::FILES;

    /// A comment on a line that is only part of a statement would cut it in two for some lexers.
    #[test]
    fn each_file_parses_whichever_layers_are_cut() {
        for seed in 1..=24u128 {
            let features = Features::from_bits(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835) >> 32);
            for file in FILES.iter().filter(|file| file.text.contains(MARK)) {
                let text = select(file.text, &features).join("\n");
                assert!(syn::parse_file(&text).is_ok(), "{} with seed {seed}:\n{text}", file.name);
            }
        }
    }
}
