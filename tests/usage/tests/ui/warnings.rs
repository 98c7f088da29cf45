#![deny(warnings)]

lexgen_macro::lexer! {
    enum Token;

    Name = r"[a-z]+";
    If = "if";
    #[allow(unreachable_rule)]
    Else = "else";
}

fn main() {}
