use crate::{ones, sums};
use std::collections::HashSet;

#[test]
fn the_trees_are_as_many_as_counted_and_all_differ() {
    let forest = sums::forest_sum(&ones(7)).unwrap();
    let trees = Vec::from_iter(forest.trees().map(|tree| tree.to_string()));
    assert_eq!((trees.len(), HashSet::<_>::from_iter(&trees).len()), (132, 132));
    assert_eq!(forest.count().to_u64(), Some(132));
    assert!(forest.trees().all(|tree| tree.root().span() == (0..13) && tree.nodes().len() == 26));
}

#[test]
fn trees_come_lazily() {
    let forest = sums::forest_sum(&ones(40)).unwrap();
    let count = forest.count();
    assert_eq!((count.to_u64(), count.is_infinite()), (None, false));
    assert_eq!(count.to_string(), "680425371729975800390");
    assert_eq!(forest.trees().take(3).count(), 3);
}

rightmost::grammar! {
    #[glr]
    grammar odd;
    skip " ";
    pub rule brackets { brackets brackets, "(" brackets ")", () }
    pub rule thirds { part part part }
    rule part { "x", part "x" }
    pub rule quoted { "\"" "\\" }
}

#[test]
fn a_cycle_gives_endlessly_many_trees() {
    let forest = odd::forest_brackets("( ( ) )").unwrap();
    assert!(forest.count().is_infinite());
    assert_eq!(HashSet::<_>::from_iter(forest.trees().take(50).map(|it| it.to_string())).len(), 50);
    assert!(forest.to_dot().contains("brackets 0..7"));
}

#[test]
fn a_walk_sees_each_way_to_divide_a_rule_and_shared_nodes() {
    let forest = odd::forest_thirds("xxxxx").unwrap();
    let lengths = |reading: rightmost::Reading| {
        assert_eq!((reading.to_string(), reading.rule()), ("thirds → part part part".into(), 4));
        String::from_iter(reading.children().map(|child| child.span().len().to_string()))
    };
    let mut divisions = Vec::from_iter(forest.root().readings().map(lengths));
    divisions.sort();
    assert_eq!(divisions, ["113", "122", "131", "212", "221", "311"]);
    assert_eq!(forest.trees().count(), 6);

    let forest = sums::forest_sum(&ones(6)).unwrap();
    let (mut seen, mut pending) = (HashSet::new(), vec![forest.root()]);
    while let Some(node) = pending.pop() {
        for reading in node.readings() {
            pending.extend(reading.children().filter(|&child| seen.insert(child)));
        }
    }
    // One node for each run of terms but the whole, and one for each token.
    assert_eq!(seen.len(), 20 + 11);
}

#[test]
fn a_drawing_has_a_dot_for_each_reading_and_keeps_names_as_text() {
    let drawing = sums::forest_sum("1+1+1").unwrap().to_dot();
    assert_eq!(drawing.matches("shape=point").count(), 2, "{drawing}");
    assert_eq!(drawing.matches("[label=\"sum ").count(), 6, "{drawing}");
    let drawing = odd::forest_quoted("\" \\").unwrap().to_dot();
    assert!(drawing.contains(r#"[label="\"\\\"\" 0..1"]"#), "{drawing}");
}
