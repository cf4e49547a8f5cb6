//! Reads attributes, and refuses those that make no sense where they stand.

use super::cursor::{Cursor, Parsed};
use super::syntax::{Attributes, Features, Insert, Name, Transition};
use super::token::{self, Token};
use super::tree::{NodeKind, Role};
use super::{lexing, messages};
use proc_macro2::{Delimiter, Ident};
use quote::quote_spanned;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, either, nearest};
use rightmost_automata::grammar::Preference;
use rightmost_automata::limits::Limit;
use rightmost_automata::specification::Algorithm;
use rightmost_automata::specification::lexicon::BlockKind;

/// What attributes stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    Header,
    Token,
    Skip,
    Rule,
    Alternative,
    Symbol,
    Precedence,
    Message,
    Other,
}

/// An attribute of the language.
struct Known {
    name: &'static str,
    sites: &'static [Site],
    example: &'static str,
    /// Reads what is in its parentheses.
    read: fn(&mut Cursor, &mut Attributes) -> Parsed<()>,
}

const LINTS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];
/// Those that make a token the separator.
const LAYOUT: [&str; 6] = ["indent", "offside", "suspend", "after", "before", "implied"];
/// The others that only the built-in lexer heeds.
#[rustfmt::skip]
const LEXICAL: [&str; 13] = [
    "lexer", "adapter", "ignore_case", "priority", "soft", "reserved", "not_before", "only_before",
    "push", "pop", "finish", "until", "here_document",
];
const REPEATABLE: [&str; 4] = ["limit", "suspend", "after", "before"];
const MAY_BE_BARE: [&str; 2] = ["implied", "here_document"];
/// Those of which a declaration has at most one.
#[rustfmt::skip]
const RIVALS: [&[&str]; 6] = [
    &["soft", "reserved"], &["not_before", "only_before"], &["finish", "until", "here_document"],
    &["indent", "offside", "after"], &["indent", "offside", "before"],
    &["indent", "offside", "implied"],
];
const PATTERNS: &[Site] = &[Site::Token, Site::Skip];
const MESSAGES: &[Site] = &[Site::Symbol, Site::Message];

#[rustfmt::skip]
const KNOWN: &[Known] = &[
    Known { name: "algorithm", sites: &[Site::Header], example: "(lalr)", read: |input, into| {
        let algorithm = one_of(input, &Algorithm::ALL.map(|each| (each.name(), each)))?;
        set(&mut into.algorithm, Some((algorithm, input.previous)))
    }},
    Known { name: "glr", sites: &[Site::Header], example: "", read: |_, into| {
        set(&mut into.glr, true)
    }},
    Known { name: "lookahead", sites: &[Site::Header], example: "(2)", read: |input, into| {
        set(&mut into.lookahead, Some((input.number()?, input.previous)))
    }},
    Known { name: "tree", sites: &[Site::Header], example: "", read: |input, into| {
        set(&mut into.tree, Some(input.previous))
    }},
    Known { name: "kind", sites: &[Site::Rule, Site::Alternative], example: "(call)",
        read: |input, into| {
            let name = (!input.is_empty()).then(|| input.name(Role::Attribute, "a name"));
            set(&mut into.node, Some(name.transpose()?))
        }
    },
    Known { name: "highlight", sites: PATTERNS, example: "(keyword)", read: |input, into| {
        set(&mut into.class, Some(input.name(Role::Attribute, "a class")?))
    }},
    Known { name: "highlight", sites: &[Site::Rule, Site::Alternative],
        example: "(name = function)", read: |input, into| classes(input, &mut into.bound_classes)
    },
    Known { name: "outline", sites: &[Site::Rule, Site::Alternative],
        example: "(name = function)", read: |input, into| classes(input, &mut into.outlined)
    },
    Known { name: "lexer", sites: &[Site::Header], example: "(contextual)", read: |input, into| {
        one_of(input, &[("contextual", ())])?;
        set(&mut into.contextual, Some(input.previous))
    }},
    Known { name: "limit", sites: &[Site::Header], example: "(states = 500_000)", read: limits },
    Known { name: "ignore_case", sites: &[Site::Header, Site::Token, Site::Skip], example: "",
        read: |_, into| set(&mut into.ignore_case, true)
    },
    Known { name: "label", sites: &[Site::Token, Site::Rule, Site::Precedence],
        example: "(\"a number\")",
        read: |input, into| set(&mut into.label, Some(input.text("a string")?.value))
    },
    Known { name: "priority", sites: &[Site::Token, Site::Skip, Site::Alternative], example: "(1)",
        read: |input, into| set(&mut into.priority, input.number()?)
    },
    Known { name: "message", sites: &[Site::Symbol], example: "(\"a name must follow\")",
        read: |input, into| set(&mut into.message.text, Some(messages::line(input)?))
    },
    Known { name: "help", sites: MESSAGES, example: "(\"put it in quotes\")", read: |input, into| {
        set(&mut into.message.help, Some(messages::line(input)?))
    }},
    Known { name: "code", sites: MESSAGES, example: "(\"E012\")", read: |input, into| {
        set(&mut into.message.code, Some(messages::line(input)?))
    }},
    Known { name: "found", sites: &[Site::Message], example: "(expr, \",\")", read: messages::found },
    Known { name: "anywhere", sites: &[Site::Message], example: "", read: |_, into| {
        set(&mut into.message.anywhere, true)
    }},
    Known { name: "following", sites: &[Site::Message], example: "(\"print\")", read: |input, into| {
        set(&mut into.message.following, Some(messages::line(input)?))
    }},
    Known { name: "tier", sites: PATTERNS, example: "(1)", read: |input, into| {
        set(&mut into.tier, input.number()?)
    }},
    Known { name: "cfg", sites: &[Site::Token, Site::Skip, Site::Rule, Site::Alternative, Site::Message],
        example: "(feature = \"name\")", read: |input, into| {
        features(input).map(|condition| into.features.push(condition))
    }},
    Known { name: "soft", sites: &[Site::Token], example: "", read: |input, into| {
        set(&mut into.soft, Some(input.previous))
    }},
    Known { name: "reserved", sites: &[Site::Header, Site::Token], example: "",
        read: |input, into| set(&mut into.reserved, Some(input.previous))
    },
    Known { name: "not_before", sites: PATTERNS, example: r#"(r"\.")"#, read: |input, into| {
        set(&mut into.context, Some(lexing::context(input, true)?))
    }},
    Known { name: "only_before", sites: PATTERNS, example: r#"(r"\s*:")"#, read: |input, into| {
        set(&mut into.context, Some(lexing::context(input, false)?))
    }},
    Known { name: "push", sites: PATTERNS, example: "(string)", read: |input, into| {
        let mode = input.name(Role::Mode, "the name of a mode")?;
        let kind = if into.transition.is_some() { Transition::Switch } else { Transition::Push };
        set(&mut into.transition, Some(kind(mode)))
    }},
    Known { name: "pop", sites: PATTERNS, example: "", read: |_, into| {
        let transition = match into.transition.take() {
            Some(Transition::Push(mode)) => Transition::Switch(mode),
            _ => Transition::Pop,
        };
        set(&mut into.transition, Some(transition))
    }},
    Known { name: "finish", sites: PATTERNS, example: "(rest_of_comment)", read: |input, into| {
        set(&mut into.finish, Some(input.path()?))
    }},
    Known { name: "until", sites: PATTERNS, example: "(\"]$1]\")", read: |input, into| {
        set(&mut into.repeat, Some(lexing::until(input)?))
    }},
    Known { name: "here_document", sites: &[Site::Token], example: "(Body, indented)",
        read: |input, into| set(&mut into.repeat, Some(lexing::here_document(input)?))
    },
    Known { name: "indent", sites: &[Site::Token], example: "(Indent, Dedent)",
        read: |input, into| lexing::blocks(input, BlockKind::Indented, &mut into.layout)
    },
    Known { name: "offside", sites: &[Site::Token], example: "(Open, Close)",
        read: |input, into| lexing::blocks(input, BlockKind::Offside, &mut into.layout)
    },
    Known { name: "suspend", sites: &[Site::Token], example: r#"("(" ")", "[" "]")"#,
        read: |input, into| lexing::brackets(input, &mut into.layout.suspending)
    },
    Known { name: "after", sites: &[Site::Token], example: r#"(Name, ")")"#, read: |input, into| {
        lexing::tokens(input, &mut into.layout.after)
    }},
    Known { name: "before", sites: &[Site::Token], example: r#"("++", "--")"#,
        read: |input, into| lexing::tokens(input, &mut into.layout.before)
    },
    Known { name: "implied", sites: &[Site::Token], example: r#"(line_break, "}", $end)"#,
        read: |input, into| set(&mut into.layout.implied, Some(lexing::implied(input)?))
    },
    Known { name: "classify", sites: &[Site::Token], example: "(is_type => TypeName)",
        read: |input, into| lexing::kinds(input, &mut into.kinds)
    },
    Known { name: "adapter", sites: &[Site::Header], example: "(super::Macros)",
        read: |input, into| set(&mut into.adapter, Some(input.type_path()?))
    },
    Known { name: "insert", sites: &[Site::Token], example: "(never)", read: |input, into| {
        let never = input.rest.len() == 1 && input.eat_word("never");
        let insert = if never { Insert::Never } else { Insert::Value(input.expression()?) };
        set(&mut into.insert, Some(insert))
    }},
    Known { name: "inline", sites: &[Site::Rule], example: "", read: |_, into| {
        set(&mut into.inline, true)
    }},
    Known { name: "choose", sites: &[Site::Rule], example: "(pick_reading)", read: |input, into| {
        set(&mut into.choose, Some(input.path()?))
    }},
    Known { name: "prec", sites: &[Site::Alternative], example: "(Negate)", read: |input, into| {
        let what = "a name from a precedence line";
        let entry = (!input.is_empty()).then(|| input.atom(Role::Precedence, what));
        set(&mut into.precedence, Some(entry.transpose()?))
    }},
    Known { name: "prefer", sites: &[Site::Alternative], example: "(shift)", read: |input, into| {
        let sides = [("shift", Preference::Shift), ("reduce", Preference::Reduce)];
        set(&mut into.prefer, Some(one_of(input, &sides)?))
    }},
    Known { name: "if", sites: &[Site::Alternative], example: "(!FLAG)", read: conditions },
    Known { name: "rank", sites: &[Site::Alternative], example: "(1)", read: |input, into| {
        set(&mut into.rank, Some((input.number()?, input.previous)))
    }},
];

/// Attributes that have been passed, but not read: their site is known only from what follows.
pub struct Unread<'a>(Vec<Cursor<'a>>);

impl<'a> Unread<'a> {
    /// Takes each `#[…]`.
    pub fn outer(input: &mut Cursor<'a>) -> Self {
        Self::take(input, &['#'], &|_| true)
    }

    /// Takes each `#[…]` up to the first that is a symbol's, or else up to the first that is not.
    pub fn outer_of(site: Site, input: &mut Cursor<'a>) -> Self {
        let is_of_symbol = |name: &Token| {
            KNOWN
                .iter()
                .any(|known| known.sites.contains(&Site::Symbol) && name.is_word(known.name))
        };
        let wanted =
            |group: &Token| group.inner.first().is_some_and(is_of_symbol) == (site == Site::Symbol);
        Self::take(input, &['#'], &wanted)
    }

    /// Takes each `#![…]`.
    pub fn inner(input: &mut Cursor<'a>) -> Self {
        Self::take(input, &['#', '!'], &|_| true)
    }

    fn take(input: &mut Cursor<'a>, marks: &[char], wanted: &dyn Fn(&Token) -> bool) -> Self {
        let mut attributes = Vec::new();
        while let Some([before @ .., group]) = input.rest.get(..marks.len() + 1)
            && before.iter().map(Token::punct).eq(marks.iter().copied().map(Some))
            && group.delimiter() == Some(Delimiter::Bracket)
            && wanted(group)
        {
            attributes.push(input.inside(group));
            input.advance(marks.len() + 1);
            input.record(NodeKind::Attribute, before[0].place);
        }
        Self(attributes)
    }

    pub fn read(self, site: Site, diagnostics: &mut Diagnostics) -> Attributes {
        let mut attributes = Attributes::default();
        self.read_into(&mut attributes, site, diagnostics);
        attributes
    }

    pub fn read_into(self, into: &mut Attributes, site: Site, diagnostics: &mut Diagnostics) {
        let mut seen = Vec::new();
        for attribute in self.0 {
            if let Err(error) = read_one(attribute, site, &mut seen, into) {
                diagnostics.push(error);
            }
        }
    }
}

fn read_one(
    mut input: Cursor,
    site: Site,
    seen: &mut Vec<Name>,
    into: &mut Attributes,
) -> Parsed<()> {
    let whole = input;
    let name = input.name(Role::Attribute, "the name of an attribute")?;
    if name.text == "doc" || LINTS.contains(&&*name.text) {
        return pass_on(whole, &name, into);
    }
    let named = || KNOWN.iter().filter(|known| known.name == name.text);
    let fitting = named().find(|known| known.sites.contains(&site));
    let known = fitting.or(named().next()).ok_or_else(|| unknown(&name))?;
    if !known.sites.contains(&site) {
        let sites = named().flat_map(|it| it.sites).map(|site| site.description().into());
        let message = format!("`#[{}]` belongs on {}", name.text, either(&Vec::from_iter(sites)));
        return Err(Diagnostic::error(name.place, message));
    }
    check_company(&name, seen)?;
    seen.push(name.clone());
    if LAYOUT.contains(&known.name) {
        into.layout.place.get_or_insert(name.place);
    }
    if LEXICAL.contains(&known.name) || LAYOUT.contains(&known.name) {
        into.lexical.get_or_insert(name);
    }
    read_arguments(known, input, into)
        .map_err(|error| error.help(format!("as in `#[{}{}]`", known.name, known.example)))
}

/// Refuses an attribute that cannot stand beside one of those before it.
fn check_company(name: &Name, earlier: &[Name]) -> Parsed<()> {
    for first in earlier {
        let (one, other) = (&*name.text, &*first.text);
        let message = if one == other && !REPEATABLE.contains(&one) {
            format!("`#[{one}]` is given twice")
        } else if one != other && RIVALS.iter().any(|it| it.contains(&one) && it.contains(&other)) {
            format!("`#[{one}]` does not go with `#[{other}]`")
        } else {
            continue;
        };
        let label = if one == other { "first here" } else { "this came first" };
        return Err(Diagnostic::error(name.place, message).also(first.place, label));
    }
    Ok(())
}

fn read_arguments(known: &Known, mut input: Cursor, into: &mut Attributes) -> Parsed<()> {
    if known.example.is_empty() || input.is_empty() && MAY_BE_BARE.contains(&known.name) {
        (known.read)(&mut input, into)?;
    } else {
        let arguments = input.eat_group(Delimiter::Parenthesis);
        let mut arguments = arguments.ok_or_else(|| input.expected("`(`"))?;
        (known.read)(&mut arguments, into)?;
        arguments.expect_end()?;
    }
    input.expect_end()
}

/// Keeps a doc comment or a lint level for the generated code.
fn pass_on(mut input: Cursor, name: &Name, into: &mut Attributes) -> Parsed<()> {
    let arguments = token::stream(&input.rest[1..]);
    // A doc comment, the usual case, needs no checking.
    if !matches!(input.rest, [_, equals, text] if equals.punct() == Some('=') && text.is_literal())
    {
        input.rust(
            "an attribute",
            super::rust::Bound::Arrow,
            <syn::Meta as syn::parse::Parse>::parse,
        )?;
        input.expect_end()?;
    }
    // It is copied to several functions, and not each of them need meet an expectation.
    let span = name.ident.span();
    let level = Ident::new(if name.text == "expect" { "allow" } else { &name.text }, span);
    let kept = if name.text == "doc" { &mut into.documentation } else { &mut into.lints };
    kept.extend(quote_spanned!(span=> #[#level #arguments]));
    Ok(())
}

pub fn attribute_names<'a>() -> impl Iterator<Item = &'a str> {
    KNOWN.iter().map(|known| known.name).chain(LINTS)
}

fn unknown(name: &Name) -> Diagnostic {
    let error = Diagnostic::error(name.place, format!("there is no attribute `{}`", name.text));
    match (&*name.text, nearest(&name.text, attribute_names())) {
        ("precedence" | "assoc", _) => error.help(
            "list operators on lines such as `left \"+\" \"-\";`, and name a level with `#[prec(…)]`",
        ),
        ("cfg" | "cfg_attr", _) => error.help("a grammar is not conditional, but its `use` items may be"),
        (_, Some(known)) => error.help(format!("did you mean `{known}`?")),
        (_, None) => error,
    }
}

fn set<T>(field: &mut T, value: T) -> Parsed<()> {
    *field = value;
    Ok(())
}

fn one_of<T: Copy>(input: &mut Cursor, choices: &[(&str, T)]) -> Parsed<T> {
    let chosen = choices.iter().find(|(word, _)| input.eat_word(word));
    chosen.map(|&(_, value)| value).ok_or_else(|| {
        let words = Vec::from_iter(choices.iter().map(|(word, _)| format!("`{word}`")));
        input.expected(&either(&words))
    })
}

fn conditions(input: &mut Cursor, into: &mut Attributes) -> Parsed<()> {
    loop {
        let wanted = !input.eat("!");
        into.conditions.push((input.name(Role::Symbol, "one of the rule's flags")?, wanted));
        if !input.eat("&&") {
            return Ok(());
        }
    }
}

fn classes(input: &mut Cursor, into: &mut Vec<(Name, Name)>) -> Parsed<()> {
    input.commas(|input| {
        let binding = input.name(Role::Attribute, "the name of a binding")?;
        input.expect("=")?;
        into.push((binding, input.name(Role::Attribute, "a class")?));
        Ok(())
    })
}

fn limits(input: &mut Cursor, into: &mut Attributes) -> Parsed<()> {
    // The others apply before the header has been read.
    let limits = [Limit::Expansion, Limit::States, Limit::DfaStates].map(|it| (it.name(), it));
    input.commas(|input| {
        let limit = one_of(input, &limits)?;
        input.expect("=")?;
        into.limits.set(limit, input.number()?);
        Ok(())
    })
}

impl Site {
    fn description(self) -> &'static str {
        match self {
            Self::Header => "the grammar's header",
            Self::Token => "a token",
            Self::Skip => "a `skip`",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
            Self::Symbol => "a symbol",
            Self::Precedence => "a precedence line",
            Self::Message => "a `message`",
            Self::Other => "another declaration",
        }
    }
}

fn features(input: &mut Cursor) -> Parsed<Features> {
    let word = one_of(input, &["feature", "not", "all", "any"].map(|word| (word, word)))?;
    if word == "feature" {
        return match input.eat("=") {
            true => Ok(Features::One(input.text("a feature's name")?.value)),
            false => Err(input.expected("`=`")),
        };
    }
    let mut inside =
        input.eat_group(Delimiter::Parenthesis).ok_or_else(|| input.expected("`(`"))?;
    let mut parts = Vec::new();
    while !inside.is_empty() && (parts.is_empty() || word != "not") {
        parts.push(features(&mut inside)?);
        if !inside.eat(",") {
            break;
        }
    }
    match (word, inside.is_empty()) {
        (_, false) => Err(inside.expected("`)`")),
        ("all", _) => Ok(Features::All(parts)),
        ("any", _) => Ok(Features::Any(parts)),
        _ => {
            Ok(Features::Not(Box::new(parts.pop().ok_or_else(|| inside.expected("a condition"))?)))
        }
    }
}
