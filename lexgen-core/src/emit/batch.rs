//! The tables of a batch's lanes.

use super::keywords::keywords_name;
use super::number;
use super::tables::exit;
use crate::plan::{KeywordTable, Plan, Shuffle};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn lanes(plan: &Plan) -> TokenStream {
    let Some(lanes) = &plan.lanes else { return quote!() };
    let (exits, modes) =
        (lanes.marks.iter().map(|mark| exit(mark.exit)), lanes.marks.iter().map(|mark| number(mark.mode)));
    let [first_skip, first_word, first_bare] = lanes.firsts().map(number);
    let (len, next, begins) =
        (number(lanes.next.len()), Literal::byte_string(&lanes.next), Literal::byte_string(&lanes.begins));
    let (is_branchy, shuffle) = (lanes.is_branchy, lanes.shuffle.as_ref().map(shuffle));
    // The last table's arm takes any exit, which spares a lexer with one table the test.
    let arms = (0..plan.keywords.len()).map(|table| {
        let (name, pending) = (keywords_name(table), number(KeywordTable::pending_exit(table)));
        let pattern = if table + 1 < plan.keywords.len() { quote!(#pending) } else { quote!(_) };
        quote!(#pattern => #name.look_up_likely(input, start, end),)
    });
    let look_up = if plan.keywords.is_empty() { quote!(exit) } else { quote!(match exit { #(#arms)* }) };
    quote! {
        use super::marking::{CacheAligned, LaneTables, by_mark};
        pub const LANES: LaneTables = LaneTables {
            next: &LANE_NEXT.0,
            begins: #begins,
            exits: &LANE_EXITS,
            modes: &LANE_MODES,
            first_skip: #first_skip,
            first_word: #first_word,
            first_bare: #first_bare,
            is_branchy: #is_branchy,
        };
        static LANE_EXITS: [Exit; 256] = by_mark(&[#(#exits),*]);
        static LANE_MODES: [Mode; 256] = by_mark(&[#(#modes),*]);
        static LANE_NEXT: CacheAligned<#len> = CacheAligned(*#next);
        #shuffle
        /// The exit of a word that lanes have left to be looked up.
        #[inline(always)]
        pub fn keyword(exit: Exit, input: &[u8], start: usize, end: usize) -> Exit {
            #look_up
        }
    }
}

fn shuffle(Shuffle { classes, rows, defaults, marks, restarts, checks, moves }: &Shuffle) -> TokenStream {
    let [classes, rows, defaults, marks, restarts, checks, moves] =
        [classes, rows, defaults, marks, restarts, checks, moves].map(|table| Literal::byte_string(table));
    quote! {
        use super::shuffling::ShuffleTables;
        pub const SHUFFLE: ShuffleTables = ShuffleTables {
            classes: #classes,
            rows: #rows,
            defaults: #defaults,
            marks: #marks,
            restarts: #restarts,
            checks: #checks,
            moves: #moves,
        };
    }
}
