//! Lowers the labels of sets of tokens, and the author's messages.

use super::scope::{Meaning, Scope};
use super::terms::Messages;
use super::tokens::{Key, Tokens};
use super::{Output, suggest};
use rightmost_automata::diagnostic::{Diagnostic, nearest};
use rightmost_automata::grammar::{
    Example, ExampleInput, Found, Message, MessageId, Symbol, Terminal,
};
use rightmost_automata::source::Place;
use rightmost_syntax::native::messages as syntax;
use rightmost_syntax::native::syntax::{Atom, Form, Symbol as Written, Text};

const PLACEHOLDERS: [&str; 4] = ["found", "expected", "keyword", "bracket"];

/// Comes once the grammar has all its symbols.
pub fn lower(scope: &Scope, tokens: &Tokens, has_lexer: bool, output: &mut Output) {
    let mut resolver = Resolver { scope, tokens, has_lexer, output };
    resolver.labels();
    for written in &scope.document.messages {
        let Some(place) = written.place() else { continue };
        let examples = written.examples.iter().filter_map(|it| resolver.example(it)).collect();
        let found = match written.found.iter().any(|each| each.spelling() == "_") {
            true => Found::Any,
            false => {
                Found::Starting(written.found.iter().filter_map(|it| resolver.symbol(it)).collect())
            }
        };
        let message = Message { examples, found, ..texts(written, place, resolver.output) };
        resolver.output.grammar.wording.messages.push(message);
    }
}

/// The messages on the symbols of a sequence.
pub fn on_symbols<'s>(
    symbols: impl IntoIterator<Item = &'s Written>,
    output: &mut Output,
) -> Messages {
    let mut messages = Vec::new();
    for (position, mut symbol) in symbols.into_iter().enumerate() {
        // Parentheses round one symbol make no term of their own.
        while let (None, Form::Group(choices)) = (&symbol.message, &symbol.form)
            && let [choice] = &choices[..]
            && let [only] = &choice[..]
        {
            symbol = only;
        }
        let message = symbol.message.as_ref().and_then(|written| on_symbol(written, output));
        messages.extend(message.map(|message| (position, message)));
    }
    messages
}

/// Each instance of a rule with parameters asks again.
fn on_symbol(written: &syntax::Message, output: &mut Output) -> Option<MessageId> {
    let place = written.place()?;
    let known = output.grammar.wording.messages.entries().find(|(_, it)| it.place == place);
    known.map(|(id, _)| id).or_else(|| {
        let message = texts(written, place, output);
        Some(output.grammar.wording.messages.push(message))
    })
}

fn texts(written: &syntax::Message, place: Place, output: &mut Output) -> Message {
    for text in written.text.iter().chain(&written.help) {
        let names = text.value.split('{').skip(1).filter_map(|it| Some(it.split_once('}')?.0));
        for name in names {
            if let Some(meant) = nearest(name, PLACEHOLDERS).filter(|&meant| meant != name) {
                let warning =
                    Diagnostic::warning(text.place, format!("`{{{name}}}` is no placeholder"));
                output.diagnostics.push(warning.help(format!("did you mean `{{{meant}}}`?")));
            }
        }
    }
    let value = |text: &Option<Text>| text.as_ref().map(|text| text.value.clone());
    Message {
        text: value(&written.text),
        help: value(&written.help),
        code: value(&written.code),
        place,
        examples: Vec::new(),
        found: Found::Starting(Vec::new()),
        anywhere: written.anywhere,
        following: value(&written.following),
    }
}

struct Resolver<'r, 'a, 'o> {
    scope: &'r Scope<'a>,
    tokens: &'r Tokens<'a>,
    has_lexer: bool,
    output: &'r mut Output<'o>,
}

impl Resolver<'_, '_, '_> {
    /// Sets with one label are one set. A set of one token is that token's label.
    fn labels(&mut self) {
        let (document, mut sets) = (self.scope.document, Vec::<(String, Vec<Terminal>)>::new());
        let mut add = |label: &String, tokens: Vec<Terminal>| match sets
            .iter_mut()
            .find(|(known, _)| known == label)
        {
            Some((_, known)) => known.extend(tokens),
            None => sets.push((label.clone(), tokens)),
        };
        for label in &document.labels {
            add(&label.text.value, label.tokens.iter().filter_map(|it| self.token(it)).collect());
        }
        for line in &document.precedence_lines {
            let Some(label) = &line.label else { continue };
            let tokens =
                Vec::from_iter(line.entries.iter().filter_map(|it| self.tokens.find(Key::of(it))));
            if tokens.is_empty() {
                let warning =
                    Diagnostic::warning(line.place, "this line has a label, but no token");
                self.output.diagnostics.push(warning);
            }
            add(label, tokens);
        }
        for (label, tokens) in sets {
            match tokens[..] {
                [only] => _ = self.output.grammar.terminals[only].label.get_or_insert(label),
                _ => self.output.grammar.wording.labels.push((label, tokens)),
            }
        }
    }

    fn example(&mut self, written: &syntax::Example) -> Option<Example> {
        let (grammar, place) = (&self.output.grammar, written.place);
        let starts = Vec::from_iter(grammar.starts.iter().map(|&start| grammar.name(start)));
        let mut start = 0;
        if let Some(name) = &written.start {
            let Some(position) = starts.iter().position(|&each| each == name.text) else {
                let error = Diagnostic::error(
                    name.place,
                    format!("no `pub` rule is named `{}`", name.text),
                );
                self.output.diagnostics.push(suggest(error, &name.text, starts, None));
                return None;
            };
            start = position;
        }
        let input = match &written.input {
            syntax::ExampleInput::Text(text) if self.has_lexer => ExampleInput::Text(text.clone()),
            syntax::ExampleInput::Text(_) => {
                let error = Diagnostic::error(place, "an example in text needs the built-in lexer");
                self.output
                    .diagnostics
                    .push(error.help("list its tokens, as in `[Name \"=\" \";\"]`"));
                return None;
            }
            syntax::ExampleInput::Tokens(tokens) => {
                ExampleInput::Tokens(tokens.iter().filter_map(|it| self.token(it)).collect())
            }
        };
        Some(Example { start, input, place })
    }

    fn token(&mut self, atom: &Atom) -> Option<Terminal> {
        let symbol = self.symbol(atom)?;
        if symbol.terminal().is_none_or(|it| Some(it) == self.output.grammar.error) {
            let message = format!("`{}` is not a token that an input can hold", atom.spelling());
            self.output.diagnostics.push(Diagnostic::error(atom.place(), message));
        }
        symbol.terminal()
    }

    fn symbol(&mut self, atom: &Atom) -> Option<Symbol> {
        let (grammar, name) = (&self.output.grammar, atom.spelling());
        let rule = || grammar.nonterminals.entries().find(|(_, it)| it.name == name).map(|it| it.0);
        let found = self.tokens.find(Key::of(atom)).map(Symbol::from).or(rule().map(Symbol::from));
        if found.is_none() && !self.scope.document.may_be_declared(name) {
            let error = |message| Diagnostic::error(atom.place(), message);
            self.output.diagnostics.push(match self.scope.global(name) {
                Some(Meaning::Rule(_)) => error(format!(
                    "`{name}` is inlined or has parameters, so it cannot be named here"
                )),
                _ => suggest(
                    error(format!("the grammar has no `{name}`")),
                    name,
                    grammar.names(),
                    None,
                ),
            });
        }
        found
    }
}
