//! The tables of a batch's lanes.

use super::keywords::keywords_name;
use super::number;
use super::tables::exit;
use crate::plan::{KeywordTable, Plan};
use crate::runtime::exits::{SKIP, SLOW};
use crate::runtime::marks::LOST;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn lanes(plan: &Plan) -> TokenStream {
    let Some(lanes) = &plan.lanes else { return quote!() };
    let marks = || [(SLOW, 0); LOST as usize + 1].into_iter().chain(lanes.marks.iter().copied());
    let (exits, modes) = (marks().map(|mark| exit(mark.0)), marks().map(|mark| number(mark.1)));
    let first_token = number(LOST as usize + 1 + lanes.marks.iter().take_while(|mark| mark.0 == SKIP).count());
    let (len, next, begins) =
        (number(lanes.next.len()), Literal::byte_string(&lanes.next), Literal::byte_string(&lanes.begins));
    let hashes = lanes.hashes;
    let tables = (0..plan.keywords.len()).map(keywords_name);
    let pending = (0..plan.keywords.len()).map(|table| number(KeywordTable::pending_exit(table)));
    quote! {
        use super::lanes::{CacheAligned, LaneTables, by_mark};
        pub const LANES: LaneTables = LaneTables {
            next: &LANE_NEXT.0,
            begins: #begins,
            exits: &LANE_EXITS,
            modes: &LANE_MODES,
            first_token: #first_token,
            hashes: #hashes,
        };
        static LANE_EXITS: [Exit; 256] = by_mark(&[#(#exits),*]);
        static LANE_MODES: [Mode; 256] = by_mark(&[#(#modes),*]);
        static LANE_NEXT: CacheAligned<#len> = CacheAligned(*#next);
        /// The exit of a word that lanes have left to be looked up.
        #[inline(always)]
        pub fn keyword(exit: Exit, input: &[u8], start: usize, end: usize) -> Exit {
            match exit { #(#pending => #tables.look_up(input, start, end),)* _ => exit }
        }
    }
}
