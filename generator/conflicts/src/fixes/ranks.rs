//! How tightly operators bind in most languages, going by their spelling and their form.

use rightmost_automata::grammar::{Associativity, Grammar, Rule, Symbol, Terminal};

/// Kinds of operator, loosest first. A fix that must name a level gives it one of these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// The last keyword of a form such as `let … in e`, which takes all that it can.
    Loosest,
    Assignment,
    Arrow,
    Conditional,
    Or,
    And,
    Negation,
    Comparison,
    BitOr,
    BitAnd,
    Shift,
    /// Any whose spelling is not known.
    Infix,
    Sum,
    Product,
    Prefix,
    Power,
    /// Operands side by side, as in `f x`.
    Adjacent,
    Postfix,
}

const SPELLINGS: [(Rank, &str); 13] = [
    (Rank::Assignment, "= := += -= *= /= %= assign"),
    (Rank::Arrow, "-> => → arrow implies"),
    (Rank::Conditional, "? : question if else"),
    (Rank::Or, "|| ∨ or"),
    (Rank::And, "&& ∧ and"),
    (Rank::Negation, "not"),
    (Rank::Comparison, "== != <> ~= === !== < <= > >= eq ne neq lt le gt ge equals"),
    (Rank::BitOr, "| pipe"),
    (Rank::BitAnd, "& amp"),
    (Rank::Shift, "<< >> >>> shl shr"),
    (Rank::Sum, "+ - plus minus add sub"),
    (Rank::Product, "* / % // × times star mul mult div divide slash mod"),
    (Rank::Power, "^ ** pow power caret"),
];

impl Rank {
    pub fn of_infix(grammar: &Grammar, token: Terminal) -> Self {
        let info = &grammar.terminals[token];
        let last_word = info.name.rsplit('_').next().unwrap_or_default();
        let spelling = info.literal.as_deref().unwrap_or(last_word).to_lowercase();
        let found = SPELLINGS.iter().find(|(_, all)| all.split(' ').any(|each| each == spelling));
        found.map_or(Self::Infix, |&(rank, _)| rank)
    }

    /// Of a rule that ends in an operand, given its last token.
    pub fn of_rule(grammar: &Grammar, rule: &Rule, last: Option<Terminal>) -> Self {
        let starts_with_operand = rule.right.first() == rule.right.last();
        let literal = |token: Terminal| grammar.terminals[token].literal.as_deref().unwrap_or("");
        let Some(last) = last else {
            return match (starts_with_operand, rule.right.len()) {
                (true, 2) => Self::Adjacent,
                (true, _) => Self::Infix,
                (false, 2) => Self::Prefix,
                (false, _) => Self::Loosest,
            };
        };
        match (Self::of_infix(grammar, last), &rule.right[..]) {
            (rank, _) if starts_with_operand => rank,
            (Self::Negation, [_, _]) => Self::Negation,
            (_, [_, _]) if !literal(last).contains(char::is_alphabetic) => Self::Prefix,
            // A cast.
            (_, &[Symbol::Terminal(first), ..])
                if (literal(first), literal(last)) == ("(", ")") =>
            {
                Self::Prefix
            }
            (Self::Assignment, _) => Self::Assignment,
            _ => Self::Loosest,
        }
    }

    pub fn is_infix(self) -> bool {
        !matches!(self, Self::Loosest | Self::Negation | Self::Prefix | Self::Postfix)
    }

    pub fn associativity(self) -> Associativity {
        match self {
            // At this level an `else` meets the `then` that it belongs to.
            Self::Loosest => Associativity::Right,
            Self::Assignment | Self::Arrow | Self::Conditional | Self::Power => {
                Associativity::Right
            }
            _ if self.is_infix() => Associativity::Left,
            _ => Associativity::Unspecified,
        }
    }
}
