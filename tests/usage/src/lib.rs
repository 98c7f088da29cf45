//! Makes a doctest of every Rust example in the manual.

#![cfg(doctest)]

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../../../", $path))] mod $module {})*
    };
}

pages! {
    readme: "README.md",
    api: "docs/api.md",
    captures: "docs/captures.md",
    cli: "docs/cli.md",
    editors: "docs/editors.md",
    from_logos: "docs/from-logos.md",
    language: "docs/language.md",
    streams: "docs/streams.md",
    tutorial: "docs/tutorial.md",
}
