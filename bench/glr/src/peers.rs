//! Bison's `%glr-parser` and rustemo on the grammar with local conflicts.

use anyhow::{Result, anyhow};
use harness::{Contestant, Project};
use rustemo::{Parser, TreeBuilder, TreeNode};
use workloads::fold::{mix, text};

rustemo::rustemo_mod!(
    #[allow(unused, clippy::all)]
    local,
    "/grammars"
);

pub const BISON: &str = "Bison `%glr-parser` + re2c";
pub const RUSTEMO: &str = "rustemo, forest only";

pub fn bison(input: &str) -> Result<Contestant<'static>> {
    let project = Project::new("bison-glr")?;
    project.write("parser.y", include_str!("../grammars/local.y"))?;
    project.write("tokens.re", include_str!("../grammars/local.re"))?;
    Contestant::server(BISON, project.bison_server(input)?)
}

/// Only the parse is timed. Taking the tree out of the forest costs rustemo much more.
pub fn rustemo(input: &str) -> Contestant<'_> {
    let parse = || local::LocalParser::new().parse(input).map_err(|error| anyhow!("{error}"));
    Contestant::function(RUSTEMO, parse, |forest| {
        let tree = forest.get_first_tree().expect("a parse has a tree");
        fold(&tree.build::<_, local::State>(&mut TreeBuilder::new()))
    })
}

/// The checksum that the other two compute: punctuation has no value, and rules mix the rest.
fn fold(node: &TreeNode<str, local::ProdKind, local::TokenKind>) -> Option<u64> {
    match node {
        TreeNode::TermNode { token, .. } => {
            matches!(token.kind, local::TokenKind::Name | local::TokenKind::Number)
                .then(|| text(token.value))
        }
        TreeNode::NonTermNode { children, .. } => children.iter().filter_map(fold).reduce(mix),
    }
}
