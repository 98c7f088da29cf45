//! A language server for JavaScript, on standard input and output: semantic tokens, and the lexer's errors.

mod document;
mod positions;

use document::{Document, SORTS};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::error::Error;

/// The protocol's number for sending only what has changed.
const INCREMENTAL: u8 = 2;

/// By URI.
type Documents = HashMap<String, Document>;

fn main() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    serve(connection)?;
    Ok(threads.join()?)
}

fn serve(connection: Connection) -> Result<(), Box<dyn Error>> {
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": SORTS, "tokenModifiers": [] },
            "full": true,
            "range": true,
        },
    }))?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
            Message::Request(request) => Some(answer(&documents, request).into()),
            Message::Notification(notification) => follow(&mut documents, &notification).map(Message::from),
            Message::Response(_) => None,
        };
        reply.into_iter().try_for_each(|reply| connection.sender.send(reply))?;
    }
    Err("the client left without a shutdown".into())
}

fn answer(documents: &Documents, Request { id, method, params }: Request) -> Response {
    let document = params["textDocument"]["uri"].as_str().and_then(|uri| documents.get(uri));
    let data = match method.as_str() {
        "textDocument/semanticTokens/full" => document.map(Document::all_tokens),
        "textDocument/semanticTokens/range" => document.and_then(|document| document.tokens_in(&params["range"])),
        _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("no method {method}")),
    };
    match data {
        Some(data) => Response::new_ok(id, json!({ "data": data })),
        None => Response::new_err(id, ErrorCode::InvalidParams as i32, "no such document or range".into()),
    }
}

/// Returns the diagnostics of the document that has changed, if one has.
fn follow(documents: &mut Documents, Notification { method, params }: &Notification) -> Option<Notification> {
    let (uri, version) = (params["textDocument"]["uri"].as_str()?, &params["textDocument"]["version"]);
    match method.as_str() {
        "textDocument/didOpen" => {
            documents.insert(uri.to_owned(), Document::new(params["textDocument"]["text"].as_str()?));
        }
        "textDocument/didChange" => {
            let document = documents.get_mut(uri)?;
            for change in params["contentChanges"].as_array()? {
                match (change["text"].as_str()?, &change["range"]) {
                    (text, Value::Null) => *document = Document::new(text),
                    (text, range) => document.edit(range, text)?,
                }
            }
        }
        "textDocument/didClose" => _ = documents.remove(uri),
        _ => return None,
    }
    let diagnostics = documents.get(uri).map_or_else(Vec::new, Document::diagnostics);
    let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
    if !version.is_null() {
        params["version"] = version.clone();
    }
    Some(Notification::new("textDocument/publishDiagnostics".into(), params))
}
