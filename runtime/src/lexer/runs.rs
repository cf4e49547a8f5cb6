//! Runs of bytes that leave the DFA in the state it is in.
//!
//! The end of a loop over bytes is mispredicted at most tokens, so these read eight at a time.

const ONES: u64 = u64::from_le_bytes([1; 8]);
pub(super) const HIGH_BITS: u64 = ONES << 7;

/// The end of the run of bytes from `at` that `stay` holds for.
#[inline(always)]
pub fn run_while(input: &[u8], mut at: usize, stay: impl Fn(u8) -> bool) -> usize {
    while at < input.len() && stay(input[at]) {
        at += 1;
    }
    at
}

/// As [`run_while`], for white space: that is mostly none, one byte, or a line break and indentation.
#[inline(always)]
pub fn run_of_blanks(input: &[u8], mut at: usize, stay: impl Fn(u8) -> bool) -> usize {
    if at < input.len() && stay(input[at]) {
        at += 1;
        while at < input.len() && stay(input[at]) {
            at += match word_at(input, at) {
                Some(word) => first_marked(word ^ (ONES * u64::from(input[at]))),
                None => 1,
            };
        }
    }
    at
}

/// As [`run_while`], where `stay` holds for just the ASCII `ranges`. Each is its first byte, its
/// last, and whether it is of small letters and stands for their capitals too.
#[inline(always)]
pub fn run_within<const N: usize>(
    input: &[u8],
    mut at: usize,
    ranges: [(u8, u8, bool); N],
    stay: impl Fn(u8) -> bool,
) -> usize {
    while let Some(word) = word_at(input, at) {
        let (mut inside, mut index) = (0, 0);
        while index < N {
            let (first, last, any_case) = ranges[index];
            let cases = if any_case { ONES << 5 } else { 0 };
            inside |= bytes_within(word & !HIGH_BITS | cases, first, last);
            index += 1;
        }
        let found = (!inside | word) & HIGH_BITS;
        if found != 0 {
            return at + first_marked(found);
        }
        at += 8;
    }
    run_while(input, at, stay)
}

/// The first position from `at` with one of `stops` or a byte less than `below` (at most 128), or
/// else the end.
#[inline(always)]
pub fn run_until<const N: usize>(input: &[u8], mut at: usize, below: u8, stops: [u8; N]) -> usize {
    while let Some(word) = word_at(input, at) {
        let mut found = bytes_below(word, below);
        let mut index = 0;
        while index < N {
            found |= bytes_below(word ^ (ONES * u64::from(stops[index])), 1);
            index += 1;
        }
        if found != 0 {
            return at + first_marked(found);
        }
        at += 8;
    }
    run_while(input, at, |byte| byte >= below && stops.iter().all(|&stop| stop != byte))
}

/// The eight bytes from `at`, the first of them lowest.
#[inline(always)]
pub(super) fn word_at(input: &[u8], at: usize) -> Option<u64> {
    input.get(at..at.wrapping_add(8))?.first_chunk().map(|bytes| u64::from_le_bytes(*bytes))
}

/// The position of the first byte that is not zero, or 8.
#[inline(always)]
fn first_marked(word: u64) -> usize {
    word.trailing_zeros() as usize / 8
}

/// The high bit of each byte says whether it is in `first..=last`. All of them must be ASCII.
#[inline(always)]
pub(super) fn bytes_within(word: u64, first: u8, last: u8) -> u64 {
    (word + ONES * u64::from(128 - first)) & (ONES * u64::from(128 + last) - word)
}

/// Sets the high bit of the first byte that is less than `bound`, and of none before it.
#[inline(always)]
fn bytes_below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(bound)) & !word & HIGH_BITS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_at_exactly_the_named_bytes_wherever_they_are() {
        for byte in 0..=u8::MAX {
            for position in 0..19 {
                let mut input = [0xA2; 19];
                input[position] = byte;
                let stops = byte < 32 || byte == b'"' || byte == 0xFF;
                let expected = if stops { position } else { input.len() };
                assert_eq!(run_until(&input, 0, 32, [b'"', 0xFF]), expected);
            }
        }
    }

    #[test]
    fn runs_by_words_end_where_runs_by_bytes_do() {
        let stay = |byte: u8| byte.is_ascii_alphabetic() || matches!(byte, 0..=2 | 0x7F);
        let ranges = [(b'a', b'z', true), (0, 2, false), (0x7F, 0x7F, false)];
        for byte in 0..=u8::MAX {
            for (position, filler) in (0..38).map(|case| (case / 2, [b'Z', 0x7F][case % 2])) {
                let mut input = [filler; 19];
                input[position] = byte;
                let expected = run_while(&input, 0, stay);
                assert_eq!(run_within(&input, 0, ranges, stay), expected);
                assert_eq!(run_of_blanks(&input, 0, stay), expected);
            }
        }
    }
}
