//! A functional language: nodes in an arena, application by juxtaposition, open-ended forms.

use typed_arena::Arena;

#[derive(Debug)]
pub enum Term<'a> {
    Number(i64),
    Variable(usize),
    Function(usize, &'a Term<'a>),
    Apply(&'a Term<'a>, &'a Term<'a>),
    Binary(char, &'a Term<'a>, &'a Term<'a>),
    If([&'a Term<'a>; 3]),
    Match(&'a Term<'a>, Vec<(Option<i64>, &'a Term<'a>)>),
}

#[derive(Default)]
pub struct Symbols(Vec<String>);

impl Symbols {
    fn intern(&mut self, name: &str) -> usize {
        self.0.iter().position(|each| each == name).unwrap_or_else(|| {
            self.0.push(name.into());
            self.0.len() - 1
        })
    }
}

rightmost::grammar! {
    grammar ml<'a>(arena: &'a Arena<Term<'a>>, symbols: &mut Symbols);
    use super::*;

    type Node<'a> = &'a Term<'a>;

    skip r"\s+";
    skip r"\(\*([^*]|\*+[^*)])*\*+\)";
    token Name -> usize = text:r"[a-z_][a-zA-Z0-9_']*" => symbols.intern(text);
    token Number -> i64 = text:r"[0-9]+" => text.parse()?;

    precedence "in" "->" "else" Match;
    precedence "|";
    left "+" "-";
    left "*";

    pub rule term -> Node<'a> {
        "let" name:Name parameters:Name* "=" value:term "in" body:term => {
            let value = parameters.into_iter().rfold(value, |body, it| arena.alloc(Term::Function(it, body)));
            arena.alloc(Term::Apply(arena.alloc(Term::Function(name, body)), value))
        },
        "fun" parameter:Name "->" body:term => arena.alloc(Term::Function(parameter, body)),
        "if" a:term "then" b:term "else" c:term => arena.alloc(Term::If([a, b, c])),
        #[prec(Match)]
        "match" subject:term "with" "|"? arms:nonempty_list<arm, "|"> => arena.alloc(Term::Match(subject, arms)),
        a:term op:operator b:term => arena.alloc(Term::Binary(op, a, b)),
        application,
    }

    #[inline]
    rule operator -> char { "+" => '+', "-" => '-', "*" => '*' }
    rule arm -> (Option<i64>, Node<'a>) { pattern "->" term }
    rule pattern -> Option<i64> { n:Number => Some(n), "_" => None }

    rule application -> Node<'a> {
        f:application x:atom => arena.alloc(Term::Apply(f, x)),
        atom,
    }

    rule atom -> Node<'a> {
        n:Number => arena.alloc(Term::Number(n)),
        name:Name => arena.alloc(Term::Variable(name)),
        "(" term ")",
    }
}

fn show(term: &Term) -> String {
    match term {
        Term::Number(number) => number.to_string(),
        Term::Variable(symbol) => format!("v{symbol}"),
        Term::Function(symbol, body) => format!("(λv{symbol} {})", show(body)),
        Term::Apply(function, argument) => format!("({} {})", show(function), show(argument)),
        Term::Binary(sign, a, b) => format!("({} {sign} {})", show(a), show(b)),
        Term::If(parts) => format!("(if {})", parts.map(show).join(" ")),
        Term::Match(subject, arms) => {
            let arms = arms.iter().map(|(pattern, body)| format!(" {pattern:?}:{}", show(body)));
            format!("(match {}{})", show(subject), String::from_iter(arms))
        }
    }
}

#[test]
fn the_tree_lives_in_the_arena_and_outlives_the_text() {
    let (arena, mut symbols) = (Arena::new(), Symbols::default());
    let mut parse = |text: &str| {
        let text = String::from(text);
        let term = ml::parse_term(&arena, &mut symbols, &text).unwrap();
        drop(text);
        show(term)
    };
    assert_eq!(parse("let f x = x * 2 in (* so *) f 1 + 3"), "((λv0 ((v0 1) + 3)) (λv1 (v1 * 2)))");
    assert_eq!(parse("fun x -> if x then 1 else 2 - 3"), "(λv1 (if v1 1 (2 - 3)))");
    assert_eq!(
        parse("match x with | 0 -> match f with 1 -> 2 | _ -> 3"),
        "(match v1 Some(0):(match v0 Some(1):2 None:3))"
    );
}
