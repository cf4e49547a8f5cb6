//! Finds out whether an action can fail, and makes its `return`s fit a function that can.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;
use rightmost_automata::support::vec_of;
use rightmost_syntax::native::token::{self, Token};
use rightmost_syntax::skim;
use rightmost_syntax::tokens::is_punct;

/// Macros of the usual error crates that hide a `return Err(…)`.
const FAILING_MACROS: [&str; 2] = ["bail", "ensure"];

/// The body for the action's function, and whether that returns a `Result`.
///
/// `body` is `written` with `span!` and parameters replaced.
pub fn settle(written: &[Token], body: TokenStream) -> (TokenStream, bool) {
    let may_leave = |token: &Token| {
        token.punct() == Some('?')
            || token.is_word("return")
            || FAILING_MACROS.iter().any(|name| token.is_word(name))
    };
    if token::find(written, &may_leave).is_none() {
        return (body, false);
    }
    let mut exits = Exits::default();
    let wrapped = exits.visit(&vec_of(body.clone()));
    match exits {
        Exits { fails: true, returns: 1.. } => (wrapped, true),
        Exits { fails, .. } => (body, fails),
    }
}

/// The ways out of an action.
#[derive(Default)]
struct Exits {
    fails: bool,
    returns: usize,
}

impl Exits {
    /// `tokens`, with each returned value wrapped in `Ok`.
    fn visit(&mut self, tokens: &[TokenTree]) -> TokenStream {
        let (mut visited, mut at) = (Vec::new(), 0);
        while at < tokens.len() {
            let (before, rest) = tokens.split_at(at);
            at += self.visit_first(before, rest, &mut visited);
        }
        TokenStream::from_iter(visited)
    }

    /// Takes the first of `rest`, or all that it starts, and gives the number of tokens taken.
    fn visit_first(
        &mut self,
        before: &[TokenTree],
        rest: &[TokenTree],
        into: &mut Vec<TokenTree>,
    ) -> usize {
        if let Some(length) = inner_function(before, rest) {
            into.extend_from_slice(&rest[..length]);
            return length;
        }
        match rest {
            [TokenTree::Group(group), ..] => {
                let mut visited =
                    Group::new(group.delimiter(), self.visit(&vec_of(group.stream())));
                visited.set_span(group.span());
                into.push(visited.into());
                return 1;
            }
            [TokenTree::Ident(word), ..] if word == "return" => {
                let length = skim::expression(rest).unwrap_or(1);
                into.push(rest[0].clone());
                into.extend(self.returned(&rest[1..length]));
                return length;
            }
            [TokenTree::Ident(name), bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => {
                self.fails |= FAILING_MACROS.iter().any(|each| name == each);
            }
            // In a macro with a syntax of its own it may mean something else. To be fallible
            // without need does no harm.
            [mark, rest @ ..] if is_punct(mark, '?') => {
                self.fails |= !matches!(rest, [TokenTree::Ident(bound), ..] if bound == "Sized");
            }
            _ => {}
        }
        into.push(rest[0].clone());
        1
    }

    fn returned(&mut self, value: &[TokenTree]) -> TokenStream {
        let visited = self.visit(value);
        if is_err(value) {
            self.fails = true;
            return visited;
        }
        self.returns += 1;
        if value.is_empty() { quote!(__rt::Ok(())) } else { quote!(__rt::Ok(#visited)) }
    }
}

/// The length of what `rest` starts with, if that has exits of its own: a closure, a function, an
/// `async` or `const` block, or the definition of a macro.
fn inner_function(before: &[TokenTree], rest: &[TokenTree]) -> Option<usize> {
    match rest {
        [bar, ..] if is_punct(bar, '|') && !is_operator(before, rest) => {
            // What looks like a closure before `=>` is a pattern.
            let length = skim::expression(rest).ok()?;
            (!rest.get(length).is_some_and(|next| is_punct(next, '='))).then_some(length)
        }
        [TokenTree::Ident(word), next, ..] => match (&*word.to_string(), next) {
            ("fn", TokenTree::Ident(_)) | ("macro_rules", TokenTree::Punct(_)) => {
                skim::item(rest).ok()
            }
            ("async" | "move" | "const", TokenTree::Group(block))
                if block.delimiter() == Delimiter::Brace =>
            {
                Some(2)
            }
            _ => None,
        },
        _ => None,
    }
}

/// Whether the `|` that `rest` starts with is an operator, or the second half of one.
fn is_operator(before: &[TokenTree], rest: &[TokenTree]) -> bool {
    const PREFIXES: [&str; 8] =
        ["move", "async", "static", "return", "break", "mut", "in", "match"];
    match before {
        [] => false,
        [.., hash, TokenTree::Group(_)] if is_punct(hash, '#') => false,
        // A block may end a statement, but seldom before a closure without parameters.
        [.., TokenTree::Group(group)] => {
            group.delimiter() != Delimiter::Brace || rest.get(1).is_some_and(|it| is_punct(it, '|'))
        }
        [.., first, last] if is_punct(last, '>') => !is_punct(first, '='),
        [.., TokenTree::Ident(word)] => !PREFIXES.iter().any(|prefix| word == prefix),
        [.., TokenTree::Literal(_)] => true,
        [.., TokenTree::Punct(punct)] => {
            punct.as_char() == '?' || punct.as_char() == '|' && punct.spacing() == Spacing::Joint
        }
    }
}

/// Whether `value` is a call of `Err`, by whatever path.
fn is_err(value: &[TokenTree]) -> bool {
    let is_round =
        |group: &Group| matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None);
    match value {
        [TokenTree::Group(group)] => is_round(group) && is_err(&vec_of(group.stream())),
        [path @ .., TokenTree::Group(arguments)]
            if is_round(arguments) && !skim::is_compound(value) =>
        {
            let (mut depth, mut last_segment) = (0, None);
            for token in path {
                match token {
                    _ if is_punct(token, '<') => depth += 1,
                    _ if is_punct(token, '>') => depth -= 1,
                    _ if depth > 0 || is_punct(token, ':') => {}
                    TokenTree::Ident(segment) => last_segment = Some(segment),
                    _ => return false,
                }
            }
            last_segment.is_some_and(|name| name == "Err")
        }
        _ => false,
    }
}
