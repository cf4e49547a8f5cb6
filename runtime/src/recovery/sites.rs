//! The places where a slip may have been made: before each of the last tokens, and round the end of
//! each line after which the indentation stops making sense.

use super::indentation::Fit;
use super::walk::{Ground, Stride, Token, Walk};
use alloc::vec::Vec;

/// The sites of a suspect line: before its last token, and before and after a separator.
const ROUND_AN_END: usize = 3;
const MOST_SUSPECTS: usize = 8 * ROUND_AN_END;

pub(super) struct Site {
    /// As it stands there.
    pub walk: Walk,
    /// How many tokens lie between the real parser and it.
    pub lead: usize,
    /// The token that comes next, if nothing is changed.
    pub next: Token,
}

pub(super) struct Sites {
    /// The earliest line first, and each line's from its end back.
    pub suspects: Vec<Site>,
    /// The last is before the token at fault.
    pub near: Vec<Site>,
}

impl Ground<'_, '_> {
    /// Walks up to the error. Tokens that end past `near` are the last ones.
    pub fn sites(&mut self, walk: &mut Walk, near: usize) -> Option<Sites> {
        // Each suspect with the least column at which a line has been out of place since.
        let (mut suspects, mut recent) = (Vec::<(Site, u32)>::new(), Vec::<Site>::new());
        for lead in 0.. {
            let is_stale = recent.len() == ROUND_AN_END && recent[0].next.end <= near;
            let slot = is_stale.then(|| recent.remove(0).walk.lexer);
            let before = self.fork(walk, slot);
            let (next, line) = match self.advance(walk) {
                Stride::Took(token, line) => (token, line),
                Stride::Refused(next) => {
                    recent.push(Site { walk: before, lead, next });
                    break;
                }
                Stride::Finished => return None,
            };
            recent.push(Site { walk: before, lead, next });
            match line {
                Some((column, Fit::Sibling)) => suspects.retain(|&(_, least)| least < column),
                Some((column, fit @ (Fit::OutOfPlace | Fit::StillOutOfPlace))) => {
                    suspects.iter_mut().for_each(|(_, least)| *least = column.min(*least));
                    if fit == Fit::OutOfPlace && suspects.len() < MOST_SUSPECTS {
                        for site in recent.iter().rev().take(ROUND_AN_END) {
                            suspects.push((
                                Site { walk: self.fork(&site.walk, None), ..*site },
                                column,
                            ));
                        }
                    }
                }
                Some((_, Fit::Plausible)) | None => {}
            }
        }
        Some(Sites { suspects: suspects.into_iter().map(|(site, _)| site).collect(), near: recent })
    }
}
