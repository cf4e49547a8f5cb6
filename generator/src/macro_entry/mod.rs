//! What `grammar!` does: the pipeline on a macro's input, with mistakes as compile errors.

mod errors;
mod stubs;

use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::emit::Target;
use crate::limits::{Limit, Limits};
use crate::read::lr::layout::{Layout, TooDeep};
use crate::read::lr::syntax::{Document, Text};
use crate::read::{self, file};
use crate::source::{FileId, Place, SourceFile, Sources};
use crate::specification::{Notation, Options};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::path::PathBuf;

/// The parser's module; or the errors, with a module of stubs, so that its users cause no more.
pub fn expand(input: TokenStream) -> TokenStream {
    let options = Options { notation: Some(Notation::Lr), ..Options::default() };
    let layout = match Layout::new(input, &options.limits) {
        Ok(layout) => layout,
        Err(TooDeep(span)) => {
            let limit = Limits::default().get(Limit::Nesting);
            return errors::at((span, span), &format!("brackets nest more than {limit} deep"));
        }
    };
    let named = read::lr::file_name(&layout.tokens, &layout.text, &options.limits);
    let mut sources = match &named {
        None => Sources::new(SourceFile::new(calling_file(), &layout.text)),
        Some(name) => match load(name, &options) {
            Ok(file) => Sources::new(file),
            Err(error) => {
                return errors::at(errors::spans(&layout, name.place), &error.to_string());
            }
        },
    };

    let mut diagnostics = Diagnostics::default();
    let document = match named {
        None => Ok(read_inline(&layout, &mut sources, &options, &mut diagnostics)),
        Some(_) => read::lr::read(&mut sources, &options, &mut diagnostics),
    };
    let document = document.ok();
    let built = document.as_ref().map(|it| build(it, &sources, &options, &mut diagnostics));
    let module = built.and_then(Result::ok).unwrap_or_else(|| {
        let document = document.unwrap_or_default();
        let origin =
            errors::Origin { layout: &layout, file: named.as_ref(), imports: &document.imports };
        let errors = errors::all(&diagnostics, &sources, &origin);
        let is_named = named.is_some() || document.header.is_some();
        let stubs =
            build(&stubs::document(document), &sources, &options, &mut Diagnostics::default());
        let stubs = stubs.ok().filter(|_| is_named);
        quote!(#errors #stubs)
    });
    let files = sources.files.entries().filter(|&(id, _)| named.is_some() || id != FileId::MAIN);
    files.map(|(_, file)| dependency(file)).chain([module]).collect()
}

fn build(
    document: &Document,
    sources: &Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<TokenStream, Reported> {
    let specification = crate::lower::lr::lower(document, sources, options, diagnostics)?;
    let analysis = crate::analyse(specification, diagnostics)?;
    crate::generate(sources, &analysis, Target::Macro, diagnostics)
}

fn read_inline(
    layout: &Layout,
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Document {
    let document = read::lr::read_tokens(&layout.tokens, sources, options, diagnostics);
    if document.header.is_none() && document.unreadable.is_empty() {
        let start = layout.tokens.first().map_or(Place::START, |token| token.place);
        let error = Diagnostic::error(start, "the grammar has no header");
        diagnostics
            .push(error.help("start with `pub grammar name;`, which becomes `pub mod name`"));
    }
    document
}

fn load(name: &Text, options: &Options) -> Result<SourceFile, file::FileError> {
    file::load_with(&read::lr::locate(&name.value, package().as_deref(), &calling_file()), options)
}

fn package() -> Option<PathBuf> {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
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
