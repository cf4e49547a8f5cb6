//! Lowers the attributes of the separator: the token that line breaks and indentation bear on.

use super::scope::{Meaning, Scope};
use super::tokens::{Key, Tokens};
use super::{Output, suggest};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::specification::lexicon::{BlockKind, Blocks, Implied, Layout, Separator};
use rightmost_automata::support::Gather;
use rightmost_syntax::native::syntax::{self, Atom};

/// Comes after the rules have mentioned their texts, since `#[implied]` may mean every token.
pub fn lower<'a>(scope: &Scope<'a>, tokens: &mut Tokens<'a>, output: &mut Output) -> Layout {
    let mut separators = scope.document.tokens.iter().filter_map(|token| {
        Some((token.name.as_ref()?, &token.attributes.layout, token.attributes.layout.place?))
    });
    let Some((name, written, first)) = separators.next() else { return Layout::default() };
    for (_, _, place) in separators {
        let error = Diagnostic::error(place, "a grammar has one separator")
            .also(first, format!("this makes `{}` the separator", name.spelling()));
        output.diagnostics.push(error.help("put all the attributes of layout on one declaration"));
    }
    let Some(terminal) = tokens.find(Key::of(name)) else { return Layout::default() };
    let is_indented = written.blocks.as_ref().is_some_and(|it| it.kind == BlockKind::Indented);
    if is_indented {
        output.grammar.terminals[terminal].label.get_or_insert("the end of the line".into());
    }
    let is_supplied = written.blocks.is_some()
        || written.implied.is_some()
        || !(written.after.is_empty() && written.before.is_empty());
    if (is_indented || !is_supplied && !written.suspending.is_empty())
        && !tokens.patterns.has(terminal)
    {
        let message = format!("`{}` needs a pattern that matches a line break", name.spelling());
        let help = format!(r#"as in `token {} = r"\r?\n";`"#, name.spelling());
        output.diagnostics.push(Diagnostic::error(name.place(), message).help(help));
    }

    let mut resolver = Resolver { scope, tokens, output };
    let suspending = resolver.brackets(&written.suspending);
    let (after, before) =
        (resolver.all(&written.after, false), resolver.all(&written.before, false));
    let implied = written.implied.as_ref().map(|implied| match implied {
        syntax::Implied::Before { line_break, tokens } => {
            Implied { line_break: *line_break, tokens: resolver.all(tokens, true) }
        }
        syntax::Implied::Anywhere => {
            Implied { line_break: true, tokens: resolver.output.grammar.terminals.ids().gather() }
        }
    });
    let blocks = written.blocks.as_ref().and_then(|blocks| {
        let [open, close] =
            [&blocks.open, &blocks.close].map(|it| tokens.find(Key::Name(&it.text)));
        Some(Blocks { kind: blocks.kind, open: open?, close: close?, place: blocks.place })
    });
    tokens.of_layout.push(terminal);
    tokens.of_layout.extend(blocks.iter().flat_map(|blocks| [blocks.open, blocks.close]));
    let separator = Separator { terminal, after, before, implied, place: name.place() };
    Layout { separator: Some(separator), blocks, suspending }
}

struct Resolver<'r, 'a, 'o> {
    scope: &'r Scope<'a>,
    tokens: &'r mut Tokens<'a>,
    output: &'r mut Output<'o>,
}

impl<'a> Resolver<'_, 'a, '_> {
    fn brackets(&mut self, pairs: &'a [(Atom, Atom)]) -> Vec<(Terminal, Terminal)> {
        let mut brackets = Vec::new();
        for pair in pairs {
            let (Some(open), Some(close)) = (self.one(&pair.0, false), self.one(&pair.1, false))
            else {
                continue;
            };
            brackets.push((open, close));
            let both = [
                (&pair.1, brackets.iter().any(|it| it.0 == close)),
                (&pair.0, brackets.iter().any(|it| it.1 == open)),
            ];
            if let Some((atom, _)) = both.into_iter().find(|&(_, does_both)| does_both) {
                let message = format!("`{}` cannot both open and close a bracket", atom.spelling());
                self.output.diagnostics.push(Diagnostic::error(atom.place(), message));
            }
        }
        brackets
    }

    /// A token stands for its kinds too.
    fn all(&mut self, atoms: &'a [Atom], may_be_end: bool) -> Vec<Terminal> {
        let mut all = Vec::new();
        for atom in atoms {
            if let Some(terminal) = self.one(atom, may_be_end) {
                all.push(terminal);
                all.extend(self.tokens.code[terminal].kinds.iter().map(|&(_, kind)| kind));
            }
        }
        all
    }

    fn one(&mut self, atom: &'a Atom, may_be_end: bool) -> Option<Terminal> {
        let found = match atom {
            Atom::Text(text) => {
                self.tokens.mention(text, self.output);
                self.tokens.find(Key::of(atom))?
            }
            Atom::Name(name) => match self.scope.global(&name.text) {
                Some(Meaning::Token(terminal)) if terminal != Terminal::END || may_be_end => {
                    terminal
                }
                None if self.scope.document.may_be_declared(&name.text) => return None,
                meaning => {
                    self.output.diagnostics.push(self.not_a_token(name, meaning));
                    return None;
                }
            },
        };
        self.tokens.excused.push(found);
        Some(found)
    }

    fn not_a_token(&self, name: &syntax::Name, meaning: Option<Meaning>) -> Diagnostic {
        let error = |message| Diagnostic::error(name.place, message);
        match meaning {
            Some(Meaning::Token(_)) => error("only `#[implied]` can name `$end`".into()),
            Some(_) => error(format!("`{}` is not a token", name.text))
                .note("the lexer decides on layout, and knows nothing of rules"),
            None => {
                let known = self.output.grammar.terminals.iter().map(|it| &*it.name);
                let known = known.filter(|it| !it.contains('"')).chain(["line_break"]);
                suggest(
                    error(format!("no token is named `{}`", name.text)),
                    &name.text,
                    known.filter(|&it| it != name.text),
                    None,
                )
            }
        }
    }
}
