//! Parts of the runtime that stand alone, against the standard library.

/// Every four bytes from either side of each edge in UTF-8, at each edge of the check's own.
#[test]
fn the_check_of_utf8_agrees_with_the_standard_one() {
    let edges = b"a\x80\x8F\x90\x9F\xA0\xBF\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5";
    let places = [(0, 70), (1, 70), (2, 70), (63, 0), (64, 0), (65, 9), (66, 70), (90, 0), (126, 0), (127, 0)];
    for index in 0..edges.len().pow(4) {
        let four = [0, 1, 2, 3].map(|digit| edges[index / edges.len().pow(digit) % edges.len()]);
        for (before, after) in places {
            let bytes = [&[b' '; 127][..before], &four, &[b' '; 70][..after]].concat();
            assert_eq!(super::utf8::as_text(&bytes), str::from_utf8(&bytes).ok(), "{four:X?} at {before}");
        }
    }
}
