//! Railroad diagrams of plain rules.
//!
//! A rule that is only a list is drawn as a loop. Shorthand such as `x*` is drawn where it is used.

use super::rules::anchor;
use crate::grammar::{Grammar, Nonterminal, Origin, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};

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
        let rules = self.grammar.nonterminals[nonterminal].rules.iter();
        let alternatives = Vec::from_iter(rules.map(|&rule| &self.grammar.rules[rule].right[..]));
        self.list(nonterminal.into(), &alternatives).unwrap_or_else(|| self.choice(&alternatives))
    }

    /// The loop for `L → x | L s x`, `L → ε | L x` and their mirror images.
    fn list(self, list: Symbol, alternatives: &[&[Symbol]]) -> Option<Track> {
        let &[first, second] = alternatives else { return None };
        let (item, longer) = if first.contains(&list) { (second, first) } else { (first, second) };
        let from_left = || longer.strip_prefix(&[list])?.strip_suffix(item);
        let between = from_left().or_else(|| longer.strip_suffix(&[list])?.strip_prefix(item))?;
        if item.contains(&list) || between.contains(&list) {
            return None;
        }
        Some(match item {
            [] => Box::new(Optional::new(Repeat::new(self.sequence(between), Empty))),
            _ => Box::new(Repeat::new(self.sequence(item), self.sequence(between))),
        })
    }

    fn choice(self, alternatives: &[&[Symbol]]) -> Track {
        let filled = alternatives.iter().filter(|symbols| !symbols.is_empty());
        let mut tracks = Vec::from_iter(filled.map(|symbols| self.sequence(symbols)));
        let may_be_empty = tracks.len() < alternatives.len();
        let choice = match tracks.len() {
            0 => return Box::new(Empty),
            1 => tracks.remove(0),
            _ => columns(tracks),
        };
        if may_be_empty { Box::new(Optional::new(choice)) } else { choice }
    }

    fn sequence(self, symbols: &[Symbol]) -> Track {
        let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
        for track in symbols.iter().filter_map(|&symbol| self.symbol(symbol)) {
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

    /// None for a mid-rule action, which is no part of the syntax.
    fn symbol(self, symbol: Symbol) -> Option<Track> {
        let name = self.grammar.name(symbol).to_owned();
        let Symbol::Nonterminal(nonterminal) = symbol else {
            return Some(Box::new(Terminal::new(name)));
        };
        match self.grammar.nonterminals[nonterminal].origin {
            Origin::MidRuleAction => None,
            Origin::Shorthand if self.depth < DEEPEST_SHORTHAND => {
                Some(Self { depth: self.depth + 1, ..self }.rule(nonterminal))
            }
            _ => {
                let address = format!("#{}", anchor(nonterminal));
                Some(Box::new(Link::new(NonTerminal::new(name), address)))
            }
        }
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
