//! Finds where a stretch of the input first occurs. Equal stretches have equally many trees.

use super::chart::{Position, Span};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::support::{Id, IdVec};

/// For each start: the earlier ones that agree with it for longer than any before them, each with
/// that length.
pub(super) struct Repeats(IdVec<Position, Vec<(usize, Position)>>);

impl Repeats {
    pub fn of(input: &[Terminal]) -> Self {
        let mut records = IdVec::filled(Vec::new(), input.len() + 1);
        // How far each earlier start agrees with the one at hand.
        let mut lengths = vec![0; input.len()];
        for start in (0..input.len()).rev() {
            let mut longest = 0;
            for earlier in 0..start {
                let agrees = input[earlier] == input[start];
                lengths[earlier] = if agrees { lengths[earlier + 1] + 1 } else { 0 };
                if lengths[earlier] > longest {
                    longest = lengths[earlier];
                    records[Position::new(start)].push((longest, Position::new(earlier)));
                }
            }
        }
        Self(records)
    }

    /// The first span with the symbol and the tokens of `span`.
    #[inline]
    pub fn first(&self, span: Span) -> Span {
        let (length, records) = (span.end.index() - span.start.index(), &self.0[span.start]);
        match records.get(records.partition_point(|&(longest, _)| longest < length)) {
            Some(&(_, start)) => Span { start, end: Position::new(start.index() + length), ..span },
            None => span,
        }
    }
}
