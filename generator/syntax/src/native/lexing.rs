//! Reads the arguments of the attributes for layout, context, delimiters and kinds of token.

use super::cursor::{Cursor, Parsed};
use super::syntax::{Atom, Blocks, Context, Implied, Layout, Name, Repeat, Rust};
use super::tree::Role;
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::specification::lexicon::BlockKind;

pub fn context(input: &mut Cursor, negated: bool) -> Parsed<Context> {
    let text = input.text("`\"text\"` or `r\"pattern\"`")?;
    if text.value.is_empty() {
        return Err(Diagnostic::error(text.place, "the empty text follows every token"));
    }
    Ok(Context { text, negated })
}

pub fn until(input: &mut Cursor) -> Parsed<Repeat> {
    let text = input.text("the closing text")?;
    let error = |message| Diagnostic::error(text.place, message);
    let (mut before, mut piece, mut characters) = (None, String::new(), text.value.chars());
    while let Some(character) = characters.next() {
        match (character == '$').then(|| characters.next()) {
            None | Some(Some('$')) => piece.push(character),
            Some(Some('1')) if before.is_none() => before = Some(std::mem::take(&mut piece)),
            Some(Some('1')) => return Err(error("the closing text has `$1` twice")),
            Some(_) => return Err(error("a `$` here begins `$1`, or `$$` for a dollar sign")),
        }
    }
    let before = before.ok_or_else(|| {
        error("the closing text has no `$1`, which stands for the pattern's group")
            .note("a fixed end needs only a lazy pattern, such as `r\"(?s)<!--.*?-->\"`")
    })?;
    Ok(Repeat::Until { before, after: piece })
}

pub fn here_document(input: &mut Cursor) -> Parsed<Repeat> {
    let has_body = !input.is_empty() && !input.at_word("indented");
    let body = has_body.then(|| input.name(Role::Token, "a name for the body")).transpose()?;
    let indented = (!has_body || input.eat(",")) && input.eat_word("indented");
    Ok(Repeat::HereDocument { body, indented })
}

pub fn blocks(input: &mut Cursor, kind: BlockKind, into: &mut Layout) -> Parsed<()> {
    let open = input.name(Role::Token, "a name for the token that opens a block")?;
    input.expect(",")?;
    let close = input.name(Role::Token, "a name for the token that closes a block")?;
    let place = into.place.unwrap_or(open.place);
    into.blocks = Some(Blocks { kind, open, close, place });
    Ok(())
}

pub fn brackets(input: &mut Cursor, into: &mut Vec<(Atom, Atom)>) -> Parsed<()> {
    input.commas(|input| {
        let open = input.atom(Role::Symbol, "an opening bracket")?;
        into.push((open, input.atom(Role::Symbol, "its closing bracket")?));
        Ok(())
    })
}

pub fn tokens(input: &mut Cursor, into: &mut Vec<Atom>) -> Parsed<()> {
    input.commas(|input| input.atom(Role::Symbol, "a token").map(|token| into.push(token)))
}

pub fn implied(input: &mut Cursor) -> Parsed<Implied> {
    if input.is_empty() {
        return Ok(Implied::Anywhere);
    }
    let (mut line_break, mut tokens) = (false, Vec::new());
    input.commas(|input| {
        if input.eat_word("line_break") {
            line_break = true;
        } else {
            tokens.push(input.atom(Role::Symbol, "a token or `line_break`")?);
        }
        Ok(())
    })?;
    Ok(Implied::Before { line_break, tokens })
}

pub fn kinds(input: &mut Cursor, into: &mut Vec<(Rust, Name)>) -> Parsed<()> {
    input.commas(|input| {
        let test = input.path()?;
        input.expect("=>")?;
        into.push((test, input.name(Role::Token, "a name for this kind of the token")?));
        Ok(())
    })
}
