//! The course of a session, which is the same for every server.

use crate::connection::{self, Client, Refusal};
use crate::query::Answer;
use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, json};
use std::io::BufRead;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a server does between `initialize` and `shutdown`.
pub trait Service {
    /// Gives its capabilities.
    fn initialize(&mut self, parameters: &Value) -> Value;

    /// None if it has no such method.
    fn answer(&mut self, method: &str, parameters: &Value) -> Option<Answer>;

    /// None if the parameters make no sense.
    fn heed(&mut self, method: &str, parameters: &Value) -> Option<()>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Serving,
    ShutDown,
}

/// Serves until `exit` or the end of `input`, and says whether `shutdown` came first.
pub fn run(service: &mut dyn Service, client: &Client, input: &mut dyn BufRead) -> bool {
    let mut phase = Phase::New;
    while let Some(message) = connection::receive(input) {
        match message {
            Ok(Message::Request(Request { id, method, params })) => {
                let work = AssertUnwindSafe(|| answer(service, &mut phase, &method, &params));
                let fault = Refusal::new(ErrorCode::InternalError, "the server has a fault");
                client.respond(id, catch_unwind(work).unwrap_or(Err(fault)));
            }
            Ok(Message::Notification(notice)) if notice.method == "exit" => break,
            Ok(Message::Notification(Notification { method, params }))
                if phase == Phase::Serving =>
            {
                match catch_unwind(AssertUnwindSafe(|| service.heed(&method, &params))) {
                    Ok(Some(())) => {}
                    Ok(None) => client.log(&format!("the parameters of `{method}` make no sense")),
                    Err(_) => client.log(&format!("the server has a fault in `{method}`")),
                }
            }
            Ok(_) => {}
            Err((id, refusal)) => client.refuse_unread(&id, &refusal),
        }
    }
    phase == Phase::ShutDown
}

fn answer(
    service: &mut dyn Service,
    phase: &mut Phase,
    method: &str,
    parameters: &Value,
) -> Answer {
    match (*phase, method) {
        (Phase::New, "initialize") => {
            *phase = Phase::Serving;
            let info = json!({ "name": "rightmost", "version": env!("CARGO_PKG_VERSION") });
            Ok(json!({ "serverInfo": info, "capabilities": service.initialize(parameters) }))
        }
        (Phase::New, _) => {
            Err(Refusal::new(ErrorCode::ServerNotInitialized, "`initialize` comes first"))
        }
        (Phase::ShutDown, _) | (_, "initialize") => {
            Err(Refusal::new(ErrorCode::InvalidRequest, format!("it is too late for `{method}`")))
        }
        (_, "shutdown") => {
            *phase = Phase::ShutDown;
            Ok(Value::Null)
        }
        _ => service.answer(method, parameters).unwrap_or_else(|| {
            Err(Refusal::new(ErrorCode::MethodNotFound, format!("there is no `{method}`")))
        }),
    }
}
