use example_parsers::{Error, Expr, Operator, with_chumsky, with_lalrpop, with_rowan, with_winnow};

/// The result that the three parsers give. The tree must hold the text, and be free of errors if they succeed.
fn parse(source: &str) -> Result<Expr<'_>, Error> {
    let result = with_lalrpop::parse(source);
    assert_eq!(result, with_chumsky::parse(source), "{source:?}");
    assert_eq!(result, with_winnow::parse(source), "{source:?}");
    let tree = with_rowan::parse(source);
    assert_eq!(tree.text(), source);
    assert!(result.is_err() || tree.descendants_with_tokens().all(|it| it.kind() != with_rowan::PieceKind::Error));
    result
}

fn message(source: &str) -> String {
    parse(source).unwrap_err().render(source)
}

#[test]
fn fields_and_spans_reach_the_tree() {
    let binary = |left, operator, right| Expr::Binary(Box::new(left), operator, Box::new(right));
    let product = binary(Expr::Int(2), Operator::Multiply, Expr::Name("größe", 10..17));
    let difference = binary(Expr::Int(1), Operator::Subtract, product);
    assert_eq!(parse("1 - 2 * ( größe ) + 3"), Ok(binary(difference, Operator::Add, Expr::Int(3))));
}

#[test]
fn a_parser_error_marks_its_token() {
    assert_eq!(message("1 +\n(größe breite)"), "2:8: unexpected Name\n(größe breite)\n       ^^^^^^");
    assert_eq!(message("1 + * 2"), "1:5: unexpected Star\n1 + * 2\n    ^");
    assert_eq!(message("1 )"), "1:3: unexpected Close\n1 )\n  ^");
}

#[test]
fn an_early_end_is_marked_after_the_last_token() {
    assert_eq!(message("(1 + 2 \n"), "1:7: unexpected end of input\n(1 + 2 \n      ^");
    assert_eq!(message(""), "1:1: unexpected end of input\n\n^");
}

#[test]
fn a_lexer_error_keeps_its_span_and_cause() {
    assert_eq!(message("1 + €"), "1:5: unexpected character '€'\n1 + €\n    ^");
    let error = parse("1 + 99999999999999999999").unwrap_err();
    assert_eq!(error.span, 4..24);
    assert!(error.message.starts_with("invalid Int: "), "{}", error.message);
}

#[test]
fn a_tree_marks_what_is_missing_or_left_over() {
    let errors = |source| {
        let all = with_rowan::parse(source).descendants_with_tokens();
        Vec::from_iter(all.filter(|it| it.kind() == with_rowan::PieceKind::Error).map(|it| it.to_string()))
    };
    assert_eq!(errors("(1 +"), ["", ""]);
    assert_eq!(errors("€ * 2 ) 3"), ["€", ") 3"]);
}

#[test]
fn the_guide_quotes_the_real_glue() {
    let sources = [include_str!("../src/with_winnow.rs"), include_str!("../src/with_rowan.rs")];
    let quotes = Vec::from_iter(include_str!("../../../docs/parsers.md").split("```rust,ignore").skip(1));
    assert_eq!(quotes.len(), sources.len());
    for (quote, source) in quotes.into_iter().zip(sources) {
        assert!(source.contains(quote.split("```").next().unwrap()));
    }
}

#[test]
fn the_guide_quotes_the_real_grammar() {
    let guide = include_str!("../../../docs/parsers.md");
    let quoted = guide.split("```lalrpop").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    assert!(quoted.contains("extern") && include_str!("../src/grammar.lalrpop").contains(quoted));
}
