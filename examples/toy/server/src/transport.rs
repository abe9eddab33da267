//! The base protocol: JSON-RPC messages, each behind a header with its length.
//!
//! The reader of `lsp_server` ends the connection at a malformed message, which must be answered.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use regex_lexgen::Lexer;
use serde_json::{Value, json};

/// The next message, or the answer to one that is malformed. `None` is the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Result<Message, Value>>> {
    let Some(len) = content_length(input)? else { return Ok(None) };
    let mut content = Vec::new();
    let is_whole = input.take(len).read_to_end(&mut content)? as u64 == len;
    Ok(is_whole.then(|| parse(&content)))
}

pub fn write(output: &mut impl Write, mut message: Value) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let content = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{content}", content.len())?;
    output.flush()
}

fn content_length(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut len = None;
    for line in input.lines() {
        match line?.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                len = value.trim().parse().ok();
            }
            Some(_) => {}
            None if len.is_some() => return Ok(len),
            None => return Err(io::Error::other("a message has no Content-Length")),
        }
    }
    Ok(None)
}

fn parse(content: &[u8]) -> Result<Message, Value> {
    let unparsed = |why: String| refusal(&Value::Null, ErrorCode::ParseError, &why);
    let text = str::from_utf8(content).map_err(|error| unparsed(error.to_string()))?;
    let value: Value = serde_json::from_str(text)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(text)))
        .map_err(|error| unparsed(error.to_string()))?;
    let id = value.get("id").cloned();
    let is_object = value.is_object();
    match serde_json::from_value(value) {
        // This is a request whose id is neither an integer nor a string.
        Ok(Message::Notification(_)) if id.is_some() => {}
        Ok(message) if is_object => return Ok(message),
        _ => {}
    }
    let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
    Err(refusal(&id, ErrorCode::InvalidRequest, "this is no request of the protocol"))
}

fn refusal(id: &Value, code: ErrorCode, message: &str) -> Value {
    json!({"id": id, "error": {"code": code as i32, "message": message}})
}

/// An editor's text may hold half of a UTF-16 pair. U+FFFD takes its place, and its one column.
fn without_lone_surrogates(json: &str) -> String {
    #[derive(Lexer)]
    enum Piece {
        #[regex(r"\\u[dD][89a-fA-F][0-9a-fA-F]{2}")]
        LoneSurrogate,
        #[regex(r"\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}|\\.|[^\\]+")]
        Other,
    }
    let piece = |(item, span)| match item {
        Ok(Piece::LoneSurrogate) => "\u{FFFD}",
        _ => &json[span],
    };
    Piece::lexer(json).spanned().map(piece).collect()
}
