//! Reads all of a LALRPOP file but its rules.

use super::syntax::{Attribute, Conversion, Enum, Extern, File, Header, Match, MatchEntry};
use super::{Cursor, Parsed};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::Place;

impl Cursor<'_> {
    pub fn file(&mut self) -> Parsed<File> {
        let mut file = File::default();
        while self.sees("#!") {
            let start = self.here();
            self.expect("#!")?;
            self.expect("[")?;
            self.rust("an attribute", &[], &mut |_| Ok(false))?;
            self.expect("]")?;
            file.inner_attributes.push(self.since(start));
        }
        while self.sees("use") {
            file.imports.push(self.import()?);
        }
        file.header = self.header()?;
        while !self.rest().is_empty() {
            let start = self.here();
            if self.sees("use") {
                file.imports.push(self.import()?);
            } else if self.sees("match") {
                let first = file.patterns.replace(self.patterns()?);
                only_one("match", start, first.map(|it| it.place))?;
            } else if self.sees("extern") {
                let first = file.external.replace(self.external()?);
                only_one("extern", start, first.map(|it| it.place))?;
            } else {
                file.rules.push(self.rule()?);
            }
        }
        Ok(file)
    }

    fn import(&mut self) -> Parsed<Place> {
        let start = self.here();
        self.code("`use`")?;
        self.expect(";")?;
        Ok(self.since(start))
    }

    /// Its attributes choose among LALRPOP's tables and drivers, which all parse alike.
    fn header(&mut self) -> Parsed<Header> {
        let (start, mut header) = (self.here(), Header::default());
        self.attributes()?;
        self.expect("grammar")
            .map_err(|error| error.help("a LALRPOP file starts with `grammar;`"))?;
        if self.sees("<") {
            header.generics = Some(self.rust_type(&["(", "where", ";"])?.place);
        }
        if self.eat("(") {
            header.parameters = self.list(")", |this| {
                let name = this.name("a parameter")?;
                this.expect(":")?;
                Ok((name, this.rust_type(&[","])?))
            })?;
        }
        if self.sees("where") {
            header.bounds = Some(self.rust("bounds", &[";"], &mut |_| Ok(false))?);
        }
        self.expect(";")?;
        Ok(Header { place: self.since(start), ..header })
    }

    pub fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.eat("#") {
            self.expect("[")?;
            attributes.push(self.attribute()?);
            self.expect("]")?;
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Parsed<Attribute> {
        let name = self.name("an attribute")?;
        let value = if self.eat("=") { Some(self.string()?.text) } else { None };
        let arguments = if self.eat("(") { self.list(")", Self::attribute)? } else { Vec::new() };
        Ok(Attribute { place: self.since(name.place), name, value, arguments })
    }

    fn patterns(&mut self) -> Parsed<Match> {
        let (start, mut tiers) = (self.here(), Vec::new());
        while self.eat(if tiers.is_empty() { "match" } else { "else" }) {
            self.expect("{")?;
            tiers.push(self.list("}", Self::match_entry)?);
        }
        Ok(Match { tiers, place: self.since(start) })
    }

    fn match_entry(&mut self) -> Parsed<MatchEntry> {
        if self.eat("_") {
            return Ok(MatchEntry::Others);
        }
        if !["\"", "r\"", "r#"].iter().any(|quote| self.rest().starts_with(quote)) {
            return Err(self.unexpected("a string, a regex or `_`"));
        }
        let text = self.token("a string")?;
        if !self.eat("=>") {
            Ok(MatchEntry::Token(text, None))
        } else if self.eat("{") {
            self.expect("}").map(|()| MatchEntry::Skip(text))
        } else {
            Ok(MatchEntry::Token(text, Some(self.token("a token, or `{ }`")?)))
        }
    }

    fn external(&mut self) -> Parsed<Extern> {
        let (start, mut types, mut tokens) = (self.here(), Vec::new(), None);
        self.expect("extern")?;
        self.expect("{")?;
        while !self.eat("}") {
            if self.eat("type") {
                let name = self.name("`Location` or `Error`")?;
                self.expect("=")?;
                types.push((name, self.rust_type(&[";"])?));
                self.expect(";")?;
            } else if tokens.is_none() && self.eat("enum") {
                let token_type = self.rust_type(&["{"])?;
                self.expect("{")?;
                tokens = Some(Enum { token_type, conversions: self.list("}", Self::conversion)? });
            } else {
                return Err(self.unexpected("`type`, one `enum`, or `}`"));
            }
        }
        Ok(Extern { types, tokens, place: self.since(start) })
    }

    fn conversion(&mut self) -> Parsed<Conversion> {
        let (attributes, token) = (self.attributes()?, self.token("a token")?);
        self.expect("=>")?;
        let mut payloads = Vec::new();
        let pattern = self.rust("a pattern", &[","], &mut |this| {
            let start = this.here();
            if !this.eat("<") {
                return Ok(false);
            }
            let payload = this.rust_type(&[">"])?;
            this.expect(">")?;
            payloads.push((this.since(start), payload));
            Ok(true)
        })?;
        Ok(Conversion { attributes, token, pattern, payloads })
    }
}

fn only_one(word: &str, place: Place, first: Option<Place>) -> Parsed<()> {
    let Some(first) = first else { return Ok(()) };
    let first = Place { end: first.start + word.len() as u32, ..first };
    Err(Diagnostic::error(place, format!("a grammar has only one `{word}`"))
        .also(first, "first here"))
}
