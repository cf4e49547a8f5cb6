//! Lowers LALRPOP's grammars, with LALRPOP's meaning.
//!
//! `prepare` applies `#[cfg]` and `#[precedence]`, and `definitions` gives each macro instance,
//! group and repetition rules of its own. `tokens` then numbers the terminals, `types` infers the
//! types, `values` makes the actions, and `inline` multiplies the rules out.

mod condition;
mod definitions;
mod inline;
mod interface;
mod prepare;
mod rust;
mod tokens;
mod types;
mod values;

pub use crate::code::lalrpop::{Interface, Release};
use crate::code::{ActionId, Code, Names, Operand, Operation, Reduction, Step, TypeId};
pub use condition::holds;
use definitions::{DefinitionId, Definitions, Member};
use inline::Plain;
pub use prepare::levels;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::grammar::{
    Grammar, Nonterminal, NonterminalInfo, Rule, RuleId, Symbol, Usefulness,
};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::{Anchors, Notation, Options, Settings, Specification};
use rightmost_automata::support::IdVec;
pub use rust::replaced;
use tokens::Tokens;
use types::Types;
pub use values::fill_action;

type Checked<T> = Result<T, Diagnostic>;

pub fn lower(
    sources: &Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<(Specification, Code), Reported> {
    let mut file = rightmost_syntax::lalrpop::read(sources.main(), &options.limits, diagnostics)?;
    prepare::prepare(&mut file, options, diagnostics)?;
    let release = Release::of(options);
    let definitions = definitions::expand(&file, &options.limits, diagnostics)?;
    let mut grammar = Grammar::default();
    let mut tokens =
        Tokens::declare(&file, &definitions, release, sources, &mut grammar, diagnostics)?;
    let mut interface =
        Interface::new(&file, release, sources).map_err(|it| diagnostics.fail(it))?;
    let mut types = Types::infer(&definitions, &tokens, &interface, sources, options, diagnostics)?;
    let (mut actions, alternatives) =
        values::assign(&definitions, &mut types, &mut interface, sources, diagnostics)?;
    let plain = inline::expand(&definitions, alternatives, &options.limits)
        .map_err(|it| diagnostics.fail(it))?;

    let (nonterminal_types, mut reductions) =
        add_rules(&definitions, plain, &tokens, &types, &mut grammar);
    for start in barren_starts(&grammar) {
        let (place, result) = (grammar.nonterminals[start].place, nonterminal_types[start]);
        let message = format!("`{}` derives no sentence", grammar.name(start));
        diagnostics.push(Diagnostic::warning(place, message));
        let nothing = tokens.impossible(&mut grammar);
        grammar.add_rule(Rule::new(start, vec![nothing.into()], place));
        reductions.push(call(actions.push(values::unreachable(result, place)), result));
    }
    let token_code = tokens
        .code(&grammar, &reductions, &|it| types.of_terminal(it), sources)
        .map_err(|it| diagnostics.fail(it))?;
    interface
        .complete(&definitions, &tokens, &reductions, sources)
        .map_err(|it| diagnostics.fail(it))?;
    let code = Code {
        header: interface.header(),
        items: interface::imports(&file, sources).map_err(|it| diagnostics.fail(it))?,
        names: Names::default(),
        error_type: Some(interface.parse_error()),
        token_type: Some(interface.token.clone()),
        types: types.finish(),
        tokens: token_code,
        nonterminal_types,
        reductions,
        actions,
        hooks: IdVec::new(),
        adapter: None,
        choosers: Vec::new(),
        entries: Vec::new(),
        lalrpop: Some(interface),
    };
    let (settings, lexicon) = (Settings::new(Notation::Lalrpop, options), tokens.lexicon);
    let specification = Specification { grammar, settings, lexicon, anchors: Anchors::default() };
    Ok((specification, code))
}

/// Makes a nonterminal of each definition that is not inlined.
fn add_rules(
    definitions: &Definitions,
    plain: IdVec<DefinitionId, Vec<Plain>>,
    tokens: &Tokens,
    types: &Types,
    grammar: &mut Grammar,
) -> (IdVec<Nonterminal, TypeId>, IdVec<RuleId, Reduction>) {
    let (mut nonterminal_types, mut reductions) = (IdVec::new(), IdVec::new());
    let mut nonterminals = IdVec::<DefinitionId, _>::filled(None, definitions.all.len());
    for (id, definition) in definitions.all.entries().filter(|(_, each)| !each.is_inline) {
        let mut info = NonterminalInfo::new(&definition.name, definition.place);
        info.origin = definition.origin;
        let nonterminal = grammar.nonterminals.push(info);
        grammar.starts.extend(definition.visibility.map(|_| nonterminal));
        nonterminal_types.push(types.of(Member::Rule(id)));
        nonterminals[id] = Some(nonterminal);
    }
    let symbol = |&member: &Member| match member {
        Member::Rule(id) => Symbol::from(nonterminals[id].expect("inlined rules are gone")),
        token => tokens.terminal(token).into(),
    };
    for (left, rules) in nonterminals.iter().zip(plain) {
        let Some(left) = *left else { continue };
        for Plain { members, reduction, place } in rules {
            grammar.add_rule(Rule::new(left, members.iter().map(symbol).collect(), place));
            reductions.push(reduction);
        }
    }
    (nonterminal_types, reductions)
}

/// LALRPOP makes a parser even of a rule that no input fits.
fn barren_starts(grammar: &Grammar) -> Vec<Nonterminal> {
    let productive = Usefulness::of(grammar).productive;
    grammar.starts.iter().copied().filter(|&start| !productive.contains(start)).collect()
}

fn call(action: ActionId, result: TypeId) -> Reduction {
    let step =
        Step { operation: Operation::Call(action), operands: Vec::new(), result, symbols: 0..1 };
    Reduction { steps: vec![step], result: Operand::Step(0) }
}
