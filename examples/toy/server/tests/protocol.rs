//! Starts the server, and speaks to it as an editor does.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///a.toy";

struct Editor(ChildStdin, BufReader<ChildStdout>, Child);

impl Editor {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_toy-server"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Editor(server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()), server)
    }

    fn initialized() -> Self {
        let mut editor = Editor::start();
        let answer = editor.ask("initialize", json!({"capabilities": {}}));
        assert_eq!(answer["result"]["capabilities"]["textDocumentSync"], 2);
        editor.notify("initialized", json!({}));
        editor
    }

    /// Sends `exit`, and gives the exit code.
    fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.2.wait().unwrap().code()
    }

    /// Sends any bytes as a message, and gives the answer, even one that has no id.
    fn send(&mut self, content: &[u8]) -> Value {
        let kind = "Content-Type: application/vscode-jsonrpc; charset=utf-8";
        write!(self.0, "content-length:{}\r\n{kind}\r\n\r\n", content.len()).unwrap();
        self.0.write_all(content).unwrap();
        let header: String = self.1.by_ref().lines().take(2).map(Result::unwrap).collect();
        let len = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        serde_json::from_reader(self.1.by_ref().take(len)).unwrap()
    }

    /// Opens the document, and gives what is published about it.
    fn open(&mut self, text: &str) -> Value {
        self.notify("textDocument/didOpen", opening(text));
        self.receive()["params"].take()
    }

    fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(&mut self.0).unwrap();
    }

    fn receive(&mut self) -> Value {
        serde_json::to_value(Message::read(&mut self.1).unwrap().unwrap()).unwrap()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        Message::from(Request::new(1.into(), method.into(), params)).write(&mut self.0).unwrap();
        self.receive()
    }

    /// Sends the changes, and gives the errors.
    fn change(&mut self, changes: Value) -> Value {
        let params = json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
        self.receive()["params"]["diagnostics"].take()
    }

    fn colours(&mut self) -> Value {
        let params = json!({"textDocument": {"uri": URI}});
        self.ask("textDocument/semanticTokens/full", params)["result"]["data"].take()
    }
}

fn opening(text: &str) -> Value {
    json!({"textDocument": {"uri": URI, "languageId": "toy", "version": 1, "text": text}})
}

fn range([line, start, end_line, end]: [u32; 4]) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": end_line, "character": end}})
}

#[test]
fn tokens_and_errors_follow_edits_in_utf16() {
    let mut editor = Editor::initialized();
    let published = editor.open("print \"😀\" ?\r\n12");
    assert_eq!(published["diagnostics"][0]["range"], range([0, 11, 0, 12]));
    let first_line = [[0, 0, 5, 0, 0], [0, 6, 4, 4, 0]].concat();
    assert_eq!(editor.colours(), json!([&first_line[..], &[1, 0, 2, 2, 0]].concat()));

    let errors = editor.change(json!([{"range": range([0, 11, 0, 99]), "text": "/*"}]));
    assert_eq!(errors[0]["message"], "unfinished comment");
    assert_eq!(errors[0]["range"], range([0, 11, 1, 2]));

    let typed = |at, text| json!({"range": range([1, at, 1, at]), "text": text});
    assert_eq!(editor.change(json!([typed(1, "*"), typed(2, "/")])), json!([]));
    let rest = [0, 5, 2, 3, 0, 1, 0, 3, 3, 0, 0, 3, 1, 2, 0];
    assert_eq!(editor.colours(), json!([&first_line[..], &rest].concat()));

    assert_eq!(editor.change(json!([{"text": "x"}])), json!([]));
    assert_eq!(editor.colours(), json!([0, 0, 1, 1, 0]));
    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32601);

    editor.ask("shutdown", Value::Null);
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn errors_point_at_the_quote_the_escape_and_the_number_after_an_edit_too() {
    for (text, [start, end], message) in [
        (r#"print "a;"#, [6, 9], "unfinished string"),
        (r#"print "a{"b"}c;"#, [6, 15], "unfinished string"),
        (r#"print "a{1"#, [6, 10], "unfinished string"),
        (r#"print "😀\q{1}";"#, [9, 11], r"unknown escape `\q`"),
        (r#"print "{1}\{\q";"#, [12, 14], r"unknown escape `\q`"),
        (r#"print "\u{41";"#, [7, 12], r"invalid escape `\u{41`"),
        ("1.5 0x8000000000000000", [4, 22], "number too large for `i64`"),
    ] {
        let mut editor = Editor::initialized();
        let opened = editor.open(text)["diagnostics"].take();
        let moved = editor.change(json!([{"range": range([0, 0, 0, 0]), "text": "\r\n"}]));
        for (line, errors) in [(0, opened), (1, moved)] {
            let range = range([line, start, line, end]);
            assert_eq!(errors, json!([{"range": range, "severity": 1, "message": message}]));
        }
    }
}

#[test]
fn a_byte_order_mark_takes_a_column() {
    let mut editor = Editor::initialized();
    editor.open("let x\ny");
    editor.change(json!([{"range": range([0, 0, 0, 0]), "text": "\u{FEFF}"}]));
    assert_eq!(editor.colours(), json!([0, 1, 3, 0, 0, 0, 4, 1, 1, 0, 1, 0, 1, 1, 0]));
    let errors = editor.change(json!([{"range": range([0, 0, 0, 0]), "text": " "}]));
    assert_eq!(errors[0]["range"], range([0, 1, 0, 2]));
    let deletion = json!({"range": range([0, 0, 0, 1]), "text": ""});
    assert_eq!(editor.change(json!([deletion, deletion])), json!([]));
    assert_eq!(editor.colours(), json!([0, 0, 3, 0, 0, 0, 4, 1, 1, 0, 1, 0, 1, 1, 0]));
}

#[test]
fn positions_past_an_end_fall_back_to_it_with_every_line_break() {
    for line_break in ["\n", "\r\n", "\r"] {
        let mut editor = Editor::initialized();
        editor.open(&["//", "a", "b"].join(line_break));
        let typed = |line| json!({"range": range([line, 9, line, 9]), "text": "c"});
        editor.change(json!([typed(1), typed(7)]));
        assert_eq!(editor.colours(), json!([0, 0, 2, 3, 0, 1, 0, 2, 1, 0, 1, 0, 2, 1, 0]));
    }
}

#[test]
fn the_exit_code_says_whether_shutdown_came_first() {
    assert_eq!(Editor::start().exit(), Some(1));
    assert_eq!(Editor::initialized().exit(), Some(1));
    let Editor(input, _, mut server) = Editor::initialized();
    drop(input);
    assert_eq!(server.wait().unwrap().code(), Some(1));
}

#[test]
fn after_shutdown_requests_are_invalid_and_notifications_are_dropped() {
    let mut editor = Editor::initialized();
    assert_eq!(editor.ask("shutdown", Value::Null), json!({"id": 1, "result": null}));
    editor.notify("textDocument/didOpen", opening("?"));
    for method in ["textDocument/semanticTokens/full", "shutdown", "initialize", "other"] {
        assert_eq!(editor.ask(method, json!({}))["error"]["code"], -32600);
    }
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn initialize_comes_first_and_once() {
    let mut editor = Editor::start();
    editor.notify("textDocument/didOpen", opening("?"));
    assert_eq!(editor.ask("shutdown", Value::Null)["error"]["code"], -32002);
    assert!(editor.ask("initialize", json!({"capabilities": {}}))["result"].is_object());
    editor.notify("$/setTrace", json!({"value": "off"}));
    assert_eq!(editor.ask("initialize", json!({"capabilities": {}}))["error"]["code"], -32600);
    assert_eq!(editor.ask("$/other", Value::Null)["error"]["code"], -32601);
}

#[test]
fn a_malformed_message_is_answered_and_the_server_goes_on() {
    let mut editor = Editor::initialized();
    let cases: [(&[u8], Value, i32); 6] = [
        (b"{\"id\": 1,", Value::Null, -32700),
        (b"\"\xFF\"", Value::Null, -32700),
        (b"[]", Value::Null, -32600),
        (br#"[1, "shutdown"]"#, Value::Null, -32600),
        (br#"{"jsonrpc": "2.0", "id": "a", "method": 5}"#, json!("a"), -32600),
        (br#"{"jsonrpc": "2.0", "id": {}, "method": "shutdown"}"#, Value::Null, -32600),
    ];
    for (content, id, code) in cases {
        let answer = editor.send(content);
        assert_eq!((answer.get("id"), &answer["error"]["code"]), (Some(&id), &json!(code)));
        assert_eq!(answer["jsonrpc"], "2.0");
    }
    assert_eq!(editor.ask("textDocument/semanticTokens/full", json!({}))["error"]["code"], -32602);
    assert_eq!(editor.open("x")["diagnostics"], json!([]));
}

#[test]
fn half_of_a_surrogate_pair_takes_one_column() {
    let message = json!({"method": "textDocument/didOpen", "params": opening("/*TEXT*/?")});
    let content = message.to_string().replace("TEXT", r"\ud83d \ud83d\ude00\\ud83d\uDE00");
    let published = Editor::initialized().send(content.as_bytes());
    assert_eq!(published["params"]["diagnostics"][0]["range"], range([0, 15, 0, 16]));
}

#[test]
fn errors_name_their_version_and_are_cleared_on_closing() {
    let mut editor = Editor::initialized();
    assert_eq!(editor.open("?")["version"], 1);
    let change = json!({"textDocument": {"uri": URI, "version": 7}, "contentChanges": []});
    editor.notify("textDocument/didChange", change);
    assert_eq!(editor.receive()["params"]["version"], 7);
    editor.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    assert_eq!(editor.receive()["params"], json!({"uri": URI, "diagnostics": []}));
}

#[test]
#[cfg(unix)]
fn a_document_that_is_not_open_is_read_from_its_file() {
    let path = format!("{}/größe 1.toy", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "\u{FEFF}let").unwrap();
    let escape = |byte| if byte == b'/' { "/".into() } else { format!("%{byte:02X}") };
    let uri = format!("file://{}", path.bytes().map(escape).collect::<String>());
    let mut editor = Editor::initialized();
    let mut ask = |uri: &str| {
        editor.ask("textDocument/semanticTokens/full", json!({"textDocument": {"uri": uri}}))
    };
    assert_eq!(ask(&uri)["result"]["data"], json!([0, 0, 3, 0, 0]));
    assert_eq!(ask(&format!("{uri}.missing"))["error"]["code"], -32602);
    assert_eq!(ask(&uri.replace("file:", "untitled:"))["error"]["code"], -32602);
}
