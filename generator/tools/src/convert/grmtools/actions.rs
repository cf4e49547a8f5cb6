//! Rewrites the `$` forms in an action of grmtools.
//!
//! There a token is a `Result` of a lexeme, whose text `$lexer.span_str(lexeme.span())` gives. Here
//! it is that text, so the usual ways to get at it come down to the token's name.

use super::Grmtools;
use rightmost_automata::grammar::{Grammar, RuleId, Symbol};
use rightmost_syntax::native::lexeme::{self, LexemeKind, Strings};

pub struct Action {
    /// The name of each symbol that the code uses.
    pub bindings: Vec<Option<String>>,
    pub code: String,
}

impl Grmtools<'_> {
    pub fn action(&self, grammar: &Grammar, rule: RuleId) -> Option<Action> {
        let braces = self.text(self.alternative(grammar, rule)?.action?);
        let (written, right) = (braces.get(1..braces.len() - 1)?, &grammar.rules[rule].right);
        let (mut bindings, mut code, mut rest) = (vec![None; right.len()], String::new(), written);
        while let Some((before, after)) = rest.split_once('$') {
            let digits =
                after.len() - after.trim_start_matches(|each: char| each.is_ascii_digit()).len();
            let position = after[..digits]
                .parse::<usize>()
                .ok()
                .and_then(|number| number.checked_sub(1))
                .filter(|&it| it < right.len());
            code += before;
            let (replacement, length) = match position {
                Some(position) => {
                    let name = bindings[position].insert(format!("v{}", position + 1));
                    let (text, length) = value(name, right[position], &after[digits..]);
                    (text, digits + length)
                }
                None if after.starts_with("span") => (span(""), "span".len()),
                None => ("$".into(), usize::from(after.starts_with('$'))),
            };
            code += &replacement;
            rest = &after[length..];
        }
        let mut code = without_span_str(&(code + rest));
        for (name, _) in bindings
            .iter()
            .zip(right)
            .filter_map(|(name, it)| Some((name.as_ref()?, it.terminal()?)))
        {
            code = code.replace(&format!("{name}.span()"), &span(name));
        }
        let value_type = self.value_type(grammar, grammar.rules[rule].left).unwrap_or("()");
        Some(Action { bindings, code: enclosed(&code, value_type) })
    }
}

/// What `$N` becomes, and how many of the bytes `after` it that replaces too.
fn value(name: &str, symbol: Symbol, after: &str) -> (String, usize) {
    if symbol.terminal().is_none() {
        return (name.into(), 0);
    }
    let rest = after.strip_prefix(".as_ref()").unwrap_or(after);
    let rest = match rest.strip_prefix(".map_err") {
        Some(call) => call.get(arguments(call)..).and_then(|rest| rest.strip_prefix('?')),
        None => [".unwrap", ".expect"]
            .iter()
            .find_map(|it| rest.strip_prefix(it).filter(|it| it.starts_with('(')))
            .and_then(|call| call.get(arguments(call)..))
            .or(rest.strip_prefix('?')),
    };
    rest.map_or((format!("Ok::<_, ()>({name})"), 0), |rest| (name.into(), after.len() - rest.len()))
}

fn span(name: &str) -> String {
    format!("cfgrammar::Span::new(span!({name}).start, span!({name}).end)")
}

/// `code` with `token` for each `$lexer.span_str(token.span())`.
fn without_span_str(code: &str) -> String {
    let mut pieces = code.split("$lexer.span_str");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let length = arguments(piece);
        match piece
            .get(1..length.saturating_sub(1))
            .and_then(|it| it.trim().strip_suffix(".span()"))
        {
            Some(token) => text.extend([token, &piece[length..]]),
            None => text.extend(["$lexer.span_str", piece]),
        }
    }
    text
}

/// The length of the parentheses that `text` starts with.
fn arguments(text: &str) -> usize {
    let mut depth = 0_usize;
    let last = lexeme::cut(text, Strings::Anywhere).into_iter().find(|lexeme| {
        depth += usize::from(matches!(lexeme.kind, LexemeKind::Open(_)));
        depth = depth.saturating_sub(matches!(lexeme.kind, LexemeKind::Close(_)).into());
        depth == 0
    });
    last.map_or(text.len(), |last| last.range.end)
}

/// In grmtools `?` and `return Err` give the rule's value, where here they would end the parse.
fn enclosed(code: &str, value_type: &str) -> String {
    let lexemes = lexeme::cut(code, Strings::Anywhere);
    let has = |pieces: &[&str]| lexemes.iter().any(|it| pieces.contains(&&code[it.range.clone()]));
    if has(&["?", "return"]) {
        format!("(|| -> {value_type} {{{code}}})()")
    } else if has(&[";"]) || code.trim().is_empty() || lexemes.iter().any(|it| it.kind.is_comment())
    {
        format!("{{{code}}}")
    } else {
        code.trim().into()
    }
}
