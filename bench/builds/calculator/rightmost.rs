rightmost::grammar!("src/calc.lr");

pub fn evaluate(text: &str) -> Result<f64, String> {
    calc::parse_expr(text).map_err(|error| error.to_string())
}
