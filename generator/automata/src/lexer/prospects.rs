//! What errors and repairs need to know of a lexer, as the runtime's [`LexerTables`] has it.

use super::pack::change;
use super::{Dfa, DfaState, Lexer};
use crate::specification::lexicon::{Lexicon, PatternId};
use crate::support::{Gather, Id, IdSet, IdVec, Lists, digraph, vec_of};
use rightmost_runtime::__private::v1::{LexerTables, ModeChange};

pub struct Prospects {
    pub by_state: Lists,
    pub mode_names: String,
    pub mode_tokens: Lists,
}

impl Prospects {
    pub(super) fn new(lexicon: &Lexicon, dfa: &Dfa) -> Self {
        let mut mode_tokens = vec![Vec::new(); lexicon.modes.len()];
        let mut mode_names = String::new();
        if lexicon.modes.len() > 1 {
            lexicon.modes.iter().for_each(|name| mode_names += &format!("{name}\n"));
            for pattern in &lexicon.patterns {
                let Some(terminal) = pattern.terminal else { continue };
                let change = ModeChange::encode(pattern.transition.map(change));
                mode_tokens[pattern.mode.index()].extend([terminal.index() as u32, change]);
            }
        }
        Self { by_state: by_state(lexicon, dfa), mode_names, mode_tokens: Lists::new(&mode_tokens) }
    }
}

/// What could match after at least one more unit.
fn by_state(lexicon: &Lexicon, dfa: &Dfa) -> Lists {
    let mut successors = IdVec::<DfaState, Vec<DfaState>>::new();
    let mut ahead = IdVec::<DfaState, IdSet<PatternId>>::new();
    for state in dfa.matches.ids() {
        let (mut next, mut patterns, mut last) =
            (Vec::new(), IdSet::new(lexicon.patterns.len()), 0);
        for &target in dfa.row(state) {
            if target.index() != 0 && target.index() != last {
                last = target.index();
                next.push(target);
                dfa.matches[target].iter().for_each(|&pattern| _ = patterns.insert(pattern));
            }
        }
        successors.push(next);
        ahead.push(patterns);
    }
    digraph(&successors, &mut ahead);
    let code = |id: PatternId| {
        let terminal = lexicon.patterns[id].terminal.map_or(0, Id::index);
        2 * terminal as u32 + u32::from(lexicon.is_conditional(id))
    };
    Lists::new(&vec_of(ahead.iter().map(|patterns| patterns.iter().map(code).gather())))
}

impl Lexer {
    /// What the runtime's scanner reads.
    pub fn tables(&self) -> LexerTables<'_> {
        let Prospects { by_state, mode_names, mode_tokens } = &self.prospects;
        LexerTables::new(self.packed.view(), by_state.view(), mode_names, mode_tokens.view())
    }
}
