//! What a yacc file says about how its tables are built.

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::source::Place;
use rightmost_automata::specification::{Algorithm, Anchors, Notation, Options, Settings};
use rightmost_syntax::yacc::syntax::{Declaration, Dialect, File, Name};

const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("lalr", Algorithm::Lalr),
    ("ielr", Algorithm::Ielr),
    ("canonical-lr", Algorithm::Lr1),
    ("lr(0)", Algorithm::Lr0),
];

pub fn of(
    file: &File,
    options: &Options,
    anchors: &mut Anchors,
    diagnostics: &mut Diagnostics,
) -> Settings {
    let mut settings = Settings::new(Notation::Yacc, options);
    if file.dialect == Dialect::Grmtools {
        // Pager's construction parses as IELR(1) does.
        (settings.capabilities.usual_algorithm, settings.algorithm) =
            (Algorithm::Ielr, Algorithm::Ielr);
        settings.capabilities.has_bare_levels = false;
    }
    for declaration in &file.declarations {
        match *declaration {
            Declaration::Glr => settings.glr = true,
            Declaration::ExpectShiftReduce(count, place) => {
                settings.expected_shift_reduce = Some((count, place))
            }
            Declaration::ExpectReduceReduce(count, place) => {
                settings.expected_reduce_reduce = Some((count, place))
            }
            Declaration::Define(variable, value) => {
                if let Err(error) = define(variable, value, &mut settings, anchors) {
                    diagnostics.push(error);
                }
            }
            _ => {}
        }
    }
    settings.algorithm = options.algorithm.unwrap_or(settings.algorithm);
    // grmtools has no GLR, and honours it all the same.
    if let Some((_, place)) =
        settings.expected_reduce_reduce.take_if(|_| !settings.glr && !file.ignores_quotes)
    {
        diagnostics
            .push(Diagnostic::warning(place, "`%expect-rr` is ignored without `%glr-parser`"));
    }
    settings
}

fn define(
    variable: Name,
    value: Option<(&str, Place)>,
    settings: &mut Settings,
    anchors: &mut Anchors,
) -> Result<(), Diagnostic> {
    let (value, place) = value.unwrap_or(("", variable.place));
    let wrong =
        |choices| Diagnostic::error(place, format!("`{}` must be {choices}", variable.spelling));
    match &*variable.text().replace('_', "-") {
        "lr.type" => {
            let value = value.replace('_', "-");
            let known = ALGORITHMS.iter().find(|(name, _)| name.eq_ignore_ascii_case(&value));
            settings.algorithm = known.ok_or_else(|| wrong("`lalr`, `ielr` or `canonical-lr`"))?.1;
            anchors.algorithm = Some(place);
        }
        "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
            settings.keep_unreachable_states =
                value.is_empty() || value.parse().map_err(|_| wrong("`true` or `false`"))?;
        }
        _ => {}
    }
    Ok(())
}
