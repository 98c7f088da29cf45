//! Drives the server as an editor does, through its standard input and output.

use lsp_server::{ErrorCode, Message, Notification, Request, ResponseError};
use serde_json::{Value, json};
use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

/// A line, and UTF-16 units in it.
type Position = (usize, usize);

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    legend: Value,
    requests: i32,
}

fn range(start: Position, end: Position) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(start), "end": position(end) })
}

fn change(start: Position, end: Position, text: &str) -> Value {
    json!({ "range": range(start, end), "text": text })
}

impl Editor {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_js-server"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Editor { server, output, legend: Value::Null, requests: 0 };
        let answer = editor.request("initialize", json!({ "capabilities": {} })).unwrap();
        editor.legend = answer["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
        editor.send(Notification::new("initialized".into(), json!({})));
        editor
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.requests += 1;
        self.send(Request::new(self.requests.into(), method.into(), params));
        match Message::read(&mut self.output).unwrap() {
            Some(Message::Response(response)) if response.id == self.requests.into() => response.response_result,
            other => panic!("expected a response: {other:?}"),
        }
    }

    /// Returns the diagnostics that follow, each as `line:character-line:character message`.
    fn notify(&mut self, method: &str, params: Value) -> Vec<String> {
        self.send(Notification::new(format!("textDocument/{method}"), &params));
        let Some(Message::Notification(published)) = Message::read(&mut self.output).unwrap() else { panic!() };
        assert_eq!(published.method, "textDocument/publishDiagnostics");
        assert!(["uri", "version"].iter().all(|key| published.params[key] == params["textDocument"][key]));
        let show = |it: &Value| {
            let place = |end| format!("{}:{}", it["range"][end]["line"], it["range"][end]["character"]);
            format!("{}-{} {}", place("start"), place("end"), it["message"].as_str().unwrap())
        };
        published.params["diagnostics"].as_array().unwrap().iter().map(show).collect()
    }

    fn open(&mut self, uri: &str, text: &str) -> Vec<String> {
        let document = json!({ "uri": uri, "languageId": "javascript", "version": 0, "text": text });
        self.notify("didOpen", json!({ "textDocument": document }))
    }

    fn edit(&mut self, uri: &str, version: usize, changes: &[Value]) -> Vec<String> {
        self.notify(
            "didChange",
            json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": changes }),
        )
    }

    /// Each token as `line:character+length sort`.
    fn tokens(&mut self, uri: &str, range: Option<Value>) -> Vec<String> {
        let method = format!("textDocument/semanticTokens/{}", if range.is_some() { "range" } else { "full" });
        let answer = self.request(&method, json!({ "textDocument": { "uri": uri }, "range": range })).unwrap();
        let (data, mut line, mut column): (Vec<usize>, _, _) =
            (serde_json::from_value(answer["data"].clone()).unwrap(), 0, 0);
        let show = |token: &[usize]| {
            (line, column) = (line + token[0], if token[0] == 0 { column + token[1] } else { token[1] });
            format!("{line}:{column}+{} {}", token[2], self.legend[token[3]].as_str().unwrap())
        };
        data.chunks(5).map(show).collect()
    }

    fn quit(mut self) {
        self.request("shutdown", Value::Null).unwrap();
        self.send(Notification::new("exit".into(), Value::Null));
        assert!(self.server.wait().unwrap().success());
    }
}

const FILE: &str = "file:///a.js";
const NONE: [&str; 0] = [];

#[test]
fn positions_count_utf16_units_and_every_line_end() {
    let mut editor = Editor::start();
    assert_eq!(editor.open(FILE, "'😀' /* a\r\n😀 */ b\r'😀\\xg'\n"), ["2:3-2:5 invalid escape"]);
    assert_eq!(editor.tokens(FILE, None), ["0:0+4 string", "0:5+4 comment", "1:0+5 comment", "1:6+1 variable"]);

    assert_eq!(editor.edit(FILE, 1, &[change((2, 5), (2, 6), "41")]), NONE);
    assert_eq!(editor.tokens(FILE, Some(range((1, 6), (3, 0)))), ["1:6+1 variable", "2:0+8 string"]);

    // The second change counts in the text that the first has left. It starts past its line's end, so before the CRLF.
    let changes = [change((0, 1), (0, 3), "😀😀\r\n"), change((0, 99), (1, 0), "")];
    assert_eq!(editor.edit(FILE, 2, &changes), NONE);
    assert_eq!(editor.tokens(FILE, None)[..2], ["0:0+6 string", "0:7+4 comment"]);
    editor.quit();
}

#[test]
fn an_edit_changes_the_tokens_and_errors_after_it() {
    let mut editor = Editor::start();
    assert_eq!(editor.open(FILE, "a\r\n/b/g\r\n😀😀"), ["2:0-2:4 stray text"]);
    assert_eq!(editor.tokens(FILE, None)[1], "1:0+1 operator");

    assert_eq!(editor.edit(FILE, 1, &[change((0, 1), (0, 1), " =\r\n")]), ["3:0-3:4 stray text"]);
    assert_eq!(editor.tokens(FILE, None)[2], "2:0+4 regexp");

    assert_eq!(editor.edit(FILE, 2, &[change((1, 0), (1, 0), "`")]), ["1:0-3:4 unterminated template"]);
    assert_eq!(editor.edit(FILE, 3, &[json!({ "text": "1x" })]), ["0:0-0:2 invalid number"]);
    assert_eq!(editor.notify("didClose", json!({ "textDocument": { "uri": FILE } })), NONE);

    let closed = editor.request("textDocument/semanticTokens/full", json!({ "textDocument": { "uri": FILE } }));
    assert_eq!(closed.unwrap_err().code, ErrorCode::InvalidParams as i32);
    assert_eq!(editor.request("textDocument/hover", json!({})).unwrap_err().code, ErrorCode::MethodNotFound as i32);
    editor.quit();
}

#[test]
fn many_edits_give_what_opening_the_result_gives() {
    const PIECES: [&str; 14] = ["😀", "\r\n", "\n", "`", "${", "}", "/*", "*/", "/", "'", "\\u", "if (", ")", ""];
    let mut text = "if (a.in / 2) /é/.test(`😀${b}`); // c\r\nx = '😀' + 1;\r\n".repeat(60);
    let mut editor = Editor::start();
    editor.open(FILE, &text);
    for version in 1..=60 {
        let is_place = |&at: &usize| text.is_char_boundary(at) && !text[..at].ends_with('\r');
        let place = |near: usize| (near..text.len()).find(is_place).unwrap_or(text.len());
        let position = |at: usize| {
            let line = text[..at].rsplit('\n').next().unwrap();
            (text[..at].matches('\n').count(), line.encode_utf16().count())
        };
        // Strides that share no factor with the counts scatter the edits.
        let start = place(version * 7919 % text.len());
        let (end, piece) = (place(start + version % 4), PIECES[version * 5 % PIECES.len()]);
        let diagnostics = editor.edit(FILE, version, &[change(position(start), position(end), piece)]);
        text.replace_range(start..end, piece);

        assert_eq!(diagnostics, editor.open("file:///fresh.js", &text), "{text:?}");
        if version % 10 == 0 {
            assert_eq!(editor.tokens(FILE, None), editor.tokens("file:///fresh.js", None), "{text:?}");
        }
    }
    editor.quit();
}
