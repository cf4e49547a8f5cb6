//! A tab with a report in it, and what a reader does there.

use crate::session::{Browser, Session, Theme};
use rightmost_tests::command::Scratch;
use serde_json::{Value, json};
use std::path::Path;

pub const DESKTOP: [u32; 2] = [1360, 900];
pub const PHONE: [u32; 2] = [390, 780];

/// Declares `find`, which gives the first shown match of a selector with some text in it.
const PRELUDE: &str = "
    const all = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
    const find = (selector, text = '') => all(selector).find((each) => each.textContent.includes(text));
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));";

pub struct Page {
    pub folder: Scratch,
    browser: Browser,
    session: Session,
    context: Value,
    reports: usize,
}

impl Page {
    pub fn new(browser: Browser, theme: Theme) -> Self {
        let mut session = Session::start(browser, theme);
        let tab = session.call("browsingContext.create", json!({ "type": "tab" }));
        let (folder, context) = (crate::folder(), tab["context"].clone());
        let mut page = Self { folder, browser, session, context, reports: 0 };
        page.resize(DESKTOP);
        page
    }

    /// Makes a report and opens it.
    pub fn report(&mut self, arguments: &[&str]) {
        self.report_at(arguments, "");
    }

    pub fn report_at(&mut self, arguments: &[&str], fragment: &str) {
        self.reports += 1;
        let name = format!("{}.html", self.reports);
        let run = self.folder.run(&[&["report", "-o", &name], arguments].concat());
        assert_eq!(run.status, 0, "{}", run.stderr);
        let url = format!("file://{}{fragment}", self.folder.path().join(name).display());
        self.call("browsingContext.navigate", json!({ "url": url, "wait": "complete" }));
    }

    pub fn resize(&mut self, [width, height]: [u32; 2]) {
        let viewport = json!({ "width": width, "height": height });
        self.call("browsingContext.setViewport", json!({ "viewport": viewport }));
    }

    pub fn reload(&mut self) {
        self.call("browsingContext.reload", json!({ "wait": "complete" }));
    }

    /// Goes back or forward.
    pub fn travel(&mut self, entries: i32) {
        self.evaluate(&format!(
            "new Promise((done) => {{ addEventListener('popstate', done); history.go({entries}); }})"
        ));
    }

    /// The value of a JavaScript expression, once the page has drawn what came before.
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let script = format!(
            "(async () => {{ {PRELUDE} await frame(); await frame();
                return JSON.stringify(await ({expression}) ?? null); }})()"
        );
        let target = json!({ "context": self.context });
        let call = json!({ "expression": script, "awaitPromise": true, "target": target });
        let answer = self.session.call("script.evaluate", call);
        let text = answer["result"]["value"].as_str();
        serde_json::from_str(text.unwrap_or_else(|| panic!("{expression}: {answer}"))).unwrap()
    }

    pub fn number(&mut self, expression: &str) -> i64 {
        self.evaluate(expression).as_f64().unwrap().round() as i64
    }

    /// The text of each shown element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts = self.evaluate(&format!("all({selector:?}).map((each) => each.textContent)"));
        serde_json::from_value(texts).unwrap()
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.texts(selector).concat()
    }

    /// How many of the matches have their middle in the window, with nothing on top of it.
    pub fn in_sight(&mut self, selector: &str) -> i64 {
        self.number(&format!(
            "all({selector:?}).filter((each) => {{
                const {{ x, y, width, height }} = each.getBoundingClientRect();
                return each.contains(document.elementFromPoint(x + width / 2, y + height / 2));
            }}).length"
        ))
    }

    /// Where an element is in the window.
    pub fn position(&mut self, selector: &str, text: &str) -> [i64; 2] {
        let area = self.evaluate(&format!("find({selector:?}, {text:?}).getBoundingClientRect()"));
        let middle = |start: &str, size: &str| {
            (area[start].as_f64().unwrap() + area[size].as_f64().unwrap() / 2.0).round() as i64
        };
        [middle("x", "width"), middle("y", "height")]
    }

    pub fn scroll_to(&mut self, selector: &str, text: &str) {
        let how = "{ block: 'center', inline: 'center' }";
        self.evaluate(&format!("find({selector:?}, {text:?}).scrollIntoView({how})"));
    }

    pub fn click(&mut self, selector: &str, text: &str) {
        self.point("mouse", selector, text);
    }

    pub fn tap(&mut self, selector: &str, text: &str) {
        self.point("touch", selector, text);
    }

    pub fn focus(&mut self, selector: &str, text: &str) {
        self.evaluate(&format!("find({selector:?}, {text:?}).focus()"));
    }

    /// Puts the focus on an element, and presses Enter.
    pub fn follow(&mut self, selector: &str, text: &str) {
        self.focus(selector, text);
        self.press(key::ENTER);
    }

    /// Presses a key for each character.
    pub fn press(&mut self, keys: &str) {
        let strokes = keys.chars().flat_map(|key| {
            ["keyDown", "keyUp"].map(|stroke| json!({ "type": stroke, "value": key }))
        });
        self.perform(json!({ "type": "key", "id": "keys", "actions": Value::from_iter(strokes) }));
    }

    /// Searches, and follows the first result.
    pub fn search(&mut self, query: &str) {
        self.press(&format!("/{query}{}", key::ENTER));
    }

    /// Saves a picture, if `RIGHTMOST_SCREENSHOTS` names a folder for it.
    pub fn screenshot(&mut self, name: &str) {
        let Some(folder) = std::env::var_os("RIGHTMOST_SCREENSHOTS") else { return };
        self.evaluate("null");
        let picture = self.call("browsingContext.captureScreenshot", json!({}));
        let decode = format!("[...atob({})].map((byte) => byte.charCodeAt(0))", picture["data"]);
        let bytes: Vec<u8> = serde_json::from_value(self.evaluate(&decode)).unwrap();
        let name = format!("{name}-{:?}.png", self.browser);
        std::fs::write(Path::new(&folder).join(name), bytes).unwrap();
    }

    pub fn assert_no_complaints(&mut self) {
        self.evaluate("null");
        assert_eq!(self.session.complaints, [] as [Value; 0]);
    }

    fn point(&mut self, device: &str, selector: &str, text: &str) {
        let [x, y] = self.position(selector, text);
        self.perform(json!({
            "type": "pointer",
            "id": device,
            "parameters": { "pointerType": device },
            "actions": [
                { "type": "pointerMove", "x": x, "y": y },
                { "type": "pointerDown", "button": 0 },
                { "type": "pointerUp", "button": 0 },
            ],
        }));
    }

    fn perform(&mut self, actions: Value) {
        self.evaluate("null");
        self.call("input.performActions", json!({ "actions": [actions] }));
    }

    fn call(&mut self, method: &str, mut parameters: Value) -> Value {
        parameters["context"] = self.context.clone();
        self.session.call(method, parameters)
    }
}

/// WebDriver's characters for the keys that write none.
pub mod key {
    pub const TAB: &str = "\u{E004}";
    pub const ENTER: &str = "\u{E006}";
    pub const ESCAPE: &str = "\u{E00C}";
    pub const END: &str = "\u{E010}";
    pub const LEFT: &str = "\u{E012}";
    pub const RIGHT: &str = "\u{E014}";
    pub const DOWN: &str = "\u{E015}";
}
