// The offsets that the unchecked loads trust cannot be written, from the lexer's own module or from an action.
lexgen_macro::lexer! {
    pub enum Token;
    Word = r"[a-z]+" => |lex| lex.cursor.end = 9;
}

fn main() {
    Token::lexer("abc").cursor.input = "b";
}
