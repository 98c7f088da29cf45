lexgen_macro::lexer! {
    enum Token;

    let digit = r"[0-9]";

    Int = digits+;
    Comment = r"/\*.*^\*/";
    Quote = '"' -> push Str;
}

fn main() {}
