//! Railroad diagrams. Shorthand such as `x+` is drawn where it is used; other names are links.

use super::anchor;
use super::shape::Shape;
use railroad::{
    Choice, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};
use rightmost_automata::grammar::{Grammar, Nonterminal, Origin, Symbol};

type Track = Box<dyn Node>;

/// A sequence goes on in a new row past this many pixels.
const ROW_WIDTH: i64 = 760;
/// A choice among more narrow alternatives than this, such as keywords, is set in columns.
const COLUMN_LENGTH: usize = 12;
/// Shorthand inside shorthand is a link from this depth on, which bounds a diagram's size.
const DEEPEST_SHORTHAND: usize = 3;

pub fn svg(grammar: &Grammar, nonterminal: Nonterminal) -> String {
    let body = Draughtsman { grammar, depth: 0 }.rule(nonterminal);
    let tracks: Vec<Track> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(tracks));
    let size = diagram.compute_geometry();
    diagram.attr("width".into()).or_insert(size.width.to_string());
    diagram.attr("height".into()).or_insert(size.height.to_string());
    diagram.to_string()
}

#[derive(Clone, Copy)]
struct Draughtsman<'a> {
    grammar: &'a Grammar,
    /// How many forms of shorthand enclose what is being drawn.
    depth: usize,
}

impl Draughtsman<'_> {
    fn rule(self, nonterminal: Nonterminal) -> Track {
        self.track(&Shape::of(self.grammar, nonterminal))
    }

    fn track(self, shape: &Shape) -> Track {
        match shape {
            Shape::Symbol(symbol) => self.symbol(*symbol),
            Shape::Sequence(parts) => rows(parts.iter().map(|part| self.track(part))),
            Shape::Choice(choices) => {
                columns(choices.iter().map(|each| self.track(each)).collect())
            }
            Shape::Optional(inner) => Box::new(Optional::new(self.track(inner))),
            Shape::Loop(parts) => {
                Box::new(Repeat::new(self.track(&parts[0]), self.track(&parts[1])))
            }
        }
    }

    fn symbol(self, symbol: Symbol) -> Track {
        let name = self.grammar.name(symbol).to_owned();
        let Symbol::Nonterminal(nonterminal) = symbol else { return Box::new(Terminal::new(name)) };
        match self.grammar.nonterminals[nonterminal].origin {
            Origin::MidRuleAction => Box::new(Empty),
            Origin::Shorthand if self.depth < DEEPEST_SHORTHAND => {
                Self { depth: self.depth + 1, ..self }.rule(nonterminal)
            }
            _ => Box::new(Link::new(NonTerminal::new(name), format!("#{}", anchor(nonterminal)))),
        }
    }
}

fn rows(tracks: impl Iterator<Item = Track>) -> Track {
    let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
    for track in tracks {
        let track_width = track.compute_geometry().width;
        if width + track_width > ROW_WIDTH && !row.is_empty() {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            width = 0;
        }
        width += track_width + 10;
        row.push(track);
    }
    match (rows.is_empty(), row.is_empty()) {
        (_, true) => Box::new(Empty),
        (true, _) => Box::new(Sequence::new(row)),
        (false, _) => Box::new(Stack::from_iter(rows.into_iter().chain([Sequence::new(row)]))),
    }
}

fn columns(tracks: Vec<Track>) -> Track {
    let widest = tracks.iter().map(|track| track.compute_geometry().width).max().unwrap_or(0);
    let room = (ROW_WIDTH / (widest + 40)) as usize;
    let count = room.min(tracks.len().div_ceil(COLUMN_LENGTH));
    if count < 2 {
        return Box::new(Choice::new(tracks));
    }
    let length = tracks.len().div_ceil(count);
    let mut tracks = tracks.into_iter();
    let columns = (0..count).map(|_| Vec::from_iter(tracks.by_ref().take(length)));
    Box::new(MultiChoice::from_iter(columns))
}
