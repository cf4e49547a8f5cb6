//! Writes alternatives: `<>` becomes names, `@L` and `@R` become `span!`, and `=>?` becomes `?`.

use super::flags::Need;
use super::{Conversion, types, words};
use crate::convert::names::identifier;
use rightmost_automata::source::Place;
use rightmost_lowering::lalrpop::{Release, fill_action};
use rightmost_syntax::lalrpop::syntax::{
    Action, Alternative, Form, Rule, Side, Spelling, Symbol, selected,
};
use rightmost_syntax::native::lexeme::{self, LexemeKind, Strings};

impl Conversion<'_> {
    pub(super) fn alternative(
        &self,
        alternative: &Alternative,
        rule: &Rule,
        value_type: &str,
    ) -> String {
        let (symbols, mut text) = (&alternative.symbols, self.conditions(&alternative.attributes));
        if let Some(condition) = &alternative.condition {
            let flag = Need::Test(condition).name(&condition.parameter.text);
            text += &format!("#[if({}{flag})] ", if condition.is_negated { "!" } else { "" });
        }
        // A macro may use its argument's value even where its own is not used.
        symbols.iter().for_each(|symbol| {
            symbol.walk(&mut |it| {
                if let Form::Instance(..) = it.form {
                    self.note_values(it)
                }
            })
        });
        let (mut bindings, code) = self.code(alternative, rule, value_type);
        let code = code.map(|code| self.with_spans(alternative, &mut bindings, code));
        let members = symbols.iter().zip(&bindings).filter(|(symbol, _)| side(symbol).is_none());
        let members = Vec::from_iter(members.map(|(symbol, binding)| match binding {
            Some(binding) => format!("{binding}:{}", self.symbol(symbol, rule)),
            None => self.symbol(symbol, rule),
        }));
        text += &if members.is_empty() { "()".into() } else { members.join(" ") };
        code.map_or(text.clone(), |code| format!("{text} => {code}"))
    }

    /// The pattern of each symbol that is bound, and the action unless the value is implied.
    fn code(
        &self,
        alternative: &Alternative,
        rule: &Rule,
        value_type: &str,
    ) -> (Vec<Option<String>>, Option<String>) {
        let (symbols, mut bindings) = (&alternative.symbols, vec![None; alternative.symbols.len()]);
        let written = match alternative.action {
            Some(Action::Location(_)) => return (bindings, Some("span!().end".into())),
            Some(Action::Plain(place) | Action::Fallible(place)) => &self.indented(place),
            None if value_type == "()" => return (bindings, None),
            None if selected(symbols).len() == 1 => "<>",
            None => "(<>)",
        };
        let names = self.names(symbols, written);
        let (code, bound) =
            fill_action(alternative, written, Release::NEWEST, &|at| names[at].clone());
        bound.iter().for_each(|(at, _)| self.note_values(&symbols[*at]));
        let is_implied = bound.len() == 1
            && alternative.action.is_none()
            && symbols.iter().all(|symbol| side(symbol).is_none())
            && self.is_implied(symbols, rule);
        if is_implied || value_type == "()" && matches!(&*code, "()" | "{}" | "{ }" | "") {
            return (bindings, None);
        }
        bound.into_iter().for_each(|(at, pattern)| bindings[at] = Some(pattern));
        if self.token_type().is_none()
            && words(&code).any(|word| word == "input")
            && !bindings.contains(&Some("input".into()))
        {
            self.remark(
                alternative.place,
                "actions have no `input`: add `input: &'input str` to the header's parameters",
            );
        }
        let is_fallible = matches!(alternative.action, Some(Action::Fallible(_)));
        (bindings, Some(if is_fallible { self.attempt(alternative, &code) } else { code }))
    }

    /// A name for each symbol, after what it is, and unlike the others and the words of `code`.
    fn names(&self, symbols: &[Symbol], code: &str) -> Vec<String> {
        let parameters = self.file.header.parameters.iter().map(|(name, _)| name.text.clone());
        let mut taken = Vec::from_iter(words(code).map(String::from).chain(parameters));
        let chosen = selected(symbols);
        let name = |(at, symbol)| {
            let stem = stem(symbol);
            let numbered = (1..)
                .map(|number| if number == 1 { stem.clone() } else { format!("{stem}{number}") });
            let is_free = |name: &String| {
                !taken.contains(name) && syn::parse_str::<syn::Ident>(name).is_ok() && name != "gen"
            };
            let name = numbered.into_iter().find(is_free).unwrap_or_default();
            taken.extend(chosen.contains(&at).then(|| name.clone()));
            name
        };
        symbols.iter().enumerate().map(name).collect()
    }

    /// An action's text, moved so that its last line is as deep as an alternative.
    fn indented(&self, action: Place) -> String {
        let code = self.text(action);
        let depth = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let closes = |line: &&str| line.trim_start().starts_with(['}', ')', ']']);
        let Some(last) = code.lines().skip(1).last().filter(closes) else { return code.into() };
        let margin = format!("\n{}", &last[..depth(last)]);
        let pieces = lexeme::cut(code, Strings::Anywhere).into_iter().map(|lexeme| {
            let piece = &code[lexeme.range];
            match piece.rsplit_once(&margin).filter(|_| lexeme.kind == LexemeKind::Space) {
                Some((before, after)) if !after.contains('\n') => format!("{before}\n    {after}"),
                _ => piece.into(),
            }
        });
        pieces.collect()
    }

    /// `code` gives a `Result`, whose error type may have to be inferred from the grammar's.
    fn attempt(&self, alternative: &Alternative, code: &str) -> String {
        self.has_failures.set(true);
        self.remark(alternative.place, "fallible actions still give a `ParseError`: to do without lalrpop-util, make your own error the `type Error`");
        let failure = self.parse_error();
        let is_generic = self.file.header.generics.is_some_and(|it| {
            words(self.text(it)).any(|word| word.starts_with(char::is_uppercase))
        });
        let mut imported = self
            .file
            .imports
            .iter()
            .flat_map(|&place| words(self.text(place)))
            .chain(words(&failure));
        let is_shadowed = is_generic || imported.any(|word| word == "Error");
        let has_lifetimes = failure.replace("'static", "").contains('\'');
        let result = format!(
            "std::result::Result<_, {}>",
            if is_shadowed || has_lifetimes { &*failure } else { "Error" }
        );
        let result = if self.file.imports.iter().any(|&it| self.text(it).contains("Result")) {
            result
        } else {
            result.replace("std::result::", "")
        };
        match words(code).any(|word| word == "return") || code.contains(['?', '\n']) {
            true => format!(
                "(|| -> {result} {})()?",
                if code.starts_with('{') && code.ends_with('}') {
                    code.into()
                } else {
                    format!("{{ {code} }}")
                }
            ),
            false => format!("{{\n        let result: {result} = {code};\n        result?\n    }}"),
        }
    }

    /// Defines the names that `@L` and `@R` had, for which their neighbours may have to be bound.
    fn with_spans(
        &self,
        alternative: &Alternative,
        bindings: &mut [Option<String>],
        code: String,
    ) -> String {
        let symbols = &alternative.symbols;
        let real = Vec::from_iter((0..symbols.len()).filter(|&at| side(&symbols[at]).is_none()));
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for (at, side) in
            symbols.iter().enumerate().filter_map(|(at, symbol)| Some((at, side(symbol)?)))
        {
            let Some(name) = bindings[at].clone() else { continue };
            let (before, after) =
                (real.iter().rfind(|&&it| it < at), real.iter().find(|&&it| it > at));
            let mut of = |at: usize| {
                let pattern = bindings[at]
                    .get_or_insert_with(|| format!("{}_{}", stem(&symbols[at]), at + 1));
                words(pattern).find(|word| *word != "mut").unwrap_or_default().to_owned()
            };
            values.push(match (before, after, side) {
                (None, ..) => "span!().start".into(),
                (_, None, _) => "span!().end".into(),
                (_, Some(&next), Side::Left) => format!("span!({}).start", of(next)),
                (Some(&previous), _, Side::Right) => format!("span!({}).end", of(previous)),
            });
            names.push(name);
        }
        let is_used_once = |name: &String| words(&code).filter(|word| word == name).count() == 1;
        if let ([start, end], true) = (&names[..], values == ["span!().start", "span!().end"])
            && names.iter().all(is_used_once)
            && code.contains(&format!("{start}..{end}"))
        {
            return code.replacen(&format!("{start}..{end}"), "span!()", 1);
        }
        let definition = format!("let {} = {};", types::tuple(names.clone()), types::tuple(values));
        match code.strip_prefix("{\n").filter(|_| code.ends_with('}')) {
            _ if names.is_empty() => code,
            Some(rest) => format!(
                "{{\n{}{definition}\n{rest}",
                &rest[..rest.len() - rest.trim_start_matches([' ', '\t']).len()]
            ),
            None => format!("{{\n        {definition}\n        {code}\n    }}"),
        }
    }
}

fn side(symbol: &Symbol) -> Option<Side> {
    if let Form::Location(side) = symbol.unselected().form { Some(side) } else { None }
}

/// `type_name` for `TypeName?`.
fn stem(symbol: &Symbol) -> String {
    let name = match &symbol.form {
        Form::Atom(Spelling::Name(name)) => name,
        Form::Atom(_) => "token",
        Form::Instance(name, _) => name,
        Form::Group(symbols) => {
            return selected(symbols).first().map_or("group".into(), |&at| stem(&symbols[at]));
        }
        Form::Repeated(item, _) | Form::Selected(_, item) => return stem(item),
        Form::Location(Side::Left) => "start",
        Form::Location(Side::Right) => "end",
        Form::Error => "failure",
    };
    let mut snake = String::new();
    for (previous, next) in " ".chars().chain(name.chars()).zip(name.chars()) {
        snake.extend((previous.is_lowercase() && next.is_uppercase()).then_some('_'));
        snake.extend(next.to_lowercase());
    }
    identifier(&snake)
}
