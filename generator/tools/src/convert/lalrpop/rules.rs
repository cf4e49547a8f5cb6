//! Writes rules and their symbols.

use super::Conversion;
use super::flags::Need;
use crate::convert::names::identifier;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_lowering::lalrpop::{holds, levels};
use rightmost_syntax::lalrpop::syntax::{Form, Rule, Spelling, Symbol, attribute, selected};

pub fn usable(name: &str) -> String {
    let is_plain = name.chars().all(|each| each.is_alphanumeric() || each == '_');
    if is_plain && name != "error" { name.into() } else { identifier(name) }
}

impl Conversion<'_> {
    /// Nothing for a macro that is a built-in list, and a rule for each level of precedence.
    pub(super) fn rule(&self, rule: &Rule) -> Result<String, Diagnostic> {
        if self.list(rule).is_some() {
            return Ok(String::new());
        }
        let value_type = self.rule_type(rule).unwrap_or("()".into());
        let Some(levels) = levels(rule)? else { return Ok(self.level(rule, rule, &value_type)) };
        Ok(Vec::from_iter(levels.iter().map(|level| self.level(level, rule, &value_type)))
            .join("\n"))
    }

    /// `rule` is `original`, or one of its levels.
    fn level(&self, rule: &Rule, original: &Rule, value_type: &str) -> String {
        let parameters = rule.parameters.iter().enumerate().flat_map(|(position, parameter)| {
            self.flags.of(&rule.name.text, position).into_iter().map(|need| match need {
                Need::Symbol => parameter.text.clone(),
                Need::Test(_) => format!("const {}", need.name(&parameter.text)),
            })
        });
        let mut text = self.conditions(&rule.attributes).replace("] ", "]\n");
        text += attribute(&rule.attributes, "inline").map_or("", |_| "#[inline]\n");
        text += &rule.visibility.map(|place| format!("{} ", self.text(place))).unwrap_or_default();
        text += &format!("rule {}{}", usable(&rule.name.text), bracketed(parameters.collect()));
        if value_type != "()" {
            text += &format!(" -> {value_type}");
        }
        text += " {\n";
        let head = text.len();
        let end_before = |start: u32| {
            let ends =
                original.alternatives.iter().map(|it| it.extent.end).filter(|&end| end <= start);
            ends.max().unwrap_or(original.name.place.end) as usize
        };
        for alternative in &rule.alternatives {
            let start = alternative.extent.start;
            self.add_comments(
                &mut text,
                end_before(start).min(start as usize)..start as usize,
                "    ",
            );
            text += &format!("    {},\n", self.alternative(alternative, rule, value_type));
            for pair in alternative.symbols.windows(2) {
                self.add_comments(
                    &mut text,
                    pair[0].place.end as usize..pair[1].place.start as usize,
                    "    ",
                );
            }
        }
        if rule.name.text == original.name.text {
            self.add_comments(&mut text, end_before(u32::MAX)..original.place.end as usize, "    ");
        }
        let (head, body) = text.split_at(head - 1);
        let line = head.rsplit('\n').next().unwrap_or_default().len() + body.len();
        match body.trim().strip_suffix(',') {
            Some(only) if !only.contains('\n') && line <= 100 => format!("{head} {only} }}\n"),
            _ => format!("{}\n}}\n", text.trim_end()),
        }
    }

    pub(super) fn symbol(&self, symbol: &Symbol, rule: &Rule) -> String {
        match &symbol.form {
            Form::Atom(spelling) => self.token(spelling, symbol.place),
            Form::Instance(name, arguments) => self.instance(name, arguments, rule),
            Form::Selected(_, inner) => self.symbol(inner, rule),
            Form::Repeated(item, repetition) => match self.symbol(item, rule) {
                item if item.ends_with(['?', '*', '+']) => format!("({item}){}", repetition.mark()),
                item => format!("{item}{}", repetition.mark()),
            },
            Form::Group(symbols) => {
                let marked =
                    if self.is_implied(symbols, rule) { Vec::new() } else { selected(symbols) };
                let member = |(at, symbol)| {
                    format!(
                        "{}{}",
                        if marked.contains(&at) { "@" } else { "" },
                        self.symbol(symbol, rule)
                    )
                };
                format!("({})", Vec::from_iter(symbols.iter().enumerate().map(member)).join(" "))
            }
            Form::Location(_) => {
                self.has_here.set(true);
                self.remark(symbol.place, "within a group or an argument, `@L` and `@R` became `here`: the end of the token before");
                "here".into()
            }
            Form::Error => {
                self.remark(symbol.place, "`!` became `error`, whose value is a `SyntaxError`, and which skips tokens before it pops the stack");
                "error".into()
            }
        }
    }

    /// Whether the grammar language gives `symbols` the value that LALRPOP does, with no binding.
    pub(super) fn is_implied(&self, symbols: &[Symbol], rule: &Rule) -> bool {
        let counts = |symbol: &Symbol| {
            let mut core = symbol.unselected();
            while let Form::Repeated(item, _) = &core.form {
                core = item;
            }
            let is_rule = match &core.form {
                Form::Atom(spelling) => {
                    self.named_rule(spelling).is_some() && !is_parameter(spelling, rule)
                }
                form => matches!(form, Form::Instance(..)),
            };
            is_rule && self.symbol_type(core, rule).is_some_and(|it| it != "()")
        };
        let is_quoted = |symbol: &Symbol| matches!(symbol.form, Form::Atom(ref it @ Spelling::Literal(_)) if self.renamed.get(&it).is_none());
        let chosen = selected(symbols);
        symbols.len() <= 1
            || symbols
                .iter()
                .enumerate()
                .all(|(at, it)| if chosen.contains(&at) { counts(it) } else { is_quoted(it) })
    }

    fn instance(&self, name: &str, arguments: &[Symbol], rule: &Rule) -> String {
        let used = self.rules.get(name).copied();
        if let Some((used, list)) = used.and_then(|used| Some((used, self.list(used)?))) {
            let is_separator = |it: &String| matches!(&list.separator.form, Form::Atom(Spelling::Name(name)) if name == it);
            let passed =
                used.parameters.iter().zip(arguments).find(|(it, _)| is_separator(&it.text));
            let parts =
                arguments.first().into_iter().chain([passed.map_or(list.separator, |it| it.1)]);
            return format!(
                "{}{}",
                list.name,
                bracketed(parts.map(|it| self.symbol(it, rule)).collect())
            );
        }
        let arguments = arguments.iter().enumerate().flat_map(|(position, argument)| {
            self.flags.of(name, position).into_iter().map(move |need| {
                match (need, &argument.form) {
                    (Need::Test(test), Form::Atom(Spelling::Literal(text))) => {
                        (holds(test, text).unwrap_or_default() != test.is_negated).to_string()
                    }
                    (Need::Test(_), Form::Atom(Spelling::Name(parameter))) => need.name(parameter),
                    _ => self.symbol(argument, rule),
                }
            })
        });
        format!("{}{}", usable(name), bracketed(arguments.collect()))
    }

    /// Notes the tokens whose values make up that of `symbol`. A macro may use any argument's.
    pub(super) fn note_values(&self, symbol: &Symbol) {
        match &symbol.form {
            Form::Atom(spelling) => self.valued.borrow_mut().push(spelling.clone()),
            Form::Group(symbols) => {
                selected(symbols).into_iter().for_each(|at| self.note_values(&symbols[at]))
            }
            _ => symbol.parts().iter().for_each(|part| self.note_values(part)),
        }
    }
}

fn is_parameter(spelling: &Spelling, rule: &Rule) -> bool {
    matches!(spelling, Spelling::Name(name) if rule.parameters.iter().any(|it| it.text == *name))
}

fn bracketed(items: Vec<String>) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}
