//! The finders of named groups, each a function from a match to its tags.

use super::{Names, byte, number};
use crate::automaton::captures::{Finder, Machine, Side, Step, Tag, Test};
use crate::ir::grammar::Grammar;
use crate::ir::id::RuleId;
use crate::plan::Plan;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

/// With more finders than this, their loops are shared functions, as each copy takes long to compile.
const FEW_FINDERS: usize = 16;

pub fn finders(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let groups = &plan.groups;
    let mut writer = Writer { are_many: groups.finders.len() > FEW_FINDERS, ..Writer::default() };
    let functions = Vec::from_iter(groups.finders.iter().map(|(rule, finder)| writer.function(grammar, *rule, finder)));
    let tables = writer.tables;
    let report = plan.features.reports_groups.then(|| report(grammar, plan));
    quote! {
        use super::exits::Exit;
        use super::finding::{ABSENT, GroupMachine, GroupSide, GroupTest, Unread};
        #report
        #(#functions)*
        #(#tables)*
    }
}

fn function(rule: RuleId) -> Ident {
    format_ident!("rule_{}", rule.0)
}

/// The tags of a rule's groups in the match `span` of a cursor's input.
pub fn call(names: &Names, rule: RuleId, cursor: TokenStream, span: TokenStream) -> TokenStream {
    let (engine, function) = (names.of("Engine"), function(rule));
    quote!(#engine::finders::#function(#engine::text::bytes(#cursor.input()), #span))
}

/// The names of a rule's groups, as an array.
pub fn names(grammar: &Grammar, rule: RuleId) -> TokenStream {
    let names = grammar.rules[rule.index()].groups.iter().map(|group| &group.name);
    quote!([#(#names),*])
}

fn report(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let reported = plan.groups.finders.iter().filter(|(rule, _)| plan.exits.has_code(*rule));
    let tests = reported.map(|&(rule, _)| {
        let (exit, function, names) = (number(plan.exits.of(rule)), function(rule), names(grammar, rule));
        quote!(if exit == #exit { #names.into_iter().zip(#function(input, span.clone())).for_each(&mut each); })
    });
    quote! {
        /// Passes on the name and the tags of each group of a match.
        pub fn each_group(exit: Exit, input: &[u8], span: ::core::ops::Range<usize>, mut each: impl FnMut((&'static str, [usize; 2]))) {
            #(#tests)*
        }
    }
}

#[derive(Default)]
struct Writer<'a> {
    are_many: bool,
    /// The function for each loop that is shared, by its code.
    loops: HashMap<String, Ident>,
    /// The items that the functions refer to.
    tables: Vec<TokenStream>,
    /// Each test's constant is written once.
    tests: HashMap<&'a Test, Ident>,
}

impl<'a> Writer<'a> {
    fn function(&mut self, grammar: &Grammar, rule: RuleId, finder: &'a Finder) -> TokenStream {
        let (name, count, steps) = (function(rule), number(finder.groups), self.steps(&finder.steps));
        let inline =
            if self.are_many { quote!(#[inline]) } else { quote!(#[cfg_attr(not(debug_assertions), inline(always))]) };
        let doc = format!(" The tags of the groups of `{}`.", grammar.rules[rule.index()].name);
        quote! {
            #[doc = #doc]
            #inline
            pub fn #name(input: &[u8], span: ::core::ops::Range<usize>) -> [[usize; 2]; #count] {
                let text = &mut Unread::new(input, span.start, span.end);
                let mut tags = [[ABSENT; 2]; #count];
                #steps
                tags
            }
        }
    }

    fn steps(&mut self, steps: &'a [Step]) -> TokenStream {
        steps.iter().map(|step| self.step(step)).collect()
    }

    fn step(&mut self, step: &'a Step) -> TokenStream {
        match step {
            Step::Mark(at, marked) => {
                let (at, marked) = (side(*at), tag(*marked));
                quote!(#marked = text.offset(#at);)
            }
            Step::Offset { tag: marked, from, bytes } => {
                let (marked, from, bytes) =
                    (tag(*marked), tag(*from), (*bytes > 0).then(|| number(*bytes)).into_iter());
                quote!(#marked = #from #(+ #bytes)*;)
            }
            Step::Bytes(at, bytes) => {
                let (at, bytes) = (side(*at), number(*bytes));
                quote!(text.pass(#at, #bytes);)
            }
            Step::Character(at) => {
                let at = side(*at);
                quote!(text.pass_character(#at);)
            }
            Step::Run(at, test) => {
                let (at, test) = (side(*at), self.test(test));
                self.share(quote!(text.pass_while(#at, #test);))
            }
            Step::Choose { side: at, arms, otherwise } => {
                let arms = arms.iter().map(|(test, steps)| {
                    let (at, test, steps) = (side(*at), self.test(test), self.steps(steps));
                    quote!(if text.next_is(#at, #test) { #steps })
                });
                let mut branches = Vec::from_iter(arms);
                let last = self.steps(otherwise);
                branches.extend((!last.is_empty()).then(|| quote!({ #last })));
                quote!(#(#branches)else*)
            }
            Step::While(at, test, body) => {
                let (at, test, body) = (side(*at), self.test(test), self.steps(body));
                quote!(while text.next_is(#at, #test) { #body })
            }
            Step::Times(count, body) => {
                let body = self.steps(body);
                quote!(for _ in 0..#count { #body })
            }
            Step::Machine(machine) => {
                let (name, registers) = (self.machine(machine), number(machine.registers));
                let run = if self.are_many { quote!(run_apart) } else { quote!(run) };
                quote!(text.#run(&#name, &mut [ABSENT; #registers], tags.as_flattened_mut());)
            }
        }
    }

    /// A statement on `text`, or where finders are many, a call of the one copy of it.
    fn share(&mut self, statement: TokenStream) -> TokenStream {
        if !self.are_many {
            return statement;
        }
        let name = self.loops.entry(statement.to_string()).or_insert_with(|| {
            let name = format_ident!("pass_{}", self.tables.len());
            self.tables.push(quote!(#[inline(never)] fn #name(text: &mut Unread) { #statement }));
            name
        });
        quote!(#name(text);)
    }

    fn test(&mut self, test: &'a Test) -> Ident {
        let name = self.tests.entry(test).or_insert_with(|| {
            let (name, inside) = (format_ident!("TEST_{}", self.tables.len()), test.inside);
            let bytes = test.bytes.iter().map(|&(low, high)| pair(byte(low), byte(high)));
            let wide = test.wide.iter().map(|&(low, high)| pair(number(low), number(high)));
            self.tables.push(quote! {
                const #name: GroupTest = GroupTest { bytes: &[#(#bytes),*], inside: #inside, wide: &[#(#wide),*] };
            });
            name
        });
        name.clone()
    }

    fn machine(&mut self, machine: &Machine) -> Ident {
        let (name, columns) = (format_ident!("MACHINE_{}", self.tables.len()), number(machine.columns));
        let (narrow, tags) =
            (machine.narrow.iter().map(|&class| number(class)), machine.tags.iter().map(|&tag| number(tag)));
        let wide = machine.wide.iter().map(|&(first, class)| pair(number(first), number(class)));
        let [edges, moves] = [machine.edges.as_flattened(), machine.moves.as_flattened()].map(Literal::byte_string);
        self.tables.push(quote! {
            const #name: GroupMachine = GroupMachine {
                narrow: &[#(#narrow),*],
                wide: &[#(#wide),*],
                columns: #columns,
                edges: #edges.as_chunks().0,
                moves: #moves.as_chunks().0,
                tags: &[#(#tags),*],
            };
        });
        name
    }
}

fn pair(first: Literal, second: Literal) -> TokenStream {
    quote!((#first, #second))
}

fn tag(Tag(tag): Tag) -> TokenStream {
    let (group, end) = (number(tag / 2), number(tag % 2));
    quote!(tags[#group][#end])
}

fn side(side: Side) -> TokenStream {
    match side {
        Side::Front => quote!(GroupSide::Front),
        Side::Back => quote!(GroupSide::Back),
    }
}
