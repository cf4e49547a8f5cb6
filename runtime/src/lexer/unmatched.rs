//! How much text a lexical error covers.

use super::tables::{DEAD, DfaTables, character_at};

/// The end of the error at `start`, where no pattern matches from `state`, and whether more input
/// could have made a token of it.
///
/// It covers whole characters, and all that looked like the beginning of a token; so no text is
/// scanned in vain twice. After a slip inside a string or the like it goes on to the closing quote
/// or the end of the line, lest the rest of the string be read as tokens.
#[cold]
pub(super) fn error_end(
    tables: &DfaTables,
    input: &[u8],
    mut state: usize,
    start: usize,
) -> (usize, bool) {
    let (mut at, mut body, mut slipped) = (start, DEAD, false);
    while let Some((class, end)) = tables.read(input, at) {
        let next = tables.step_seldom(state, class);
        slipped |= next == DEAD;
        state = match (next, tables.step_seldom(body, class)) {
            (DEAD, DEAD) if body == DEAD || matches!(input[at], b'\n' | b'\r') => break,
            (DEAD, DEAD) => body,
            (DEAD, next) | (next, _) => next,
        };
        at = end;
        if tables.accepts.get_seldom(state) != 0 {
            break;
        }
        if takes_prose(tables, state) {
            body = state;
        }
    }
    let mut end = start;
    while end == start || end < at {
        end += character_at(input, end).map_or(1, char::len_utf8);
    }
    (end, !slipped && at == input.len())
}

fn takes_prose(tables: &DfaTables, state: usize) -> bool {
    b"z ?".iter().all(|&byte| tables.step_seldom(state, tables.class(byte.into())) == state)
}
