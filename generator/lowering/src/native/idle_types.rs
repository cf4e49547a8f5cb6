//! Warns of a `type` that looks like a setting, but is only an alias that nothing uses.

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, nearest};
use rightmost_automata::source::Sources;
use rightmost_automata::support::{FastMap, vec_of};
use rightmost_syntax::native::lexeme::{self, LexemeKind, Strings};
use rightmost_syntax::native::syntax::Document;

pub fn check(document: &Document, sources: &Sources, diagnostics: &mut Diagnostics) {
    let aliases = vec_of(document.items.iter().filter_map(|item| match &item.tokens[..] {
        [keyword, name, ..] if keyword.is_word("type") => Some(name.place),
        _ => None,
    }));
    if aliases.is_empty() {
        return;
    }
    let mut uses = FastMap::<&str, usize>::default();
    for text in sources.files.iter().map(|file| file.text()) {
        for word in lexeme::cut(text, Strings::Anywhere)
            .into_iter()
            .filter(|it| it.kind == LexemeKind::Word)
        {
            *uses.entry(&text[word.range]).or_default() += 1;
        }
    }
    for place in aliases.into_iter().filter(|&place| uses.get(sources.text(place)) == Some(&1)) {
        let name = sources.text(place);
        let warning = Diagnostic::warning(place, format!("`type {name}` does nothing"))
            .note("the types that a grammar can set are `Error`, `Token` and `Input`; any other is an alias");
        diagnostics.push(match nearest(name, ["Error", "Token", "Input"]) {
            Some(meant) => warning.help(format!("did you mean `type {meant}`?")),
            None if name.starts_with("Loc") => warning.help("positions are always `usize`"),
            None => warning,
        });
    }
}
