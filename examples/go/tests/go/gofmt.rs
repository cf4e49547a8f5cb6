//! `gofmt -e` as the judge.

use crate::cases;
use go_example::go;
use rightmost_corpora::{File, Language, SlipKind, gofmt_complaints, slips};

#[test]
#[ignore = "needs gofmt, from .ci/judges"]
fn the_chosen_cases_are_as_gofmt_has_them() {
    for (cases, is_valid) in [(cases::valid(), true), (cases::invalid(), false)] {
        for (case, complaint) in cases.iter().zip(gofmt_complaints(cases.iter().map(|it| &**it))) {
            assert_eq!(complaint.is_none(), is_valid, "{case}: {complaint:?}");
        }
    }
}

#[test]
#[ignore = "needs gofmt, from .ci/judges"]
fn takes_the_standard_library() {
    let files = Language::Go.files();
    let refused = files.iter().filter_map(|file| Some((file, go::parse_file(&file.text).err()?)));
    let refused = Vec::from_iter(refused);
    let complaints = gofmt_complaints(refused.iter().map(|it| &*it.0.text));
    let wronged = refused.iter().zip(complaints).filter(|(_, complaint)| complaint.is_none());
    let report =
        wronged.map(|((file, error), _)| error.render(&file.path.to_string_lossy(), &file.text));
    let report = String::from_iter(report);
    assert!(report.is_empty(), "{report}");
    println!("{} files taken, {} refused by both", files.len() - refused.len(), refused.len());
    assert!(files.len() - refused.len() > 7000);
}

#[test]
#[ignore = "needs gofmt, from .ci/judges"]
fn refuses_the_slips_that_gofmt_does() {
    use SlipKind::{Add, Drop, Replace, Swap};
    let mut files = Language::Go.files();
    let is_test = |file: &File| file.path.iter().any(|part| part == "test" || part == "testdata");
    files.retain(|file| file.text.len() < 20_000 && !is_test(file));
    let tokens = |text: &str| go::tokens(text).flatten().map(|(_, span)| span).collect();
    let slips = Vec::from_iter(slips(&files, &[Drop, Add, Replace, Swap], tokens, 1).take(10_000));
    let (mut wrong, mut missed) = (0, 0);
    for (slip, complaint) in slips.iter().zip(gofmt_complaints(slips.iter().map(|it| &*it.text))) {
        let outcome = go::parse_file(&slip.text);
        assert!(complaint.is_some() || outcome.is_ok(), "{slip}: {outcome:?}");
        wrong += usize::from(complaint.is_some());
        if let (Some(complaint), Ok(())) = (complaint, outcome) {
            println!("missed {slip} ({complaint})");
            missed += 1;
        }
    }
    println!("{} of {wrong} wrong slips refused", wrong - missed);
    assert!(wrong > slips.len() / 2 && missed * 100 <= wrong);
}
