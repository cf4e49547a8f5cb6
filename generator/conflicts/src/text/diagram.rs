//! Draws a trimmed tree as brackets beneath its leaves:
//!
//! ```text
//! expr "-" expr "-" expr
//! └─── expr ──┘
//! └─────── expr ───────┘
//! ```

use crate::{Piece, Trimmed};
use rightmost_automata::support::{Arrange, vec_of};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// A longer run of rules with one symbol each is drawn as one bracket.
const LONGEST_CHAIN: usize = 3;
/// The corners of a bracket, and a space on each side of its label.
const FRAME: usize = 4;
const WIDEST: usize = 96;

struct Bracket {
    label: String,
    columns: Range<usize>,
    /// 0 is just beneath the leaves.
    row: usize,
}

/// Both trees with brackets, or as outlines where that would be too wide.
pub fn draw(trees: &[Trimmed; 2], name: &dyn Fn(&Piece) -> String) -> [String; 2] {
    let drawn = trees.each_ref().map(|tree| with_brackets(tree, name));
    let fits = drawn.iter().flat_map(|each| each.lines()).all(|line| line.width() <= WIDEST);
    if fits { drawn } else { trees.each_ref().map(|tree| outline(tree, name)) }
}

/// A line for each rule, beneath the rule that uses it, where its name is in brackets.
fn outline(tree: &Trimmed, name: &dyn Fn(&Piece) -> String) -> String {
    let pieces = &tree.0;
    let mut children = vec![Vec::new(); pieces.len()];
    for (index, piece) in pieces.iter().enumerate().skip(1) {
        children[piece.parent.unwrap_or(0)].push(index);
    }
    let counts = vec_of(children.iter().map(Vec::len));
    let mut depths = vec![0; pieces.len()];
    let mut lines = Vec::new();
    for (index, label) in labels(pieces, &counts, name).into_iter().enumerate() {
        depths[index] = pieces[index].parent.map_or(0, |parent| depths[parent]);
        let Some((label, last)) = label else { continue };
        let right = vec_of(children[last].iter().map(|&child| match &pieces[child] {
            leaf @ Piece { rule: None, .. } => name(leaf),
            inner => format!("[{}]", name(inner)),
        }));
        let right = if right.is_empty() { "ε".into() } else { right.join(" ") };
        lines.push(format!("{}{label} → {right}", "  ".repeat(depths[index].min(WIDEST / 2))));
        depths[index] += 1;
    }
    if lines.is_empty() { name(&pieces[0]) } else { lines.join("\n") }
}

fn with_brackets(tree: &Trimmed, name: &dyn Fn(&Piece) -> String) -> String {
    let (leaves, brackets) = arrange(tree, name);
    let mut widths = vec_of(leaves.iter().map(|leaf| leaf.width()));
    let extent = |widths: &[usize]| widths.iter().map(|width| width + 1).sum::<usize>();
    for Bracket { label, columns, .. } in &brackets {
        let lacking = (label.width() + FRAME + 1).saturating_sub(extent(&widths[columns.clone()]));
        for column in columns.clone().cycle().take(lacking) {
            widths[column] += 1;
        }
    }
    let cells = leaves.iter().zip(&widths).map(|(leaf, &width)| centred(leaf, width, " ") + " ");
    let mut lines = vec![String::from_iter(cells).trim_end().to_owned()];
    for Bracket { label, columns, row } in &brackets {
        lines.resize(lines.len().max(row + 2), String::new());
        let line = &mut lines[row + 1];
        let gap = extent(&widths[..columns.start]) - line.width();
        let inner = extent(&widths[columns.clone()]) - 3;
        *line += &format!("{:gap$}└{}┘", "", centred(&format!(" {label} "), inner, "─"));
    }
    lines.join("\n")
}

/// The words of the trees' tokens, with brackets that tell the trees apart, if any do: round the
/// phrases that the other tree lacks, or else round each child of the root.
pub fn bracket_both(trees: &[Trimmed; 2], words: &[&str]) -> Option<[String; 2]> {
    let window = trees[0].tokens();
    let is_own =
        |piece: &Piece| piece.rule.is_some() && piece.tokens.len() > 1 && piece.tokens != window;
    let is_child = |piece: &Piece| {
        piece.parent == Some(0) && piece.symbol.nonterminal().is_some() && !piece.tokens.is_empty()
    };
    let plain = words[window.clone()].join(" ");
    let ways: [&dyn Fn(&Piece) -> bool; 2] = [&is_own, &is_child];
    let mut texts =
        ways.into_iter().map(|way| trees.each_ref().map(|tree| bracket(tree, words, way)));
    texts.find(|texts| texts[0] != texts[1] && !texts.contains(&plain))
}

fn bracket(tree: &Trimmed, words: &[&str], is_marked: &dyn Fn(&Piece) -> bool) -> String {
    let window = tree.tokens();
    let is_free = |pair: &[char; 2]| !words[window.clone()].iter().any(|word| word.contains(*pair));
    let [open, close] = [['(', ')'], ['[', ']']].into_iter().find(is_free).unwrap_or(['‹', '›']);
    let marked = tree.0.iter().filter(|piece| is_marked(piece));
    let mut parts = vec_of(marked.map(|piece| piece.tokens.clone()));
    parts.dedup();
    let mut words = vec_of(words.iter().map(|&word| word.to_owned()));
    for part in parts {
        words[part.start].insert(0, open);
        words[part.end - 1].push(close);
    }
    words[window].join(" ")
}

/// The leaves, and the brackets from the top row down and from left to right.
fn arrange(tree: &Trimmed, name: &dyn Fn(&Piece) -> String) -> (Vec<String>, Vec<Bracket>) {
    let pieces = &tree.0;
    let mut children = vec![0; pieces.len()];
    pieces.iter().filter_map(|piece| piece.parent).for_each(|parent| children[parent] += 1);
    let mut leaves = Vec::new();
    let mut columns = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        let start = leaves.len();
        if children[index] == 0 {
            leaves.push(if piece.rule.is_some() { "ε".into() } else { name(piece) });
        }
        columns.push(start..leaves.len());
    }
    let labels = labels(pieces, &children, name);
    let mut rows = vec![0; pieces.len()];
    let mut brackets = Vec::new();
    for (index, label) in labels.into_iter().enumerate().rev() {
        if let Some(parent) = pieces[index].parent {
            columns[parent].end = columns[parent].end.max(columns[index].end);
            rows[parent] = rows[parent].max(rows[index] + usize::from(label.is_some()));
        }
        let (columns, row) = (columns[index].clone(), rows[index]);
        brackets.extend(label.map(|(label, _)| Bracket { label, columns, row }));
    }
    brackets.arrange_by(|bracket| (bracket.row, bracket.columns.start));
    (leaves, brackets)
}

/// For each piece that is drawn as a rule: its label, and the last piece that this stands for.
fn labels(
    pieces: &[Piece],
    children: &[usize],
    name: &dyn Fn(&Piece) -> String,
) -> Vec<Option<(String, usize)>> {
    let mut labels = vec_of(
        pieces.iter().zip(0..).map(|(piece, index)| piece.rule.map(|_| (name(piece), index))),
    );
    let mut top = 0;
    while top < pieces.len() {
        let goes_on = |&index: &usize| children[index] == 1 && pieces[index + 1].rule.is_some();
        let bottom = top + (top..).take_while(goes_on).count();
        if bottom - top >= LONGEST_CHAIN {
            labels[top..=bottom].fill(None);
            labels[top] =
                Some((format!("{} … {}", name(&pieces[top]), name(&pieces[bottom])), bottom));
        }
        top = bottom + 1;
    }
    labels
}

fn centred(text: &str, width: usize, fill: &str) -> String {
    let room = width - text.width();
    format!("{}{text}{}", fill.repeat(room / 2), fill.repeat(room.div_ceil(2)))
}
