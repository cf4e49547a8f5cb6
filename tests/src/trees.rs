//! What must hold of every syntax tree, and of every edit.

use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::support::Random;
use rightmost_runtime::syntax::{Change, SyntaxNode, SyntaxTree};
use rightmost_tools::interpret::Trees;
use std::ops::Range;
use std::sync::Arc;

/// For the text of a `.lr` file.
pub fn trees(grammar: &str) -> Trees {
    let (lowered, mut diagnostics) = (crate::lowered("g.lr", grammar), Diagnostics::default());
    let analysis = rightmost_automata::analyse(lowered.specification, &mut diagnostics);
    Trees::new(Arc::new(analysis.expect("a sound grammar")), lowered.code.as_ref())
}

/// Depth, kind, field, span, and whether it is missing.
type Fact = (usize, &'static str, Option<&'static str>, Range<usize>, bool);

fn facts(tree: &SyntaxTree) -> Vec<Fact> {
    let fact = |(depth, it): (usize, SyntaxNode)| {
        (depth, it.kind().name(), it.field(), it.span(), it.is_missing())
    };
    tree.root().outline().map(fact).collect()
}

pub fn assert_same(one: &SyntaxTree, other: &SyntaxTree, context: &dyn Fn() -> String) {
    let (own, others) = (facts(one), facts(other));
    let difference = own.iter().zip(&others).find(|(own, other)| own != other);
    assert!(own == others, "{difference:?} in {}", context());
    assert!(
        one.errors().eq(other.errors()),
        "errors {:?} in {}",
        [one, other].map(|it| Vec::from_iter(it.errors())),
        context()
    );
}

/// The tokens give back the text.
pub fn assert_tiled(tree: &SyntaxTree) {
    let mut at = 0;
    for token in tree.root().descendants().filter(|it| it.is_token()) {
        assert_eq!(token.span().start, at, "{token:?} in {:?}", tree.text());
        at = token.span().end;
    }
    assert_eq!(at, tree.text().len());
}

/// Each way from node to node agrees with the one walk over all.
pub fn assert_navigable(tree: &SyntaxTree) {
    let (all, text) = (Vec::from_iter(tree.root().outline()), tree.text());
    for (position, &(depth, node)) in all.iter().enumerate() {
        let inside = all[position + 1..].iter().take_while(|it| it.0 > depth);
        let children = Vec::from_iter(inside.clone().filter(|it| it.0 == depth + 1).map(|it| it.1));
        assert!(node.descendants().skip(1).eq(inside.map(|it| it.1)), "{node:?} in {text:?}");
        assert_eq!(Vec::from_iter(node.children()), children, "{node:?} in {text:?}");
        let backwards = std::iter::successors(node.last_child(), |it| it.previous_sibling());
        assert!(backwards.eq(children.iter().rev().copied()), "{node:?} in {text:?}");
        assert!(children.iter().all(|it| it.parent() == Some(node)), "{node:?} in {text:?}");
        if let (Some(first), Some(last)) = (children.first(), children.last()) {
            assert_eq!(first.span().start..last.span().end, node.span(), "{text:?}");
        }
        for offset in node.span().filter(|_| node.is_token()).take(3) {
            assert_eq!(tree.token_at(offset), Some(node), "{text:?}");
        }
    }
    let filled = all.iter().map(|it| it.1).filter(|it| it.is_token() && !it.span().is_empty());
    assert!(tree.tokens(0..text.len()).eq(filled), "{text:?}");
    assert_eq!((tree.root().parent(), tree.token_at(text.len())), (None, None));
}

/// Outside a change, the same tokens lie in nodes of the same kinds.
fn assert_confined(old: &SyntaxTree, new: &SyntaxTree, change: &Change) {
    let outside = |tree: &SyntaxTree, changed: &Range<usize>| {
        let (mut path, mut found) = (Vec::new(), Vec::new());
        for (depth, node) in tree.root().outline() {
            path.truncate(depth);
            path.push(node.kind().id());
            let span = node.span();
            if node.is_token()
                && !span.is_empty()
                && (span.end <= changed.start || span.start >= changed.end)
            {
                found.push((path.clone(), span.len()));
            }
        }
        found
    };
    let is_same = outside(old, &change.old) == outside(new, &change.new);
    assert!(is_same, "{change:?} from {:?} to {:?}", old.text(), new.text());
}

/// Edits a text of `count` of the `lines` at random, by whole lines and by slips that are mostly
/// taken back again. `fresh` must give what the edits make of the tree from `first`.
pub fn edit_at_random(
    lines: &[&str],
    (count, rounds): (usize, usize),
    first: &dyn Fn(&str) -> SyntaxTree,
    fresh: &dyn Fn(&str) -> SyntaxTree,
) {
    let (mut random, mut valid) = (Random::new(17), 0);
    let mut parts = Vec::from_iter((0..count).map(|_| *random.pick(lines)));
    let mut tree = first(&parts.concat());
    assert_eq!(tree.errors().next(), None, "{}", tree.text());
    let mut edit = |tree: &mut SyntaxTree, range: Range<usize>, replacement: &str| {
        let old = tree.clone();
        let change = tree.edit(range.clone(), replacement);
        let context = || format!("{:?} with {replacement:?} at {range:?}", old.text());
        assert_same(tree, &fresh(tree.text()), &context);
        assert_tiled(tree);
        assert_confined(&old, tree, &change);
        valid += usize::from(tree.errors().next().is_none());
    };
    for round in 0..rounds {
        let at = random.below(parts.len() + 1);
        let gone = at..parts.len().min(at + random.below(3));
        let come = Vec::from_iter((0..random.below(3)).map(|_| *random.pick(lines)));
        let bytes = parts[..at].concat().len()..parts[..gone.end].concat().len();
        edit(&mut tree, bytes, &come.concat());
        parts.splice(gone, come);

        let mut slips = Vec::new();
        for _ in 0..1 + random.below(4) {
            let (range, other) = (piece(tree.text(), &mut random), *random.pick(lines));
            let replacement = &other[piece(other, &mut random)];
            slips.push((
                range.start..range.start + replacement.len(),
                tree.text()[range.clone()].to_owned(),
            ));
            edit(&mut tree, range, replacement);
        }
        if round % 8 == 0 {
            assert_navigable(&tree);
        }
        slips.into_iter().rev().for_each(|(range, original)| edit(&mut tree, range, &original));
    }
    assert!(valid >= 2 * rounds, "only {valid} texts were valid");
}

/// Up to three characters.
fn piece(text: &str, random: &mut Random) -> Range<usize> {
    let edges = Vec::from_iter(text.char_indices().map(|it| it.0).chain([text.len()]));
    let first = random.below(edges.len());
    edges[first]..edges[(first + random.below(4)).min(edges.len() - 1)]
}
