//! The lexer that LALRPOP, chumsky and winnow read from.

lexgen_macro::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub enum Token<'s>;

    skip r"\s+";

    Int(i64) = r"[0-9]+";
    Name(&'s str) = r"\p{XID_Start}\p{XID_Continue}*";
    Plus = '+';
    Minus = '-';
    Star = '*';
    Open = '(';
    Close = ')';
}
