//! What kind of result a callback has. logos leaves that to the compiler. Here it is read from the
//! file's signatures and from what is known of the standard library, or else stays unknown.

use quote::ToTokens;
use syn::{BinOp, Expr, Pat, ReturnType, Stmt, Type, UnOp};

use super::super::rust::paths::is_lowercase;
use super::super::rust::resolve::Meaning;
use super::super::rust::syntax::{type_arguments, type_name};
use super::super::rust::tokens::{self, each_level, is_member, is_word, word};
use super::super::rust::tree::{Kind, ScopeId, Tree};
use super::super::rust::vocabulary::*;
use super::tails::Tail;

/// Aliases and variables are followed this far.
const MAX_DEPTH: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    None,
    Bool,
    Option,
    Result,
    Filter,
    FilterResult,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Payload {
    /// The variant's field, or `()`.
    Field,
    Skip,
    Token,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Returns(pub Wrapper, pub Payload);

pub const FIELD: Returns = Returns(Wrapper::None, Payload::Field);
const SKIP: Returns = Returns(Wrapper::None, Payload::Skip);

/// A result that is written out, such as `Some(x)` or `Filter::Skip`.
pub enum Spelled<'e> {
    Success(Option<&'e Expr>),
    Skip,
    Failure(Option<&'e Expr>),
}

pub struct Typer<'a> {
    pub tree: &'a Tree,
    pub scope: ScopeId,
    /// The enum's name.
    pub token: &'a str,
    pub field: Option<Type>,
    pub state: Option<Type>,
}

impl Typer<'_> {
    fn meaning(&self, path: &syn::Path) -> (Meaning, Vec<String>) {
        let segments: Vec<String> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        (self.tree.resolve(self.scope, &segments), segments)
    }

    /// The wrapper, unless the field is itself of that kind, so that it may be either.
    fn unless_field(&self, wrapper: Wrapper) -> Option<Wrapper> {
        let field = self.field.as_ref().map(|field| self.split(field, self.scope, 0).0);
        (field != Some(wrapper)).then_some(wrapper)
    }

    pub fn spelled<'e>(&self, expr: &'e Expr) -> Option<(Wrapper, Spelled<'e>)> {
        let (path, argument) = match expr {
            Expr::Lit(syn::ExprLit { lit: syn::Lit::Bool(value), .. }) if self.field.is_none() => {
                return Some((
                    Wrapper::Bool,
                    if value.value { Spelled::Success(None) } else { Spelled::Failure(None) },
                ));
            }
            Expr::Path(path) => (&path.path, None),
            Expr::Call(call) => (callee(call)?, call.args.first()),
            _ => return None,
        };
        let (meaning, segments) = self.meaning(path);
        let wrapper = match (meaning, &segments[..]) {
            (Meaning::Logos { name, .. }, _) if name == "Filter" => Wrapper::Filter,
            (Meaning::Logos { name, .. }, _) if name == "FilterResult" => Wrapper::FilterResult,
            (Meaning::Logos { name, .. }, _) if name == "Skip" || name == "skip" => {
                return Some((Wrapper::None, Spelled::Skip));
            }
            (_, [name]) if name == "Some" || name == "None" => self.unless_field(Wrapper::Option)?,
            (_, [name]) if name == "Ok" || name == "Err" => self.unless_field(Wrapper::Result)?,
            _ => return None,
        };
        match segments.last()?.as_str() {
            "Some" | "Ok" | "Emit" => Some((wrapper, Spelled::Success(argument))),
            "None" | "Err" | "Error" => Some((wrapper, Spelled::Failure(argument))),
            "Skip" => Some((wrapper, Spelled::Skip)),
            _ => None,
        }
    }

    pub fn of_tail(&self, tail: &Tail) -> Option<Returns> {
        self.of_expr(tail.expr, &tail.before, 0)
    }

    /// What is inside the `Ok(…)` or the like that is the tail.
    pub fn payload(&self, inner: &Expr, tail: &Tail) -> Option<Payload> {
        match (&self.field, self.of_expr(inner, &tail.before, 0)) {
            (Some(_), _) => Some(Payload::Field),
            (None, Some(Returns(Wrapper::None, payload))) => Some(payload),
            (None, _) => None,
        }
    }

    fn of_expr(&self, expr: &Expr, before: &[&Stmt], depth: usize) -> Option<Returns> {
        if depth > MAX_DEPTH {
            return None;
        }
        if let Some((wrapper, spelled)) = self.spelled(expr) {
            return match spelled {
                Spelled::Skip if wrapper == Wrapper::None => Some(SKIP),
                Spelled::Success(Some(inner)) if self.field.is_none() => {
                    Some(Returns(wrapper, self.of_expr(inner, before, depth + 1)?.1))
                }
                _ => self.wrapped(wrapper),
            };
        }
        match expr {
            Expr::Paren(inner) => self.of_expr(&inner.expr, before, depth + 1),
            Expr::Lit(_) | Expr::Reference(_) | Expr::Cast(_) | Expr::Tuple(_) | Expr::Array(_) | Expr::Range(_) => {
                Some(FIELD)
            }
            Expr::Struct(_) | Expr::Assign(_) | Expr::ForLoop(_) | Expr::While(_) => Some(FIELD),
            Expr::Index(_) if self.field.is_some() => Some(FIELD),
            Expr::Binary(binary) => match binary.op {
                BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) => {
                    self.wrapped(Wrapper::Bool)
                }
                BinOp::And(_) | BinOp::Or(_) | BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_) => {
                    self.wrapped(Wrapper::Bool)
                }
                _ => Some(FIELD),
            },
            Expr::Unary(unary) if !matches!(unary.op, UnOp::Deref(_)) => self.wrapped(Wrapper::Bool),
            Expr::Macro(call) if call.mac.path.is_ident("matches") => self.wrapped(Wrapper::Bool),
            Expr::Macro(call) if call.mac.path.is_ident("format") || call.mac.path.is_ident("vec") => Some(FIELD),
            Expr::Field(access) if matches!(*access.base, Expr::MethodCall(_)) => {
                self.of_expr(&access.base, before, depth + 1).filter(|&returns| returns == FIELD)
            }
            Expr::Field(_) => self.of_type(&self.state_type(expr)?, self.scope),
            Expr::Path(path) => match path.path.get_ident().filter(|name| is_lowercase(&name.to_string())) {
                Some(variable) => self.of_variable(variable, before, depth),
                None => self.of_constructor(&path.path),
            },
            Expr::Call(call) => self.of_call(callee(call)?),
            Expr::MethodCall(call) => self.of_method(call, before, depth),
            _ => None,
        }
    }

    /// The type of `lex.extras`, or of a field of it.
    fn state_type(&self, expr: &Expr) -> Option<Type> {
        let Expr::Field(access) = expr else { return None };
        let syn::Member::Named(name) = &access.member else { return None };
        if matches!(*access.base, Expr::Path(_)) {
            return self.state.clone().filter(|_| name == "extras");
        }
        let owner = type_name(&self.state_type(&access.base)?)?;
        let Meaning::Items { ids, .. } = self.tree.resolve(self.scope, &[owner]) else { return None };
        let owner: syn::ItemStruct = syn::parse_str(&self.tree[ids[0]].text).ok()?;
        owner.fields.into_iter().find(|field| field.ident.as_ref() == Some(name)).map(|field| field.ty)
    }

    /// A wrapper around something that is not looked at. Only with no field can that be a token or `Skip`.
    fn wrapped(&self, wrapper: Wrapper) -> Option<Returns> {
        match (wrapper, &self.field) {
            (Wrapper::Bool, Some(_)) => Some(FIELD),
            (Wrapper::Bool | Wrapper::Option, None) | (_, Some(_)) => {
                Some(Returns(self.unless_field(wrapper)?, Payload::Field))
            }
            (_, None) => None,
        }
    }

    fn of_variable(&self, name: &syn::Ident, before: &[&Stmt], depth: usize) -> Option<Returns> {
        let binds = |stmt: &&Stmt| match stmt {
            Stmt::Local(local) => tokens::mentions(&Vec::from_iter(local.pat.to_token_stream()), &name.to_string()),
            _ => false,
        };
        let at = before.iter().rposition(binds)?;
        let Stmt::Local(local) = before[at] else { return None };
        match &local.pat {
            Pat::Type(typed) if matches!(*typed.pat, Pat::Ident(_)) => self.of_type(&typed.ty, self.scope),
            Pat::Ident(_) => self.of_expr(&local.init.as_ref()?.expr, &before[..at], depth + 1),
            _ => None,
        }
    }

    /// A variant or a tuple struct.
    fn of_constructor(&self, path: &syn::Path) -> Option<Returns> {
        let (_, segments) = self.meaning(path);
        match (&segments[..], &self.field) {
            ([.., owner, _], None) if owner == self.token => Some(Returns(Wrapper::None, Payload::Token)),
            ([name], _) if ["Some", "None", "Ok", "Err"].contains(&name.as_str()) => None,
            (_, Some(_)) => Some(FIELD),
            _ => None,
        }
    }

    fn of_call(&self, path: &syn::Path) -> Option<Returns> {
        let (meaning, segments) = self.meaning(path);
        let name = segments.last()?;
        if !is_lowercase(name) {
            return self.of_constructor(path);
        }
        let owner = self.tree.owner(self.scope, &segments).unwrap_or_default();
        let declared = self.tree.entries().filter_map(|(id, entry)| match (&entry.kind, &meaning) {
            (Kind::Function(signature), Meaning::Items { ids, .. }) if ids.contains(&id) => {
                Some((signature, entry.scope, ""))
            }
            (Kind::Member { owner: its, signature: Some(signature), .. }, _)
                if its == owner && signature.ident == name =>
            {
                Some((signature, entry.scope, owner))
            }
            _ => None,
        });
        if let Some((signature, scope, owner)) = declared.into_iter().next() {
            let ReturnType::Type(_, ty) = &signature.output else { return Some(FIELD) };
            let ty = ty.to_token_stream().to_string();
            let ty: Vec<&str> = ty.split(' ').map(|part| if part == "Self" { owner } else { part }).collect();
            return self.of_type(&syn::parse_str(&ty.join(" ")).ok()?, scope);
        }
        let is_standard = PRIMITIVES.has(owner) || PLAIN_TYPES.has(owner);
        match name.as_str() {
            "new" if PLAIN_TYPES.has(owner) => Some(FIELD),
            "from" if self.field.is_some() && owner != "Option" => Some(FIELD),
            "try_from" => self.wrapped(Wrapper::Result),
            "from_str" if !matches!(meaning, Meaning::Items { .. }) && is_standard => self.wrapped(Wrapper::Result),
            _ if is_standard => self.of_standard(name),
            _ => None,
        }
    }

    fn of_method(&self, call: &syn::ExprMethodCall, before: &[&Stmt], depth: usize) -> Option<Returns> {
        let name = call.method.to_string();
        // Nothing is known of the methods of the state, or of a name that the file declares too.
        let is_declared =
            self.tree.entries().any(|(_, it)| matches!(it.kind, Kind::Member { .. }) && it.names.contains(&name));
        let receiver = Vec::from_iter(call.receiver.to_token_stream());
        let is_of_state = receiver.iter().any(|token| is_word(Some(token), "extras"))
            && !matches!(*call.receiver, Expr::MethodCall(_));
        let is_plain =
            self.state_type(&call.receiver).and_then(|ty| type_name(&ty)).is_some_and(|ty| PLAIN_TYPES.has(&ty));
        if is_plain && self.field.is_none() && GIVE_UNIT.has(&name) {
            Some(FIELD)
        } else if is_declared && !matches!(*call.receiver, Expr::MethodCall(_)) || is_of_state && !GIVE_BOOL.has(&name)
        {
            None
        } else if KEEP_WRAPPER.has(&name) {
            let Returns(wrapper, _) = self.of_expr(&call.receiver, before, depth + 1)?;
            matches!(wrapper, Wrapper::Option | Wrapper::Result).then(|| self.wrapped(wrapper))?
        } else if name == "collect" {
            match call.turbofish.as_ref()?.args.first()? {
                syn::GenericArgument::Type(ty) => self.of_type(ty, self.scope),
                _ => None,
            }
        } else {
            self.of_standard(&name)
        }
    }

    fn of_standard(&self, name: &str) -> Option<Returns> {
        let wrappers = [(GIVE_OPTION, Wrapper::Option), (GIVE_RESULT, Wrapper::Result), (GIVE_BOOL, Wrapper::Bool)];
        match wrappers.into_iter().find(|(names, _)| names.has(name)) {
            Some((_, wrapper)) => self.wrapped(wrapper),
            None => (GIVE_VALUE.has(name) && (self.field.is_some() || name == "bump")).then_some(FIELD),
        }
    }

    fn of_type(&self, ty: &Type, scope: ScopeId) -> Option<Returns> {
        if self.field.as_ref().is_some_and(|field| words(field) == words(ty)) {
            return Some(FIELD);
        }
        let (wrapper, inner) = self.split(ty, scope, 0);
        let Some(field) = &self.field else {
            let payload = match (inner, inner.and_then(type_name).as_deref()) {
                (None, _) => Payload::Field,
                (Some(Type::Tuple(unit)), _) if unit.elems.is_empty() => Payload::Field,
                (_, Some("bool")) if wrapper == Wrapper::None => return self.wrapped(Wrapper::Bool),
                (_, Some("Skip")) => Payload::Skip,
                (_, Some(name)) if name == self.token => Payload::Token,
                _ => return None,
            };
            return Some(Returns(wrapper, payload));
        };
        let is_plain = || !matches!(ty, Type::Path(_) | Type::ImplTrait(_)) || type_name(ty) == type_name(field);
        match wrapper {
            Wrapper::None => is_plain().then_some(FIELD),
            _ if inner.is_some_and(|inner| words(inner) == words(field)) => Some(Returns(wrapper, Payload::Field)),
            _ => self.wrapped(wrapper),
        }
    }

    /// A type's wrapper, and what is in it. A type with none is its own inside.
    fn split<'t>(&'t self, ty: &'t Type, scope: ScopeId, depth: usize) -> (Wrapper, Option<&'t Type>) {
        let Type::Path(syn::TypePath { path, .. }) = ty else { return (Wrapper::None, Some(ty)) };
        let segments: Vec<String> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        let argument = path.segments.last().and_then(|last| type_arguments(last).next());
        let name = match self.tree.resolve(scope, &segments) {
            Meaning::Items { ids, .. } => match &self.tree[ids[0]].kind {
                Kind::Alias(target) if depth < MAX_DEPTH => {
                    let (wrapper, inner) = self.split(target, self.tree[ids[0]].scope, depth + 1);
                    let is_parameter = inner.and_then(type_name).is_some_and(|name| name.len() == 1);
                    return (wrapper, if is_parameter { argument } else { inner });
                }
                _ => String::new(),
            },
            Meaning::Logos { name, .. } => name,
            _ => segments.last().cloned().unwrap_or_default(),
        };
        match name.as_str() {
            "Option" => (Wrapper::Option, argument),
            "Result" => (Wrapper::Result, argument),
            "Filter" => (Wrapper::Filter, argument),
            "FilterResult" => (Wrapper::FilterResult, argument),
            _ => (Wrapper::None, Some(ty)),
        }
    }
}

fn callee(call: &syn::ExprCall) -> Option<&syn::Path> {
    if let Expr::Path(path) = &*call.func { Some(&path.path) } else { None }
}

/// A type's names, without its lifetimes and modules.
fn words(ty: &Type) -> Vec<String> {
    let mut words = Vec::new();
    each_level(&Vec::from_iter(ty.to_token_stream()), &mut |level| {
        let is_name = |&index: &usize| {
            let (previous, next) = (tokens::before(level, index, 1), level.get(index + 1));
            !tokens::is_punct(previous, '\'') && !tokens::is_punct(next, ':') && !is_member(level, index)
        };
        words.extend((0..level.len()).filter(is_name).filter_map(|index| word(level.get(index))));
    });
    words
}
