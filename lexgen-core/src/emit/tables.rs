//! The tables, as constants and byte strings.

use super::number;
use crate::plan::{Features, Plan};
use crate::runtime::data::{Change, ERROR, Edge, Effect, Exit, Guard, MORE, NO_MATCH, SKIP, SLOW, Split, Uses};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

pub fn tables(plan: &Plan) -> TokenStream {
    let t = plan.tables.view();
    let [top, middle, leaves] = t.char_classes;
    let arrays = [
        ("BYTE_CLASSES", t.byte_classes),
        ("CHAR_TOP", top),
        ("CHAR_MIDDLE", middle),
        ("CHAR_LEAVES", leaves),
        ("NEXT", t.next),
        ("ACCEPTS", t.accepts),
        ("WORD_CLASSES", t.word_classes),
        ("LEADS_TO", t.leads_to),
    ];
    let arrays = arrays.map(|(name, bytes)| byte_array(name, bytes));
    let starts = t.starts.iter().map(|starts| starts.map(number)).map(|starts| quote!([#(#starts),*]));
    let (eof, effects) = (t.eof.iter().copied().map(exit), t.effects.iter().map(effect));
    let choices =
        t.choices.iter().map(|&(test, then)| (guard(test), exit(then))).map(|(test, then)| quote!((#test, #then)));
    let [
        class_count,
        first_non_ascii,
        state_width,
        perilous,
        context_base,
        context_states,
        lookahead,
        max_mode_depth,
        words,
    ] = [
        t.class_count,
        t.first_non_ascii,
        t.state_width,
        t.perilous,
        t.context_base,
        t.context_states,
        t.lookahead,
        t.max_mode_depth,
        t.perilous / 64 + 1,
    ]
    .map(number);
    let (text, kinds) = (t.text, number(t.kinds));
    let Features { messages, steering, queue, stream, batch, reader, .. } = plan.features;
    let (bom, long_errors, uses) = (format_ident!("{}", format!("{:?}", t.bom)), t.long_errors, uses(t.uses));
    let (conditions, switches) =
        (number(t.conditions), number(if t.conditions > 0 { t.conditions / 8 + 1 } else { 0 }));
    quote! {
        pub const TABLES: Tables<'static> = Tables {
            text: #text,
            class_count: #class_count,
            first_non_ascii: #first_non_ascii,
            byte_classes: &BYTE_CLASSES,
            char_classes: [&CHAR_TOP, &CHAR_MIDDLE, &CHAR_LEAVES],
            state_width: #state_width,
            next: &NEXT,
            accepts: &ACCEPTS,
            perilous: #perilous,
            starts: &[#(#starts),*],
            eof: &[#(#eof),*],
            kinds: #kinds,
            effects: &[#(#effects),*],
            choices: &[#(#choices),*],
            word_classes: &WORD_CLASSES,
            context_base: #context_base,
            context_states: #context_states,
            lookahead: #lookahead,
            max_mode_depth: #max_mode_depth,
            conditions: #conditions,
            leads_to: &LEADS_TO,
            bom: Bom::#bom,
            long_errors: #long_errors,
            uses: #uses,
        };
        #(#arrays)*

        super::cause::causes!(messages: #messages, steering: #steering, queue: #queue, stream: #stream, batch: #batch, reader: #reader);
        pub type Switches = [u8; #switches];
        pub const ALL_ON: Switches = [0; #switches];
        pub type StateBits = [u64; #words];
        pub const NO_STATES: StateBits = [0; #words];
        #[inline]
        pub fn word_mut(bits: &mut StateBits, index: usize) -> &mut u64 { &mut bits[index] }
        #[inline]
        pub fn no_heads(_: &Tables) -> [usize; #context_states] { [0; #context_states] }
    }
}

fn uses(Uses { more, trailing_context, mode_changes, steering, queue, stream, edit }: Uses) -> TokenStream {
    quote!(Uses {
        more: #more,
        trailing_context: #trailing_context,
        mode_changes: #mode_changes,
        steering: #steering,
        queue: #queue,
        stream: #stream,
        edit: #edit,
    })
}

pub fn byte_array(name: &str, bytes: &[u8]) -> TokenStream {
    let (name, len, bytes) = (format_ident!("{name}"), number(bytes.len()), Literal::byte_string(bytes));
    quote!(static #name: [u8; #len] = *#bytes;)
}

pub fn exit(exit: Exit) -> TokenStream {
    match exit {
        SKIP => quote!(SKIP),
        MORE => quote!(MORE),
        ERROR => quote!(ERROR),
        NO_MATCH => quote!(NO_MATCH),
        SLOW => quote!(SLOW),
        other => quote::ToTokens::into_token_stream(number(other)),
    }
}

pub fn guard(guard: Guard) -> TokenStream {
    let edge = |edge| match edge {
        Edge::Anywhere => quote!(Edge::Anywhere),
        Edge::LineEnd => quote!(Edge::LineEnd),
        Edge::Word(bit) => quote!(Edge::Word(#bit)),
        Edge::Between(edges) => quote!(Edge::Between(#edges)),
    };
    match guard {
        Guard::Always => quote!(Guard::Always),
        Guard::At(at) => {
            let at = edge(at);
            quote!(Guard::At(#at))
        }
        Guard::Not(state, at) => {
            let at = edge(at);
            quote!(Guard::Not(#state, #at))
        }
    }
}

fn effect(&Effect { gives, has_code, reads_ahead, in_batch, split, change, condition }: &Effect) -> TokenStream {
    let gives = exit(gives);
    let split = match split {
        Split::Whole => quote!(Whole),
        Split::Head(count) => quote!(Head(#count)),
        Split::Context(count) => quote!(Context(#count)),
        Split::Search(head, context) => quote!(Search(#head, #context)),
    };
    let change = match change {
        Change::Stay => quote!(Stay),
        Change::Push(mode) => quote!(Push(#mode)),
        Change::Pop => quote!(Pop),
        Change::Goto(mode) => quote!(Goto(#mode)),
    };
    let in_batch = format_ident!("{}", format!("{in_batch:?}"));
    let condition = condition.map(number).map_or(quote!(None), |index| quote!(Some(#index)));
    quote!(Effect {
        gives: #gives,
        has_code: #has_code,
        reads_ahead: #reads_ahead,
        in_batch: InBatch::#in_batch,
        split: Split::#split,
        change: Change::#change,
        condition: #condition,
    })
}
