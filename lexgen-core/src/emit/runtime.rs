//! Which files of the runtime go into a lexer. Each is copied whole, as a module of its own.

use crate::plan::Features;

pub struct File {
    pub name: &'static str,
    pub text: &'static str,
    /// Whether it names a public type.
    pub names_types: bool,
    /// The targets that it is for, as a `cfg` predicate.
    pub targets: Option<&'static str>,
}

const SSE2: &str = r#"all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2")"#;
const NEON: &str = r#"all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")"#;
const SIMD128: &str = r#"all(target_arch = "wasm32", target_feature = "simd128")"#;
const NO_VECTORS: &str = r#"not(any(
        all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
        all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"),
        all(target_arch = "wasm32", target_feature = "simd128")
    ))"#;

/// The public types first, and then what they rest on.
pub fn files(features: &Features) -> Vec<File> {
    let Features { text, safe, std, batch, edit, stream, reader, main, messages, reads, groups, .. } = *features;
    let mut files = Vec::new();
    macro_rules! add {
        ($folder:literal: $($name:ident $(if $needed:expr)? $(=> $targets:expr)?,)*) => {$(
            if true $(&& $needed)? {
                let text = include_str!(concat!("../runtime/", $folder, stringify!($name), ".rs"));
                let targets = None$(.or($targets))?;
                files.push(File { name: stringify!($name), text, names_types: text.contains("Token"), targets });
            }
        )*};
    }
    add!("api/":
        lexer,
        lookahead,
        error,
        cause,
        message if !std || reader,
        action,
        groups if groups,
        reading if reads,
        source if messages && !stream,
        reason if messages,
        stream if stream,
        reader if reader,
        edit if edit,
        batch if batch,
        rules,
    );
    add!("program/": main if main, session if main, json if main, decoder if main,);
    add!("": data,);
    add!("engine/":
        driver,
        cursor,
        modes,
        steer,
        confirm,
        boundaries,
        ahead if batch,
        lanes if batch,
        runs,
        keywords,
        finding if groups,
        walk,
        memo,
        context,
        tables,
        sparse,
        lines,
        hints,
        replay if features.replays(),
        once if !features.replays(),
        window if stream,
        utf8 if stream && !safe,
        read if reader,
        chunks if edit,
        text_str if text,
        text_bytes if !text,
        stack_growing if std && features.modes,
        stack_fixed if !(std && features.modes),
        queue_growing if std && features.queue,
        queue_fixed if !(std && features.queue),
        with_std if std,
        without_std if !std,
        unchecked if !safe,
        checked if safe,
        block_sse2 if !safe => Some(SSE2),
        block_neon if !safe => Some(NEON),
        block_simd128 if !safe => Some(SIMD128),
        block_portable => (!safe).then_some(NO_VECTORS),
    );
    files
}

/// What the user's side of a lexer can reach. All of it is safe to use with any arguments.
pub fn exports(features: &Features) -> Vec<&'static str> {
    let Features { std, batch, edit, stream, reader, main, messages, .. } = *features;
    let all = [
        (true, "pub use self::action::{TokenAction, TokenStop, failure, no_item};"),
        (true, "pub use self::data::Exit;"),
        (true, "pub use self::error::TokenError;"),
        (true, "pub use self::generated::TokenCause;"),
        (true, "pub use self::lexer::{TokenLexer, TokenSpanned, lexer};"),
        (true, "pub use self::lookahead::TokenLookahead;"),
        (true, "pub(super) use self::rules::{Holder, Probe, Rules, Unproven, Variants, passes};"),
        (features.text, "pub use self::text_str::Text;"),
        (!features.text, "pub use self::text_bytes::Text;"),
        (!std || reader, "pub use self::message::TokenMessage;"),
        (messages, "pub use self::reason::{ByDisplay, ByFrom, ByName, Reason, invalid};"),
        (features.groups, "pub use self::{generated::finders, groups::groups, groups::show_groups};"),
        (stream, "pub use self::stream::{TokenFeed, TokenReady};"),
        (reader, "pub use self::reader::TokenReader;"),
        (edit, "pub use self::edit::{TokenChange, TokenIndex};"),
        (batch, "pub use self::batch::{KindsOnly, TokenBuffer, scan_all, scanned};"),
        (main, "pub use self::main::program;"),
    ];
    all.into_iter().filter(|export| export.0).map(|export| export.1).collect()
}

/// What one lexer leaves unused is expected, and so are the casts of a table automaton. In a macro's
/// output all tokens have one span, which misleads the lint on commas.
pub const ALLOWED: &str = "#[allow(
    non_snake_case,
    unused,
    private_bounds,
    private_interfaces,
    unreachable_pub,
    elided_lifetimes_in_paths,
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_sign_loss,
    clippy::collapsible_if,
    clippy::inline_always,
    clippy::possible_missing_comma,
    clippy::struct_field_names,
    clippy::unreadable_literal,
    clippy::wildcard_imports
)]";
