//! Actions that fold the input to a checksum, cheaply, so that the parser is what is measured.

pub mod json;
pub mod statements;

/// Depends on the order of its arguments and on how calls nest.
#[inline]
pub fn mix(left: u64, right: u64) -> u64 {
    (left.rotate_left(5) ^ right).wrapping_mul(0x517c_c1b7_2722_0a95)
}

/// Depends on where a token starts and ends, without reading all of it.
#[inline]
pub fn text(text: &str) -> u64 {
    (text.len() as u64) << 8 | u64::from(text.as_bytes()[0])
}
