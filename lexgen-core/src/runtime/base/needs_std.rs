//! Explains the errors that a lexer with `std` gives in a `no_std` crate. There the import fails,
//! and the call falls back to a method whose bound never holds.

use std::borrow::ToOwned as _;

#[diagnostic::on_unimplemented(
    message = "this lexer uses `std`, but the crate is `no_std`",
    label = "needs `std`",
    note = "put `#[lexer(no_std)]` on the token enum"
)]
trait HasStd {}

trait Fallback {
    fn to_owned(&self)
    where
        Self: HasStd,
    {
    }
}

impl Fallback for &Lexer {}

#[derive(Clone)]
struct Lexer;

fn check(lexer: &Lexer) {
    let _copy = lexer.to_owned();
}
