//! Lowers the grammar language to plain rules, a lexicon and the Rust that computes values.
//!
//! `tokens` and `scope` declare the names, and `check` looks up every use of one. `terms` then
//! fills in parameters, `values` works out what each alternative yields, and `expand` multiplies
//! shorthands and inlined rules out. Each pass reports its mistakes and carries on past them.

mod actions;
mod aliases;
mod check;
mod control;
mod endless;
mod expand;
mod flags;
mod fragment;
mod header;
mod idle_types;
mod items;
mod layout;
mod lexer_kind;
mod messages;
mod modes;
mod module;
mod naming;
mod patterns;
mod precedence;
mod scope;
mod supplied;
mod tails;
mod terms;
mod token_values;
mod tokens;
mod types;
mod values;

use crate::Lowered;
use crate::code::{Action, ActionId, Code};
pub use lexer_kind::LexerKind;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported, nearest};
use rightmost_automata::grammar::{Grammar, Symbol};
use rightmost_automata::lexer::check_patterns;
use rightmost_automata::limits::Limits;
use rightmost_automata::source::{FileId, Place, Sources};
use rightmost_automata::specification::{Anchors, Options, Settings, Specification};
use rightmost_automata::support::IdVec;
use rightmost_syntax::file;
use rightmost_syntax::native::syntax::{Document, Name, Rust};

/// Mistakes in the rules do not hide those in the patterns.
pub fn lower(
    document: &Document,
    sources: &Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Lowered, Reported> {
    let mut settings = settings(document, sources, options);
    let lexer = LexerKind::of(document);
    lexer.check(document, diagnostics);
    naming::check(document, lexer, diagnostics);
    idle_types::check(document, sources, diagnostics);
    let mut output = Output {
        grammar: Grammar::default(),
        types: types::Types::new(lexer),
        actions: IdVec::new(),
        limits: settings.limits,
        diagnostics,
    };

    let mut tokens = tokens::Tokens::declare(document, lexer, &mut output);
    let scope = scope::Scope::declare(document, &tokens, output.diagnostics);
    check::lookahead(document, output.diagnostics);
    check::entry_points(document, output.diagnostics);
    check::rules(&scope, &mut tokens, &mut output);
    let layout = layout::lower(&scope, &mut tokens, &mut output);
    let levels = precedence::Levels::declare(&scope, &tokens, &mut output);
    endless::check(&scope).map_err(|error| output.diagnostics.fail(error))?;
    let mut terms = terms::Terms::instantiate(&scope, &tokens, &levels, &mut output)?;
    values::Values::assign(&mut terms, &scope, &tokens, &mut output)?;
    let rules = expand::plain_rules(&terms, &scope, &settings, &mut output)?;
    messages::lower(&scope, &tokens, matches!(lexer, LexerKind::BuiltIn(_)), &mut output);

    let (lexicon, hooks) = tokens.patterns.finish(layout);
    settings.expected_unused.extend(tokens.excused.into_iter().map(Symbol::from));
    let module = module::Module::new(document, sources, output.types);
    let code = Code {
        header: module.header,
        items: module.items,
        names: module.names,
        error_type: module.error_type,
        token_type: module.token_type,
        types: module.types,
        tokens: tokens.code,
        nonterminal_types: rules.types,
        reductions: rules.reductions,
        actions: output.actions,
        hooks,
        adapter: document.attributes.adapter.as_ref().map(Rust::stream),
        choosers: rules.choosers,
        entries: rules.entries,
        #[cfg(feature = "all-notations")]
        lalrpop: None,
    };
    let (grammar, anchors) = (output.grammar, anchors(document));
    if let (Err(_), Some(lexicon)) = (diagnostics.check(), &lexicon) {
        check_patterns(lexicon, &grammar, diagnostics);
    }
    diagnostics.check()?;
    let specification = Specification { grammar, settings, lexicon, anchors };
    Ok(Lowered { specification, code: Some(code) })
}

/// What every pass adds to.
struct Output<'a> {
    grammar: Grammar,
    types: types::Types,
    actions: IdVec<ActionId, Action>,
    limits: Limits,
    diagnostics: &'a mut Diagnostics,
}

fn settings(document: &Document, sources: &Sources, options: &Options) -> Settings {
    let attributes = &document.attributes;
    let options = Options {
        algorithm: options.algorithm.or(attributes.algorithm.map(|(algorithm, _)| algorithm)),
        limits: options.limits.or(attributes.limits),
        ..options.clone()
    };
    let notation = file::notation(sources.main(), &options);
    let lookahead = attributes.lookahead.map(|(limit, _)| limit).filter(|&limit| limit > 1);
    Settings {
        glr: attributes.glr,
        tree: attributes.tree,
        lookahead,
        ..Settings::new(notation, &options)
    }
}

fn anchors(document: &Document) -> Anchors {
    let root = document.root.unwrap_or(FileId::MAIN);
    let starts = || document.rules.iter().map(|rule| rule.start);
    let first_rule = starts().find(|start| start.file == root).or(starts().next());
    Anchors {
        header: document.header.as_ref().map(|header| header.place),
        algorithm: document.attributes.algorithm.map(|(_, place)| place),
        lookahead: document.attributes.lookahead.map(|(_, place)| place),
        precedence_lines: document.precedence_lines.iter().map(|line| line.place).collect(),
        declarations_end: first_rule.map(|start| Place { end: start.start, ..start }),
    }
}

/// Adds to `error` the name that `name` may be a slip for, or else `otherwise`.
fn suggest<'a>(
    error: Diagnostic,
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
    otherwise: Option<String>,
) -> Diagnostic {
    match nearest(name, known).map(|known| format!("did you mean `{known}`?")).or(otherwise) {
        Some(help) => error.help(help),
        None => error,
    }
}

/// Reports each of `names` that repeats an earlier one, as in "`x` is bound twice".
fn refuse_repeats<'a>(
    names: impl IntoIterator<Item = &'a Name>,
    verb: &str,
    diagnostics: &mut Diagnostics,
) {
    let mut seen = rightmost_automata::support::FastMap::default();
    for name in names {
        let first = *seen.entry(&name.text).or_insert(name.place);
        if first != name.place {
            diagnostics.push(repeated(&name.text, verb, name.place, first));
        }
    }
}

fn repeated(name: &str, verb: &str, place: Place, first: Place) -> Diagnostic {
    Diagnostic::error(place, format!("`{name}` is {verb} twice")).also(first, "first here")
}
