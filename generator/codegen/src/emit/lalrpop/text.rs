//! The items of a LALRPOP parser as text.
//!
//! Actions go in as they were written, whatever their edition, and each of their lines names the
//! grammar's. The rest is not laid out, as that would be most of a build script's time.

use crate::emit::print::banner;
use crate::emit::syntax::one_line;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{format_ident, quote};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::support::Id;
use rightmost_lowering::code::Code;
use rightmost_lowering::lalrpop::Interface;
use rightmost_syntax::native::lexeme::{self, LexemeKind, Strings};
use rightmost_syntax::tokens::is_punct;

/// The file has no module of its own, so each item allows what the user did not write.
const LINTS: &str = "#[allow(unused, nonstandard_style, private_bounds, private_interfaces, \
    single_use_lifetimes, unused_lifetimes, unused_qualifications, unused_results, unreachable_pub, \
    clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]\n";

/// With a number, this stands for the body of an action until the text is made.
const MARK: &str = "__body_of_action_";

/// Leaves a mark in the place of each action's body.
pub fn take_bodies(code: &mut Code) -> Vec<(String, Place)> {
    let written =
        code.lalrpop.as_mut().map(|it| std::mem::take(&mut it.action_texts)).unwrap_or_default();
    let bodies = code.actions.ids().map(|id| {
        let (action, mark) = (&mut code.actions[id], format_ident!("{MARK}{}", id.index()));
        let text = written.get(&id).cloned().unwrap_or_else(|| action.body.to_string());
        action.body = if action.fallible { quote!(return { #mark }) } else { quote!(#mark) };
        (text, action.place)
    });
    bodies.collect()
}

pub fn print(
    sources: &Sources,
    interface: &Interface,
    tokens: TokenStream,
    bodies: &[(String, Place)],
) -> String {
    let file = one_line(&sources.main().path.file_name().unwrap_or_default().to_string_lossy());
    let mut text = banner(sources);
    text.extend(interface.inner_attributes.iter().map(|attribute| format!("{attribute}\n")));
    for item in items(tokens) {
        text += LINTS;
        let line = spell(item);
        let Some((head, rest)) = line.split_once(MARK) else {
            text.extend([&line, "\n"]);
            continue;
        };
        let (number, tail) = rest.split_once(' ').unwrap_or((rest, ""));
        let (body, place) = &bodies[number.parse::<usize>().unwrap_or_default()];
        let first = sources.line(*place);
        text +=
            &format!("{head}// {file}:{first}\n    {}\n{tail}\n", with_origins(body, &file, first));
    }
    text
}

/// An item ends at a semicolon, or at braces that none follows.
fn items(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut items, mut item, mut tokens) = (Vec::new(), Vec::new(), tokens.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let is_last = is_punct(&token, ';')
            || is_block(&token) && !tokens.peek().is_some_and(|it| is_punct(it, ';'));
        item.push(token);
        items.extend(is_last.then(|| std::mem::take(&mut item)));
    }
    items
}

/// On one line; or an `impl`, with a line for each of its items.
fn spell(mut item: Vec<TokenTree>) -> String {
    let keyword = item.iter().find(|token| matches!(token, TokenTree::Ident(_)));
    let is_implementation = keyword.is_some_and(|word| word.to_string() == "impl");
    let Some(TokenTree::Group(block)) = item.pop_if(|_| is_implementation) else {
        return TokenStream::from_iter(item).to_string();
    };
    let members =
        items(block.stream()).into_iter().map(|member| format!("    {}\n", spell(member)));
    format!("{} {{\n{}}}", TokenStream::from_iter(item), String::from_iter(members))
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// `body` with a comment at the end of each line, unless that is within a string or a comment.
fn with_origins(body: &str, file: &str, mut line: usize) -> String {
    let mut text = String::new();
    for lexeme in lexeme::cut(body, Strings::Anywhere) {
        let piece = &body[lexeme.range];
        match lexeme.kind {
            LexemeKind::Space => text += &piece.replacen('\n', &format!(" // {file}:{line}\n"), 1),
            _ => text += piece,
        }
        line += piece.matches('\n').count();
    }
    format!("{text} // {file}:{line}")
}
