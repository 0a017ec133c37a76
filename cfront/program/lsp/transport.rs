//! Messages on standard input and output. `lsp_server`'s own reader stops at the first malformed one, so this has its own.

use std::collections::HashMap;
use std::io::{self, BufRead, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response, ResponseError};
use lsp_types::notification::ShowMessage;
use lsp_types::{MessageType, ShowMessageParams};
use serde::Serialize;
use serde_json::Value;

use super::errors::error;

/// A header is never this long.
const LONGEST_HEADER: u64 = 4_096;

pub(super) enum Incoming {
    Request(Request, Cancellation),
    Notification(Notification),
}

/// It is set as soon as the client's cancellation is read, even while the request is being served.
#[derive(Clone, Default)]
pub(super) struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    pub fn check(&self) -> Result<(), ResponseError> {
        if self.0.load(Ordering::Relaxed) {
            Err(error(ErrorCode::RequestCanceled, "cancelled"))
        } else {
            Ok(())
        }
    }
}

/// Reads until the input ends, or `deliver` says that nobody listens.
pub(super) fn read_all(mut deliver: impl FnMut(Incoming) -> bool) {
    let mut input = io::stdin().lock();
    let mut open = HashMap::<RequestId, Weak<AtomicBool>>::new();
    while let Ok(Some(body)) = read_body(&mut input) {
        let incoming = match parse(&body) {
            Some(Message::Request(request)) => {
                let cancellation = Cancellation::default();
                open.retain(|_, flag| flag.strong_count() > 0);
                open.insert(request.id.clone(), Arc::downgrade(&cancellation.0));
                Incoming::Request(request, cancellation)
            }
            Some(Message::Notification(mut notice)) if notice.method == "$/cancelRequest" => {
                let id = notice.params.get_mut("id").and_then(|id| serde_json::from_value(id.take()).ok());
                let flag = id.and_then(|id: RequestId| open.get(&id)?.upgrade());
                flag.inspect(|flag| flag.store(true, Ordering::Relaxed));
                continue;
            }
            Some(Message::Notification(notice)) => Incoming::Notification(notice),
            Some(Message::Response(_)) | None => continue,
        };
        if !deliver(incoming) {
            break;
        }
    }
}

/// The next body, which is empty if its headers give no length.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = 0;
    let mut has_headers = false;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // What is left of a message whose length was too short stands before the next header.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().unwrap_or(0);
        } else if line.trim().is_empty() && has_headers {
            break;
        }
        has_headers |= !line.trim().is_empty();
    }
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(body))
}

/// The message in a body. If there is none, it tells the client.
fn parse(body: &[u8]) -> Option<Message> {
    let value: Value = serde_json::from_slice(body)
        .map_err(|why| refuse(&Value::Null, error(ErrorCode::ParseError, why)))
        .ok()?;
    let id = value.get("id").cloned();
    if value.get("method").is_none() && (value.get("result").is_some() || value.get("error").is_some()) {
        return None;
    }
    let message = match id {
        Some(_) => serde_json::from_value(value).map(Message::Request),
        None => serde_json::from_value(value).map(Message::Notification),
    };
    let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
    message.map_err(|why| refuse(&id, error(ErrorCode::InvalidRequest, why))).ok()
}

/// If the client has gone, its input ends too, and that stops the server.
fn write(message: impl Serialize) {
    #[derive(Serialize)]
    struct Envelope<T> {
        jsonrpc: &'static str,
        #[serde(flatten)]
        message: T,
    }
    let body = to_value(Envelope { jsonrpc: "2.0", message }).to_string();
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}

pub(super) fn to_value(message: impl Serialize) -> Value {
    serde_json::to_value(message).expect("the protocol's types are JSON")
}

/// The answer to a message that is no request. Its id may be null, which `Response` does not allow.
fn refuse(id: &Value, error: ResponseError) {
    #[derive(Serialize)]
    struct Refusal<'a> {
        id: &'a Value,
        error: ResponseError,
    }
    write(Refusal { id, error });
}

pub(super) fn reply(id: RequestId, result: Result<Value, ResponseError>) {
    write(match result {
        Ok(result) => Response::new_ok(id, result),
        Err(error) => Response::new_err(id, error.code, error.message),
    });
}

pub(super) fn notify<N: lsp_types::notification::Notification>(params: N::Params) {
    write(Notification::new(N::METHOD.into(), params));
}

/// A request whose answer does not matter.
pub(super) fn ask<R: lsp_types::request::Request>(id: &str, params: R::Params) {
    write(Request::new(id.to_string().into(), R::METHOD.into(), params));
}

pub(super) fn warn(message: String) {
    notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
}
