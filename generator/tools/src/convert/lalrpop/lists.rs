//! Recognises the macros that people write for a list with separators.

use super::{Conversion, words};
use rightmost_syntax::lalrpop::syntax::{Action, Form, Repetition, Rule, Spelling, Symbol};

/// All that the usual actions of such a macro are made of, but for its variables.
const USUAL_WORDS: &str =
    "match None Some if else let mut push extend into_iter chain collect vec Vec new";

pub struct List<'a> {
    /// The built-in rule that it is.
    pub name: &'static str,
    pub separator: &'a Symbol,
}

impl Conversion<'_> {
    /// For `M<T>: Vec<T> = (<T> SEPARATOR)* T?`, and the same without the `?`.
    pub(super) fn list<'r>(&self, rule: &'r Rule) -> Option<List<'r>> {
        let (item, [alternative]) = (&rule.parameters.first()?.text, &rule.alternatives[..]) else {
            return None;
        };
        let ([most, last], Some(Action::Plain(code)), None) =
            (&alternative.symbols[..], alternative.action, &alternative.condition)
        else {
            return None;
        };
        let is_item = |symbol: &Symbol| matches!(&symbol.unselected().form, Form::Atom(Spelling::Name(name)) if name == item);
        let Form::Repeated(pair, Repetition::ZeroOrMore) = &most.unselected().form else {
            return None;
        };
        let [
            first @ Symbol { form: Form::Selected(..), .. },
            separator @ Symbol { form: Form::Atom(_), .. },
        ] = pair.parts()
        else {
            return None;
        };
        let name = match &last.unselected().form {
            Form::Repeated(last, Repetition::Optional) if is_item(last) => "trailing_list",
            _ if is_item(last) => "nonempty_list",
            _ => return None,
        };
        let variables = [most.binding()?.spell(false), last.binding()?.spell(false)];
        let words = Vec::from_iter(words(self.text(code)));
        let is_local = |word: &str| {
            words
                .windows(2)
                .any(|pair| matches!(pair[0], "Some" | "mut" | "let") && pair[1] == word)
        };
        let is_usual = |word: &&str| {
            USUAL_WORDS.split(' ').any(|it| it == *word)
                || variables.iter().any(|it| it == word)
                || is_local(word)
        };
        let mentions = |variable: &String| words.iter().position(|word| word == variable);
        // `last.into_iter().chain(most)` would have the same words.
        let is_in_order =
            !words.contains(&"chain") || mentions(&variables[0]) < mentions(&variables[1]);
        let is_vector = self.rule_type(rule)?.replace(' ', "") == format!("Vec<{item}>");
        let is_plain =
            words.iter().all(is_usual) && variables.iter().all(|it| mentions(it).is_some());
        (is_item(first) && is_vector && is_plain && is_in_order).then_some(List { name, separator })
    }
}
