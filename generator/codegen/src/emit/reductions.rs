//! The code for each plain rule: pop the values of its right side, and push that of its left.

use super::Emitter;
use super::functions::Functions;
use super::stacks::stack_name;
use super::syntax::{number, snake_case};
use super::values::{Storage, Values};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use rightmost_automata::grammar::{Rule, RuleId};
use rightmost_automata::specification::lexicon::InputKind;
use rightmost_automata::support::Id;
use rightmost_lowering::code::{Boundary, Operand, Operation, Reduction, Step};

/// With so few rules, all of them go into the loop of the parser, whatever rustc would choose.
const MOST_FORCED_RULES: usize = 100;

pub struct Reductions {
    /// A method of `__Actions` for each rule that has something to do.
    pub methods: TokenStream,
    /// The body of `Actions::reduce`.
    pub dispatch: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn reductions(&self, values: &Values, functions: &Functions) -> Reductions {
        let (mut methods, mut arms) = (TokenStream::new(), TokenStream::new());
        for (id, rule) in self.grammar.rules.entries() {
            let code = RuleCode {
                emitter: self,
                values,
                functions,
                rule,
                reduction: &values.code.reductions[id],
            };
            let call = code.method(id).map(|(method, call)| {
                methods.extend(method);
                call
            });
            let (id, left, length) =
                (number(id.index()), number(rule.left.index()), number(rule.right.len()));
            match (self.is_large(), call) {
                (true, None) => {}
                (true, Some(call)) => arms.extend(quote!(#id => #call,)),
                (false, None) => arms.extend(quote!(#id => __rt::Shape::new(#left, #length),)),
                (false, Some(call)) => {
                    arms.extend(quote!(#id => { #call; __rt::Shape::new(#left, #length) }))
                }
            }
        }
        let dispatch = match self.is_large() {
            true => quote!(match __rule.0 { #arms _ => {} } __rt::Ok(__TABLES.shape(__rule))),
            false => quote!(__rt::Ok(match __rule.0 { #arms _ => __rt::out_of_step() })),
        };
        Reductions { methods, dispatch }
    }

    /// The input at `span`.
    pub(super) fn text(&self, span: TokenStream) -> TokenStream {
        match self.signature.input {
            Some(InputKind::Bytes) => quote!(__rt::bytes(self.input, #span)),
            _ => quote!(__rt::text(self.input, #span)),
        }
    }
}

struct RuleCode<'a> {
    emitter: &'a Emitter<'a>,
    values: &'a Values<'a>,
    functions: &'a Functions,
    rule: &'a Rule,
    reduction: &'a Reduction,
}

impl RuleCode<'_> {
    /// The method and a call of it, unless the rule leaves all values as they are.
    fn method(&self, id: RuleId) -> Option<(TokenStream, TokenStream)> {
        let (emitter, body) = (self.emitter, self.body());
        if body.is_empty() {
            return None;
        }
        let name = format_ident!(
            "rule_{}_{}",
            id.number(),
            snake_case(emitter.grammar.name(self.rule.left))
        );
        let comment = emitter.comment(|| {
            format!("{}: {}", emitter.origin(self.rule.place), emitter.grammar.spell_rule(id))
        });
        let inline = match emitter.grammar.rules.len() {
            _ if emitter.is_large() => quote!(#[inline(never)]),
            ..=MOST_FORCED_RULES => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            _ => quote!(#[inline]),
        };
        let can_fail = |step: &Step| matches!(step.operation, Operation::Call(action) if self.functions[action].fallible);
        let (error, head) = (
            &emitter.signature.error,
            quote!(#comment #inline fn #name(&mut self, __handle: __rt::Handle<'_>)),
        );
        Some(match self.reduction.steps.iter().any(can_fail) {
            true => (
                quote!(#head -> __rt::Result<(), #error> { #body __rt::Ok(()) }),
                quote!(self.#name(__handle)?),
            ),
            false => (quote!(#head { #body }), quote!(self.#name(__handle))),
        })
    }

    fn body(&self) -> TokenStream {
        let (steps, result) = (&self.reduction.steps, &self.reduction.result);
        let ends_in_append = matches!(steps.last(), Some(last) if last.operation == Operation::Append)
            && *result == Operand::Step(steps.len() - 1);
        let kept = self.in_place(if ends_in_append {
            &steps[steps.len() - 1].operands[0]
        } else {
            result
        });

        let mut body = TokenStream::new();
        for (position, &symbol) in self.rule.right.iter().enumerate().rev() {
            if let Storage::Stack(each) = self.values.storage(symbol)
                && Some(position) != kept
            {
                let name = self.operand(&Operand::Symbol(position));
                let value = self.values.pop(each, quote!(self));
                body.extend(quote!(let #name = #value;));
            }
        }
        let appends_in_place = ends_in_append && kept.is_some();
        for (index, step) in steps[..steps.len() - usize::from(appends_in_place)].iter().enumerate()
        {
            body.extend(self.step(index, step));
        }
        if let Storage::Stack(each) = self.values.storage(self.rule.left) {
            if appends_in_place {
                let stack = stack_name(each);
                let item = self.operand(&steps[steps.len() - 1].operands[1]);
                body.extend(quote!(__rt::top(&mut self.#stack).push(#item);));
            } else if kept.is_none() {
                // A value of the wrong type is then reported at the rule's type.
                let span = self.values.code.types[each]
                    .clone()
                    .into_iter()
                    .next()
                    .map_or(Span::call_site(), |first| first.span());
                let value = respan(self.operand(result), span);
                body.extend(self.values.push(each, value));
            }
        }
        body
    }

    /// The position of a value that already lies where the rule's own will.
    fn in_place(&self, operand: &Operand) -> Option<usize> {
        let own = self.values.storage(self.rule.left);
        // On a shared stack other values may lie beneath it, and a list cannot be reached.
        let can_stay = own != Storage::Nowhere && !self.values.share_stack;
        let lowest = self.rule.right.iter().position(|&symbol| self.values.storage(symbol) == own);
        lowest.filter(|&position| can_stay && *operand == Operand::Symbol(position))
    }

    fn step(&self, index: usize, step: &Step) -> TokenStream {
        let (name, result) =
            (self.operand(&Operand::Step(index)), &self.values.code.types[step.result]);
        let operands = Vec::from_iter(step.operands.iter().map(|operand| self.operand(operand)));
        match (step.operation, operands.as_slice()) {
            (Operation::Call(action), _) if self.values.fails_in_part(self.rule, step) => {
                let call = self.functions[action].attempt(operands);
                let span = self.operand(&Operand::Span(step.symbols.clone()));
                quote!(let #name = #call.inspect_err(|_| self.failed = __rt::Some(#span))?;)
            }
            (Operation::Call(action), _) => {
                let call = self.functions[action].call(operands);
                quote!(let #name = #call;)
            }
            (Operation::Tuple, _) => quote!(let #name = (#(#operands,)*);),
            (Operation::Field(index), _) => {
                let index = number(index);
                quote!(let #name = #(#operands)*.#index;)
            }
            (Operation::Option, []) => quote!(let #name: #result = __rt::None;),
            (Operation::Option, _) => quote!(let #name = __rt::Some(#(#operands)*);),
            (Operation::List, []) => quote!(let #name: #result = __rt::Vec::new();),
            // Pushing leaves room for more, where `vec!` would not.
            (Operation::List, _) => {
                quote!(let mut #name = __rt::Vec::new(); #(#name.push(#operands);)*)
            }
            (Operation::Append, _) => {
                let (list, item) = (&operands[0], &operands[1]);
                quote!(let mut #name = #list; #name.push(#item);)
            }
        }
    }

    fn operand(&self, operand: &Operand) -> TokenStream {
        let from_top = |position: usize| number(self.rule.right.len() - position);
        match *operand {
            Operand::Unit => quote!(()),
            Operand::Location(Boundary::Behind | Boundary::Ahead) => {
                quote!(self.parameters.0.ahead())
            }
            Operand::Location(boundary @ (Boundary::Start(position) | Boundary::End(position))) => {
                let side =
                    if boundary == Boundary::Start(position) { quote!(start) } else { quote!(end) };
                let symbol = from_top(position);
                quote!(self.parameters.0.#side(#symbol))
            }
            Operand::Step(index) => format_ident!("__step_{}", index + 1).to_token_stream(),
            Operand::Span(ref positions) => {
                let (first, count) = (from_top(positions.start), number(positions.len()));
                quote!(__handle.span(#first, #count))
            }
            Operand::Symbol(position) => match self.values.storage(self.rule.right[position]) {
                Storage::Nowhere => quote!(()),
                Storage::Stack(_) => format_ident!("__symbol_{}", position + 1).to_token_stream(),
                Storage::Text => {
                    let token = from_top(position);
                    self.emitter.text(quote!(__handle.token(#token)))
                }
            },
        }
    }
}

/// Moves tokens to the place of `span`. What their names mean stays as it is.
fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = tokens.into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    moved.collect()
}
