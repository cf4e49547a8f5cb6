//! Code that tests for a set of bytes, or passes over a run of them.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use rightmost_automata::support::{Gather, vec_of};

/// The sets that are tested by a bit in a table. Eight of them share one table.
#[derive(Default)]
pub struct ByteSets(Vec<Vec<u8>>);

impl ByteSets {
    /// A statement that moves `__at` past any of `bytes`, which are in order.
    pub fn run(&mut self, bytes: &[u8]) -> TokenStream {
        if bytes.is_empty() {
            return quote!();
        }
        // Where nearly every byte stays, as in a string or a comment, runs are long.
        let leaving = vec_of((0..=u8::MAX).filter(|byte| bytes.binary_search(byte).is_err()));
        let below = if (2..=128).contains(&bytes[0]) { bytes[0] } else { 0 };
        let stops = &leaving[usize::from(below)..];
        if stops.len() <= 4 {
            let (below, stops) =
                (Literal::u8_unsuffixed(below), stops.iter().copied().map(literal));
            return quote!(__at = __rt::run_until(__bytes, __at, #below, [#(#stops),*]););
        }
        let test = self.test(bytes);
        match word_ranges(bytes) {
            Some(ranges) => {
                quote!(__at = __rt::run_within(__bytes, __at, [#(#ranges),*], |__byte| #test);)
            }
            None => quote!(__at = __rt::run_while(__bytes, __at, |__byte| #test);),
        }
    }

    /// As [`Self::run`], for the white space before a token.
    pub fn blanks(&mut self, bytes: &[u8]) -> Option<TokenStream> {
        let test = (!bytes.is_empty()).then(|| self.test(bytes))?;
        Some(quote!(__at = __rt::run_of_blanks(__bytes, __at, |__byte| #test);))
    }

    /// The pattern of a match arm on `Option<&u8>` that is one test.
    pub fn guarded_arm(&mut self, bytes: &[u8]) -> TokenStream {
        let test = self.test(bytes);
        quote!(Some(&__byte) if #test)
    }

    fn test(&mut self, bytes: &[u8]) -> TokenStream {
        if let [range] = ranges(bytes)[..] {
            let range = range_pattern(range);
            return quote!(::core::matches!(__byte, #range));
        }
        let index = self.0.iter().position(|known| known == bytes).unwrap_or_else(|| {
            self.0.push(bytes.to_vec());
            self.0.len() - 1
        });
        let (table, bit) =
            (format_ident!("__SETS_{}", index / 8), Literal::u8_unsuffixed(1 << (index % 8)));
        quote!(#table[__byte as ::core::primitive::usize] & #bit != 0)
    }

    pub fn tables(&self) -> TokenStream {
        let tables = self.0.chunks(8).enumerate().map(|(index, sets)| {
            let mut bits = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|&byte| bits[usize::from(byte)] |= 1 << bit);
            }
            let (name, bits) = (format_ident!("__SETS_{index}"), Literal::byte_string(&bits));
            quote!(const #name: &[::core::primitive::u8; 256] = #bits;)
        });
        tables.collect()
    }
}

/// The pattern of a match arm with each ASCII byte by itself: rustc makes one jump table of such
/// arms, but tries ranges in turn.
pub fn spelled_out(bytes: &[u8]) -> TokenStream {
    let (ascii, others) = bytes.split_at(bytes.partition_point(u8::is_ascii));
    let patterns = ascii.iter().map(|&byte| (byte, byte)).chain(ranges(others)).map(range_pattern);
    quote!(Some(#(#patterns)|*))
}

/// The ranges by which the runtime tests eight of `bytes` at once, if they are ASCII and few.
fn word_ranges(bytes: &[u8]) -> Option<Vec<TokenStream>> {
    let mut ranges = ranges(bytes);
    let mut tests = Vec::new();
    while let Some((first, last)) = ranges.pop() {
        let capitals = (first.to_ascii_uppercase(), last.to_ascii_uppercase());
        let any_case =
            first.is_ascii_lowercase() && last.is_ascii_lowercase() && ranges.contains(&capitals);
        ranges.retain(|&range| !any_case || range != capitals);
        let (first, last) = (literal(first), literal(last));
        tests.push(quote!((#first, #last, #any_case)));
    }
    (bytes.is_ascii() && tests.len() <= 5).then_some(tests)
}

fn ranges(bytes: &[u8]) -> Vec<(u8, u8)> {
    let ranges = bytes.chunk_by(|&one, &next| one + 1 == next);
    ranges.map(|range| (range[0], range[range.len() - 1])).gather()
}

fn range_pattern((first, last): (u8, u8)) -> TokenStream {
    let (start, end) = (literal(first), literal(last));
    if first == last { quote!(#start) } else { quote!(#start..=#end) }
}

fn literal(byte: u8) -> Literal {
    Literal::byte_character(byte)
}
