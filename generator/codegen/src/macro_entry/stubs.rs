//! The module of a grammar that has mistakes, so that the code that uses it causes no more errors.
//!
//! The grammar is cut down to what shows in the module's interface, and generated as any other.

use proc_macro2::{Delimiter, Ident, Span};
use quote::quote;
use rightmost_automata::source::Place;
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::FastSet;
use rightmost_lowering::native::LexerKind;
use rightmost_syntax::native::syntax::{
    Alternative, Atom, Attributes, Document, Form, Member, Rust, Symbol, Text, TokenDefinition,
};
use rightmost_syntax::native::token::Token;

/// The same header, tokens and `pub` rules, with nothing left that could be wrong.
pub fn document(mut document: Document) -> Document {
    let lexer = LexerKind::of(&document);
    let literals = if lexer == LexerKind::OwnTokens { Vec::new() } else { literals(&document) };
    let lints = quote!(#[allow(warnings, unused, clippy::all)]);
    document.attributes =
        Attributes { lints, glr: document.attributes.glr, ..Attributes::default() };
    document.input_type.take_if(|_| lexer != LexerKind::BuiltIn(InputKind::Bytes));
    document.modes.clear();
    document.precedence_lines.clear();

    let mut names = FastSet::default();
    let mut is_new = |name: &str| name != "error" && names.insert(name.to_string());
    document
        .rules
        .retain(|rule| rule.public && rule.parameters.is_empty() && is_new(&rule.name.text));
    for rule in &mut document.rules {
        let place = rule.name.place;
        let members = literals.iter().map(|text| {
            let symbol = Symbol {
                is_selected: false,
                message: None,
                form: Form::Text(text.clone()),
                place,
                span: Span::call_site(),
            };
            Member { binding: None, symbol }
        });
        let (members, action) = (members.collect(), Some(diverging(place)));
        rule.attributes = Attributes::default();
        rule.alternatives = vec![Alternative {
            attributes: Attributes::default(),
            members,
            action,
            place,
            is_one_line: true,
        }];
    }

    document.tokens.retain_mut(|token| {
        let Some(Atom::Name(name)) = &token.name else { return false };
        (token.attributes, token.mode, token.action) = (Attributes::default(), None, None);
        token.definition = TokenDefinition::Absent;
        if let LexerKind::BuiltIn(_) = lexer {
            let (value, spelling) = (format!("\0{}", name.text), name.text.clone());
            let texts = vec![Text { value, is_pattern: false, spelling, place: name.place }];
            (token.definition, token.value_type) =
                (TokenDefinition::Texts { binding: None, texts }, None);
        }
        lexer != LexerKind::OwnTokens && is_new(&name.text)
    });
    document
}

/// Each is a variant of the generated enum of tokens.
fn literals(document: &Document) -> Vec<Text> {
    let (mut literals, mut seen) = (Vec::new(), FastSet::default());
    for alternative in document.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.walk(&mut |symbol| match &symbol.form {
            Form::Text(text)
                if !text.is_pattern && !text.value.is_empty() && seen.insert(&text.value) =>
            {
                literals.push(text.clone());
            }
            _ => {}
        });
    }
    literals
}

/// `loop {}`, which has every type.
fn diverging(place: Place) -> Rust {
    let keyword = Token::leaf(Ident::new("loop", Span::call_site()), place);
    Rust { tokens: vec![keyword, Token::group(Delimiter::Brace, Vec::new(), place)], place }
}
