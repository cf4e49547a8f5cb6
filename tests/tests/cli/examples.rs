//! The grammars of real languages, run without being compiled.

use rightmost_automata::analyse;
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::Grammar;
use rightmost_corpora::{Language, python_statements};
use rightmost_tests::{repository, scratch, specification};
use rightmost_tools::interpret::{Input, Interpreter, Outcome, Step};

fn grammar_of(language: &str) -> String {
    let path = repository().join(format!("examples/{language}/src/{language}.lr"));
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn each_parses_a_file_without_a_warning() {
    let folder = scratch!();
    for (language, text) in [
        ("python", "match x:\n  case [a, *_]:\n    print(f'{a:>{n}}')"),
        ("go", "package p\nfunc f[T any]() {\n\tif x == y {\n\t}\n}"),
        ("lua", "--[==[ ]] ]==] x = [=[\n]]]=]"),
    ] {
        folder.write("g.lr", grammar_of(language));
        let run = folder.run(&["parse", "g.lr", "--quiet", "--text", text]);
        assert_eq!((run.status, &*run.stderr), (0, ""), "{language}");
        let run = folder.run(&["check", "g.lr"]);
        assert!(
            run.stdout.starts_with("IELR(1)") && run.stdout.ends_with("no conflicts\n"),
            "{run:?}"
        );
    }
}

#[test]
#[ignore = "needs CPython, from .ci/judges"]
fn pythons_statements_have_the_kinds_lines_and_depths_that_cpython_finds() {
    let specification = specification("python.lr", &grammar_of("python"));
    let analysis = analyse(specification, &mut Diagnostics::default()).ok().unwrap();
    let (interpreter, files) = (Interpreter::new(&analysis), Language::Python.files());
    let mut count = 0;
    for (file, theirs) in files.iter().zip(python_statements(files.iter().map(|it| &*it.text))) {
        let Some(theirs) = theirs else { continue };
        let outcome = interpreter.parse(0, Input::Text(file.text.as_bytes()), false);
        let ours = statements(&analysis.specification.grammar, &outcome, &file.text);
        assert_eq!(ours, Vec::from_iter(theirs.split_whitespace()), "{}", file.path.display());
        count += ours.len();
    }
    println!("{count} statements");
    assert!(count > 100_000);
}

struct Statement {
    kind: String,
    start: usize,
    depth: usize,
}

/// Each as `kind:line:depth`, in the order of the text.
fn statements(grammar: &Grammar, outcome: &Outcome, text: &str) -> Vec<String> {
    // For each symbol on the parser's stack: where it starts, and how many statements came before.
    let (mut stack, mut found) = (Vec::new(), Vec::<Statement>::new());
    for &step in &outcome.steps {
        let rule = match step {
            Step::Shift(token) => {
                stack.push((outcome.tokens[token].start, found.len()));
                continue;
            }
            Step::Reduce(rule) => &grammar.rules[rule],
        };
        let first = stack.drain(stack.len() - rule.right.len()..).next();
        let (start, earlier) = first.unwrap_or((0, found.len()));
        stack.push((start, earlier));
        if let Some(kind) = kind(grammar.name(rule.left)) {
            let prefix = if grammar.name(rule.right[0]) == "\"async\"" { "Async" } else { "" };
            let has_star = rule.right.iter().any(|&it| grammar.name(it) == "except_star_clause+");
            let kind = format!("{prefix}{kind}{}", if has_star { "Star" } else { "" });
            found[earlier..].iter_mut().for_each(|inner| inner.depth += 1);
            found.insert(earlier, Statement { kind, start, depth: 0 });
        }
    }
    let breaks = Vec::from_iter(text.match_indices('\n').map(|(at, _)| at));
    let line = |start| breaks.partition_point(|&at| at < start) + 1;
    found.iter().map(|it| format!("{}:{}:{}", it.kind, line(it.start), it.depth)).collect()
}

/// What `ast` calls a rule, if that is a statement.
fn kind(rule: &str) -> Option<String> {
    let name = match rule {
        "simple_statement" => return None,
        "expression_statement" => "Expr",
        "assignment" => "Assign",
        "augmented_assignment" => "AugAssign",
        "annotated_assignment" => "AnnAssign",
        "type_alias" => "TypeAlias",
        "del_statement" => "Delete",
        "from_statement" => "ImportFrom",
        "elif_clause" => "If",
        "function_definition" => "FunctionDef",
        "class_definition" => "ClassDef",
        _ => rule.strip_suffix("_statement")?,
    };
    Some(name[..1].to_uppercase() + &name[1..])
}
