//! The words of a name.

/// Splits an ASCII name into lower-case words, at separators and at changes of case.
pub fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for part in name.split(['_', '-']).filter(|part| !part.is_empty()) {
        let bytes = part.as_bytes();
        let mut start = 0;
        for i in 1..bytes.len() {
            let before_lower = bytes.get(i + 1).is_some_and(u8::is_ascii_lowercase);
            if bytes[i].is_ascii_uppercase() && (bytes[i - 1].is_ascii_lowercase() || before_lower) {
                words.push(part[start..i].to_ascii_lowercase());
                start = i;
            }
        }
        words.push(part[start..].to_ascii_lowercase());
    }
    words
}
