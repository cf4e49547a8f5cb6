//! Huge tokens, and very deep and very long texts.

use rightmost::ErrorKind;
use rightmost::tree::SyntaxTree;
use rightmost_tests::trees::{assert_same, assert_tiled};

rightmost::grammar! {
    #[tree] grammar g;
    skip " ";
    token Name = r"[a-z]+";
    left "+";
    right "=";
    pub rule value { Name, "[" items:list<value, ","> "]", value "+" value, value "=" value }
}

const COUNT: usize = 40_000;

#[test]
fn no_shape_of_text_takes_more_than_linear_time_or_any_stack() {
    let nested = format!("{}a{}", "[".repeat(COUNT), "]".repeat(COUNT));
    let flat = format!("[a{}]", ",a".repeat(COUNT));
    let [left, right] = ["+a", "=a"].map(|it| format!("a{}", it.repeat(COUNT)));
    for (text, depth) in [(nested, COUNT), (flat, 1), (left, COUNT), (right, COUNT)] {
        let mut tree = g::tree_value(&text);
        assert_eq!(tree.root().outline().map(|it| it.0).max(), Some(depth));
        let inner = |node: &rightmost::tree::SyntaxNode<'_>| node.span().len() > 1;
        let down = std::iter::successors(Some(tree.root()), |it| it.children().find(inner));
        assert_eq!(down.last().unwrap().ancestors().count(), depth - 1);
        let at = text.rfind('a').unwrap();
        tree.edit(at..at, "b=");
        assert_same(&tree, &g::tree_value(tree.text()), &String::new);
        assert_tiled(&tree);
    }
}

#[test]
fn tokens_and_gaps_may_be_huge() {
    let (name, blanks) = ("a".repeat(COUNT), " ".repeat(COUNT));
    let mut tree = g::tree_value(&format!("[{name},{blanks}b]"));
    tree.edit(COUNT / 2..COUNT / 2, ",");
    let lengths = Vec::from_iter(tree.root().children().map(|it| it.span().len()));
    assert_eq!(lengths, [1, COUNT / 2 - 1, 1, COUNT / 2 + 1, 1, COUNT, 1, 1]);
}

#[test]
fn garbage_has_a_tree() {
    for text in ["[".repeat(5000), "] = ?".repeat(100), format!("[{}]", "a a,".repeat(300))] {
        let tree = g::tree_value(&text);
        assert_tiled(&tree);
        assert!(tree.errors().is_sorted_by_key(|it| it.span().start) && tree.errors().count() > 0);
    }
}

#[test]
#[ignore = "takes two gigabytes"]
fn a_text_past_the_limit_is_one_error() {
    let tree = g::tree_value(&"a".repeat(SyntaxTree::MAX_LENGTH + 1));
    assert_eq!(Vec::from_iter(tree.errors().map(|it| it.kind())), [ErrorKind::TooLong]);
    assert!(
        tree.root()
            .children()
            .map(|it| (it.is_error(), it.span()))
            .eq([(true, tree.root().span())])
    );
}

#[test]
fn a_snapshot_stays_as_it_was_on_another_thread() {
    let mut tree = g::tree_value("[a]");
    let snapshot = tree.clone();
    let change = tree.edit(2..2, ",b");
    let shown = std::thread::scope(|scope| scope.spawn(|| snapshot.to_string()).join().unwrap());
    assert_eq!((snapshot.text(), &*shown), ("[a]", r#"(value "[" items: Name "]")"#));
    assert_eq!((tree.text(), change.old, change.new), ("[a,b]", 2..2, 2..4));
}
