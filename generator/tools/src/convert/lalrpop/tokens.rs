//! Writes `match` and `extern` as declarations of tokens.

use super::Conversion;
use crate::convert::names::identifier;
use rightmost_automata::source::Place;
use rightmost_automata::support::FastMap;
use rightmost_syntax::lalrpop::syntax::{self, Extern, File, Match, MatchEntry, Spelling, Token};

/// In the grammar language quotes stand for their own text, and a regex for the built-in lexer.
pub fn renamed(file: &File) -> FastMap<&Spelling, String> {
    let entries = file.patterns.iter().flat_map(|patterns| patterns.tiers.iter().flatten());
    let aliases = entries.filter_map(|entry| match entry {
        MatchEntry::Token(text, Some(name)) if text.spelling != name.spelling => {
            Some(&name.spelling)
        }
        _ => None,
    });
    let external = file.external.iter().flat_map(|it| &it.tokens).flat_map(|it| &it.conversions);
    let regexes =
        external.map(|it| &it.token.spelling).filter(|it| matches!(it, Spelling::Regex(_)));
    let mut taken = Vec::from_iter(file.rules.iter().map(|rule| rule.name.text.clone()));
    let mut renamed = FastMap::default();
    for spelling in aliases.chain(regexes) {
        let (Spelling::Literal(text) | Spelling::Regex(text)) = spelling else { continue };
        if renamed.get(&spelling).is_none() {
            let mut name = identifier(text).to_uppercase();
            while taken.contains(&name) {
                name.push('_');
            }
            taken.push(name.clone());
            renamed.insert(spelling, name);
        }
    }
    renamed
}

impl Conversion<'_> {
    /// A token as rules write it.
    pub(super) fn token(&self, spelling: &Spelling, place: Place) -> String {
        match spelling {
            Spelling::Name(name) => super::rules::usable(name),
            _ => self.renamed.get(&spelling).cloned().unwrap_or_else(|| self.text(place).into()),
        }
    }

    pub(super) fn default_skip(&self) -> String {
        let mut entries =
            self.file.patterns.iter().flat_map(|patterns| patterns.tiers.iter().flatten());
        let skips = self.token_type().is_some()
            || entries.any(|entry| matches!(entry, MatchEntry::Skip(_)));
        if skips { String::new() } else { "skip r\"\\s+\";\n".into() }
    }

    pub(super) fn patterns(&self, patterns: &Match) -> String {
        let (tiers, mut text, mut end) =
            (&patterns.tiers, String::new(), patterns.place.start as usize);
        let has = |tier: &[MatchEntry], test: fn(&MatchEntry) -> bool| tier.iter().any(test);
        let usual = tiers.iter().position(|tier| has(tier, |it| matches!(it, MatchEntry::Others)));
        // Literals beat patterns as it is.
        let needs_tiers = tiers[..tiers.len() - 1].iter().any(|tier| {
            has(tier, |it| matches!(it, MatchEntry::Token(text, _) | MatchEntry::Skip(text) if matches!(text.spelling, Spelling::Regex(_))))
        });
        for (index, entries) in tiers.iter().enumerate() {
            let tier = usual.unwrap_or(tiers.len() - 1) as isize - index as isize;
            let attribute =
                if needs_tiers && tier != 0 { format!("#[tier({tier})] ") } else { String::new() };
            for entry in entries {
                let (pattern, declaration) = match entry {
                    MatchEntry::Others => continue,
                    MatchEntry::Skip(pattern) => {
                        (pattern, format!("skip {}", self.nonempty(pattern)))
                    }
                    MatchEntry::Token(pattern, Some(name)) if name.spelling != pattern.spelling => {
                        let name = self.token(&name.spelling, name.place);
                        (pattern, format!("token {name} = {}", self.nonempty(pattern)))
                    }
                    MatchEntry::Token(pattern, _) => {
                        (pattern, format!("token {}", self.text(pattern.place)))
                    }
                };
                self.add_comments(&mut text, end..pattern.place.start as usize, "");
                text += &format!("{attribute}{declaration};\n");
                end = pattern.place.end as usize;
            }
        }
        self.add_comments(&mut text, end..patterns.place.end as usize, "");
        text
    }

    /// With `+` for the last `*` of a pattern such as `\s*`, which must not match the empty text.
    fn nonempty(&self, pattern: &Token) -> String {
        let may_be_empty = |regex: &str| {
            regex_syntax::parse(regex).is_ok_and(|it| it.properties().minimum_len() == Some(0))
        };
        let written = self.text(pattern.place);
        let Spelling::Regex(regex) = &pattern.spelling else { return written.into() };
        let repeats_one = regex_syntax::parse(regex)
            .is_ok_and(|it| matches!(it.kind(), regex_syntax::hir::HirKind::Repetition(_)));
        match regex.strip_suffix('*').map(|stem| format!("{stem}+")) {
            Some(mended) if repeats_one && !may_be_empty(&mended) => {
                written.replacen(regex, &mended, 1)
            }
            _ => written.into(),
        }
    }

    pub(super) fn external(&self, external: &Extern) -> String {
        let (mut text, mut end) = (String::new(), external.place.start as usize);
        if self.associated("Location").is_some_and(|location| location != "usize") {
            self.remark(
                external.place,
                "positions are `usize`: convert those of your lexer, and those in actions",
            );
        }
        let Some(tokens) = &external.tokens else { return text };
        text += &format!("type Token = {};\n", self.text(tokens.token_type.place));
        if let Some(error) = self.associated("Error").filter(|_| !self.has_failures.get()) {
            text += &format!("type Error = {error};\n");
        }
        for conversion in &tokens.conversions {
            let start = conversion.attributes.first().map_or(conversion.token.place, |it| it.place);
            self.add_comments(&mut text, end..start.start as usize, "");
            let (name, conditions) = (
                self.token(&conversion.token.spelling, conversion.token.place),
                self.conditions(&conversion.attributes),
            );
            text += &format!("{conditions}token {name} {};\n", self.definition(conversion));
            end = conversion.pattern.end as usize;
        }
        self.add_comments(&mut text, end..external.place.end as usize, "");
        text
    }

    fn definition(&self, conversion: &syntax::Conversion) -> String {
        let names = match conversion.payloads.len() {
            1 => vec!["value".to_owned()],
            count => (1..=count).map(|number| format!("value{number}")).collect(),
        };
        let places = conversion.payloads.iter().map(|(place, _)| *place);
        let pattern = rightmost_lowering::lalrpop::replaced(
            self.sources,
            conversion.pattern,
            places.zip(names.clone()),
        );
        let value_type = self.token_value(&conversion.token.spelling);
        match names.len() {
            0 if self.valued.borrow().contains(&conversion.token.spelling) => {
                format!("-> {value_type} = token @ {pattern} => token")
            }
            0 => format!("= {pattern}"),
            _ => format!("-> {value_type} = {pattern} => {}", super::types::tuple(names)),
        }
    }
}
