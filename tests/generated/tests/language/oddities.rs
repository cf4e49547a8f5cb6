//! Seldom combinations of the forms of the language.

rightmost::grammar!("tests/language/oddities.lr");

/// Calls a function of the module with the header's arguments.
macro_rules! call {
    ($function:ident, $input:literal) => {
        call!($function, $input, &mut Vec::new(), &mut |_| ())
    };
    ($function:ident, $input:literal, $log:expr, $notify:expr) => {
        oddities::$function($log, 4, (str::trim, "lost"), &['x', 'y'], $notify, $input)
    };
}

#[test]
fn groups_units_and_nested_parameters_give_their_values() {
    let nested = call!(parse_nested, "1:(a b), #2:").unwrap();
    assert_eq!(nested, [(7, None), (1, Some(vec!["a", "b"]))]);
    assert_eq!(call!(parse_units, "a b !:3").unwrap(), (2, (), ((), 3)));
    assert_eq!(call!(parse_added, "1:2").unwrap(), 3);
    assert_eq!(call!(parse_keyed, "key:2").unwrap(), ("key", 2));
    assert_eq!(call!(parse_rest, "5").unwrap(), 250);
    assert_eq!(call!(parse_callback, "ab").unwrap()("c"), 3);
    assert_eq!(call!(parse_spans, "a 1 2 !").unwrap(), [0..1, 2..5, 6..7, 0..7]);
}

#[test]
fn a_parameter_may_be_named_only_as_the_width_in_a_format() {
    assert_eq!(call!(parse_padded, "ab").unwrap(), "ab  |");
}

#[test]
fn the_error_type_may_borrow_and_items_may_name_it() {
    assert_eq!(call!(parse_refused, "no").unwrap_err().cause(), Some(&oddities::Problem("no")));
}

#[test]
fn error_rules_have_the_generics_and_parameters() {
    let (mut log, mut places) = (Vec::new(), Vec::new());
    let recovered =
        call!(recover_seeded, "1; a b c d e f; 0;", &mut log, &mut |at| places.push(at));
    assert_eq!(recovered.value.unwrap(), ['y', '\0', 'x']);
    assert_eq!((log, places), (vec!["lost".to_string()], vec![3]));
}
