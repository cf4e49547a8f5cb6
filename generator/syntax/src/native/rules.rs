//! Reads a rule's alternatives and their symbols.

use super::attributes::{Site, Unread};
use super::cursor::{Cursor, Parsed};
use super::messages;
use super::syntax::{Alternative, Atom, Binding, Form, Member, Name, Symbol};
use super::token::{self, Token};
use super::tree::{NodeKind, Role};
use proc_macro2::Delimiter;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::limits::Limit;

/// What is in a rule's braces. An alternative with a mistake is left out.
pub fn alternatives(mut input: Cursor, diagnostics: &mut Diagnostics) -> Vec<Alternative> {
    let mut alternatives = Vec::new();
    while !input.is_empty() {
        let start = input.place();
        match alternative(&mut input, diagnostics) {
            Ok(alternative) => {
                alternatives.push(alternative);
                input.record(NodeKind::Alternative, start);
            }
            Err(error) => {
                diagnostics.push(error);
                skip_alternative(&mut input);
                input.record(NodeKind::Unreadable, start);
            }
        }
    }
    alternatives
}

/// Skips to the next comma that ends a line, since one within a line may be part of an action.
fn skip_alternative(input: &mut Cursor) {
    while let [token] = input.advance(1) {
        if matches!(token.punct(), Some(',' | ';')) && input.at_line_start() {
            return;
        }
    }
}

fn alternative(input: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Alternative> {
    let attributes =
        Unread::outer_of(Site::Alternative, input).read(Site::Alternative, diagnostics);
    let start = input.place();
    let mut members = vec![member(input)?];
    let mut is_one_line = true;
    while !(input.is_empty() || input.at(",") || input.at("=>")) {
        is_one_line &= !input.at_line_start();
        members.push(member(input)?);
    }
    let place = input.since(start);
    let action = if input.eat("=>") { Some(input.expression()?) } else { None };
    let last = action.iter().flat_map(|action| &action.tokens).next_back();
    let ends_in_block = last.is_some_and(|token| token.delimiter() == Some(Delimiter::Brace));
    if input.at("=>") || input.at(";") {
        return Err(input.expected("`,`").help(SEPARATE));
    }
    if !input.eat(",") && !input.is_empty() && !ends_in_block {
        if !input.at_line_start() {
            return Err(input.expected("`,` after the action"));
        }
        diagnostics.push(Diagnostic::error(input.previous, "a `,` is missing after this action"));
    }
    Ok(Alternative { attributes, members, action, place, is_one_line })
}

const SEPARATE: &str =
    "a rule's alternatives are separated by commas; `(a | b)` is a choice within one";
const BIND: &str = "a symbol is bound without angle brackets, as in `left:expr`";
const ACT: &str = "an action follows `=>`";

fn member(input: &mut Cursor) -> Parsed<Member> {
    let (message, binding) = (messages::of_symbol(input)?, binding(input)?);
    Ok(Member { binding, symbol: Symbol { message, ..symbol(input, 0)? } })
}

fn at_binding(input: &Cursor) -> bool {
    let named = |token: &Token| {
        token.ident().is_some() || token.delimiter() == Some(Delimiter::Parenthesis)
    };
    let binds = |tokens: &[Token]| match tokens {
        [first, rest @ ..] => {
            named(first) && token::starts_with(rest, ":") && !token::starts_with(rest, "::")
        }
        [] => false,
    };
    binds(input.rest) || input.at_word("mut") && binds(&input.rest[1..])
}

/// A pattern and its colon, if they come next.
pub fn binding(input: &mut Cursor) -> Parsed<Option<Binding>> {
    if !at_binding(input) {
        return Ok(None);
    }
    let (before, mut names) = (input.rest, Vec::new());
    pattern(input, &mut names)?;
    let pattern = token::stream(&before[..before.len() - input.rest.len()]);
    input.expect(":")?;
    Ok(Some(Binding { pattern, names }))
}

fn pattern(input: &mut Cursor, names: &mut Vec<Name>) -> Parsed<()> {
    if let Some(mut elements) = input.eat_group(Delimiter::Parenthesis) {
        while !elements.is_empty() {
            pattern(&mut elements, names)?;
            if !elements.is_empty() {
                elements.expect(",")?;
            }
        }
    } else if !input.eat_word("_") {
        input.eat_word("mut");
        names.push(variable(input)?);
    }
    Ok(())
}

/// A name that Rust allows for a variable.
pub fn variable(input: &mut Cursor) -> Parsed<Name> {
    let name = input.name(Role::Variable, "the name of a variable")?;
    if syn::parse2::<syn::Ident>(quote::ToTokens::to_token_stream(&name.ident)).is_err() {
        let message = format!("`{}` is a keyword of Rust, and cannot name a variable", name.text);
        return Err(Diagnostic::error(name.place, message));
    }
    Ok(name)
}

fn symbol(input: &mut Cursor, mut depth: usize) -> Parsed<Symbol> {
    let (start, Some(first)) = (input.place(), input.peek()) else {
        return Err(not_a_symbol(input));
    };
    let mut form = primary(input, deeper(input, &mut depth)?)?;
    loop {
        let symbol = Symbol {
            is_selected: false,
            message: None,
            form,
            place: input.since(start),
            span: first.span(),
        };
        let repeat = match input.peek().and_then(Token::punct) {
            Some('?') => Form::Optional,
            Some('*') => Form::ZeroOrMore,
            Some('+') => Form::OneOrMore,
            _ => return Ok(symbol),
        };
        if matches!(symbol.form, Form::Optional(_) | Form::ZeroOrMore(_) | Form::OneOrMore(_)) {
            return Err(Diagnostic::error(input.place(), "a symbol takes one of `?`, `*` and `+`")
                .help("put it in parentheses to repeat it again"));
        }
        input.advance(1);
        form = repeat(Box::new(symbol));
    }
}

fn deeper(input: &Cursor, depth: &mut usize) -> Parsed<usize> {
    *depth += 1;
    if *depth > input.limits.get(Limit::Nesting) {
        return Err(input.limits.exceeded(
            Limit::Nesting,
            input.place(),
            "symbols nest too deeply",
        ));
    }
    Ok(*depth)
}

fn primary(input: &mut Cursor, depth: usize) -> Parsed<Form> {
    if let Some(contents) = input.eat_group(Delimiter::Parenthesis) {
        return group(contents, depth);
    }
    if !input.peek().is_some_and(|token| token.is_literal() || token.ident().is_some())
        && !input.at("$")
    {
        return Err(not_a_symbol(input));
    }
    let name = match input.atom(Role::Symbol, "a symbol")? {
        Atom::Name(name) => name,
        Atom::Text(text) => return Ok(Form::Text(text)),
    };
    let arguments = if input.eat("<") { arguments(input, depth)? } else { Vec::new() };
    Ok(Form::Named(name, arguments))
}

fn arguments(input: &mut Cursor, depth: usize) -> Parsed<Vec<Symbol>> {
    let mut arguments = Vec::new();
    loop {
        if at_binding(input) {
            return Err(Diagnostic::error(input.place(), "an argument cannot be bound").help(BIND));
        }
        arguments.push(symbol(input, depth)?);
        let more = input.eat(",");
        if input.eat(">") {
            return Ok(arguments);
        }
        if !more {
            let help = "an argument of several symbols is put in parentheses";
            return Err(input.expected("`,` or `>`").help(help));
        }
    }
}

fn group(mut input: Cursor, depth: usize) -> Parsed<Form> {
    let mut choices = Vec::new();
    let mut sequence = Vec::new();
    while !input.is_empty() {
        let message = messages::of_symbol(&mut input)?;
        if at_binding(&input) {
            return Err(Diagnostic::error(input.place(), "a symbol in a group cannot be bound")
                .help("bind the whole group, as in `value:(\"=\" expr)?`, and choose its value with `@`"));
        }
        if input.at("=>") {
            return Err(Diagnostic::error(input.place(), "a group cannot have an action")
                .help("make it a rule, with `#[inline]` if it is to be expanded in place"));
        }
        if input.at(",") {
            return Err(input.expected("a symbol").help("a group's choices are separated by `|`"));
        }
        let is_selected = input.eat("@");
        sequence.push(Symbol { is_selected, message, ..symbol(&mut input, depth)? });
        if input.eat("|") {
            if input.is_empty() {
                return Err(input.expected("a symbol").help("an optional group is written `(…)?`"));
            }
            choices.push(std::mem::take(&mut sequence));
        }
    }
    choices.push(sequence);
    Ok(Form::Group(choices))
}

/// Guesses, from the habits of other generators, what was meant.
fn not_a_symbol(input: &Cursor) -> Diagnostic {
    let help = match input.peek().map(|token| (token.punct(), token.delimiter())) {
        _ if input.at("=>") || input.at(",") => "the empty alternative is written `()`",
        _ if input.at("->") || input.at("::") => ACT,
        Some((Some('|' | ';'), _)) => SEPARATE,
        Some((Some('<'), _)) => BIND,
        Some((Some('@'), _)) => "in an action, `span!()` is the alternative's range of bytes",
        Some((Some('!'), _)) => "the symbol that stands for a syntax error is `error`",
        Some((Some('%'), _)) => {
            "`%prec X` is written `#[prec(X)]` before the alternative, and `%empty` is `()`"
        }
        Some((Some('#'), _)) => "attributes come first in an alternative; is a `,` missing?",
        Some((_, Some(Delimiter::Bracket))) => "an optional part is written `(…)?`",
        Some((Some('=' | '.'), _) | (_, Some(Delimiter::Brace))) => ACT,
        Some(_) => "literal text is put in double quotes, and an action follows `=>`",
        None => return input.expected("a symbol"),
    };
    input.expected("a symbol").help(help)
}
