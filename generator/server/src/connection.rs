//! Messages to and from the editor.

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};
use std::io::{BufRead, Read, Write};
use std::sync::{Arc, Mutex, PoisonError};

/// Why a message gets no answer.
pub struct Refusal {
    code: ErrorCode,
    message: String,
}

impl Refusal {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }
}

/// The next message, or what id it has and why it is none. Nothing at the end of the input.
///
/// lsp-server's own reader does not find the next message after a broken header.
pub fn receive(input: &mut dyn BufRead) -> Option<Result<Message, (Value, Refusal)>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // What is left of a broken message may stand before the header.
        match line.rsplit_once("content-length:") {
            Some((_, number)) => length = number.trim().parse::<u64>().ok(),
            None if line.trim().is_empty() => break,
            None => {}
        }
    }
    let unreadable = |why: String| (Value::Null, Refusal::new(ErrorCode::ParseError, why));
    let Some(length) = length else { return Some(Err(unreadable("no Content-Length".into()))) };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    let value =
        serde_json::from_slice::<Value>(&body).map_err(|error| unreadable(error.to_string()));
    Some(value.and_then(|value| {
        let id = value["id"].clone();
        let refusal = Refusal::new(ErrorCode::InvalidRequest, "this is no request");
        serde_json::from_value(value).map_err(|_| (id, refusal))
    }))
}

/// The editor. If it has gone, the end of the input says so soon enough.
#[derive(Clone)]
pub struct Client(Arc<Mutex<Box<dyn Write + Send>>>);

impl Client {
    pub fn new(output: impl Write + Send + 'static) -> Self {
        Self(Arc::new(Mutex::new(Box::new(output))))
    }

    pub fn respond(&self, id: RequestId, answer: Result<Value, Refusal>) {
        self.send(&Message::Response(match answer {
            Ok(value) => Response::new_ok(id, value),
            Err(Refusal { code, message }) => Response::new_err(id, code as i32, message),
        }));
    }

    /// The id may be null, which a `Response` cannot say.
    pub fn refuse_unread(&self, id: &Value, Refusal { code, message }: &Refusal) {
        let error = json!({ "code": *code as i32, "message": message });
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        let mut output = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())
            .and_then(|()| output.flush());
    }

    pub fn notify(&self, method: &str, parameters: Value) {
        self.send(&Message::Notification(Notification::new(method.into(), parameters)));
    }

    /// For a request without parameters, whose answer is of no use.
    pub fn ask(&self, id: RequestId, method: &str) {
        self.send(&Message::Request(Request::new(id, method.into(), Value::Null)));
    }

    pub fn log(&self, error: &str) {
        self.notify("window/logMessage", json!({ "type": 1, "message": error }));
    }

    fn send(&self, message: &Message) {
        _ = message.write(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner));
    }
}
