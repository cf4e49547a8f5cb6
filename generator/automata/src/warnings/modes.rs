//! Warns of rules that need a token where the lexer is in a mode that does not have it.
//!
//! The modes that can be current are followed through the rules. A `#[pop]` may return to any mode
//! that enters its own, so too many modes are reckoned with, and no warning is wrong.

use crate::diagnostic::{Diagnostic, Diagnostics, either};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol, Terminal};
use crate::specification::lexicon::{Lexicon, ModeId, Pattern, Transition};
use crate::support::{FastSet, Gather, IdSet, IdVec, vec_of};

type Modes = IdSet<ModeId>;

/// For each mode in which a symbol starts, the modes in which the next token may be read.
type Exits = IdVec<ModeId, Modes>;

struct Flow<'a> {
    grammar: &'a Grammar,
    lexicon: &'a Lexicon,
    tokens: IdVec<Terminal, Exits>,
    rules: IdVec<Nonterminal, Exits>,
    /// The modes in which each nonterminal may start.
    entries: IdVec<Nonterminal, Modes>,
}

pub fn check(grammar: &Grammar, lexicon: &Lexicon, diagnostics: &mut Diagnostics) {
    if lexicon.modes.len() == 1 {
        return;
    }
    let mut flow = Flow::new(grammar, lexicon);
    while grammar.rules.iter().filter(|rule| flow.follow(rule)).count() > 0 {}
    let mut reported = FastSet::default();
    for rule in &grammar.rules {
        if let Some(warning) = flow.obstacle(rule).filter(|_| reported.insert(rule.place)) {
            diagnostics.push(warning);
        }
    }
}

impl<'a> Flow<'a> {
    fn new(grammar: &'a Grammar, lexicon: &'a Lexicon) -> Self {
        let none = Modes::new(lexicon.modes.len());
        let nowhere = Exits::filled(none.clone(), lexicon.modes.len());
        let mut tokens = IdVec::filled(nowhere.clone(), grammar.terminals.len());
        let mut has_pattern = grammar.terminal_set();
        for pattern in &lexicon.patterns {
            if let Some(terminal) = pattern.terminal {
                has_pattern.insert(terminal);
                let exits: &mut Exits = &mut tokens[terminal];
                exits[pattern.mode].union_with(&past_skips(lexicon, next_modes(lexicon, pattern)));
            }
        }
        // The layout supplies its separator in any mode.
        lexicon
            .layout
            .separator
            .iter()
            .for_each(|separator| has_pattern.remove(separator.terminal));
        for terminal in grammar.terminals.ids().filter(|&each| !has_pattern.contains(each)) {
            for exits in tokens[terminal].iter_mut() {
                lexicon.modes.ids().for_each(|mode| _ = exits.insert(mode));
            }
        }
        let mut entries = IdVec::filled(none, grammar.nonterminals.len());
        for &start in &grammar.starts {
            entries[start] = past_skips(lexicon, vec![ModeId::MAIN]);
        }
        Self { grammar, lexicon, tokens, rules: IdVec::filled(nowhere, entries.len()), entries }
    }

    fn exits(&self, symbol: Symbol) -> &Exits {
        match symbol {
            Symbol::Terminal(terminal) => &self.tokens[terminal],
            Symbol::Nonterminal(nonterminal) => &self.rules[nonterminal],
        }
    }

    fn after(&self, symbol: Symbol, before: &Modes) -> Modes {
        let mut after = Modes::new(self.lexicon.modes.len());
        before.iter().for_each(|mode| _ = after.union_with(&self.exits(symbol)[mode]));
        after
    }

    /// Goes through a rule from each mode that it may start in. Gives whether anything was new.
    fn follow(&mut self, rule: &Rule) -> bool {
        let mut is_new = false;
        let mut add =
            |to: &mut Modes, modes: &Modes| modes.iter().for_each(|mode| is_new |= to.insert(mode));
        for entry in self.entries[rule.left].clone().iter() {
            let mut modes = Modes::new(self.lexicon.modes.len());
            modes.insert(entry);
            for &symbol in &rule.right {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    add(&mut self.entries[nonterminal], &modes);
                }
                modes = self.after(symbol, &modes);
            }
            add(&mut self.rules[rule.left][entry], &modes);
        }
        is_new
    }

    /// A nonterminal that can be read in no mode at all has a warning within it.
    fn obstacle(&self, rule: &Rule) -> Option<Diagnostic> {
        let mut modes = self.entries[rule.left].clone();
        let mut symbols = rule.right.iter();
        let symbol = loop {
            let symbol = *symbols.next()?;
            match self.after(symbol, &modes) {
                after if after.is_empty() => break symbol,
                after => modes = after,
            }
        };
        let name = |mode| format!("`{}`", self.lexicon.modes[mode]);
        let own = self.lexicon.modes.ids().filter(|&mode| !self.exits(symbol)[mode].is_empty());
        let (own, current) = (vec_of(own.map(name)), vec_of(modes.iter().map(name)));
        if own.is_empty() || current.is_empty() {
            return None;
        }
        let (symbol, own, current) = (self.grammar.name(symbol), either(&own), either(&current));
        let message =
            format!("`{symbol}` cannot be read here, where the lexer is in the mode {current}");
        let warning =
            Diagnostic::warning(rule.place, message).note(format!("it is read in the mode {own}"));
        Some(warning.help("declare its tokens in this mode too, or change the mode before it"))
    }
}

fn next_modes(lexicon: &Lexicon, pattern: &Pattern) -> Vec<ModeId> {
    match pattern.transition {
        None => vec![pattern.mode],
        Some(Transition::Push(mode) | Transition::Switch(mode)) => vec![mode],
        Some(Transition::Pop)
            if lexicon
                .patterns
                .iter()
                .any(|it| it.transition == Some(Transition::Switch(pattern.mode))) =>
        {
            lexicon.modes.ids().gather()
        }
        Some(Transition::Pop) => {
            let enters = |each: &&Pattern| each.transition == Some(Transition::Push(pattern.mode));
            let outer = lexicon.patterns.iter().filter(enters).map(|each| each.mode);
            outer.chain((pattern.mode == ModeId::MAIN).then_some(ModeId::MAIN)).gather()
        }
    }
}

/// `pending`, and the modes that skips lead to from there.
fn past_skips(lexicon: &Lexicon, mut pending: Vec<ModeId>) -> Modes {
    let mut modes = Modes::new(lexicon.modes.len());
    while let Some(mode) = pending.pop() {
        if modes.insert(mode) {
            let skips =
                lexicon.patterns.iter().filter(|it| it.mode == mode && it.terminal.is_none());
            pending.extend(skips.flat_map(|skip| next_modes(lexicon, skip)));
        }
    }
    modes
}
