//! Cuts a corpus down for callgrind, under which a program runs some fifty times slower.

use anyhow::Result;

use crate::corpus::Inputs;
use crate::runner::reference;

/// Enough to keep a corpus's mix of tokens.
const BYTES: usize = 1_000_000;

/// The grammar whose reference program finds where a corpus can be cut. Other texts stay whole: they are small, or a
/// part of one would not parse.
pub fn cut_with(corpus: &str) -> Option<&'static str> {
    match corpus.rsplit_once('.')?.1 {
        "c" => Some("c"),
        "rs" => Some("rust"),
        "sql" => Some("sql"),
        _ => None,
    }
}

/// Whole files or whole items from all over the corpus. Its start alone would mislead: sqlite3.c opens with comments.
pub fn sample(corpus: &str, inputs: &[String]) -> Result<Inputs> {
    let step = inputs.iter().map(String::len).sum::<usize>().div_ceil(BYTES).max(1);
    Ok(match (inputs, cut_with(corpus)) {
        ([text], Some(grammar)) => [items(grammar, text)?.into_iter().step_by(step).collect()].into(),
        _ => inputs.iter().step_by(step).cloned().collect(),
    })
}

/// Splits after each statement of SQL, or each `}` that starts a line. Only tokens count, so no comment or string is cut.
fn items<'t>(grammar: &'static str, text: &'t str) -> Result<Vec<&'t str>> {
    let closer = if grammar == "sql" { ";" } else { "\n}" };
    let (mut items, mut start) = (Vec::new(), 0);
    for span in reference(grammar, text)?.iter().map(|token| token.span()) {
        if span.len() == 1 && text.as_bytes()[..span.end].ends_with(closer.as_bytes()) {
            items.push(&text[start..span.end]);
            start = span.end;
        }
    }
    items.push(&text[start..]);
    Ok(items)
}
