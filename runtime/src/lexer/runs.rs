//! Runs of bytes that leave the DFA in the state it is in.

pub(super) const ONES: u64 = u64::from_le_bytes([1; 8]);
pub(super) const HIGH_BITS: u64 = ONES << 7;

/// The end of the run of bytes from `at` that `stay` holds for.
#[inline(always)]
pub fn run_while(input: &[u8], mut at: usize, stay: impl Fn(u8) -> bool) -> usize {
    while at < input.len() && stay(input[at]) {
        at += 1;
    }
    at
}

/// The first position from `at` with one of `stops` or a byte less than `below` (at most 128), or
/// else the end. It reads eight bytes at a time.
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
            return at + found.trailing_zeros() as usize / 8;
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
}
