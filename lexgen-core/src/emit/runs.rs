//! Loops of a state on itself, and the tests of a block that they use.

use super::tables::byte_array;
use super::{byte, number};
use crate::plan::{Blanks, Method, Run, Term};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A function for each run. Eight runs share a table, with a bit each.
pub fn runs(runs: &[Run]) -> TokenStream {
    let tables = runs.chunks(8).enumerate().map(|(index, runs)| {
        let bits = |byte| runs.iter().rfold(0, |bits, run| bits << 1 | u8::from(run.bytes.contains(byte)));
        byte_array(&format!("RUNS_{index}"), &(0..=255).map(bits).collect::<Vec<u8>>())
    });
    let functions = runs.iter().enumerate().map(|(index, run)| {
        let (name, table, bit) = names(index);
        let body = match run.method {
            Method::Table => quote!(run_by_table(input, pos, &#table, #bit)),
            Method::Spaces => quote!(run_of_spaces(input, pos, &#table, #bit)),
            Method::Block { probes } => {
                let (probes, terms, marks, stop) =
                    (number(probes), number(run.terms.len()), marks(run), run.terms_stop);
                quote!(run_by_block::<#probes>(input, pos, &#table, #bit, #terms, |block| #marks.first(#stop)))
            }
        };
        quote!(#[inline(always)] fn #name(input: &[u8], pos: usize) -> usize { #body })
    });
    quote!(#(#functions)* #(#tables)*)
}

/// Passes the blanks before a token, which spares each of their runs a trip through the first jump.
pub fn skip_blanks(Blanks { run, modes }: &Blanks) -> TokenStream {
    let (name, table, bit) = names(*run);
    let modes = modes.as_ref().map_or(quote!(_), |modes| {
        let modes = modes.iter().map(|&mode| number(mode));
        quote!(#(#modes)|*)
    });
    quote! {
        if let (#modes, Some(byte)) = (mode, first) {
            if #table[byte as usize] & #bit != 0 {
                pos = #name(input, pos + 1);
                first = input.get(pos).copied();
            }
        }
    }
}

pub fn function(run: usize) -> Ident {
    format_ident!("run_{run}")
}

/// A run's function, its table, and its bit there.
fn names(run: usize) -> (Ident, Ident, Literal) {
    (function(run), format_ident!("RUNS_{}", run / 8), number(1 << (run % 8)))
}

/// The bytes of `block` that the run's terms describe.
fn marks(run: &Run) -> Option<TokenStream> {
    run.terms.iter().map(|&term| block_test(term)).reduce(|marks, more| quote!(#marks.or(#more)))
}

fn block_test(term: Term) -> TokenStream {
    let (receiver, bounds) = match term {
        Term::High => (quote!(high), vec![]),
        Term::Is(value) => (quote!(is), vec![value]),
        Term::Within(low, high) => (quote!(within), vec![low, high]),
        Term::Letters(low, high) => (quote!(with(0x20).within), vec![low, high]),
    };
    let bounds = bounds.into_iter().map(byte);
    quote!(block.#receiver(#(#bounds),*))
}
