//! Which lints the generated code turns off.
//!
//! An `allow` is an error in a crate that forbids that lint. The compiler does not apply most of its
//! own lints to a macro's output, so there the code names only clippy's, and avoids the others.

use proc_macro2::TokenStream;

/// Where the generated code goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    Macro,
    /// A file that people read. It has comments, and names a rule at each match.
    File,
}

/// What one lexer leaves unused is expected, and the user's types may be private.
const RUSTC: &str = "unused, private_bounds, private_interfaces, unreachable_pub";

/// For the private module. It has the casts of a table automaton, and lines that shadow others.
pub const ENGINE: &str = "non_snake_case, elided_lifetimes_in_paths";

impl Destination {
    /// An attribute for the runtime's text, which suits every lexer and so is not the neatest for any.
    pub fn allow_text(self, more: &str) -> String {
        let rustc = [RUSTC, more]
            .map(|lints| if self == Self::File && !lints.is_empty() { format!("{lints}, ") } else { String::new() });
        format!("#[allow({}clippy::all, clippy::pedantic)]", rustc.concat())
    }

    /// An attribute that allows these lints of the compiler's, if they apply.
    pub fn allow(self, lints: TokenStream) -> Option<TokenStream> {
        (self == Self::File).then(|| quote::quote!(#[allow(#lints)]))
    }
}
