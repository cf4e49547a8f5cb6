//! Makes a terminal of each declared token and of each text that rules use.

use super::patterns::Patterns;
use super::supplied::{self, Role, Supplied};
use super::token_values::{self, token_code};
use super::{LexerKind, Output, repeated};
use crate::code::{TokenCode, TokenValue, TypeId};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::{Insertion, Terminal, TerminalInfo};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, IdVec};
use rightmost_syntax::native::syntax::{
    Atom, Document, Insert, Repeat, Text, TokenDeclaration, TokenDefinition,
};

pub struct Tokens<'a> {
    document: &'a Document,
    lexer: LexerKind,
    terminals: FastMap<Key<'a>, Terminal>,
    /// Each token's declarations, which differ in their mode or their attributes.
    declarations: FastMap<Key<'a>, Vec<&'a TokenDeclaration>>,
    pub code: IdVec<Terminal, TokenCode>,
    pub patterns: Patterns<'a>,
    pub supplied: Vec<Supplied<'a>>,
    /// Those that attributes make use of, so that no rule need.
    pub excused: Vec<Terminal>,
    /// Those that layout stands for. Like literals, they are only punctuation.
    pub of_layout: Vec<Terminal>,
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
            patterns: Patterns::new(document, lexer, output),
            supplied: supplied::checked(document, output.diagnostics),
            excused: Vec::new(),
            of_layout: Vec::new(),
        };
        for declaration in &document.tokens {
            if let Some(name) = &declaration.name {
                tokens.declarations.entry(Key::of(name)).or_default().push(declaration);
            }
        }
        for name in document.tokens.iter().flat_map(|declaration| &declaration.name) {
            // A kind comes after its token, whose pattern for the user's lexer it shares.
            if !tokens
                .supplied
                .iter()
                .any(|it| it.role == Role::Kind && it.name.text == name.spelling())
            {
                tokens.terminal_for(name, output);
            }
        }
        for supplied in tokens.supplied.clone() {
            tokens.supply(supplied, output);
        }
        document.tokens.iter().for_each(|declaration| tokens.connect(declaration, output));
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
        self.patterns.add_mentioned(text, terminal);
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

    /// Makes the terminal of a token that an attribute names, unless a declaration has.
    fn supply(&mut self, Supplied { name, role, owner }: Supplied<'a>, output: &mut Output) {
        let key = Key::Name(&name.text);
        let terminal = self.find(key).unwrap_or_else(|| {
            let mut info = TerminalInfo::new(&name.text, name.place);
            let mut code = token_values::plain(self.lexer, output);
            if let Some(owner) = self.find(Key::of(owner)).filter(|_| role == Role::Kind) {
                (info.kind_of, info.insertion) =
                    (Some(owner), output.grammar.terminals[owner].insertion);
                code = self.code[owner].clone();
                self.excused.push(owner);
            }
            self.add(key, info, code, output)
        });
        if let Some(label) = role.label() {
            output.grammar.terminals[terminal].label.get_or_insert(label.into());
            self.excused.push(terminal);
        }
    }

    /// Gives a declaration's texts to the lexer and its kinds to its token, once all have terminals.
    fn connect(&mut self, declaration: &'a TokenDeclaration, output: &mut Output) {
        let terminal = declaration.name.as_ref().and_then(|name| self.find(Key::of(name)));
        let body = match &declaration.attributes.repeat {
            Some(Repeat::HereDocument { body: Some(body), .. }) => self.find(Key::Name(&body.text)),
            _ => None,
        };
        let texts = self.texts(declaration);
        self.patterns.add_declared(declaration, texts, (terminal, body), output.diagnostics);
        for (test, kind) in &declaration.attributes.kinds {
            if let (Some(terminal), Some(kind)) = (terminal, self.find(Key::Name(&kind.text))) {
                self.code[terminal].kinds.push((test.stream(), kind));
            }
        }
    }

    /// Why a rule cannot use a text that no token declares.
    fn refusal(&self, text: &Text) -> Option<Diagnostic> {
        let error = |message: String| Diagnostic::error(text.place, message);
        match self.lexer {
            _ if self.document.may_be_declared(&text.spelling) => None,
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

    /// Makes the terminal of a declared token, at the first of its declarations.
    fn terminal_for(&mut self, name: &'a Atom, output: &mut Output) {
        if self.find(Key::of(name)).is_some() {
            return;
        }
        let declarations = &self.declarations[&Key::of(name)];
        let main = main_declaration(name, declarations, output);
        let mut info = TerminalInfo::new(name.spelling(), name.place());
        if let Some(text) = self.only_text(declarations).filter(|text| !text.is_pattern) {
            info.literal = Some(text.value.clone());
            info.alias = matches!(name, Atom::Name(_)).then(|| text.spelling.clone());
        }
        let code = token_values::declared(self.document, self.lexer, name, main, output);
        let code = code.unwrap_or_else(|error| {
            output.diagnostics.push(error);
            token_code(output.types.text(), TokenValue::Text)
        });
        self.add(Key::of(name), info, code, output);
    }

    /// Adds a terminal, with the label and the value for repairs that its declarations give it.
    fn add(
        &mut self,
        key: Key<'a>,
        mut info: TerminalInfo,
        mut code: TokenCode,
        output: &mut Output,
    ) -> Terminal {
        let declarations = self.declarations.get(&key).into_iter().flatten();
        let attributes = declarations.map(|declaration| &declaration.attributes);
        info.label = attributes.clone().find_map(|attributes| attributes.label.clone());
        match attributes.filter_map(|attributes| attributes.insert.as_ref()).next() {
            Some(Insert::Never) => info.insertion = Insertion::Never,
            Some(Insert::Value(value)) => {
                code.inserted =
                    Some(token_values::inserted(&info.name, value, code.value_type, output));
            }
            None => {}
        }
        self.code.push(code);
        let terminal = output.grammar.terminals.push(info);
        self.terminals.insert(key, terminal);
        terminal
    }

    /// The text that a token has in every mode, if it has just one and nothing adds to it.
    fn only_text(&self, declarations: &[&'a TokenDeclaration]) -> Option<&'a Text> {
        let mut texts = declarations.iter().flat_map(|&declaration| self.texts(declaration));
        let first = texts.next()?;
        let runs_on = declarations
            .iter()
            .any(|it| it.attributes.finish.is_some() || it.attributes.repeat.is_some());
        (!runs_on && texts.all(|text| Key::of_text(text) == Key::of_text(first))).then_some(first)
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

/// The declaration that gives a token its value. The others may only repeat it in other modes, or
/// give it other texts that need other attributes.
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
        let first: &TokenDeclaration = modes.entry(mode(each)).or_insert(each);
        let has_texts =
            [first, each].iter().all(|it| matches!(it.definition, TokenDefinition::Texts { .. }));
        let has_reason = [first, each].iter().any(|it| it.attributes.lexical.is_some());
        if first.place != each.place && !(has_texts && has_reason) {
            output.diagnostics.push(repeated(
                name.spelling(),
                "declared",
                place(each),
                place(first),
            ));
        } else if has_value(each) && each.place != main.place {
            let error = repeated(name.spelling(), "given a value", place(each), place(main));
            output
                .diagnostics
                .push(error.help("a token has one type and one action in all its modes"));
        }
    }
    main
}
