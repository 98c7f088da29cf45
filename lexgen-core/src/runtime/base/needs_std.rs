//! In a `no_std` crate the import fails, and the call falls back to a method that says what to do.

use std::borrow::ToOwned as _;

/// `#[diagnostic]` could say it too, but is not in scope under `no_implicit_prelude`.
trait NoStd {
    #[deprecated = "this lexer uses `std`, but the crate is `no_std`: put `#[lexer(no_std)]` on the token enum"]
    fn to_owned(&self) {}
}

impl NoStd for &() {}

#[deny(deprecated)]
const _: fn(&()) = |unit| unit.to_owned();
