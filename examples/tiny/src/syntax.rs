//! The second pass: lexemes in, the tree out.

use crate::lexemes::Lexeme;
use crate::report::Report;
use crate::tree::Function;

const MOST_BAD_PHRASES: usize = 3;
const DEEPEST_NESTING: usize = 10_000;

rightmost::grammar! {
    grammar phrases(tally: &mut Tally<'_, '_>);

    use super::Tally;
    use crate::lexemes::Token;
    use crate::tree::{At, Expression, Function, Name, Node, Signature, Statement};
    use crate::value::{Type, Value};

    type Token = Token<'input>;

    #[label("a type")]
    token TypeName -> Type = Token::Type(of) => of;
    #[label("a name")]
    token Word -> &'input str = Token::Name(text) => text;
    #[label("a literal")]
    token Literal -> Value = Token::Literal(value) => value;
    token "function" = Token::Function;
    token "declare" = Token::Declare;
    token "return" = Token::Return;
    token "print" = Token::Print;
    token "main" = Token::Main;
    token "+" = Token::Operator('+');
    token "-" = Token::Operator('-');
    token "*" = Token::Operator('*');
    token "/" = Token::Operator('/');
    token "(" = Token::Punctuation('(');
    token ")" = Token::Punctuation(')');
    token "{" = Token::Punctuation('{');
    token "}" = Token::Punctuation('}');
    token "," = Token::Punctuation(',');
    token ";" = Token::Punctuation(';');
    token "=" = Token::Punctuation('=');

    left "+" "-";
    left "*" "/";

    pub rule program -> Vec<Function<'input>> {
        functions:phrase<definition>* => functions.into_iter().flatten().collect(),
    }

    // After a syntax error the parser skips to the next semicolon.
    rule phrase<X> -> Option<X> {
        good:X ";" => Some(tally.good(good)),
        bad:error ";" => {
            tally.bad(&bad)?;
            None
        },
    }

    rule definition -> Function<'input> {
        signature:heading "{" body:phrase<statement>* "}" => {
            Function { signature, body: body.into_iter().flatten().collect() }
        },
    }

    rule heading -> Signature<'input> {
        signature,
        "main" => {
            let name = At { at: span!().start, it: "main" };
            Signature { result: Type::Integer, name, parameters: Vec::new() }
        },
    }

    rule signature -> Signature<'input> {
        result:TypeName "function" name:name "(" parameters:list<(TypeName name), ","> ")" => {
            Signature { result, name, parameters }
        },
    }

    rule statement -> Statement<'input> {
        "declare" of:TypeName name:name => Statement::DeclareVariable(of, name),
        "declare" signature:signature => Statement::DeclareFunction(signature),
        name:name "=" value:expression => Statement::Assign(name, value),
        "print" value:expression => Statement::Print(value),
        "return" it:expression => Statement::Return(At { at: span!().start, it }),
    }

    #[label("an expression")]
    rule expression -> Expression<'input> {
        a:expression sign:operator b:expression => Expression::new(span!(sign).start, Node::Operator(sign), [a, b]),
        name:name "(" arguments:list<expression, ","> ")" => {
            Expression::new(name.at, Node::Call(name.it, arguments.len()), arguments)
        },
        name:name => Expression::new(name.at, Node::Variable(name.it), []),
        value:Literal => Expression::new(span!().start, Node::Literal(value), []),
        "(" expression ")",
    }

    #[inline]
    rule operator -> char { "+" => '+', "-" => '-', "*" => '*', "/" => '/' }

    rule name -> Name<'input> {
        it:Word => At { at: span!().start, it },
    }
}

/// The program, unless it has a syntax error.
pub fn parse<'s>(lexemes: Vec<Lexeme<'s>>, report: &mut Report) -> Option<Vec<Function<'s>>> {
    let mut tally = Tally { report, bad_in_a_row: 0 };
    let program =
        phrases::Parser::new().max_depth(DEEPEST_NESTING).parse_program(&mut tally, lexemes);
    let program = program.map_err(|error| report.error(error.span().start, error.message())).ok();
    program.filter(|_| !report.has_errors())
}

/// Reports bad phrases, and counts them.
pub struct Tally<'a, 'r> {
    report: &'a mut Report<'r>,
    bad_in_a_row: usize,
}

impl Tally<'_, '_> {
    fn good<T>(&mut self, phrase: T) -> T {
        self.bad_in_a_row = 0;
        phrase
    }

    fn bad(&mut self, error: &rightmost::SyntaxError) -> Result<(), &'static str> {
        self.report.error(error.span().start, error.message());
        self.bad_in_a_row += 1;
        if self.bad_in_a_row < MOST_BAD_PHRASES {
            Ok(())
        } else {
            Err("three bad phrases in a row: giving up")
        }
    }
}
