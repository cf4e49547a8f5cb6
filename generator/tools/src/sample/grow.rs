//! Grows one random tree around a given rule.
//!
//! Each subtree has a slack: the tokens that it may use beyond the least that it needs. A rule
//! takes its share and passes the rest on, which bounds the length of the sentence.

use super::plan::{Plan, Use};
use super::replay::Move;
use rightmost_automata::grammar::{Nonterminal, RuleId, Symbol};
use rightmost_automata::support::{IdSet, Random};

/// Below this many free choices only shortest rules are taken, as cycles cost no tokens.
const DEEPEST: usize = 100;

/// A contrived grammar can have a smallest tree of any size.
const MOST_MOVES: usize = 250_000;

pub struct TooLarge;

pub struct Grower<'a> {
    pub plan: &'a Plan,
    pub covered: &'a IdSet<RuleId>,
    pub random: &'a mut Random,
}

enum Task {
    Emit(Move),
    Expand {
        nonterminal: Nonterminal,
        slack: usize,
        depth: usize,
    },
    /// Takes the next rule on the way to the target.
    Descend {
        slack: usize,
    },
}

impl Grower<'_> {
    /// The tree as an LR parser would build it, in the user's rules.
    pub fn grow(mut self, target: RuleId, slack: usize) -> Result<Vec<Move>, TooLarge> {
        let mut path = self.path_to(target, slack);
        let (mut moves, mut tasks) = (Vec::new(), vec![Task::Descend { slack }]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Emit(_) if moves.len() == MOST_MOVES => return Err(TooLarge),
                Task::Emit(step) => moves.push(step),
                Task::Descend { slack } => match path.pop() {
                    Some(Use { rule, position }) => {
                        self.apply(rule, Some(position), slack, 0, &mut tasks)
                    }
                    None => self.apply(target, None, slack, 0, &mut tasks),
                },
                Task::Expand { nonterminal, slack, depth } => {
                    let (rule, extra) = self.choose(nonterminal, slack, depth);
                    self.apply(rule, None, slack - extra, depth + 1, &mut tasks);
                }
            }
        }
        Ok(moves)
    }

    /// From the target up to the start. Detours vary the context, which precedence may require.
    fn path_to(&mut self, target: RuleId, slack: usize) -> Vec<Use> {
        let Plan { grammar, uses, .. } = self.plan;
        let (mut path, mut detours) = (Vec::new(), self.random.below(4));
        let mut current = grammar.rules[target].left;
        while current != grammar.starts[0] {
            let mut step = uses[current][0];
            let detour = *self.random.pick(&uses[current]);
            if detours > 0 && self.plan.extra[detour.rule] <= Some(slack + 8) {
                (step, detours) = (detour, detours - 1);
            }
            path.push(step);
            current = grammar.rules[step.rule].left;
        }
        path
    }

    /// A rule that fits into `slack`, if possible a new one, and the slack that it takes.
    fn choose(&mut self, nonterminal: Nonterminal, slack: usize, depth: usize) -> (RuleId, usize) {
        let Plan { grammar, shortest, extra, originals, .. } = self.plan;
        let is_spent = slack == 0 && shortest.length(&[nonterminal.into()]) == Some(0);
        if is_spent || depth >= DEEPEST {
            return (shortest.rule(nonterminal).expect("usable rules are productive"), 0);
        }
        let rules = grammar.nonterminals[nonterminal].rules.iter();
        let mut fitting = Vec::from_iter(
            rules.filter_map(|&rule| Some((rule, extra[rule].filter(|&it| it <= slack)?))),
        );
        let is_new = |&(rule, _): &(RuleId, usize)| !self.covered.contains(originals[rule]);
        if fitting.iter().any(is_new) && !self.random.one_in(8) {
            fitting.retain(is_new);
        }
        *self.random.pick(&fitting)
    }

    /// Schedules a rule's symbols, among which the slack is shared out at random.
    fn apply(
        &mut self,
        rule: RuleId,
        way_down: Option<usize>,
        mut slack: usize,
        depth: usize,
        tasks: &mut Vec<Task>,
    ) {
        let right = &self.plan.grammar.rules[rule].right;
        let mut sharers = right.iter().filter(|symbol| symbol.nonterminal().is_some()).count();
        tasks.push(Task::Emit(Move::Reduce(self.plan.originals[rule])));
        for (position, &symbol) in right.iter().enumerate().rev() {
            tasks.push(match symbol {
                Symbol::Terminal(token) => Task::Emit(Move::Shift(token)),
                Symbol::Nonterminal(nonterminal) => {
                    let share = if sharers == 1 {
                        slack
                    } else {
                        self.random.below(2 * slack / sharers + 1)
                    };
                    (slack, sharers) = (slack - share, sharers - 1);
                    match way_down == Some(position) {
                        true => Task::Descend { slack: share },
                        false => Task::Expand { nonterminal, slack: share, depth },
                    }
                }
            });
        }
    }
}
