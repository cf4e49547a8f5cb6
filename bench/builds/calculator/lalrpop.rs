lalrpop_util::lalrpop_mod!(calc);

pub fn evaluate(text: &str) -> Result<f64, String> {
    calc::ExprParser::new().parse(text).map_err(|error| error.to_string())
}
