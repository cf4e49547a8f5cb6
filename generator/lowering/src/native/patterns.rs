//! Collects the patterns and hooks of the built-in lexer.

use super::modes::Modes;
use super::{LexerKind, Output};
use proc_macro2::TokenStream;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::specification::lexicon::{
    HookId, Layout, Lexicon, Matcher, ModeId, Pattern, PatternId, Repeat, TrailingContext,
    Transition,
};
use rightmost_automata::support::{Arrange, IdVec};
use rightmost_syntax::native::syntax::{self, Attributes, Document, Name, Text, TokenDeclaration};

pub struct Patterns<'a> {
    header: &'a Attributes,
    lexer: LexerKind,
    modes: Modes<'a>,
    patterns: IdVec<PatternId, Pattern>,
    hooks: IdVec<HookId, TokenStream>,
}

impl<'a> Patterns<'a> {
    pub fn new(document: &'a Document, lexer: LexerKind, output: &mut Output) -> Self {
        let (header, modes) = (&document.attributes, Modes::declare(document, output));
        Self { header, lexer, modes, patterns: IdVec::new(), hooks: IdVec::new() }
    }

    /// Adds a text that only rules mention.
    pub fn add_mentioned(&mut self, text: &Text, terminal: Terminal) {
        self.patterns.push(self.pattern(text, Some(terminal), &Attributes::default()));
    }

    /// Adds the texts of one declaration. `body` is the token that its `#[here_document]` names.
    pub fn add_declared(
        &mut self,
        declaration: &TokenDeclaration,
        texts: &[Text],
        (terminal, body): (Option<Terminal>, Option<Terminal>),
        diagnostics: &mut Diagnostics,
    ) {
        let attributes = &declaration.attributes;
        let mut find = |name: &Name| self.modes.find(name, diagnostics).unwrap_or(ModeId::MAIN);
        let mode = declaration.mode.as_ref().map_or(ModeId::MAIN, &mut find);
        let transition = attributes.transition.as_ref().map(|transition| match transition {
            syntax::Transition::Push(name) => Transition::Push(find(name)),
            syntax::Transition::Switch(name) => Transition::Switch(find(name)),
            syntax::Transition::Pop => Transition::Pop,
        });
        let hook = attributes.finish.as_ref().map(|path| self.hooks.push(path.stream()));
        let repeat = attributes.repeat.as_ref().map(|repeat| match repeat {
            syntax::Repeat::Until { before, after } => {
                Repeat::Until { before: before.clone(), after: after.clone() }
            }
            &syntax::Repeat::HereDocument { indented, .. } => {
                Repeat::HereDocument { body, indented }
            }
        });
        for text in texts {
            if repeat.is_some() && !text.is_pattern {
                let error = Diagnostic::error(text.place, "literal text has no group to repeat");
                diagnostics.push(error.help(r#"write a pattern, as in `r"<<([A-Z]+)"`"#));
            }
            self.patterns.push(Pattern {
                name: declaration.skip_name.as_ref().map(|name| name.text.clone()),
                class: attributes.class.as_ref().map(|name| name.text.clone()),
                mode,
                repeat: repeat.clone().filter(|_| text.is_pattern),
                transition,
                hook,
                ..self.pattern(text, terminal, attributes)
            });
        }
    }

    fn pattern(&self, text: &Text, terminal: Option<Terminal>, attributes: &Attributes) -> Pattern {
        let soft = attributes.soft.is_some();
        let is_word = !text.is_pattern
            && text.value.ends_with(|last: char| last.is_alphanumeric() || last == '_');
        let by_header = self.header.reserved.filter(|_| is_word && terminal.is_some() && !soft);
        let reserved = attributes.reserved.or(by_header);
        let own = attributes.context.as_ref().map(|syntax::Context { text, negated }| {
            TrailingContext { matcher: matcher(text), negated: *negated, place: text.place }
        });
        let whole_word = reserved.filter(|_| is_word || text.is_pattern).map(|place| {
            TrailingContext { matcher: Matcher::Regex(r"\w".into()), negated: true, place }
        });
        Pattern {
            ignore_case: attributes.ignore_case || self.header.ignore_case,
            tier: attributes.tier,
            priority: attributes.priority,
            soft,
            reserved: reserved.is_some(),
            context: own.or(whole_word),
            ..Pattern::new(matcher(text), terminal, text.place)
        }
    }

    pub fn has(&self, terminal: Terminal) -> bool {
        self.patterns.iter().any(|pattern| pattern.terminal == Some(terminal))
    }

    /// Copies into each mode the patterns of those that it adds to.
    pub fn finish(self, layout: Layout) -> (Option<Lexicon>, IdVec<HookId, TokenStream>) {
        let Self { header, lexer, modes, mut patterns, hooks } = self;
        let LexerKind::BuiltIn(input) = lexer else { return (None, hooks) };
        patterns.arrange_by(|pattern| pattern.place);
        let mut copies = Vec::new();
        for mode in modes.names.ids() {
            for (inherited, ancestor) in (1..).zip(modes.ancestors(mode)) {
                let own = patterns.iter().filter(|pattern| pattern.mode == ancestor);
                copies.extend(own.map(|pattern| Pattern { mode, inherited, ..pattern.clone() }));
            }
        }
        copies.into_iter().for_each(|copy| _ = patterns.push(copy));
        let contextual = header.contextual.is_some();
        (
            Some(Lexicon {
                input,
                contextual,
                is_lalrpops: false,
                modes: modes.names,
                patterns,
                layout,
            }),
            hooks,
        )
    }
}

fn matcher(text: &Text) -> Matcher {
    let value = text.value.clone();
    if text.is_pattern { Matcher::Regex(value) } else { Matcher::Literal(value) }
}
