// The offsets that the unchecked loads trust cannot be written, nor can those loads be reached.
lexgen_macro::lexer! {
    pub enum Token;
    Word = r"[a-z]+" => |lex| lex.cursor.end = 9;
}

fn main() {
    Token::lexer("abc").cursor.input = "b";
    TokenEngine::loads::slice("x", 0, 9);
}
