//! Text for a terminal, a comment or a spec.

/// Whether a character could end a line, steer a terminal or reorder the text on screen.
pub fn is_disruptive(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with its disruptive characters escaped.
pub fn one_line(text: &str) -> String {
    text.chars().map(|c| if is_disruptive(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// `text` as a raw string, with the fewest `#`s that hold it.
pub fn raw_string(text: &str) -> String {
    let needed = text.split('"').skip(1).map(|after| 1 + after.bytes().take_while(|&byte| byte == b'#').count());
    let fence = "#".repeat(needed.max().unwrap_or(0));
    format!("r{fence}\"{text}\"{fence}")
}

/// `1 state`, `2 states`, `2 classes`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}
