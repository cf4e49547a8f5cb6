//! Diagnostics as compile errors: one for each mistake, on the offending token.
//!
//! Stable Rust gives a macro no way to warn, so warnings are left to `rightmost check`.

use super::Input;
use crate::diagnostic::{Diagnostic, Diagnostics, Footer, Severity, Style};
use crate::source::{FileId, Place, Sources};
use crate::specification::code::Action;
use crate::support::has_punct;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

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
    let has_fix = error.footers.iter().any(|footer| matches!(footer, Footer::Fix { .. }));
    if has_fix || error.labels.len() > 1 || !input.holds(error.place().file) {
        let rendered = error.render(sources, Style::Plain);
        return rendered.strip_prefix("error: ").unwrap_or(&rendered).into();
    }
    let mut lines = vec![error.message.clone()];
    lines.extend(Some(error.labels[0].text.clone()).filter(|label| !label.is_empty()));
    lines.extend(error.footers.iter().filter_map(|footer| match footer {
        Footer::Note(text) => Some(format!("note: {text}")),
        Footer::Help(text) => Some(format!("help: {text}")),
        Footer::Fix { .. } => None,
    }));
    lines.join("\n")
}

/// rustc cannot point into a grammar file, but it does name the macro in which an error arises. So
/// an action from a file becomes the body of a macro with a name such as `calc_lr_line_12`.
pub fn mark_origin(action: &mut Action, sources: &Sources) {
    let body = &action.body;
    // It would be taken for a variable of that macro.
    if has_punct(body.clone(), '$') {
        return;
    }
    let file =
        sources.files[action.place.file].path.file_name().unwrap_or_default().to_string_lossy();
    let file = file.replace(|character: char| !character.is_ascii_alphanumeric(), "_");
    let prefix = if file.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
    let name = format_ident!("{prefix}{file}_line_{}", sources.line(action.place));
    action.body = quote!({
        macro_rules! #name { () => { #body } }
        #name!()
    });
}
