/// The length of the rest of a block string.
fn block_len(rest: &str) -> Result<usize, &'static str> {
    let closes = |&at: &usize| rest[at..].starts_with(r#"""""#) && !rest[..at].ends_with('\\');
    let close = rest.match_indices('"').map(|(at, _)| at).find(closes);
    Ok(close.ok_or("this string is not closed")? + 3)
}
