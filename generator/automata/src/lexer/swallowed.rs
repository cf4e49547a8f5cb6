//! Warns of tokens that a skip swallows when white space comes before them.

use super::{Alphabet, Class, Dfa, DfaState, Names};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::specification::lexicon::PatternId;
use crate::support::{Id, IdSet, vec_of};

/// `dfa` lists every match.
pub fn check(names: Names, dfa: &Dfa, alphabet: &Alphabet, diagnostics: &mut Diagnostics) {
    let patterns = &names.lexicon.patterns;
    for &start in &dfa.starts {
        // The skip that takes a character both by itself and together with a blank before it.
        let swallower = |class: Class| {
            [' ', '\t', '\r', '\n'].into_iter().find_map(|blank| {
                let after = dfa.step(start, alphabet.class(blank.into()));
                let skip = *dfa.matches[dfa.step(after, class)].first()?;
                let takes = |state: DfaState| dfa.matches[state].contains(&skip);
                (patterns[skip].terminal.is_none() && takes(after) && takes(dfa.step(start, class)))
                    .then_some((skip, blank))
            })
        };
        let (swallowed, others): (Vec<_>, Vec<_>) =
            (0..dfa.class_count).map(Class::new).partition(|&class| swallower(class).is_some());
        let tokens_from = |classes: &[Class]| tokens_from(names, dfa, start, classes);
        if tokens_from(&swallowed).is_empty() {
            continue;
        }
        // A token that can start in other ways only loses white space that it had no need of.
        let mut settled = tokens_from(&others);
        for class in swallowed {
            let Some((skip, blank)) = swallower(class) else { continue };
            // A mode's own skip may be meant to hide an inherited token, and the layout supplies its own.
            let separator = names
                .lexicon
                .layout
                .separator
                .as_ref()
                .filter(|it| !it.after.is_empty() || it.implied.is_some());
            let is_lost = |&token: &PatternId| {
                patterns[token].inherited <= patterns[skip].inherited
                    && patterns[token].terminal != separator.map(|it| it.terminal)
            };
            for token in
                tokens_from(&[class]).iter().filter(is_lost).filter(|&token| settled.insert(token))
            {
                let message =
                    format!("{} swallows {} after {blank:?}", names.of(skip), names.of(token));
                diagnostics.push(
                    Diagnostic::warning(patterns[skip].place, message)
                        .label("the longer match wins")
                        .also(patterns[token].place, "so this is lost")
                        .help("leave what starts the token out of the skip, as `r\"[^\\S\\n]+\"` does with a line break"),
                );
            }
        }
    }
}

/// The patterns of tokens that match a text which starts with one of `classes`.
fn tokens_from(names: Names, dfa: &Dfa, start: DfaState, classes: &[Class]) -> IdSet<PatternId> {
    let patterns = &names.lexicon.patterns;
    let (mut tokens, mut seen) = (IdSet::new(patterns.len()), IdSet::new(dfa.matches.len()));
    let mut pending = vec_of(classes.iter().map(|&class| dfa.step(start, class)));
    while let Some(state) = pending.pop() {
        if seen.insert(state) {
            pending.extend(dfa.row(state));
            let matches =
                dfa.matches[state].iter().filter(|&&each| patterns[each].terminal.is_some());
            matches.for_each(|&token| _ = tokens.insert(token));
        }
    }
    tokens
}
