//! The table from which syntax errors are worded. The runtime's `Note` describes it.

use super::rows::{Row, Rows};
use crate::grammar::{Claim, Errors, MessageId, Nonterminal, Point, Symbol, Terminal, TerminalSet};
use crate::lr::{Action, Automaton, Item, State, StateId};
use crate::support::{Arrange, FastMap, Id, IdVec, vec_of};
use crate::wording::{Leads, Nouns, is_keyword};
use rightmost_runtime::__private::v1::Note;
use std::cmp::Reverse;

/// A rule without a label gives its name to its first tokens only if it has so many.
const FEWEST_TO_NAME: usize = 3;

/// The labels, the phrases' terminals and the phrases' states, and then what goes after each.
#[derive(Default)]
pub struct Notes {
    pub texts: Vec<String>,
    pub sets: Vec<Vec<u32>>,
    pub lists: Vec<Vec<u32>>,
}

impl Notes {
    pub fn extended(
        self,
        leads: &Leads,
        nouns: &Nouns,
        automaton: &Automaton,
        rows: &Rows,
    ) -> Self {
        let grammar = leads.grammar;
        let has_label = |&each: &Nonterminal| grammar.nonterminals[each].label.is_some();
        let mut writer = Writer {
            leads,
            nouns,
            automaton,
            notes: self,
            texts: FastMap::default(),
            sets: FastMap::default(),
            messages: IdVec::new(),
            points: FastMap::default(),
            contexts: FastMap::default(),
            names: IdVec::filled(None, grammar.nonterminals.len()),
            labelled: grammar.nonterminals.ids().filter(has_label).collect(),
        };
        writer.write_messages();
        let mut labels = Vec::new();
        for (label, tokens) in &grammar.wording.labels {
            labels.push(Note::new(Note::LABEL, writer.text(label), writer.listed(tokens), 0));
        }
        let mut general = vec_of(grammar.wording.claims.iter().map(|it| writer.claim(it)));
        general.extend(writer.keywords());
        let by_row = rows.rows.iter().map(|row| writer.row(row));
        let flat = |notes: Vec<Note>| notes.into_iter().flat_map(Note::cells).collect();
        let lists: Vec<Vec<u32>> = [labels, general].into_iter().chain(by_row).map(flat).collect();
        writer.notes.lists.extend(lists);
        writer.notes
    }
}

struct Writer<'a> {
    leads: &'a Leads<'a>,
    nouns: &'a Nouns<'a>,
    automaton: &'a Automaton,
    notes: Notes,
    texts: FastMap<String, u32>,
    sets: FastMap<TerminalSet, u32>,
    /// The first line of each.
    messages: IdVec<MessageId, u32>,
    /// Those that examples claim.
    points: FastMap<Point, u32>,
    contexts: FastMap<Item, u32>,
    /// What each rule's first tokens are called, once that has been asked.
    names: IdVec<Nonterminal, Option<Option<u32>>>,
    labelled: Vec<Nonterminal>,
}

impl Writer<'_> {
    fn write_messages(&mut self) {
        for message in &self.leads.grammar.wording.messages {
            self.messages.push(self.notes.texts.len() as u32);
            for line in [&message.text, &message.help, &message.code, &message.following] {
                self.notes.texts.push(line.clone().unwrap_or_default());
            }
        }
    }

    fn claim(&mut self, Claim { errors, message }: &Claim) -> Note {
        let (role, tokens, detail) = match *errors {
            Errors::Tokens(point, ref tokens) => {
                let next = self.points.len() as u32 + 1;
                let point = point.map_or(0, |point| *self.points.entry(point).or_insert(next));
                (Note::EXAMPLE, &tokens[..], point)
            }
            Errors::Text(first) => (Note::STRAY_TEXT, &[][..], self.text(&first.to_string())),
            Errors::Flaw(flaw) => (Note::FLAW, &[][..], flaw as u32),
        };
        Note::new(role, self.messages[*message], self.listed(tokens), detail)
    }

    fn keywords(&mut self) -> Vec<Note> {
        let (grammar, sets) = (self.leads.grammar, &self.leads.sets);
        let (mut openers, mut clauses) = (grammar.terminal_set(), grammar.terminal_set());
        for rule in &grammar.rules {
            if let [Symbol::Terminal(opener), _, ..] = rule.right[..] {
                openers.insert(opener);
            }
        }
        for state in &self.automaton.states {
            if !state.reductions.is_empty() && matches!(state.symbol, Some(Symbol::Nonterminal(_)))
            {
                for &item in state.kernel.iter().filter(|item| item.dot > 1) {
                    sets.add_first(self.leads.next(item).as_slice(), &mut clauses);
                }
            }
        }
        let mut notes = Vec::new();
        for (id, info) in grammar.terminals.entries().filter(|it| is_keyword(grammar, it.0)) {
            let flag = |set: &TerminalSet, flag| if set.contains(id) { flag } else { 0 };
            let flags = flag(&openers, Note::OPENER) | flag(&clauses, Note::CLAUSE);
            let text = self.text(info.literal.as_deref().unwrap_or_default());
            notes.push(Note::new(Note::KEYWORD, text, self.listed(&[id]), flags));
        }
        notes
    }

    /// The notes of each member, for the tokens that it is the one to shift.
    fn row(&mut self, row: &Row) -> Vec<Note> {
        let mut notes = Vec::new();
        for &member in &row.members {
            let state = &self.automaton.states[member];
            if state.shifts.is_empty() && !state.accepts {
                continue;
            }
            for (role, text, mut tokens, detail) in self.state(state) {
                if row.members.len() > 1 {
                    let others = tokens.iter().filter(|&it| self.actor(&row.members, it) != member);
                    vec_of(others).into_iter().for_each(|token| tokens.remove(token));
                }
                if !tokens.is_empty() {
                    notes.push(Note::new(role, text, self.set(tokens), detail));
                }
            }
        }
        notes
    }

    /// The member of a merged row to which its transparent rules lead on `token`.
    fn actor(&self, members: &[StateId], token: Terminal) -> StateId {
        let (states, mut actor) = (&self.automaton.states, members[0]);
        for _ in members {
            let Some(Action::Reduce(rule)) = states[actor].action(token) else { break };
            let left = Some(self.leads.grammar.rules[rule].left.into());
            actor = members.iter().copied().find(|&it| states[it].symbol == left).unwrap_or(actor);
        }
        actor
    }

    /// Each with its role, its text, its tokens and its detail.
    fn state(&mut self, state: &State) -> Vec<(u32, u32, TerminalSet, u32)> {
        let (leads, mut notes) = (self.leads, Vec::new());
        let (mut operators, mut named) = (leads.grammar.terminal_set(), Vec::new());
        for &item in &state.kernel {
            match leads.next(item) {
                Some(next) if leads.is_before_operator(item) => {
                    leads.sets.add_first(&[next], &mut operators);
                }
                Some(Symbol::Nonterminal(next)) if !named.contains(&next) => named.push(next),
                _ => {}
            }
        }
        named.arrange_by(|&each| Reverse(leads.sets.first[each].len()));
        for next in named {
            if let Some(text) = self.name(next) {
                notes.push((Note::GROUP, text, leads.sets.first[next].clone(), 0));
            }
        }
        if !operators.is_empty() {
            notes.push((Note::GROUP, self.text("an operator"), operators, Note::OPERATORS));
        }
        if let Some(lead) = leads.of(state) {
            let point = self.points.get(&leads.point(&lead)).copied().unwrap_or(0);
            notes.push((Note::LEAD + lead.rank, self.context(lead.item), lead.tokens, point));
        }
        for (first, message) in leads.messages(state) {
            notes.push((Note::SYMBOL, self.messages[message], first, 0));
        }
        notes
    }

    fn context(&mut self, item: Item) -> u32 {
        if let Some(&text) = self.contexts.get(&item) {
            return text;
        }
        let text = self.text(&self.nouns.context(item));
        self.contexts.insert(item, text);
        text
    }

    /// None where the author's label on some rule already stands for most of its tokens.
    fn name(&mut self, nonterminal: Nonterminal) -> Option<u32> {
        if let Some(known) = self.names[nonterminal] {
            return known;
        }
        let first = &self.leads.sets.first;
        let count = first[nonterminal].len();
        let is_covered = self.labelled.iter().any(|&other| {
            2 * first[other].len() > count
                && first[other].iter().all(|token| first[nonterminal].contains(token))
        });
        let noun =
            (count >= FEWEST_TO_NAME && !is_covered).then(|| self.nouns.indefinite(nonterminal));
        let text = noun.flatten().map(|noun| self.text(&noun));
        *self.names[nonterminal].insert(text)
    }

    fn text(&mut self, text: &str) -> u32 {
        if let Some(&number) = self.texts.get(text) {
            return number;
        }
        let number = self.notes.texts.len() as u32;
        self.notes.texts.push(text.into());
        self.texts.insert(text.into(), number);
        number
    }

    fn listed(&mut self, tokens: &[Terminal]) -> u32 {
        let mut set = self.leads.grammar.terminal_set();
        tokens.iter().for_each(|&token| _ = set.insert(token));
        self.set(set)
    }

    fn set(&mut self, tokens: TerminalSet) -> u32 {
        let sets = &mut self.notes.sets;
        *self.sets.entry(tokens).or_insert_with_key(|tokens| {
            sets.push(tokens.iter().map(|token| token.index() as u32).collect());
            sets.len() as u32 - 1
        })
    }
}
