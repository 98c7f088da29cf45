lexgen_macro::lexer! {
    pub enum Token;
    Word = r"[a-z]+";
}

fn main() {
    TokenEngine::slice("x", 0, 9);
    TokenEngine::unchecked::slice("x", 0, 9);
}
