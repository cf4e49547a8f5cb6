//! The module `view`: a struct for each kind of node, and an enum for each rule that has several.

use crate::emit::names::function_name;
use crate::emit::syntax::{identifier, number, word};
use crate::emit::{Emitter, no_lints, token_names};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rightmost_automata::grammar::{Grammar, Origin, Symbol};
use rightmost_automata::shapes::{KindId, Shapes, rule_name};
use rightmost_automata::support::{FastMap, FastSet, Id, IdSet, IdVec};

/// The kinds that a rule may stand for.
struct Choice<'a> {
    rule: &'a str,
    name: Ident,
    kinds: IdSet<KindId>,
}

/// What a binding may stand for, in all the rules of one kind of node.
struct Binding {
    kinds: IdSet<KindId>,
    is_many: bool,
}

struct Views<'a> {
    shapes: &'a Shapes<'a>,
    grammar: &'a Grammar,
    choices: Vec<Choice<'a>>,
    /// None for a token.
    structs: IdVec<KindId, Option<Ident>>,
    tokens: Vec<String>,
    lints: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn views(&self, shapes: &Shapes) -> TokenStream {
        let odd_names = self.target.allow(quote!(non_camel_case_types, non_snake_case));
        let views = Views::new(shapes, self.grammar);
        let structs = shapes.node_kinds.values().map(|&kind| views.node(kind));
        let enums = views.choices.iter().map(|choice| views.choice(choice));
        let name = function_name("view", self.code);
        quote! {
            #[doc = " Typed views of the nodes of this grammar's trees."]
            #odd_names
            pub mod #name {
                use super::__rt;
                #(#enums)*
                #(#structs)*
            }
        }
    }
}

impl<'a> Views<'a> {
    fn new(shapes: &'a Shapes, grammar: &'a Grammar) -> Self {
        let mut by_rule = FastMap::<&str, IdSet<KindId>>::default();
        for (id, info) in grammar.nonterminals.entries() {
            if matches!(info.origin, Origin::Written | Origin::Instance)
                && !shapes.sequences.contains(id)
            {
                let kinds = by_rule.entry(rule_name(grammar, id));
                shapes
                    .add_kinds(id.into(), kinds.or_insert_with(|| IdSet::new(shapes.kinds.len())));
            }
        }
        let mut taken = FastSet::default();
        let choices = by_rule.iter().filter(|(_, kinds)| kinds.len() > 1).map(|(rule, kinds)| {
            Choice { rule, name: free_name(rule, "Choice", &mut taken), kinds: kinds.clone() }
        });
        let choices = choices.collect();
        let mut structs = IdVec::filled(None, shapes.kinds.len());
        for (name, &kind) in shapes.node_kinds.iter() {
            structs[kind] = Some(free_name(name, "Node", &mut taken));
        }
        let mut tokens =
            Vec::from_iter(token_names::variants(grammar).iter().map(Ident::to_string));
        tokens[KindId::ERROR.index()] = "Error".into();
        Self { shapes, grammar, choices, structs, tokens, lints: no_lints() }
    }

    fn node(&self, kind: KindId) -> TokenStream {
        let (name, id, lints) = (&self.structs[kind], number(kind.index()), &self.lints);
        let (summary, mut taken) = (
            format!(" A node of the kind `{}`.", self.shapes.kinds[kind].name),
            FastSet::default(),
        );
        let bindings = self.bindings(kind);
        let accessors = bindings.iter().map(|(field, Binding { kinds, is_many })| {
            let (mut method, view) = (identifier(field), self.view_of(kinds));
            while !taken.insert(method.to_string()) {
                method = quote::format_ident!("{method}_");
            }
            let summary = format!(" What is bound to `{field}`.");
            let all = quote!(self.0.children_named(#field).filter_map(__rt::tree::View::cast));
            let (output, body) = match is_many {
                true => (quote!(impl __rt::Iterator<Item = #view>), all),
                false => (quote!(__rt::Option<#view>), quote!(#all.next())),
            };
            quote!(#[doc = #summary] #[inline] pub fn #method(self) -> #output { #body })
        });
        quote! {
            #[doc = #summary]
            #lints
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct #name<'t>(__rt::tree::SyntaxNode<'t>);

            #lints
            impl<'t> #name<'t> { #(#accessors)* }

            #lints
            impl<'t> __rt::tree::View<'t> for #name<'t> {
                #[inline]
                fn cast(node: __rt::tree::SyntaxNode<'t>) -> __rt::Option<Self> {
                    (node.kind().id() == #id).then_some(Self(node))
                }

                #[inline]
                fn syntax(self) -> __rt::tree::SyntaxNode<'t> {
                    self.0
                }
            }
        }
    }

    fn choice(&self, Choice { rule, name, kinds }: &Choice) -> TokenStream {
        let (mut variants, mut casts, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
        let (mut taken, lints) = (FastSet::default(), &self.lints);
        for kind in kinds.iter() {
            let (own, id) = (&self.shapes.kinds[kind].name, number(kind.index()));
            let variant =
                free_name(self.tokens.get(kind.index()).unwrap_or(own), "Node", &mut taken);
            let summary = format!(" `{}`", crate::emit::syntax::one_line(own));
            let (view, wrapped, unwrapped) = match &self.structs[kind] {
                Some(view) => (quote!(#view<'t>), quote!(#view(node)), quote!(it.0)),
                None => (quote!(__rt::tree::SyntaxNode<'t>), quote!(node), quote!(it)),
            };
            variants.push(quote!(#[doc = #summary] #variant(#view)));
            casts.push(quote!(#id => __rt::Some(Self::#variant(#wrapped))));
            nodes.push(quote!(Self::#variant(it) => #unwrapped));
        }
        let summary = format!(" What the rule `{rule}` may stand for.");
        quote! {
            #[doc = #summary]
            #lints
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum #name<'t> { #(#variants,)* }

            #lints
            impl<'t> __rt::tree::View<'t> for #name<'t> {
                #[inline]
                fn cast(node: __rt::tree::SyntaxNode<'t>) -> __rt::Option<Self> {
                    match node.kind().id() { #(#casts,)* _ => __rt::None }
                }

                #[inline]
                fn syntax(self) -> __rt::tree::SyntaxNode<'t> {
                    match self { #(#nodes,)* }
                }
            }
        }
    }

    fn bindings(&self, kind: KindId) -> FastMap<&'a str, Binding> {
        let (shapes, mut bindings) = (self.shapes, FastMap::<&str, Binding>::default());
        let rules = self.grammar.rules.iter().zip(shapes.nodes.iter());
        let mut rules = Vec::from_iter(rules.filter(|(_, own)| **own == Some(kind)).map(|it| it.0));
        let (mut tails, mut done) = (IdSet::new(self.grammar.nonterminals.len()), 0);
        while let Some(&rule) = rules.get(done) {
            done += 1;
            if let Some(&Symbol::Nonterminal(last)) = rule.right.last()
                && tails.insert(last)
            {
                let own =
                    self.grammar.nonterminals[last].rules.iter().map(|&it| &self.grammar.rules[it]);
                rules.extend(own.filter(|it| it.naming.is_tail));
            }
            let mut seen = FastSet::default();
            for (position, field) in shapes.fields(rule) {
                let new = || Binding { kinds: IdSet::new(shapes.kinds.len()), is_many: false };
                let (binding, symbol) =
                    (bindings.entry(&field.name).or_insert_with(new), rule.right[*position]);
                shapes.add_kinds(symbol, &mut binding.kinds);
                binding.is_many |= !seen.insert(&field.name)
                    || matches!(symbol, Symbol::Nonterminal(it) if shapes.repeats(it));
            }
        }
        bindings
    }

    /// The narrowest view of all these kinds.
    fn view_of(&self, kinds: &IdSet<KindId>) -> TokenStream {
        let only = kinds.iter().next().filter(|_| kinds.len() == 1);
        let has_nodes = kinds.iter().any(|kind| self.structs[kind].is_some());
        let fitting = self.choices.iter().filter(|choice| {
            kinds.iter().all(|kind| choice.kinds.contains(kind))
                && (has_nodes || choice.kinds.len() == kinds.len())
        });
        let choice = || fitting.min_by_key(|choice| choice.kinds.len()).map(|choice| &choice.name);
        match only.map_or_else(choice, |kind| self.structs[kind].as_ref()) {
            Some(name) => quote!(#name<'t>),
            None => quote!(__rt::tree::SyntaxNode<'t>),
        }
    }
}

/// `name` in camel case, with `suffix` as often as it takes to make it new.
fn free_name(name: &str, suffix: &str, taken: &mut FastSet<String>) -> Ident {
    let mut camel = String::new();
    for piece in word(name).split('_') {
        let mut characters = piece.chars();
        camel.extend(characters.next().into_iter().flat_map(char::to_uppercase).chain(characters));
    }
    while camel == "Self" || !taken.insert(identifier(&camel).to_string()) {
        camel += suffix;
    }
    identifier(&camel)
}
