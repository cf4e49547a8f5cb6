//! Lays a macro's input out as text, so that it has places as a file has.
//!
//! Each token goes to its own line and column where it can, which makes quoted lines and their
//! numbers those of the user's file. Tokens from another macro's expansion just follow on.

use super::token::Token;
use crate::skim;
use crate::tokens::is_punct;
use proc_macro2::{Delimiter, Group, LineColumn, Span, TokenStream, TokenTree};
use rightmost_automata::limits::{Limit, Limits};
use rightmost_automata::source::{FileId, Place};
use rightmost_automata::support::vec_of;

pub struct Layout {
    pub text: String,
    pub tokens: Vec<Token>,
    /// Of each token and bracket, in the order of the text.
    spans: Vec<(Place, Span)>,
    end: LineColumn,
    /// Whether the next token must touch the last one.
    joint: bool,
}

/// Brackets nest more deeply than [`Limit::Nesting`] allows.
pub struct TooDeep(pub Span);

impl Layout {
    pub fn new(input: TokenStream, limits: &Limits) -> Result<Self, TooDeep> {
        let (text, end) = (String::new(), LineColumn { line: 1, column: 0 });
        let mut layout = Self { text, tokens: Vec::new(), spans: Vec::new(), end, joint: false };
        layout.tokens = layout.sequence(input, limits.get(Limit::Nesting))?;
        Ok(layout)
    }

    /// The spans of the first and the last token at `place`, or else of the nearest.
    pub fn spans(&self, place: Place) -> Option<(Span, Span)> {
        let first = self.spans.partition_point(|(each, _)| each.end <= place.start);
        let first = first.min(self.spans.len().checked_sub(1)?);
        let after = self.spans.partition_point(|(each, _)| each.start < place.end);
        Some((self.spans[first].1, self.spans[after.saturating_sub(1).max(first)].1))
    }

    fn sequence(&mut self, input: TokenStream, depth_left: usize) -> Result<Vec<Token>, TooDeep> {
        let mut tokens = Vec::new();
        let mut input = input.into_iter().peekable();
        while let Some(tree) = input.next() {
            if let TokenTree::Group(mut group) = tree {
                if group.delimiter() == Delimiter::None && would_come_apart(&group, input.peek()) {
                    group = Group::new(Delimiter::Parenthesis, group.stream());
                }
                let depth_left = depth_left.checked_sub(1).ok_or(TooDeep(group.span_open()))?;
                self.group(group, depth_left, &mut tokens)?;
            } else {
                let text = tree.to_string();
                let place = self.write(if text == "$crate" { "crate" } else { &text }, tree.span());
                let token = Token::leaf(tree, place);
                self.joint = token.is_joint();
                tokens.push(token);
            }
        }
        Ok(tokens)
    }

    fn group(&mut self, group: Group, depth: usize, into: &mut Vec<Token>) -> Result<(), TooDeep> {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
            // A fragment that `macro_rules!` passed on.
            Delimiter::None => {
                into.extend(self.sequence(group.stream(), depth)?);
                return Ok(());
            }
        };
        let start = self.write(open, group.span_open());
        let inner = self.sequence(group.stream(), depth)?;
        let place = start.to(self.write(close, group.span_close()));
        into.push(Token { tree: group.into(), place, inner });
        Ok(())
    }

    fn write(&mut self, text: &str, span: Span) -> Place {
        if !std::mem::take(&mut self.joint) {
            self.move_to(span.start());
        }
        let place = Place::new(FileId::MAIN, self.text.len()..self.text.len() + text.len());
        self.append(text);
        self.spans.push((place, span));
        place
    }

    fn move_to(&mut self, target: LineColumn) {
        if target < self.end {
            return self.append(" ");
        }
        self.append(&"\n".repeat(target.line - self.end.line));
        self.append(&" ".repeat(target.column - self.end.column));
    }

    fn append(&mut self, text: &str) {
        self.text.push_str(text);
        for character in text.chars() {
            self.end = match character {
                '\n' => LineColumn { line: self.end.line + 1, column: 0 },
                _ => LineColumn { column: self.end.column + 1, ..self.end },
            };
        }
    }
}

/// Whether an expression that `macro_rules!` passed on needs parentheses to stay one operand, as
/// `1 + 1` does in `$e * 2`. Neither this reader nor rustc heeds its invisible ones.
fn would_come_apart(fragment: &Group, next: Option<&TokenTree>) -> bool {
    let has_suffix = next.is_some_and(|next| match next {
        TokenTree::Group(next) => {
            matches!(next.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        _ => is_punct(next, '.') || is_punct(next, '?'),
    });
    let tokens = vec_of(fragment.stream());
    // These may be types or negative numbers as well, but then nothing is applied to them.
    let has_prefix =
        tokens.first().is_some_and(|first| "&*-!".chars().any(|it| is_punct(first, it)));
    has_prefix && has_suffix || skim::is_compound(&tokens)
}
