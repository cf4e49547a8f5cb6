//! From tables and actions to Rust.
//!
//! The result is one module: the entry points, the user's actions as functions, the stacks of
//! values that those work on, the lexer, and last the tables. The driver is the runtime's. Names of
//! ours that users should not see start with `__`.

mod actions;
mod cells;
mod functions;
mod glr;
mod interface;
mod kinds;
#[cfg(feature = "build")]
pub mod lalrpop;
pub mod lexer;
mod lints;
mod names;
#[cfg(feature = "build")]
mod print;
mod reductions;
mod signature;
mod stacks;
mod syntax;
mod tables;
mod token_names;
mod tokens;
#[cfg(feature = "tree")]
mod tree;
mod values;

pub(crate) use lints::mention_bindings;
use lints::no_lints;
#[cfg(feature = "build")]
pub use print::print;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rightmost_automata::Analysis;
use rightmost_automata::grammar::Grammar;
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::specification::Specification;
use rightmost_automata::support::IdSet;
use rightmost_automata::tables::{Tables, Tuning};
use rightmost_lowering::code::{Code, Item};
use signature::Signature;
use values::Values;

/// Where the code goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Straight to the compiler.
    Macro,
    /// To `print`, for people to read: it has comments.
    File,
}

/// What every part of the module is made from.
struct Emitter<'a> {
    sources: &'a Sources,
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    code: Option<&'a Code>,
    target: Target,
    /// What the user's crate calls `rightmost`.
    runtime: &'a Ident,
    signature: Signature,
    /// None where the parser builds a generic tree.
    values: Option<Values<'a>>,
    tables: &'a Tables,
}

/// How the tables may be tuned without a change to any value.
pub fn tuning(specification: &Specification, code: Option<&Code>) -> Tuning {
    // A forest shows every rule, and any rule may have a rank.
    let forks = specification.settings.glr;
    let transparent = match Values::of(specification, code) {
        Some(values) if !forks => values.transparent_rules(),
        _ => IdSet::new(specification.grammar.rules.len()),
    };
    #[cfg(feature = "tree")]
    let transparent = match specification.settings.tree {
        Some(_) => rightmost_automata::shapes::Shapes::new(specification).unmarked(&transparent),
        None => transparent,
    };
    Tuning { forks, ..Tuning::fast(transparent) }
}

/// `tables` are built with [`tuning`].
pub fn module(
    sources: &Sources,
    analysis: &Analysis,
    code: Option<&Code>,
    tables: &Tables,
    target: Target,
    runtime: &Ident,
) -> TokenStream {
    let specification = &analysis.specification;
    let grammar = &specification.grammar;
    let values = Values::of(specification, code);
    let signature = Signature::of(sources, specification, code);
    Emitter { sources, analysis, grammar, code, target, runtime, signature, values, tables }
        .module()
}

impl Emitter<'_> {
    fn module(&self) -> TokenStream {
        let Signature { attributes, visibility, name, .. } = &self.signature;
        let (interface, tokens, tables) = (self.interface(), self.tokens(), self.tables());
        let actions = self.values.as_ref().map(|values| self.actions(values));
        let code = self.code;
        let lexer = self
            .analysis
            .lexer
            .as_ref()
            .zip(code)
            .map(|(lexer, code)| lexer::items(lexer, code, self.target));
        let items = code.iter().flat_map(|code| &code.items).map(|Item { tokens, place }| {
            let is_alias =
                tokens.clone().into_iter().next().is_some_and(|it| it.to_string() == "type");
            let origin = self.origin_attribute(*place).filter(|_| is_alias);
            quote!(#origin #tokens)
        });
        #[cfg(feature = "tree")]
        let interface = TokenStream::from_iter([interface].into_iter().chain(self.trees()));
        let (lints, runtime) = (self.module_lints(), self.runtime);
        quote! {
            #attributes
            #lints
            #visibility mod #name {
                use ::#runtime::__private::v1 as __rt;
                #(#items)*
                #interface
                #tokens
                #actions
                #lexer
                #tables
            }
        }
    }

    /// A comment, in a file.
    fn comment(&self, text: impl FnOnce() -> String) -> Option<TokenStream> {
        (self.target == Target::File).then(|| {
            let text = format!(" {}", syntax::one_line(&text()));
            quote!(#[comment = #text])
        })
    }

    /// In a file: the grammar's line, for `print` to put beside an item's code.
    fn origin_attribute(&self, place: Place) -> Option<TokenStream> {
        let origin = (self.target == Target::File).then(|| self.origin(place))?;
        Some(quote!(#[origin = #origin]))
    }

    /// `calc.lr:12`.
    fn origin(&self, place: Place) -> String {
        let name = self.sources.files[place.file].path.file_name().unwrap_or_default();
        format!("{}:{}", name.to_string_lossy(), self.sources.line(place))
    }
}
