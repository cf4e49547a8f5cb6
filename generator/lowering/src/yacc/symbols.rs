//! Decides which names are tokens and which nonterminals, and numbers them as Bison does.

use super::names::{Facts, NameId, Names, Reserved};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported, nearest};
use rightmost_automata::grammar::{
    Grammar, Insertion, Nonterminal, NonterminalInfo, Origin, Symbol, Terminal, TerminalInfo,
};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, IdVec};
use rightmost_syntax::yacc::syntax::{File, Item, Name};

/// Each suggestion costs a look at every name, so only the first mistakes get one.
const MOST_SUGGESTIONS: usize = 20;

pub struct Symbols<'a> {
    names: Names<'a>,
    /// None for a name that only `%type` or the like mentions.
    symbols: IdVec<NameId, Option<Symbol>>,
    actions: FastMap<Place, Nonterminal>,
}

impl<'a> Symbols<'a> {
    /// Adds the symbols of `file` to an empty grammar.
    pub fn declare(
        file: &File<'a>,
        grammar: &mut Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let names = Names::gather(file, diagnostics);
        check(&names, diagnostics)?;
        let symbols = IdVec::filled(None, names.facts.len());
        let mut symbols = Self { names, symbols, actions: FastMap::default() };
        symbols.add_terminals(grammar);
        symbols.add_nonterminals(file, grammar);
        Ok(symbols)
    }

    /// The symbol for a name in a rule, on a precedence line or after `%start`.
    pub fn get(&self, name: Name<'a>) -> Symbol {
        self.find(name).expect("undefined names have been refused")
    }

    /// The symbol for any name of the file, unless nothing defines it.
    pub fn find(&self, name: Name<'a>) -> Option<Symbol> {
        self.symbols[self.names.id(name)]
    }

    /// The nonterminal of the mid-rule action at `place`.
    pub fn action(&self, place: Place) -> Nonterminal {
        self.actions[&place]
    }

    fn add_terminals(&mut self, grammar: &mut Grammar) {
        let all = &self.names.facts;
        let mut tokens = Vec::new();
        for (id, facts) in all.entries() {
            if facts.as_token.or(facts.in_prec.and(facts.used)).is_some()
                && facts.alias_of.is_none()
            {
                let alias = &all[facts.alias.unwrap_or(id)];
                let position = facts.name.place.start.min(alias.name.place.start);
                tokens.push((facts.reserved.is_none(), facts.reserved, position, id));
            }
        }
        tokens.sort_unstable();
        for (_, reserved, _, id) in tokens {
            let (facts, alias) = (&all[id], all[id].alias.map(|alias| &all[alias]));
            let info = describe(facts, alias);
            let terminal = if reserved == Some(Reserved::End) {
                let end = &mut grammar.terminals[Terminal::END];
                (end.alias, end.label, end.place) = (Some(info.name), info.label, info.place);
                Terminal::END
            } else {
                grammar.terminals.push(info)
            };
            if reserved == Some(Reserved::Error) {
                grammar.terminals[terminal].name = "error".into();
                grammar.error = facts.used.or(alias.and_then(|alias| alias.used)).map(|_| terminal);
            }
            self.symbols[id] = Some(terminal.into());
            self.symbols[facts.alias.unwrap_or(id)] = Some(terminal.into());
        }
    }

    fn add_nonterminals(&mut self, file: &File, grammar: &mut Grammar) {
        let facts = self.names.facts.entries();
        let mut definitions =
            Vec::from_iter(facts.filter_map(|(id, facts)| Some((facts.as_nonterminal?, Some(id)))));
        for alternative in &file.alternatives {
            for item in &alternative.items {
                if let Item::Action(place) = *item {
                    definitions.push((place, None));
                }
            }
        }
        definitions.sort_unstable_by_key(|(place, _)| place.start);
        for (place, name) in definitions {
            if let Some(id) = name {
                let info = NonterminalInfo::new(self.names.facts[id].name.spelling, place);
                self.symbols[id] = Some(grammar.nonterminals.push(info).into());
            } else {
                let mut info = NonterminalInfo::new(format!("$@{}", self.actions.len() + 1), place);
                info.origin = Origin::MidRuleAction;
                self.actions.insert(place, grammar.nonterminals.push(info));
            }
        }
    }
}

fn describe(facts: &Facts, alias: Option<&Facts>) -> TerminalInfo {
    let mut info = TerminalInfo::new(facts.name.spelling, facts.name.place);
    info.literal = facts.name.is_quoted().then(|| facts.name.text());
    if let Some(alias) = alias {
        info.alias = Some(alias.name.spelling.into());
        // `"<="` is the token's text, but `"number"` may only describe it.
        let text = alias.name.text();
        let is_text = !text.is_empty() && !text.contains(char::is_alphanumeric);
        if is_text {
            info.literal.get_or_insert(text)
        } else {
            info.label.insert(text)
        };
    }
    for facts in [Some(facts), alias].into_iter().flatten() {
        info.label = facts.label.clone().or(info.label);
        if facts.avoid_insert {
            info.insertion = Insertion::Avoided;
        }
    }
    info
}

/// Finds the names that are both token and nonterminal, or neither.
fn check(names: &Names, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
    let mut undefined = 0;
    for facts in &names.facts {
        let name = facts.name.spelling;
        match (facts.as_token, facts.in_prec, facts.as_nonterminal) {
            (Some(_), _, Some(rule)) if facts.reserved.is_some() => {
                diagnostics.push(Diagnostic::error(
                    rule,
                    format!("`{name}` is a token of yacc's own, and cannot have rules"),
                ));
            }
            (Some(token), _, Some(rule)) | (_, Some(token), Some(rule)) => {
                let error =
                    Diagnostic::error(rule, format!("`{name}` is both a token and a nonterminal"));
                diagnostics.push(error.label("a nonterminal here").also(token, "a token here"));
            }
            (None, Some(place), None) => {
                let warning = Diagnostic::warning(
                    place,
                    format!("`{name}` is not declared, so it gives no precedence"),
                );
                diagnostics.push(
                    warning.help(format!("put it on a precedence line: `%precedence {name}`")),
                );
            }
            (None, None, None) => {
                undefined += 1;
                diagnostics.push(not_defined(facts, names, undefined <= MOST_SUGGESTIONS));
            }
            _ => {}
        }
    }
    diagnostics.check()
}

fn not_defined(facts: &Facts, names: &Names, suggest: bool) -> Diagnostic {
    let name = facts.name.spelling;
    let message = format!("`{name}` is not a token and has no rules");
    let Some(place) = facts.used else { return Diagnostic::warning(facts.name.place, message) };
    let defined = names.facts.iter().filter(|each| each.as_token.or(each.as_nonterminal).is_some());
    let meant = suggest.then(|| nearest(name, defined.map(|each| each.name.spelling))).flatten();
    Diagnostic::error(place, message).help(match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("give it a rule, or declare it with `%token {name}`"),
    })
}
