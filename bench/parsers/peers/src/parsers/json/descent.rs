//! Recursive descent. It has no depth limit and says nothing about an error but that there is one.

use super::actions::*;
use crate::tokens::JsonToken as Token;

type Cursor<'a> = crate::cursor::Cursor<'a, Token>;

pub fn parse(input: &str) -> Option<Value<'_>> {
    Cursor::parse(input, value)
}

#[inline(always)]
fn value<'a>(cursor: &mut Cursor<'a>) -> Option<Value<'a>> {
    let token = cursor.next;
    let text = cursor.advance();
    Some(match token {
        Token::Null => null(),
        Token::True => boolean(true),
        Token::False => boolean(false),
        Token::Number => number(text),
        Token::Quoted => string(text),
        Token::OpenBracket => array(items(cursor)?),
        Token::OpenBrace => object(members(cursor)?),
        _ => return None,
    })
}

fn items<'a>(cursor: &mut Cursor<'a>) -> Option<Items<'a>> {
    let mut items = Items::default();
    let mut more = cursor.next != Token::CloseBracket;
    while more {
        items = item(items, value(cursor)?);
        more = cursor.accept(Token::Comma);
    }
    cursor.expect(Token::CloseBracket).and(Some(items))
}

fn members<'a>(cursor: &mut Cursor<'a>) -> Option<Members<'a>> {
    let mut members = Members::default();
    let mut more = cursor.next != Token::CloseBrace;
    while more {
        let key = cursor.expect(Token::Quoted)?;
        cursor.expect(Token::Colon)?;
        members = member(members, key, value(cursor)?);
        more = cursor.accept(Token::Comma);
    }
    cursor.expect(Token::CloseBrace).and(Some(members))
}
