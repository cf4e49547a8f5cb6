//! The ways out to Rust: `#[classify]` and `#[adapter]`.

use std::collections::HashSet;

type Types<'a> = HashSet<&'a str>;

fn is_type(types: &Types, name: &str) -> bool {
    types.contains(name)
}

macro_rules! declarations {
    ($name:ident [$($header:tt)*] [$($more:tt)*]) => {
        rightmost::grammar! {
            $($header)* grammar $name(types: &mut Types<'input>);
            use super::Types;
            skip r"\s+";
            #[classify(super::is_type => TypeName)]
            token Name = r"[A-Za-z]+";

            pub rule all -> String { parts:statement* => parts.concat() }
            rule statement -> &'static str {
                $($more)*
                // No shift could end this rule: only the next token does.
                "typedef" name:Name ";" "again"? => { types.insert(name); "t" },
                TypeName "*" Name ";" => "d",
                Name "*" Name ";" => "e",
            }
        }
    };
}

declarations!(plain [] []);
declarations!(forking [#[glr]] ["?" ("a" | ()) "a"? "!" => "?",]);
declarations!(contextual [#[lexer(contextual)] #[reserved]] []);

#[test]
fn a_kind_is_asked_after_the_reductions_before_it() {
    let text = "T * x; typedef T; T * x; U * x;";
    assert_eq!(plain::parse_all(&mut Types::new(), text).unwrap(), "etde");
    assert_eq!(forking::parse_all(&mut Types::new(), text).unwrap(), "etde");
    assert_eq!(contextual::parse_all(&mut Types::new(), text).unwrap(), "etde");
    let mut types = Types::new();
    let mut parser = plain::push_all(&mut types, text);
    plain::tokens(text).flatten().for_each(|(token, span)| parser.push(token, span).unwrap());
    assert_eq!(parser.finish().unwrap(), "etde");
}

#[test]
fn it_holds_under_repair() {
    for (slip, value) in [
        ("; typedef T;", "td"),
        ("typedef T", "td"),
        ("typedef T;;", "td"),
        ("typedef T; x * T;", "ted"),
    ] {
        let text = format!("{slip} T * x; {}", "typedef U; U * y;");
        let recovered =
            [plain::recover_all, forking::recover_all].map(|it| it(&mut Types::new(), &text));
        for each in recovered {
            assert_eq!(
                (each.value.unwrap(), each.errors.len()),
                (format!("{value}td"), 1),
                "{text}"
            );
        }
    }
}

#[derive(Debug)]
pub enum Tok {
    Word(&'static str),
    Stop,
}

fn is_declared(types: &Types, token: &Tok) -> bool {
    matches!(token, Tok::Word(word) if types.contains(word))
}

rightmost::grammar! {
    grammar own(types: &mut Types<'static>);
    use super::{Tok, Types};
    type Token = Tok;
    token "type" = Tok::Word("type");
    #[classify(super::is_declared => TypeName)]
    token Word -> &'static str;
    token Stop;
    pub rule all -> Vec<&'static str> { statement* }
    rule statement -> &'static str {
        "type" name:Word Stop => { types.insert(name); name },
        name:TypeName Word Stop => name,
    }
}

#[test]
fn the_users_tokens_have_kinds_too() {
    let tokens = "; type T ; T x ; type U ; U y ;"
        .split(' ')
        .map(|it| if it == ";" { Tok::Stop } else { Tok::Word(it) });
    let recovered = own::recover_all(&mut Types::new(), tokens);
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (vec!["T", "T", "U", "U"], 1));
}

/// Supplies a `Gap` between two names, wherever one can come.
#[derive(Clone, Default)]
struct Gaps(Option<rightmost::Lexed<words::Token>>);

impl rightmost::Adapter<words::Token> for Gaps {
    fn next(
        &mut self,
        lexer: &mut rightmost::Lexer<words::Token>,
    ) -> Option<rightmost::Lexed<words::Token>> {
        if let Some(waiting) = self.0.take() {
            return Some(waiting);
        }
        let (token, span) = lexer.next()?;
        if token == Ok(words::Token::Name) && lexer.input()[..span.start].ends_with("  ") {
            self.0 = Some((token, span.clone()));
            return Some((Ok(words::Token::Gap), span.start - 2..span.start));
        }
        Some((token, span))
    }
}

rightmost::grammar! {
    #[adapter(super::Gaps)]
    grammar words;
    skip " ";
    token Name = r"[a-z]+";
    token Quoted = r"'[^']*'";
    #[soft] token "from";
    token Gap;
    pub rule all -> Vec<usize> { "from" groups:list<group, Gap> => groups }
    rule group -> usize { names:(Name | Quoted)+ => names.len() }
}

#[test]
fn an_adapter_keeps_soft_tokens_errors_and_repair() {
    assert_eq!(words::parse_all("from a from  c").unwrap(), [2, 1]);
    assert!(words::parse_all("from a 'b").unwrap_err().is_incomplete());
    let recovered = words::recover_all("from from ? b  c");
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (vec![2, 1], 1));
}
