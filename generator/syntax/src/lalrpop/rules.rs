//! Reads the rules of a LALRPOP file.

use super::cursor::{blanks, piece, word};
use super::syntax::{
    Action, Alternative, Binding, Condition, Form, Repetition, Rule, Side, Spelling, Symbol,
};
use super::{Cursor, Parsed};
use rightmost_automata::source::Place;

impl Cursor<'_> {
    pub fn rule(&mut self) -> Parsed<Rule> {
        let (start, attributes) = (self.here(), self.attributes()?);
        let public = self.here();
        let visibility = match self.eat("pub") {
            true if self.eat("(") => {
                self.code("a path")?;
                self.expect(")")?;
                Some(self.since(public))
            }
            is_public => is_public.then_some(public),
        };
        let name = self.name("a rule")?;
        let parameters = if self.eat("<") {
            self.list(">", |this| this.name("a parameter"))?
        } else {
            Vec::new()
        };
        let value_type = if self.eat(":") { Some(self.rust_type(&["=", ";", "{"])?) } else { None };
        self.expect("=")?;
        let alternatives = if self.eat("{") {
            let alternatives = self.list("}", Self::alternative)?;
            self.eat(";");
            alternatives
        } else {
            let only = self.alternative()?;
            self.expect(";")?;
            vec![only]
        };
        let place = self.since(start);
        Ok(Rule { attributes, visibility, name, parameters, value_type, alternatives, place })
    }

    fn alternative(&mut self) -> Parsed<Alternative> {
        let (start, attributes) = (self.here(), self.attributes()?);
        let (first, mut symbols) = (self.here(), Vec::new());
        while !["if", "=>", ",", ";", "}"].iter().any(|end| self.sees(end)) {
            symbols.push(self.symbol()?);
        }
        let place = if symbols.is_empty() { first } else { self.since(first) };
        let condition = if self.eat("if") { Some(self.condition()?) } else { None };
        let action = self.action()?;
        if symbols.is_empty() && action.is_none() {
            return Err(self.unexpected("a symbol or `=>`"));
        }
        Ok(Alternative { attributes, symbols, condition, action, place, extent: self.since(start) })
    }

    fn condition(&mut self) -> Parsed<Condition> {
        let parameter = self.name("a parameter")?;
        let Some(operator) = ["==", "!=", "~~", "!~"].into_iter().find(|each| self.eat(each))
        else {
            return Err(self.unexpected("`==`, `!=`, `~~` or `!~`"));
        };
        let (is_negated, is_regex) = (operator.starts_with('!'), operator.ends_with('~'));
        Ok(Condition { parameter, is_negated, is_regex, text: self.string()? })
    }

    fn action(&mut self) -> Parsed<Option<Action>> {
        Ok(if self.eat("=>?") {
            Some(Action::Fallible(self.code("an action")?))
        } else if !self.eat("=>") {
            None
        } else if let Some(side) = self.side() {
            Some(Action::Location(side))
        } else if [",", ";", "}"].iter().any(|end| self.sees(end)) {
            let here = self.here();
            Some(Action::Plain(Place { end: here.start, ..here }))
        } else {
            Some(Action::Plain(self.code("an action")?))
        })
    }

    fn side(&mut self) -> Option<Side> {
        [("@L", Side::Left), ("@R", Side::Right)]
            .into_iter()
            .find(|(it, _)| self.eat(it))
            .map(|it| it.1)
    }

    pub fn symbol(&mut self) -> Parsed<Symbol> {
        let start = self.here();
        if !self.eat("<") {
            return self.repeated();
        }
        let binding = if self.at_binding() { Some(self.binding()?) } else { None };
        if binding.is_some() {
            self.expect(":")?;
        }
        let inner = self.nested(Self::repeated)?;
        self.expect(">")?;
        Ok(Symbol { form: Form::Selected(binding, Box::new(inner)), place: self.since(start) })
    }

    /// Whether a colon comes before anything that a binding cannot hold.
    fn at_binding(&self) -> bool {
        let mut rest = self.rest();
        while rest.starts_with(['(', ')', ',']) || word(rest) > 0 {
            rest = &rest[piece(rest)..];
            rest = &rest[blanks(rest)..];
        }
        rest.starts_with(':')
    }

    fn binding(&mut self) -> Parsed<Binding> {
        if self.eat("(") {
            return self.list(")", Self::binding).map(Binding::Tuple);
        }
        let is_mutable = self.eat("mut");
        Ok(Binding::Name { name: self.name("a name")?.text, is_mutable })
    }

    fn repeated(&mut self) -> Parsed<Symbol> {
        use Repetition::{OneOrMore, Optional, ZeroOrMore};
        let start = self.here();
        let mut symbol = Symbol { form: self.form()?, place: self.since(start) };
        for depth in 1.. {
            let mut all = [Optional, ZeroOrMore, OneOrMore].into_iter();
            let Some(repetition) = all.find(|it| self.eat(it.mark().encode_utf8(&mut [0]))) else {
                break;
            };
            self.check_depth(depth)?;
            let form = Form::Repeated(Box::new(symbol), repetition);
            symbol = Symbol { form, place: self.since(start) };
        }
        Ok(symbol)
    }

    fn form(&mut self) -> Parsed<Form> {
        if let Some(side) = self.side() {
            return Ok(Form::Location(side));
        }
        if self.eat("!") {
            return Ok(Form::Error);
        }
        if self.eat("(") {
            let mut members = Vec::new();
            while !self.eat(")") {
                members.push(self.nested(Self::symbol)?);
            }
            return Ok(Form::Group(members));
        }
        Ok(match self.token("a symbol")?.spelling {
            // In `A <B>` the brackets select.
            Spelling::Name(name) if self.touches() && self.eat("<") => {
                Form::Instance(name, self.list(">", Self::symbol)?)
            }
            spelling => Form::Atom(spelling),
        })
    }
}
