//! The fields of a rule that has no action: which text each takes, and how it is made of it.

use crate::diagnostic::Diagnostic;
use crate::ir::grammar::{Conversion, Field, Kind, Make, Number, Origin, Outcome, Rule, Shape, View};
use crate::ir::pattern::Group;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{GenericArgument, PathArguments, Type};

pub fn conversion(ty: &Type, bytes: bool) -> Conversion {
    let inner = generic(ty).filter(|generic| generic.name == "Option").map(|generic| generic.argument);
    let target = inner.unwrap_or(ty);
    let (wants_bytes, make) = container(target).unwrap_or((false, Make::Parse(number(target))));
    let view = match (bytes, wants_bytes) {
        (false, true) => View::AsBytes,
        (true, false) => View::FromUtf8,
        _ => View::Text,
    };
    Conversion { view, make, target: target.clone(), optional: inner.is_some() }
}

fn number(ty: &Type) -> Option<Number> {
    let Type::Path(path) = bare(ty) else { return None };
    match path.path.segments.last()?.ident.to_string().split_at_checked(1)? {
        ("u" | "i", "8" | "16" | "32" | "64" | "128" | "size") => Some(Number::Integer),
        ("f", "32" | "64") => Some(Number::Float),
        _ => None,
    }
}

/// For a type that holds text as it stands: whether that is bytes, and how the text gets in.
fn container(ty: &Type) -> Option<(bool, Make)> {
    let spelled = |ty: &Type| {
        let paths = ["::core::primitive::", "::std::primitive::", "core::primitive::", "std::primitive::"];
        paths.iter().fold(ty.to_token_stream().to_string().replace(' ', ""), |text, path| text.replace(path, ""))
    };
    let (content, make) = match bare(ty) {
        Type::Reference(reference) if reference.lifetime.as_ref()?.ident != "static" => {
            (spelled(&reference.elem), Make::Borrow)
        }
        ty => {
            let Generic { name, is_static, argument } = generic(ty)?;
            match name.as_str() {
                "Cow" if is_static => (spelled(argument), Make::OwnedCow),
                "Cow" | "Box" | "Rc" | "Arc" => (spelled(argument), Make::From),
                "Vec" => (format!("[{}]", spelled(argument)), Make::From),
                _ => return None,
            }
        }
    };
    matches!(content.as_str(), "str" | "[u8]").then_some((content != "str", make))
}

/// `path::Name<Argument>`, perhaps with a lifetime first.
struct Generic<'a> {
    name: String,
    is_static: bool,
    argument: &'a Type,
}

fn generic(ty: &Type) -> Option<Generic<'_>> {
    let Type::Path(path) = bare(ty) else { return None };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let (is_static, argument) = match Vec::from_iter(&arguments.args)[..] {
        [GenericArgument::Type(argument)] => (false, argument),
        [GenericArgument::Lifetime(lifetime), GenericArgument::Type(argument)] => {
            (lifetime.ident == "static", argument)
        }
        _ => return None,
    };
    Some(Generic { name: last.ident.to_string(), is_static, argument })
}

fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(parenthesised) => bare(&parenthesised.elem),
        _ => ty,
    }
}

/// The origin of each field. Empty where the rule has an action, which makes them all.
pub fn origins(rule: &Rule, kinds: &[Kind]) -> Result<Vec<Origin>, Diagnostic> {
    let (Outcome::Token(kind), None) = (&rule.outcome, &rule.action) else { return Ok(Vec::new()) };
    let kind = &kinds[kind.index()];
    let origins = match (kind.fields.len(), rule.groups.len()) {
        (0, _) => Vec::new(),
        (1, 0) => vec![Origin::Whole],
        (_, 1..) if kind.shape == Shape::Named => {
            kind.fields.iter().map(|field| by_name(rule, kind, field)).collect::<Result<_, _>>()?
        }
        (fields, groups) if fields == groups => (0..groups).map(Origin::Group).collect(),
        _ => return Err(miscounted(rule, kind)),
    };
    for (field, origin) in kind.fields.iter().zip(&origins) {
        match origin {
            &Origin::Group(index) if rule.groups[index].optional && !field.conversion.optional => {
                return Err(needs_option(&rule.groups[index], field));
            }
            _ => {}
        }
    }
    Ok(origins)
}

fn name_of(field: &Field) -> String {
    field.name.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default()
}

fn by_name(rule: &Rule, kind: &Kind, field: &Field) -> Result<Origin, Diagnostic> {
    let name = name_of(field);
    if let Some(index) = rule.groups.iter().position(|group| group.name == name) {
        return Ok(Origin::Group(index));
    }
    let message = format!("rule `{}` has no group for the field `{name}`", rule.name);
    let error = Diagnostic::error(&rule.place, message);
    // A group that fills no field may be this one, misspelt.
    match rule.groups.iter().find(|group| kind.fields.iter().all(|field| name_of(field) != group.name)) {
        Some(spare) => Err(error.related(&spare.place, "this group names no field").help(format!(
            "each field takes the group of its name: rename `{}` to `{name}`, or add `(?<{name}>…)`",
            spare.name
        ))),
        None if field.conversion.optional => Ok(Origin::Absent),
        None => Err(error
            .related(field.name.span(), "the field")
            .help(format!("add `(?<{name}>…)` to the pattern, or make the fields in an action"))),
    }
}

fn miscounted(rule: &Rule, kind: &Kind) -> Diagnostic {
    let counted = |count: usize, noun: &str| match count {
        0 => format!("no {noun}"),
        1 => format!("one {noun}"),
        _ => format!("{count} {noun}s"),
    };
    let (fields, groups) = (counted(kind.fields.len(), "field"), counted(rule.groups.len(), "named group"));
    let help = match kind.shape {
        Shape::Named => {
            let example = name_of(&kind.fields[0]);
            format!("give each field a group of its name, as in `(?<{example}>…)`, or make the fields in an action")
        }
        _ if rule.groups.len() > kind.fields.len() => "the groups fill the fields in order: write `(…)` for a group \
             that fills none, or take them with `lex.group(\"name\")` in an action"
            .to_owned(),
        _ => "the named groups fill the fields in order, and a plain `(…)` captures nothing: \
              write a `(?<name>…)` for each field, or make the fields in an action"
            .to_owned(),
    };
    Diagnostic::error(&rule.place, format!("`{}` has {fields}, but this rule has {groups}", rule.name)).help(help)
}

fn needs_option(group: &Group, field: &Field) -> Diagnostic {
    let message = format!("a match can leave out the group `{}`, but its field is no `Option`", group.name);
    Diagnostic::error(&group.place, message).related(field.ty.span(), "the field").help(format!(
        "write `Option<…>` around the field's type, or put the choice inside the group, as in `(?<{}>[a-z]*)`",
        group.name
    ))
}
