//! The HTML report.
//!
//! An analysed grammar in; out comes one page that needs no network. The rules are HTML and SVG.
//! All else is JSON, which the scripts in `page/` draw a screenful at a time, so that the size of
//! the automaton does not slow the page. A grammar's text reaches the page only through `escape`,
//! the railroad crate's own escaping, or that JSON, from which the scripts make only text nodes.

mod automaton;
mod conflicts;
mod diagram;
mod diff;
mod rules;
mod run;
mod shape;
mod templates;

pub use run::Run;

use rightmost_automata::Analysis;
use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol, Usefulness};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Options;
use rightmost_automata::support::Id;

const TEMPLATE: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/style.css");
/// They become one module, so each sees what the others declare.
const SCRIPTS: [&str; 14] = [
    include_str!("page/dom.js"),
    include_str!("page/grammar.js"),
    include_str!("page/memory.js"),
    include_str!("page/navigation.js"),
    include_str!("page/search.js"),
    include_str!("page/actions.js"),
    include_str!("page/tree.js"),
    include_str!("page/rules.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/states.js"),
    include_str!("page/table.js"),
    include_str!("page/sets.js"),
    include_str!("page/parse.js"),
    include_str!("page/main.js"),
];

/// `options` are those with which the grammar was read.
pub fn page(
    sources: &Sources,
    options: &Options,
    analysis: &Analysis,
    run: Option<&Run>,
) -> String {
    let grammar = &analysis.specification.grammar;
    let mut data = automaton::json(grammar, &analysis.automaton);
    data["problems"] = conflicts::json(sources, analysis);
    data["glr"] = analysis.specification.settings.glr.into();
    data["allowsConflicts"] = conflicts::are_allowed(analysis).into();
    data["trial"] = run.map(|run| run.json(&analysis.automaton)).into();
    let title = sources.main().path.file_name().unwrap_or_default().to_string_lossy();
    fill(TEMPLATE, |slot| match slot {
        "title" => escape(&title),
        "style" => STYLE.into(),
        "rules" => rules::html(sources, grammar, &templates::find(sources, options, grammar)),
        // Only `<` can end a script element, and JSON has it only inside strings.
        "data" => data.to_string().replace('<', "\\u003c"),
        "script" => SCRIPTS.join("\n"),
        _ => unreachable!("the template has no slot `{slot}`"),
    })
}

/// Replaces each `{{slot}}`, in one pass: what is put in is never taken for a slot.
fn fill(template: &str, content: impl Fn(&str) -> String) -> String {
    let pieces = template.split("{{").map(|piece| match piece.split_once("}}") {
        Some((slot, rest)) => content(slot) + rest,
        None => piece.into(),
    });
    pieces.collect()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Why a nonterminal takes part in no sentence, if it does not.
fn flaw(usefulness: &Usefulness, nonterminal: Nonterminal) -> Option<&'static str> {
    let sets = [(&usefulness.productive, "unproductive"), (&usefulness.reachable, "unreachable")];
    sets.into_iter().find(|(set, _)| !set.contains(nonterminal)).map(|(_, flaw)| flaw)
}

/// The page numbers all symbols in one series, terminals first.
fn symbol_number(grammar: &Grammar, symbol: impl Into<Symbol>) -> usize {
    match symbol.into() {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => grammar.terminals.len() + nonterminal.index(),
    }
}

/// The id of a nonterminal's card.
fn anchor(nonterminal: Nonterminal) -> String {
    format!("rule-{}", nonterminal.index())
}
