//! Checks each rule as it is written, whether or not anything uses it.

use super::scope::{DefinitionId, Meaning, Scope};
use super::tokens::Tokens;
use super::{Output, flags, refuse_repeats};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::lr::search::FURTHEST;
use rightmost_automata::source::{FileId, Place};
use rightmost_automata::support::IdVec;
use rightmost_syntax::native::syntax::{Alternative, Document, Form, Name, RuleDefinition, Symbol};

/// Also gives a terminal to each text that the rules use.
pub fn rules<'a>(scope: &Scope<'a>, tokens: &mut Tokens<'a>, output: &mut Output) {
    let mut used = IdVec::<DefinitionId, _>::filled(false, scope.rules.len());
    for (id, &rule) in scope.rules.entries() {
        declaration(rule, scope.document, output.diagnostics);
        for alternative in &rule.alternatives {
            bindings(alternative, scope.document, output.diagnostics);
            for (flag, _) in &alternative.attributes.conditions {
                flags::position(flag, rule)
                    .err()
                    .into_iter()
                    .for_each(|it| output.diagnostics.push(it));
            }
            let mut names = Names {
                scope,
                tokens,
                output,
                used: &mut used,
                id,
                alternative,
                missed_arrow: false,
            };
            alternative.members.iter().for_each(|member| names.symbol(&member.symbol));
        }
    }
    // These leave no trace in the plain rules, where other unused rules are found.
    for (id, rule) in scope.rules.entries() {
        let vanishes = rule.attributes.inline || !rule.parameters.is_empty();
        let is_library = rule.name.place.file != scope.document.root.unwrap_or(FileId::MAIN);
        if vanishes
            && !used[id]
            && !rule.public
            && !is_library
            && output.diagnostics.check().is_ok()
        {
            let message = format!("the rule `{}` is never used", rule.name.text);
            output.diagnostics.push(Diagnostic::warning(rule.name.place, message));
        }
    }
}

/// Looks up the names in one alternative.
struct Names<'n, 'a, 'o> {
    scope: &'n Scope<'a>,
    tokens: &'n mut Tokens<'a>,
    output: &'n mut Output<'o>,
    used: &'n mut IdVec<DefinitionId, bool>,
    id: DefinitionId,
    alternative: &'a Alternative,
    missed_arrow: bool,
}

impl<'a> Names<'_, 'a, '_> {
    fn symbol(&mut self, symbol: &'a Symbol) {
        let rule = self.scope.rules[self.id];
        match &symbol.form {
            Form::Text(text) => self.tokens.mention(text, self.output),
            Form::Optional(item) | Form::ZeroOrMore(item) | Form::OneOrMore(item) => {
                self.symbol(item)
            }
            Form::Group(choices) => choices.iter().flatten().for_each(|each| self.symbol(each)),
            Form::Named(name, arguments) => {
                let meaning = self.scope.lookup(name, rule);
                match meaning {
                    Some(meaning) => self.known(name, meaning, arguments.len()),
                    None => self.unknown(name),
                }
                // Where the rule or its number of arguments is wrong, any of them may be a flag.
                let is_sound = meaning.is_some_and(|it| self.scope.arity(it) == arguments.len());
                for (position, argument) in arguments.iter().enumerate() {
                    match flags::argument(argument, rule) {
                        Ok(_) if !is_sound || self.scope.takes_flag(meaning, position) => {}
                        Err(error) if is_sound && self.scope.takes_flag(meaning, position) => {
                            self.output.diagnostics.push(error)
                        }
                        _ => self.symbol(argument),
                    }
                }
            }
        }
    }

    fn known(&mut self, name: &Name, meaning: Meaning, arguments: usize) {
        let error = |what| Diagnostic::error(name.place, format!("`{}` is {what}", name.text));
        match meaning {
            Meaning::Error => self.tokens.mention_error(name.place, self.output),
            Meaning::Rule(other) if other != self.id => self.used[other] = true,
            Meaning::Skip => {
                self.output.diagnostics.push(error("a skip, which the parser never sees"))
            }
            Meaning::Parameter(at) if self.scope.rules[self.id].parameters[at].is_flag => {
                let help = format!("to test it, put `#[if({})]` on the alternative", name.text);
                self.output.diagnostics.push(error("a flag, not a symbol").help(help));
            }
            _ => {}
        }
        arity(name, arguments, self.scope.arity(meaning), self.output.diagnostics);
    }

    fn unknown(&mut self, name: &Name) {
        if self.missed_arrow || self.scope.document.may_be_declared(&name.text) {
            return;
        }
        self.missed_arrow = self.alternative.bound_names().any(|bound| bound.text == name.text);
        self.output.diagnostics.push(match self.missed_arrow {
            true => missing_arrow(name),
            false => self.scope.unknown(name, self.scope.rules[self.id]),
        });
    }
}

pub fn entry_points(document: &Document, diagnostics: &mut Diagnostics) {
    let may_be_hidden = document.incomplete || !document.unreadable.is_empty();
    if may_be_hidden || document.rules.iter().any(|rule| rule.public) {
        return;
    }
    let header = document.header.as_ref().map(|header| header.name.place);
    diagnostics.push(match document.rules.first() {
        Some(first) => {
            Diagnostic::error(first.name.place, "no rule is `pub`, so nothing can be parsed")
                .help(format!("`pub rule {0}` makes the function `parse_{0}`", first.name.text))
        }
        None => Diagnostic::error(header.unwrap_or(Place::START), "the grammar has no rules")
            .help("start with one such as `pub rule greeting { \"hello\" }`"),
    });
}

fn declaration(rule: &RuleDefinition, document: &Document, diagnostics: &mut Diagnostics) {
    refuse_repeats(rule.parameters.iter().map(|it| &it.name), "a parameter", diagnostics);
    if rule.public && !rule.parameters.is_empty() {
        diagnostics.push(
            Diagnostic::error(rule.name.place, "a rule with parameters cannot be `pub`")
                .help("make a `pub` rule that uses it with arguments"),
        );
    }
    let choose = rule.attributes.choose.as_ref().map(|path| path.place);
    if let Some(place) = choose.filter(|_| rule.attributes.inline) {
        diagnostics
            .push(Diagnostic::error(place, "an inlined rule has no readings to choose from"));
    }
    let ranks = rule.alternatives.iter().flat_map(|alternative| alternative.attributes.rank);
    if !document.attributes.glr {
        for place in ranks.map(|(_, place)| place).chain(choose) {
            diagnostics.push(
                Diagnostic::error(place, "only a GLR parser has readings to choose from")
                    .help("put `#[glr]` on the grammar's header"),
            );
        }
    }
}

pub fn lookahead(document: &Document, diagnostics: &mut Diagnostics) {
    let Some((limit, place)) = document.attributes.lookahead else { return };
    if !(1..=FURTHEST).contains(&limit) {
        diagnostics.push(Diagnostic::error(
            place,
            format!("a parser can look ahead 1 to {FURTHEST} tokens"),
        ));
    } else if document.attributes.glr {
        let error = Diagnostic::error(place, "a GLR parser looks ahead as far as it must");
        diagnostics.push(error.help("remove either `#[lookahead]` or `#[glr]`"));
    }
}

fn bindings(alternative: &Alternative, document: &Document, diagnostics: &mut Diagnostics) {
    refuse_repeats(alternative.bound_names(), "bound", diagnostics);
    for (parameter, _) in document.header.iter().flat_map(|header| &header.parameters) {
        if let Some(name) = alternative.bound_names().find(|name| name.text == parameter.text) {
            let message =
                format!("`{}` would hide the grammar's parameter of that name", name.text);
            diagnostics.push(Diagnostic::error(name.place, message).help("choose another name"));
        }
    }
}

fn arity(name: &Name, given: usize, wanted: usize, diagnostics: &mut Diagnostics) {
    if given == wanted {
        return;
    }
    let count = match wanted {
        0 => "no arguments".into(),
        1 => format!("1 argument, not {given}"),
        _ => format!("{wanted} arguments, not {given}"),
    };
    let error = Diagnostic::error(name.place, format!("`{}` takes {count}", name.text));
    diagnostics.push(match (name.text.ends_with("list"), wanted, given) {
        (true, 2, 1) => error.help("name the separator too; without one, write `item*` or `item+`"),
        (_, _, 0) => error.help(format!("arguments go in angle brackets: `{}<…>`", name.text)),
        _ => error,
    });
}

fn missing_arrow(name: &Name) -> Diagnostic {
    Diagnostic::error(name.place, format!("`{}` is a binding, not a rule or a token", name.text))
        .help("is the `=>` before the action missing?")
}
