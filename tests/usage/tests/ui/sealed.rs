// Nothing that trusts its arguments can be reached, from the lexer's own module or from an action.
lexgen_macro::lexer! {
    pub enum Token;
    Word = r"[a-z]+" => |lex| lex.input = "b";
}

fn main() {
    let mut lex = Token::lexer("abc");
    lex.input = "b";
    lex.driver.cursor.end = 9;
}
