//! Asks CPython and gofmt about many texts at once.

use crate::judge;
use std::fs;
use std::process::Command;

/// For each text that CPython takes, its statements as `statements.py` prints them.
pub fn python_statements<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<Option<String>> {
    let (folder, mut paths) = (tempfile::tempdir().unwrap(), String::new());
    for (number, text) in texts.into_iter().enumerate() {
        fs::write(folder.path().join(number.to_string()), text).unwrap();
        paths += &format!("{number}\n");
    }
    fs::write(folder.path().join("paths"), &paths).unwrap();
    let run = Command::new(judge("bin/python3.13"))
        .args(["-I", "-c", include_str!("statements.py")])
        .current_dir(&folder)
        .stdin(fs::File::open(folder.path().join("paths")).unwrap())
        .output()
        .unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let answers = String::from_utf8(run.stdout).unwrap();
    assert_eq!(answers.lines().count(), paths.lines().count());
    answers.lines().map(|line| (line != "refused").then(|| line.into())).collect()
}

/// The message of CPython's syntax error. It is empty if there is none.
pub fn python_complaint(text: &str) -> String {
    let program =
        "import ast, sys\ntry: ast.parse(sys.argv[1])\nexcept SyntaxError as e: print(e.msg)";
    let run =
        Command::new(judge("bin/python3.13")).args(["-I", "-c", program, text]).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap().trim_end().into()
}

/// For each text that gofmt refuses, its first complaint.
pub fn gofmt_complaints<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<Option<String>> {
    let (folder, mut complaints) = (tempfile::tempdir().unwrap(), Vec::new());
    for (number, text) in texts.into_iter().enumerate() {
        // A `//line` directive would give the complaints another file's name.
        let text = text.replace("//line ", "//Line ").replace("/*line ", "/*Line ");
        fs::write(folder.path().join(format!("{number}.go")), text).unwrap();
        complaints.push(None);
    }
    let run =
        Command::new(judge("bin/gofmt")).args(["-e", "-l", "."]).current_dir(&folder).output();
    for line in String::from_utf8_lossy(&run.unwrap().stderr).lines() {
        if let Some((Ok(number), complaint)) =
            line.split_once(".go:").map(|(name, rest)| (name.parse::<usize>(), rest))
        {
            complaints[number].get_or_insert(complaint.into());
        }
    }
    complaints
}
