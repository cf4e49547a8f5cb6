//! The answer of `check --format json`.

use super::{Arguments, messages, settled};
use crate::cli::session::Session;
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::Edit;
use rightmost_automata::grammar::{Grammar, RuleId, Terminal};
use rightmost_automata::lr::Action;
use rightmost_automata::source::Sources;
use rightmost_automata::support::{Id, IdVec};
use rightmost_conflicts::{self as conflicts, Explanation, Fix, Report, Verdict};
use rightmost_tools::typist::Typist;
use serde_json::{Value, json};

pub fn answer(
    arguments: &Arguments,
    session: &Session,
    analysis: &Analysis,
    report: &Report,
    fixed: &[String],
) -> Value {
    let Analysis { specification, automaton, .. } = analysis;
    let grammar = &specification.grammar;
    let fixes = IdVec::from_iter(report.fixes.iter().map(|each| fix(each, &session.sources)));
    let typist = (!report.conflicts.is_empty()).then(|| Typist::new(analysis)).flatten();
    let mut conflicts = IdVec::from_iter(report.conflicts.iter().map(|explanation| {
        let mut object = conflict(explanation, grammar);
        object["fixes"] = explanation.fixes.iter().map(|&id| Value::clone(&fixes[id])).collect();
        if let Some(typist) = &typist {
            object["texts"] = explanation.sentences().iter().map(|it| typist.text(it)).collect();
        }
        if arguments.items {
            object["items"] = conflicts::items(analysis, &explanation.conflict).into();
        }
        object
    }));
    for (index, group) in report.groups.iter().enumerate() {
        group.members.iter().for_each(|&id| conflicts[id]["group"] = index.into());
    }
    let counts = automaton.conflict_counts();
    let mut answer = json!({
        "algorithm": automaton.algorithm.name(),
        "rules": grammar.rules.len(),
        "states": automaton.states.len(),
        "shift_reduce": counts.shift_reduce,
        "reduce_reduce": counts.reduce_reduce,
    });
    answer["conflicts"] = conflicts.into_iter().collect();
    answer["diagnostics"] = session.diagnostics_json();
    if arguments.fix {
        answer["fixed"] = fixed.into();
    }
    if arguments.settled {
        answer["settled"] = settled::json(analysis);
    }
    if arguments.messages {
        answer["messages"] = messages::json(&session.sources, analysis);
    }
    answer
}

fn conflict(explanation: &Explanation, grammar: &Grammar) -> Value {
    let Explanation { conflict, verdict, examples, .. } = explanation;
    let spell =
        |tokens: Vec<Terminal>| Value::from_iter(tokens.iter().map(|&each| grammar.name(each)));
    let derivations = examples.iter().map(|example| {
        let rules = example.tree.reductions().into_iter().map(RuleId::number);
        json!({
            "action": example.action.code(),
            "position": example.position,
            "reductions": Value::from_iter(rules),
        })
    });
    let mut object = json!({
        "state": conflict.state.index(),
        "token": grammar.name(conflict.token),
        "actions": Value::from_iter(conflict.actions.iter().map(Action::code)),
        "verdict": verdict.name(),
        "examples": Value::from_iter(explanation.sentences().into_iter().map(spell)),
        "derivations": Value::from_iter(derivations),
    });
    match verdict {
        Verdict::Merge(algorithm) => object["algorithm"] = algorithm.name().into(),
        Verdict::Lookahead(tokens) => object["lookahead"] = (*tokens).into(),
        Verdict::Ambiguous | Verdict::Unknown | Verdict::Unexamined => {}
    }
    object
}

fn fix(fix: &Fix, sources: &Sources) -> Value {
    let edit = |edit: &Edit| {
        let file = &sources.files[edit.place.file];
        let bytes = file.saved.range(edit.place.range());
        json!({
            "file": file.path.to_string_lossy(),
            "start": bytes.start,
            "end": bytes.end,
            "text": file.saved.with_line_breaks(&edit.text),
        })
    };
    let edits = Value::from_iter(fix.edits.iter().map(edit));
    json!({ "title": fix.title, "harmless": fix.harmless, "edits": edits })
}
