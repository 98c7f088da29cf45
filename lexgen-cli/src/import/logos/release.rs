//! Decides which release of logos an enum was written for.

use super::model::LogosEnum;
use super::notes::Note;
use super::package::Package;
use super::version::Version;

pub struct Release {
    /// Those that it may be, oldest first. There is at least one.
    pub candidates: Vec<Version>,
    /// How that is known, as in "as Cargo.toml says".
    pub reason: String,
    pub note: Option<Note>,
}

pub fn release(lexer: &LogosEnum, package: &Package, asked: Option<Version>) -> Release {
    let known = |version, reason: &str, note| Release { candidates: vec![version], reason: reason.to_owned(), note };
    let note = |message: String| Some(Note::new(&lexer.line, message));
    // 0.12 demands an `#[error]` variant, and later releases refuse one.
    let fits = |version: &Version| (*version == Version::V12) == lexer.error_variant.is_some();
    let mut candidates: Vec<Version> = lexer.versions.iter().copied().filter(fits).collect();
    if candidates.is_empty() {
        candidates = Version::ALL.into_iter().filter(fits).collect();
    }
    // 0.16 reads bytes only when told to, so a byte string speaks for an older release.
    let has_bytes = lexer.bytes.is_none() && lexer.rules.iter().any(|rule| !rule.literal.is_text);
    let is_likely = |version: &Version| !has_bytes || *version < Version::V16 || candidates.len() == 1;
    let likely: Vec<Version> = candidates.iter().copied().filter(is_likely).collect();
    let by_syntax = |note| Release { candidates: likely.clone(), reason: "by its syntax".to_owned(), note };
    match (asked, package.logos) {
        (Some(version), _) => known(version, "as `--logos` says", None),
        (None, None) => by_syntax(None),
        (None, Some(((major, minor), file))) => {
            let version = if major > 0 { Version::V16 } else { Version::nearest(minor) };
            if (major, minor) != (0, version as u32) {
                let message =
                    format!("{file} has logos {major}.{minor}, which may rank rules otherwise than {version}");
                known(version, "the nearest that is known", note(message))
            } else if candidates.contains(&version) {
                known(version, &format!("as {file} says"), None)
            } else {
                by_syntax(note(format!("{file} has logos {version}, but that release would refuse this enum")))
            }
        }
    }
}
