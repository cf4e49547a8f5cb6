//! CPython's `ast.parse` as the judge.

use crate::cases;
use python_example::python;
use rightmost_corpora::{File, Language, SlipKind, python_statements, slips};

#[test]
#[ignore = "needs CPython, from .ci/judges"]
fn the_chosen_cases_are_as_cpython_has_them() {
    for (cases, is_valid) in [(cases::valid(), true), (cases::invalid(), false)] {
        for (case, verdict) in cases.iter().zip(python_statements(cases.iter().map(|it| &**it))) {
            assert_eq!(verdict.is_some(), is_valid, "{case}");
        }
    }
}

#[test]
#[ignore = "needs CPython, from .ci/judges"]
fn takes_the_standard_library() {
    let files = Language::Python.files();
    let refused =
        files.iter().filter_map(|file| Some((file, python::parse_file(&file.text).err()?)));
    let refused = Vec::from_iter(refused);
    for ((file, error), verdict) in
        refused.iter().zip(python_statements(refused.iter().map(|it| &*it.0.text)))
    {
        assert!(verdict.is_none(), "{}", error.render(&file.path.to_string_lossy(), &file.text));
    }
    println!("{} files taken, {} refused by both", files.len() - refused.len(), refused.len());
    assert!(files.len() - refused.len() > 600);
}

#[test]
#[ignore = "needs CPython, from .ci/judges"]
fn refuses_the_slips_that_cpython_does() {
    use SlipKind::{Add, Drop, Indent, Replace, Swap};
    let mut files = Language::Python.files();
    files.retain(|File { text, .. }| text.len() < 20_000);
    let tokens = |text: &str| python::tokens(text).flatten().map(|(_, span)| span).collect();
    let slips =
        Vec::from_iter(slips(&files, &[Drop, Add, Replace, Swap, Indent], tokens, 1).take(10_000));
    let (mut wrong, mut missed) = (0, 0);
    for (slip, verdict) in slips.iter().zip(python_statements(slips.iter().map(|it| &*it.text))) {
        let outcome = python::parse_file(&slip.text);
        assert!(verdict.is_none() || outcome.is_ok(), "{slip}: {outcome:?}");
        wrong += usize::from(verdict.is_none());
        if verdict.is_none() && outcome.is_ok() {
            println!("missed {slip}");
            missed += 1;
        }
    }
    println!("{} of {wrong} wrong slips refused", wrong - missed);
    assert!(wrong > slips.len() / 2 && missed * 100 <= wrong);
}
