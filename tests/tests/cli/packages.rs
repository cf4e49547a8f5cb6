//! What the manifests promise. .ci/install-check installs the packages.

use serde_json::Value;
use std::process::Command;

#[test]
#[ignore = "fetches the dependencies of every platform"]
fn no_dependency_needs_a_later_rust_than_is_stated() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--all-features"]);
    let output = cargo.current_dir(rightmost_tests::repository()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    let stated = minor_version(packages.iter().find(|each| each["name"] == "rightmost").unwrap());
    assert!(stated.is_some());
    for package in packages {
        assert!(minor_version(package) <= stated, "{}", package["name"]);
    }
}

fn minor_version(package: &Value) -> Option<u32> {
    package["rust_version"].as_str()?.split('.').nth(1)?.parse().ok()
}
