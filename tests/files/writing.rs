//! Writing pictures and sessions.

use std::fs;

use crate::program::run_in;

#[test]
fn labels_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let script =
        r#"plot(circle((0, 0), 1), title = "<b>&", file = "a.svg"); plot((1, 2), file = "a.png")"#;
    run_in(folder.path(), &[], script).success();
    assert!(fs::read_to_string(folder.path().join("a.svg")).unwrap().contains("&lt;b&gt;&amp;"));
    assert!(fs::read(folder.path().join("a.png")).unwrap().starts_with(b"\x89PNG"));

    fs::write(folder.path().join("claims.pap"), r#"claim("=a\\b&c", 1, printed = 1)"#).unwrap();
    let table =
        |format| run_in(folder.path(), &["papers", "claims.pap", "--format", format], "").success();
    assert!(table("csv").contains("'=a") && table("latex").contains(r"\textbackslash{}b\&c"));
}

#[test]
fn a_saved_session_restores_its_values() {
    let folder = tempfile::tempdir().unwrap();
    let bindings = "r := root(x^5 - x - 1, 0); S := bspline([(0,0),(1,2),(3,1),(4,4)]); d := distance(S, (0, 3)); f := r*x";
    run_in(folder.path(), &[], &format!("{bindings}\nsave(\"work.pap\")")).success();
    let saved = fs::read_to_string(folder.path().join("work.pap")).unwrap();
    let shown = "[r, S, d, f]";
    let show =
        |script: &str| run_in(folder.path(), &["--json"], &format!("{script}\n{shown}")).success();
    assert_eq!(show(&saved), show(bindings));
}
