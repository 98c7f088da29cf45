//! Errors, warnings and notes as data. The shells render them.

use proc_macro2::Span;
use std::ops::Range;

/// A place in the spec: a run of tokens, or some bytes inside one literal.
#[derive(Clone, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
    /// Offsets from the start of the token `first`.
    pub within: Option<Range<usize>>,
}

impl Place {
    pub fn to(&self, other: &Place) -> Place {
        Place { first: self.first, last: other.last, within: None }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Place { first: span, last: span, within: None }
    }
}

impl From<&Place> for Place {
    fn from(place: &Place) -> Self {
        place.clone()
    }
}

/// A named warning or note, which `#[allow(name)]` silences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    UnreachableRule,
    MatchesNothing,
    MatchesEmpty,
    UnreachableMode,
    UnusedPattern,
    MisleadingPattern,
    ShadowedRule,
    LiteralRegex,
    UnparsableField,
    UnknownGroup,
    LazyEnd,
    HiddenFailure,
    NegatedCharacter,
    BarePosixClass,
}

impl Lint {
    pub const ALL: [Lint; 14] = [
        Lint::UnreachableRule,
        Lint::MatchesNothing,
        Lint::MatchesEmpty,
        Lint::UnreachableMode,
        Lint::UnusedPattern,
        Lint::MisleadingPattern,
        Lint::ShadowedRule,
        Lint::LiteralRegex,
        Lint::UnparsableField,
        Lint::UnknownGroup,
        Lint::LazyEnd,
        Lint::HiddenFailure,
        Lint::NegatedCharacter,
        Lint::BarePosixClass,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Lint::UnreachableRule => "unreachable_rule",
            Lint::MatchesNothing => "matches_nothing",
            Lint::MatchesEmpty => "matches_empty",
            Lint::UnreachableMode => "unreachable_mode",
            Lint::UnusedPattern => "unused_pattern",
            Lint::MisleadingPattern => "misleading_pattern",
            Lint::ShadowedRule => "shadowed_rule",
            Lint::LiteralRegex => "literal_regex",
            Lint::UnparsableField => "unparsable_field",
            Lint::UnknownGroup => "unknown_group",
            Lint::LazyEnd => "lazy_end",
            Lint::HiddenFailure => "hidden_failure",
            Lint::NegatedCharacter => "negated_character",
            Lint::BarePosixClass => "bare_posix_class",
        }
    }
}

/// An error, or with a `lint` a warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub lint: Option<Lint>,
    /// A note is a warning that fails no build.
    pub is_note: bool,
    pub message: String,
    pub place: Place,
    /// A second place that explains the first.
    pub related: Option<Box<(Place, String)>>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Diagnostic {
            lint: None,
            is_note: false,
            message: message.into(),
            place: place.into(),
            related: None,
            help: None,
        }
    }

    pub fn warning(lint: Lint, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Diagnostic { lint: Some(lint), ..Self::error(place, message) }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Diagnostic { help: Some(help.into()), ..self }
    }

    pub fn related(self, place: impl Into<Place>, label: impl Into<String>) -> Self {
        Diagnostic { related: Some(Box::new((place.into(), label.into()))), ..self }
    }

    /// Suggests the candidate that `name` is a slip for, or else gives `otherwise` as the help.
    pub fn suggest<'a>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: impl Into<String>,
    ) -> Self {
        match nearest(name, candidates) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self.help(otherwise),
        }
    }
}

/// The candidate that `name` is a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (distance, near) = candidates
        .into_iter()
        .filter(|candidate| name.len() <= 64 && candidate.len().abs_diff(name.len()) <= 3)
        .map(|candidate| (edit_distance(name, candidate), candidate))
        .min()?;
    (distance <= name.len().div_ceil(3) && (name.len() > 1 || name.eq_ignore_ascii_case(near))).then_some(near)
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Diagnostic::error(error.span(), error.to_string())
    }
}

/// Levenshtein distance, ignoring ASCII case.
fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let replace = diagonal + usize::from(!x.eq_ignore_ascii_case(&y));
            diagonal = row[j + 1];
            row[j + 1] = replace.min(row[j] + 1).min(diagonal + 1);
        }
    }
    row[b.len()]
}
