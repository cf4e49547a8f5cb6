//! Spells out the types that LALRPOP infers, in terms of a macro's parameters.

use super::Conversion;
use rightmost_syntax::lalrpop::syntax::{
    Action, Form, Repetition, Rule, Spelling, Symbol, selected,
};
use rightmost_syntax::native::lexeme::{self, Strings};

/// Of one, that itself.
pub fn tuple(members: Vec<String>) -> String {
    if let [only] = &members[..] { only.clone() } else { format!("({})", members.join(", ")) }
}

impl Conversion<'_> {
    pub(super) fn rule_type(&self, rule: &Rule) -> Option<String> {
        self.type_within(rule, &mut Vec::new())
    }

    pub(super) fn symbol_type(&self, symbol: &Symbol, rule: &Rule) -> Option<String> {
        self.infer(symbol, rule, &mut Vec::new())
    }

    pub(super) fn token_value(&self, token: &Spelling) -> String {
        let Some(tokens) =
            self.file.external.as_ref().and_then(|external| external.tokens.as_ref())
        else {
            return "&'input str".into();
        };
        match tokens
            .conversions
            .iter()
            .find(|it| it.token.spelling == *token)
            .map(|it| &it.payloads[..])
        {
            None | Some([]) => self.text(tokens.token_type.place).into(),
            Some(payloads) => {
                tuple(payloads.iter().map(|(_, it)| self.text(it.place).into()).collect())
            }
        }
    }

    /// `open` are the rules whose types are being inferred.
    fn type_within(&self, rule: &Rule, open: &mut Vec<String>) -> Option<String> {
        const DEEPEST: usize = 200;
        if open.contains(&rule.name.text) || open.len() > DEEPEST {
            return None;
        }
        open.push(rule.name.text.clone());
        let inferred = match &rule.value_type {
            Some(written) => {
                let parts = written
                    .symbols
                    .iter()
                    .map(|(place, symbol)| Some((*place, self.infer(symbol, rule, open)?)));
                let parts = parts.collect::<Option<Vec<_>>>();
                parts.map(|parts| {
                    rightmost_lowering::lalrpop::replaced(self.sources, written.place, parts)
                })
            }
            None => rule.alternatives.iter().find_map(|alternative| match alternative.action {
                None => self.sequence_type(&alternative.symbols, rule, open),
                Some(Action::Location(_)) => Some("usize".into()),
                Some(_) => None,
            }),
        };
        open.pop();
        inferred
    }

    fn sequence_type(
        &self,
        symbols: &[Symbol],
        rule: &Rule,
        open: &mut Vec<String>,
    ) -> Option<String> {
        let members = selected(symbols).into_iter().map(|at| self.infer(&symbols[at], rule, open));
        members.collect::<Option<_>>().map(tuple)
    }

    fn infer(&self, symbol: &Symbol, rule: &Rule, open: &mut Vec<String>) -> Option<String> {
        Some(match &symbol.form {
            Form::Atom(Spelling::Name(name))
                if rule.parameters.iter().any(|it| it.text == *name) =>
            {
                name.clone()
            }
            Form::Atom(spelling) => match self.named_rule(spelling) {
                Some(used) => self.type_within(used, open)?,
                None => self.token_value(spelling),
            },
            Form::Instance(name, arguments) => {
                let used = *self.rules.get(&**name)?;
                let general = self.type_within(used, open)?;
                let mut pieces = lexeme::cut(&general, Strings::Anywhere)
                    .into_iter()
                    .map(|it| &general[it.range]);
                pieces.try_fold(String::new(), |text, piece| {
                    let position = used
                        .parameters
                        .iter()
                        .position(|it| it.text == piece)
                        .filter(|_| !text.ends_with([':', '\'']));
                    let argument = position.and_then(|position| arguments.get(position));
                    Some(
                        text + &argument
                            .map_or(Some(piece.into()), |it| self.infer(it, rule, open))?,
                    )
                })?
            }
            Form::Group(symbols) => self.sequence_type(symbols, rule, open)?,
            Form::Repeated(item, Repetition::Optional) => {
                format!("Option<{}>", self.infer(item, rule, open)?)
            }
            Form::Repeated(item, _) => format!("Vec<{}>", self.infer(item, rule, open)?),
            Form::Selected(_, inner) => self.infer(inner, rule, open)?,
            Form::Location(_) => "usize".into(),
            Form::Error => "rightmost::SyntaxError".into(),
        })
    }
}
