//! A walk over pest's pairs.

use super::actions::*;
use crate::pest_grammars::json::{Grammar, Rule};
use pest::{Parser, iterators::Pair};

pub fn parse(input: &str) -> Option<Value<'_>> {
    Grammar::parse(Rule::json, input).ok()?.next().map(value)
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::null => null(),
        Rule::yes => boolean(true),
        Rule::no => boolean(false),
        Rule::number => number(pair.as_str()),
        Rule::string => string(pair.as_str()),
        Rule::array => array(pair.into_inner().map(value).fold(Items::default(), item)),
        _ => {
            let (mut parts, mut members) = (pair.into_inner(), Members::default());
            while let (Some(key), Some(inner)) = (parts.next(), parts.next()) {
                members = member(members, key.as_str(), value(inner));
            }
            object(members)
        }
    }
}
