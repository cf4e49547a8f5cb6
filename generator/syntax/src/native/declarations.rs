//! Reads the declarations of one file into its tree, and carries on after a mistake.

use super::attributes::{Site, Unread};
use super::cursor::{Cursor, Parsed};
use super::rust::Piece;
use super::syntax::{
    Atom, Mode, Name, Parameter, PrecedenceLine, RuleDefinition, Text, TokenDeclaration,
    TokenDefinition,
};
use super::token::{self, Token};
use super::tree::{Declaration, NodeKind, Part, Role, Setting, Tree};
use super::{header, messages, rules};
use proc_macro2::Delimiter;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, nearest};
use rightmost_automata::grammar::Associativity;
use rightmost_automata::limits::Limits;
use rightmost_automata::source::{FileId, Place};
use rightmost_automata::support::Arrange;
use std::cell::RefCell;

pub const KEYWORDS: [&str; 13] = [
    "grammar",
    "import",
    "mode",
    "token",
    "skip",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "rule",
    "pub",
    "use",
    "type",
];
const RUST_ITEMS: [&str; 15] = [
    "use",
    "async",
    "unsafe",
    "union",
    "macro_rules",
    "type",
    "extern",
    "const",
    "static",
    "fn",
    "struct",
    "enum",
    "impl",
    "trait",
    "mod",
];

/// The tree of `tokens`, which lie in `text`, as yet without lexemes.
pub fn read(
    tokens: &[Token],
    (file, text): (FileId, &str),
    part: Part,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Tree {
    let nodes = RefCell::default();
    let mut input = Cursor::new(tokens, text, Place::new(file, 0..0), limits, &nodes);
    let mut reader = Reader { tree: Tree::default(), diagnostics, part, header: None };
    loop {
        reader.inner_attributes(&mut input);
        if input.is_empty() {
            break;
        }
        let start = input;
        let outcome = reader.declaration(&mut input);
        reader.conclude(outcome, start, &mut input);
    }
    let mut nodes = nodes.take();
    // Of two with one place, the outer was recorded later.
    nodes.reverse();
    nodes.arrange_by(|node| (node.place.start, u32::MAX - node.place.end));
    nodes.dedup();
    Tree { nodes, ..reader.tree }
}

struct Reader<'a> {
    tree: Tree,
    diagnostics: &'a mut Diagnostics,
    part: Part,
    /// Where the header is, once it has been read.
    header: Option<Place>,
}

impl Reader<'_> {
    fn inner_attributes(&mut self, input: &mut Cursor) {
        let inner = Unread::inner(input);
        match self.part {
            Part::Root => {
                inner.read_into(&mut self.tree.attributes, Site::Header, self.diagnostics)
            }
            Part::Import => drop(inner.read(Site::Other, self.diagnostics)),
        }
    }

    fn declaration(&mut self, input: &mut Cursor) -> Parsed<()> {
        let whole = *input;
        let attributes = Unread::outer(input);
        let start = input.place();
        let visibility = visibility(input);
        let keyword = input.peek().and_then(Token::ident).map(ToString::to_string);
        match keyword.as_deref().unwrap_or_default() {
            "grammar" => self.header(input, attributes, visibility, start)?,
            "rule" => self.rule(input, attributes, visibility, whole.place())?,
            "type" if self.setting(input)? => drop(attributes.read(Site::Other, self.diagnostics)),
            word if RUST_ITEMS.contains(&word) || at_macro_call(input) => {
                *input = whole;
                let item = input.code(Piece::Item);
                self.tree.declarations.push(Declaration::Item(item?));
            }
            word if !visibility.is_empty()
                && (KEYWORDS.contains(&word) || messages::at_declaration(input)) =>
            {
                return Err(Diagnostic::error(start, format!("`{word}` takes no `pub`")));
            }
            "token" | "skip" => self.token(input, attributes, None)?,
            "left" => self.precedence_line(input, attributes, Associativity::Left)?,
            "right" => self.precedence_line(input, attributes, Associativity::Right)?,
            "nonassoc" => self.precedence_line(input, attributes, Associativity::Nonassoc)?,
            "precedence" => self.precedence_line(input, attributes, Associativity::Unspecified)?,
            "message" => {
                let mut attributes = attributes.read(Site::Message, self.diagnostics);
                let message = messages::message(input, std::mem::take(&mut attributes.message))?;
                self.end(input)?;
                self.tree
                    .declarations
                    .push(Declaration::Message(message.into(), attributes.into()));
            }
            word => {
                self.plain_declaration(word, input)?;
                attributes.read(Site::Other, self.diagnostics);
            }
        }
        Ok(())
    }

    /// One that takes no attributes.
    fn plain_declaration(&mut self, keyword: &str, input: &mut Cursor) -> Parsed<()> {
        match keyword {
            "label" => {
                let label = messages::label(input)?;
                self.end(input)?;
                self.tree.declarations.push(Declaration::Label(label));
            }
            "mode" => self.mode(input)?,
            "import" => {
                input.advance(1);
                let file = input.text("the name of a file, in quotes");
                self.tree.incomplete |= file.is_err();
                let file = file?;
                self.end(input)?;
                self.tree.declarations.push(Declaration::Import(file));
            }
            _ => return Err(not_a_declaration(keyword, input)),
        }
        Ok(())
    }

    /// Records the declaration from `start` on. If it has a mistake, skips to the next.
    fn conclude<'a>(&mut self, outcome: Parsed<()>, start: Cursor<'a>, input: &mut Cursor<'a>) {
        let Err(error) = outcome else { return input.record(NodeKind::Declaration, start.place()) };
        self.diagnostics.push(error);
        let failed_at = input.rest.len();
        *input = start;
        Unread::outer(input);
        visibility(input);
        let names = input.rest.iter().take(2).filter(|token| token.delimiter().is_none());
        self.tree.unreadable.extend(names.map(|token| token.tree.to_string().replace("r#", "")));
        input.advance(input.rest.len().saturating_sub(failed_at).max(1));
        while !input.is_empty() && !at_declaration(input) {
            input.advance(1);
        }
        input.record(NodeKind::Unreadable, start.place());
    }

    /// The semicolon. If it was only forgotten, reading goes on as though it were there.
    fn end(&mut self, input: &mut Cursor) -> Parsed<()> {
        let at_new_word = input.at_line_start() && input.peek().and_then(Token::ident).is_some();
        if !input.at(";") && (input.is_empty() || at_new_word || at_declaration(input)) {
            self.diagnostics.push(Diagnostic::error(input.previous, "a `;` is missing after this"));
            return Ok(());
        }
        input.expect(";")
    }

    fn header(
        &mut self,
        input: &mut Cursor,
        attributes: Unread,
        visibility: &[Token],
        start: Place,
    ) -> Parsed<()> {
        input.advance(1);
        if self.part == Part::Import {
            return Err(Diagnostic::error(input.previous, "an imported file has no header"));
        }
        if let Some(first) = self.header {
            let error = Diagnostic::error(input.previous, "a grammar has one header");
            return Err(error.also(first, "this is the first"));
        }
        attributes.read_into(&mut self.tree.attributes, Site::Header, self.diagnostics);
        let mut header = header::header(input, token::stream(visibility), start)?;
        let ended = self.end(input);
        header.place = input.since(start);
        self.header = Some(header.place);
        self.tree.declarations.push(Declaration::Header(Box::new(header)));
        ended
    }

    /// `type Error`, `type Token` or `type Input`, if one comes next.
    fn setting(&mut self, input: &mut Cursor) -> Parsed<bool> {
        let Some(name) = input.rest.get(1).and_then(Token::ident) else { return Ok(false) };
        let setting = match &*name.to_string() {
            "Error" => Setting::Error,
            "Token" => Setting::Token,
            "Input" => Setting::Input,
            _ => return Ok(false),
        };
        input.advance(2);
        let name = Name { text: name.to_string(), ident: name.clone(), place: input.previous };
        let value = input.expect("=").and_then(|()| input.rust_type());
        self.tree.incomplete |= value.is_err();
        self.tree.declarations.push(Declaration::Setting(setting, name, value?));
        self.end(input).map(|()| true)
    }

    fn precedence_line(
        &mut self,
        input: &mut Cursor,
        attributes: Unread,
        associativity: Associativity,
    ) -> Parsed<()> {
        let label = attributes.read(Site::Precedence, self.diagnostics).label;
        let start = input.place();
        input.advance(1);
        let (mut entries, mut failure, mut comma) = (Vec::new(), None, None);
        while entries.is_empty() || !(input.is_empty() || input.at(";") || at_declaration(input)) {
            match input.atom(Role::Precedence, "a token or a name for the level") {
                Ok(entry) => entries.push(entry),
                Err(error) if input.eat(",") => comma = comma.or(Some(error)),
                Err(error) => failure = Some(error),
            }
            if failure.is_some() {
                self.tree.incomplete = true;
                break;
            }
        }
        if let Some(error) = comma {
            self.diagnostics.push(error.help("leave the commas out"));
        }
        let ended = failure.map_or_else(|| self.end(input), Err);
        let place = input.since(start);
        let line = PrecedenceLine { associativity, entries, label, place };
        self.tree.declarations.push(Declaration::Precedence(line));
        ended
    }

    fn mode(&mut self, input: &mut Cursor) -> Parsed<()> {
        input.advance(1);
        let name = input.name(Role::Mode, "the name of the mode")?;
        let parent = input.eat(":").then(|| input.name(Role::Mode, "the mode that it adds to"));
        let parent = parent.transpose()?;
        let mut body = input.eat_group(Delimiter::Brace).ok_or_else(|| input.expected("`{`"))?;
        self.tree.declarations.push(Declaration::Mode(Mode { name: name.clone(), parent }));
        while !body.is_empty() {
            let start = body;
            let attributes = Unread::outer(&mut body);
            let outcome = self.token(&mut body, attributes, Some(name.clone()));
            self.conclude(outcome, start, &mut body);
        }
        Ok(())
    }

    fn token(&mut self, input: &mut Cursor, attributes: Unread, mode: Option<Name>) -> Parsed<()> {
        let start = input.place();
        let (mut name, mut skip_name, mut value_type, mut action) = (None, None, None, None);
        let mut definition = TokenDefinition::Absent;
        if input.eat_word("skip") {
            if input.rest.get(1).is_some_and(|token| token.punct() == Some('='))
                && input.peek().and_then(Token::ident).is_some()
            {
                skip_name = Some(input.name(Role::Token, "the skip's name")?);
                input.expect("=")?;
            }
            definition = TokenDefinition::Texts { binding: None, texts: texts(input)? };
        } else if input.eat_word("token") {
            name = Some(input.atom(Role::Token, "the token's name")?);
            value_type = if input.eat("->") { Some(input.rust_type()?) } else { None };
            if !input.at("=>") && input.eat("=") {
                definition = token_definition(input)?;
            }
            action = if input.eat("=>") { Some(input.expression()?) } else { None };
        } else {
            return Err(input.expected("`token` or `skip`"));
        }
        let site = if name.is_some() { Site::Token } else { Site::Skip };
        let attributes = attributes.read(site, self.diagnostics);
        if let Some(Atom::Name(_)) = name
            && matches!(definition, TokenDefinition::Absent)
            && !(input.is_empty() || input.at(";") || at_declaration(input))
        {
            self.tree.incomplete = true;
            return Err(input.expected("`=`, `->` or `;`").help("each `token` declares one token"));
        }
        let place = input.since(start);
        self.end(input)?;
        let token = TokenDeclaration {
            attributes,
            mode,
            name,
            skip_name,
            value_type,
            definition,
            action,
            place,
        };
        self.tree.declarations.push(Declaration::Token(Box::new(token)));
        Ok(())
    }

    fn rule(
        &mut self,
        input: &mut Cursor,
        attributes: Unread,
        visibility: &[Token],
        start: Place,
    ) -> Parsed<()> {
        let restriction = visibility.iter().skip(1).map(|token| token.tree.clone()).collect();
        input.advance(1);
        let attributes = attributes.read(Site::Rule, self.diagnostics);
        let name = input.name(Role::Rule, "the rule's name")?;
        let parameters = if input.eat("<") { rule_parameters(input)? } else { Vec::new() };
        let value_type = if input.eat("->") { Some(input.rust_type()?) } else { None };
        let body = input.eat_group(Delimiter::Brace).ok_or_else(|| {
            input.expected(if value_type.is_some() { "`{`" } else { "`->` or `{`" }).help(RULE)
        })?;
        if body.is_empty() {
            let error =
                Diagnostic::error(name.place, format!("`{}` has no alternative", name.text));
            self.diagnostics.push(error.help("the empty alternative is written `()`"));
        }
        let (public, alternatives) =
            (!visibility.is_empty(), rules::alternatives(body, self.diagnostics));
        input.eat(";");
        let rule = RuleDefinition {
            attributes,
            public,
            restriction,
            name,
            parameters,
            value_type,
            alternatives,
            start,
        };
        self.tree.declarations.push(Declaration::Rule(Box::new(rule)));
        Ok(())
    }
}

const RULE: &str = "a rule is written `rule name -> Type { alternative, … }`";

fn visibility<'a>(input: &mut Cursor<'a>) -> &'a [Token] {
    let restricted = |token: &Token| token.delimiter() == Some(Delimiter::Parenthesis);
    match input.at_word("pub") {
        true => input.advance(1 + usize::from(input.rest.get(1).is_some_and(restricted))),
        false => &[],
    }
}

/// Whether a path, a `!` and brackets come next.
fn at_macro_call(input: &Cursor) -> bool {
    let in_path = |token: &&Token| token.ident().is_some() || token.punct() == Some(':');
    let (path, rest) = input.rest.split_at(input.rest.iter().take_while(in_path).count());
    let has_two_words = path.windows(2).any(|pair| pair.iter().all(|it| it.ident().is_some()));
    matches!(rest, [bang, group, ..] if bang.punct() == Some('!') && group.delimiter().is_some())
        && path.last().is_some_and(|last| last.ident().is_some())
        && !has_two_words
}

/// Whether a keyword or an attribute starts a line or follows the end of a declaration.
fn at_declaration(input: &Cursor) -> bool {
    let ended = input.text[input.previous.range()].ends_with([';', '}']);
    (ended || input.at_line_start())
        && (input.at("#")
            || messages::at_declaration(input)
            || KEYWORDS.iter().chain(&RUST_ITEMS).any(|word| input.at_word(word)))
}

fn not_a_declaration(word: &str, input: &Cursor) -> Diagnostic {
    let error = input.expected("a declaration such as `rule` or `token`");
    match nearest(word, KEYWORDS.into_iter().chain(["label", "message"])) {
        Some(keyword) => error.help(format!("did you mean `{keyword}`?")),
        None if input.at("%") => {
            error.help("`rightmost convert` turns a yacc file into this language")
        }
        None if !word.is_empty() => error.help(RULE),
        None => error,
    }
}

fn rule_parameters(input: &mut Cursor) -> Parsed<Vec<Parameter>> {
    let mut parameters = Vec::new();
    loop {
        let what = "the name of a parameter, which stands for a symbol";
        // Alone, `const` is a name like any other.
        let is_flag = input.rest.get(1).and_then(Token::ident).is_some() && input.eat_word("const");
        parameters.push(Parameter { name: input.name(Role::Parameter, what)?, is_flag });
        if is_flag && input.eat(":") && !input.eat_word("bool") {
            return Err(input.expected("`bool`").help("a flag is `true` or `false`"));
        }
        let more = input.eat(",");
        if input.eat(">") {
            return Ok(parameters);
        }
        if !more {
            return Err(input.expected("`,` or `>`"));
        }
    }
}

fn token_definition(input: &mut Cursor) -> Parsed<TokenDefinition> {
    let binding = rules::binding(input)?;
    if binding.is_some() || input.peek().is_none_or(|it| it.is_literal() || it.punct() == Some('/'))
    {
        return Ok(TokenDefinition::Texts { binding, texts: texts(input)? });
    }
    let pattern = input.code(Piece::Pattern)?;
    let guard = input.eat_word("if").then(|| input.code(Piece::Condition));
    Ok(TokenDefinition::Variant { pattern, guard: guard.transpose()? })
}

fn texts(input: &mut Cursor) -> Parsed<Vec<Text>> {
    let mut texts = Vec::new();
    while texts.is_empty() || input.eat("|") {
        texts.push(input.text("`\"text\"` or `r\"pattern\"`")?);
    }
    Ok(texts)
}
