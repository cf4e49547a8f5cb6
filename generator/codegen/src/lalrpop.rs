//! What the pipeline does otherwise for a LALRPOP grammar, so that even its errors are LALRPOP's.

use crate::{emit, manifest};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::lr::{self, Automaton, Production, StateId};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::{Options, Specification};
use rightmost_automata::support::Id;
use rightmost_automata::tables::Tables;
use rightmost_automata::{Analysis, analyse};
pub use rightmost_lowering::lalrpop::Release;
use std::path::Path;

const UTIL: &str = "lalrpop-util";

/// A package's dependency on `lalrpop-util`, which shows the LALRPOP that it was written for.
#[derive(Clone, Copy, Debug)]
pub struct Util {
    pub release: Release,
    /// Whether it has `lexer::Token`. Some packages got that only through LALRPOP itself.
    pub has_lexer: bool,
}

impl Util {
    /// Without a manifest that says otherwise, it is the newest with its default features.
    pub fn of(package: Option<&Path>) -> Self {
        let entry = package.map(|folder| manifest::entry(folder, UTIL)).unwrap_or_default();
        let release = required(&entry).or_else(|| locked(package?)).unwrap_or(Release::NEWEST);
        let is_default =
            release >= Release(23) && !entry.replace('_', "-").contains("default-features=false");
        Self { release, has_lexer: is_default || entry.contains("lexer") }
    }
}

/// The release that a requirement such as `0.20.1` or `=0.20` leaves no choice about.
fn required(entry: &str) -> Option<Release> {
    let values = entry.split('=').skip(1).filter(|_| !entry.contains(['<', '>']));
    values.into_iter().find_map(|value| minor(value.trim_start_matches(['^', '~'])))
}

fn locked(package: &Path) -> Option<Release> {
    let lock =
        package.ancestors().find_map(|it| std::fs::read_to_string(it.join("Cargo.lock")).ok())?;
    minor(
        lock.rsplit_once(&format!("name = \"{UTIL}\""))?
            .1
            .trim_start()
            .strip_prefix("version = \"")?,
    )
}

fn minor(version: &str) -> Option<Release> {
    let mut numbers = version.strip_prefix("0.")?.split(|each: char| !each.is_ascii_digit());
    numbers.next()?.parse().ok().map(Release)
}

/// The file that `lalrpop_mod!` includes, for the main file of `sources`.
pub fn translate(
    sources: &mut Sources,
    options: &Options,
    package: Option<&Path>,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let util = Util::of(package);
    let options = Options { lalrpop_release: Some(util.release.0), ..options.clone() };
    let (specification, code) = rightmost_lowering::lalrpop::lower(sources, &options, diagnostics)?;
    let mut analysis = analyse(specification, diagnostics)?;
    rightmost_conflicts::judge(sources, &analysis, diagnostics)?;
    separate_starts(&mut analysis).map_err(|error| diagnostics.fail(error))?;
    let tuning = emit::lalrpop::tuning(&analysis.specification, &code);
    let tables = Tables::new(&analysis.specification.grammar, &analysis.automaton, &tuning);
    Ok(emit::lalrpop::file(
        sources,
        &analysis,
        code,
        &tables,
        &manifest::runtime(package),
        util.has_lexer,
    ))
}

/// Gives each start states of its own. In shared ones, a token that can follow a rule only under
/// another start would run that rule's action before it is refused.
fn separate_starts(analysis: &mut Analysis) -> Result<(), Diagnostic> {
    let Specification { grammar, settings, .. } = &analysis.specification;
    if grammar.starts.len() == 1 {
        return Ok(());
    }
    let Automaton { states, starts, .. } = &mut analysis.automaton;
    (*states, *starts) = Default::default();
    let mut alone = grammar.clone();
    for (number, &start) in (0..).zip(&grammar.starts) {
        alone.starts = vec![start];
        let (own, first) = (lr::build(&alone, settings)?, states.len());
        let moved = |state: StateId| StateId::new(first + state.index());
        starts.push(moved(own.starts[0]));
        for mut state in own.states {
            state.shifts.iter_mut().for_each(|(_, target)| *target = moved(*target));
            state.gotos.iter_mut().for_each(|(_, target)| *target = moved(*target));
            for item in &mut state.kernel {
                if let Production::Start(start) = &mut item.production {
                    *start = number;
                }
            }
            states.push(state);
        }
    }
    Ok(())
}
