//! Reads the `.l` files of lrlex: after `%%`, each line is a regex and then `"TOKEN"` or `;`.

use regex_syntax::hir::HirKind;

#[derive(Default)]
pub struct Lexer<'a> {
    pub rules: Vec<Rule<'a>>,
    pub ignores_case: bool,
    /// The lines that involve a start state.
    pub left_behind: Vec<String>,
}

pub struct Rule<'a> {
    regex: String,
    /// None if what it matches is skipped.
    pub token: Option<&'a str>,
}

impl<'a> Lexer<'a> {
    pub fn read(text: &'a str) -> Self {
        let (head, rules) = text.split_once("%%").unwrap_or(("", text));
        let is_on = |flag: &str| head.contains(flag).then(|| !head.contains(&format!("!{flag}")));
        let mut lexer =
            Self { ignores_case: is_on("case_insensitive") == Some(true), ..Self::default() };
        for line in rules.lines().map(str::trim_end).take_while(|line| *line != "%%") {
            let Some((regex, name)) =
                line.rsplit_once([' ', '\t']).filter(|_| !line.starts_with("// "))
            else {
                continue;
            };
            if regex.starts_with('<') && regex.contains('>') && has_states(head)
                || name.starts_with('<')
            {
                lexer.left_behind.push(format!("`{line}`"));
                continue;
            }
            let token =
                name.get(1..name.len() - 1).filter(|token| name != ";" && !token.is_empty());
            lexer.rules.push(Rule {
                regex: translate(regex, is_on("dot_matches_new_line") != Some(false)),
                token,
            });
        }
        lexer
    }
}

fn has_states(head: &str) -> bool {
    head.lines().any(|line| ["%s", "%x", "%S", "%X"].iter().any(|it| line.starts_with(it)))
}

/// In lrlex a dot matches a line break too, and any mark may have a backslash.
fn translate(regex: &str, dot_matches_all: bool) -> String {
    let trimmed = regex.trim_end();
    let is_escaping = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2 == 1;
    let regex = if is_escaping { format!("{trimmed} ") } else { trimmed.into() };
    let (mut plain, mut characters) = (String::new(), regex.chars());
    while let Some(next) = characters.next() {
        match (next == '\\').then(|| characters.next()).flatten() {
            Some(mark)
                if !mark.is_ascii_alphanumeric() && !regex_syntax::is_meta_character(mark) =>
            {
                plain.push(mark)
            }
            escaped => plain.extend([next].into_iter().chain(escaped)),
        }
    }
    let dotted = format!("(?s){plain}");
    let differs = regex_syntax::parse(&dotted).ok() != regex_syntax::parse(&plain).ok();
    if dot_matches_all && differs { dotted } else { plain }
}

impl Rule<'_> {
    /// The only text that it matches, if there is one.
    pub fn literal(&self) -> Option<String> {
        let HirKind::Literal(literal) = regex_syntax::parse(&self.regex).ok()?.into_kind() else {
            return None;
        };
        String::from_utf8(literal.0.into()).ok()
    }

    /// As a raw string.
    pub fn pattern(&self) -> String {
        let fence = (0..)
            .map(|count| "#".repeat(count))
            .find(|fence| !self.regex.contains(&format!("\"{fence}")));
        format!("r{0}\"{1}\"{0}", fence.unwrap_or_default(), self.regex)
    }
}
