//! The tokens that an attribute declares by naming them, and that no pattern matches.

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::specification::lexicon::BlockKind;
use rightmost_syntax::native::syntax::{
    Atom, Document, Name, Repeat, TokenDeclaration, TokenDefinition,
};

#[derive(Clone, Copy)]
pub struct Supplied<'a> {
    pub name: &'a Name,
    pub role: Role,
    /// The token that has the attribute.
    pub owner: &'a Atom,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Open(BlockKind),
    Close,
    Body,
    /// Of its owner, by `#[classify]`.
    Kind,
}

impl Role {
    /// What syntax errors call such a token, unless it has a `#[label]`.
    pub fn label(self) -> Option<&'static str> {
        match self {
            Self::Open(BlockKind::Indented) => Some("an indented block"),
            Self::Open(BlockKind::Offside) => Some("a block"),
            Self::Close => Some("the end of the block"),
            Self::Body => Some("the lines of a here-document"),
            Self::Kind => None,
        }
    }
}

/// In the order of the file. A name may come more than once.
pub fn all(document: &Document) -> Vec<Supplied<'_>> {
    let mut all = Vec::new();
    for TokenDeclaration { name, attributes, .. } in &document.tokens {
        let Some(owner) = name else { continue };
        let mut add = |name, role| all.push(Supplied { name, role, owner });
        if let Some(blocks) = &attributes.layout.blocks {
            add(&blocks.open, Role::Open(blocks.kind));
            add(&blocks.close, Role::Close);
        }
        if let Some(Repeat::HereDocument { body: Some(body), .. }) = &attributes.repeat {
            add(body, Role::Body);
        }
        attributes.kinds.iter().for_each(|(_, kind)| add(kind, Role::Kind));
    }
    all
}

/// Those that are sound, each once. Several here-documents may share a body.
pub fn checked<'a>(document: &'a Document, diagnostics: &mut Diagnostics) -> Vec<Supplied<'a>> {
    let mut sound = Vec::<Supplied>::new();
    for token in all(document) {
        let Name { text, place, .. } = token.name;
        let declarations =
            document.tokens.iter().filter(|it| it.name.as_ref().map(Atom::spelling) == Some(text));
        if let Some(first) = sound.iter().find(|first| first.name.text == *text) {
            let same_owner = first.owner.spelling() == token.owner.spelling();
            if first.role != token.role || token.role == Role::Kind && !same_owner {
                let error = Diagnostic::error(*place, format!("`{text}` is supplied in two ways"));
                diagnostics.push(error.also(first.name.place, "first here"));
            }
        } else if let Some(error) = declarations.filter_map(|it| objection(token, it)).next() {
            diagnostics.push(error);
        } else {
            sound.push(token);
        }
    }
    sound
}

/// A declaration of a supplied token may do little more than give it a label.
fn objection(token: Supplied, declaration: &TokenDeclaration) -> Option<Diagnostic> {
    let TokenDeclaration { attributes, definition, value_type, action, .. } = declaration;
    let fault = if !matches!(definition, TokenDefinition::Absent) {
        "a pattern"
    } else if attributes.lexical.is_some() || !attributes.kinds.is_empty() {
        "attributes for the lexer"
    } else if token.role == Role::Kind && (value_type.is_some() || action.is_some()) {
        "a value of its own"
    } else {
        return None;
    };
    let message =
        format!("`{}` is supplied by this attribute, so it cannot have {fault}", token.name.text);
    Some(
        Diagnostic::error(token.name.place, message).also(declaration.place, "it is declared here"),
    )
}
