//! The tables, as constants and byte strings.

use super::number;
use crate::plan::{Features, Plan};
use crate::runtime::exits::{ERROR, Exit, MORE, NO_MATCH, SKIP, SLOW};
use crate::runtime::tables::{Change, Edge, Effect, Guard, Split};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub fn tables(plan: &Plan) -> TokenStream {
    let (t, features) = (plan.tables.view(), &plan.features);
    let (mut fields, mut items) = (quote!(), quote!());
    let mut field = |when: &str, name: &str, value: &dyn Fn() -> TokenStream| {
        if features.satisfy(when) {
            let (name, value) = (format_ident!("{name}"), value());
            fields.extend(quote!(#name: #value,));
        }
    };
    let mut array = |when: &str, name: &str, bytes: &[u8]| {
        items.extend(features.satisfy(when).then(|| byte_array(&name.to_uppercase(), bytes)));
        format_ident!("{}", name.to_uppercase())
    };
    let numbers = [
        ("", "kinds", t.kinds as usize),
        ("", "max_mode_depth", t.max_mode_depth as usize),
        ("effects", "settled", t.settled as usize),
        ("after", "mode_count", t.mode_count),
        ("walk", "class_count", t.class_count),
        ("walk", "first_non_ascii", t.first_non_ascii),
        ("walk", "state_width", t.state_width),
        ("stream | edit", "lookahead", t.lookahead),
        ("memo", "unbounded_states", t.unbounded_states),
        ("splits", "context_base", t.context_base),
        ("splits", "context_states", t.context_states),
        ("conditions", "conditions", t.conditions),
    ];
    let arrays = [
        ("walk", "byte_classes", t.byte_classes),
        ("walk", "next", t.next),
        ("walk", "accepts", t.accepts),
        ("otherwise", "starters", t.starters),
        ("after", "previous_classes", t.previous_classes),
        ("contexts", "word_classes", t.word_classes),
        ("conditions", "leads_to", t.leads_to),
    ];
    field("", "text", &|| t.text.to_token_stream());
    field("", "bom", &|| variant("Bom", t.bom));
    field("", "eof", &|| list(t.eof.iter().copied().map(exit)));
    field("otherwise", "otherwise", &|| list(t.otherwise.iter().copied().map(exit)));
    field("positions", "line_ends", &|| list(t.line_ends.iter().map(ToTokens::to_token_stream)));
    field("positions", "columns", &|| variant("Columns", t.columns));
    field("walk", "long_errors", &|| t.long_errors.to_token_stream());
    numbers.into_iter().for_each(|(when, name, value)| field(when, name, &|| number(value).to_token_stream()));
    for (when, name, bytes) in arrays {
        let array = array(when, name, bytes);
        field(when, name, &|| quote!(&#array));
    }
    let levels = ["char_top", "char_middle", "char_leaves"].into_iter().zip(t.char_classes);
    let levels = Vec::from_iter(levels.map(|(name, bytes)| array("wide", name, bytes)));
    field("wide", "char_classes", &|| quote!([#(&#levels),*]));
    field("walk", "starts", &|| {
        list(t.starts.iter().map(|starts| starts.map(number)).map(|starts| quote!([#(#starts),*])))
    });
    field("effects", "effects", &|| list(t.effects.iter().map(|each| effect(each, features))));
    let choice = |&(test, then): &(Guard, Exit)| [guard(test), exit(then)];
    field("contexts", "choices", &|| list(t.choices.iter().map(choice).map(|choice| quote!((#(#choice),*)))));
    let sizes = sizes(plan);
    quote! {
        use super::{exits::*, tables::*};
        pub const TABLES: Tables<'static> = Tables { #fields };
        #items
        #sizes
    }
}

/// The types and constants that the layers take from here.
fn sizes(plan: &Plan) -> TokenStream {
    let (t, features) = (plan.tables.view(), &plan.features);
    let room = number(if features.modes { t.max_mode_depth } else { 0 });
    let [switches, words, heads, groups] =
        [t.conditions / 8 + 1, t.unbounded_states / 64 + 1, t.context_states, plan.groups.most_in_action].map(number);
    let codes = plan.exits.bare_codes().map(number);
    let mark_kinds = plan.lanes.iter().flat_map(|lanes| &lanes.marks).map(|mark| number(mark.kind()));
    let all = [
        ("!std | !modes", quote!(pub const STACK_ROOM: usize = #room;)),
        ("groups", quote!(pub const MOST_GROUPS: usize = #groups;)),
        ("conditions", quote!(pub type SwitchBits = [u8; #switches]; pub const ALL_ON: SwitchBits = [0; #switches];)),
        ("splits", quote!(#[inline] pub fn no_heads(_: &Tables) -> [usize; #heads] { [0; #heads] })),
        (
            "memo",
            quote! {
                pub type StateBits = [u64; #words];
                pub const NO_STATES: StateBits = [0; #words];
                #[inline]
                pub fn word_mut(bits: &mut StateBits, index: usize) -> &mut u64 { &mut bits[index % #words] }
            },
        ),
        (
            "batch",
            quote! {
                /// By effect: the kind of a match that is simply an item of a batch.
                pub static BARE_CODES: &[u16] = &[#(#codes),*];
                /// By a lane's mark: the kind of a record that holds it.
                pub const MARK_KINDS: &[u16] = &[#(#mark_kinds),*];
            },
        ),
    ];
    all.into_iter().filter(|(when, _)| features.satisfy(when)).map(|(_, items)| items).collect()
}

fn list(items: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!(&[#(#items),*])
}

/// A variant with no fields.
fn variant(of: &str, value: impl std::fmt::Debug) -> TokenStream {
    let (of, name) = (format_ident!("{of}"), format_ident!("{}", format!("{value:?}")));
    quote!(#of::#name)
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
        other => number(other).to_token_stream(),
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

fn effect(
    &Effect { gives, has_code, reads_ahead, in_batch, split, change, condition }: &Effect,
    features: &Features,
) -> TokenStream {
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
    let (in_batch, condition) =
        (variant("InBatch", in_batch), condition.map(number).map_or(quote!(None), |index| quote!(Some(#index))));
    let layers = [
        (features.splits, quote!(split: Split::#split)),
        (features.replay, quote!(reads_ahead: #reads_ahead)),
        (features.batch, quote!(in_batch: #in_batch)),
        (features.conditions, quote!(condition: #condition)),
    ];
    let layers = layers.into_iter().filter(|field| field.0).map(|field| field.1);
    quote!(Effect { gives: #gives, has_code: #has_code, change: Change::#change, #(#layers),* })
}
