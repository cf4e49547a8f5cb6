//! A tree as the pieces between which white space may change, each with what it is part of.

use rightmost_syntax::native::lexeme::{Lexeme, LexemeKind};
use rightmost_syntax::native::tree::{NodeKind, Role, Tree};
use std::ops::Range;

const OPERATORS: [&str; 6] = ["=>", "->", "::", "&&", "||", "$end"];

pub struct Atom<'a> {
    pub text: &'a str,
    pub range: Range<usize>,
    pub kind: Kind,
    /// What it is the first atom of: a declaration, which an inner attribute is too, or an alternative.
    pub starts: Option<NodeKind>,
    pub ends_alternative: bool,
    pub in_attribute: bool,
    pub ends_attribute: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Comment,
    /// A comment that nothing can follow on its line.
    LineComment,
    Rust,
    Name(Role),
    Word,
    Other,
}

impl Atom<'_> {
    pub fn is_comment(&self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::LineComment)
    }

    /// Whether it is one of these marks of the grammar language.
    pub fn is(&self, marks: &[&str]) -> bool {
        self.kind == Kind::Other && marks.contains(&self.text)
    }
}

/// `lexemes` are those of the grammar: all of a file's, or what the brackets of a macro hold.
pub fn atoms<'a>(text: &'a str, tree: &Tree, lexemes: &[Lexeme]) -> Vec<Atom<'a>> {
    let (mut atoms, mut nodes) = (Vec::<Atom>::new(), tree.nodes.iter().peekable());
    let (mut declaration_end, mut alternative_end, mut attribute_end) = (0, 0, 0);
    for lexeme in lexemes.iter().filter(|lexeme| lexeme.kind != LexemeKind::Space) {
        let Range { start, mut end } = lexeme.range;
        if atoms.last().is_some_and(|last| start < last.range.end) {
            continue;
        }
        let mut kind = match lexeme.kind {
            kind if kind.is_comment() && text[start..].starts_with("//") => Kind::LineComment,
            kind if kind.is_comment() => Kind::Comment,
            LexemeKind::Word => Kind::Word,
            _ => Kind::Other,
        };
        if let Some(operator) =
            OPERATORS.iter().find(|operator| text[start..].starts_with(**operator))
        {
            end = start + operator.len();
        }
        let mut starts = None;
        while let Some(node) = nodes.next_if(|node| node.place.range().start < end) {
            let node_end = node.place.range().end;
            match node.kind {
                _ if kind == Kind::Rust => {}
                NodeKind::Rust => (kind, end) = (Kind::Rust, node_end),
                NodeKind::Name(role) if kind == Kind::Word => kind = Kind::Name(role),
                NodeKind::Declaration => {
                    (starts, declaration_end) = (Some(node.kind), declaration_end.max(node_end));
                }
                NodeKind::Alternative => (starts, alternative_end) = (Some(node.kind), node_end),
                NodeKind::Attribute => {
                    attribute_end = node_end;
                    starts = starts.or((start >= declaration_end).then_some(NodeKind::Declaration));
                }
                NodeKind::Name(_) | NodeKind::Unreadable => {}
            }
        }
        atoms.push(Atom {
            text: &text[start..end],
            range: start..end,
            kind,
            starts,
            ends_alternative: end == alternative_end,
            in_attribute: start < attribute_end,
            ends_attribute: end == attribute_end,
        });
    }
    atoms
}
