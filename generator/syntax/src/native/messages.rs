//! Reads what words syntax errors: `label` and `message`, and the attributes that go with them.

use super::attributes::{Site, Unread};
use super::cursor::{Cursor, Parsed};
use super::syntax::{Atom, Attributes, Name, Text};
use super::token::{self, Token};
use super::tree::Role;
use proc_macro2::Delimiter;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::source::Place;

/// `label "an operator" = "+" | "-";`
pub struct Label {
    pub text: Text,
    pub tokens: Vec<Atom>,
}

/// That of a `message` declaration, or of a symbol.
#[derive(Default)]
pub struct Message {
    pub text: Option<Text>,
    pub help: Option<Text>,
    pub code: Option<Text>,
    pub found: Vec<Atom>,
    pub anywhere: bool,
    pub following: Option<Text>,
    pub examples: Vec<Example>,
}

pub struct Example {
    /// The `pub` rule to parse it with.
    pub start: Option<Name>,
    pub input: ExampleInput,
    pub place: Place,
}

pub enum ExampleInput {
    Text(String),
    Tokens(Vec<Atom>),
}

impl Message {
    /// That of the first of its texts. A symbol without any has no message.
    pub fn place(&self) -> Option<Place> {
        self.text.iter().chain(&self.help).chain(&self.code).next().map(|text| text.place)
    }
}

/// Whether `label` or `message` comes next as a keyword. On a precedence line they are names.
pub(super) fn at_declaration(input: &Cursor) -> bool {
    (input.at_word("label") || input.at_word("message"))
        && matches!(input.rest, [_, text, rest @ ..] if text.is_literal() && token::starts_with(rest, "="))
}

pub(super) fn label(input: &mut Cursor) -> Parsed<Label> {
    let form = "a set of tokens is labelled as in `label \"an operator\" = \"+\" | \"-\";`";
    let (text, tokens) = declaration(input, &|input| input.atom(Role::Symbol, "a token"))
        .map_err(|error| error.help(form))?;
    Ok(Label { text, tokens })
}

/// `attributes` has what those have said.
pub(super) fn message(input: &mut Cursor, attributes: Message) -> Parsed<Message> {
    let form =
        "wrong inputs follow the message: `message \"a `;` is missing\" = \"a b\" | \"a 1\";`";
    let (text, examples) = declaration(input, &example).map_err(|error| error.help(form))?;
    Ok(Message { text: Some(text), examples, ..attributes })
}

/// The keyword, a line of text, `=`, and items with `|` between them.
fn declaration<T>(
    input: &mut Cursor,
    item: &dyn Fn(&mut Cursor) -> Parsed<T>,
) -> Parsed<(Text, Vec<T>)> {
    input.advance(1);
    let text = line(input)?;
    input.expect("=")?;
    let mut items = vec![item(input)?];
    while input.eat("|") {
        items.push(item(input)?);
    }
    Ok((text, items))
}

fn example(input: &mut Cursor) -> Parsed<Example> {
    let mut start = None;
    if input.peek().and_then(Token::ident).is_some() {
        start = Some(input.name(Role::Symbol, "a `pub` rule")?);
        input.expect(":")?;
    }
    let place = input.place();
    let Some(mut list) = input.eat_group(Delimiter::Bracket) else {
        let text = input.text("a wrong input in quotes, or its tokens in `[…]`")?;
        return Ok(Example { start, input: ExampleInput::Text(text.value), place });
    };
    let mut tokens = Vec::new();
    while !list.is_empty() {
        tokens.push(list.atom(Role::Symbol, "a token")?);
    }
    Ok(Example { start, input: ExampleInput::Tokens(tokens), place })
}

/// Reads the attributes before a symbol. Any other is more likely that of the next alternative.
pub(super) fn of_symbol(input: &mut Cursor) -> Parsed<Option<Box<Message>>> {
    let mut faults = Diagnostics::default();
    let message = Unread::outer_of(Site::Symbol, input).read(Site::Symbol, &mut faults).message;
    match faults.sorted().first() {
        Some(&first) => Err(first.clone()),
        None => Ok(message.place().map(|_| Box::new(message))),
    }
}

/// A string that a message can be made of.
pub(super) fn line(input: &mut Cursor) -> Parsed<Text> {
    let text = input.text("a string")?;
    match &*text.value {
        "" => Err(Diagnostic::error(text.place, "this text is empty")),
        value if value.contains('\n') => {
            Err(Diagnostic::error(text.place, "this text has a line break")
                .help("a `\\` at the end of a line continues a string without one"))
        }
        _ => Ok(text),
    }
}

/// The arguments of `#[found]`.
pub(super) fn found(input: &mut Cursor, into: &mut Attributes) -> Parsed<()> {
    input.commas(|input| {
        into.message.found.push(input.atom(Role::Symbol, "a token, a rule or `_`")?);
        Ok(())
    })
}
