//! A walk over pest's pairs, with its Pratt parser for the operators.

use super::actions::*;
use crate::pest_grammars::statements::{Grammar, Rule};
use pest::pratt_parser::{Assoc, Op, PrattParser};
use pest::{Parser, iterators::Pair};
use workloads::{Binary, Unary};

const TIERS: [&[Rule]; 10] = [
    &[Rule::or],
    &[Rule::and],
    &[Rule::bit_or],
    &[Rule::bit_xor],
    &[Rule::bit_and],
    &[Rule::equal, Rule::unequal],
    &[Rule::less, Rule::less_equal, Rule::greater, Rule::greater_equal],
    &[Rule::shift_left, Rule::shift_right],
    &[Rule::add, Rule::subtract],
    &[Rule::multiply, Rule::divide, Rule::remainder],
];

pub fn parse(input: &str) -> Option<Block<'_>> {
    let mut pratt = PrattParser::new();
    for tier in TIERS {
        let operators = tier.iter().map(|&rule| Op::infix(rule, Assoc::Left));
        pratt = pratt.op(operators.reduce(|all, operator| all | operator)?);
    }
    let walk = Walk(pratt.op(Op::prefix(Rule::negate) | Op::prefix(Rule::not)));
    walk.block(Grammar::parse(Rule::program, input).ok()?.next()?)
}

struct Walk(PrattParser<Rule>);

impl Walk {
    fn block<'a>(&self, pair: Pair<'a, Rule>) -> Option<Block<'a>> {
        let add = |block, pair| Some(append(block, self.statement(pair)?));
        pair.into_inner().try_fold(Block::default(), add)
    }

    fn statement<'a>(&self, pair: Pair<'a, Rule>) -> Option<Statement<'a>> {
        let (rule, mut parts) = (pair.as_rule(), pair.into_inner());
        let first = parts.next()?;
        Some(match rule {
            Rule::binding => binding(first.as_str(), self.expression(parts.next()?)),
            Rule::branch => branch(
                self.expression(first),
                self.block(parts.next()?)?,
                parts.next().map_or(Some(Block::default()), |pair| self.block(pair))?,
            ),
            Rule::repeat => repeat(self.expression(first), self.block(parts.next()?)?),
            Rule::leave => leave(self.expression(first)),
            _ => evaluate(self.expression(first)),
        })
    }

    fn expression<'a>(&self, pair: Pair<'a, Rule>) -> Expression<'a> {
        self.0
            .map_primary(|pair| self.primary(pair))
            .map_prefix(|pair, operand| match pair.as_rule() {
                Rule::negate => unary(Unary::Negate, operand),
                _ => unary(Unary::Not, operand),
            })
            .map_infix(|left, pair, right| binary(left, operator(pair.as_rule()), right))
            .parse(pair.into_inner())
    }

    fn primary<'a>(&self, pair: Pair<'a, Rule>) -> Expression<'a> {
        match pair.as_rule() {
            Rule::number => number(pair.as_str()),
            Rule::named => {
                let mut parts = pair.into_inner();
                let text = parts.next().map_or("", |name| name.as_str());
                let Some(list) = parts.next() else { return name(text) };
                let values = list.into_inner().map(|pair| self.expression(pair));
                call(text, values.fold(Arguments::default(), argument))
            }
            _ => self.expression(pair),
        }
    }
}

fn operator(rule: Rule) -> Binary {
    match rule {
        Rule::or => Binary::Or,
        Rule::and => Binary::And,
        Rule::bit_or => Binary::BitOr,
        Rule::bit_xor => Binary::BitXor,
        Rule::bit_and => Binary::BitAnd,
        Rule::equal => Binary::Equal,
        Rule::unequal => Binary::Unequal,
        Rule::less => Binary::Less,
        Rule::less_equal => Binary::LessEqual,
        Rule::greater => Binary::Greater,
        Rule::greater_equal => Binary::GreaterEqual,
        Rule::shift_left => Binary::ShiftLeft,
        Rule::shift_right => Binary::ShiftRight,
        Rule::add => Binary::Add,
        Rule::subtract => Binary::Subtract,
        Rule::multiply => Binary::Multiply,
        Rule::divide => Binary::Divide,
        _ => Binary::Remainder,
    }
}
