//! The extent of an item, what it declares, and what a `use` imports.

use super::{Extent, Skimmed, Skimmer, Stuck};
use crate::tokens::is_punct;
use proc_macro2::{Delimiter, Ident, TokenTree};
use rightmost_automata::support::vec_of;

/// What follows an item's attributes, visibility and qualifiers.
pub struct Head {
    /// Such as `fn` or `use`; `crate` for `extern crate`, `extern` for a block, and `!` for the call
    /// of a macro.
    pub keyword: String,
    /// The position after the keyword.
    pub end: usize,
    pub name: Option<Ident>,
}

pub fn head(tokens: &[TokenTree]) -> Head {
    let mut skimmer = Skimmer::new(tokens);
    skimmer.attributes();
    if skimmer.eat_word("pub") {
        skimmer.pass(skimmer.delimiter() == Some(Delimiter::Parenthesis));
    }
    let keyword = loop {
        let word = skimmer.word();
        skimmer.pass(!word.is_empty());
        match &*word {
            "macro_rules" => break word,
            _ if skimmer.at("!") || skimmer.at("::") && word != "use" && word != "impl" => {
                break "!".into();
            }
            "extern" if skimmer.pass(skimmer.at_literal()) && skimmer.at_block() => break word,
            "extern" if !skimmer.at_block() => {}
            "const" if matches!(&*skimmer.word(), "fn" | "unsafe" | "async" | "extern") => {}
            "unsafe" | "async" => {}
            _ => break word,
        }
    };
    let end = skimmer.at;
    skimmer.eat_word("mut");
    let name = match skimmer.peek() {
        Some(TokenTree::Ident(name)) => Some(name.clone()),
        _ => None,
    };
    Head { keyword, end, name }
}

pub fn item(tokens: &[TokenTree]) -> Extent {
    let Head { keyword, end, .. } = head(tokens);
    let mut skimmer = Skimmer { tokens, at: end };
    let may_end_in_block = !matches!(&*keyword, "use" | "const" | "static" | "type" | "crate");
    if keyword == "use" {
        skimmer.use_tree(Vec::new(), &mut Vec::new())?;
    }
    while keyword != "use" && skimmer.peek().is_some() && !skimmer.at(";") {
        // A block among the generics is a constant.
        if may_end_in_block && skimmer.at("<") {
            skimmer.angles()?;
        } else if skimmer.pass(may_end_in_block && skimmer.at_block()) {
            return Ok(skimmer.at);
        } else {
            skimmer.at += 1;
        }
    }
    if skimmer.eat(";") { Ok(skimmer.at) } else { Err(skimmer.expected("`;`")) }
}

/// Each path of the tree that follows `use`, with its `as`. The last token is the name, or `*`.
pub fn imports(tree: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let mut paths = Vec::new();
    _ = Skimmer::new(tree).use_tree(Vec::new(), &mut paths);
    paths
}

impl Skimmer<'_> {
    fn expected(&self, what: &'static str) -> Stuck {
        Stuck { expected: Some(what), ..self.stuck() }
    }

    fn use_tree(&mut self, mut path: Vec<TokenTree>, paths: &mut Vec<Vec<TokenTree>>) -> Skimmed {
        let start = self.at;
        self.eat("::");
        while self.at_word() && self.next().at("::") {
            self.at += 3;
        }
        path.extend_from_slice(&self.tokens[start..self.at]);
        if let Some(TokenTree::Group(group)) = self.peek() {
            let tokens = vec_of(group.stream());
            for tree in tokens.split(|token| is_punct(token, ',')).filter(|tree| !tree.is_empty()) {
                Skimmer::new(tree).use_tree(path.clone(), paths).map_err(|_| self.stuck())?;
            }
            self.at += 1;
            return Ok(());
        }
        // `a::{self}` is `a`.
        if path.len() > 2 && self.eat_word("self") {
            path.truncate(path.len() - 2);
            return self.end_of_path(self.at, path, paths);
        }
        self.require(self.at_word() || self.at("*"))?;
        self.end_of_path(self.at - 1, path, paths)
    }

    /// Adds to `path` the tokens from `start` to the end of an `as`, if one comes next.
    fn end_of_path(
        &mut self,
        start: usize,
        mut path: Vec<TokenTree>,
        paths: &mut Vec<Vec<TokenTree>>,
    ) -> Skimmed {
        if self.eat_word("as") && !self.pass(self.at_word()) {
            return Err(self.expected("identifier or underscore"));
        }
        path.extend_from_slice(&self.tokens[start..self.at]);
        paths.push(path);
        Ok(())
    }
}
