//! Drives headless Chromium on a local file, by the DevTools protocol over a pair of pipes.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Only so that a hung browser fails the test.
const PATIENCE: Duration = Duration::from_secs(180);

/// Chromium takes the protocol on descriptors 3 and 4, and as root it cannot have its sandbox.
const LAUNCH: &str = r#"
    [ "$(id -u)" = 0 ] && sandbox=--no-sandbox
    exec chromium --headless $sandbox --remote-debugging-pipe --user-data-dir="$1" --disable-gpu \
        --disable-dev-shm-usage --no-first-run --disable-background-networking \
        --disable-component-update --host-resolver-rules='MAP * ~NOTFOUND' \
        --window-size=1360,960 about:blank 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    session: Option<Value>,
    last_id: u32,
    /// Uncaught exceptions, and whatever reached the console.
    pub complaints: Vec<Value>,
    _profile: tempfile::TempDir,
}

impl Browser {
    pub fn open(page: &Path) -> Self {
        let profile = tempfile::tempdir().unwrap();
        let mut launch = Command::new("sh");
        launch.args(["-c", LAUNCH, "sh"]).arg(profile.path());
        let mut process = launch.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (sender, messages) = mpsc::channel();
        let output = BufReader::new(process.stdout.take().unwrap()).split(0);
        let mut parsed = output.map_while(|bytes| serde_json::from_slice(&bytes.ok()?).ok());
        std::thread::spawn(move || parsed.try_for_each(|message| sender.send(message)));
        let complaints = Vec::new();
        let mut browser =
            Self { process, messages, session: None, last_id: 0, complaints, _profile: profile };
        browser.load(page);
        browser
    }

    /// The value of a JavaScript expression, once the page has drawn what came before.
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let frame = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";
        let expression = format!("{frame}.then(() => {frame}).then(() => ({expression}))");
        let call = json!({ "expression": expression, "awaitPromise": true, "returnByValue": true });
        let answer = self.call("Runtime.evaluate", call);
        assert_eq!(answer.get("exceptionDetails"), None, "in {expression}");
        answer["result"]["value"].clone()
    }

    /// The text of each visible element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts =
            self.evaluate(&format!("{}.map((each) => each.textContent)", visible(selector)));
        serde_json::from_value(texts).unwrap()
    }

    /// Puts the focus on the first visible match with this text in it, and presses Enter.
    pub fn follow(&mut self, selector: &str, text: &str) {
        let has_text = format!("(each) => each.textContent.includes({})", json!(text));
        self.evaluate(&format!("{}.find({has_text}).focus()", visible(selector)));
        self.press("Enter");
    }

    pub fn press(&mut self, key: &str) {
        let (text, code) = match key {
            "Enter" => ("\r", 13),
            _ if key.chars().count() == 1 => (key, 0),
            _ => ("", 0),
        };
        for kind in ["keyDown", "keyUp"] {
            let event =
                json!({ "type": kind, "key": key, "text": text, "windowsVirtualKeyCode": code });
            self.call("Input.dispatchKeyEvent", event);
        }
        self.evaluate("null");
    }

    pub fn type_text(&mut self, text: &str) {
        self.call("Input.insertText", json!({ "text": text }));
    }

    pub fn prefer_color_scheme(&mut self, scheme: &str) {
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        self.call("Emulation.setEmulatedMedia", json!({ "features": features }));
    }

    /// Saves a picture, if `RIGHTMOST_SCREENSHOTS` names a folder for it.
    pub fn screenshot(&mut self, name: &str) {
        let Some(folder) = std::env::var_os("RIGHTMOST_SCREENSHOTS") else { return };
        self.evaluate("null");
        let picture = self.call("Page.captureScreenshot", json!({}));
        let decode = format!("[...atob({})].map((byte) => byte.charCodeAt(0))", picture["data"]);
        let bytes: Vec<u8> = serde_json::from_value(self.evaluate(&decode)).unwrap();
        std::fs::write(Path::new(&folder).join(format!("{name}.png")), bytes).unwrap();
    }

    fn load(&mut self, page: &Path) {
        let tab = self.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": tab["targetId"], "flatten": true });
        self.session = Some(self.call("Target.attachToTarget", attach)["sessionId"].clone());
        for method in ["Runtime.enable", "Log.enable", "Page.enable"] {
            self.call(method, json!({}));
        }
        self.send("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        self.receive(|message| message["method"] == "Page.frameNavigated");
        self.receive(|message| message["method"] == "Page.loadEventFired");
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        let id = self.send(method, parameters);
        let answer = self.receive(|message| message["id"] == id);
        answer.get("result").unwrap_or_else(|| panic!("{method}: {answer}")).clone()
    }

    fn send(&mut self, method: &str, parameters: Value) -> u32 {
        self.last_id += 1;
        let mut message = json!({ "id": self.last_id, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        // If the browser is gone, `receive` says so.
        _ = self.process.stdin.as_ref().unwrap().write_all(format!("{message}\0").as_bytes());
        self.last_id
    }

    fn receive(&mut self, is_awaited: impl Fn(&Value) -> bool) -> Value {
        let complaints = ["Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"];
        loop {
            let message = self.messages.recv_timeout(PATIENCE).expect("`chromium` should answer");
            if is_awaited(&message) {
                return message;
            } else if complaints.iter().any(|method| message["method"] == *method) {
                self.complaints.push(message);
            }
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.session = None;
        self.send("Browser.close", json!({}));
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn visible(selector: &str) -> String {
    let all = format!("[...document.querySelectorAll({})]", json!(selector));
    format!("{all}.filter((each) => each.checkVisibility())")
}
