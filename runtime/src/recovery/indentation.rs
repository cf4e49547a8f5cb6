//! Whether the indentation of a text bears out a parse of it.
//!
//! Nothing need be declared for this. Lines of one indentation begin constructs that stand side by
//! side. So a line is out of place if it could have stood where an earlier one did, but the parser
//! is still inside what that one opened; or if it stands beside a line that is indented less.

use super::stacks::{StackId, Stacks};
use super::{Planner, Repairs};
use crate::cactus::Cactus;
use crate::layout::lines::{Indentation, is_break, last_line};
use crate::source::Terminal;
use crate::stack::View;
use crate::tables::Symbol;

/// A line that is longer has no indentation to speak of.
pub(super) const LONGEST_LINE: usize = 1024;
/// How many symbols of a stack are looked at.
const DEEPEST: usize = 32;

/// The last line of each indentation that is still of interest, the least indented first.
#[derive(Clone)]
pub(super) struct Outline(Cactus<Line, 8>);

#[derive(Clone, Copy)]
struct Line {
    column: u32,
    /// What its first token was put on.
    stack: StackId,
    /// Whether a later line has been found inside what it opened.
    is_blamed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    /// It stands beside the last line of its indentation, which has no fault.
    Sibling,
    Plausible,
    OutOfPlace,
    /// For the same reason as an earlier line.
    StillOutOfPlace,
}

/// What has become of the construct that a line began.
#[derive(PartialEq, Eq)]
enum Standing {
    Open,
    Finished,
    /// So has the one round it.
    Gone,
}

impl Outline {
    /// Of the lines that begin with a symbol on the real stack.
    pub fn of(real: View, input: &[u8]) -> Self {
        let mut lines = Cactus::new(Line { column: 0, stack: StackId(0), is_blamed: false });
        let depth = real.entries.len();
        for position in depth.saturating_sub(DEEPEST)..depth {
            let start = real.entries[position].start.min(input.len());
            let blanks = input[..start]
                .iter()
                .rev()
                .take(LONGEST_LINE)
                .take_while(|byte| b" \t".contains(byte));
            let line = start - blanks.count();
            if input[..line].last().is_none_or(is_break)
                && input.get(start).is_some_and(|it| !it.is_ascii_whitespace())
            {
                let column = Indentation::of(input, line).column;
                while lines.last().is_some_and(|last| last.column >= column) {
                    lines.pop();
                }
                lines.push(Line { column, stack: StackId(position + 1), is_blamed: false });
            }
        }
        Self(lines)
    }

    /// Tells outlines apart, well enough to keep two parses from being taken for one.
    pub fn key(&self) -> u64 {
        self.0.last().map_or(0, |line| (line.stack.0 as u64) << 8 ^ self.0.len() as u64)
    }

    /// Takes in a line at `column` whose first token is `terminal`, which comes on `stack`.
    pub fn add(
        &mut self,
        planner: &Planner,
        stacks: &mut Stacks,
        (column, terminal): (u32, Terminal),
        stack: StackId,
    ) -> Fit {
        let (_, stack) = stacks.approach(stacks.first(stack), terminal);
        let mut body = None;
        while self.0.last().is_some_and(|line| line.column > column) {
            body = self.0.pop();
        }
        let mut fit = match body.map(|line| planner.standing(stacks, line, stack)) {
            Some(Standing::Open) => Fit::OutOfPlace,
            _ => Fit::Plausible,
        };
        if let Some(line) = self.0.last() {
            let standing = planner.standing(stacks, line, stack);
            let mut could_begin = || planner.could_begin(stacks, line, terminal);
            match (line.column == column, standing) {
                (true, Standing::Open) if !could_begin() => return fit,
                (true, Standing::Open) => {
                    self.0.pop();
                    self.0.push(Line { is_blamed: true, ..line });
                    let is_news = !line.is_blamed || fit == Fit::OutOfPlace;
                    return if is_news { Fit::OutOfPlace } else { Fit::StillOutOfPlace };
                }
                (true, _) => {
                    self.0.pop();
                    fit = if fit == Fit::Plausible { Fit::Sibling } else { fit };
                }
                (false, Standing::Finished) if could_begin() => fit = Fit::OutOfPlace,
                (false, _) => {}
            }
        }
        self.0.push(Line { column, stack, is_blamed: false });
        fit
    }
}

impl Planner<'_> {
    /// Whether `terminal` could stand where `line` began, and not to end what was round it.
    fn could_begin(&self, stacks: &mut Stacks, line: Line, terminal: Terminal) -> bool {
        if self.tables.vocabulary.is_closer(terminal) || !stacks.can_take(line.stack, terminal) {
            return false;
        }
        let (_, mut stack) = stacks.approach(line.stack, terminal);
        while stacks.depth(stack) > stacks.depth(line.stack) {
            stack = stacks.below(stack);
        }
        stack == line.stack
    }

    /// A construct is open while a keyword, an operator or an opening bracket of its is on the stack.
    fn standing(&self, stacks: &Stacks, line: Line, mut stack: StackId) -> Standing {
        let (floor, mut standing) = (stacks.depth(line.stack), Standing::Finished);
        if stacks.depth(stack) > floor + DEEPEST {
            return Standing::Open;
        }
        while stacks.depth(stack) > floor {
            if let Symbol::Terminal(terminal) = self.tables.symbol(stacks.top(stack))
                && self.penalty(terminal) == Repairs::WORD
            {
                standing = Standing::Open;
            }
            stack = stacks.below(stack);
        }
        if stack == line.stack { standing } else { Standing::Gone }
    }
}

/// That of the line which holds `offset`.
pub(super) fn indentation_at(input: &[u8], offset: usize) -> Option<u32> {
    let earliest = offset.saturating_sub(LONGEST_LINE);
    let line = last_line(input, earliest..offset).or((earliest == 0).then_some(0))?;
    Some(Indentation::of(input, line).column)
}
