//! Starts the server, and speaks to it as an editor does.

use std::io::BufReader;
use std::process::{ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///a.toy";

struct Editor(ChildStdin, BufReader<ChildStdout>);

impl Editor {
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

fn range([line, start, end_line, end]: [u32; 4]) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": end_line, "character": end}})
}

#[test]
fn tokens_and_errors_follow_edits_in_utf16() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_toy-server"));
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut editor =
        Editor(server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
    let capabilities =
        &editor.ask("initialize", json!({"capabilities": {}}))["result"]["capabilities"];
    assert_eq!(capabilities["textDocumentSync"], 2);
    editor.notify("initialized", json!({}));

    let text = "print \"😀\" ?\r\n12";
    let document = json!({"uri": URI, "languageId": "toy", "version": 1, "text": text});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
    assert_eq!(editor.receive()["params"]["diagnostics"][0]["range"], range([0, 11, 0, 12]));
    let first_line = [[0, 0, 5, 0, 0], [0, 6, 1, 4, 0], [0, 1, 2, 4, 0], [0, 2, 1, 4, 0]].concat();
    assert_eq!(editor.colours(), json!([&first_line[..], &[1, 0, 2, 2, 0]].concat()));

    let errors = editor.change(json!([{"range": range([0, 11, 0, 99]), "text": "/*"}]));
    assert_eq!(errors[0]["message"], "this comment is never closed");
    assert_eq!(errors[0]["range"], range([0, 11, 1, 2]));

    let typed = |at, text| json!({"range": range([1, at, 1, at]), "text": text});
    assert_eq!(editor.change(json!([typed(1, "*"), typed(2, "/")])), json!([]));
    let rest = [0, 2, 2, 3, 0, 1, 0, 3, 3, 0, 0, 3, 1, 2, 0];
    assert_eq!(editor.colours(), json!([&first_line[..], &rest].concat()));

    assert_eq!(editor.change(json!([{"text": "x"}])), json!([]));
    assert_eq!(editor.colours(), json!([0, 0, 1, 1, 0]));
    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32601);

    editor.ask("shutdown", Value::Null);
    editor.notify("exit", Value::Null);
    assert!(server.wait().unwrap().success());
}
