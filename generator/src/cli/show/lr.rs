//! `show items`, `show table` and `show automaton`.

use super::states::{Lookahead, ShownItem, States, order};
use super::{Answer, cell, conflict_lines, legend};
use rightmost_automata::grammar::{Grammar, Symbol};
use rightmost_automata::lr::{Action, StateId};
use rightmost_automata::support::{FastMap, FastSet, Id};
use rightmost_tools::json::names;
use rightmost_tools::json::rules_json;
use rightmost_workbench::Table;
use rightmost_workbench::print::dot::Graph;
use rightmost_workbench::print::printable;
use serde_json::{Value, json};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

pub struct LrPrinter<'a> {
    pub grammar: &'a Grammar,
    pub states: States<'a>,
    /// The states that were asked for.
    pub ids: Vec<StateId>,
}

impl LrPrinter<'_> {
    /// Written a state at a time, as a large grammar has millions of items.
    pub fn items_text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}", self.heading())?;
        for &id in &self.ids {
            writeln!(output, "\nState {}", id.index())?;
            let items = self.states.items(self.grammar, id);
            let mut was_kernel = None;
            for (item, line) in items.iter().zip(self.item_lines(&items)) {
                let is_first = was_kernel.replace(item.is_kernel) != Some(item.is_kernel);
                let part = if item.is_kernel { "kernel" } else { "closure" };
                writeln!(output, "  {:9}{line}", if is_first { part } else { "" })?;
            }
            for (index, (symbol, target)) in self.states.transitions(id).into_iter().enumerate() {
                let (part, name) =
                    (if index == 0 { "goto" } else { "" }, self.grammar.name(symbol));
                writeln!(output, "  {part:9}on {} to {}", printable(name), target.index())?;
            }
            for (lookahead, actions) in self.conflicts(id) {
                writeln!(output, "  conflict {}", printable(&self.clash(&lookahead, &actions)))?;
            }
        }
        Ok(())
    }

    pub fn items_json(&self, output: &mut dyn Write) -> io::Result<()> {
        write!(output, "{{\"algorithm\":{},\"states\":[", Value::from(self.states.title()))?;
        for (index, &id) in self.ids.iter().enumerate() {
            let items = self.states.items(self.grammar, id).into_iter().map(|shown| {
                let ShownItem { item, is_kernel, lookaheads } = shown;
                json!({
                    "item": item.spell(self.grammar),
                    "rule": item.rule().map_or(0, |rule| rule.number()),
                    "dot": item.dot,
                    "kernel": is_kernel,
                    "lookaheads": Value::from_iter(lookaheads.iter().map(|each| self.grammar.spell(each))),
                })
            });
            let gotos = self.states.transitions(id).into_iter();
            let gotos =
                Value::from_iter(gotos.map(|(symbol, to)| (self.grammar.name(symbol), to.index())));
            let state =
                json!({ "state": id.index(), "items": Value::from_iter(items), "gotos": gotos });
            write!(output, "{}\n{state}", if index == 0 { "" } else { "," })?;
        }
        writeln!(output, "\n]}}")
    }

    pub fn dot(&self) -> Answer {
        let mut graph =
            Graph::new("automaton", &["rankdir=LR", "node [shape=box, fontname=monospace]"]);
        for &id in &self.ids {
            let mut lines = vec![format!("State {}", id.index())];
            lines.extend(self.item_lines(&self.states.items(self.grammar, id)));
            let conflicts = self.conflicts(id);
            lines.extend(
                conflicts
                    .iter()
                    .map(|(ahead, actions)| format!("conflict {}", self.clash(ahead, actions))),
            );
            graph.node(id.index(), &lines, if conflicts.is_empty() { &[] } else { &["color=red"] });
            for (symbol, target) in self.states.transitions(id) {
                if self.ids.binary_search(&target).is_err() {
                    graph.node(target.index(), &[format!("State {}", target.index())], &[]);
                }
                graph.edge(id.index(), target.index(), &[self.grammar.name(symbol)]);
            }
        }
        Answer::Text(graph.finish())
    }

    pub fn table_text(&self) -> Answer {
        let grammar = self.grammar;
        let rows = self.ids.iter().map(|&id| FastMap::from_iter(self.states.actions(grammar, id)));
        let rows = Vec::from_iter(rows);
        let columns = FastSet::from_iter(rows.iter().flat_map(|row| row.keys()));
        let mut columns = Vec::from_iter(columns);
        columns.sort_by_cached_key(|lookahead| order(lookahead));
        let headings =
            ["state".into()].into_iter().chain(columns.iter().map(|each| grammar.spell(each)));
        let gotos = names(grammar, grammar.nonterminals.ids()).into_iter().map(String::from);
        let mut table = Table::new(headings.chain(gotos));
        for (&id, row) in self.ids.iter().zip(&rows) {
            let actions = columns
                .iter()
                .map(|&ahead| cell(row.get(ahead).into_iter().flatten().map(Action::code)));
            let targets = FastMap::from_iter(self.states.transitions(id));
            let gotos = grammar.nonterminals.ids().map(|left| targets.get(&left.into()));
            let gotos =
                gotos.map(|target| cell(target.map(|target| format!("g{}", target.index()))));
            table.push([id.index().to_string()].into_iter().chain(actions).chain(gotos));
        }
        let conflicts = self.ids.iter().flat_map(|&id| {
            let conflicts = self.conflicts(id).into_iter();
            conflicts.map(move |(ahead, actions)| {
                format!("in state {} {}", id.index(), self.clash(&ahead, &actions))
            })
        });
        Answer::Text(format!(
            "{}\n\n{}\n{table}{}",
            self.heading(),
            legend(grammar),
            conflict_lines(conflicts)
        ))
    }

    pub fn table_json(&self) -> Answer {
        let codes = |actions: &[Action]| Value::from_iter(actions.iter().map(Action::code));
        let states = self.ids.iter().map(|&id| {
            let actions = self.states.actions(self.grammar, id).into_iter();
            let actions = actions.map(|(ahead, actions)| (self.grammar.spell(&ahead), codes(&actions)));
            let gotos = self.states.transitions(id).into_iter();
            let gotos = gotos.filter(|(symbol, _)| matches!(symbol, Symbol::Nonterminal(_)));
            let gotos = gotos.map(|(symbol, target)| (self.grammar.name(symbol), target.index()));
            json!({ "state": id.index(), "actions": Value::from_iter(actions), "gotos": Value::from_iter(gotos) })
        });
        let conflicts = self.ids.iter().flat_map(|&id| {
            self.conflicts(id).into_iter().map(move |(ahead, actions)| {
                json!({ "state": id.index(), "token": self.grammar.spell(&ahead), "actions": codes(&actions) })
            })
        });
        Answer::Json(json!({
            "algorithm": self.states.title(),
            "rules": rules_json(self.grammar),
            "states": Value::from_iter(states),
            "conflicts": Value::from_iter(conflicts),
        }))
    }

    fn heading(&self) -> String {
        format!("{}, {} states", self.states.title(), self.states.ids().len())
    }

    /// The items, with their lookaheads in a column.
    fn item_lines(&self, items: &[ShownItem]) -> Vec<String> {
        let cores = Vec::from_iter(
            items.iter().map(|each| printable(&each.item.spell(self.grammar)).into_owned()),
        );
        let width = cores.iter().map(|core| core.width()).max().unwrap_or(0).min(60);
        let separator = if matches!(self.states, States::Several(..)) { " | " } else { " " };
        let line = |(core, item): (String, &ShownItem)| {
            if item.lookaheads.is_empty() {
                return core;
            }
            let lookaheads =
                Vec::from_iter(item.lookaheads.iter().map(|each| self.grammar.spell(each)));
            let padding = " ".repeat(width.saturating_sub(core.width()));
            format!("{core}{padding}  [{}]", printable(&lookaheads.join(separator)))
        };
        cores.into_iter().zip(items).map(line).collect()
    }

    fn conflicts(&self, id: StateId) -> Vec<(Lookahead, Vec<Action>)> {
        let mut cells = self.states.actions(self.grammar, id);
        cells.retain(|(_, actions)| actions.len() > 1);
        cells
    }

    fn clash(&self, lookahead: &Lookahead, actions: &[Action]) -> String {
        format!(
            "on `{}`: {}",
            self.grammar.spell(lookahead),
            Vec::from_iter(actions.iter().map(Action::code)).join(" or ")
        )
    }
}
