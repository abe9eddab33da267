//! A language server on standard input and output. It colours the toy language, and reports text that
//! is no token.

mod document;
mod lines;
mod token;
mod transport;

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;
use std::{fs, io};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{Initialize, Request as _, SemanticTokensFullRequest, Shutdown};
use lsp_types::*;
use serde_json::{Value, from_value, json};

use document::Document;

type Documents = HashMap<String, Document>;
type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Where the server is in the protocol's life cycle.
enum Phase {
    Starting,
    Running(Documents),
    ShutDown,
}

fn main() -> Result<ExitCode> {
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let mut phase = Phase::Starting;
    // The input also ends when the editor dies.
    while let Some(message) = transport::read(&mut input)? {
        let reply = match (message, &mut phase) {
            (Err(refusal), _) => refusal,
            (Ok(Message::Request(request)), phase) => json!(answer(phase, request)),
            (Ok(Message::Notification(last)), _) if last.method == Exit::METHOD => break,
            (Ok(Message::Notification(change)), Phase::Running(open)) => match update(open, change)
            {
                Ok(Some(news)) => json!(Notification::new(PublishDiagnostics::METHOD.into(), news)),
                Ok(None) => continue,
                Err(error) => {
                    eprintln!("a notification was dropped: {error}");
                    continue;
                }
            },
            _ => continue,
        };
        transport::write(&mut output, reply)?;
    }
    Ok(if matches!(phase, Phase::ShutDown) { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn capabilities() -> ServerCapabilities {
    let tokens = SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types: token::LEGEND.into(), ..Default::default() },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        semantic_tokens_provider: Some(tokens.into()),
        ..Default::default()
    }
}

fn answer(phase: &mut Phase, Request { id, method, params }: Request) -> Response {
    let (code, message) = match (&*phase, &*method) {
        (Phase::Starting, Initialize::METHOD) => {
            *phase = Phase::Running(Documents::new());
            return Response::new_ok(id, json!({"capabilities": capabilities()}));
        }
        (Phase::Starting, _) => {
            (ErrorCode::ServerNotInitialized, "`initialize` comes first".into())
        }
        (Phase::ShutDown, _) => {
            (ErrorCode::InvalidRequest, "only `exit` follows `shutdown`".into())
        }
        (_, Initialize::METHOD) => (ErrorCode::InvalidRequest, "`initialize` comes once".into()),
        (_, Shutdown::METHOD) => {
            *phase = Phase::ShutDown;
            return Response::new_ok(id, ());
        }
        (Phase::Running(open), SemanticTokensFullRequest::METHOD) => match colours(open, params) {
            Ok(data) => return Response::new_ok(id, SemanticTokens { result_id: None, data }),
            Err(error) => (ErrorCode::InvalidParams, error.to_string()),
        },
        _ => (ErrorCode::MethodNotFound, format!("no {method}")),
    };
    Response::new_err(id, code as i32, message)
}

/// The text of a document that is not open is that of its file.
fn colours(open: &Documents, params: Value) -> Result<Vec<SemanticToken>> {
    let uri = from_value::<SemanticTokensParams>(params)?.text_document.uri;
    if let Some(document) = open.get(uri.as_str()) {
        return Ok(document.colours());
    }
    let text = saved_text(&uri).ok_or("the document is neither open nor a file of UTF-8")?;
    Ok(Document::new(text)?.colours())
}

fn saved_text(uri: &Uri) -> Option<String> {
    let is_local = uri.authority().is_none_or(|host| ["", "localhost"].contains(&host.as_str()));
    let is_file = uri.scheme()?.eq_lowercase("file") && is_local;
    let path = uri.path().as_estr().decode().into_string().ok().filter(|_| is_file)?;
    // The path of a URI starts with a slash, even before a drive's letter.
    let path = if cfg!(windows) { path.trim_start_matches('/') } else { &path };
    fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    let text = fs::read_to_string(path).ok()?;
    // Editors drop the byte order mark when they open a file.
    Some(text.strip_prefix('\u{FEFF}').unwrap_or(&text).into())
}

/// Gives the errors of the document that has changed.
fn update(
    documents: &mut Documents,
    Notification { method, params }: Notification,
) -> Result<Option<PublishDiagnosticsParams>> {
    let (uri, version) = match &*method {
        DidOpenTextDocument::METHOD => {
            let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
            documents.insert(opened.uri.to_string(), Document::new(opened.text)?);
            (opened.uri, Some(opened.version))
        }
        DidChangeTextDocument::METHOD => {
            let params: DidChangeTextDocumentParams = from_value(params)?;
            let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
            let document = documents.get_mut(uri.as_str()).ok_or("the document is not open")?;
            for change in params.content_changes {
                document.edit(change.range, &change.text)?;
            }
            (uri, Some(version))
        }
        DidCloseTextDocument::METHOD => {
            let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
            documents.remove(uri.as_str());
            (uri, None)
        }
        _ => return Ok(None),
    };
    let errors = documents.get(uri.as_str()).map(Document::errors).unwrap_or_default();
    Ok(Some(PublishDiagnosticsParams::new(uri, errors, version)))
}
