lexgen_macro::lexer! {
    enum Token;

    Length(u8) = r"[a-z]+" => |lex| lex.text();
    Plus = '+' => |_| 1;
}

fn main() {}
