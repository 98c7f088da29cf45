/* The kinds of grammars/json.lexgen, in the same order. */
enum {
    True, False, Null, Number, String, LeftBrace, RightBrace, LeftBracket, RightBracket, Colon,
    Comma
};
