//! A headless browser that takes the commands of WebDriver BiDi on a local socket.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read};
use std::net::TcpStream;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use tungstenite::WebSocket;

/// Only so that a hung browser fails the test.
const PATIENCE: Duration = Duration::from_secs(180);

#[derive(Clone, Copy, Debug)]
pub enum Browser {
    Chromium,
    Firefox,
}

/// The theme that the system asks for, by the number that both browsers have for it.
#[derive(Clone, Copy)]
pub enum Theme {
    Dark = 0,
    Light = 1,
}

pub struct Session {
    process: Child,
    socket: WebSocket<TcpStream>,
    last_id: u32,
    /// Uncaught exceptions, and whatever reached the console.
    pub complaints: Vec<Value>,
    _profile: tempfile::TempDir,
}

impl Session {
    pub fn start(browser: Browser, theme: Theme) -> Self {
        let profile = tempfile::tempdir().unwrap();
        let (process, port, capabilities) = match browser {
            Browser::Chromium => chromium(profile.path(), theme),
            Browser::Firefox => firefox(profile.path(), theme),
        };
        let stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.set_nodelay(true).unwrap();
        let address = format!("ws://127.0.0.1:{port}/session");
        let (socket, _) = tungstenite::client(address, stream).unwrap();
        let mut session =
            Self { process, socket, last_id: 0, complaints: Vec::new(), _profile: profile };
        session.call("session.new", json!({ "capabilities": { "alwaysMatch": capabilities } }));
        session.call("session.subscribe", json!({ "events": ["log.entryAdded"] }));
        session
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        let answer = self.exchange(method, parameters).expect("the browser should answer");
        answer.get("result").unwrap_or_else(|| panic!("{method}: {answer}")).clone()
    }

    fn exchange(&mut self, method: &str, parameters: Value) -> Option<Value> {
        self.last_id += 1;
        let command = json!({ "id": self.last_id, "method": method, "params": parameters });
        self.socket.send(command.to_string().into()).ok()?;
        loop {
            let message: Value =
                serde_json::from_slice(&self.socket.read().ok()?.into_data()).ok()?;
            if message["id"] == self.last_id {
                return Some(message);
            }
            self.complaints.push(message);
        }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.exchange("browser.close", json!({}));
        while self.socket.read().is_ok() {}
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn chromium(profile: &Path, theme: Theme) -> (Child, u16, Value) {
    let mut arguments = vec![
        format!("--user-data-dir={}", profile.display()),
        format!("--blink-settings=preferredColorScheme={}", theme as u8),
        "--host-resolver-rules=MAP * ~NOTFOUND".into(),
    ];
    let flags = "--headless --remote-debugging-pipe --disable-gpu --disable-dev-shm-usage \
                 --disable-background-networking --disable-component-update";
    arguments.extend(flags.split(' ').map(String::from));
    // Chromium cannot have its sandbox as root.
    arguments.extend((profile.metadata().unwrap().uid() == 0).then(|| "--no-sandbox".into()));
    let mut driver = Command::new("chromedriver");
    driver.arg("--port=0").stdout(Stdio::piped()).stderr(Stdio::null());
    let mut process = driver.spawn().expect("`chromedriver` should be installed");
    let port = port_after("successfully on port ", process.stdout.take().unwrap());
    (process, port, json!({ "goog:chromeOptions": { "args": arguments } }))
}

fn firefox(profile: &Path, theme: Theme) -> (Child, u16, Value) {
    let preferences = format!(
        "user_pref('layout.css.prefers-color-scheme.content-override', {});
         user_pref('network.dns.disabled', true);
         user_pref('general.smoothScroll', false);",
        theme as u8
    );
    std::fs::write(profile.join("user.js"), preferences).unwrap();
    let mut firefox = Command::new("firefox");
    firefox.args(["--headless", "--no-remote", "--remote-debugging-port=0", "--profile"]);
    firefox.arg(profile).env("HOME", profile).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut process = firefox.spawn().expect("`firefox` should be installed");
    let port = port_after("listening on ws://127.0.0.1:", process.stderr.take().unwrap());
    (process, port, json!({}))
}

/// The port that a program announces. What it says later is read and dropped.
fn port_after(words: &str, output: impl Read + Send + 'static) -> u16 {
    let mut lines = BufReader::new(output).lines().map_while(Result::ok);
    let port = lines.find_map(|line| line.split_once(words)?.1.trim_end_matches('.').parse().ok());
    std::thread::spawn(move || lines.for_each(drop));
    port.expect("the browser should announce its port")
}
