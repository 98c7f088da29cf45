// What consumers call, over logos with one mode.

type Lexer<'s> = logos::Lexer<'s, AnyToken<'s>>;

#[inline(always)]
fn lexer(text: &str) -> Lexer<'_> {
    Token::lexer(text)
}

#[inline(always)]
fn spanned<'s>(lexer: Lexer<'s>) -> impl Iterator<Item = Result<(usize, AnyToken<'s>, usize), Error>> {
    lexer.spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

#[inline(always)]
fn custom(error: Error) -> Error {
    error
}
