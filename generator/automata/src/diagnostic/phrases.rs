//! Pieces of English that messages share.

const LONGEST_LIST: usize = 6;

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`, cut short if there are many.
pub fn listed(names: &[String]) -> String {
    joined(names, "and")
}

/// `a, b or c`, cut short if there are many.
pub fn either(names: &[String]) -> String {
    joined(names, "or")
}

fn joined(names: &[String], word: &str) -> String {
    match names {
        _ if names.len() > LONGEST_LIST + 1 => {
            format!(
                "{} {word} {} more",
                names[..LONGEST_LIST].join(", "),
                names.len() - LONGEST_LIST
            )
        }
        [most @ .., last] if !most.is_empty() => format!("{} {word} {last}", most.join(", ")),
        _ => names.concat(),
    }
}
