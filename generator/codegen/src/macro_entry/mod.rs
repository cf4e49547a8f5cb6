//! What `grammar!` does: the pipeline on a macro's input, with mistakes as compile errors.

mod errors;
mod excerpts;
mod features;
mod origins;
mod stubs;

use crate::emit::Target;
use crate::manifest::package;
use crate::pipeline::generate;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::limits::Limit;
use rightmost_automata::source::{FileId, Place, SourceFile, Sources};
use rightmost_automata::specification::{Notation, Options};
use rightmost_syntax::native::layout::{Layout, TooDeep};
use rightmost_syntax::native::syntax::{Document, Text};
use rightmost_syntax::{file, native};
use std::path::PathBuf;

/// The parser's module; or the errors, with a module of stubs, so that its users cause no more.
pub fn expand(input: TokenStream) -> TokenStream {
    let (decided, input) = features::Decided::split(input);
    let options =
        Options { notation: Some(Notation::Native), features: decided.on(), ..Options::default() };
    let tokens = input.clone();
    let last = input.clone().into_iter().last().map_or(Span::call_site(), |token| token.span());
    let layout = match Layout::new(input, &options.limits) {
        Ok(layout) => layout,
        Err(TooDeep(span)) => {
            let limit = options.limits.get(Limit::Nesting);
            return errors::at((span, span), &format!("brackets nest more than {limit} deep"));
        }
    };
    let input = Input {
        file: native::file_name(&layout.tokens, &layout.text, &options.limits),
        layout,
        last,
    };
    let mut sources = match &input.file {
        None => Sources::new(SourceFile::new(calling_file(), &input.layout.text)),
        Some(name) => match load(name, &options) {
            Ok(file) => Sources::new(file),
            Err(error) => return errors::at(input.spans(name.place), &error.to_string()),
        },
    };
    let module = module(&input, &mut sources, &options, &|asked| decided.ask(asked, &tokens));
    let files = sources.files.entries().filter(|&(id, _)| !input.holds(id));
    files.map(|(_, file)| dependency(file)).chain([module]).collect()
}

/// What the macro was given.
struct Input {
    layout: Layout,
    /// The name in `grammar!("name")`.
    file: Option<Text>,
    /// That of its last token, which has the edition of the calling crate.
    last: Span,
}

impl Input {
    /// Whether `file` is the macro's input itself, whose tokens rustc can point at.
    fn holds(&self, file: FileId) -> bool {
        self.file.is_none() && file == FileId::MAIN
    }

    fn spans(&self, place: Place) -> (Span, Span) {
        self.layout.spans(place).unwrap_or((Span::call_site(), Span::call_site()))
    }
}

/// `ask` may give calls of the macro that first decide a feature among those that `#[cfg]` names.
fn module(
    input: &Input,
    sources: &mut Sources,
    options: &Options,
    ask: &dyn Fn(&[String]) -> Option<TokenStream>,
) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let document = match input.file {
        None => Ok(read_inline(&input.layout, sources, options, &mut diagnostics)),
        Some(_) => native::read(sources, options, &mut diagnostics),
    };
    let Ok(document) = document else { return errors::all(&diagnostics, sources, input, &[]) };
    if let Some(calls) = ask(&document.features) {
        return calls;
    }
    build(&document, input, sources, options, &mut diagnostics).unwrap_or_else(|_| {
        let errors = errors::all(&diagnostics, sources, input, &document.imports);
        let has_name = input.file.is_some() || document.header.is_some();
        let stubs = has_name.then(|| stubs::document(document)).and_then(|stubs| {
            build(&stubs, input, sources, options, &mut Diagnostics::default()).ok()
        });
        quote!(#errors #stubs)
    })
}

fn build(
    document: &Document,
    input: &Input,
    sources: &Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<TokenStream, Reported> {
    let mut lowered = rightmost_lowering::native::lower(document, sources, options, diagnostics)?;
    if let Some(code) = &mut lowered.code {
        origins::Origins { input, sources }.mark(code, &lowered.specification.grammar);
    }
    generate(sources, lowered, Target::Macro, package().as_deref(), diagnostics)
}

fn read_inline(
    layout: &Layout,
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Document {
    let document = native::read_tokens(&layout.tokens, sources, options, diagnostics);
    if document.header.is_none() && document.unreadable.is_empty() {
        let start = layout.tokens.first().map_or(Place::START, |token| token.place);
        let error = Diagnostic::error(start, "the grammar has no header");
        diagnostics
            .push(error.help("start with `pub grammar name;`, which becomes `pub mod name`"));
    }
    document
}

fn load(name: &Text, options: &Options) -> Result<SourceFile, file::FileError> {
    file::load_with(
        &native::locate(&name.value, package().as_deref(), &calling_file(), &file::Disk),
        options,
    )
}

/// An editor that expands the macro may not say which file it stands in.
fn calling_file() -> PathBuf {
    Span::call_site()
        .local_file()
        .unwrap_or_else(|| package().unwrap_or_default().join("src/lib.rs"))
}

/// Makes the compiler expand the macro again when `file` changes.
fn dependency(file: &SourceFile) -> TokenStream {
    let path = std::path::absolute(&file.path).ok();
    let path = path.as_deref().and_then(|path| path.to_str()).into_iter();
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);)*)
}
