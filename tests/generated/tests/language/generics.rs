//! The header's generics and parameters.

use std::collections::HashMap;

pub trait Builder {
    type Node;
    fn leaf(&mut self, name: &str) -> Self::Node;
    fn pair(&mut self, left: Self::Node, right: Self::Node) -> Self::Node;
}

/// It is not `Clone`.
#[derive(Debug, PartialEq)]
pub struct Text(String);

struct Numbering(usize);

impl Builder for Numbering {
    type Node = Text;

    fn leaf(&mut self, name: &str) -> Text {
        self.0 += 1;
        Text(format!("{name}{}", self.0))
    }

    fn pair(&mut self, left: Text, right: Text) -> Text {
        Text(format!("<{} {}>", left.0, right.0))
    }
}

rightmost::grammar! {
    grammar trees<B>(builder: &mut B) where B: super::Builder;

    pub rule tree -> B::Node {
        name:r"[a-z]" => builder.leaf(name),
        "(" left:tree right:tree ")" => builder.pair(left, right),
    }
    pub rule forest -> Vec<B::Node> { tree* }
}

#[test]
fn a_mutable_context_builds_values_of_an_associated_type() {
    let mut builder = Numbering(0);
    assert_eq!(trees::parse_tree(&mut builder, "(a(bc))").unwrap(), Text("<a1 <b2 c3>>".into()));
    assert_eq!(trees::parse_forest(&mut builder, "d").unwrap(), [Text("d4".into())]);
}

rightmost::grammar! {
    grammar unused<'a, 'input: 'a, T: Default, const N: usize>(ignored: &'a T, scale: usize);
    pub rule size -> usize { "x" => N * scale }
}

#[test]
fn generics_and_parameters_may_go_unused() {
    assert_eq!(unused::parse_size::<u8, 3>(&0, 2, "x").unwrap(), 6);
}

rightmost::grammar! {
    grammar interning<'a>(table: &mut HashMap<&'input str, usize>, pool: &'a [String]);
    use super::HashMap;
    skip " ";
    token Name -> usize = text:r"[a-z]+" => { let next = table.len(); *table.entry(text).or_insert(next) };

    pub rule names -> Vec<&'a str> { numbers:Name* => numbers.iter().map(|&at| &*pool[at]).collect() }
}

#[test]
fn values_borrow_from_a_parameter_and_a_parameter_from_the_input() {
    let (mut table, pool) = (HashMap::new(), ["first".to_string(), "second".to_string()]);
    let names = interning::parse_names(&mut table, &pool, "b a b").unwrap();
    assert_eq!(names, ["first", "second", "first"]);
    assert_eq!(table["a"], 1);
}

rightmost::grammar! {
    grammar callbacks(found: &mut impl FnMut(&str), log: &mut dyn std::fmt::Write, step: impl Fn(u8) -> u8 + Clone);
    pub rule word -> (&str, fn(&str) -> usize, &str) {
        first:r"[a-z]" second:r"[a-z]" => {
            found(first);
            write!(log, "{}", step(1))?;
            (first, str::len, second)
        }
    }
}

#[test]
fn parameters_and_values_may_be_functions() {
    let (mut count, mut log) = (0, String::new());
    let (first, length, second) =
        callbacks::parse_word(&mut |text| count += text.len(), &mut log, |it| it + 1, "ab")
            .unwrap();
    assert_eq!((first, length("abc"), second, count, &*log), ("a", 3, "b", 1, "2"));
}
