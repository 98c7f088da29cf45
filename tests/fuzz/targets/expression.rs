//! A line for `lexgen explain --regex`, and then any text for its `--input`. It is explained or
//! refused with a message, and never causes a panic.

#![no_main]

const OPTIONS: [&str; 4] = ["--format=text", "--format=json", "--format=dot", "--construction=all"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let (regex, input) = text.split_once('\n').unwrap_or((&text, ""));
    let (regex, input) = (format!("--regex={regex}"), format!("--input={input}"));
    lexgen_fuzz::lexgen(&["explain", &regex, &input, "--max-states=60", OPTIONS[data.len() % OPTIONS.len()]]);
});
