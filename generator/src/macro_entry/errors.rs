//! Diagnostics as compile errors: one for each mistake, on the offending token.
//!
//! Stable Rust gives a macro no way to warn, so warnings are left to `rightmost check`.

use crate::diagnostic::{Diagnostic, Diagnostics, Footer, Severity, Style};
use crate::read::lr::layout::Layout;
use crate::read::lr::syntax::Text;
use crate::source::{FileId, Place, Sources};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;

/// How the grammar's files relate to the macro's input.
pub struct Origin<'a> {
    pub layout: &'a Layout,
    /// The name in `grammar!("name")`. Without one, the main file is the macro's input.
    pub file: Option<&'a Text>,
    pub imports: &'a [(FileId, Place)],
}

impl Origin<'_> {
    fn is_inline(&self, place: Place) -> bool {
        self.file.is_none() && place.file == FileId::MAIN
    }

    /// The place itself if it is in the macro's input, or else the literal there that leads to it.
    fn in_input(&self, mut place: Place) -> Place {
        while let Some(&(_, import)) = self.imports.iter().find(|(file, _)| *file == place.file) {
            place = import;
        }
        self.file.map_or(place, |name| name.place)
    }
}

pub fn all(diagnostics: &Diagnostics, sources: &Sources, origin: &Origin) -> TokenStream {
    let errors = diagnostics.sorted().into_iter().filter(|each| each.severity == Severity::Error);
    let compile_error = |error: &Diagnostic| {
        at(spans(origin.layout, origin.in_input(error.place())), &message(error, sources, origin))
    };
    errors.map(compile_error).collect()
}

pub fn spans(layout: &Layout, place: Place) -> (Span, Span) {
    layout.spans(place).unwrap_or((Span::call_site(), Span::call_site()))
}

/// An error that covers the tokens from `first` to `last`.
pub fn at((first, last): (Span, Span), message: &str) -> TokenStream {
    let mut message = Literal::string(message);
    message.set_span(last);
    let arguments = quote_spanned!(last=> { #message });
    quote_spanned!(first=> ::core::compile_error! #arguments)
}

/// rustc quotes one place in the macro's input. A diagnostic that needs more brings its own lines.
fn message(error: &Diagnostic, sources: &Sources, origin: &Origin) -> String {
    let has_fix = error.footers.iter().any(|footer| matches!(footer, Footer::Fix { .. }));
    if has_fix || error.labels.len() > 1 || !origin.is_inline(error.place()) {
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
