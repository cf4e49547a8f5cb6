use crate::{CALC, assert_has, folder};

#[test]
fn a_file_gets_what_standard_output_gets() {
    let folder = folder();
    for grammar in ["calc.lr", "sums.bnf", "statements.y"] {
        let printed = folder.run(&["generate", grammar]);
        assert_eq!(folder.run(&["generate", grammar, "-o", "out.rs"]).status, 0);
        assert_eq!(folder.read("out.rs"), printed.stdout);
        assert_has(&printed.stdout, "pub fn parse_");
    }
}

#[test]
fn a_failure_leaves_the_earlier_output_and_nothing_else() {
    let folder = folder();
    folder.write("out.rs", "earlier").write("broken.lr", "pub rule a { b }");
    let count_files = || std::fs::read_dir(folder.path()).unwrap().count();
    let files = count_files();
    for (grammar, status) in [("ambiguous.lr", 1), ("broken.lr", 1), ("absent.lr", 2)] {
        assert_eq!(folder.run(&["generate", grammar, "-o", "out.rs"]).status, status);
        assert_eq!(folder.read("out.rs"), "earlier");
    }
    assert_eq!(folder.run(&["generate", "calc.lr", "-o", "absent/out.rs"]).status, 2);
    assert_eq!(count_files(), files);
}

#[test]
fn what_is_read_is_never_overwritten() {
    let folder = folder();
    folder.write("input.txt", "1");
    let run = folder.run(&["report", "calc.lr", "input.txt", "-o", "./input.txt"]);
    assert_eq!((run.status, &*folder.read("input.txt")), (2, "1"));
    for command in ["generate", "report"] {
        let run = folder.run(&[command, "calc.lr", "-o", "./calc.lr"]);
        assert_eq!((run.status, &*folder.read("calc.lr")), (2, CALC));
    }
}

#[test]
fn check_compares_and_writes_nothing() {
    let folder = folder();
    let check = || folder.run(&["generate", "calc.lr", "-o", "calc.rs", "--check"]);
    assert_eq!(check().status, 1);
    assert!(!folder.path().join("calc.rs").exists());
    folder.run(&["generate", "calc.lr", "-o", "calc.rs"]);
    assert_eq!(check().status, 0);

    let elsewhere = folder.path().join("calc.lr");
    let run = folder.run(&["generate", elsewhere.to_str().unwrap(), "-o", "calc.rs", "--check"]);
    assert_eq!(run.status, 0, "how the path is spelled must not matter");

    let earlier = folder.read("calc.rs");
    folder.write("calc.lr", CALC.replace("left", "right"));
    let run = check();
    assert_eq!((run.status, folder.read("calc.rs")), (1, earlier));
    assert_has(&run.stderr, "calc.rs is out of date");
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_an_unchanged_file_is_not_touched() {
    use std::os::unix::fs::{MetadataExt, symlink};
    let folder = folder();
    let (link, target) = (folder.path().join("link.rs"), folder.path().join("target.rs"));
    folder.write("target.rs", "earlier");
    symlink(&target, &link).unwrap();
    let generate = || {
        assert_eq!(folder.run(&["generate", "calc.lr", "-o", "link.rs"]).status, 0);
        target.metadata().unwrap().ino()
    };
    assert_eq!(generate(), generate());
    assert!(link.is_symlink());
    assert_has(&folder.read("target.rs"), "parse_expr");
}
