// What consumers call, over lexgen.

type Error = TokenError;

#[inline(always)]
fn lexer(text: &str) -> Lexer<'_> {
    Token::lexer(text.as_ref())
}

#[inline(always)]
fn spanned<'s>(lexer: Lexer<'s>) -> impl Iterator<Item = Result<(usize, AnyToken<'s>, usize), Error>> {
    lexer.spanned()
}
