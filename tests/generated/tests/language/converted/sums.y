%start Expr
%parse-param scale: u64
%epp INT "a number"
%left "PLUS"
%left "*"
%%
Expr -> Result<u64, ()>:
      Expr "PLUS" Expr { Ok($1? + $3?) }
    | Expr "*" Expr { Ok($1? * $3?) }
    | "(" Expr ")" { $2 }
    | "INT" {
        let number = $1.map_err(|_| ())?;
        scaled($lexer.span_str(number.span()), scale)
      }
    ;
%%
fn scaled(digits: &str, scale: u64) -> Result<u64, ()> {
    digits.parse::<u64>().map(|number| number * scale).map_err(|_| ())
}
