//! Formats JSON with comments, and keeps them. The grammar has no actions: the tree is enough.
#![deny(warnings, clippy::pedantic)]

use json::view::{Member, Value};
use rightmost::SyntaxError;
use rightmost::tree::{SyntaxNode, View};

rightmost::grammar! {
    #[tree]
    grammar json;

    skip r"[ \t\r\n]+";
    skip Comment = r"//[^\r\n]*" | r"(?s)/\*.*?\*/";
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token Text = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub rule value { "null", "true", "false", Number, Text, array, object }
    rule array { open:"[" items:list<value, ","> close:"]" }
    rule object { open:"{" members:list<member, ","> close:"}" }
    rule member { key:Text colon:":" value:value }
}

/// `text` with one item to a line.
///
/// # Errors
///
/// If it is not JSON.
pub fn format(text: &str) -> Result<String, Vec<SyntaxError>> {
    let tree = json::tree_value(text);
    let errors: Vec<_> = tree.errors().cloned().collect();
    let value = tree.view().filter(|_| errors.is_empty()).ok_or(errors)?;
    // A list of tasks, so that no depth of nesting overflows the stack.
    let (mut page, mut tasks) = (Page::default(), vec![Task::Value(value)]);
    while let Some(task) = tasks.pop() {
        tasks.extend(page.write(task).into_iter().rev());
    }
    let end = value.syntax().span().end;
    let trailing = value.syntax().trailing_comments().count();
    let after = tree.tokens(end..text.len()).filter(|it| it.is_comment());
    after.skip(trailing).for_each(|comment| page.own_line(comment));
    Ok(page.text.trim_end().to_owned() + "\n")
}

#[derive(Clone, Copy)]
enum Task<'t> {
    Value(Value<'t>),
    Member(Member<'t>),
    Token(Option<SyntaxNode<'t>>),
    Close(Option<SyntaxNode<'t>>),
    Open(Option<SyntaxNode<'t>>),
    Comma(SyntaxNode<'t>),
}

#[derive(Default)]
struct Page {
    text: String,
    depth: usize,
    /// What is due before the next word.
    space: Space,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Space {
    #[default]
    None,
    Blank,
    Line,
}

impl Page {
    /// Gives the parts of `task` that are still to be written.
    fn write<'t>(&mut self, task: Task<'t>) -> Vec<Task<'t>> {
        match task {
            Task::Value(Value::Array(it)) => {
                return brackets(it.syntax(), it.open(), it.items().map(Task::Value), it.close());
            }
            Task::Value(Value::Object(it)) => {
                return brackets(
                    it.syntax(),
                    it.open(),
                    it.members().map(Task::Member),
                    it.close(),
                );
            }
            Task::Value(scalar) => self.token(Some(scalar.syntax())),
            Task::Member(it) => {
                self.token(it.key());
                self.token(it.colon());
                self.at_least_blank();
                return it.value().map(Task::Value).into_iter().collect();
            }
            Task::Token(token) => self.token(token),
            Task::Open(token) => {
                self.token(token);
                (self.depth, self.space) = (self.depth + 1, Space::Line);
            }
            Task::Comma(token) => {
                self.token(Some(token));
                self.space = Space::Line;
            }
            Task::Close(token) => {
                token.iter().flat_map(|it| it.leading_comments()).for_each(|it| self.own_line(it));
                (self.depth, self.space) = (self.depth - 1, Space::Line);
                if let Some(token) = token {
                    self.with_trailing_comments(token);
                }
            }
        }
        Vec::new()
    }

    fn token(&mut self, token: Option<SyntaxNode>) {
        let Some(token) = token else { return };
        token.leading_comments().for_each(|comment| self.own_line(comment));
        self.with_trailing_comments(token);
    }

    fn with_trailing_comments(&mut self, token: SyntaxNode) {
        self.word(token.text());
        for comment in token.trailing_comments() {
            self.at_least_blank();
            self.word(comment.text());
            self.space = if comment.text().starts_with("//") { Space::Line } else { Space::None };
        }
    }

    fn own_line(&mut self, comment: SyntaxNode) {
        self.space = Space::Line;
        self.word(comment.text());
        self.space = Space::Line;
    }

    fn at_least_blank(&mut self) {
        if self.space == Space::None {
            self.space = Space::Blank;
        }
    }

    fn word(&mut self, word: &str) {
        match std::mem::take(&mut self.space) {
            Space::Line if !self.text.is_empty() => {
                self.text.push('\n');
                self.text.extend(std::iter::repeat_n("  ", self.depth));
            }
            Space::Blank => self.text.push(' '),
            _ => {}
        }
        self.text.push_str(word);
    }
}

fn brackets<'t>(
    node: SyntaxNode<'t>,
    open: Option<SyntaxNode<'t>>,
    items: impl Iterator<Item = Task<'t>>,
    close: Option<SyntaxNode<'t>>,
) -> Vec<Task<'t>> {
    let mut commas = node.children().filter(|it| it.is_token() && it.text() == ",");
    let mut tasks = vec![Task::Open(open)];
    for item in items {
        tasks.push(item);
        tasks.extend(commas.next().map(Task::Comma));
    }
    if tasks.len() == 1 && !node.children().any(SyntaxNode::is_comment) {
        return vec![Task::Token(open), Task::Token(close)];
    }
    tasks.push(Task::Close(close));
    tasks
}
