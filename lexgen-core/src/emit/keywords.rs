//! The hash tables of keywords.

use super::tables::exit;
use crate::plan::{KeywordTable, Plan};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

pub fn keywords_name(table: usize) -> Ident {
    format_ident!("KEYWORDS_{table}")
}

pub fn keyword_table(index: usize, table: &KeywordTable, plan: &Plan) -> TokenStream {
    let hex = |value: u64| {
        let groups = [48, 32, 16, 0].map(|shift| format!("{:04X}", value >> shift & 0xFFFF));
        syn::LitInt::new(&format!("0x{}", groups.join("_")), Span::call_site())
    };
    let [short, long] = [&table.short, &table.long].map(|hashed| {
        let multipliers = hashed.multipliers.iter().copied().map(hex);
        let [displacements, slots] = [&hashed.displacements, &hashed.slots].map(|bytes| Literal::byte_string(bytes));
        quote!(Hashed { multipliers: &[#(#multipliers),*], displacements: #displacements, slots: #slots })
    });
    let (name, host, hashed) = (keywords_name(index), exit(plan.exits.of(table.host)), hex(table.hashed));
    let lengths = Literal::byte_string(&table.lengths);
    quote!(const #name: Keywords = Keywords { host: #host, hashed: #hashed, lengths: #lengths, short: #short, long: #long };)
}
