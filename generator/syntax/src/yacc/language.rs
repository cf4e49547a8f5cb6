//! Tells the language of a yacc file's code, which decides what is a comment or a literal in it.

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    /// With the raw strings and the digit separators of C++.
    C,
    /// As Bison reads all code: without those.
    OldC,
    D,
    Go,
    Java,
    Rust,
    /// As grmtools reads all code: every brace counts.
    Braces,
}

impl Language {
    /// The language that the file shows itself to have, and then those to try if it has not.
    pub fn candidates(text: &str) -> Vec<Self> {
        let first = text.lines().find_map(Self::shown_by).unwrap_or(Self::C);
        let others = [Self::C, Self::OldC, Self::Rust, Self::Go, Self::Java];
        [first].into_iter().chain(others.into_iter().filter(|&each| each != first)).collect()
    }

    fn shown_by(line: &str) -> Option<Self> {
        let mut words = line.trim_start_matches("%{").split_whitespace();
        let (first, second) = (words.next()?, words.next()?.to_ascii_lowercase());
        let is_last = words.next().is_none_or(|word| word.starts_with("//") || word == "%}");
        match first {
            "#include" => Some(Self::C),
            "%language" | "%skeleton" if second.ends_with("java\"") => Some(Self::Java),
            "%language" | "%skeleton" if second == "\"d\"" || second.ends_with(".d\"") => {
                Some(Self::D)
            }
            "package" if is_last && second.ends_with(';') => Some(Self::Java),
            "package" if is_last && !second.contains(['.', ',']) => Some(Self::Go),
            "use" if second.contains("::") && line.trim_end().ends_with(';') => Some(Self::Rust),
            _ => None,
        }
    }

    pub fn is_c(self) -> bool {
        matches!(self, Self::C | Self::OldC)
    }
}
