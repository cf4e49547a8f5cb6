//! Random grammars with all that LALRPOP has. Each action logs its values, and some fail.

use rightmost_automata::support::Random;

const RULES: [&str; 5] = ["S", "T", "Inner", "Less", "A"];
const TOKENS: [&str; 6] = ["\"a\"", "\"b\"", "\"c\"", "\"d\"", "N", "\";\""];

const OWN_LEXER: &str = r#"
extern {
    type Location = At;
    enum Tok {
        "d" => Tok::Letter('d'), N => Tok::Number(<u8>), ";" => Tok::Other(';', _),
        "b" => Tok::Letter('b'), "a" => Tok::Letter('a'), "c" => Tok::Other(<char>, <bool>),
    }
}"#;

const MATCHES: [&str; 4] = [
    r#"match { r"[0-9]" => N, _ }"#,
    r#"match { r"[0-9]+" => N, r"\s*" => { }, "x" => { } } else { _ }"#,
    r#"match { r"[ax]" => "a", "1" => N } else { "a" => ";", r"[0-9]" => "c", _ }"#,
    r#"match { "a", "b", "c", "d", ";", "ab" } else { r"[0-9]*" => N }"#,
];

const MACROS: &str = r#"
Comma<X>: Vec<X> = <mut all:(<X> ";")*> <last:X?> => { all.extend(last); all };
Spanned<X> = <@L> <X> <@R>;
#[inline] Either<X, K>: String = {
    "d" <x:X> if K == "a" => note(log, &x),
    <X> "b" if K ~~ "^[bc]" => note(log, &<>),
    <l:@L> <r:@R> if K != "b" => note(log, &(l, r)),
};
Operators: String = {
    #[precedence(level="1")] <N> => note(log, &<>),
    "c" <Operators> => note(log, &<>),
    #[precedence(level="3")] #[assoc(side="SIDE")] <Operators> "a" <@L> <Operators> => note(log, &(<>)),
    #[precedence(level="2")] #[assoc(side="left")] <Operators> "b" <Operators> => note(log, &(<>)),
};
"#;

/// The text, and the names of its `pub` rules.
pub fn grammar(random: &mut Random, has_built_in_lexer: bool) -> (String, Vec<&'static str>) {
    let lexer = if has_built_in_lexer { *random.pick(&MATCHES) } else { OWN_LEXER };
    let macros = MACROS.replace("SIDE", ["left", "right", "none"][random.below(3)]);
    let mut text = format!("use crate::*;\ngrammar(log: &mut Vec<String>);\n{lexer}\n{macros}\n");
    let (mut starts, recovers) = (Vec::new(), random.one_in(2));
    for (index, name) in RULES.into_iter().enumerate() {
        let is_public = index == 0 || index == 1 && random.one_in(2);
        let is_inline = index > 1 && random.one_in(2);
        starts.extend(is_public.then_some(name));
        // An inlined rule uses only later ones, so that none contains itself.
        let mut writer =
            Writer { random, rules: &RULES[if is_inline { index + 1 } else { 0 }..], recovers };
        let alternatives =
            Vec::from_iter((0..=writer.random.below(3)).map(|at| writer.alternative(name, at)));
        let lead = if is_public {
            "pub "
        } else if is_inline {
            "#[inline] "
        } else {
            ""
        };
        text += &format!("{lead}{name}: String = {{\n{}}};\n", alternatives.concat());
    }
    (text, starts)
}

struct Writer<'a> {
    random: &'a mut Random,
    rules: &'a [&'a str],
    recovers: bool,
}

impl Writer<'_> {
    /// The first of a rule has no other rule, so that every rule derives a sentence.
    fn alternative(&mut self, rule: &str, position: usize) -> String {
        let rules = self.rules;
        self.rules = if position == 0 { &[] } else { rules };
        let symbols = Vec::from_iter((0..self.random.below(5)).map(|_| self.symbol(2)));
        self.rules = rules;
        let action = if self.random.one_in(4) { "? attempt" } else { " note" };
        format!("    {} =>{action}(log, &(\"{rule}{position}\", <>)),\n", symbols.join(" "))
    }

    fn symbol(&mut self, depth: usize) -> String {
        match self.random.below(if depth == 0 { 10 } else { 22 }) {
            0..3 if !self.rules.is_empty() => self.random.pick(self.rules).to_string(),
            0..10 => self.random.pick(&TOKENS).to_string(),
            10 | 11 if self.recovers => "!".into(),
            10..13 => "@L".into(),
            13 | 14 => "@R".into(),
            15 | 16 => format!("{}?", self.symbol(depth - 1)),
            17 => format!("{}{}", self.symbol(depth - 1), self.random.pick(&["*", "+"])),
            18 => format!(
                "({} <{}> <{}>)",
                self.symbol(depth - 1),
                self.symbol(depth - 1),
                self.symbol(depth - 1)
            ),
            19 => {
                format!("{}<{}>", self.random.pick(&["Comma", "Spanned"]), self.symbol(depth - 1))
            }
            20 => format!("Either<{}, {}>", self.symbol(depth - 1), self.random.pick(&TOKENS[..3])),
            _ => "Operators".into(),
        }
    }
}
