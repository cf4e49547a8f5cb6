//! Operators whose precedence is known only at run time.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

/// How an infix operator groups. A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fixity {
    /// At one level, `a op b op c` is `(a op b) op c`.
    Left(u32),
    /// At one level, it is `a op (b op c)`.
    Right(u32),
    /// At one level, it is an error.
    Nonassoc(u32),
}

/// Two operators of one level that compete for an operand, and do not group the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperatorClash<O> {
    /// The earlier.
    pub left: O,
    /// The later.
    pub right: O,
}

/// Groups a row of operands by the fixities of the operators between them, in linear time.
///
/// `apply` is called once for each operator, in the order in which an LR parser with these precedences
/// would reduce.
///
/// # Errors
/// At the first two operators that need parentheses.
pub fn group_operators<T, O>(
    first: T,
    rest: impl IntoIterator<Item = (O, T)>,
    mut fixity: impl FnMut(&O) -> Fixity,
    mut apply: impl FnMut(T, O, T) -> T,
) -> Result<T, OperatorClash<O>> {
    let (mut open, mut last) = (Vec::<(T, O, Fixity)>::new(), first);
    for (operator, operand) in rest {
        let own = fixity(&operator);
        while let Some((left, earlier, other)) =
            open.pop_if(|it| it.2.ends_before(own) != Some(false))
        {
            if other.ends_before(own).is_none() {
                return Err(OperatorClash { left: earlier, right: operator });
            }
            last = apply(left, earlier, last);
        }
        open.push((last, operator, own));
        last = operand;
    }
    Ok(open.into_iter().rfold(last, |right, (left, operator, _)| apply(left, operator, right)))
}

impl Fixity {
    /// Whether this operator takes the operand between it and the `next`; None if neither may.
    fn ends_before(self, next: Self) -> Option<bool> {
        let level = |(Self::Left(level) | Self::Right(level) | Self::Nonassoc(level))| level;
        match (level(self).cmp(&level(next)), self, next) {
            (Ordering::Greater, ..) | (Ordering::Equal, Self::Left(_), Self::Left(_)) => Some(true),
            (Ordering::Less, ..) | (Ordering::Equal, Self::Right(_), Self::Right(_)) => Some(false),
            _ => None,
        }
    }
}

impl<O: fmt::Display> fmt::Display for OperatorClash<O> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "`{}` and `{}` need parentheses between them", self.left, self.right)
    }
}

impl<O: fmt::Display + fmt::Debug> core::error::Error for OperatorClash<O> {}
