//! Lays generated code out as widely as the runtime beside it. `prettyplease` has a fixed, narrow margin.

use proc_macro2::TokenStream;

const WIDTH: usize = 120;

/// Joins each list, and each arm of one statement, that fits on a line.
pub fn widen(code: String) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in code.lines() {
        match joined_list(&lines, line).or_else(|| joined_arm(&lines, line)) {
            Some((count, joined)) => drop(lines.splice(lines.len() - count.., [joined])),
            None => lines.push(line.to_owned()),
        }
    }
    lines.join("\n") + "\n"
}

/// Whether a literal spans lines, so that what looks like layout may be the user's text.
pub fn has_long_literal(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        proc_macro2::TokenTree::Group(group) => has_long_literal(group.stream()),
        token => token.to_string().contains('\n'),
    })
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The lines from the one that `closer` closes, and those inside.
fn opened<'l>(lines: &'l [String], closer: &str) -> Option<(&'l str, &'l [String])> {
    let inside = lines.iter().rev().take(WIDTH).take_while(|line| indent(line) == indent(closer) + 4).count();
    let (before, inside) = lines.split_at(lines.len() - inside);
    before.last().filter(|opener| indent(opener) == indent(closer)).map(|opener| (opener.as_str(), inside))
}

/// How many of `lines` make one line with `closer`, and that line.
fn joined_list(lines: &[String], closer: &str) -> Option<(usize, String)> {
    let last = closer.trim_start().chars().next().filter(|last| ")]>}".contains(*last))?;
    let (opener, items) = opened(lines, closer)?;
    let is_list = match last {
        // The comma of `(a,)` must stay, so a bracket must follow a name.
        ')' => opener.strip_suffix('(')?.ends_with(|before: char| before.is_alphanumeric() || "_>".contains(before)),
        ']' => opener.ends_with("&["),
        '>' => opener.ends_with('<'),
        _ => opener.ends_with("::{"),
    };
    let items = Vec::from_iter(items.iter().map(|item| item.trim()));
    let is_plain =
        items.split_last()?.1.iter().all(|item| item.ends_with(',')) && !items.iter().any(|item| item.contains("//"));
    let inside = Some(items.join(" ")).filter(|_| is_list && is_plain && !opener.contains("//"))?;
    let joined = format!("{opener}{}{}", inside.strip_suffix(',').unwrap_or(&inside), closer.trim_start());
    (joined.trim_start().len() <= WIDTH - indent(closer).min(WIDTH / 3)).then(|| (items.len() + 1, joined))
}

/// As `joined_list`, for an arm that only returns, with any comment after it.
fn joined_arm(lines: &[String], closer: &str) -> Option<(usize, String)> {
    let (opener, body) = opened(lines, closer).filter(|_| closer.trim_start() == "}")?;
    let (comment, statement) = match body {
        [statement] => (String::new(), statement),
        [comment, statement] if comment.trim_start().starts_with("// ") => (format!(" {}", comment.trim()), statement),
        _ => return None,
    };
    let statement = statement.trim().strip_suffix(';').filter(|code| code.starts_with("return "))?;
    Some((body.len() + 1, format!("{} => {statement},{comment}", opener.strip_suffix(" => {")?)))
}
