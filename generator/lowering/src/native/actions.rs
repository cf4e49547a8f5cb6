//! Turns the user's expressions into actions. Their tokens keep their spans, so that rustc points
//! at them.

use super::types::{self, Substitution};
use super::{Output, control, suggest};
use crate::code::{Action, ActionId, TypeId};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::Place;
use rightmost_automata::support::{Gather, vec_of};
use rightmost_syntax::native::syntax::{Attributes, Binding, Name, Rust};
use rightmost_syntax::native::token::{self, Token};
use rightmost_syntax::tokens::uses_variable;
use syn::ext::IdentExt;

/// What is passed to an action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Argument {
    /// The value of the alternative's member at this position.
    Value(usize),
    /// The bytes that it covers.
    Span(usize),
    /// The bytes that the alternative covers.
    WholeSpan,
}

/// All of an action but its parameters and its body.
pub struct Frame {
    owner: String,
    attributes: TokenStream,
    pub result: TypeId,
    result_span: Span,
    place: Place,
}

/// A member of an alternative that has a binding.
pub struct Bound<'a> {
    pub position: usize,
    pub binding: &'a Binding,
    pub value_type: TypeId,
}

/// An expression in which `span!` and the rule's parameters have been replaced.
pub struct Body<'a> {
    written: &'a Rust,
    tokens: TokenStream,
    /// The spans that it asks for, in order of first use.
    pub spans: Vec<Argument>,
}

impl Frame {
    /// `levels` are the declarations that the action stands in, from the outside in.
    pub fn new(
        owner: &str,
        levels: &[&Attributes],
        (result, result_span): (TypeId, Span),
        place: Place,
    ) -> Self {
        let words = owner.split(|character: char| !character.is_ascii_alphanumeric());
        let owner = vec_of(words.filter(|word| !word.is_empty()).take(6)).join("_");
        let attributes = levels.iter().map(|level| level.lints.clone()).collect();
        Self { owner, attributes, result, result_span, place }
    }

    /// An action of the user's, with its values as parameters and then its spans.
    pub fn action(
        self,
        mut parameters: Vec<(TokenStream, TypeId)>,
        body: Body,
        output: &mut Output,
    ) -> ActionId {
        for &span in &body.spans {
            parameters.push((span_variable(span), output.types.span()));
        }
        let (body, fallible) = control::settle(&body.written.tokens, body.tokens);
        self.finish(parameters, body, fallible, output)
    }

    /// An action that hands on its one argument, or a tuple of several. Types that are spelled
    /// differently may be the same: rustc decides, and if they are not it points at `span`.
    pub fn forward(self, values: &[TypeId], span: Span, output: &mut Output) -> ActionId {
        let name = |index: usize| format_ident!("__value{index}", span = span);
        let names = vec_of((0..values.len()).map(name));
        let body = match &names[..] {
            [only] => quote!(#only),
            _ => quote_spanned!(span=> (#(#names),*)),
        };
        let parameters = names.iter().map(|name| quote!(#name)).zip(values.iter().copied());
        self.finish(parameters.gather(), body, false, output)
    }

    fn finish(
        self,
        parameters: Vec<(TokenStream, TypeId)>,
        body: TokenStream,
        fallible: bool,
        output: &mut Output,
    ) -> ActionId {
        let Self { owner, attributes, result, result_span, place } = self;
        output.actions.push(Action {
            owner,
            attributes,
            parameters,
            result,
            result_span,
            body,
            fallible,
            place,
        })
    }
}

impl<'a> Body<'a> {
    /// `names` are those that `span!` may ask about, each with the span that it stands for.
    pub fn new(
        written: &'a Rust,
        names: &[(&Name, Argument)],
        parameters: &Substitution,
        output: &mut Output,
    ) -> Self {
        let mut body = Self { written, tokens: TokenStream::new(), spans: Vec::new() };
        body.tokens = body.rewrite(&written.tokens, names, parameters, output);
        body
    }

    /// Whether the value is left alone that was bound only to ask for its span.
    pub fn needs_only_span(&self, member: &Bound) -> bool {
        self.spans.contains(&Argument::Span(member.position))
            && !member.binding.names.iter().any(|name| mentions(&self.written.tokens, &name.text))
    }

    fn rewrite(
        &mut self,
        tokens: &[Token],
        names: &[(&Name, Argument)],
        parameters: &Substitution,
        output: &mut Output,
    ) -> TokenStream {
        let mut rewritten = TokenStream::new();
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            if let Some(argument) = span_call(tokens, index) {
                let span = asked_span(argument, names).unwrap_or_else(|error| {
                    output.diagnostics.push(error);
                    Argument::WholeSpan
                });
                if !self.spans.contains(&span) {
                    self.spans.push(span);
                }
                // Errors point at the user's `span`, but lints know that it is not the user's code.
                let (variable, here) =
                    (span_variable(span), Span::call_site().located_at(token.span()));
                let located = variable.into_iter().map(|mut tree| {
                    tree.set_span(here);
                    tree
                });
                rewritten.extend(located.chain(quote_spanned!(here=> .clone())));
                index += 2;
            } else if let Some(replacement) = types::substitute(tokens, index, parameters) {
                rewritten.extend(replacement);
            } else if token.delimiter().is_some() {
                let contents = self.rewrite(&token.inner, names, parameters, output);
                rewritten.extend([token.with_contents(contents)]);
            } else {
                rewritten.extend([token.tree.clone()]);
            }
            index += 1;
        }
        rewritten
    }
}

/// What is in the brackets, if `span!()` or `span!(x)` starts at `index`. Other uses of the name,
/// such as `tracing::span!(…)`, are left alone.
fn span_call(tokens: &[Token], index: usize) -> Option<&[Token]> {
    let [name, bang, group, ..] = &tokens[index..] else { return None };
    let is_call = bang.punct() == Some('!') && group.delimiter().is_some() && name.is_word("span");
    let is_ours = group.inner.len() <= 1 && !token::ends_with_path_separator(&tokens[..index]);
    (is_call && is_ours).then_some(&group.inner)
}

/// The first `span!` among `tokens`.
pub fn find_span_call(tokens: &[Token]) -> Option<Place> {
    (0..tokens.len()).find_map(|index| match span_call(tokens, index) {
        Some(_) => Some(tokens[index].place),
        None => find_span_call(&tokens[index].inner),
    })
}

fn asked_span(argument: &[Token], names: &[(&Name, Argument)]) -> Result<Argument, Diagnostic> {
    let Some(argument) = argument.first() else { return Ok(Argument::WholeSpan) };
    let asked = argument.ident().map_or(argument.tree.to_string(), |it| it.unraw().to_string());
    let found = names.iter().find(|(name, _)| name.text == asked);
    found.map(|&(_, span)| span).ok_or_else(|| {
        let error =
            Diagnostic::error(argument.place, format!("no symbol is bound to `{asked}` here"));
        let help = "`span!(x)` is the span of a symbol that is bound as `x:symbol`";
        suggest(error, &asked, names.iter().map(|(name, _)| &*name.text), Some(help.into()))
    })
}

fn span_variable(span: Argument) -> TokenStream {
    let name = match span {
        Argument::Span(position) => format_ident!("__span{position}"),
        _ => format_ident!("__span"),
    };
    quote!(#name)
}

/// Whether `name` may be used outside `span!`, be it in a format string.
fn mentions(tokens: &[Token], name: &str) -> bool {
    tokens.iter().enumerate().any(|(index, token)| {
        uses_variable(&token.tree, name)
            || (index < 2 || span_call(tokens, index - 2).is_none()) && mentions(&token.inner, name)
    })
}
