//! What value a token has, and how it gets it.

use super::actions::{self, Argument, Body, Frame};
use super::{LexerKind, Output};
use crate::code::{ActionId, TokenCode, TokenValue, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::support::vec_of;
use rightmost_syntax::native::syntax::{
    Atom, Binding, Document, Rust, TokenDeclaration, TokenDefinition,
};
use rightmost_syntax::native::token;

/// Of a token that declares no value.
pub fn plain(lexer: LexerKind, output: &mut Output) -> TokenCode {
    match lexer {
        LexerKind::BuiltIn(_) => token_code(output.types.text(), TokenValue::Text),
        _ => token_code(TypeId::UNIT, TokenValue::Nothing),
    }
}

pub fn declared(
    document: &Document,
    lexer: LexerKind,
    name: &Atom,
    token: &TokenDeclaration,
    output: &mut Output,
) -> Result<TokenCode, Diagnostic> {
    let declared = token.value_type.as_ref();
    let value_type = declared.map(|it| output.types.declare(it, &[]));
    match (&token.definition, &document.token_type) {
        (TokenDefinition::Texts { texts, .. }, _) if matches!(name, Atom::Text(_)) => {
            Err(Diagnostic::error(texts[0].place, format!("`{}` is its own text", name.spelling()))
                .help("give a token with other text a name: `token Name = …;`"))
        }
        (TokenDefinition::Variant { pattern, .. }, None) if !document.incomplete => {
            Err(Diagnostic::error(pattern.place, "expected `\"text\"` or `r\"pattern\"`")
                .help("to match the tokens of your own lexer, name their type: `type Token = …;`"))
        }
        (TokenDefinition::Variant { pattern, guard }, _) => {
            let guard = guard.as_ref().map(|it| spanless(it, "`span!` is not known in a guard"));
            Ok(TokenCode {
                guard: guard.transpose()?,
                ..extracted(token, pattern.stream(), value_type)?
            })
        }
        (TokenDefinition::Absent, Some(enumeration)) => {
            same_named_variant(name, token, enumeration, value_type)
        }
        _ if value_type.is_none() && token.action.is_none() => Ok(plain(lexer, output)),
        _ if lexer == LexerKind::GeneratedTokens => match &token.action {
            Some(action) => {
                Err(Diagnostic::error(action.place, "a token without a pattern has no action"))
            }
            None => Ok(token_code(value_type.unwrap_or(TypeId::UNIT), TokenValue::Payload)),
        },
        _ => computed(name, token, value_type, output),
    }
}

/// The action of `#[insert(value)]`.
pub fn inserted(name: &str, value: &Rust, value_type: TypeId, output: &mut Output) -> ActionId {
    if let Err(error) = spanless(value, "an inserted token has no span") {
        output.diagnostics.push(error);
    }
    let body = Body::new(value, &[], &[], output);
    Frame::new(name, &[], (value_type, value.span()), value.place).action(Vec::new(), body, output)
}

pub fn token_code(value_type: TypeId, value: TokenValue) -> TokenCode {
    TokenCode { value_type, value, pattern: None, guard: None, inserted: None, kinds: Vec::new() }
}

/// A value made from the matched text.
fn computed(
    name: &Atom,
    token: &TokenDeclaration,
    value_type: Option<TypeId>,
    output: &mut Output,
) -> Result<TokenCode, Diagnostic> {
    let (text, result) = (output.types.text(), value_type.unwrap_or(TypeId::UNIT));
    let span = match (&token.value_type, name) {
        (Some(declared), _) => declared.span(),
        (None, Atom::Name(name)) => name.ident.span(),
        (None, Atom::Text(_)) => Span::call_site(),
    };
    let frame = Frame::new(name.spelling(), &[&token.attributes], (result, span), token.place);
    let binding: Option<&Binding> = match &token.definition {
        TokenDefinition::Texts { binding, .. } => binding.as_ref(),
        _ => None,
    };
    let action = match (&token.action, &token.value_type) {
        (Some(action), _) => {
            let names = binding.iter().flat_map(|binding| &binding.names);
            let names = vec_of(names.map(|name| (name, Argument::WholeSpan)));
            let body = Body::new(action, &names, &[], output);
            let pattern = binding.map_or(quote!(_), |binding| binding.pattern.clone());
            frame.action(vec![(pattern, text)], body, output)
        }
        _ if result == text => return Ok(token_code(text, TokenValue::Text)),
        (None, Some(declared)) if result != TypeId::UNIT => {
            let message =
                format!("`{}` has a type, but no action that makes its value", name.spelling());
            return Err(Diagnostic::error(declared.place, message)
                .help("as in `token Number -> u32 = text:r\"[0-9]+\" => text.parse()?;`"));
        }
        _ => return Ok(token_code(TypeId::UNIT, TokenValue::Nothing)),
    };
    Ok(token_code(result, TokenValue::Computed(action)))
}

/// A value taken out of a token of the user's.
fn extracted(
    token: &TokenDeclaration,
    pattern: TokenStream,
    value_type: Option<TypeId>,
) -> Result<TokenCode, Diagnostic> {
    let help = "as in `token Number -> i64 = Token::Number(n) => n;`";
    let value = match (&token.action, &token.value_type) {
        (None, None) => TokenValue::Nothing,
        (Some(action), Some(_)) => TokenValue::Extracted(spanless(
            action,
            "`span!` is not known in the value of your own token",
        )?),
        (None, Some(declared)) => {
            return Err(
                Diagnostic::error(declared.place, "this token has a type, but no value").help(help)
            );
        }
        (Some(action), None) => {
            return Err(
                Diagnostic::error(action.place, "this token has a value, but no type").help(help)
            );
        }
    };
    Ok(TokenCode {
        pattern: Some(pattern),
        ..token_code(value_type.unwrap_or(TypeId::UNIT), value)
    })
}

/// `token Name;` stands for the variant `Name`, and `token Name -> T;` for `Name(T)`.
fn same_named_variant(
    name: &Atom,
    token: &TokenDeclaration,
    enumeration: &Rust,
    value_type: Option<TypeId>,
) -> Result<TokenCode, Diagnostic> {
    let path =
        enumeration.tokens.split(|token| token.punct() == Some('<')).next().unwrap_or_default();
    let is_path = path.iter().all(|token| token.ident().is_some() || token.punct() == Some(':'));
    let (Atom::Name(variant), None, true) = (name, &token.action, is_path) else {
        let spelling = name.spelling();
        return Err(Diagnostic::error(name.place(), format!("`{spelling}` needs a Rust pattern"))
            .help(format!("say which token it is: `token {spelling} = Token::Variant;`")));
    };
    let path = &path[..path.len() - if token::ends_with_path_separator(path) { 2 } else { 0 }];
    let (path, variant) = (token::stream(path), &variant.ident);
    let (pattern, value) = match &token.value_type {
        Some(declared) => {
            // If the variant holds another type, rustc points at the declared one.
            let payload = Ident::new("__payload", Span::call_site().located_at(declared.span()));
            let fields = quote_spanned!(variant.span()=> (#payload));
            (quote!(#path::#variant #fields), TokenValue::Extracted(quote!(#payload)))
        }
        None => (quote!(#path::#variant { .. }), TokenValue::Nothing),
    };
    Ok(TokenCode {
        pattern: Some(pattern),
        ..token_code(value_type.unwrap_or(TypeId::UNIT), value)
    })
}

fn spanless(value: &Rust, refusal: &str) -> Result<TokenStream, Diagnostic> {
    match actions::find_span_call(&value.tokens) {
        Some(place) => Err(Diagnostic::error(place, refusal).help("use it in a rule's action")),
        None => Ok(value.stream()),
    }
}
