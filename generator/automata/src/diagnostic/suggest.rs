//! Finds the name that a misspelled one was meant to be.

use crate::support::vec_of;

/// The candidate nearest to `name`, if one is near enough to be a slip.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let folded = |text: &str| vec_of(text.to_lowercase().chars());
    let wanted = folded(name);
    let tolerance = (wanted.len() / 3).clamp(1, 4);
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(wanted.len()) <= tolerance)
        .map(|candidate| (distance(&wanted, &folded(candidate)), candidate))
        .filter(|&(distance, _)| distance <= tolerance && distance < wanted.len())
        .min()
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `from` into `to`.
fn distance(from: &[char], to: &[char]) -> usize {
    let mut two_above = Vec::new();
    let mut above = vec_of(0..=to.len());
    for i in 0..from.len() {
        let mut row = vec![i + 1];
        for j in 0..to.len() {
            let replace = above[j] + usize::from(from[i] != to[j]);
            let mut best = replace.min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j] {
                best = best.min(two_above[j - 1] + 1);
            }
            row.push(best);
        }
        two_above = std::mem::replace(&mut above, row);
    }
    above[to.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_and_nothing_else() {
        let names = ["expr", "Number", "statement", "a"];
        assert_eq!(nearest("exrp", names), Some("expr"));
        assert_eq!(nearest("number", names), Some("Number"));
        assert_eq!(nearest("statment", names), Some("statement"));
        assert_eq!(nearest("block", names), None);
        assert_eq!(nearest("b", names), None);
    }
}
