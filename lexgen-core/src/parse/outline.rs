//! Opens mode blocks and included files, which leaves one list of statements.

use super::include::Includes;
use super::statement::{self, Statement};
use super::tokens::{Result, braces};
use super::{attributes, nesting};
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::spec::{Attributes, ModeBlock};
use crate::limits::Limits;
use proc_macro2::{Group, Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;
use std::path::PathBuf;
use syn::Token;
use syn::punctuated::Punctuated;

const MODE_HELP: &str = "write `mode A { … }`, `mode A, B { … }` or `mode * { … }`";

/// A block inside another is a fault. It is still read, but not to a depth that could overflow the stack.
const MOST_OPEN_BLOCKS: usize = 2;

#[derive(Default)]
pub struct Outline {
    pub statements: Vec<(Statement, Scope)>,
    pub blocks: Vec<ModeBlock>,
    /// A file could not be read, so a name that seems unknown may not be.
    pub has_gaps: bool,
}

/// What a statement inherits from the blocks and `include`s around it.
#[derive(Clone, Default)]
pub struct Scope {
    /// An index into the blocks.
    pub block: Option<usize>,
    pub cfgs: Vec<TokenStream>,
    pub allowed: Vec<Lint>,
}

impl Scope {
    pub fn under(&self, attributes: &Attributes) -> Scope {
        let cfgs = self.cfgs.iter().cloned().chain(attributes.cfgs.iter().map(Group::stream)).collect();
        Scope { block: self.block, cfgs, allowed: [&self.allowed[..], &attributes.allowed].concat() }
    }
}

pub fn outline(tokens: TokenStream, includes: Includes, errors: &mut Vec<Diagnostic>) -> Outline {
    let mut walker = Walker { outline: Outline::default(), includes, seen: HashSet::new(), open_blocks: 0, errors };
    walker.walk(tokens, &Scope::default(), &|_| true);
    walker.outline
}

struct Walker<'a, 'b> {
    outline: Outline,
    includes: Includes<'b>,
    seen: HashSet<(PathBuf, Part)>,
    open_blocks: usize,
    errors: &'a mut Vec<Diagnostic>,
}

/// A part of an included file that the spec takes once. A `String` spells the `cfg`s around it.
#[derive(PartialEq, Eq, Hash)]
enum Part {
    Definitions,
    Items(String),
    Rules(String, Option<usize>),
}

type Filter<'a> = &'a dyn Fn(&Statement) -> bool;

impl Walker<'_, '_> {
    fn walk(&mut self, tokens: TokenStream, scope: &Scope, wanted: Filter) {
        for statement in statement::split(tokens) {
            let outcome = if statement.is_include() {
                self.include(&statement, scope).inspect_err(|_| self.outline.has_gaps = true)
            } else if statement.keyword() == "mode" && !statement.is_rust_item() {
                self.block(&statement, scope, wanted)
            } else {
                self.outline.statements.extend(wanted(&statement).then(|| (statement, scope.clone())));
                Ok(())
            };
            self.errors.extend(outcome.err());
        }
    }

    fn include(&mut self, statement: &Statement, outer: &Scope) -> Result<()> {
        nesting::check(statement, Limits::default().nesting)?;
        let (mut scope, name) = statement.parse(|input| {
            let attributes = attributes::parse(input)?;
            attributes::lints_only(&attributes)?;
            input.parse::<Ident>()?;
            let name =
                input.parse().map_err(|error| Diagnostic::from(error).help("write `include \"common.lexgen\";`"))?;
            Ok((outer.under(&attributes), name))
        })?;
        // A shared file has patterns for other specs too.
        scope.allowed.push(Lint::UnusedPattern);
        let (file, tokens) = self.includes.enter(&name)?;
        let cfgs = &scope.cfgs;
        let cfgs = quote!(#((#cfgs))*).to_string();
        let [definitions, items, rules] =
            [Part::Definitions, Part::Items(cfgs.clone()), Part::Rules(cfgs, scope.block)]
                .map(|part| self.seen.insert((file.clone(), part)));
        let wanted = |statement: &Statement| match statement.keyword() == "let" || statement.is_bare_enum() {
            true => definitions,
            false => items || !statement.is_rust_item(),
        };
        if rules {
            self.walk(tokens, &scope, &wanted);
        }
        self.includes.leave();
        Ok(())
    }

    /// A faulty block still gives its names and its rules, so that their uses add no errors.
    fn block(&mut self, statement: &Statement, outer: &Scope, wanted: Filter) -> Result<()> {
        let fault = |message: &str| Diagnostic::error(statement.span(), message);
        let body = statement.tokens.last().and_then(braces);
        let tokens = statement.tokens[..statement.tokens.len() - usize::from(body.is_some())].to_vec();
        let head = Statement { tokens, ..Statement::default() };
        let read = match &body {
            _ if outer.block.is_some() => {
                Err(fault("mode blocks do not nest").help("move this block to the top level"))
            }
            None => Err(fault("a mode needs a block of rules").help(MODE_HELP)),
            Some(_) => block_head(&head, outer),
        };
        let (scope, names) = read.clone().unwrap_or_else(|_| {
            let names = head.words().iter().skip(1).filter_map(|word| syn::parse2(word.clone().into()).ok());
            (outer.clone(), names.collect())
        });
        let block = Some(self.outline.blocks.len());
        self.outline.blocks.push(ModeBlock { allowed: scope.allowed.clone(), names });
        if let Some(body) = body.filter(|_| self.open_blocks < MOST_OPEN_BLOCKS) {
            self.open_blocks += 1;
            self.walk(body.stream(), &Scope { block, ..scope }, wanted);
            self.open_blocks -= 1;
        }
        read.map(drop)
    }
}

/// The scope inside a block, and the modes that it names.
fn block_head(head: &Statement, outer: &Scope) -> Result<(Scope, Vec<Ident>)> {
    nesting::check(head, Limits::default().nesting)?;
    head.parse(|input| {
        let attributes = attributes::parse(input)?;
        attributes::lints_only(&attributes)?;
        input.parse::<Ident>()?;
        let names = match input.parse::<Option<Token![*]>>()? {
            Some(_) => Ok(Vec::new()),
            None => Punctuated::<Ident, Token![,]>::parse_separated_nonempty(input).map(Vec::from_iter),
        };
        Ok((outer.under(&attributes), names.map_err(|error| Diagnostic::from(error).help(MODE_HELP))?))
    })
}
