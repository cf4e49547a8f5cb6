//! Warns of what Bison refuses, but has always been read here.

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, nearest};
use rightmost_automata::support::FastMap;
use rightmost_syntax::yacc::syntax::{Declaration, File, Item, Name};

/// Those of Bison's own skeletons, with the older spellings.
const VARIABLES: &str = "lr.type lr.default-reduction lr.default-reductions \
    lr.keep-unreachable-state lr.keep-unreachable-states api.filename.type api.header.include \
    api.location.file api.location.include api.location.type api.namespace api.package \
    api.parser.abstract api.parser.annotations api.parser.class api.parser.extends api.parser.final \
    api.parser.implements api.parser.public api.parser.strictfp api.position.type api.prefix \
    api.pure api.push-pull api.symbol.prefix api.token.constructor api.token.prefix api.token.raw \
    api.tokens.prefix api.value.automove api.value.type api.value.union.name cex.timeout \
    parse.assert parse.error parse.lac parse.lac.es-capacity-initial parse.lac.memory-trace \
    parse.trace tool.xsltproc abstract annotations extends filename-type final implements \
    init-throws lex-symbol lex-throws location-type namespace package parser-class-name \
    position-type public strictfp stype throws variant";

pub fn check(file: &File, diagnostics: &mut Diagnostics) {
    variables(file, diagnostics);
    numbers(file, diagnostics);
}

fn variables(file: &File, diagnostics: &mut Diagnostics) {
    let mut defined = FastMap::default();
    for declaration in &file.declarations {
        let Declaration::Define(name, value) = declaration else { continue };
        let (variable, value) = (name.text().replace('_', "-"), value.map_or("", |it| it.0));
        if !VARIABLES.split(' ').any(|known| known == variable) {
            let message = format!("the unknown variable `{}` is ignored", name.text());
            let meant = nearest(&variable, VARIABLES.split(' '));
            let help = meant.map(|meant| format!("did you mean `{meant}`?"));
            diagnostics.push(
                help.into_iter().fold(Diagnostic::warning(name.place, message), Diagnostic::help),
            );
        } else if let Some((earlier, place)) = defined.insert(variable, (value, name.place))
            && earlier != value
        {
            let message = format!("Bison refuses a second value for `{}`", name.text());
            diagnostics.push(
                Diagnostic::warning(name.place, message)
                    .label("this one holds")
                    .also(place, "the first"),
            );
        }
    }
}

/// A character has its code for a number.
fn numbers(file: &File, diagnostics: &mut Diagnostics) {
    let declared = file.declarations.iter().flat_map(|declaration| match declaration {
        Declaration::Tokens(tokens) | Declaration::Precedence(_, tokens, _) => &tokens[..],
        _ => &[],
    });
    let used =
        file.alternatives.iter().flat_map(|each| &each.items).filter_map(|item| match item {
            Item::Symbol(name) => Some((*name, None)),
            Item::Action(_) => None,
        });
    let (mut owners, mut numbers) = (FastMap::<usize, Name>::default(), FastMap::default());
    for (name, number) in declared.map(|token| (token.name, token.number)).chain(used) {
        let is_character = name.spelling.starts_with('\'') && name.text().chars().count() == 1;
        let code = is_character.then(|| name.text().chars().map(|it| it as usize).sum());
        for number in code.into_iter().chain(number) {
            let key = (is_character, name.text());
            let first = *numbers.entry(key.clone()).or_insert(number);
            let owner = *owners.entry(number).or_insert(name);
            let message = if first != number {
                format!("Bison refuses a second number for `{}`", name.spelling)
            } else if (owner.is_quoted(), owner.text()) != (name.is_quoted(), key.1) {
                owners.insert(number, name);
                format!(
                    "Bison refuses `{}` and `{}` with one number, {number}",
                    owner.spelling, name.spelling
                )
            } else {
                continue;
            };
            diagnostics.push(
                Diagnostic::warning(name.place, message)
                    .note("here a token goes by its name, and only the number 0 counts"),
            );
        }
    }
}
