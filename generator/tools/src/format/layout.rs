//! Decides what stands between each atom and the next.

use super::atoms::{Atom, Kind, atoms};
use rightmost_automata::diagnostic::Edit;
use rightmost_automata::source::{FileId, Place, SourceFile};
use rightmost_syntax::native::lexeme::{Lexeme, LexemeKind};
use rightmost_syntax::native::tree::{NodeKind, Role, Tree};
use std::ops::Range;

const INDENT: &str = "    ";

pub fn edits(file: &SourceFile, tree: &Tree, is_in_macro: bool) -> Vec<Edit> {
    let text = file.text();
    let (lexemes, extent, margin) = if is_in_macro {
        let Some([open, inside @ .., close]) = macro_input(tree) else { return Vec::new() };
        let line = &text[file.line_range(file.line(open.range.start as u32))];
        let margin = &line[..line.len() - line.trim_start().len()];
        (inside, open.range.end..close.range.start, margin)
    } else {
        (&tree.lexemes[..], 0..text.len(), "")
    };
    let atoms = atoms(text, tree, lexemes);
    let is_broken = !is_in_macro || text[extent.clone()].contains('\n');
    let outermost = Bracket { depth: 0, is_body: true, is_broken };
    let mut layout = Layout {
        text,
        margin,
        is_in_macro,
        open: vec![outermost],
        line_depth: 0,
        in_header: false,
        edits: Vec::new(),
    };
    layout.all(&atoms, extent);
    layout.edits
}

/// The lexemes from the bracket before the nodes of `tree` to the one after them.
fn macro_input(tree: &Tree) -> Option<&[Lexeme]> {
    let start = tree.nodes.first()?.place.range().start;
    let end = tree.nodes.iter().map(|node| node.place.range().end).max()?;
    let opens = |it: &Lexeme| it.range.start < start && matches!(it.kind, LexemeKind::Open(_));
    let closes = |it: &Lexeme| it.range.start >= end && matches!(it.kind, LexemeKind::Close(_));
    Some(
        &tree.lexemes
            [tree.lexemes.iter().rposition(opens)?..=tree.lexemes.iter().position(closes)?],
    )
}

#[derive(Clone, Copy)]
struct Bracket {
    /// The indentation of the lines in it.
    depth: usize,
    /// Whether it holds declarations or alternatives.
    is_body: bool,
    /// Whether it is a body of several lines.
    is_broken: bool,
}

struct Layout<'a> {
    text: &'a str,
    /// What every line starts with.
    margin: &'a str,
    is_in_macro: bool,
    open: Vec<Bracket>,
    /// The indentation of the current line.
    line_depth: usize,
    in_header: bool,
    edits: Vec<Edit>,
}

impl Layout<'_> {
    fn all(&mut self, atoms: &[Atom], extent: Range<usize>) {
        self.open[0].depth = usize::from(self.is_in_macro);
        // The last atom that is not a comment, and the next.
        let (mut code_before, mut code_ahead) = (None, 0);
        for (index, atom) in atoms.iter().enumerate() {
            code_ahead = code_ahead.max(index);
            while atoms.get(code_ahead).is_some_and(Atom::is_comment) {
                code_ahead += 1;
            }
            let previous = index.checked_sub(1).map(|index| &atoms[index]);
            let gap =
                previous.map_or(extent.start, |previous| previous.range.end)..atom.range.start;
            let depth = self.depth(atom, code_before, atoms.get(code_ahead));
            let white = self.white_space(previous, atom, &self.text[gap.clone()], depth);
            self.replace(gap, previous, white);
            self.pass(&atoms[index..]);
            if !atom.is_comment() || atom.in_attribute {
                code_before = Some(atom);
            }
        }
        let last = match (self.is_in_macro, self.open[0].is_broken) {
            (false, _) if atoms.is_empty() => String::new(),
            (_, true) => format!("\n{}", self.margin),
            (_, false) => self.padding(extent.end).into(),
        };
        self.replace(
            atoms.last().map_or(extent.start, |last| last.range.end)..extent.end,
            atoms.last(),
            last,
        );
    }

    /// What stands inside a macro's bracket at `offset`, on one line.
    fn padding(&self, offset: usize) -> &'static str {
        if self.text[offset..].starts_with(['{', '}']) { " " } else { "" }
    }

    fn innermost(&self) -> Bracket {
        self.open[self.open.len() - 1]
    }

    /// The indentation of `atom` if it starts a line. A comment goes with the code after it.
    fn depth(&self, atom: &Atom, before: Option<&Atom>, ahead: Option<&Atom>) -> usize {
        let Bracket { depth, is_body, .. } = self.innermost();
        if atom.is(&[")", "]", "}"]) {
            return depth - 1;
        }
        let begins = atom.starts.is_some()
            || before.is_none_or(|before| before.ends_attribute)
            || ahead.is_none_or(|ahead| ahead.starts.is_some() || ahead.is(&["{", "}"]))
            || before.is_some_and(|before| before.is(&[";", "{", "}"]) || before.ends_alternative)
                && atom.is_comment();
        depth + usize::from(is_body && !begins)
    }

    /// What belongs between `previous` and `atom`, where `written` stands.
    fn white_space(
        &mut self,
        previous: Option<&Atom>,
        atom: &Atom,
        written: &str,
        depth: usize,
    ) -> String {
        let breaks = self.line_breaks(previous, atom, written.matches('\n').count());
        if breaks > 0 {
            self.line_depth = depth;
            return format!("{}{}{}", "\n".repeat(breaks), self.margin, INDENT.repeat(depth));
        }
        match previous {
            None if self.is_in_macro => self.padding(atom.range.start - written.len() - 1).into(),
            None => String::new(),
            // Comments may have been lined up.
            Some(_) if atom.is_comment() && !written.is_empty() => written.into(),
            Some(previous) if self.touch(previous, atom) => String::new(),
            Some(_) => " ".into(),
        }
    }

    fn line_breaks(&self, previous: Option<&Atom>, atom: &Atom, written: usize) -> usize {
        let Bracket { is_broken, .. } = self.innermost();
        let stays = atom.is_comment() && atom.starts.is_none() && written == 0;
        let Some(previous) = previous else {
            return usize::from(self.is_in_macro && is_broken && !stays);
        };
        if stays {
            return 0;
        }
        if previous.is(&["{"]) || atom.is(&["}"]) {
            return usize::from(is_broken);
        }
        if atom.is(&["{", ",", ";"]) {
            return usize::from(previous.kind == Kind::LineComment);
        }
        // Alternatives may share a line, as in a table of operators.
        let wants_own_line = atom.starts == Some(NodeKind::Declaration);
        let least = is_broken && wants_own_line && previous.kind != Kind::Comment;
        written.clamp(least.into(), 2)
    }

    /// Whether two atoms on one line have nothing between them.
    fn touch(&self, previous: &Atom, atom: &Atom) -> bool {
        if previous.is_comment() || atom.is_comment() {
            return atom.is(&[",", ";", ")", "]"]);
        }
        let is_call =
            self.in_header && !previous.is(&[":", ","]) && !matches!(previous.kind, Kind::Word)
                || previous.text == "pub" && previous.kind == Kind::Word
                || atom.in_attribute
                    && matches!(previous.kind, Kind::Word | Kind::Name(Role::Attribute));
        let binds = !self.in_header && !atom.in_attribute && atom.kind != Kind::Name(Role::Mode);
        previous.is(&["(", "[", "<", "#", "!", "-", "$", "@", "::"])
            || previous.is(&[":"]) && binds && !atom.is(&["["])
            || atom.is(&[")", "]", "<", ">", ",", ";", ":", "::", "?", "*", "+"])
            || atom.is(&["("]) && is_call
            || previous.kind == Kind::Name(Role::Grammar) && atom.text.starts_with('<')
    }

    /// Takes note of the first of `rest`.
    fn pass(&mut self, rest: &[Atom]) {
        let atom = &rest[0];
        self.in_header =
            atom.kind == Kind::Name(Role::Grammar) || self.in_header && !atom.is(&[";"]);
        if atom.is(&["(", "["]) {
            self.open.push(Bracket {
                depth: self.line_depth + 1,
                is_body: false,
                is_broken: false,
            });
        } else if atom.is(&["{"]) {
            let is_broken = self.text[atom.range.start..closer(rest).range.start].contains('\n');
            self.open.push(Bracket { depth: self.innermost().depth + 1, is_body: true, is_broken });
        } else if atom.is(&[")", "]", "}"]) {
            self.open.pop();
        }
    }

    fn replace(&mut self, gap: Range<usize>, previous: Option<&Atom>, mut text: String) {
        let lacks_comma = previous.is_some_and(|it| it.ends_alternative && !it.is(&[","]));
        if lacks_comma && self.innermost().is_broken {
            text.insert(0, ',');
        }
        if self.text[gap.clone()] != text {
            self.edits.push(Edit { place: Place::new(FileId::MAIN, gap), text });
        }
    }
}

/// The `}` of the `{` that `atoms` start with.
fn closer<'a>(atoms: &'a [Atom<'a>]) -> &'a Atom<'a> {
    let mut depth = 0;
    let closes = |atom: &&Atom| {
        depth += i32::from(atom.is(&["{"])) - i32::from(atom.is(&["}"]));
        depth == 0
    };
    atoms.iter().find(closes).unwrap_or(&atoms[0])
}
