//! Collects the modes, patterns and hooks of the built-in lexer.

use super::{LexerKind, refuse_repeats, suggest};
use proc_macro2::TokenStream;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::specification::lexicon::{
    HookId, InputKind, Layout, Lexicon, Matcher, ModeId, Pattern, Transition,
};
use rightmost_automata::support::{Arrange, IdVec};
use rightmost_syntax::native::syntax::{self, Attributes, Document, Name, Text};

pub struct Patterns<'a> {
    document: &'a Document,
    lexicon: Lexicon,
    hooks: IdVec<HookId, TokenStream>,
    is_wanted: bool,
}

impl<'a> Patterns<'a> {
    pub fn new(document: &'a Document, lexer: LexerKind, diagnostics: &mut Diagnostics) -> Self {
        refuse_repeats(&document.modes, "declared as a mode", diagnostics);
        let names = document.modes.iter().map(|mode| mode.text.clone());
        let modes = ["main".to_string()].into_iter().chain(names.filter(|name| name != "main"));
        let lexicon = Lexicon {
            input: if let LexerKind::BuiltIn(input) = lexer { input } else { InputKind::Text },
            contextual: document.attributes.contextual.is_some(),
            modes: modes.collect(),
            patterns: IdVec::new(),
            layout: Layout::default(),
        };
        let is_wanted = matches!(lexer, LexerKind::BuiltIn(_));
        warn_of_unused_modes(document, diagnostics);
        Self { document, lexicon, hooks: IdVec::new(), is_wanted }
    }

    /// Adds the texts of one declaration, or a text that only rules mention.
    pub fn add(
        &mut self,
        texts: &[Text],
        terminal: Option<Terminal>,
        mode: Option<&Name>,
        attributes: &Attributes,
        diagnostics: &mut Diagnostics,
    ) {
        let mode = mode.map_or(ModeId::MAIN, |name| self.mode(name, diagnostics));
        let transition = attributes.transition.as_ref().map(|transition| match transition {
            syntax::Transition::Push(name) => Transition::Push(self.mode(name, diagnostics)),
            syntax::Transition::Pop => Transition::Pop,
        });
        let hook = attributes.finish.as_ref().map(|path| self.hooks.push(path.stream()));
        for text in texts {
            if let Some(soft) = attributes.soft.filter(|_| text.is_pattern) {
                diagnostics
                    .push(Diagnostic::error(soft, "a soft keyword is literal text, not a pattern"));
            }
            self.lexicon.patterns.push(Pattern {
                mode,
                ignore_case: attributes.ignore_case || self.document.attributes.ignore_case,
                priority: attributes.priority,
                soft: attributes.soft.is_some(),
                transition,
                hook,
                ..Pattern::new(matcher(text), terminal, text.place)
            });
        }
    }

    pub fn finish(mut self) -> (Option<Lexicon>, IdVec<HookId, TokenStream>) {
        self.lexicon.patterns.arrange_by(|pattern| pattern.place);
        (self.is_wanted.then_some(self.lexicon), self.hooks)
    }

    fn mode(&self, name: &Name, diagnostics: &mut Diagnostics) -> ModeId {
        let modes = &self.lexicon.modes;
        let found = modes.ids().find(|&mode| modes[mode] == name.text);
        if found.is_none() && !super::scope::may_be_declared(self.document, &name.text) {
            let error = Diagnostic::error(name.place, format!("there is no mode `{}`", name.text));
            let help = format!("declare it with `mode {} {{ … }}`", name.text);
            diagnostics.push(suggest(
                error,
                &name.text,
                modes.iter().map(String::as_str),
                Some(help),
            ));
        }
        found.unwrap_or(ModeId::MAIN)
    }
}

pub fn matcher(text: &Text) -> Matcher {
    let value = text.value.clone();
    if text.is_pattern { Matcher::Regex(value) } else { Matcher::Literal(value) }
}

fn warn_of_unused_modes(document: &Document, diagnostics: &mut Diagnostics) {
    let is_pushed = |mode: &Name| {
        document.tokens.iter().any(|token| {
            matches!(&token.attributes.transition, Some(syntax::Transition::Push(it)) if it.text == mode.text)
        })
    };
    for mode in document.modes.iter().filter(|mode| mode.text != "main" && !is_pushed(mode)) {
        let message = format!("no token enters the mode `{}`", mode.text);
        let help = format!("put `#[push({})]` on the token that starts it", mode.text);
        diagnostics.push(Diagnostic::warning(mode.place, message).help(help));
    }
}
