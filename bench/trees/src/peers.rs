//! The other trees.

use crate::languages::json::{self, Token};
use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

/// Adds up the kinds and the spans of all nodes, with tree-sitter's fastest way through them.
pub fn walk(tree: &tree_sitter::Tree) -> usize {
    let (mut cursor, mut sum) = (tree.walk(), 0);
    loop {
        let node = cursor.node();
        sum += usize::from(node.kind_id()) + node.start_byte() + node.end_byte();
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return sum;
                }
            }
        }
    }
}

/// Rowan has no parser. Our lexer feeds it, and nothing is checked.
pub fn rowan_json(text: &str) -> GreenNode {
    let [root, container, member, blank] = [100, 101, 102, 103].map(SyntaxKind);
    let (mut builder, mut at, mut in_member) = (GreenNodeBuilder::new(), 0, vec![false]);
    builder.start_node(root);
    let mut last = builder.checkpoint();
    for (token, span) in json::tokens(text).flatten() {
        let closes = matches!(token, Token::RightBrace | Token::RightBracket);
        if (closes || token == Token::Comma) && in_member.last_mut().is_some_and(std::mem::take) {
            builder.finish_node();
        }
        if at < span.start {
            builder.token(blank, &text[at..span.start]);
        }
        match token {
            Token::LeftBrace | Token::LeftBracket => {
                builder.start_node(container);
                in_member.push(false);
            }
            Token::Colon => {
                builder.start_node_at(last, member);
                in_member.last_mut().into_iter().for_each(|it| *it = true);
            }
            _ => last = builder.checkpoint(),
        }
        at = span.end;
        builder.token(SyntaxKind(token as u16), &text[span]);
        if closes {
            builder.finish_node();
            in_member.pop();
        }
    }
    builder.finish_node();
    builder.finish()
}
