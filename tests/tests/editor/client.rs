//! The editor's side of the protocol.

use rightmost_tests::command::Scratch;
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub struct Editor {
    pub folder: Scratch,
    server: Child,
    messages: Receiver<Value>,
    versions: HashMap<String, u64>,
    pub capabilities: Value,
}

impl Editor {
    /// `files` are on the disk.
    pub fn start(files: &[(&str, &str)]) -> Self {
        Self::run(&["lsp"], files)
    }

    pub fn run(arguments: &[&str], files: &[(&str, &str)]) -> Self {
        let folder = rightmost_tests::scratch!();
        files.iter().for_each(|(name, text)| _ = folder.write(name, text));
        let mut server = folder.command(arguments).spawn().unwrap();
        let (mut output, (sender, messages)) =
            (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length: usize = header["Content-Length:".len()..].trim().parse().unwrap();
                let mut body = vec![0; length + "\r\n".len()];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        let mut editor =
            Self { folder, server, messages, versions: HashMap::new(), capabilities: Value::Null };
        editor.capabilities =
            editor.request("initialize", json!({}))["result"]["capabilities"].take();
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let folder = self.folder.path().canonicalize().unwrap();
        format!("file://{}/{}", folder.display(), name.replace(' ', "%20"))
    }

    /// Opens or replaces a text, and gives its diagnostics.
    pub fn set(&mut self, name: &str, text: &str) -> Value {
        if self.versions.contains_key(name) {
            return self.change(name, json!({ "text": text }));
        }
        self.versions.insert(name.into(), 1);
        let document = json!({ "uri": self.uri(name), "version": 1, "text": text });
        self.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
        self.diagnostics(name)
    }

    pub fn change(&mut self, name: &str, change: Value) -> Value {
        self.send_change(name, change);
        self.diagnostics(name)
    }

    pub fn send_change(&mut self, name: &str, change: Value) {
        *self.versions.get_mut(name).unwrap() += 1;
        let document = json!({ "uri": self.uri(name), "version": self.versions[name] });
        let parameters = json!({ "textDocument": document, "contentChanges": [change] });
        self.send(json!({ "method": "textDocument/didChange", "params": parameters }));
    }

    pub fn diagnostics(&self, name: &str) -> Value {
        let (uri, version) = (self.uri(name), self.versions[name]);
        let is_latest =
            |it: &Value| it["params"]["uri"] == uri && it["params"]["version"] == version;
        self.receive(is_latest)["params"]["diagnostics"].take()
    }

    pub fn ask(&mut self, method: &str, name: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({ "uri": self.uri(name) });
        self.request(&format!("textDocument/{method}"), parameters)
    }

    pub fn ask_at(
        &mut self,
        method: &str,
        name: &str,
        at: (u32, u32),
        mut parameters: Value,
    ) -> Value {
        parameters["position"] = json!({ "line": at.0, "character": at.1 });
        self.ask(method, name, parameters)
    }

    /// The `text` of a file after a workspace's edit.
    pub fn edited(&self, name: &str, text: &str, edit: &Value) -> String {
        apply(text, &edit["changes"][self.uri(name)])
    }

    /// The server's exit status.
    pub fn finish(mut self) -> i32 {
        self.request("shutdown", Value::Null);
        self.send(json!({ "method": "exit" }));
        self.server.wait().unwrap().code().unwrap()
    }

    fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.send(json!({ "id": method, "method": method, "params": parameters }));
        self.receive(|message| message["id"] == method)
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn receive(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(Duration::from_secs(60)).unwrap();
            assert_ne!(message["method"], "window/logMessage", "{message}");
            if is_wanted(&message) {
                return message;
            }
        }
    }
}

pub fn apply(text: &str, edits: &Value) -> String {
    let mut units = Vec::from_iter(text.encode_utf16());
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.flat_map(str::encode_utf16).count() + position["character"].as_u64().unwrap() as usize
    };
    for edit in edits.as_array().unwrap().iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        units.splice(range, edit["newText"].as_str().unwrap().encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}
