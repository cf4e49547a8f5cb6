//! Grammars of any Chomsky type: a left side may have several symbols.

mod bounds;
mod census;
mod search;

use crate::print::{head, or_empty, tail};
use crate::{Budget, Error, Table, reading};
use rightmost_automata::diagnostic::{Diagnostics, Reported};
use rightmost_automata::grammar::{
    Grammar, NonterminalInfo, RuleId, Symbol, Terminal, TerminalInfo,
};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Options;
use rightmost_automata::support::{FastMap, FastSet, Id, IdVec, define_id};
use rightmost_syntax::bnf::{self, Production, Word};

define_id! {
    /// A symbol in half the room, as a search keeps many: the terminals, then the nonterminals.
    pub(crate) struct Letter;
}

/// A textbook grammar that need not be context-free.
///
/// A symbol is a nonterminal if it is a whole left side, or is in one and starts with a capital or
/// `<`. So in `a B -> a b` the `a` stays a terminal.
///
/// ```
/// # mod rightmost_generator { pub use rightmost_workbench as workbench; }
/// use rightmost_generator::workbench::{Budget, Unrestricted, tokens};
///
/// let swapping = Unrestricted::read("S -> A B S | ε\nA B -> B A\nA -> a\nB -> b")?;
/// let derive = |text| swapping.derive(&tokens(swapping.symbols(), text)?, Budget::default());
/// assert!(derive("abbaab")?.is_some() && derive("abb")?.is_none());
/// # Ok::<(), rightmost_generator::workbench::Error>(())
/// ```
pub struct Unrestricted {
    symbols: Grammar,
    pub(crate) rules: IdVec<RuleId, Rewrite>,
}

pub(crate) struct Rewrite {
    pub left: Vec<Letter>,
    pub right: Vec<Letter>,
}

impl Unrestricted {
    /// The grammar in `text`, which is in the `.bnf` notation.
    ///
    /// # Errors
    ///
    /// The text has mistakes. The error shows each in its line.
    pub fn read(text: &str) -> Result<Self, Error> {
        reading::read_with("grammar.bnf".as_ref(), text, Self::load)
    }

    /// Reads the main file of `sources`.
    #[doc(hidden)]
    pub fn load(
        sources: &mut Sources,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        bnf::read(sources.main(), options.compact, diagnostics).map(|rules| Self::of(&rules))
    }

    /// A grammar without rules, which has the symbols and the start.
    pub fn symbols(&self) -> &Grammar {
        &self.symbols
    }

    /// For choosing another start.
    #[doc(hidden)]
    pub fn symbols_mut(&mut self) -> &mut Grammar {
        &mut self.symbols
    }

    /// Whether each left side is one symbol.
    pub fn is_context_free(&self) -> bool {
        self.rules.iter().all(|rule| rule.left.len() == 1)
    }

    /// The sentential forms of a derivation of `input`, each with its rule; none if it has none.
    ///
    /// # Errors
    ///
    /// The budget ran out. Where no rule shortens, there is always a budget that is enough.
    pub fn derive(&self, input: &[Terminal], budget: Budget) -> Result<Option<Table>, Error> {
        if input.iter().any(|token| token.index() >= self.symbols.terminals.len()) {
            return Ok(None);
        }
        let input = Vec::from_iter(input.iter().map(|&token| self.letter(token.into())));
        let steps = search::derivation(self, &input, budget.meter("the search for a derivation"))?;
        Ok(steps.map(|steps| self.forms(&steps)))
    }

    /// Whether the rule empties a start that no right side uses, as any type of grammar may.
    pub(crate) fn only_adds_empty(&self, rule: &Rewrite) -> bool {
        rule.left == [self.start()]
            && rule.right.is_empty()
            && !self.rules.iter().any(|each| each.right.contains(&self.start()))
    }

    pub(crate) fn is_terminal(&self, letter: Letter) -> bool {
        letter.index() < self.symbols.terminals.len()
    }

    /// As `(3) A B → B A`.
    pub(crate) fn numbered(&self, rule: RuleId) -> String {
        let side = |side: &[Letter]| or_empty(head(side.iter().map(|&letter| self.name(letter))));
        let Rewrite { left, right } = &self.rules[rule];
        format!("({}) {} → {}", rule.number(), side(left), side(right))
    }

    fn of(productions: &[Production]) -> Self {
        let whole = || productions.iter().filter(|it| it.left.len() == 1).map(|it| &it.left[0]);
        let alone = FastSet::from_iter(whole().map(|word| &word.spelling));
        let on_left = productions.iter().flat_map(|production| &production.left).filter(|word| {
            let is_named =
                word.spelling.starts_with(|first: char| first.is_uppercase() || first == '<');
            is_named || alone.contains(&word.spelling)
        });
        let (mut symbols, mut nonterminals) = (Grammar::default(), FastMap::default());
        for word in [whole().next().unwrap_or(&productions[0].left[0])].into_iter().chain(on_left) {
            let add =
                || symbols.nonterminals.push(NonterminalInfo::new(&word.spelling, word.place));
            nonterminals.entry(&word.spelling).or_insert_with(add);
        }
        symbols.starts.extend(symbols.nonterminals.ids().next());
        let mut terminals = FastMap::default();
        let mut symbol = |word: &Word| match nonterminals.get(&word.spelling) {
            Some(&nonterminal) => Symbol::from(nonterminal),
            None => {
                Symbol::Terminal(*terminals.entry(word.text().to_owned()).or_insert_with(|| {
                    symbols.terminals.push(TerminalInfo::of_text(
                        &word.spelling,
                        word.text(),
                        word.place,
                    ))
                }))
            }
        };
        let sides = productions.iter().map(|production| {
            [&production.left, &production.right]
                .map(|side| Vec::from_iter(side.iter().map(&mut symbol)))
        });
        let sides = Vec::from_iter(sides);
        let mut grammar = Self { symbols, rules: IdVec::new() };
        for sides in sides {
            let [left, right] =
                sides.map(|side| side.into_iter().map(|it| grammar.letter(it)).collect());
            grammar.rules.push(Rewrite { left, right });
        }
        grammar
    }

    /// A long form is cut to the surroundings of what was rewritten.
    fn forms(&self, steps: &[search::Step]) -> Table {
        let mut table = Table::new(["rule", "sentential form"]);
        let mut form = vec![self.start()];
        table.push([String::new(), format!("  {}", self.name(self.start()))]);
        for &search::Step { rule, at } in steps {
            let Rewrite { left, right } = &self.rules[rule];
            form.splice(at..at + left.len(), right.iter().copied());
            let name = |&letter: &Letter| self.name(letter);
            let text = [tail(form[..at].iter().rev().map(name)), head(form[at..].iter().map(name))];
            table.push([
                self.numbered(rule),
                format!("⇒ {}", or_empty(text.join(" ").trim().into())),
            ]);
        }
        table
    }

    fn start(&self) -> Letter {
        self.letter(self.symbols.starts[0].into())
    }

    fn letters(&self) -> impl ExactSizeIterator<Item = Letter> + use<> {
        (0..self.symbols.terminals.len() + self.symbols.nonterminals.len()).map(Letter::new)
    }

    fn letter(&self, symbol: Symbol) -> Letter {
        Letter::new(match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(each) => self.symbols.terminals.len() + each.index(),
        })
    }

    fn name(&self, letter: Letter) -> &str {
        self.symbols.name(match letter.index().checked_sub(self.symbols.terminals.len()) {
            Some(index) => Symbol::Nonterminal(Id::new(index)),
            None => Symbol::Terminal(Id::new(letter.index())),
        })
    }
}
