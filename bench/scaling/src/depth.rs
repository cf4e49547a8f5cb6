//! Questions that are asked at every line, on a stack that right recursion makes as deep as the
//! input is long.

use anyhow::{Result, ensure};

macro_rules! lines {
    ($name:ident [$($header:tt)*] [$($more:tt)*]) => {
        rightmost::grammar! {
            $($header)* grammar $name;
            skip r"\s+";
            token Name = r"[a-z]+";
            #[soft] token "end";
            pub rule ss { (), s ss }
            rule s { $($more)* Name ";", Name "=" Name ";", "{" ss "}", "do" ss "end" }
        }
    };
}

lines!(plain [] []);
lines!(with_error [] ["(" error ")",]);
lines!(forking [#[glr]] ["!" ("A" | ()) "A"? ";",]);

/// A name, the line that is repeated, and what is done with the text.
pub type Case = (&'static str, &'static str, fn(&str) -> Result<()>);

const STRAY: &str = "a = b; a = b; }\n";

pub const CASES: [Case; 7] = [
    ("a soft keyword as a name", "end;\n", |text| Ok(plain::parse_ss(text)?)),
    ("… under GLR, after a conflict", "! ; end;\n", |text| Ok(forking::parse_ss(text)?)),
    ("… to a forest", "end;\n", |text| Ok(forking::forest_ss(text).map(drop)?)),
    ("a stray `}`", STRAY, |text| {
        recovered(plain::Parser::new().max_errors(usize::MAX).recover_ss(text))
    }),
    ("… with an `error` rule that does not apply", STRAY, |text| {
        recovered(with_error::Parser::new().max_errors(usize::MAX).recover_ss(text))
    }),
    ("… under GLR", STRAY, |text| {
        recovered(forking::Parser::new().max_errors(usize::MAX).recover_ss(text))
    }),
    ("a push parser's `expected` after each token", "a;\n", |text| {
        let mut parser = plain::push_ss(text);
        for token in plain::tokens(text) {
            let (token, span) = token?;
            parser.push(token, span)?;
            ensure!(!parser.expected().is_empty(), "nothing can come");
        }
        Ok(())
    }),
];

pub fn recovered(result: rightmost::Recovered<()>) -> Result<()> {
    ensure!(result.value.is_some() && !result.errors.is_empty(), "it did not recover");
    Ok(())
}
