//! Makes a terminal of each declared token and of each text that rules use.

use super::patterns::Patterns;
use super::token_values::{self, token_code};
use super::{LexerKind, Output, repeated, scope};
use crate::code::{TokenCode, TokenValue, TypeId};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::{Insertion, Terminal, TerminalInfo};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, IdVec};
use rightmost_syntax::native::syntax::{
    Atom, Attributes, Document, Insert, Text, TokenDeclaration, TokenDefinition,
};

pub struct Tokens<'a> {
    document: &'a Document,
    lexer: LexerKind,
    terminals: FastMap<Key<'a>, Terminal>,
    /// Each token's declarations: there may be one in each mode.
    declarations: FastMap<Key<'a>, Vec<&'a TokenDeclaration>>,
    pub code: IdVec<Terminal, TokenCode>,
    pub patterns: Patterns<'a>,
}

/// What identifies a token, however it is spelled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key<'a> {
    Name(&'a str),
    Literal(&'a str),
    Pattern(&'a str),
}

impl<'a> Key<'a> {
    pub fn of(atom: &'a Atom) -> Self {
        match atom {
            Atom::Name(name) => Self::Name(&name.text),
            Atom::Text(text) => Self::of_text(text),
        }
    }

    pub fn of_text(text: &'a Text) -> Self {
        if text.is_pattern { Self::Pattern(&text.value) } else { Self::Literal(&text.value) }
    }
}

impl<'a> Tokens<'a> {
    pub fn declare(document: &'a Document, lexer: LexerKind, output: &mut Output) -> Self {
        let mut tokens = Self {
            document,
            lexer,
            terminals: FastMap::from_iter([(Key::Name("$end"), Terminal::END)]),
            declarations: FastMap::default(),
            code: vec![token_code(TypeId::UNIT, TokenValue::Nothing)].into(),
            patterns: Patterns::new(document, lexer, output.diagnostics),
        };
        for declaration in &document.tokens {
            if let Some(name) = &declaration.name {
                tokens.declarations.entry(Key::of(name)).or_default().push(declaration);
            }
        }
        for declaration in &document.tokens {
            let terminal = declaration.name.as_ref().map(|name| tokens.terminal_for(name, output));
            let (texts, mode) = (tokens.texts(declaration), declaration.mode.as_ref());
            tokens.patterns.add(texts, terminal, mode, &declaration.attributes, output.diagnostics);
        }
        tokens.add_aliases();
        tokens
    }

    pub fn find(&self, key: Key) -> Option<Terminal> {
        // The map is covariant in its keys, which need not live as long as the document.
        let terminals: &FastMap<Key, Terminal> = &self.terminals;
        terminals.get(&key).copied()
    }

    /// Makes sure that a text in a rule has a terminal.
    pub fn mention(&mut self, text: &'a Text, output: &mut Output) {
        if self.terminals.contains_key(&Key::of_text(text)) {
            return;
        }
        if let Some(error) = self.refusal(text) {
            return output.diagnostics.push(error);
        }
        let literal = (!text.is_pattern).then(|| text.value.clone());
        let info = TerminalInfo { literal, ..TerminalInfo::new(&text.spelling, text.place) };
        let terminal = output.grammar.terminals.push(info);
        let code = token_values::plain(self.lexer, output);
        self.code.push(code);
        self.terminals.insert(Key::of_text(text), terminal);
        let texts = std::slice::from_ref(text);
        self.patterns.add(texts, Some(terminal), None, &Attributes::default(), output.diagnostics);
    }

    /// Makes sure that `error` has a terminal.
    pub fn mention_error(&mut self, place: Place, output: &mut Output) {
        if output.grammar.error.is_none() {
            let info =
                TerminalInfo { insertion: Insertion::Never, ..TerminalInfo::new("error", place) };
            let terminal = output.grammar.terminals.push(info);
            output.grammar.error = Some(terminal);
            self.terminals.insert(Key::Name("error"), terminal);
            self.code.push(token_code(output.types.syntax_error(), TokenValue::Error));
        }
    }

    /// Why a rule cannot use a text that no token declares.
    fn refusal(&self, text: &Text) -> Option<Diagnostic> {
        let error = |message: String| Diagnostic::error(text.place, message);
        match self.lexer {
            _ if scope::may_be_declared(self.document, &text.spelling) => None,
            _ if text.value.is_empty() => Some(
                error("a token cannot be empty".into()).help("the empty sequence is written `()`"),
            ),
            LexerKind::BuiltIn(_) => None,
            _ if text.is_pattern => {
                Some(error("a pattern needs the built-in lexer".into()).note(
                    "this grammar has tokens without a pattern, which your own lexer supplies",
                ))
            }
            LexerKind::GeneratedTokens => None,
            LexerKind::OwnTokens => Some(
                error(format!("no token is declared for `{}`", text.spelling))
                    .help(format!("say which it is: `token {} = Token::Variant;`", text.spelling)),
            ),
        }
    }

    /// The texts that a declaration gives its mode. One without any repeats those of another mode.
    fn texts(&self, declaration: &'a TokenDeclaration) -> &'a [Text] {
        let own = |declaration: &'a TokenDeclaration| match (
            &declaration.definition,
            &declaration.name,
        ) {
            (TokenDefinition::Texts { texts, .. }, _) => Some(&texts[..]),
            (_, Some(Atom::Text(text))) => Some(std::slice::from_ref(text)),
            _ => None,
        };
        let others = declaration.name.iter().flat_map(|name| &self.declarations[&Key::of(name)]);
        own(declaration).or_else(|| others.copied().find_map(own)).unwrap_or_default()
    }

    /// The terminal of a declared token, made when it is first asked for.
    fn terminal_for(&mut self, name: &'a Atom, output: &mut Output) -> Terminal {
        if let Some(terminal) = self.find(Key::of(name)) {
            return terminal;
        }
        let declarations = &self.declarations[&Key::of(name)];
        let main = main_declaration(name, declarations, output);
        let attributes = || declarations.iter().map(|declaration| &declaration.attributes);
        let mut info = TerminalInfo::new(name.spelling(), name.place());
        info.label = attributes().find_map(|attributes| attributes.label.clone());
        if let Some(text) = self.only_text(declarations).filter(|text| !text.is_pattern) {
            info.literal = Some(text.value.clone());
            info.alias = matches!(name, Atom::Name(_)).then(|| text.spelling.clone());
        }
        let code = token_values::declared(self.document, self.lexer, name, main, output);
        let mut code = code.unwrap_or_else(|error| {
            output.diagnostics.push(error);
            token_code(output.types.text(), TokenValue::Text)
        });
        match attributes().find_map(|attributes| attributes.insert.as_ref()) {
            Some(Insert::Never) => info.insertion = Insertion::Never,
            Some(Insert::Value(value)) => {
                code.inserted = Some(token_values::inserted(name, value, code.value_type, output));
            }
            None => {}
        }
        self.code.push(code);
        let terminal = output.grammar.terminals.push(info);
        self.terminals.insert(Key::of(name), terminal);
        terminal
    }

    /// The text that a token has in every mode, if it has just one and no hook adds to it.
    fn only_text(&self, declarations: &[&'a TokenDeclaration]) -> Option<&'a Text> {
        let mut texts = declarations.iter().flat_map(|&declaration| self.texts(declaration));
        let first = texts.next()?;
        let has_hook =
            declarations.iter().any(|declaration| declaration.attributes.finish.is_some());
        (!has_hook && texts.all(|text| Key::of_text(text) == Key::of_text(first))).then_some(first)
    }

    /// Lets rules write a named token as its text. The main mode's tokens have the first claim.
    fn add_aliases(&mut self) {
        let (main, others): (Vec<_>, Vec<_>) =
            self.document.tokens.iter().partition(|it| it.mode.is_none());
        for name in main.into_iter().chain(others).flat_map(|declaration| &declaration.name) {
            if let Some(text) = self.only_text(&self.declarations[&Key::of(name)]) {
                let terminal = self.terminals[&Key::of(name)];
                self.terminals.entry(Key::of_text(text)).or_insert(terminal);
            }
        }
    }
}

/// The declaration that gives a token its value. The others may only repeat it in other modes.
fn main_declaration<'a>(
    name: &Atom,
    declarations: &[&'a TokenDeclaration],
    output: &mut Output,
) -> &'a TokenDeclaration {
    let has_value = |it: &TokenDeclaration| it.value_type.is_some() || it.action.is_some();
    let mode = |it: &'a TokenDeclaration| it.mode.as_ref().map_or("main", |mode| &*mode.text);
    let place = |it: &TokenDeclaration| it.name.as_ref().map_or(it.place, Atom::place);
    let main = declarations.iter().copied().find(|it| has_value(it)).unwrap_or(declarations[0]);
    let mut modes = FastMap::default();
    for &each in declarations {
        let first = *modes.entry(mode(each)).or_insert(place(each));
        if first != place(each) {
            output.diagnostics.push(repeated(name.spelling(), "declared", place(each), first));
        } else if has_value(each) && each.place != main.place {
            let error = repeated(name.spelling(), "given a value", place(each), place(main));
            output
                .diagnostics
                .push(error.help("a token has one type and one action in all its modes"));
        }
    }
    main
}
