//! Diagnostics as compile errors: one for each mistake, on the offending token.
//!
//! Stable Rust gives a macro no way to warn, so warnings are left to `rightmost check`.

use super::{Input, excerpts};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Footer, Label, Severity};
use rightmost_automata::source::{FileId, Place, Sources};

/// `imports` are the imported files, each with the literal that names it.
pub fn all(
    diagnostics: &Diagnostics,
    sources: &Sources,
    input: &Input,
    imports: &[(FileId, Place)],
) -> TokenStream {
    let errors = diagnostics.sorted().into_iter().filter(|each| each.severity == Severity::Error);
    let compile_error = |error: &Diagnostic| {
        // A mistake in another file is put on the literal that leads there.
        let mut place = error.place();
        while let Some(&(_, import)) = imports.iter().find(|(file, _)| *file == place.file) {
            place = import;
        }
        let place = input.file.as_ref().map_or(place, |name| name.place);
        at(input.spans(place), &message(error, sources, input))
    };
    errors.map(compile_error).collect()
}

/// An error that covers the tokens from `first` to `last`.
pub fn at((first, last): (Span, Span), message: &str) -> TokenStream {
    let mut message = Literal::string(message);
    message.set_span(last);
    let arguments = quote_spanned!(last=> { #message });
    quote_spanned!(first=> ::core::compile_error! #arguments)
}

/// rustc quotes one place in the macro's input. A diagnostic that needs more brings its own lines.
fn message(error: &Diagnostic, sources: &Sources, input: &Input) -> String {
    let is_drawn = |footer: &Footer| match footer {
        Footer::Note(text) | Footer::Help(text) => text.contains('\n'),
        Footer::Fix { .. } => true,
    };
    if error.footers.iter().any(is_drawn)
        || error.labels.iter().any(|it| !input.holds(it.place.file))
    {
        return excerpts::with_lines(error, sources);
    }
    let mut lines = vec![error.message.clone()];
    lines.extend(Some(error.labels[0].text.clone()).filter(|label| !label.is_empty()));
    lines.extend(error.labels[1..].iter().map(|Label { place, text }| {
        let quoted = sources.text(*place).lines().next().unwrap_or_default();
        format!("note: line {}, `{quoted}`: {text}", sources.line(*place))
    }));
    lines.extend(error.footers.iter().filter_map(|footer| match footer {
        Footer::Note(text) => Some(format!("note: {text}")),
        Footer::Help(text) => Some(format!("help: {text}")),
        Footer::Fix { .. } => None,
    }));
    lines.join("\n")
}
