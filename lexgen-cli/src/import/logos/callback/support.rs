//! The few items that stand in for logos's own, written only where the callbacks use them.

use std::collections::BTreeSet;

use super::super::model::LogosEnum;
use super::super::version::Version;
use super::action::filter_arms;
use super::failure::Failure;

/// A type of logos that callbacks name, as the spec declares it.
pub fn stand_in(name: &str, version: Version) -> Option<String> {
    let filter = |doc: &str, name: &str, last: &str| {
        format!("/// {doc}\n#[allow(dead_code)]\npub enum {name} {{\n    Emit(T),\n    Skip,\n{last}}}")
    };
    let fallible = "A callback's choice of a token, none or an error.";
    Some(match name {
        "Span" => "pub type Span = core::ops::Range<usize>;".to_owned(),
        "Skip" => "/// What a callback returns to drop its text.\npub struct Skip;".to_owned(),
        "skip" => "fn skip<L>(_: &mut L) -> Skip {\n    Skip\n}".to_owned(),
        "Filter" => filter("A callback's choice of a token or none.", "Filter<T>", ""),
        "FilterResult" if version == Version::V12 => filter(fallible, "FilterResult<T>", "    Error,\n"),
        "FilterResult" => filter(fallible, "FilterResult<T, E>", "    Error(E),\n"),
        _ => return None,
    })
}

/// Which results a trait with `or_stop` must take, beyond a field, an `Option` and a `Result`.
pub struct Needs<'a> {
    /// Those of a variant with no field.
    pub has_unit: bool,
    /// The types of logos that the callbacks name.
    pub logos_items: &'a BTreeSet<String>,
    /// `Result` is one of the file's own names.
    pub hides_result: bool,
}

/// The trait through which the compiler tells one kind of result from another, as it did for logos.
pub fn result_trait(lexer: &LogosEnum, version: Version, needs: &Needs) -> String {
    let (name, failure) = (&lexer.name, Failure::new(lexer, "token"));
    let s = lexer.lifetime.as_deref().unwrap_or("'s");
    let token = if lexer.lifetime.is_some() { format!("{name}<{s}>") } else { name.clone() };
    let result = if needs.hides_result { "core::result::Result" } else { "Result" };
    let signature = |lex: &str, ty: &str| {
        format!("fn or_stop(self, {lex}: &mut {name}Action<{s}, '_>) -> {result}<{ty}, {name}Stop<{s}>>")
    };
    let error = match &lexer.error_type {
        Some(ty) if failure.keeps_errors() => format!(", E: Into<{ty}>"),
        _ => ", E".to_owned(),
    };
    // An error is converted first, so that `fail` gets the spec's own type.
    let converted = |code: String| match &lexer.error_type {
        Some(ty) => code.replace("fail(error)", &format!("fail(Into::<{ty}>::into(error))")),
        None => code,
    };
    let matched = |arms: &[String]| {
        format!(
            "match self {{\n{}        }}",
            arms.iter().map(|arm| format!("            {arm},\n")).collect::<String>()
        )
    };
    let filter = |can_fail| converted(matched(&filter_arms(can_fail, &failure, version, "lex")));
    let failed =
        format!("Err({}) => {}", if failure.keeps_errors() { "error" } else { "_" }, failure.with("error", "lex"));

    // Each wrapper: its extra parameters, its type around `@`, and the code that unwraps it.
    let mut wrappers = vec![
        ("", "@".to_owned(), "self".to_owned()),
        (&error, format!("{result}<@, E>"), converted(matched(&["Ok(value) => value".to_owned(), failed]))),
    ];
    if needs.logos_items.contains("Filter") {
        wrappers.push(("", "Filter<@>".to_owned(), filter(false)));
    }
    match version {
        _ if !needs.logos_items.contains("FilterResult") => {}
        Version::V12 => wrappers.push(("", "FilterResult<@>".to_owned(), filter(true))),
        _ => wrappers.push((&error, "FilterResult<@, E>".to_owned(), filter(true))),
    }

    let mut text = format!(
        "/// What a callback may return for a field of type `T`.\ntrait {name}Callback<{s}, T> {{\n    {};\n}}\n",
        signature("lex", "T")
    );
    let mut add = |parameters: &str, field: &str, ty: &str, body: String| {
        let signature = signature(if body.contains("lex") { "lex" } else { "_" }, field);
        text += &format!(
            "\nimpl<{s}{parameters}> {name}Callback<{s}, {field}> for {ty} {{\n    {signature} {{\n        {body}\n    }}\n}}\n"
        );
    };
    add(", T", "T", "Option<T>", format!("Ok(self{})", failure.after_option("lex")));
    for (parameters, ty, unwrapped) in &wrappers {
        add(&format!(", T{parameters}"), "T", &ty.replace('@', "T"), format!("Ok({unwrapped})"));
    }
    if needs.has_unit {
        add("", "()", "bool", format!("if !self {{\n            {};\n        }}\n        Ok(())", failure.now("lex")));
        for (index, (parameters, ty, unwrapped)) in wrappers.iter().enumerate() {
            add(
                parameters,
                "()",
                &ty.replace('@', &token),
                format!("let token = {unwrapped};\n        lex.give(token)"),
            );
            if index < 2 && needs.logos_items.contains("Skip") {
                add(parameters, "()", &ty.replace('@', "Skip"), format!("let Skip = {unwrapped};\n        lex.skip()"));
            }
        }
    }
    text.trim_end().to_owned()
}
