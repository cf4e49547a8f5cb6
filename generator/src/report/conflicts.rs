//! The conflicts as JSON, for `page/conflicts.js`: a problem for each group.

use super::symbol_number;
use crate::Analysis;
use crate::conflicts::{self, Effort, Example, Fix, Group, Report};
use crate::diagnostic::render_edits;
use crate::grammar::Grammar;
use crate::lr::Action;
use crate::source::Sources;
use crate::support::Id;
use serde_json::{Value, json};

pub fn json(sources: &Sources, analysis: &Analysis) -> Value {
    let report = &conflicts::explain(sources, analysis, Effort::THOROUGH);
    report.groups.iter().map(|group| problem(sources, analysis, report, group)).collect()
}

fn problem(sources: &Sources, analysis: &Analysis, report: &Report, group: &Group) -> Value {
    let grammar = &analysis.specification.grammar;
    let first = &report.conflicts[group.members[0]];
    json!({
        "title": first.verdict.name(),
        "members": Vec::from_iter(group.members.iter().map(|member| member.index())),
        "examples": Vec::from_iter(first.examples.iter().map(|each| example(grammar, each))),
        "fixes": Vec::from_iter(group.fixes.iter().map(|&id| fix(sources, &report.fixes[id]))),
    })
}

fn example(grammar: &Grammar, example: &Example) -> Value {
    let nodes = example.tree.nodes().iter().map(|node| {
        let children = node.rule.map(|_| Vec::from_iter(node.children.iter().map(|id| id.index())));
        json!([symbol_number(grammar, node.symbol), children])
    });
    let rule = match example.action {
        Action::Reduce(rule) => Some(rule.index()),
        Action::Accept | Action::Shift(_) => None,
    };
    json!({
        "rule": rule,
        "sentence": Vec::from_iter(example.sentence().into_iter().map(Id::index)),
        "position": example.position,
        "nodes": Vec::from_iter(nodes),
    })
}

fn fix(sources: &Sources, fix: &Fix) -> Value {
    json!({ "title": fix.title, "diff": render_edits(sources, &fix.edits) })
}
