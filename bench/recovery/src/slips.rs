//! Seeded single-token slips: a token is left out, put in, or put in the place of another.

use crate::Sentence;
use anyhow::{Result, ensure};
use fastrand::Rng;

pub const COUNT: usize = 1000;

/// Copies of `sentences` with one slip each. Slips that leave a sentence are drawn again.
///
/// A new token is drawn from the same input, so common tokens are common mistakes.
pub fn slips<'a>(
    sentences: &[Sentence<'a>],
    accepts: impl Fn(&Sentence) -> Result<bool>,
) -> Result<Vec<Sentence<'a>>> {
    for sentence in sentences {
        ensure!(!sentence.is_empty() && accepts(sentence)?, "not a sentence: {sentence:?}");
    }
    let (mut random, mut slips) = (Rng::with_seed(1), Vec::new());
    while slips.len() < COUNT {
        let mut slip = sentences[random.usize(..sentences.len())].clone();
        let (place, token) = (random.usize(..slip.len()), slip[random.usize(..slip.len())]);
        match random.u32(..3) {
            0 => _ = slip.remove(place),
            1 => slip.insert(place, token),
            _ => slip[place] = token,
        }
        if !accepts(&slip)? {
            slips.push(slip);
        }
    }
    Ok(slips)
}
