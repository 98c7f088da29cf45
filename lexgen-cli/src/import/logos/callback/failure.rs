//! How an action says that its text is no token, in the way that the logos lexer did.

use super::super::model::LogosEnum;

pub enum Failure {
    /// logos's error was `()`. Here it has this message, as a literal.
    Message(String),
    /// The `Default` of this error type.
    Default(String),
    /// What this function makes.
    Made(String),
    /// This token, as in 0.12.
    Token(String),
}

impl Failure {
    /// `what` names the token that was not made.
    pub fn new(lexer: &LogosEnum, what: &str) -> Failure {
        match (&lexer.error_variant, &lexer.error_callback, &lexer.error_type) {
            (Some(variant), ..) => Failure::Token(format!("{}::{variant}", lexer.name)),
            (_, Some(callback), _) => Failure::Made(callback.function.clone()),
            (_, _, Some(ty)) if ty.contains(['<', '(', '&', '[']) => Failure::Default(format!("<{ty}>")),
            (_, _, Some(ty)) => Failure::Default(ty.clone()),
            _ => Failure::Message(format!("{:?}", format!("invalid {what}"))),
        }
    }

    /// An expression that ends the action.
    pub fn now(&self, lex: &str) -> String {
        match self {
            Failure::Message(message) => format!("return {lex}.fail({message})"),
            Failure::Default(ty) => format!("return {lex}.fail({ty}::default())"),
            Failure::Made(function) => format!("Err({function}({lex}))?"),
            Failure::Token(token) => format!("return {lex}.give({token})"),
        }
    }

    /// An expression that ends the action with `error`, which is dropped where logos dropped it.
    pub fn with(&self, error: &str, lex: &str) -> String {
        if self.keeps_errors() { format!("return {lex}.fail({error})") } else { self.now(lex) }
    }

    pub fn keeps_errors(&self) -> bool {
        matches!(self, Failure::Default(_) | Failure::Made(_))
    }

    /// What follows an `Option` to unwrap it.
    pub fn after_option(&self, lex: &str) -> String {
        match self {
            Failure::Message(message) => format!(".ok_or({message})?"),
            Failure::Default(ty) => format!(".ok_or_else({ty}::default)?"),
            Failure::Made(function) => format!(".ok_or_else(|| {function}({lex}))?"),
            Failure::Token(token) => format!(".map_or_else(|| {lex}.give({token}), Ok)?"),
        }
    }

    /// What follows a `Result` to unwrap it.
    pub fn after_result(&self, lex: &str) -> String {
        match self {
            Failure::Message(message) => format!(".map_err(|_| {message})?"),
            Failure::Default(_) | Failure::Made(_) => "?".to_owned(),
            Failure::Token(token) => format!(".or_else(|_| {lex}.give({token}))?"),
        }
    }
}
