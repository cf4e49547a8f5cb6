//! Lowers textbook grammars.
//!
//! Productions in; out comes a grammar whose symbols are numbered in the order of their first
//! appearance, unless a production is not context-free. Each terminal stands for its own text.

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::grammar::{Grammar, NonterminalInfo, Rule, Symbol, Terminal, TerminalInfo};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::{Anchors, Notation, Options, Settings, Specification};
use rightmost_automata::support::FastMap;
use rightmost_syntax::bnf::{self, Production, Word};

pub fn specify(
    sources: &mut Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Specification, Reported> {
    let productions = bnf::read(sources.main(), options.compact, diagnostics)?;
    let grammar = lower(&productions).map_err(|error| diagnostics.fail(error))?;
    let settings = Settings::new(Notation::Bnf, options);
    Ok(Specification { grammar, settings, lexicon: None, anchors: Anchors::default() })
}

/// The grammar of what [`bnf::read`] gave.
pub fn lower(productions: &[Production]) -> Result<Grammar, Diagnostic> {
    let mut grammar = Grammar::default();
    let mut nonterminals = FastMap::default();
    for production in productions {
        let [left] = &production.left[..] else { return Err(not_context_free(production)) };
        let define = || grammar.nonterminals.push(NonterminalInfo::new(&left.spelling, left.place));
        nonterminals.entry(&*left.spelling).or_insert_with(define);
    }
    let mut terminals = FastMap::default();
    for Production { left, right, place } in productions {
        let right = right.iter().map(|word| match nonterminals.get(&*word.spelling) {
            Some(&nonterminal) => Symbol::Nonterminal(nonterminal),
            None if word.spelling == "$end" => Symbol::Terminal(Terminal::END),
            None => {
                let declare = || grammar.terminals.push(terminal(word));
                Symbol::Terminal(*terminals.entry(word.text()).or_insert_with(declare))
            }
        });
        let rule = Rule::new(nonterminals[&*left[0].spelling], right.collect(), *place);
        grammar.add_rule(rule);
    }
    grammar.starts.extend(grammar.nonterminals.ids().next());
    Ok(grammar)
}

fn terminal(word: &Word) -> TerminalInfo {
    TerminalInfo::of_text(&word.spelling, word.text(), word.place)
}

fn not_context_free(production: &Production) -> Diagnostic {
    let left = production.left[0].place.to(production.left[production.left.len() - 1].place);
    Diagnostic::error(left, format!("the rule `{}` is not context-free", production.spell()))
        .label("more than one symbol on the left")
        .note(
            "only `rightmost classify` and `rightmost parse --engine rewrite` take such a grammar",
        )
        .help("a name of several words goes in angle brackets: `<two words>`")
}
