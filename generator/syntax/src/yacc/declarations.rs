//! Reads the directives of a yacc file.

use super::scan::Kind;
use super::syntax::{Declaration, DeclaredToken, Dialect, Name};
use super::{Parsed, Parser};
use rightmost_automata::diagnostic::{Diagnostic, nearest};
use rightmost_automata::grammar::Associativity;
use rightmost_automata::source::Place;

/// The directives that [`Parser::declaration`] or a rule acts on.
const MEANINGFUL: &str = "%token %left %right %nonassoc %precedence %nterm %type %start %define \
    %expect %expect-rr %glr-parser %default-prec %no-default-prec %epp %prec %dprec %empty %merge %term %binary";

/// Those of Bison, byacc and goyacc that are about the code which they write.
const ABOUT_CODE: &str = "%code %debug %defines %destructor %error %error-verbose %file-prefix \
    %fixed-output-files %header %ident %initial-action %language %lex-param %locations %name-prefix \
    %no-lines %nondeterministic-parser %output %param %parse-param %printer %pure-parser %require \
    %skeleton %token-table %union %verbose %yacc";

const ONLY_GRMTOOLS: &str =
    "%grmtools %actiontype %avoid-insert %epp %expect-unused %implicit-tokens %parse-generics";

/// Those that Bison and grmtools share.
const COMMON: &str = "%token %left %right %nonassoc %start %expect %expect-rr %parse-param";

impl<'a> Parser<'a> {
    /// Reads up to the first `%%`.
    pub(super) fn declarations(&mut self) -> Parsed<()> {
        loop {
            match self.peek().kind {
                Kind::Separator => return Ok(()),
                Kind::Directive => self.declaration()?,
                Kind::Semicolon => self.next += 1,
                Kind::Prologue => {
                    self.file.skipped.code_blocks += 1;
                    self.next += 1;
                }
                Kind::End | Kind::Identifier | Kind::Colon => {
                    let error = self.unexpected("a declaration or `%%`");
                    return Err(error.help("the rules of a yacc file come after a line with `%%`"));
                }
                _ => return Err(self.unexpected("a declaration or `%%`")),
            }
        }
    }

    pub(super) fn declaration(&mut self) -> Parsed<()> {
        let place = self.advance();
        let directive = self.text(place).replace('_', "-");
        // Bison has its parameters in braces.
        let is_grmtools = lists(ONLY_GRMTOOLS, &directive)
            || directive == "%parse-param"
                && !self.text(self.peek().place).trim_start().starts_with('{');
        self.signs.grmtools |= is_grmtools;
        self.signs.bison |= !is_grmtools && !lists(COMMON, &directive);
        if let Some(rust) = self.eat(Kind::Rust) {
            self.note_skipped(self.text(place));
            self.file.declarations.push(Declaration::Rust(self.text(place), rust));
            return Ok(());
        }
        let declaration = match &*directive {
            "%token" | "%term" => {
                Declaration::Tokens(self.declared_tokens(self.file.dialect == Dialect::Bison)?)
            }
            "%left" => self.precedence(Associativity::Left, place)?,
            "%right" => self.precedence(Associativity::Right, place)?,
            "%nonassoc" | "%binary" => self.precedence(Associativity::Nonassoc, place)?,
            "%precedence" => self.precedence(Associativity::Unspecified, place)?,
            "%nterm" => Declaration::Nonterminals(self.symbols()?),
            "%type" => Declaration::Typed(self.symbols()?),
            "%start" => Declaration::Start(
                [vec![self.required_symbol("a name")?], self.symbols()?].concat(),
            ),
            "%define" => self.definition()?,
            "%expect" => Declaration::ExpectShiftReduce(self.number()?, place.to(self.previous())),
            "%expect-rr" => {
                Declaration::ExpectReduceReduce(self.number()?, place.to(self.previous()))
            }
            "%glr-parser" => Declaration::Glr,
            "%default-prec" => Declaration::DefaultPrecedence(true),
            "%no-default-prec" => Declaration::DefaultPrecedence(false),
            "%epp" => Declaration::Label(
                self.required_symbol("a token")?,
                Name { has_escapes: true, ..self.required_symbol("its label")? },
            ),
            "%expect-unused" => Declaration::ExpectUnused(self.symbols()?),
            "%avoid-insert" => Declaration::AvoidInsert(self.symbols()?),
            "%prec" | "%dprec" | "%empty" | "%merge" => {
                return Err(Diagnostic::error(
                    place,
                    format!("`{directive}` belongs inside a rule"),
                ));
            }
            _ => {
                self.skip_directive(place);
                return Ok(());
            }
        };
        self.file.declarations.push(declaration);
        Ok(())
    }

    pub(super) fn warn_of_unknown(&mut self, place: Place) {
        let spelling = self.text(place);
        let warning =
            Diagnostic::warning(place, format!("the unknown directive `{spelling}` is ignored"));
        let known = MEANINGFUL.split_whitespace().chain(ABOUT_CODE.split_whitespace());
        self.warnings.push(match nearest(spelling, known) {
            Some(meant) => warning.help(format!("did you mean `{meant}`?")),
            None => warning,
        });
    }

    pub(super) fn note_skipped(&mut self, directive: &'a str) {
        // Only a file of nonsense has more kinds than this.
        let directives = &mut self.file.skipped.directives;
        if directives.len() < 64 && !directives.contains(&directive) {
            directives.push(directive);
        }
    }

    fn skip_directive(&mut self, place: Place) {
        use Kind::{Directive, End, Prologue, Semicolon, Separator};
        if !is_known(self.text(place)) {
            self.warn_of_unknown(place);
        }
        self.note_skipped(self.text(place));
        loop {
            let ends =
                matches!(self.peek().kind, Directive | End | Prologue | Semicolon | Separator)
                    || self.at_rule();
            if ends {
                return;
            }
            self.next += 1;
        }
    }

    fn precedence(
        &mut self,
        associativity: Associativity,
        start: Place,
    ) -> Parsed<Declaration<'a>> {
        let tokens = self.declared_tokens(false)?;
        Ok(Declaration::Precedence(associativity, tokens, start.to(self.previous())))
    }

    /// On a precedence line a string is a token of its own, and no alias.
    fn declared_tokens(&mut self, with_aliases: bool) -> Parsed<Vec<DeclaredToken<'a>>> {
        let mut tokens = Vec::new();
        while let Some(name) = self.typed_symbol()? {
            let number = (self.peek().kind == Kind::Number).then(|| self.number()).transpose()?;
            self.signs.bison |= number.is_some();
            self.file.skipped.numbers |= number.is_some_and(|number| number != 0);
            let next = self.peek();
            let is_alias = with_aliases
                && next.kind == Kind::Quoted
                && self.text(next.place).starts_with('"')
                && !name.spelling.starts_with('"');
            let alias = if is_alias { self.symbol()? } else { None };
            tokens.push(DeclaredToken { name, number, alias });
        }
        Ok(tokens)
    }

    fn symbols(&mut self) -> Parsed<Vec<Name<'a>>> {
        std::iter::from_fn(|| self.typed_symbol().transpose()).collect()
    }

    fn typed_symbol(&mut self) -> Parsed<Option<Name<'a>>> {
        while self.eat(Kind::Tag).is_some() {
            self.file.skipped.types = true;
        }
        self.symbol()
    }

    fn definition(&mut self) -> Parsed<Declaration<'a>> {
        let variable = self.required_symbol("the name of a variable")?;
        if !matches!(self.peek().kind, Kind::Identifier | Kind::Quoted | Kind::Code | Kind::Number)
        {
            return Ok(Declaration::Define(variable, None));
        }
        let place = self.advance();
        let value = self.text(place).trim_matches(['"', '{', '}', ' ']);
        Ok(Declaration::Define(variable, Some((value, place))))
    }
}

pub(super) fn is_known(spelling: &str) -> bool {
    let directive = spelling.replace('_', "-");
    [MEANINGFUL, ABOUT_CODE, ONLY_GRMTOOLS].iter().any(|known| lists(known, &directive))
}

fn lists(directives: &str, directive: &str) -> bool {
    directives.split_whitespace().any(|each| each == directive)
}
