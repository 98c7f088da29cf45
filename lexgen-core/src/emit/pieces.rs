//! What `runtime/engine/pieces.rs` needs to know of one lexer.

use super::runs::marks;
use super::tables::byte_array;
use super::{keywords_name, number};
use crate::plan::{Pieces, Run};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

pub fn pieces(pieces: Option<&Pieces>) -> TokenStream {
    let Some(pieces) = pieces else {
        return quote! {
            #[inline(always)]
            pub fn find_match(cursor: &mut Cursor, input: &[u8], ending: Ending) -> Exit {
                cursor.search(&TABLES, input, ending, scan)
            }
        };
    };
    let bits = |run: &Run| {
        let inside = !run.terms_stop;
        marks(run).map_or(quote!(0), |marks| quote!(#marks.bits(#inside)))
    };
    let (words, leads, skips) = (bits(&pieces.word), bits(&pieces.sure_leads), pieces.skips);
    let blanks = bits(&pieces.blank);
    let keywords = pieces.keywords.map(keywords_name);
    let exit = keywords.map_or(quote!(exit), |keywords| quote!(#keywords.find(word, len, exit)));
    let bytes = byte_array("PIECE_BYTES", &pieces.byte_fields());
    let has_wide = !pieces.wide.is_empty();
    let wide = pieces.wide.iter().map(|class| number(class.0));
    let modes = pieces.modes.iter().map(|(mode, _)| number(*mode));
    let names: Vec<_> = pieces.modes.iter().map(|(mode, _)| format_ident!("PIECES_{mode}")).collect();
    let tables = pieces.modes.iter().map(|(_, columns)| {
        let [exits, firsts, followers] = columns.each_ref().map(|column| Literal::byte_string(column));
        quote!(PieceTable { exits: *#exits, firsts: *#firsts, followers: *#followers })
    });
    quote! {
        const HAS_WIDE_WORDS: bool = #has_wide;
        const SKIPS_BLANKS: bool = #skips;
        #[inline(always)]
        fn word_bits(block: Block) -> u64 { #words }
        #[inline(always)]
        fn blank_bits(block: Block) -> u64 { #blanks }
        #[inline(always)]
        fn sure_lead_bits(block: Block) -> u64 { #leads }
        #[inline(always)]
        fn is_wide_word(class: usize) -> bool { match class { #(#wide => true,)* _ => false } }
        #[inline(always)]
        fn piece_exit(word: u64, len: usize, exit: Exit) -> Exit { #exit }
        #[inline(always)]
        fn piece_table(mode: Mode) -> Option<&'static PieceTable> {
            match mode { #(#modes => Some(&#names),)* _ => None }
        }
        #bytes
        #(static #names: PieceTable = #tables;)*
    }
}
