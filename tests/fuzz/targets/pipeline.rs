//! A spec, `//input`, and an input. Code is generated, and the interpreter must give items that are
//! in order, on character boundaries, and the same when the input comes a byte at a time.

#![no_main]

use lexgen_tests::Lexer;
use lexgen_tests::protocol::Way;
use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|data: &[u8]| -> Corpus {
    let text = String::from_utf8_lossy(data);
    let (spec, input) = text.split_once("//input").unwrap_or((&text, &text));
    // Refused specs are the other target's work.
    let Some(lexer) = lexgen_fuzz::compile(spec) else { return Corpus::Reject };
    if let Err(message) = lexer.generate() {
        assert!(message.starts_with("error"), "refused with no error: {message:?}");
    }

    // The raw data has invalid UTF-8 to offer a `bytes` lexer.
    let bytes = if lexer.reads_bytes() { &data[data.len().saturating_sub(input.len())..] } else { input.as_bytes() };
    let items = lexer.items(Way::Iterator, bytes);
    let mut end = 0;
    for item in &items {
        assert!(end <= item.start && item.start <= item.end && item.end <= bytes.len());
        assert!(item.start < item.end || item.end == bytes.len(), "only `eof` is empty");
        assert!(lexer.reads_bytes() || input.get(item.start..item.end).is_some());
        end = item.end;
    }
    assert_eq!(lexer.items(Way::feed(0..=bytes.len()), bytes), items);
    Corpus::Keep
});
