/// The length of the rest of a comment, with those nested in it.
fn comment_len(rest: &str) -> usize {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.as_bytes()[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            [_, ..] => at += 1,
            [] => break,
        }
    }
    at
}
