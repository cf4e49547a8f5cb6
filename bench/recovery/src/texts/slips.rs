//! Seeded slips in the text of real files.

use fastrand::Rng;
use rightmost_tools::interpret::Token;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Closer,
    CutLine,
    Quote,
    AnyToken,
}

/// The bytes `span` of a text have become `new`.
pub struct Slip {
    pub span: Range<usize>,
    pub new: String,
}

impl Slip {
    /// `tokens` are those of `text` that can be seen. None if the token drawn does not suit.
    pub fn draw(kind: Kind, text: &str, tokens: &[Token], random: &mut Rng) -> Option<Self> {
        let spelling = |token: &Token| &text[token.start..token.end];
        let suits = |token: &&Token| match kind {
            Kind::Closer => matches!(spelling(token), ")" | "]" | "}" | "end"),
            Kind::Quote => {
                spelling(token).ends_with(['"', '\'']) && !spelling(token).contains('\n')
            }
            Kind::CutLine | Kind::AnyToken => true,
        };
        let token = *random.choice(Vec::from_iter(tokens.iter().filter(suits)))?;
        let (own, other) = (token.start..token.end, spelling(random.choice(tokens)?));
        let line = line_of(text, token.start);
        let (span, new) = match (kind, random.u32(..3)) {
            (Kind::Closer, _) | (Kind::AnyToken, 0) => (own, gap(text, token).into()),
            (Kind::AnyToken, 1) => (token.start..token.start, format!(" {other} ")),
            (Kind::AnyToken, _) => (own, format!(" {other} ")),
            (Kind::CutLine, _) => (token.end..line.end.max(token.end), String::new()),
            (Kind::Quote, _) => {
                let opening = token.start + spelling(&token).find(['"', '\''])?;
                let at = if random.bool() { opening } else { token.end - 1 };
                (at..at + 1, String::new())
            }
        };
        // A space before the first token of a line would be a second slip.
        let starts_line = text[line.start..span.start].trim().is_empty();
        let new = if starts_line { new.trim_start().into() } else { new };
        let spans_lines = |it: &Token| it.start < line.end && it.end > line.end;
        (!new.contains('\n') && !tokens.iter().any(spans_lines)).then_some(Self { span, new })
    }

    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start], &self.new, &text[self.span.end..]].concat()
    }

    /// Where an offset that lies outside it has gone.
    pub fn moved(&self, offset: usize) -> usize {
        if offset < self.span.end { offset } else { offset + self.new.len() - self.span.len() }
    }
}

/// What must stand in a dropped token's place, lest its neighbours join.
fn gap(text: &str, token: Token) -> &'static str {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    if text[..token.start].ends_with(is_word) && text[token.end..].starts_with(is_word) {
        " "
    } else {
        ""
    }
}

/// Without its break.
pub fn line_of(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    start..text[offset..].find(['\r', '\n']).map_or(text.len(), |at| offset + at)
}
