//! The tables of a batch and its lanes.

use super::keywords::keywords_name;
use super::number;
use super::tables::exit;
use crate::plan::{KeywordTable, Plan};
use crate::runtime::data::{LOST, SKIP, SLOW};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn batch(plan: &Plan) -> TokenStream {
    let Some(lanes) = &plan.lanes else { return quote!() };
    let marks = || [(SLOW, 0); LOST as usize + 1].into_iter().chain(lanes.marks.iter().copied());
    let (exits, modes) = (marks().map(|mark| exit(mark.0)), marks().map(|mark| number(mark.1)));
    let first_token = number(LOST as usize + 1 + lanes.marks.iter().take_while(|mark| mark.0 == SKIP).count());
    let (len, next, begins) =
        (number(lanes.next.len()), Literal::byte_string(&lanes.next), Literal::byte_string(&lanes.begins));
    let hashes = lanes.hashes;
    let tables = (0..plan.keywords.len()).map(keywords_name);
    let pending = (0..plan.keywords.len()).map(|table| number(KeywordTable::pending_exit(table)));
    let (codes, runs_code) = (plan.exits.bare_codes().map(number), plan.exits.batch_runs_code);
    quote! {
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
        /// By effect: the kind of a match that is simply an item of a batch.
        pub static BARE_CODES: &[u16] = &[#(#codes),*];
        pub const BATCH_RUNS_CODE: bool = #runs_code;
        /// The exit of a word that lanes have left to be looked up.
        #[inline(always)]
        #[allow(clippy::match_single_binding)]
        pub fn keyword(exit: Exit, input: &[u8], start: usize, end: usize) -> Exit {
            match exit { #(#pending => #tables.look_up(input, start, end),)* _ => exit }
        }
    }
}
