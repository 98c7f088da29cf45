//! Totals the lines of a log by level.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    use Token::*;
    let mut totals = [(0u64, 0u64, 0u64); 4];
    let (mut level, mut millis, mut sum) = (0, 0, 0);
    for token in lexer(text) {
        match token.expect("a valid log") {
            Debug => level = 0,
            Info => level = 1,
            Warn => level = 2,
            Failure => level = 3,
            Millis(value) => millis = value.into(),
            Integer(value) => sum = mix(sum, value),
            Time(text) | Address(text) | Id(text) | Word(text) | Path(text) | Quoted(text) => {
                sum = mix(sum, text.len() as u64);
            }
            Newline => {
                let (lines, time, check) = totals[level];
                totals[level] = (lines + 1, time + millis, mix(check, sum));
                (millis, sum) = (0, 0);
            }
            Eq | Colon | LeftBracket | RightBracket => {}
        }
    }
    output.keep(&totals);
}
