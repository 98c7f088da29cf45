//! The `match` scanner: states as nested code, with the cursor in a local.

use super::keywords::{keyword_table, keywords_name};
use super::tables::{exit, guard};
use super::{byte, number, runs};
use crate::plan::{Accept, Arm, ByteSet, Jump, KeywordTable, NodeId, Plan, Reads, Saved, Target};
use crate::runtime::exits::SKIP;
use crate::runtime::tables::{Bom, Guard, SHORT_FALLBACK, Side};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

/// `lexgen_comment!(rule 3);` or `lexgen_comment!(node 5);` marks where a file gets a comment.
pub const COMMENT_MACRO: &str = "lexgen_comment";

/// The sides that `^` allows before a token.
const LINE_START: u8 = 1 << Side::LineFeed as u8 | 1 << Side::Nothing as u8;

pub fn scanner(plan: &Plan, readable: bool) -> TokenStream {
    let scanner = Scanner { plan, readable };
    let (roots, entry) = (&plan.structure.roots, scanner.node(0));
    let (numbers, bodies) = (roots.iter().map(|&root| number(root)), roots.iter().map(|&root| scanner.node(root)));
    let states = match roots.is_empty() {
        true => entry,
        false => quote! {
            let mut resume: u32;
            'resume: { #entry }
            loop { 'resume: { match resume { #(#numbers => { #bodies })* _ => return (SLOW, start, start) } } }
        },
    };
    let labels: Vec<Lifetime> = (0..plan.keywords.len()).map(|table| label("keywords", table)).collect();
    let mut body = states;
    if plan.graph.nodes.iter().any(|node| node.accept.is_none() && node.fallback.saved == Saved::Unknown) {
        let saved_hosts = (0..plan.keywords.len()).map(|table| number(KeywordTable::pending_exit(table)));
        let (too_far, skip) = (scanner.too_far(usize::MAX), scanner.skip());
        body = quote! {
            'fall_back: { #body }
            #too_far
            pos = saved.1;
            match saved.0 {
                #(#saved_hosts => break #labels,)*
                SKIP => { #skip }
                exit => return (exit, start, pos),
            }
        };
    }
    for (index, label) in labels.iter().enumerate() {
        let name = keywords_name(index);
        let (after, host) = (plan.keywords[index].after, exit(plan.exits.of(plan.keywords[index].host)));
        let is_off =
            (after != u64::MAX).then(|| quote!(if #after >> previous & 1 == 0 { return (#host, start, pos); }));
        body = quote!(#label: { #body } #is_off return (#name.look_up(input, start, pos), start, pos););
    }
    let keywords = plan.keywords.iter().enumerate().map(|(index, table)| keyword_table(index, table, plan));
    let (features, runs, front) = (&plan.features, runs::runs(&plan.graph.runs), front(plan));
    let inlines_wide = plan.inlines_wide_reads().then(|| quote!(#[inline(always)]));
    let read_wide = features.wide.then(|| {
        quote!(#inlines_wide fn read_wide(input: &[u8], pos: usize) -> (usize, usize) { TABLES.read_wide(input, pos) })
    });
    let previous = features.after.then(|| quote!(let (mode, previous) = split_start(mode);));
    let layers = [(features.runs, quote!(runs::*)), (features.keywords, quote!(keywords::{Hashed, Keywords}))];
    let layers = layers.into_iter().filter(|layer| layer.0).map(|layer| layer.1);
    quote! {
        use super::{exits::*, generated::TABLES, hints::rarely, loads::chunk, tables::* #(, #layers)*};

        /// The next match from `pos`, past any that are skipped if it `skips`. Before `until`, the memo
        /// must see any token that can run on and then fail.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn scan(input: &[u8], mut pos: usize, mode: Mode, until: usize, skips: bool) -> Match {
            #previous
            'token: loop {
                #front
                let start = pos;
                let mut saved = (SLOW, pos);
                #body
            }
        }
        #read_wide
        #runs
        #(#keywords)*
    }
}

/// What is passed before a token: a byte-order mark that is always skipped, and blanks.
fn front(plan: &Plan) -> TokenStream {
    let bom = matches!(plan.tables.view().bom, Bom::Skip).then(|| {
        quote!(if pos == 0 && rarely(input).starts_with(BOM) {
            pos = BOM.len();
        })
    });
    let blanks = plan.blanks.as_ref().map(runs::skip_blanks);
    let blanks = if plan.features.more { quote!(if skips { #blanks }) } else { quote!(#blanks) };
    quote!(#bom let mut first = input.get(pos).copied(); #blanks)
}

fn label(name: &str, index: usize) -> Lifetime {
    Lifetime::new(&format!("'{name}_{index}"), Span::call_site())
}

struct Scanner<'a> {
    plan: &'a Plan,
    readable: bool,
}

impl Scanner<'_> {
    fn comment(&self, what: &str, index: usize) -> Option<TokenStream> {
        self.readable.then(|| {
            let (name, what, index) = (format_ident!("{COMMENT_MACRO}"), format_ident!("{what}"), number(index));
            quote!(#name!(#what #index);)
        })
    }

    fn node(&self, id: NodeId) -> TokenStream {
        let mut code = if id == 0 { self.entry() } else { self.state(id) };
        for &merge in &self.plan.structure.merges[id] {
            let (label, after) = (label("to", merge), self.node(merge));
            code = quote!(#label: { #code } #after);
        }
        if self.plan.structure.loops[id] {
            let label = label("state", id);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn entry(&self) -> TokenStream {
        let arms = &self.plan.graph.nodes[0].arms;
        let mut branches = arms.iter().map(|arm| (&arm.reads, self.jump(0, arm.target)));
        let last = branches.next_back().map(|(_, jump)| jump).unwrap_or_default();
        let branches = branches.filter_map(|(reads, jump)| match *reads {
            Reads::Start(mode, Some(LINE_START)) => {
                Some(quote!(#mode if TABLES.at_line_start(input, pos) => { #jump }))
            }
            Reads::Start(mode, Some(sides)) => {
                Some(quote!(#mode if #sides >> TABLES.before(input, pos) as u8 & 1 != 0 => { #jump }))
            }
            Reads::Start(mode, _) => Some(quote!(#mode => { #jump })),
            _ => None,
        });
        if arms.len() == 1 { last } else { quote!(match mode { #(#branches)* _ => { #last } }) }
    }

    fn state(&self, id: NodeId) -> TokenStream {
        let node = &self.plan.graph.nodes[id];
        let comment = self.comment("node", id);
        let run = node.run.map(runs::function).map(|run| match self.plan.graph.loops_on_wide(id) {
            true => quote!(if let Some(..0x80) = input.get(pos) { pos = #run(input, pos); }),
            false => quote!(pos = #run(input, pos);),
        });
        let guarded = node.guarded.iter().rfold(quote!(), |otherwise, &(test, accept)| {
            let (save, guard) = (self.save(accept), guard(test));
            match test {
                Guard::Always => save,
                _ => quote!(if TABLES.holds(#guard, input, Ending::Last, pos) == Some(true) { #save } else { #otherwise }),
            }
        });
        let take = |arm: &Arm, advance: TokenStream, len: Option<usize>| match (arm.target, len.map(number)) {
            (Target::Accept(accept), Some(len)) if accept.keywords.is_none() && accept.exit != SKIP => {
                let (comment, code) = (self.comment("rule", accept.rule.index()), exit(accept.exit));
                quote!({ #comment return (#code, start, pos + #len); })
            }
            _ => {
                let save = node.accept.filter(|_| arm.saves).map(|accept| self.save(accept));
                let jump = self.jump(id, arm.target);
                quote!({ #save #advance #jump })
            }
        };
        let (mut arms, mut by_class, mut compare) = (Vec::new(), Vec::new(), None);
        for arm in &node.arms {
            match &arm.reads {
                Reads::Bytes(bytes) => {
                    let (pattern, body) =
                        (byte_pattern(bytes, node.arms.len() > 4), take(arm, quote!(pos += 1;), Some(1)));
                    arms.push((pattern, body));
                }
                Reads::Wide => {
                    let body = take(arm, quote!(pos += lead.leading_ones() as usize;), None);
                    arms.push((quote!(lead @ 0x80..), body));
                }
                Reads::Classes(classes) => {
                    let (classes, body) =
                        (classes.iter().map(|class| number(class.0)), take(arm, quote!(pos = after;), None));
                    by_class.push(quote!((#(#classes)|*, after) => #body));
                }
                Reads::Text(text) => {
                    let len = number(text.len());
                    let (body, text) = (take(arm, quote!(pos += #len;), Some(text.len())), Literal::byte_string(text));
                    compare = Some(quote!(if chunk(input, pos) == Some(#text) #body));
                }
                &Reads::After(classes) => {
                    let (classes, body) = (Literal::u64_suffixed(classes), take(arm, quote!(), None));
                    compare.get_or_insert_default().extend(quote!(if #classes >> previous & 1 != 0 #body));
                }
                Reads::Start(..) => {}
            }
        }
        if !by_class.is_empty() {
            arms.push((quote!(0x80..), quote!({ match read_wide(input, pos) { #(#by_class)* _ => {} } })));
        }
        if node.is_first && node.guarded.is_empty() && self.plan.features.walk && !self.plan.features.otherwise {
            // The usual error is a character that starts no token.
            arms.push((
                quote!(..0x80),
                quote!({
                    return rarely((NO_MATCH, start, pos + 1));
                }),
            ));
        }
        let next = if node.is_first { quote!(first) } else { quote!(input.get(pos)) };
        let (patterns, bodies): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        let step = match patterns.len() {
            0 | 1 => quote!(#(if let Some(#patterns) = #next #bodies)*),
            _ => quote!(match #next { #(Some(#patterns) => #bodies)* _ => {} }),
        };
        let otherwise = node.accept.map_or_else(|| self.fall_back(id), |accept| self.accept(accept));
        let memo = self.plan.heeds_memo(id).then(|| {
            quote!(if start < until {
                return rarely((SLOW, start, start));
            })
        });
        quote!(#comment #memo #run #guarded #compare #step #otherwise)
    }

    /// What a node with no match does where it cannot go on.
    fn fall_back(&self, id: NodeId) -> TokenStream {
        let fallback = self.plan.graph.nodes[id].fallback;
        match fallback.saved {
            Saved::Nothing => quote!(return rarely((SLOW, start, start));),
            Saved::Match(accept) => {
                let (too_far, accept) = (self.too_far(fallback.distance), self.accept(accept));
                quote!(#too_far pos = saved.1; #accept)
            }
            Saved::Unknown => quote!(break 'fall_back;),
        }
    }

    /// Leaves a long fallback to the table scanner, if there is one and `distance` allows it.
    fn too_far(&self, distance: usize) -> Option<TokenStream> {
        (self.plan.features.walk && distance > SHORT_FALLBACK).then(|| {
            quote!(if pos - saved.1 > SHORT_FALLBACK {
                return rarely((SLOW, start, start));
            })
        })
    }

    fn skip(&self) -> TokenStream {
        let kept = self.plan.features.more.then(|| {
            quote!(if !skips {
                return (SKIP, start, pos);
            })
        });
        quote!(#kept continue 'token;)
    }

    fn save(&self, accept: Accept) -> TokenStream {
        let exit = exit(accept.keywords.map_or(accept.exit, KeywordTable::pending_exit));
        quote!(saved = (#exit, pos);)
    }

    fn accept(&self, accept: Accept) -> TokenStream {
        let (comment, code) = (self.comment("rule", accept.rule.index()), exit(accept.exit));
        match accept.keywords.map(|table| label("keywords", table)) {
            Some(label) => quote!(#comment break #label;),
            None if accept.exit == SKIP => comment.into_iter().chain([self.skip()]).collect(),
            None => quote!(#comment return (#code, start, pos);),
        }
    }

    fn jump(&self, from: NodeId, target: Target) -> TokenStream {
        let to = match target {
            Target::Node(to) => to,
            Target::Accept(accept) => return self.accept(accept),
            Target::Slow => return quote!(return (SLOW, start, start);),
        };
        let (block, head, root) = (label("to", to), label("state", to), number(to));
        match self.plan.structure.jump(from, to) {
            Jump::Inline => self.node(to),
            Jump::Break => quote!(break #block;),
            Jump::Continue => quote!(continue #head;),
            Jump::Resume => quote!(resume = #root; break 'resume;),
        }
    }
}

/// rustc tests ranges one after another, and only makes a jump table of `listed` bytes.
fn byte_pattern(bytes: &ByteSet, listed: bool) -> TokenStream {
    let parts = bytes.ranges().into_iter().flat_map(|(low, high)| match listed || low == high {
        true => (low..=high).map(byte).map(|byte| quote!(#byte)).collect(),
        false => {
            let (low, high) = (byte(low), byte(high));
            vec![quote!(#low..=#high)]
        }
    });
    quote!(#(#parts)|*)
}
