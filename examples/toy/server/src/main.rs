//! A language server on standard input and output. It colours the toy language, and reports text that
//! is no token.

mod document;
mod token;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{Request as _, SemanticTokensFullRequest};
use lsp_types::*;
use serde_json::from_value;

use document::Document;

type Documents = HashMap<String, Document>;
type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(serde_json::to_value(capabilities())?)?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        let reply: Message = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => answer(&documents, request).into(),
            Message::Notification(notification) => match update(&mut documents, notification) {
                Ok(Some(news)) => Notification::new(PublishDiagnostics::METHOD.into(), news).into(),
                Ok(None) => continue,
                Err(error) => {
                    eprintln!("a notification was dropped: {error}");
                    continue;
                }
            },
            Message::Response(_) => continue,
        };
        connection.sender.send(reply)?;
    }
    drop(connection);
    Ok(threads.join()?)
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

fn answer(documents: &Documents, Request { id, method, params }: Request) -> Response {
    if method != SemanticTokensFullRequest::METHOD {
        return Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("no {method}"));
    }
    let params = from_value::<SemanticTokensParams>(params).ok();
    match params.and_then(|params| documents.get(params.text_document.uri.as_str())) {
        Some(open) => {
            Response::new_ok(id, SemanticTokens { result_id: None, data: open.colours() })
        }
        None => Response::new_err(id, ErrorCode::InvalidParams as i32, "no open document".into()),
    }
}

/// Gives the errors of the document that has changed.
fn update(
    documents: &mut Documents,
    Notification { method, params }: Notification,
) -> Result<Option<PublishDiagnosticsParams>> {
    let uri = match &*method {
        DidOpenTextDocument::METHOD => {
            let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
            documents.insert(opened.uri.to_string(), Document::new(opened.text)?);
            opened.uri
        }
        DidChangeTextDocument::METHOD => {
            let params: DidChangeTextDocumentParams = from_value(params)?;
            let uri = params.text_document.uri;
            let document = documents.get_mut(uri.as_str()).ok_or("the document is not open")?;
            for change in params.content_changes {
                document.edit(change.range, &change.text)?;
            }
            uri
        }
        DidCloseTextDocument::METHOD => {
            let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
            documents.remove(uri.as_str());
            uri
        }
        _ => return Ok(None),
    };
    let errors = documents.get(uri.as_str()).map(Document::errors).unwrap_or_default();
    Ok(Some(PublishDiagnosticsParams::new(uri, errors, None)))
}
