//! A name in Rust for each token: `NUM` stays as it is, `"if"` becomes `If`, and `'+='` `PlusEquals`.

use super::syntax::{identifier, word};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rightmost_automata::grammar::{Grammar, Terminal, TerminalInfo};
use rightmost_automata::support::{FastSet, Gather, IdVec};

/// All differ. Names that the user wrote have the first claim.
pub fn variants(grammar: &Grammar) -> IdVec<Terminal, Ident> {
    let is_written = |info: &TerminalInfo| info.name.split('_').all(|piece| word(piece) == piece);
    let written = grammar.terminals.iter().filter(|info| is_written(info));
    let mut taken = FastSet::from_iter(written.map(|info| info.name.clone()));
    let name = |info: &TerminalInfo| {
        let plain =
            identifier(&if is_written(info) { info.name.clone() } else { spelled_out(info) });
        if plain == info.name {
            return plain;
        }
        let candidates = (1..)
            .map(|count| if count == 1 { plain.to_string() } else { format!("{plain}{count}") });
        let free = candidates.into_iter().find(|candidate| taken.insert(candidate.clone()));
        Ident::new(&free.unwrap_or_default(), plain.span())
    };
    grammar.terminals.iter().map(name).gather()
}

fn spelled_out(info: &TerminalInfo) -> String {
    if info.name.starts_with("r\"") || info.name.starts_with("r#") && info.name.ends_with('#') {
        return "Pattern".into();
    }
    let (mut name, mut starts_word) = (String::new(), true);
    for character in info.literal.as_deref().unwrap_or(&info.name).chars() {
        let is_letter = !word(character.encode_utf8(&mut [0; 4])).is_empty();
        match punctuation(character) {
            Some(spelled) => name += spelled,
            None if !is_letter => name += &format!("U{:04X}", u32::from(character)),
            None if starts_word => name.push(character.to_ascii_uppercase()),
            None => name.push(character),
        }
        starts_word = !is_letter;
    }
    name
}

/// rustc warns of a script that a crate uses only for letters which resemble those of another, as
/// `π` does. So each script of the variants gets a use that resembles nothing.
pub fn vouch_for_scripts(variants: &IdVec<Terminal, Ident>) -> TokenStream {
    let names = String::from_iter(variants.iter().map(Ident::to_string));
    let scripts = [('Ά'..='ώ', 'ξ'), ('Ѐ'..='џ', 'ж')].into_iter();
    let used = scripts.filter(|(script, _)| names.chars().any(|each| script.contains(&each)));
    let letters = used.map(|(_, letter)| format_ident!("_{letter}"));
    quote!(#(const _: fn(u8) = |#letters| {};)*)
}

fn punctuation(character: char) -> Option<&'static str> {
    const CHARACTERS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\r\n";
    const NAMES: &str = "Bang Quote Hash Dollar Percent Ampersand Apostrophe LeftParen RightParen Star Plus \
        Comma Minus Dot Slash Colon Semicolon Less Equals Greater Question At LeftBracket Backslash \
        RightBracket Caret Underscore Backtick LeftBrace Bar RightBrace Tilde Space Tab Return Newline";
    NAMES.split(' ').nth(CHARACTERS.find(character)?)
}
