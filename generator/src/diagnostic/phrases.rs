//! Pieces of English that messages share.

const LONGEST_LIST: usize = 6;

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`, cut short if there are many.
pub fn listed(names: &[String]) -> String {
    match names {
        _ if names.len() > LONGEST_LIST + 1 => {
            format!("{} and {} more", names[..LONGEST_LIST].join(", "), names.len() - LONGEST_LIST)
        }
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => names.concat(),
    }
}
