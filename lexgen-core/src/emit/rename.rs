//! Gives the runtime's public types the names of one lexer, such as `SqlLexer` for `TokenLexer`, so
//! that the compiler's messages use them. It is the only change that is made to the runtime.
//! No other name in it may end as one of these does: `ReadError` would clash for an enum `Read`.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

/// The name that the runtime's files are written with.
pub const OWN_NAME: &str = "Token";

fn renamed(ident: &Ident, name: &str) -> Option<String> {
    ident.to_string().strip_prefix(OWN_NAME).filter(|rest| !rest.is_empty()).map(|rest| format!("{name}{rest}"))
}

pub fn in_tokens(tokens: TokenStream, name: &str) -> TokenStream {
    let rename = |token| match token {
        TokenTree::Group(group) => Group::new(group.delimiter(), in_tokens(group.stream(), name)).into(),
        TokenTree::Ident(ident) => {
            renamed(&ident, name).map_or(ident.clone(), |new| Ident::new(&new, ident.span())).into()
        }
        other => other,
    };
    tokens.into_iter().map(rename).collect()
}

/// As `in_tokens`, but keeps the comments and the layout.
#[cfg(feature = "build")]
pub fn in_file(file: &str, name: &str) -> String {
    fn copy(tokens: TokenStream, file: &str, name: &str, copied: &mut usize, out: &mut String) {
        for token in tokens {
            if let TokenTree::Group(group) = &token {
                copy(group.stream(), file, name, copied, out);
            } else if let TokenTree::Ident(ident) = &token
                && let Some(new) = renamed(ident, name)
            {
                let range = ident.span().byte_range();
                out.extend([&file[*copied..range.start], &new]);
                *copied = range.end;
            }
        }
    }
    let (mut out, mut copied) = (String::new(), 0);
    copy(file.parse().expect("the runtime is valid Rust"), file, name, &mut copied, &mut out);
    out + &file[copied..]
}
