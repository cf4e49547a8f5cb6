//! Finds a `grammar!` in the Rust file that holds it.

use super::cursor::file_name;
use super::token::Token;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported, listed};
use rightmost_automata::source::Place;
use rightmost_automata::specification::Options;
use rightmost_automata::support::vec_of;
use std::path::Path;

pub struct Call<'a> {
    place: Place,
    pub body: &'a [Token],
}

/// What the `grammar!` that `options` choose holds, among the `tokens` of `text`.
pub fn macro_body<'a>(
    tokens: &'a [Token],
    text: &str,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<&'a [Token], Reported> {
    let calls = calls(tokens);
    let Some(first) = calls.first() else {
        let missing = Diagnostic::error(Place::START, "this file holds no `grammar!`");
        return Err(diagnostics.fail(missing));
    };
    let names = calls.iter().filter_map(|call| call.name(text, options));
    let names = vec_of(names.map(|name| format!("`{name}`")));
    let help = format!("`--grammar NAME` chooses among {}", listed(&names));
    let wanted = &options.chosen_macro;
    let mut fitting =
        calls.iter().filter(|call| wanted.is_none() || call.name(text, options) == *wanted);
    let Some(chosen) = fitting.next() else {
        let name = wanted.as_deref().unwrap_or_default();
        let message = format!("this file holds no grammar named `{name}`");
        return Err(diagnostics.fail(Diagnostic::error(first.place, message).help(help)));
    };
    if let Some(other) = fitting.next() {
        let warning =
            Diagnostic::warning(other.place, "an earlier `grammar!` is read, and not this one");
        diagnostics.push(if wanted.is_none() { warning.help(help) } else { warning });
    }
    Ok(chosen.body)
}

impl Call<'_> {
    /// The name in its header, or the stem of the file that it names.
    fn name(&self, text: &str, options: &Options) -> Option<String> {
        if let Some(file) = file_name(self.body, text, &options.limits) {
            return Some(Path::new(&file.value).file_stem()?.to_string_lossy().into());
        }
        let header = self.body.windows(2).find(|pair| pair[0].is_word("grammar"))?;
        Some(text[header[1].place.range()].into())
    }
}

/// Each `grammar!` among `tokens`.
pub fn calls(tokens: &[Token]) -> Vec<Call<'_>> {
    let mut calls = Vec::new();
    find_calls(tokens, &mut calls);
    calls
}

fn find_calls<'a>(tokens: &'a [Token], calls: &mut Vec<Call<'a>>) {
    for (index, token) in tokens.iter().enumerate() {
        match &tokens[..index] {
            [.., name, bang] if name.is_word("grammar") && bang.punct() == Some('!') => {
                calls.extend(
                    token.delimiter().map(|_| Call { place: name.place, body: &token.inner }),
                );
            }
            _ => find_calls(&token.inner, calls),
        }
    }
}
