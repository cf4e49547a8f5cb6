//! No parser: the size that the others add to.

pub fn evaluate(text: &str) -> Result<f64, String> {
    text.parse::<f64>().map_err(|error| error.to_string())
}
