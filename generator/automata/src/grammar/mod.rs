//! A context-free grammar as plain rules, and what follows from the rules alone.
//!
//! Every notation is lowered to a [`Grammar`]. It has no added start rule, and it keeps useless
//! rules, so that rule numbers are those of the file. `workbench::read` makes one from text.

mod precedence;
mod recursion;
mod sets;
mod shortest;
mod tree;
mod wording;

use crate::source::Place;
use crate::support::define_id;
#[doc(inline)]
pub use crate::support::{Id, IdSet, IdVec};
#[doc(hidden)]
pub use precedence::{Associativity, Precedence, PrecedenceId, Preference, RulePrecedence};
#[doc(hidden)]
pub use recursion::Link;
#[doc(hidden)]
pub use recursion::{Recursion, Shape};
pub use sets::{Sets, Usefulness};
#[doc(hidden)]
pub use shortest::Shortest;
pub use tree::{Node, NodeId, ParseTree};
#[doc(hidden)]
pub use wording::{
    Claim, Errors, Example, ExampleInput, Found, Message, MessageId, Point, Wording,
};

define_id! {
    /// A kind of token.
    pub struct Terminal;
}

define_id! {
    /// A name that rules define.
    pub struct Nonterminal;
}

define_id! {
    /// A plain rule: one left side and one sequence of symbols.
    pub struct RuleId;
}

impl Terminal {
    /// The end of the input, `$end`.
    pub const END: Self = Self(0);
}

impl RuleId {
    /// The number that users see: from 1, in the order of the file.
    pub fn number(self) -> usize {
        self.index() + 1
    }
}

/// A set of terminals.
pub type TerminalSet = IdSet<Terminal>;

/// What the right side of a rule is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(Terminal),
    /// A name that rules define.
    Nonterminal(Nonterminal),
}

/// A context-free grammar.
///
/// Its fields are for reading: a function may panic on a grammar whose parts no longer agree.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The first is [`Terminal::END`], which a yacc grammar may also name inside rules.
    pub terminals: IdVec<Terminal, TerminalInfo>,
    /// The names that rules define.
    pub nonterminals: IdVec<Nonterminal, NonterminalInfo>,
    /// In the order of the file.
    pub rules: IdVec<RuleId, Rule>,
    /// The names on precedence lines.
    #[doc(hidden)]
    pub precedences: IdVec<PrecedenceId, Precedence>,
    /// The entry points; there is at least one, and the first is the default.
    pub starts: Vec<Nonterminal>,
    /// The `error` symbol, if a rule uses it.
    #[doc(hidden)]
    pub error: Option<Terminal>,
    /// What the author has to say about syntax errors.
    #[doc(hidden)]
    pub wording: Wording,
}

/// What is known of a terminal.
#[derive(Clone, Debug)]
pub struct TerminalInfo {
    /// As the grammar spells it, quotes and all: `ID`, `'('`, `"+"`.
    pub name: String,
    /// A second spelling, quotes and all: yacc's string alias.
    #[doc(hidden)]
    pub alias: Option<String>,
    /// The text that it always stands for, if the grammar says.
    pub literal: Option<String>,
    /// What error messages call it.
    #[doc(hidden)]
    pub label: Option<String>,
    /// Its entry on a precedence line.
    #[doc(hidden)]
    pub precedence: Option<PrecedenceId>,
    /// Whether a repair may make it up.
    #[doc(hidden)]
    pub insertion: Insertion,
    /// The token that `#[classify]` turns into this one.
    #[doc(hidden)]
    pub kind_of: Option<Terminal>,
    /// Its declaration, or else its first use.
    #[doc(hidden)]
    pub place: Place,
}

/// Whether the repair of a syntax error may insert a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Insertion {
    /// Like any other.
    Allowed,
    /// Only where no other repair is as good: grmtools' `%avoid_insert`.
    Avoided,
    /// Not at all.
    Never,
}

/// What is known of a nonterminal.
#[derive(Clone, Debug)]
pub struct NonterminalInfo {
    /// In the user's terms, also where they did not define it: `expr`, `item+`, `list<expr, ",">`.
    pub name: String,
    /// What error messages call it.
    #[doc(hidden)]
    pub label: Option<String>,
    /// How it came to be.
    #[doc(hidden)]
    pub origin: Origin,
    /// Its name where it is defined, or else its first use.
    #[doc(hidden)]
    pub place: Place,
    /// Its alternatives, in order.
    pub rules: Vec<RuleId>,
}

/// How a nonterminal came to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Origin {
    /// The user defined it.
    Written,
    /// It is a rule of the user's with its parameters filled in.
    Instance,
    /// It stands for `x?`, `x*`, `x+`, a group or a built-in list.
    Shorthand,
    /// It stands for an action in the middle of a yacc rule.
    MidRuleAction,
}

/// A plain rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The left side.
    pub left: Nonterminal,
    /// The right side.
    pub right: Vec<Symbol>,
    /// The precedence that `#[prec]` or `%prec` names; see [`Grammar::rule_precedence`].
    #[doc(hidden)]
    pub precedence: RulePrecedence,
    /// How `#[prefer]` settles the conflicts of reducing by this rule that precedence leaves.
    #[doc(hidden)]
    pub prefer: Option<Preference>,
    /// Of the reductions that compete for a token, those with the highest `#[priority]` are left.
    #[doc(hidden)]
    pub priority: i32,
    /// Under GLR the reading with the highest rank wins: `#[rank]`, `%dprec`.
    #[doc(hidden)]
    pub rank: Option<u32>,
    /// The symbols of the alternative that it comes from, without attributes or final action.
    #[doc(hidden)]
    pub place: Place,
    /// The `#[label]` of each rule that was inlined here, after the position of its first symbol.
    #[doc(hidden)]
    pub inlined_labels: Vec<(usize, String)>,
    /// The message on each symbol that has one, after the symbol's position.
    #[doc(hidden)]
    pub messages: Vec<(usize, MessageId)>,
    /// The alternatives of `#[inline]` rules that were written out here.
    #[doc(hidden)]
    pub inlined_places: Vec<Place>,
    /// What syntax trees call it and its symbols.
    #[doc(hidden)]
    pub naming: Naming,
}

/// The names that an alternative gives to the parts of a syntax tree.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Naming {
    /// What `#[kind]` says, which may be that there is no node.
    pub kind: Option<Option<String>>,
    /// Each with the position of its symbol.
    pub fields: Vec<(usize, Field)>,
    /// Whether it is the end of an alternative that has too many combinations, and has its fields.
    pub is_tail: bool,
}

/// A binding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Field {
    pub name: String,
    /// For highlighting.
    pub class: Option<String>,
    /// The sort of symbol that it names in an outline.
    pub outline: Option<String>,
}

#[doc(hidden)]
impl TerminalInfo {
    /// A terminal that always stands for `text`.
    pub fn of_text(name: impl Into<String>, text: &str, place: Place) -> Self {
        Self { literal: Some(text.into()), ..Self::new(name, place) }
    }

    /// A terminal of which only the name is known.
    pub fn new(name: impl Into<String>, place: Place) -> Self {
        Self {
            name: name.into(),
            alias: None,
            literal: None,
            label: None,
            precedence: None,
            insertion: Insertion::Allowed,
            kind_of: None,
            place,
        }
    }
}

#[doc(hidden)]
impl NonterminalInfo {
    /// A nonterminal of the user's with no rules yet.
    pub fn new(name: impl Into<String>, place: Place) -> Self {
        Self { name: name.into(), label: None, origin: Origin::Written, place, rules: Vec::new() }
    }
}

#[doc(hidden)]
impl Rule {
    /// A rule without annotations.
    pub fn new(left: Nonterminal, right: Vec<Symbol>, place: Place) -> Self {
        let precedence = RulePrecedence::LastTerminal;
        Self {
            left,
            right,
            precedence,
            prefer: None,
            priority: 0,
            rank: None,
            place,
            inlined_labels: Vec::new(),
            messages: Vec::new(),
            inlined_places: Vec::new(),
            naming: Naming::default(),
        }
    }
}

#[doc(hidden)]
impl Default for Grammar {
    /// A grammar with nothing but `$end`.
    fn default() -> Self {
        Self {
            terminals: vec![TerminalInfo::new("$end", Place::START)].into(),
            nonterminals: IdVec::new(),
            rules: IdVec::new(),
            precedences: IdVec::new(),
            starts: Vec::new(),
            error: None,
            wording: Wording::default(),
        }
    }
}

impl Grammar {
    /// Appends a rule, and lists it among the alternatives of its left side.
    #[doc(hidden)]
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        self.nonterminals[rule.left].rules.push(self.rules.next_id());
        self.rules.push(rule)
    }

    /// An empty set with room for every terminal.
    #[doc(hidden)]
    pub fn terminal_set(&self) -> TerminalSet {
        IdSet::new(self.terminals.len())
    }

    /// The terminals that some right side has.
    #[doc(hidden)]
    pub fn used_terminals(&self) -> TerminalSet {
        let mut used = self.terminal_set();
        for rule in &self.rules {
            for symbol in &rule.right {
                if let Symbol::Terminal(terminal) = *symbol {
                    used.insert(terminal);
                }
            }
        }
        used
    }

    /// A symbol as the grammar spells it.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// The names of the terminals, and then those of the nonterminals.
    #[doc(hidden)]
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let terminals = self.terminals.iter().map(|each| each.name.as_str());
        terminals.chain(self.nonterminals.iter().map(|each| each.name.as_str()))
    }

    /// Symbols with spaces between them, or `ε` for none.
    pub fn spell<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> String {
        let names = Vec::from_iter(symbols.iter().map(|&symbol| self.name(symbol)));
        if names.is_empty() { "ε".into() } else { names.join(" ") }
    }

    /// A rule as `left → right`.
    pub fn spell_rule(&self, rule: RuleId) -> String {
        let rule = &self.rules[rule];
        format!("{} → {}", self.name(rule.left), self.spell(&rule.right))
    }
}

impl Symbol {
    /// The terminal, if it is one.
    #[inline(always)]
    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if it is one.
    #[inline(always)]
    pub fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }

    /// Whether it is a nonterminal, and one of `set`.
    #[inline(always)]
    #[doc(hidden)]
    pub fn is_in(self, set: &IdSet<Nonterminal>) -> bool {
        matches!(self, Self::Nonterminal(nonterminal) if set.contains(nonterminal))
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
