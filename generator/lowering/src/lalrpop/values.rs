//! Works out how each production computes its value, and makes actions of the user's code.

use super::definitions::{Definition, DefinitionId, Definitions, Member, Production, Value};
use super::inline::Plain;
use super::types::Types;
use super::{Checked, Interface, Release, rust};
use crate::code::{Action, ActionId, Boundary, Operand, Operation, Reduction, Step, TypeId};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use rightmost_automata::diagnostic::{Diagnostics, Reported};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::support::IdVec;
use rightmost_syntax::lalrpop::syntax::{self, Alternative, Side};
use syn::parse::Parse;

struct Values<'a> {
    types: &'a mut Types,
    actions: IdVec<ActionId, Action>,
    interface: &'a mut Interface,
    sources: &'a Sources,
}

type Assigned = (IdVec<ActionId, Action>, IdVec<DefinitionId, Vec<Plain>>);

pub fn assign(
    definitions: &Definitions,
    types: &mut Types,
    interface: &mut Interface,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> Result<Assigned, Reported> {
    let mut values = Values { types, actions: IdVec::new(), interface, sources };
    let mut all = IdVec::new();
    for (id, definition) in definitions.all.entries() {
        let (mut rules, result) = (Vec::new(), values.types.of(Member::Rule(id)));
        for production @ Production { members, place, .. } in &definition.productions {
            match values.reduction(definition, production, result) {
                Ok(reduction) => {
                    rules.push(Plain { members: members.clone(), reduction, place: *place })
                }
                Err(error) => diagnostics.push(error),
            }
        }
        all.push(rules);
    }
    diagnostics.check().map(|()| (values.actions, all))
}

/// The action of a rule that is never reduced.
pub fn unreachable(result: TypeId, place: Place) -> Action {
    action("unreachable", Vec::new(), result, quote!(__rt::out_of_step()), place)
}

fn action(
    owner: &str,
    parameters: Vec<(TokenStream, TypeId)>,
    result: TypeId,
    body: TokenStream,
    place: Place,
) -> Action {
    let owner = owner.chars().take_while(char::is_ascii_alphanumeric).collect();
    let (attributes, result_span) = (TokenStream::new(), Span::call_site());
    Action { owner, attributes, parameters, result, result_span, body, fallible: false, place }
}

impl Values<'_> {
    fn reduction(
        &mut self,
        definition: &Definition,
        production: &Production,
        result: TypeId,
    ) -> Checked<Reduction> {
        let Production { members, value, place } = production;
        let without_steps = |result| Ok(Reduction { steps: Vec::new(), result });
        let (operation, positions) = match value {
            Value::Location(Side::Left) => {
                return without_steps(Operand::Location(Boundary::Ahead));
            }
            Value::Location(Side::Right) => {
                return without_steps(Operand::Location(Boundary::Behind));
            }
            Value::Selected(_) if result == TypeId::UNIT => return without_steps(Operand::Unit),
            Value::Selected(positions) => {
                let selected =
                    Vec::from_iter(positions.iter().map(|&at| self.types.of(members[at])));
                let operation = match positions[..] {
                    _ if self.types.tuple(&selected) != result => {
                        self.forward(definition, selected, result, *place)
                    }
                    [only] => return without_steps(Operand::Symbol(only)),
                    _ => Operation::Tuple,
                };
                (operation, positions.clone())
            }
            Value::Operation(operation) => (*operation, (0..members.len()).collect()),
            Value::Action(alternative) => self.call(definition, alternative, members, result)?,
        };
        let operands = positions.into_iter().map(Operand::Symbol).collect();
        let step = Step { operation, operands, result, symbols: 0..members.len() };
        Ok(Reduction { steps: vec![step], result: Operand::Step(0) })
    }

    /// Types that are spelled differently may be the same, or one may coerce: rustc decides.
    fn forward(
        &mut self,
        definition: &Definition,
        values: Vec<TypeId>,
        result: TypeId,
        place: Place,
    ) -> Operation {
        let names = Vec::from_iter((0..values.len()).map(|index| format_ident!("__{index}")));
        let parameters = names.iter().map(|name| quote!(#name)).zip(values).collect();
        let forward = action(&definition.name, parameters, result, quote!((#(#names),*)), place);
        Operation::Call(self.actions.push(forward))
    }

    fn call(
        &mut self,
        definition: &Definition,
        alternative: &Alternative,
        members: &[Member],
        result: TypeId,
    ) -> Checked<(Operation, Vec<usize>)> {
        let (place, fallible) = match alternative.action {
            Some(syntax::Action::Fallible(place)) => (place, true),
            Some(syntax::Action::Plain(place)) => (place, false),
            _ => (alternative.place, false),
        };
        let (code, bound) =
            fill_action(alternative, self.sources.text(place), self.interface.release, &|at| {
                format!("__{at}")
            });
        // Only rustc knows the edition, and so whether this is Rust.
        let (mut body, _) = rust::tokens(&code, place, "an expression", TokenStream::parse)?;
        if fallible {
            body = quote!(return { #body });
        }
        self.interface.action_texts.insert(self.actions.next_id(), code);
        let mut parameters = Vec::new();
        for (at, pattern) in &bound {
            let (pattern, _) = rust::tokens(
                pattern,
                alternative.symbols[*at].place,
                "a name",
                syn::Pat::parse_single,
            )?;
            parameters.push((pattern, self.types.of(members[*at])));
        }
        let action =
            Action { fallible, ..action(&definition.name, parameters, result, body, place) };
        Ok((
            Operation::Call(self.actions.push(action)),
            bound.into_iter().map(|(at, _)| at).collect(),
        ))
    }
}

/// The `code` of an alternative with each `<>` filled in, even within a string; and the positions
/// of the symbols that it is given, with their patterns. `name` names a symbol that has no name.
pub fn fill_action(
    alternative: &Alternative,
    code: &str,
    release: Release,
    name: &dyn Fn(usize) -> String,
) -> (String, Vec<(usize, String)>) {
    let symbols = &alternative.symbols;
    let (positions, holes) = (syntax::selected(symbols), code.matches("<>").count());
    let are_named = symbols.iter().any(|symbol| symbol.binding().is_some());
    if holes == 0 && !are_named {
        return (code.into(), Vec::new());
    }
    let spell = |at: usize, with_mut| {
        symbols[at].binding().map_or_else(|| name(at), |it| it.spell(with_mut))
    };
    let names = Vec::from_iter(positions.iter().map(|&at| spell(at, false)));
    let code = match !are_named && holes == names.len() && release >= Release(22) {
        true => code
            .split("<>")
            .zip(names.iter().map(String::as_str).chain([""]))
            .flat_map(<[_; 2]>::from)
            .collect(),
        false => code.replace("<>", &names.join(", ")),
    };
    (code, positions.into_iter().map(|at| (at, spell(at, true))).collect())
}
