//! Rules with parameters, inlining, and the attributes that settle conflicts.

rightmost::grammar! {
    grammar templates;
    skip " ";
    token Word = r"[a-z]+";
    token Digit -> u8 = text:r"[0-9]" => text.parse()?;

    rule pair<A, B> -> (A, B) { a:A b:B => (a, b) }
    rule parens<X> -> X { "(" X ")" }
    rule or_default<X> -> X { X, "_" => X::default() }
    /// Takes the place of the built-in one.
    rule list<X> -> Vec<X> {
        () => Vec::<X>::new(),
        mut items:list<X> item:X => { items.push(item); items }
    }

    pub rule nested -> (&str, (u8, u8)) { pair<Word, parens<pair<Digit, or_default<Digit>>>> }
    pub rule digits -> Vec<u8> { parens<list<Digit>> }
    pub rule literal -> &str { parens<"+"> }
}

#[test]
fn a_parameter_stands_for_a_symbol_and_for_its_type() {
    assert_eq!(templates::parse_nested("a (1 2)").unwrap(), ("a", (1, 2)));
    assert_eq!(templates::parse_nested("a (1 _)").unwrap(), ("a", (1, 0)));
    assert_eq!(templates::parse_digits("(1 2 3)").unwrap(), [1, 2, 3]);
    assert_eq!(templates::parse_literal("(+)").unwrap(), "+");
}

rightmost::grammar! {
    grammar operators;
    left "+" "-";
    left "*";
    precedence Prefix;
    right "^";

    pub rule expr -> String {
        prefix<"-">,
        binary<"*">,
        binary<("+" | "-")>,
        a:expr op:power b:expr => format!("({a}{op}{b})"),
        name:r"[a-z]" => name.into(),
    }
    #[inline]
    rule prefix<Op> -> String { #[prec(Prefix)] op:Op e:expr => format!("({op}{e})") }
    #[inline]
    rule binary<Op> -> String { a:expr op:Op b:expr => format!("({a}{op}{b})") }
    #[inline]
    pub rule power -> char { "^" => '↑' }
}

#[test]
fn precedence_works_through_inlining_as_if_written_out() {
    assert_eq!(operators::parse_expr("-a*b-c+d*e").unwrap(), "((((-a)*b)-c)+(d*e))");
    assert_eq!(operators::parse_expr("-a^b^c").unwrap(), "(-(a↑(b↑c)))");
}

#[test]
fn an_inlined_rule_can_be_a_start() {
    assert_eq!(operators::parse_power("^").unwrap(), '↑');
}

rightmost::grammar! {
    grammar dangling;
    skip " ";

    pub rule near -> String {
        #[prefer(shift)]
        "if" yes:near no:("else" near)? => format!("[{yes}|{}]", no.unwrap_or_default()),
        "x" => "x".into(),
    }
    pub rule chain -> String {
        #[prefer(reduce)]
        a:chain "-" b:chain => format!("({a}-{b})"),
        "x" => "x".into(),
    }
}

#[test]
fn prefer_settles_a_conflict_either_way() {
    assert_eq!(dangling::parse_near("if if x else x").unwrap(), "[[x|x]|]");
    assert_eq!(dangling::parse_chain("x-x-x").unwrap(), "((x-x)-x)");
}

rightmost::grammar! {
    #[algorithm(lalr)]
    #[limit(states = 100)]
    grammar words;
    type Input = [u8];
    skip " " | r"\t+";
    #[priority(1)]
    token Hex = r"[0-9a-f]+h";
    token Word = r"[a-z\x80-\xFF]+";
    #[ignore_case]
    token Bool -> bool = text:"true" | "false" => text.len() == 4;

    pub rule kinds -> Vec<(u8, &[u8])> { kind* }
    rule kind -> (u8, &[u8]) { it:Hex => (0, it), it:Word => (1, it), it:Bool => (2 + u8::from(it), b"") }
}

#[test]
fn attributes_of_tokens_reach_the_lexer() {
    let expected: [(u8, &[u8]); 4] = [(0, b"ah"), (1, b"a\xFF"), (3, b""), (2, b"")];
    assert_eq!(words::parse_kinds(b"ah a\xFF\tTRUE false").unwrap(), expected);
}

macro_rules! keyword_grammar {
    ($visibility:vis $name:ident, $word:literal, $value:ty, $action:expr) => {
        rightmost::grammar! {
            $visibility grammar $name;
            pub rule word -> $value { $word => $action }
        }
    };
}

keyword_grammar!(pub(crate) written_by_macro, "yes", Vec<u8>, vec![1, 2]);

#[test]
fn another_macro_can_write_the_grammar() {
    assert_eq!(written_by_macro::parse_word("yes").unwrap(), [1, 2]);
}
