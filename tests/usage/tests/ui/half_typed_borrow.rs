lexgen_macro::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s>;

    Plus = '+';
    Name
}

fn main() {
    let _: Option<Result<Token<'_>, TokenError>> = Token::lexer("+").next();
}
