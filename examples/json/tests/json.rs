use json_example::{Value, json, parser};
use rightmost::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;

#[test]
fn builds_a_tree_and_decodes_escapes() {
    let value =
        json::parse_value(r#"{"a\n": [1.5e1, null, "\u00e9\ud83d\ude00\\", true], "": {}}"#)
            .unwrap();
    let items =
        vec![Value::Number(15.0), Value::Null, Value::String("é😀\\".into()), Value::Bool(true)];
    let members = vec![("a\n".into(), Value::Array(items)), ("".into(), Value::Object(vec![]))];
    assert_eq!(value, Value::Object(members));
}

#[test]
fn refuses_half_a_pair_and_deep_nesting() {
    let error = json::parse_value(r#"[1, "\ud83d"]"#).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 4..12));
    let deep = "[".repeat(100_000) + &"]".repeat(100_000);
    assert_eq!(parser().parse_value(&deep).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn draws_every_error() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("slips.json");
    std::fs::write(&path, "{\"a\": [1 2], \"b\": [true, false\n").unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_json-example")).arg(&path).output().unwrap();
    let report = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    for part in ["expected `,` or `]`, found `2`", "insert `,`", "opened here", "insert `]` `}`"] {
        assert!(report.contains(part), "{part} is not in\n{report}");
    }
}

#[test]
#[ignore = "needs ../shared/json"]
fn agrees_with_the_json_test_suite() {
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    let folder = std::env::var_os("RIGHTMOST_SHARED").map_or(beside, PathBuf::from).join("json");
    let (mut accepted, mut refused) = (0, 0);
    for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let text = String::from_utf8(std::fs::read(entry.path()).unwrap());
        let parses = text.is_ok_and(|text| json::parse_value(&text).is_ok());
        assert_eq!(parses, name.starts_with("y_"), "{name}");
        accepted += usize::from(parses);
        refused += usize::from(name.starts_with("n_"));
    }
    assert_eq!((accepted, refused), (95, 188));
}
