//! What the parser made of an input, in the words of an expectation.

use rightmost_automata::support::printable;
use rightmost_runtime::Error;
use rightmost_runtime::syntax::SyntaxTree;
use std::ops::Range;

/// A node that would end beyond this column has a line for each child.
const WIDTH: usize = 80;
/// Deeper lines are not indented further, which keeps the text linear.
const DEEPEST: usize = 40;

#[derive(Default)]
pub struct Transcript {
    pub text: String,
    /// The parts of the text between which an expectation may have any blank space.
    words: Vec<Range<usize>>,
}

/// A token, or the opening of a node.
struct Part {
    depth: usize,
    words: Vec<String>,
    is_node: bool,
    /// On one line, with all that is in it.
    width: usize,
}

impl Transcript {
    /// Adds a line such as `error 1:5: expected a name`.
    pub fn remark(&mut self, severity: &str, error: &Error) {
        let place = error.position().map(|at| format!(" {}:{}", at.line, at.column));
        let line = format!("{severity}{}: {}", place.unwrap_or_default(), error.message());
        self.new_line(0);
        printable(&line).split(' ').for_each(|word| self.word(word));
    }

    /// Adds the words of the tree's `Display`, laid out in lines.
    pub fn tree(&mut self, tree: &SyntaxTree) {
        // For each open node, whether its children have lines of their own.
        let mut open: Vec<bool> = Vec::new();
        for Part { depth, words, is_node, width } in parts(tree) {
            open.drain(depth..).for_each(|_| self.word(")"));
            let (starts_line, indent) = (open.last() != Some(&false), 2 * depth.min(DEEPEST));
            if starts_line {
                self.new_line(indent);
            }
            words.iter().for_each(|word| self.word(word));
            open.extend(is_node.then_some(starts_line && indent + width > WIDTH));
        }
        open.iter().for_each(|_| self.word(")"));
    }

    /// Goes by the words that are wanted, since a token's name may hold brackets, quotes and spaces.
    pub fn agrees_with(&self, expected: &str) -> bool {
        let is_letter = |character: char| character.is_alphanumeric() || character == '_';
        let rest = self.words.iter().try_fold(expected, |rest, span| {
            let word = &self.text[span.clone()];
            let rest = rest.trim_ascii_start().strip_prefix(word)?;
            (!(word.ends_with(is_letter) && rest.starts_with(is_letter))).then_some(rest)
        });
        rest.is_some_and(|rest| rest.trim_ascii().is_empty())
    }

    fn new_line(&mut self, indent: usize) {
        if !self.text.is_empty() {
            self.text += &format!("\n{:indent$}", "");
        }
    }

    fn word(&mut self, word: &str) {
        let follows_word = self.words.last().is_some_and(|last| last.end == self.text.len());
        if follows_word && word != ")" && !self.text.ends_with('(') {
            self.text.push(' ');
        }
        self.words.push(self.text.len()..self.text.len() + word.len());
        self.text += word;
    }
}

fn parts(tree: &SyntaxTree) -> Vec<Part> {
    let nodes = tree.root().outline().filter(|(depth, node)| *depth == 0 || !node.is_skip());
    let mut parts = Vec::from_iter(nodes.map(|(depth, node)| {
        let (kind, is_node) = (printable(node.kind().name()).into_owned(), !node.is_token());
        let mut words = Vec::from_iter(node.field().map(|field| format!("{field}:")));
        if node.is_missing() {
            words.extend(["(".into(), "missing".into(), kind, ")".into()]);
        } else {
            words.extend(is_node.then(|| "(".into()).into_iter().chain([kind]));
        }
        let width = words.iter().map(|word| word.chars().count() + 1).sum();
        Part { depth, words, is_node: is_node && !node.is_missing(), width }
    }));
    // By depth, the width of the parts whose parent is yet to come.
    let mut widths = Vec::new();
    for part in parts.iter_mut().rev() {
        widths.resize(part.depth + 2, 0);
        part.width += std::mem::take(&mut widths[part.depth + 1]);
        widths[part.depth] += part.width;
    }
    parts
}
