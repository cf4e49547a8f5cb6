//! A program that uses every documented item of the release: each function at its signature, each
//! field and variant, each trait that a type has. Where it stops compiling, so may a user's.
//!
//! A pattern without `..`, or a `match` without `_`, is one that the release allowed.
#![allow(dead_code, clippy::all)]

mod root {
    use rightmost::*;
    use std::convert::Infallible;
    use std::fmt::{Debug, Display};
    use std::hash::Hash;
    use std::ops::Range;
    use std::panic::{RefUnwindSafe, UnwindSafe};

    const _: () = {
        fn alias(it: BoxedError) -> Box<dyn std::error::Error + Send + Sync> { it }
    };
    const _: () = {
        fn defaults(it: Error) -> Error<BoxedError> { it }
        fn kind<E>(this: &Error<E>) -> ErrorKind { Error::kind(this) }
        fn span<E>(this: &Error<E>) -> Range<usize> { Error::span(this) }
        fn position<E>(this: &Error<E>) -> Option<Position> { Error::position(this) }
        fn found<E>(this: &Error<E>) -> Option<&str> { Error::found(this) }
        fn expected<E>(this: &Error<E>) -> &[String] { Error::expected(this) }
        fn is_incomplete<E>(this: &Error<E>) -> bool { Error::is_incomplete(this) }
        fn unclosed<E>(this: &Error<E>) -> Option<Range<usize>> { Error::unclosed(this) }
        fn cause<E>(this: &Error<E>) -> Option<&E> { Error::cause(this) }
        fn into_cause<E>(this: Error<E>) -> Option<E> { Error::into_cause(this) }
        fn recovery<E>(this: &Error<E>) -> Option<Recovery> { Error::recovery(this) }
        fn repair<E>(this: &Error<E>) -> &[Repair] { Error::repair(this) }
        fn advice<E>(this: &Error<E>) -> Option<&str> { Error::advice(this) }
        fn skipped<E>(this: &Error<E>) -> Option<Range<usize>> { Error::skipped(this) }
        fn message<E: Display>(this: &Error<E>) -> &dyn Display { Error::message(this) }
        fn render<E: Display>(this: &Error<E>, name: &str, input: impl AsRef<[u8]>) -> String { Error::render(this, name, input) }
        fn traits(it: Error<u8>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2<E: Clone>(it: Error<E>) -> impl Clone { it }
        fn traits_3<E: PartialEq>(it: Error<E>) -> impl PartialEq { it }
        fn traits_4<E: Eq>(it: Error<E>) -> impl Eq { it }
        fn traits_5<E: Display>(it: Error<E>) -> impl Display { it }
        fn traits_6<E: Debug>(it: Error<E>) -> impl Debug { it }
        fn traits_7<E: Display + Debug>(it: Error<E>) -> impl std::error::Error { it }
    };
    const _: () = {
        fn variants(it: ErrorKind) {
            match it {
                ErrorKind::UnexpectedToken => {}
                ErrorKind::UnexpectedEnd => {}
                ErrorKind::InvalidToken => {}
                ErrorKind::Action => {}
                ErrorKind::TooDeep => {}
                ErrorKind::TooManyErrors => {}
                ErrorKind::Ambiguous => {}
                ErrorKind::ForestTooLarge => {}
                _ => {}
            }
        }
        fn traits(it: ErrorKind) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Position { line, column, .. }: Position) { let _: (usize, usize) = (line, column); }
        fn of(input: impl AsRef<[u8]>, offset: usize) -> Position { Position::of(input, offset) }
        fn traits(it: Position) -> impl Clone + Copy + Debug + Display + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn variants(it: Recovery) {
            match it {
                Recovery::Repaired => {}
                Recovery::Skipped => {}
                Recovery::ErrorRule => {}
                _ => {}
            }
        }
        fn traits(it: Recovery) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn variants(it: Repair) {
            match it {
                Repair::Insert { token, at, .. } => { let _: String = token; let _: usize = at; }
                Repair::Delete(it) => { let _: Range<usize> = it; }
                Repair::Keep(it) => { let _: Range<usize> = it; }
                _ => {}
            }
        }
        fn traits(it: Repair) -> impl Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn alias(it: SyntaxError) -> Error<Infallible> { it }
    };
    const _: () = {
        fn root(this: &Forest) -> ForestNode<'_> { Forest::root(this) }
        fn count(this: &Forest) -> TreeCount { Forest::count(this) }
        fn trees(this: &Forest) -> impl Iterator<Item = Tree> { Forest::trees(this) }
        fn to_dot(this: &Forest) -> String { Forest::to_dot(this) }
        fn traits(it: Forest) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn count(this: ForestNode<'_>) -> TreeCount { ForestNode::count(this) }
        fn to_dot(this: ForestNode<'_>) -> String { ForestNode::to_dot(this) }
        fn name<'a>(this: ForestNode<'a>) -> &'a str { ForestNode::name(this) }
        fn span<'a>(this: ForestNode<'a>) -> Range<usize> { ForestNode::span(this) }
        fn readings<'a>(this: ForestNode<'a>) -> impl Iterator<Item = Reading<'a>> { ForestNode::readings(this) }
        fn traits(it: ForestNode<'static>) -> impl Debug + Eq + Hash + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2<'a>(it: ForestNode<'a>) -> impl Clone + Copy { it }
    };
    const _: () = {
        fn rule<'a>(this: &Reading<'a>) -> usize { Reading::rule(this) }
        fn span<'a>(this: &Reading<'a>) -> Range<usize> { Reading::span(this) }
        fn children<'a>(this: &Reading<'a>) -> impl DoubleEndedIterator<Item = ForestNode<'a>> + ExactSizeIterator { Reading::children(this) }
        fn traits(it: Reading<'static>) -> impl Debug + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2<'a>(it: Reading<'a>) -> impl Clone { it }
    };
    const _: () = {
        fn is_infinite(this: &TreeCount) -> bool { TreeCount::is_infinite(this) }
        fn to_u64(this: &TreeCount) -> Option<u64> { TreeCount::to_u64(this) }
        fn traits(it: TreeCount) -> impl Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn defaults(it: PushParser<'static, (), ()>) -> PushParser<'static, (), (), BoxedError> { it }
        fn push<Token, T, E>(this: &mut PushParser<'_, Token, T, E>, token: Token, span: Range<usize>) -> Result<(), Error<E>> { PushParser::push(this, token, span) }
        fn accepts<Token, T, E>(this: &mut PushParser<'_, Token, T, E>, token: &Token) -> bool { PushParser::accepts(this, token) }
        fn can_finish<Token, T, E>(this: &mut PushParser<'_, Token, T, E>) -> bool { PushParser::can_finish(this) }
        fn expected<Token, T, E>(this: &PushParser<'_, Token, T, E>) -> Vec<&'static str> { PushParser::expected(this) }
        fn finish<Token, T, E>(this: PushParser<'_, Token, T, E>) -> Result<T, Error<E>> { PushParser::finish(this) }
        fn traits(it: PushParser<'static, u8, u8, u8>) -> impl Unpin { it }
    };
    const _: () = {
        fn defaults(it: Recovered<()>) -> Recovered<(), BoxedError> { it }
        fn fields<T, E>(Recovered { value, errors, .. }: Recovered<T, E>) { let _: (Option<T>, Vec<Error<E>>) = (value, errors); }
        fn map<T, E, U>(this: Recovered<T, E>, change: impl FnOnce(T) -> U) -> Recovered<U, E> { Recovered::map::<U>(this, change) }
        fn traits(it: Recovered<u8, u8>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2<T: Debug, E: Debug>(it: Recovered<T, E>) -> impl Debug { it }
    };
    const _: () = {
        fn bound<It: IntoToken<T, E, Form>, T, E, Form>() {}
    };
    const _: () = {
        fn name<'a>(this: Node<'a>) -> &'static str { Node::name(this) }
        fn rule<'a>(this: Node<'a>) -> Option<usize> { Node::rule(this) }
        fn span<'a>(this: Node<'a>) -> Range<usize> { Node::span(this) }
        fn children<'a>(this: Node<'a>) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator { Node::children(this) }
        fn traits(it: Node<'static>) -> impl Debug + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2<'a>(it: Node<'a>) -> impl Clone + Copy { it }
    };
    const _: () = {
        fn root(this: &Tree) -> Node<'_> { Tree::root(this) }
        fn nodes(this: &Tree) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator { Tree::nodes(this) }
        fn traits(it: Tree) -> impl Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
}

mod build {
    use rightmost::build::*;
    use std::fmt::{Debug, Display};
    use std::panic::{RefUnwindSafe, UnwindSafe};
    use std::path::{Path, PathBuf};

    const _: () = {
        fn variants(it: Limit) {
            match it {
                Limit::FileSize => {}
                Limit::Nesting => {}
                Limit::Expansion => {}
                Limit::States => {}
                Limit::DfaStates => {}
                _ => {}
            }
        }
        fn traits(it: Limit) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn variants(it: Algorithm) {
            match it {
                Algorithm::Lr0 => {}
                Algorithm::Slr => {}
                Algorithm::Lalr => {}
                Algorithm::Ielr => {}
                Algorithm::Lr1 => {}
                _ => {}
            }
        }
        const ALL: [Algorithm; 5] = Algorithm::ALL;
        fn name(this: Algorithm) -> &'static str { Algorithm::name(this) }
        fn title(this: Algorithm) -> &'static str { Algorithm::title(this) }
        fn named(name: &str) -> Option<Algorithm> { Algorithm::named(name) }
        fn traits(it: Algorithm) -> impl Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    fn compile_(grammar: impl AsRef<Path>) -> Result<(), Error> { compile(grammar) }
    const _: () = {
        fn new() -> Builder { Builder::new() }
        fn algorithm(this: Builder, algorithm: Algorithm) -> Builder { Builder::algorithm(this, algorithm) }
        fn limit(this: Builder, limit: Limit, value: usize) -> Builder { Builder::limit(this, limit, value) }
        fn compact(this: Builder, compact: bool) -> Builder { Builder::compact(this, compact) }
        fn output(this: Builder, file: impl Into<PathBuf>) -> Builder { Builder::output(this, file) }
        fn compile(this: &Builder, grammar: impl AsRef<Path>) -> Result<(), Error> { Builder::compile(this, grammar) }
        fn traits(it: Builder) -> impl Clone + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn traits(it: Error) -> impl Debug + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error { it }
    };
}

mod grammar {
    use rightmost_generator::grammar::*;
    use std::fmt::Debug;
    use std::hash::Hash;
    use std::ops::{Deref, Index};
    use std::panic::{RefUnwindSafe, UnwindSafe};

    const _: () = {
        fn bound<It: Id>() {}
        fn supertraits<It: Id>(it: It) -> impl Copy + Ord + Debug + 'static { it }
        fn index<It: Id>(this: It) -> usize { It::index(this) }
    };
    const _: () = {
        fn contains<I: Id>(this: &IdSet<I>, id: I) -> bool { IdSet::contains(this, id) }
        fn intersects<I: Id>(this: &IdSet<I>, other: &IdSet<I>) -> bool { IdSet::intersects(this, other) }
        fn is_empty<I: Id>(this: &IdSet<I>) -> bool { IdSet::is_empty(this) }
        fn len<I: Id>(this: &IdSet<I>) -> usize { IdSet::len(this) }
        fn iter<I: Id>(this: &IdSet<I>) -> impl Iterator<Item = I> + Clone + '_ { IdSet::iter(this) }
        fn traits(it: IdSet<Terminal>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2<I: Clone>(it: IdSet<I>) -> impl Clone { it }
        fn traits_3<I: PartialEq>(it: IdSet<I>) -> impl PartialEq { it }
        fn traits_4<I: Eq>(it: IdSet<I>) -> impl Eq { it }
        fn traits_5<I: PartialOrd>(it: IdSet<I>) -> impl PartialOrd { it }
        fn traits_6<I: Ord>(it: IdSet<I>) -> impl Ord { it }
        fn traits_7<I: Hash>(it: IdSet<I>) -> impl Hash { it }
        fn traits_8<I: Id>(it: IdSet<I>) -> impl Debug { it }
    };
    const _: () = {
        fn ids<I: Id, T>(this: &IdVec<I, T>) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> { IdVec::ids(this) }
        fn entries<I: Id, T>(this: &IdVec<I, T>) -> impl DoubleEndedIterator<Item = (I, &T)> + Clone { IdVec::entries(this) }
        fn traits(it: IdVec<Terminal, u8>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2<I: Clone, T: Clone>(it: IdVec<I, T>) -> impl Clone { it }
        fn traits_3<I: Debug, T: Debug>(it: IdVec<I, T>) -> impl Debug { it }
        fn traits_4<I: PartialEq, T: PartialEq>(it: IdVec<I, T>) -> impl PartialEq { it }
        fn traits_5<I: Eq, T: Eq>(it: IdVec<I, T>) -> impl Eq { it }
        fn traits_6<I: Hash, T: Hash>(it: IdVec<I, T>) -> impl Hash { it }
        fn traits_7<'a, I, T>(it: &'a IdVec<I, T>) -> impl IntoIterator<Item = &'a T, IntoIter = std::slice::Iter<'a, T>> { it }
        fn traits_8<I, T>(it: IdVec<I, T>) -> impl Deref<Target = [T]> { it }
        fn traits_9<I: Id, T>(it: IdVec<I, T>) -> impl Index<I, Output = T> { it }
    };
    const _: () = {
        fn fields(Sets { nullable, first, follow, .. }: Sets) { let _: (IdSet<Nonterminal>, IdVec<Nonterminal, TerminalSet>, IdVec<Nonterminal, TerminalSet>) = (nullable, first, follow); }
        fn of(grammar: &Grammar) -> Sets { Sets::of(grammar) }
        fn traits(it: Sets) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Usefulness { productive, reachable, rules, .. }: Usefulness) { let _: (IdSet<Nonterminal>, IdSet<Nonterminal>, IdSet<RuleId>) = (productive, reachable, rules); }
        fn of(grammar: &Grammar) -> Usefulness { Usefulness::of(grammar) }
        fn traits(it: Usefulness) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Node { symbol, rule, children, .. }: Node) { let _: (Symbol, Option<RuleId>, Vec<NodeId>) = (symbol, rule, children); }
        fn traits(it: Node) -> impl Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn traits(it: NodeId) -> impl Clone + Copy + Debug + Eq + Hash + Id + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        const ROOT: NodeId = ParseTree::ROOT;
        fn from_leftmost(grammar: &Grammar, rules: &[RuleId]) -> Option<ParseTree> { ParseTree::from_leftmost(grammar, rules) }
        fn from_reductions(grammar: &Grammar, rules: &[RuleId]) -> Option<ParseTree> { ParseTree::from_reductions(grammar, rules) }
        fn nodes(this: &ParseTree) -> &IdVec<NodeId, Node> { ParseTree::nodes(this) }
        fn leftmost(this: &ParseTree) -> Vec<RuleId> { ParseTree::leftmost(this) }
        fn reductions(this: &ParseTree) -> Vec<RuleId> { ParseTree::reductions(this) }
        fn sentence(this: &ParseTree) -> Vec<Terminal> { ParseTree::sentence(this) }
        fn traits(it: ParseTree) -> impl Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        const END: Terminal = Terminal::END;
        fn traits(it: Terminal) -> impl Clone + Copy + Debug + Eq + Hash + Id + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2(it: Symbol) -> impl From<Terminal> { it }
    };
    const _: () = {
        fn traits(it: Nonterminal) -> impl Clone + Copy + Debug + Eq + Hash + Id + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
        fn traits_2(it: Symbol) -> impl From<Nonterminal> { it }
    };
    const _: () = {
        fn number(this: RuleId) -> usize { RuleId::number(this) }
        fn traits(it: RuleId) -> impl Clone + Copy + Debug + Eq + Hash + Id + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn alias(it: TerminalSet) -> IdSet<Terminal> { it }
    };
    const _: () = {
        fn variants(it: Symbol) {
            match it {
                Symbol::Terminal(it) => { let _: Terminal = it; }
                Symbol::Nonterminal(it) => { let _: Nonterminal = it; }
            }
        }
        fn terminal(this: Symbol) -> Option<Terminal> { Symbol::terminal(this) }
        fn nonterminal(this: Symbol) -> Option<Nonterminal> { Symbol::nonterminal(this) }
        fn traits(it: Symbol) -> impl Clone + Copy + Debug + Eq + From<Nonterminal> + From<Terminal> + Hash + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Grammar { terminals, nonterminals, rules, starts, .. }: Grammar) { let _: (IdVec<Terminal, TerminalInfo>, IdVec<Nonterminal, NonterminalInfo>, IdVec<RuleId, Rule>, Vec<Nonterminal>) = (terminals, nonterminals, rules, starts); }
        fn nullable(this: &Grammar) -> IdSet<Nonterminal> { Grammar::nullable(this) }
        fn name(this: &Grammar, symbol: impl Into<Symbol>) -> &str { Grammar::name(this, symbol) }
        fn spell<S: Into<Symbol> + Copy>(this: &Grammar, symbols: &[S]) -> String { Grammar::spell::<S>(this, symbols) }
        fn spell_rule(this: &Grammar, rule: RuleId) -> String { Grammar::spell_rule(this, rule) }
        fn traits(it: Grammar) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(TerminalInfo { name, literal, .. }: TerminalInfo) { let _: (String, Option<String>) = (name, literal); }
        fn traits(it: TerminalInfo) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(NonterminalInfo { name, rules, .. }: NonterminalInfo) { let _: (String, Vec<RuleId>) = (name, rules); }
        fn traits(it: NonterminalInfo) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Rule { left, right, .. }: Rule) { let _: (Nonterminal, Vec<Symbol>) = (left, right); }
        fn traits(it: Rule) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
}

mod workbench {
    use rightmost_generator::workbench::*;
    use rightmost_generator::grammar;
    use std::fmt::{Debug, Display};
    use std::panic::{RefUnwindSafe, UnwindSafe};
    use std::path::Path;

    const _: () = {
        fn variants(it: Direction) {
            match it {
                Direction::TopDown => {}
                Direction::BottomUp => {}
                _ => {}
            }
        }
        fn traits(it: Direction) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn of<'g>(grammar: &'g grammar::Grammar) -> Result<FiniteAutomaton<'g>, Error> { FiniteAutomaton::of(grammar) }
        fn states<'s, 'g>(this: &'s FiniteAutomaton<'g>) -> &'s [String] { FiniteAutomaton::states(this) }
        fn moves<'g>(this: &FiniteAutomaton<'g>) -> Table { FiniteAutomaton::moves(this) }
        fn accepts<'g>(this: &FiniteAutomaton<'g>, input: &[grammar::Terminal]) -> bool { FiniteAutomaton::accepts(this, input) }
        fn dot<'g>(this: &FiniteAutomaton<'g>) -> String { FiniteAutomaton::dot(this) }
        fn traits(it: FiniteAutomaton<'static>) -> impl Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn of<'g>(grammar: &'g grammar::Grammar, direction: Direction) -> Pushdown<'g> { Pushdown::of(grammar, direction) }
        fn run<'g>(this: &Pushdown<'g>, tree: &grammar::ParseTree) -> Table { Pushdown::run(this, tree) }
        fn moves<'g>(this: &Pushdown<'g>) -> Table { Pushdown::moves(this) }
        fn traits(it: Pushdown<'static>) -> impl Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn steps(steps: u64) -> Budget { Budget::steps(steps) }
        fn traits(it: Budget) -> impl Clone + Copy + Debug + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Classification { findings, ambiguity, .. }: Classification) { let _: (Vec<Finding>, Option<[grammar::ParseTree; 2]>) = (findings, ambiguity); }
        fn holds(this: &Classification, property: Property) -> Option<bool> { Classification::holds(this, property) }
        fn traits(it: Classification) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Finding { property, holds, reason, .. }: Finding) { let _: (Property, Option<bool>, String) = (property, holds, reason); }
        fn traits(it: Finding) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn variants(it: Property) {
            match it {
                Property::Type0 => {}
                Property::ContextSensitive => {}
                Property::ContextFree => {}
                Property::RightLinear => {}
                Property::Ll1 => {}
                Property::Lr0 => {}
                Property::Slr1 => {}
                Property::Lalr1 => {}
                Property::Lr1 => {}
                Property::Lr2 => {}
                Property::Lr3 => {}
                Property::Ambiguous => {}
                Property::EmptyLanguage => {}
                Property::FiniteLanguage => {}
                _ => {}
            }
        }
        fn name(this: Property) -> &'static str { Property::name(this) }
        fn traits(it: Property) -> impl Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    fn classify_(grammar: &grammar::Grammar, budget: Budget) -> Classification { classify(grammar, budget) }
    const _: () = {
        fn new(grammar: &grammar::Grammar, text: &str, budget: Budget) -> Result<Pattern, Error> { Pattern::new(grammar, text, budget) }
        fn unknown(this: &Pattern) -> &[String] { Pattern::unknown(this) }
        fn traits(it: Pattern) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    fn concat_(first: &grammar::Grammar, second: &grammar::Grammar) -> grammar::Grammar { concat(first, second) }
    fn intersect_(grammar: &grammar::Grammar, pattern: &Pattern, budget: Budget) -> Result<grammar::Grammar, Error> { intersect(grammar, pattern, budget) }
    fn star_(grammar: &grammar::Grammar) -> grammar::Grammar { star(grammar) }
    fn substitute_(outer: &grammar::Grammar, terminal: grammar::Terminal, inner: &grammar::Grammar) -> grammar::Grammar { substitute(outer, terminal, inner) }
    fn union_(first: &grammar::Grammar, second: &grammar::Grammar) -> grammar::Grammar { union(first, second) }
    const _: () = {
        fn variants(it: Engine) {
            match it {
                Engine::Ll1 => {}
                Engine::Cyk => {}
                Engine::TopDown => {}
                Engine::BreadthFirst => {}
                Engine::ShiftReduce => {}
                _ => {}
            }
        }
        fn traits(it: Engine) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn of<'g>(grammar: &'g grammar::Grammar) -> Ll1Table<'g> { Ll1Table::of(grammar) }
        fn rules<'s, 'g>(this: &'s Ll1Table<'g>, nonterminal: grammar::Nonterminal, token: grammar::Terminal) -> &'s [grammar::RuleId] { Ll1Table::rules(this, nonterminal, token) }
        fn conflicts<'s, 'g>(this: &'s Ll1Table<'g>) -> impl Iterator<Item = (grammar::Nonterminal, grammar::Terminal)> + 's { Ll1Table::conflicts(this) }
        fn traits(it: Ll1Table<'static>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Parse { outcome, trace, .. }: Parse) { let _: (Result<grammar::ParseTree, Rejection>, Option<Table>) = (outcome, trace); }
        fn traits(it: Parse) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn new<'g>(grammar: &'g grammar::Grammar, engine: Engine, budget: Budget) -> Result<Parser<'g>, Error> { Parser::new(grammar, engine, budget) }
        fn parse<'g>(this: &Parser<'g>, input: &[grammar::Terminal]) -> Result<Parse, Error> { Parser::parse(this, input) }
        fn trace<'g>(this: &Parser<'g>, input: &[grammar::Terminal]) -> Result<Parse, Error> { Parser::trace(this, input) }
        fn traits(it: Parser<'static>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Rejection { position, expected, .. }: Rejection) { let _: (usize, Vec<grammar::Terminal>) = (position, expected); }
        fn traits(it: Rejection) -> impl Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn traits(it: TreeCount) -> impl Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    fn count_trees_(grammar: &grammar::Grammar, input: &[grammar::Terminal], budget: Budget) -> Result<TreeCount, Error> { count_trees(grammar, input, budget) }
    const _: () = {
        fn kind(this: &Error) -> ErrorKind { Error::kind(this) }
        fn traits(it: Error) -> impl Clone + Debug + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error { it }
    };
    const _: () = {
        fn variants(it: ErrorKind) {
            match it {
                ErrorKind::Malformed => {}
                ErrorKind::Unfit => {}
                ErrorKind::OutOfBudget => {}
                _ => {}
            }
        }
        fn traits(it: ErrorKind) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn of<'g>(grammar: &'g grammar::Grammar, k: usize, budget: Budget) -> Result<LrkTable<'g>, Error> { LrkTable::of(grammar, k, budget) }
        fn conflicts<'g>(this: &LrkTable<'g>) -> usize { LrkTable::conflicts(this) }
        fn parse<'g>(this: &LrkTable<'g>, input: &[grammar::Terminal], budget: Budget) -> Result<Parse, Error> { LrkTable::parse(this, input, budget) }
        fn trace<'g>(this: &LrkTable<'g>, input: &[grammar::Terminal], budget: Budget) -> Result<Parse, Error> { LrkTable::trace(this, input, budget) }
        fn traits(it: LrkTable<'static>) -> impl RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn variants(it: Derivation) {
            match it {
                Derivation::Leftmost => {}
                Derivation::Rightmost => {}
                _ => {}
            }
        }
        fn traits(it: Derivation) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn headings(this: &Table) -> &[String] { Table::headings(this) }
        fn rows(this: &Table) -> &[Vec<String>] { Table::rows(this) }
        fn omitted(this: &Table) -> usize { Table::omitted(this) }
        fn traits(it: Table) -> impl Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    fn derivation_(grammar: &grammar::Grammar, tree: &grammar::ParseTree, order: Derivation) -> Table { derivation(grammar, tree, order) }
    fn to_bnf_(grammar: &grammar::Grammar) -> String { to_bnf(grammar) }
    fn tree_dot_(grammar: &grammar::Grammar, tree: &grammar::ParseTree, texts: &[&str]) -> String { tree_dot(grammar, tree, texts) }
    fn tree_text_(grammar: &grammar::Grammar, tree: &grammar::ParseTree, texts: &[&str]) -> String { tree_text(grammar, tree, texts) }
    fn shortest_sentence_(grammar: &grammar::Grammar, budget: Budget) -> Result<Option<Vec<grammar::Terminal>>, Error> { shortest_sentence(grammar, budget) }
    fn read_(name: impl AsRef<Path>, text: &str) -> Result<grammar::Grammar, Error> { read(name, text) }
    fn tokens_(grammar: &grammar::Grammar, text: &str) -> Result<Vec<grammar::Terminal>, Error> { tokens(grammar, text) }
    const _: () = {
        fn variants(it: Form) {
            match it {
                Form::Reduced => {}
                Form::NoEmpty => {}
                Form::NoCycles => {}
                Form::NoUnit => {}
                Form::NoLeftRecursion => {}
                Form::LeftFactored => {}
                Form::Cnf => {}
                _ => {}
            }
        }
        fn traits(it: Form) -> impl Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Stage { title, grammar, .. }: Stage) { let _: (String, grammar::Grammar) = (title, grammar); }
        fn traits(it: Stage) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    const _: () = {
        fn fields(Transformation { grammar, stages, .. }: Transformation) { let _: (grammar::Grammar, Vec<Stage>) = (grammar, stages); }
        fn traits(it: Transformation) -> impl Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe { it }
    };
    fn transform_(grammar: &grammar::Grammar, form: Form, budget: Budget) -> Result<Transformation, Error> { transform(grammar, form, budget) }
}
