lexgen_macro::lexer! {
    pub enum Token;
    Word = r"[a-z]+";
}

fn main() {
    TokenEngine::loads::slice("x", 0, 9);
    TokenEngine::scanner::scan(b"x", 9, 0, 0, true);
}
