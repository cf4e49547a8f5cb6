//! A grammar may stand wherever an item may, and be put together by another macro.

macro_rules! scaled {
    ($visibility:vis $name:ident, $value:ty, $word:literal, $factor:expr, $offset:expr) => {
        rightmost::grammar! {
            $visibility grammar $name(base: $value);
            skip " ";
            token Digit -> $value = text:r"[0-9]" => text.parse()?;
            pub rule value -> ($value, usize) {
                $word digit:Digit => (base + $factor * digit + $offset.abs(), span!(digit).start),
                "?" => ($factor, 0),
            }
        }
    };
}

scaled!(pub doubled, i32, "twice", 1 + 1, -5_i32);
scaled!(halved, f64, "half", 1.0 - 0.5, -1_f64);

#[test]
fn an_expression_from_a_macro_stays_one_operand() {
    assert_eq!(doubled::parse_value(100, "twice 4").unwrap(), (113, 6));
    assert_eq!(halved::parse_value(0.0, "half 4").unwrap(), (3.0, 5));
}

macro_rules! keywords {
    ($value:ty { $($word:literal => $meaning:expr),* }) => {
        rightmost::grammar! {
            grammar keywords;
            use $crate::surroundings::twice;
            skip " ";
            pub rule all -> Vec<$value> { words:word* => twice(words) }
            rule word -> $value { $($word => $meaning),* }
        }
    };
}

fn twice<T: Copy>(items: Vec<T>) -> Vec<T> {
    items.repeat(2)
}

keywords!(&str { "one" => "1", "two" => &"12"[1..] });

#[test]
fn a_macro_may_repeat_alternatives_and_name_its_crate() {
    assert_eq!(keywords::parse_all("two one").unwrap(), ["2", "1", "2", "1"]);
}

#[test]
fn grammars_may_stand_in_a_function() {
    rightmost::grammar! { grammar first; pub rule count -> usize { all:"a"* => all.len() } }
    rightmost::grammar! { grammar second; pub rule count { () } }
    assert_eq!(first::parse_count("aa").unwrap(), 2);
    assert!(second::parse_count("").is_ok() && second::parse_count("a").is_err());
}
