//! Finds out whether an action can fail, and makes its `return`s fit a function that can.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use rightmost_syntax::native::token::{self, Token};
use rightmost_syntax::tokens::has_punct;
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Stmt};

/// Macros of the usual error crates that hide a `return Err(…)`.
const FAILING_MACROS: [&str; 2] = ["bail", "ensure"];

/// The body for the action's function, and whether that returns a `Result`.
///
/// `body` is `written` with `span!` and parameters replaced.
pub fn settle(written: &[Token], body: TokenStream) -> (TokenStream, bool) {
    let may_leave = |token: &Token| {
        token.punct() == Some('?')
            || token.is_word("return")
            || FAILING_MACROS.iter().any(|name| token.is_word(name))
    };
    let parsed = token::find(written, &may_leave).map(|_| syn::parse2::<Expr>(body.clone()));
    let Some(Ok(mut expression)) = parsed else { return (body, false) };
    let mut exits = Exits::default();
    exits.visit_expr_mut(&mut expression);
    match exits {
        Exits { fails: true, returns: 1.. } => (expression.into_token_stream(), true),
        Exits { fails, .. } => (body, fails),
    }
}

/// The ways out of an action. Visiting wraps each returned value in `Ok`.
#[derive(Default)]
struct Exits {
    fails: bool,
    returns: usize,
}

impl VisitMut for Exits {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if matches!(expression, Expr::Closure(_) | Expr::Async(_) | Expr::Const(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expression);
        match expression {
            Expr::Try(_) => self.fails = true,
            Expr::Return(exit) if exit.expr.as_deref().is_some_and(is_err) => self.fails = true,
            Expr::Return(exit) => {
                let value = exit.expr.take().map_or(quote!(()), ToTokens::into_token_stream);
                exit.expr = Some(Box::new(Expr::Verbatim(quote!(__rt::Ok(#value)))));
                self.returns += 1;
            }
            _ => {}
        }
    }

    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        if !matches!(statement, Stmt::Item(_)) {
            visit_mut::visit_stmt_mut(self, statement);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.fails |= FAILING_MACROS.iter().any(|name| ends_in(&call.path, name));
        let returns = self.returns;
        match (|input: ParseStream| self.visit_arguments(input)).parse2(call.tokens.clone()) {
            Ok(arguments) if self.returns > returns => call.tokens = arguments,
            Ok(_) => {}
            // The macro has a syntax of its own. To be fallible without need does no harm.
            Err(_) => self.fails |= has_punct(call.tokens.clone(), '?'),
        }
    }
}

impl Exits {
    /// Expressions with separators between them, which most macros take.
    fn visit_arguments(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let mut arguments = TokenStream::new();
        while !input.is_empty() {
            let mut argument = Expr::parse(input)?;
            self.visit_expr_mut(&mut argument);
            argument.to_tokens(&mut arguments);
            if input.peek(syn::Token![;]) {
                input.parse::<syn::Token![;]>()?.to_tokens(&mut arguments);
            } else if !input.is_empty() {
                input.parse::<syn::Token![,]>()?.to_tokens(&mut arguments);
            }
        }
        Ok(arguments)
    }
}

fn is_err(value: &Expr) -> bool {
    match value {
        Expr::Call(call) => matches!(&*call.func, Expr::Path(name) if ends_in(&name.path, "Err")),
        Expr::Paren(inner) => is_err(&inner.expr),
        _ => false,
    }
}

fn ends_in(path: &syn::Path, name: &str) -> bool {
    path.segments.last().is_some_and(|last| last.ident == name)
}
