//! Finds the loops, options and groups that plain rules amount to.
//!
//! Lowering writes `a b? (c | d)` out as four rules. A set of right sides that is every combination
//! of some heads and some tails is those two sets in sequence, which gives the short form back.

use rightmost_automata::grammar::{Grammar, Nonterminal, Symbol};
use rightmost_automata::support::FastSet;

#[derive(Debug, PartialEq)]
pub enum Shape {
    Symbol(Symbol),
    /// Possibly of nothing; never of other sequences.
    Sequence(Vec<Shape>),
    Choice(Vec<Shape>),
    Optional(Box<Shape>),
    /// The item once or more, with the second shape between each two.
    Loop(Box<[Shape; 2]>),
}

/// Distinct strings of symbols.
type Strings<'a> = Vec<&'a [Symbol]>;

impl Shape {
    /// A loop if the rule is only a list, and else a choice among its alternatives as written.
    pub fn of(grammar: &Grammar, nonterminal: Nonterminal) -> Self {
        let rules = grammar.nonterminals[nonterminal].rules.iter();
        let rules = Vec::from_iter(rules.map(|&rule| &grammar.rules[rule]));
        let all = distinct(rules.iter().map(|rule| &rule.right[..]));
        list(nonterminal.into(), &all).unwrap_or_else(|| {
            let written = rules.chunk_by(|first, second| first.place == second.place);
            choice(written.map(|rules| factor(&distinct(rules.iter().map(|rule| &rule.right[..])))))
        })
    }
}

/// The loop for `L → x | L s x` and its mirror image, where `x` and `s` are sets of strings.
fn list(list: Symbol, alternatives: &Strings) -> Option<Shape> {
    let (longer, items): (Strings, Strings) =
        alternatives.iter().partition(|each| each.contains(&list));
    // A shorter item could be part of a longer one.
    let item = *items.iter().max_by_key(|item| item.len())?;
    let from_left = || {
        let rests: Strings =
            longer.iter().map(|each| each.strip_prefix(&[list])).collect::<Option<_>>()?;
        Some(heads(&rests, item)).filter(|between| is_product(&rests, between, &items))
    };
    let from_right = || {
        let rests: Strings =
            longer.iter().map(|each| each.strip_suffix(&[list])).collect::<Option<_>>()?;
        Some(tails(&rests, item)).filter(|between| is_product(&rests, &items, between))
    };
    let between = from_left().or_else(from_right)?;
    if between.is_empty() || between.iter().any(|each| each.contains(&list)) {
        return None;
    }
    Some(match items[..] {
        [[]] => Shape::Optional(Box::new(Shape::Loop(Box::new([factor(&between), sequence([])])))),
        _ => Shape::Loop(Box::new([factor(&items), factor(&between)])),
    })
}

fn factor(strings: &Strings) -> Shape {
    let mut rest = strings.clone();
    let mut parts = Vec::new();
    while let Some((heads, tails)) = split(&rest) {
        parts.push(factor(&heads));
        rest = tails;
    }
    let plain = |string: &[Symbol]| sequence(string.iter().map(|&symbol| Shape::Symbol(symbol)));
    parts.push(match rest.iter().position(|string| string.is_empty()) {
        Some(empty) if rest.len() > 1 => {
            rest.remove(empty);
            Shape::Optional(Box::new(factor(&rest)))
        }
        _ => choice(rest.into_iter().map(plain)),
    });
    sequence(parts)
}

/// The shortest heads, and their tails, of which several `strings` are every combination.
fn split<'a>(strings: &Strings<'a>) -> Option<(Strings<'a>, Strings<'a>)> {
    let longest = strings.iter().max_by_key(|string| string.len()).filter(|_| strings.len() > 1)?;
    let cuts = (1..longest.len()).map(|cut| longest.split_at(cut));
    cuts.map(|(head, tail)| (heads(strings, tail), tails(strings, head)))
        .find(|(heads, tails)| is_product(strings, heads, tails))
}

fn heads<'a>(strings: &Strings<'a>, tail: &[Symbol]) -> Strings<'a> {
    strings.iter().filter_map(|string| string.strip_suffix(tail)).collect()
}

fn tails<'a>(strings: &Strings<'a>, head: &[Symbol]) -> Strings<'a> {
    strings.iter().filter_map(|string| string.strip_prefix(head)).collect()
}

fn is_product(strings: &Strings, heads: &Strings, tails: &Strings) -> bool {
    let products =
        heads.iter().flat_map(|&head| tails.iter().map(move |&tail| [head, tail].concat()));
    heads.len() * tails.len() == strings.len()
        && FastSet::from_iter(products) == strings.iter().map(|string| string.to_vec()).collect()
}

fn distinct<'a>(strings: impl Iterator<Item = &'a [Symbol]>) -> Strings<'a> {
    let mut seen = FastSet::default();
    strings.filter(|&string| seen.insert(string)).collect()
}

fn sequence(parts: impl IntoIterator<Item = Shape>) -> Shape {
    let flat = parts.into_iter().flat_map(|part| match part {
        Shape::Sequence(inner) => inner,
        other => vec![other],
    });
    <[Shape; 1]>::try_from(Vec::from_iter(flat)).map_or_else(Shape::Sequence, |[only]| only)
}

fn choice(alternatives: impl Iterator<Item = Shape>) -> Shape {
    let (empty, filled): (Vec<_>, Vec<_>) = alternatives.partition(|each| *each == sequence([]));
    if filled.is_empty() {
        return sequence([]);
    }
    let shape = <[Shape; 1]>::try_from(filled).map_or_else(Shape::Choice, |[only]| only);
    if empty.is_empty() { shape } else { Shape::Optional(Box::new(shape)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rightmost_automata::source::{SourceFile, Sources};

    fn spell(grammar: &Grammar, shape: &Shape) -> String {
        let join = |shapes: &[Shape], between| {
            Vec::from_iter(shapes.iter().map(|shape| spell(grammar, shape))).join(between)
        };
        match shape {
            Shape::Symbol(symbol) => grammar.name(*symbol).replace('"', ""),
            Shape::Sequence(parts) => join(parts, " "),
            Shape::Choice(alternatives) => format!("({})", join(alternatives, " | ")),
            Shape::Optional(inner) => format!("[{}]", spell(grammar, inner)),
            Shape::Loop(parts) => format!("{{{}}}", join(&parts[..], "/")),
        }
    }

    #[test]
    fn shorthand_and_lists_come_back() {
        let cases = [
            (r#""a" "b"? ("c" | "d" "e") ("f" "g"?)?"#, "a [b] (c | d e) [f [g]]"),
            (r#""a" "b", "a" "c", ()"#, "[(a b | a c)]"),
            (r#""x", s "," "x", s ";" "x""#, "{x/(, | ;)}"),
            (r#""x" "y"?, "x" "y"? "," s"#, "{x [y]/,}"),
            (r#"(), s "x", s "y""#, "[{(x | y)/}]"),
            (r#""x", s "+" s"#, "(x | s + s)"),
            (r#""x", "y", s "," "x""#, "(x | y | s , x)"),
        ];
        for (alternatives, expected) in cases {
            let text = format!("pub rule s {{ {alternatives} }}");
            let mut sources = Sources::new(SourceFile::new("test.lr", text));
            let read = rightmost_lowering::specify(
                &mut sources,
                &Default::default(),
                &mut Default::default(),
            );
            let grammar = &read.unwrap().grammar;
            assert_eq!(spell(grammar, &Shape::of(grammar, grammar.starts[0])), expected);
        }
    }
}
