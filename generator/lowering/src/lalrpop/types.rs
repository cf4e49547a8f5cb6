//! Finds the type of each token and definition.
//!
//! A rule without a written type has that of its first alternative without code that does not
//! depend on the rule itself.

use super::definitions::{
    Definition, DefinitionId, Definitions, Member, Production, TokenId, Typing, Value,
};
use super::tokens::Tokens;
use super::{Checked, Interface, rust};
use crate::code::TypeId;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::limits::Limit;
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Options;
use rightmost_automata::support::{FastMap, IdVec};
use rightmost_syntax::tokens::is_punct;

pub struct Types {
    ids: FastMap<String, TypeId>,
    spellings: IdVec<TypeId, TokenStream>,
    rules: IdVec<DefinitionId, Option<TypeId>>,
    /// For each of the tokens that the definitions mention.
    tokens: IdVec<TokenId, TypeId>,
    terminals: FastMap<Terminal, TypeId>,
    recovery: TypeId,
    pub location: TypeId,
    /// The most bytes that a type's spelling has taken.
    longest: usize,
}

impl Types {
    pub fn infer(
        definitions: &Definitions,
        tokens: &Tokens,
        interface: &Interface,
        sources: &Sources,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let mut types = Self::of_tokens(definitions, tokens, interface, sources)
            .map_err(|it| diagnostics.fail(it))?;
        let mut unknown = Vec::from_iter(definitions.all.ids());
        loop {
            let before = unknown.len();
            // What a definition uses was mostly found after it.
            for &id in unknown.iter().rev() {
                let definition = &definitions.all[id];
                types.rules[id] =
                    types.attempt(definition, sources).map_err(|it| diagnostics.fail(it))?;
                if types.longest > options.limits.get(Limit::Expansion) {
                    let error = options.limits.exceeded(
                        Limit::Expansion,
                        definition.place,
                        "this type is too long",
                    );
                    return Err(diagnostics.fail(error));
                }
            }
            unknown.retain(|&id| types.rules[id].is_none());
            if unknown.len() == before {
                break;
            }
        }
        // Those with code are the cause of the others.
        let has_code = |id: &DefinitionId| {
            let Definition { value_type, productions, .. } = &definitions.all[*id];
            matches!(value_type, Typing::Inferred)
                && productions.iter().all(|it| matches!(it.value, Value::Action(_)))
        };
        let causes = Vec::from_iter(unknown.iter().copied().filter(has_code));
        for &id in if causes.is_empty() { &unknown[..unknown.len().min(1)] } else { &causes } {
            let Definition { name, place, .. } = &definitions.all[id];
            diagnostics.push(
                Diagnostic::error(*place, format!("the type of `{name}` cannot be inferred"))
                    .help("write it after the name and a colon"),
            );
        }
        diagnostics.check().map(|()| types)
    }

    fn of_tokens(
        definitions: &Definitions,
        tokens: &Tokens,
        interface: &Interface,
        sources: &Sources,
    ) -> Checked<Self> {
        let mut types = Self {
            ids: FastMap::default(),
            spellings: IdVec::new(),
            rules: IdVec::filled(None, definitions.all.len()),
            tokens: IdVec::new(),
            terminals: FastMap::default(),
            recovery: TypeId::UNIT,
            location: TypeId::UNIT,
            longest: 0,
        };
        types.intern(quote!(()));
        let arguments = interface.error_arguments();
        types.recovery = types.intern(quote!(__lalrpop_util::ErrorRecovery #arguments));
        types.location = types.intern(interface.location_type());
        types.terminals.extend(tokens.find(Member::Error).map(|error| (error, types.recovery)));
        for id in definitions.tokens.ids() {
            let terminal = tokens.find(Member::Token(id));
            let conversion = terminal.and_then(|terminal| tokens.conversions.get(&terminal));
            let mut payloads = Vec::new();
            for (_, written) in conversion.iter().flat_map(|conversion| &conversion.payloads) {
                payloads.push(
                    types.intern(rust::rust_type(sources.text(written.place), written.place)?),
                );
            }
            let value_type = match payloads[..] {
                [] if tokens.lexicon.is_some() => types.intern(quote!(&'input str)),
                [] => types.intern(interface.token.clone()),
                _ => types.tuple(&payloads),
            };
            types.tokens.push(value_type);
            types.terminals.extend(terminal.map(|terminal| (terminal, value_type)));
        }
        Ok(types)
    }

    pub fn of(&self, member: Member) -> TypeId {
        self.known(member).expect("all types have been inferred")
    }

    pub fn of_terminal(&self, terminal: Terminal) -> TypeId {
        self.terminals[&terminal]
    }

    /// Of none, `()`; of one, that type itself.
    pub fn tuple(&mut self, members: &[TypeId]) -> TypeId {
        if let [only] = members {
            return *only;
        }
        let members = members.iter().map(|&member| &self.spellings[member]);
        self.intern(quote!((#(#members),*)))
    }

    pub fn finish(self) -> IdVec<TypeId, TokenStream> {
        self.spellings
    }

    fn intern(&mut self, tokens: TokenStream) -> TypeId {
        // Whether `>` touches the next is no difference.
        let spelling = tokens.to_string().replace("> ", ">").replace(" >", ">").replace("< ", "<");
        self.longest = self.longest.max(spelling.len());
        *self.ids.entry(spelling).or_insert_with(|| self.spellings.push(tokens))
    }

    fn known(&self, member: Member) -> Option<TypeId> {
        match member {
            Member::Token(token) => Some(self.tokens[token]),
            Member::Rule(id) => self.rules[id],
            Member::Error => Some(self.recovery),
        }
    }

    fn spelling(&self, member: Member) -> Option<TokenStream> {
        Some(self.spellings[self.known(member)?].clone())
    }

    /// None while it needs a type that is not known yet.
    fn attempt(&mut self, definition: &Definition, sources: &Sources) -> Checked<Option<TypeId>> {
        let tokens = match &definition.value_type {
            Typing::Inferred => {
                return Ok(definition.productions.iter().find_map(|it| self.of_production(it)));
            }
            Typing::Option(item) => self.spelling(*item).map(|item| quote!(__rt::Option<#item>)),
            Typing::List(item) => self.spelling(*item).map(|item| quote!(__rt::Vec<#item>)),
            Typing::Written(written, members, arguments) => {
                let members =
                    members.iter().map(|&member| Some(self.spelling(member)?.to_string()));
                let Some(members) = members.collect::<Option<Vec<_>>>() else { return Ok(None) };
                let places = written.symbols.iter().map(|(place, _)| *place);
                let text = rust::replaced(sources, written.place, places.zip(members));
                self.substitute(rust::rust_type(&text, written.place)?, arguments)
            }
        };
        Ok(tokens.map(|tokens| self.intern(tokens)))
    }

    fn of_production(&mut self, production: &Production) -> Option<TypeId> {
        match &production.value {
            Value::Selected(positions) => {
                let members = positions.iter().map(|&at| self.known(production.members[at]));
                Some(self.tuple(&members.collect::<Option<Vec<_>>>()?))
            }
            Value::Location(_) => Some(self.location),
            Value::Action(_) | Value::Operation(_) => None,
        }
    }

    /// Puts in the type of each parameter that stands alone: neither in a path, nor as a lifetime.
    fn substitute(
        &self,
        written: TokenStream,
        arguments: &[(&str, Member)],
    ) -> Option<TokenStream> {
        let tokens = Vec::from_iter(written);
        let has = |at: usize, marks: &str| {
            tokens.get(at).is_some_and(|it| marks.chars().any(|mark| is_punct(it, mark)))
        };
        let substituted = tokens.iter().enumerate().map(|(at, token)| match token {
            TokenTree::Group(group) => {
                let inside = self.substitute(group.stream(), arguments)?;
                Some(TokenTree::from(Group::new(group.delimiter(), inside)).into())
            }
            TokenTree::Ident(word) if !has(at.wrapping_sub(1), ":'") && !has(at + 1, ":<=") => {
                let argument = arguments.iter().find(|(name, _)| word == name);
                argument.map_or(Some(token.clone().into()), |&(_, member)| self.spelling(member))
            }
            _ => Some(token.clone().into()),
        });
        substituted.collect()
    }
}
