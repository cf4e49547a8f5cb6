//! The brackets that are open on a stack.

use crate::source::Terminal;
use crate::stack::{View, lend};
use crate::tables::{Symbol, Tables};

/// The position of the innermost, with its opener and its closer.
pub(crate) fn innermost(tables: &Tables, stack: View) -> Option<(usize, Terminal, Terminal)> {
    let terminal = |position| match stack.symbol(tables, position) {
        Symbol::Terminal(terminal) => Some(terminal),
        Symbol::Nonterminal(_) => None,
    };
    let closer = |position| tables.vocabulary.closer(terminal(position)?);
    let position = lend(stack.memo, |memo| {
        let open = &mut memo.open_brackets;
        for position in open.len()..stack.entries.len() {
            let before = |position: usize| open[position.checked_sub(1)?];
            let innermost = match before(position) {
                _ if closer(position).is_some() => Some(position),
                Some(opener) if closer(opener) == terminal(position) => before(opener),
                unchanged => unchanged,
            };
            open.push(innermost);
        }
        open[stack.entries.len().checked_sub(1)?]
    })?;
    Some((position, terminal(position)?, closer(position)?))
}

/// So many bytes after an error are searched for a bracket's end.
const FARTHEST_CLOSER: usize = 2048;

/// Whether `rest` closes a bracket that is open before it, going by the brackets' text alone.
pub(super) fn closes(rest: &[u8], opener: &[u8], closer: &[u8]) -> bool {
    let mut open = 1;
    (0..rest.len().min(FARTHEST_CLOSER)).any(|at| {
        open += usize::from(rest[at..].starts_with(opener));
        open -= usize::from(rest[at..].starts_with(closer));
        open == 0
    })
}
