//! Tells from a C name whether it is about positions in the input, or about tracing.

use super::words::words;

const POSITION: &str = "line lines lineno linenos linenum linenumber col cols colno colnum column columns loc lloc \
    location locations pos position offset";

/// Words that add no other meaning to a name that has a position in it.
const FILLER: &str = "add adjust advance begin char chars count counter cur curr current end first g inc incr \
    increment input last lex lexer m n new next no nr num number out reset set source src step tok token track \
    update yy";

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn is_position_word(word: &str) -> bool {
    // flex and bison put the user's prefix before these.
    is_in(POSITION, word.trim_start_matches("yy")) || word.ends_with("lineno") || word.ends_with("lloc")
}

/// Whether any word of `name` is a position, as in `in_line_comment`.
pub fn mentions_position(name: &str) -> bool {
    words(name).iter().any(|word| is_position_word(word))
}

/// Whether `name` is about a position and nothing else, as `line_count` and `UPDATE_LOC` are.
pub fn is_position(name: &str) -> bool {
    mentions_position(name) && words(name).iter().all(|word| is_position_word(word) || is_in(FILLER, word))
}

/// Whether a function of this name that is given the text only measures it. `add_line` would keep it.
pub fn is_measuring(name: &str) -> bool {
    is_position(name) && words(name).iter().any(|word| is_in("adjust advance count track update loc location", word))
}

/// Whether `name` is a whole location, of the kind that bison's constructors take.
pub fn is_location(name: &str) -> bool {
    is_position(name) && words(name).last().is_some_and(|word| is_in("loc location", word) || word.ends_with("lloc"))
}

pub fn is_trace(name: &str) -> bool {
    let words = words(name);
    let is_tracing = |word: &String| word.ends_with("trace") || is_in("debug dbg dprintf", word);
    words.iter().any(is_tracing)
        && words.iter().all(|word| is_tracing(word) || is_in("lex lexer log print token yy", word))
}
