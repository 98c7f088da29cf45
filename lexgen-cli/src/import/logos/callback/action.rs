//! Turns a callback into an action: its result becomes the field, a skip, another token or an error.
//! The code still has logos's names, which are changed as it is carried over.

use syn::{Expr, Pat};

use super::super::model::{LogosEnum, Rule};
use super::super::rust::edits::Edits;
use super::super::rust::tokens::{self, indent_at, is_punct, is_word, range, tokenize};
use super::super::rust::tree::{ScopeId, Tree};
use super::super::rust::vocabulary::PRIMITIVES;
use super::super::version::Version;
use super::failure::Failure;
use super::returns::{FIELD, Payload, Returns, Spelled, Typer, Wrapper};
use super::tails::{Tail, tails};

/// `|parameter| body`.
#[derive(Clone)]
pub struct Closure {
    pub parameter: String,
    pub body: String,
}

#[derive(Default)]
pub struct Action {
    /// `None` where the rule does the same with no action.
    pub closure: Option<Closure>,
    /// The rule only ever skips.
    pub skips: bool,
    /// A function that the action calls.
    pub function: Option<String>,
    /// It calls `or_stop`, as the kind of a result is not known.
    pub asks_compiler: bool,
}

pub struct Context<'a> {
    pub tree: &'a Tree,
    pub scope: ScopeId,
    pub lexer: &'a LogosEnum,
    pub version: Version,
}

impl Closure {
    /// A path `f` is `|lex| f(lex)`.
    pub fn parse(callback: &str) -> Result<Closure, String> {
        let expr = syn::parse_str(callback).map_err(|error| format!("this callback is no closure or path: {error}"))?;
        let Expr::Closure(closure) = expr else {
            let callee = if matches!(expr, Expr::Path(_) | Expr::Call(_)) {
                callback.to_owned()
            } else {
                format!("({callback})")
            };
            return Ok(Closure { parameter: "lex".to_owned(), body: format!("{callee}(lex)") });
        };
        let pattern = match Vec::from_iter(&closure.inputs)[..] {
            [Pat::Type(typed)] => &*typed.pat,
            [pattern] => pattern,
            _ => return Err("a callback has one parameter".to_owned()),
        };
        let parameter = if let Pat::Ident(name) = pattern { name.ident.to_string() } else { "lex".to_owned() };
        Ok(Closure { parameter, body: callback[range(&closure.body)].to_owned() })
    }

    /// As a function of the lexer.
    pub fn as_function(&self, name: &str, result: &str, lexer: &LogosEnum) -> String {
        let lifetime = lexer.lifetime.as_deref().unwrap_or("'s");
        let result = if result == "()" { String::new() } else { format!(" -> {result}") };
        let is_block = matches!(syn::parse_str(&self.body), Ok(Expr::Block(_)));
        let body = if is_block {
            self.body.clone()
        } else {
            format!("{{\n    {}\n}}", tokens::reindent(&self.body, "", "    "))
        };
        format!("fn {name}<{lifetime}>({}: &mut {}Action<{lifetime}, '_>){result} {body}", self.parameter, lexer.name)
    }
}

/// `function_name` is free for a function that the action may need.
pub fn action(context: &Context, rule: &Rule, function_name: &str) -> Result<Action, String> {
    let field = rule.variant.as_ref().and_then(|variant| variant.field.as_deref());
    let closure = match (&rule.callback, field) {
        (Some(callback), _) => Closure::parse(callback)?,
        (None, Some(_)) => Closure { parameter: "lex".to_owned(), body: "lex.slice()".to_owned() },
        (None, None) => return Ok(Action { skips: rule.variant.is_none(), ..Action::default() }),
    };
    let failure = Failure::new(context.lexer, rule.variant.as_ref().map_or("text", |variant| &variant.name));
    if field.is_some_and(|field| is_what_a_field_gets(&closure, field, &failure)) {
        return Ok(Action::default());
    }

    let body: Expr = syn::parse_str(&closure.body).map_err(|error| error.to_string())?;
    let Context { tree, scope, lexer, version } = *context;
    let state = lexer.extras.as_ref().and_then(|ty| syn::parse_str(ty).ok());
    let typer =
        Typer { tree, scope, state, token: &lexer.name, field: field.and_then(|field| syn::parse_str(field).ok()) };
    let tails = tails(&body);
    let kinds: Vec<Option<Returns>> = tails.iter().map(|tail| typer.of_tail(tail)).collect();
    let leaves_early = tokens::any(&tokenize(&closure.body), |level, index| {
        is_punct(level.get(index), '?') || is_word(level.get(index), "return")
    });
    let always_skips = !kinds.is_empty() && kinds.iter().all(|kind| matches!(kind, Some(Returns(_, Payload::Skip))));
    let skips = rule.variant.is_none() || always_skips;
    let lex = closure.parameter.as_str();
    let mut writer = Writer { typer: &typer, code: &closure.body, lex, failure, version, skips, asks_compiler: false };

    let mut function = None;
    let body = if leaves_early {
        // `return` and `?` end a callback with its own kind of result, so it stays a function.
        let returns = kinds.iter().find_map(|&kind| kind);
        let field = field.unwrap_or("()");
        let result = match returns {
            Some(FIELD) => Some(field.to_owned()),
            Some(Returns(Wrapper::Bool, _)) => Some("bool".to_owned()),
            Some(Returns(Wrapper::Option, Payload::Field)) => Some(format!("Option<{field}>")),
            _ => None,
        };
        function = result.map(|result| closure.as_function(function_name, &result, lexer));
        let call =
            if function.is_some() { format!("{function_name}({lex})") } else { format!("(|| {})()", closure.body) };
        writer.adapt(&call, true, returns).joined(None)
    } else {
        let mut edits = Edits::default();
        for (tail, returns) in tails.iter().zip(kinds) {
            let place = range(tail.expr);
            let starts_line = closure.body[..place.start].trim_end_matches([' ', '\t']).ends_with('\n');
            let gap = if starts_line { format!("\n{}", indent_at(&closure.body, place.start)) } else { " ".to_owned() };
            let code = writer.tail(tail, returns);
            // The line above may end in a comment, which must not run on into the rest of this one.
            let needs_its_line = starts_line && !closure.body[place.end..].starts_with('\n');
            let start = if code.is_empty() && tail.ends_block && !needs_its_line {
                closure.body[..place.start].trim_end().len()
            } else {
                place.start
            };
            edits.replace(start..place.end, code.joined(tail.ends_block.then_some(&gap)));
        }
        edits.apply(&closure.body)
    };
    let asks_compiler = writer.asks_compiler;
    let does_nothing = ["()", "{}"].contains(&body.replace(char::is_whitespace, "").as_str()) && field.is_none();
    let closure = (!does_nothing).then_some(Closure { parameter: closure.parameter, body });
    Ok(Action { closure, skips, function, asks_compiler })
}

/// Whether the callback does what lexgen does for a field with no action.
fn is_what_a_field_gets(closure: &Closure, field: &str, failure: &Failure) -> bool {
    let squeezed = |code: &str| code.replace(char::is_whitespace, "");
    let (body, lex) = (squeezed(&closure.body), &closure.parameter);
    let body = body.strip_prefix('{').and_then(|body| body.strip_suffix('}')).unwrap_or(&body);
    let Some(rest) = body.strip_prefix(&format!("{lex}.slice()")) else {
        return field == "String" && body == format!("String::from({lex}.slice())");
    };
    let parsed = rest.strip_prefix(".parse()").or(rest.strip_prefix(&format!(".parse::<{}>()", squeezed(field))));
    let is_text = field.starts_with("&'") && (field.ends_with(" str") || field.ends_with(" [u8]"));
    match parsed {
        // Another type's `FromStr` error may not be `Display`, as a message needs.
        Some(rest) => {
            PRIMITIVES.has(field)
                && matches!(failure, Failure::Message(_))
                && ["", ".ok()", ".map_err(|_|())"].contains(&rest)
        }
        None if field == "String" => [".to_string()", ".to_owned()", ".into()"].contains(&rest),
        None => is_text && rest.is_empty(),
    }
}

/// Statements, and then a value if there is one.
#[derive(Default)]
struct Code {
    statements: Vec<String>,
    value: Option<String>,
}

impl Code {
    fn value(value: impl Into<String>) -> Code {
        Code { statements: Vec::new(), value: Some(value.into()) }
    }

    fn is_empty(&self) -> bool {
        self.statements.is_empty() && self.value.is_none()
    }

    /// With a `gap` to put between its parts, it stands in a block. With none, it is one expression.
    fn joined(self, gap: Option<&str>) -> String {
        let is_expression = self.statements.is_empty();
        let parts: Vec<String> =
            self.statements.into_iter().map(|statement| statement + ";").chain(self.value).collect();
        match gap {
            Some(gap) => parts.join(gap),
            None if parts.is_empty() => "()".to_owned(),
            None if is_expression => parts.concat(),
            None => format!("{{ {} }}", parts.join(" ")),
        }
    }
}

struct Writer<'a> {
    typer: &'a Typer<'a>,
    code: &'a str,
    lex: &'a str,
    failure: Failure,
    version: Version,
    /// The rule is a `skip`.
    skips: bool,
    asks_compiler: bool,
}

impl<'a> Writer<'a> {
    fn text(&self, expr: &Expr) -> &'a str {
        &self.code[range(expr)]
    }

    fn uses_lexer(&self, code: &str) -> bool {
        tokens::mentions(&tokenize(code), self.lex)
    }

    fn tail(&mut self, tail: &Tail, returns: Option<Returns>) -> Code {
        let lex = self.lex;
        match self.typer.spelled(tail.expr) {
            Some((_, Spelled::Skip)) => self.skip(),
            Some((_, Spelled::Success(None))) => Code::default(),
            Some((_, Spelled::Success(Some(inner)))) => match self.typer.payload(inner, tail) {
                Some(Payload::Skip) if self.typer.spelled(inner).is_some() => self.skip(),
                Some(payload) => self.deliver(self.text(inner).to_owned(), payload),
                None => self.adapt(self.text(inner), is_operand(inner), None),
            },
            Some((_, Spelled::Failure(Some(error)))) if self.uses_lexer(self.text(error)) => {
                let name = if self.failure.keeps_errors() { local("error", lex) } else { "_".to_owned() };
                Code {
                    statements: vec![format!("let {name} = {}", self.text(error))],
                    value: Some(self.failure.with(&name, lex)),
                }
            }
            Some((_, Spelled::Failure(Some(error)))) => Code::value(self.failure.with(self.text(error), lex)),
            Some((_, Spelled::Failure(None))) => Code::value(self.failure.now(lex)),
            None => {
                let expr = if self.failure.keeps_errors() { tail.expr } else { without_dropping_error(tail.expr) };
                self.adapt(self.text(expr), is_operand(expr), returns)
            }
        }
    }

    fn skip(&self) -> Code {
        if self.skips { Code::default() } else { Code::value(format!("return {}.skip()", self.lex)) }
    }

    /// `value` has no wrapper.
    fn deliver(&self, value: String, payload: Payload) -> Code {
        let give = |token: &str| Some(format!("return {}.give({token})", self.lex));
        match payload {
            Payload::Field => Code::value(value),
            Payload::Skip => Code { statements: vec![value], ..self.skip() },
            Payload::Token if self.uses_lexer(&value) => {
                let name = local("token", self.lex);
                Code { statements: vec![format!("let {name} = {value}")], value: give(&name) }
            }
            Payload::Token => Code { statements: Vec::new(), value: give(&value) },
        }
    }

    fn adapt(&mut self, expr: &str, is_operand: bool, returns: Option<Returns>) -> Code {
        let (lex, failure) = (self.lex, &self.failure);
        let operand = if is_operand { expr.to_owned() } else { format!("({expr})") };
        let Some(Returns(wrapper, payload)) = returns else {
            self.asks_compiler = true;
            return Code::value(format!("{operand}.or_stop({lex})?"));
        };
        let value = match wrapper {
            Wrapper::None => expr.to_owned(),
            Wrapper::Bool => format!("if !{operand} {{ {}; }}", failure.now(lex)),
            Wrapper::Option => operand + &failure.after_option(lex),
            Wrapper::Result => operand + &failure.after_result(lex),
            Wrapper::Filter | Wrapper::FilterResult => {
                let arms = filter_arms(wrapper == Wrapper::FilterResult, failure, self.version, lex);
                format!(
                    "match {expr} {{\n{}}}",
                    arms.iter().map(|arm| format!("    logos::{arm},\n")).collect::<String>()
                )
            }
        };
        self.deliver(value, payload)
    }
}

/// The arms of a `match` that unwraps a `Filter`, or with `can_fail` a `FilterResult`.
pub fn filter_arms(can_fail: bool, failure: &Failure, version: Version, lex: &str) -> Vec<String> {
    let name = if can_fail { "FilterResult" } else { "Filter" };
    let error = local("error", lex);
    let field = match version {
        Version::V12 => String::new(),
        _ if failure.keeps_errors() => format!("({error})"),
        _ => "(_)".to_owned(),
    };
    let mut arms = vec![format!("{name}::Emit(value) => value"), format!("{name}::Skip => return {lex}.skip()")];
    arms.extend(can_fail.then(|| format!("{name}::Error{field} => {}", failure.with(&error, lex))));
    arms
}

/// A name for a variable that does not hide the callback's parameter `lex`.
fn local(name: &str, lex: &str) -> String {
    if name == lex { format!("its_{name}") } else { name.to_owned() }
}

/// Whether a `.method()` can follow it as it is.
fn is_operand(expr: &Expr) -> bool {
    matches!(
        expr,
        Expr::Call(_)
            | Expr::MethodCall(_)
            | Expr::Path(_)
            | Expr::Field(_)
            | Expr::Paren(_)
            | Expr::Macro(_)
            | Expr::Index(_)
    )
}

/// `result`, from `result.map_err(|_| ())`.
fn without_dropping_error(expr: &Expr) -> &Expr {
    let drops = |argument: &Expr| match argument {
        Expr::Closure(closure) => matches!(&*closure.body, Expr::Tuple(unit) if unit.elems.is_empty()),
        Expr::Path(function) => function.path.is_ident("drop"),
        _ => false,
    };
    match expr {
        Expr::MethodCall(call) if call.method == "map_err" && call.args.iter().all(drops) => &call.receiver,
        _ => expr,
    }
}
