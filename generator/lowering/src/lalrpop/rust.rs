//! Makes tokens of the Rust in a grammar's text.

use super::Checked;
use proc_macro2::TokenStream;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::{Place, Sources};
use rightmost_syntax::native::lexeme::{self, Strings};
use syn::parse::{Parse, Parser};

/// The text at `place`, with other text for each of `parts`, which are in order.
pub fn replaced(
    sources: &Sources,
    place: Place,
    parts: impl IntoIterator<Item = (Place, String)>,
) -> String {
    let (mut text, mut rest) = (String::new(), place);
    for (part, replacement) in parts {
        text.extend([sources.text(Place { end: part.start, ..rest }), &replacement]);
        rest.start = part.end;
    }
    text + sources.text(rest)
}

/// `text`, which stands at `place`, as tokens that `parser` takes.
pub fn tokens<T>(
    text: &str,
    place: Place,
    what: &str,
    parser: impl Parser<Output = T>,
) -> Checked<(TokenStream, T)> {
    // To LALRPOP a doc comment is a comment like any other.
    let lexemes = lexeme::cut(text, Strings::Anywhere).into_iter();
    let text = String::from_iter(
        lexemes.map(|it| if it.kind.is_comment() { " " } else { &text[it.range] }),
    );
    let error = |reason: String| {
        Diagnostic::error(place, format!("this is not {what} in Rust")).label(reason)
    };
    let tokens: TokenStream =
        text.parse().map_err(|_| error("it cannot be cut into tokens".into()))?;
    let parsed = parser.parse2(tokens.clone()).map_err(|fault| error(fault.to_string()))?;
    Ok((tokens, parsed))
}

pub fn parse<T: Parse>(sources: &Sources, place: Place, what: &str) -> Checked<T> {
    Ok(tokens(sources.text(place), place, what, T::parse)?.1)
}

pub fn rust_type(text: &str, place: Place) -> Checked<TokenStream> {
    Ok(tokens(text, place, "a type", syn::Type::parse)?.0)
}
