//! Calls of `#[finish]` functions, whose answers are checked and not trusted.

use core::ops::Range;

/// Where the token ends that a pattern began at `matched`, unless `hook` refuses it or gives a
/// length that runs past the input or cuts a character.
#[inline]
pub fn finish_text(
    input: &str,
    matched: Range<usize>,
    hook: impl FnOnce(&str, &str) -> Option<usize>,
) -> Option<usize> {
    let (end, rest) = (matched.end, &input[matched.end..]);
    let more = hook(&input[matched], rest)?;
    rest.is_char_boundary(more).then(|| end + more)
}

/// As [`finish_text`], where any byte may be the last.
#[inline]
pub fn finish_bytes(
    input: &[u8],
    matched: Range<usize>,
    hook: impl FnOnce(&[u8], &[u8]) -> Option<usize>,
) -> Option<usize> {
    let (end, rest) = (matched.end, &input[matched.end..]);
    let more = hook(&input[matched], rest)?;
    (more <= rest.len()).then(|| end + more)
}
