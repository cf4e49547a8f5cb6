//! The lexer's modes: their names, and which adds to which.

use super::{Output, refuse_repeats, suggest};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::limits::Limit;
use rightmost_automata::specification::lexicon::ModeId;
use rightmost_automata::support::{IdVec, vec_of};
use rightmost_syntax::native::syntax::{Document, Mode, Name, Transition};

pub struct Modes<'a> {
    document: &'a Document,
    pub names: IdVec<ModeId, String>,
    /// There is no cycle among these.
    parents: IdVec<ModeId, Option<ModeId>>,
}

impl<'a> Modes<'a> {
    pub fn declare(document: &'a Document, output: &mut Output) -> Self {
        let declared = || document.modes.iter().map(|mode| &mode.name);
        refuse_repeats(declared(), "declared as a mode", output.diagnostics);
        let others = declared().map(|name| &*name.text).filter(|&name| name != "main");
        let names = IdVec::from_iter(["main"].into_iter().chain(others).map(String::from));
        let mut modes = Self { document, parents: IdVec::filled(None, names.len()), names };
        for Mode { name, parent } in &document.modes {
            if let Some(parent) = parent {
                modes.link(name, parent, output);
            }
        }
        warn_of_unused(document, output.diagnostics);
        modes
    }

    fn link(&mut self, name: &Name, written: &Name, output: &mut Output) {
        let [Some(mode), Some(parent)] =
            [name, written].map(|it| self.find(it, output.diagnostics))
        else {
            return;
        };
        if parent == mode || self.ancestors(parent).any(|each| each == mode) {
            let message = format!("the mode `{}` adds to itself", name.text);
            output
                .diagnostics
                .push(Diagnostic::error(written.place, message).label("through this one"));
        } else if self.parents.iter().flatten().count() >= output.limits.get(Limit::Nesting) {
            let what = "too many modes add to others";
            output.diagnostics.push(output.limits.exceeded(Limit::Nesting, written.place, what));
        } else {
            self.parents[mode] = Some(parent);
        }
    }

    /// The modes that `mode` adds to, the nearest first.
    pub fn ancestors(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(self.parents[mode], |&each| self.parents[each])
    }

    pub fn find(&self, name: &Name, diagnostics: &mut Diagnostics) -> Option<ModeId> {
        let found = self.names.ids().find(|&mode| self.names[mode] == name.text);
        if found.is_none() && !self.document.may_be_declared(&name.text) {
            let error = Diagnostic::error(name.place, format!("there is no mode `{}`", name.text));
            let help = format!("declare it with `mode {} {{ … }}`", name.text);
            let known = self.names.iter().map(String::as_str);
            diagnostics.push(suggest(error, &name.text, known, Some(help)));
        }
        found
    }
}

fn warn_of_unused(document: &Document, diagnostics: &mut Diagnostics) {
    let entered = document.tokens.iter().filter_map(|token| match &token.attributes.transition {
        Some(Transition::Push(mode) | Transition::Switch(mode)) => Some(mode),
        _ => None,
    });
    let used = vec_of(entered.chain(document.modes.iter().flat_map(|mode| &mode.parent)));
    for Mode { name, .. } in &document.modes {
        if name.text != "main" && used.iter().all(|each| each.text != name.text) {
            let message = format!("no token enters the mode `{}`", name.text);
            let help = format!("put `#[push({})]` on the token that starts it", name.text);
            diagnostics.push(Diagnostic::warning(name.place, message).help(help));
        }
    }
}
