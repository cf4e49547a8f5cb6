//! The Rust in a grammar: its types and actions, and how each plain rule computes its value.
//!
//! All of it goes into one module. There `__rt` is the runtime's versioned module, which has `Vec`,
//! `Option`, `Ok`, `Err`, `Range` and `SyntaxError` for generated code to use.

#[cfg(feature = "all-notations")]
pub mod lalrpop;

use proc_macro2::{Ident, Span, TokenStream};
use rightmost_automata::grammar::{Nonterminal, RuleId, Terminal};
use rightmost_automata::source::Place;
use rightmost_automata::specification::lexicon::HookId;
use rightmost_automata::support::{FastSet, IdVec, define_id};
use std::ops::Range;

define_id! {
    pub struct TypeId;
}

define_id! {
    pub struct ActionId;
}

impl TypeId {
    /// `()`, which takes no room on any stack.
    pub const UNIT: Self = Self(0);
}

#[derive(Clone)]
pub struct Code {
    pub header: Header,
    /// `use` and other Rust items, and the aliases that stand for the types that the user wrote.
    pub items: Vec<Item>,
    pub names: Names,
    /// `type Error = …;`
    pub error_type: Option<TokenStream>,
    /// `type Token = …;` Without it and without a lexicon, an enum of tokens is generated.
    pub token_type: Option<TokenStream>,
    /// Every value type once, by its spelling; the first is `()`. Each gets a stack.
    pub types: IdVec<TypeId, TokenStream>,
    pub tokens: IdVec<Terminal, TokenCode>,
    pub nonterminal_types: IdVec<Nonterminal, TypeId>,
    pub reductions: IdVec<RuleId, Reduction>,
    pub actions: IdVec<ActionId, Action>,
    /// Paths of `#[finish]` functions.
    pub hooks: IdVec<HookId, TokenStream>,
    /// The path in `#[adapter(…)]`: a type that stands between the built-in lexer and the parser.
    pub adapter: Option<TokenStream>,
    /// Paths of the `#[choose]` functions that pick among a rule's readings under GLR.
    pub choosers: Vec<(Nonterminal, TokenStream)>,
    /// One for each of the grammar's starts, in the same order.
    pub entries: Vec<Entry>,
    /// What the parser of a LALRPOP grammar has in place of `entries`.
    #[cfg(feature = "all-notations")]
    pub lalrpop: Option<lalrpop::Interface>,
}

impl Code {
    pub fn is_lalrpops(&self) -> bool {
        #[cfg(feature = "all-notations")]
        return self.lalrpop.is_some();
        #[cfg(not(feature = "all-notations"))]
        false
    }
}

#[derive(Clone)]
pub struct Item {
    pub tokens: TokenStream,
    pub place: Place,
}

/// What the user's items bring into the module.
#[derive(Clone, Default)]
pub struct Names {
    pub declared: FastSet<String>,
    /// Whether a glob or a macro may bring in others.
    pub may_be_more: bool,
    /// Whether any item is more than a `use`.
    pub has_definitions: bool,
}

#[derive(Clone)]
pub struct Header {
    /// Doc comments and lint attributes, for the module.
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    /// With the `where` clause, and without `'input`.
    pub generics: syn::Generics,
    pub parameters: Vec<(Ident, syn::Type)>,
}

/// A `pub` rule.
#[derive(Clone)]
pub struct Entry {
    pub name: Ident,
    /// What follows `pub`, such as `(crate)`.
    pub restriction: TokenStream,
    /// Doc comments and lint attributes, for its functions.
    pub attributes: TokenStream,
}

#[derive(Clone)]
pub struct TokenCode {
    /// The type that a binding of the token has.
    pub value_type: TypeId,
    pub value: TokenValue,
    /// With `type Token`: the pattern that recognises the token, which may bind its payload.
    pub pattern: Option<TokenStream>,
    /// The condition after that pattern, over its bindings.
    pub guard: Option<TokenStream>,
    /// `#[insert(…)]`: an action without parameters that gives the value of an inserted token.
    pub inserted: Option<ActionId>,
    /// `#[classify(…)]`: paths of functions, each with the token that this one is if it says so.
    pub kinds: Vec<(TokenStream, Terminal)>,
}

#[derive(Clone)]
pub enum TokenValue {
    /// `()`.
    Nothing,
    /// The matched text, which is cut from the input only where a rule uses it.
    Text,
    /// An action run at the shift. Its parameters are the text, then (if any) the span.
    Computed(ActionId),
    /// An expression over the bindings of the token's pattern, run at the shift. It may use `?`.
    Extracted(TokenStream),
    /// The payload of a variant of the generated enum of tokens.
    Payload,
    /// The `error` symbol's `__rt::SyntaxError`.
    Error,
    /// The `ErrorRecovery` of LALRPOP's `!`.
    Recovery,
}

/// An expression of the user's, which becomes a function.
#[derive(Clone)]
pub struct Action {
    /// The rule or token that it belongs to, as a piece of an identifier.
    pub owner: String,
    /// Lint attributes.
    pub attributes: TokenStream,
    /// Patterns (`x`, `mut x`) with their types. `span!` has become a parameter too.
    pub parameters: Vec<(TokenStream, TypeId)>,
    pub result: TypeId,
    /// What asks for that type: where it is declared, or else the name that has none.
    pub result_span: Span,
    /// An expression of the result type.
    pub body: TokenStream,
    /// Whether the function returns a `Result`; each `return` in the body already fits that.
    pub fallible: bool,
    /// The whole alternative or token declaration.
    pub place: Place,
}

/// How a plain rule computes its value: the steps run in order, and then one operand is the result.
///
/// There are several steps where rules were inlined. No value is used twice; unused ones are dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    pub steps: Vec<Step>,
    pub result: Operand,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub operation: Operation,
    pub operands: Vec<Operand>,
    pub result: TypeId,
    /// The positions of the right side that its alternative was written out as.
    pub symbols: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Call(ActionId),
    Tuple,
    /// That of the one operand, a tuple. Each of its fields may be taken once.
    Field(usize),
    /// `Some` of the one operand, or `None` without one.
    Option,
    /// A `Vec` of the operands.
    List,
    /// The first operand, a `Vec`, with the second pushed onto it.
    Append,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operand {
    Unit,
    /// The value of the symbol at this position of the right side.
    Symbol(usize),
    /// The result of an earlier step.
    Step(usize),
    /// The bytes that these positions of the right side cover.
    Span(Range<usize>),
    /// LALRPOP's `@L` or `@R`.
    Location(Boundary),
}

/// A side of the symbol at a position, or of the gap in which an empty rule lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    Start(usize),
    End(usize),
    Behind,
    Ahead,
}

impl Reduction {
    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.steps.iter().flat_map(|step| &step.operands).chain([&self.result])
    }
}
