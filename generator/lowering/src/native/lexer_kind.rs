//! Decides where a grammar's tokens come from, and refuses declarations that say otherwise.

use super::supplied;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::source::Place;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::vec_of;
use rightmost_syntax::native::syntax::{Atom, Document, Rust, TokenDeclaration, TokenDefinition};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LexerKind {
    BuiltIn(InputKind),
    /// The user's lexer, with the user's `type Token`.
    OwnTokens,
    /// The user's lexer, with an enum of tokens that is generated.
    GeneratedTokens,
}

impl LexerKind {
    pub fn of(document: &Document) -> Self {
        if document.token_type.is_some() {
            Self::OwnTokens
        } else if without_text(document).next().is_some() && first_lexer_part(document).is_none() {
            Self::GeneratedTokens
        } else {
            Self::BuiltIn(
                document.input_type.as_ref().and_then(input_kind).unwrap_or(InputKind::Text),
            )
        }
    }

    pub(super) fn check(self, document: &Document, diagnostics: &mut Diagnostics) {
        if let Some(input) = document.input_type.as_ref().filter(|it| input_kind(it).is_none()) {
            diagnostics.push(Diagnostic::error(input.place, "`type Input` is `str` or `[u8]`"));
        }
        let Some(lexer_part) = first_lexer_part(document) else { return };
        if let Some(token_type) = &document.token_type {
            let error = Diagnostic::error(lexer_part, "this is for the built-in lexer");
            diagnostics.push(error.also(token_type.place, "but tokens come from your own lexer"));
            return;
        }
        for name in without_text(document).filter(|_| document.attributes.adapter.is_none()) {
            let message = format!("the token `{}` has no pattern", name.spelling());
            diagnostics.push(
                Diagnostic::error(name.place(), message)
                    .also(lexer_part, "but this asks for the built-in lexer")
                    .note("`#[indent]`, `#[offside]`, `#[after]`, `#[implied]` or an `#[adapter]` can supply it")
                    .help(
                        "give every token a pattern, or none, so that your own lexer supplies them",
                    ),
            );
        }
    }
}

fn input_kind(input: &Rust) -> Option<InputKind> {
    match &input.tokens[..] {
        [only] if only.is_word("str") => Some(InputKind::Text),
        [only] if only.tree.to_string().replace(' ', "") == "[u8]" => Some(InputKind::Bytes),
        _ => None,
    }
}

/// Named tokens that have no text in any mode, and that no attribute supplies.
fn without_text(document: &Document) -> impl Iterator<Item = &Atom> {
    let has_text = |name: &Atom| {
        let same =
            |it: &&TokenDeclaration| it.name.as_ref().map(Atom::spelling) == Some(name.spelling());
        document
            .tokens
            .iter()
            .filter(same)
            .any(|it| !matches!(it.definition, TokenDefinition::Absent))
    };
    let separators = document.tokens.iter().filter(|it| it.attributes.layout.place.is_some());
    let mut excused = vec_of(separators.flat_map(|it| &it.name).map(Atom::spelling));
    excused.extend(supplied::all(document).iter().map(|it| &*it.name.text));
    let absent =
        document.tokens.iter().filter(|it| matches!(it.definition, TokenDefinition::Absent));
    let names = absent.flat_map(|token| &token.name).filter(|name| matches!(name, Atom::Name(_)));
    names
        .filter(move |name| !excused.contains(&name.spelling()))
        .filter(move |name| document.modes.is_empty() || !has_text(name))
}

/// The first thing that only the built-in lexer can do. Literal text alone may just name a token.
fn first_lexer_part(document: &Document) -> Option<Place> {
    let in_token = |token: &TokenDeclaration| match (&token.name, &token.definition) {
        (Some(Atom::Text(text)), _) if text.is_pattern => Some(text.place),
        (name, TokenDefinition::Texts { texts, .. })
            if name.is_none()
                || document.token_type.is_some()
                || token.action.is_some()
                || !matches!(&texts[..], [only] if !only.is_pattern) =>
        {
            Some(texts[0].place)
        }
        _ => token.attributes.lexical.as_ref().map(|name| name.place),
    };
    let in_header = document.attributes.lexical.as_ref().map(|name| name.place);
    in_header
        .or(document.input_type.as_ref().map(|input| input.place))
        .or(document.tokens.iter().find_map(in_token))
        .or(document.modes.first().map(|mode| mode.name.place))
}
