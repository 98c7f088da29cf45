//! Explains the errors that a lexer with `std` gives in a `no_std` crate. There the import fails,
//! and the call falls back to a method that carries the advice. `#[diagnostic]` could carry it too,
//! but is not in scope under `no_implicit_prelude`.

use std::borrow::ToOwned as _;

trait NoStd {
    #[deprecated = "this lexer uses `std`, but the crate is `no_std`: put `#[lexer(no_std)]` on the token enum"]
    fn to_owned(&self) {}
}

impl NoStd for &() {}

#[deny(deprecated)]
const _: fn(&()) = |unit| _ = unit.to_owned();
