//! Source that a release generated, as a user would have committed it, with today's runtime.
//!
//! A release's folder is never regenerated. Where one stops compiling, mend the runtime.

mod v0_1 {
    include!("v0_1/settings.rs");
    include!("v0_1/sums.rs");

    #[test]
    fn text_is_parsed_repaired_and_pushed() {
        assert_eq!(settings::parse_all("set a := 1; (; 2)").unwrap(), [Ok(("a", 1)), Err(13..16)]);
        let error = settings::parse_all("set é").unwrap_err();
        assert_eq!((error.span(), error.expected()), (4..6, &["Name".to_string()][..]));

        let recovered = settings::recover_all("set a 1; set b := 2;");
        assert_eq!(recovered.value.unwrap(), [Ok(("a", 1)), Ok(("b", 2))]);
        assert_eq!(recovered.errors.len(), 1);

        let text = "set c := 3;";
        let mut parser = settings::push_all(text);
        for (token, span) in settings::tokens(text).map(Result::unwrap) {
            parser.push(token, span).unwrap();
        }
        assert_eq!(parser.finish().unwrap(), [Ok(("c", 3))]);
    }

    #[test]
    fn tokens_give_a_tree_and_a_forest() {
        let [x, plus] = ["X", "PLUS"].map(|name| sums::Token::from_name(name).unwrap());
        let tree = sums::parse_sum([x, plus, x]).unwrap();
        assert_eq!(tree.to_string(), "(sum (sum X) PLUS (sum X))");
        let forest = sums::forest_sum([x, plus, x, plus, x, plus, x]).unwrap();
        assert_eq!(forest.count().to_u64(), Some(5));
    }
}
