//! Reading drawings and tables, and writing pictures and sessions.

mod containers;
mod dxf;
mod svg;
mod tables;
mod writing;

use std::fs;

use crate::program::{Output, run_in};

fn with_file(name: &str, content: impl AsRef<[u8]>, script: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), content).unwrap();
    run_in(folder.path(), &["--json"], &script.replace("FILE", &format!("load(\"{name}\")")))
}

fn assert_draws(name: &str, content: impl AsRef<[u8]>, shape: &str) {
    let output = with_file(name, content, &format!("hausdorff(FILE, {shape}).value == 0"));
    assert_eq!(output.last_json()["value"], true, "{name}: {}", output.stdout);
}

fn svg(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">{body}</svg>"#
    )
}

fn dxf(entities: &str) -> String {
    format!("0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF ").replace(' ', "\r\n")
}

#[test]
fn a_broken_file_is_an_input_error_with_its_line() {
    let files = [
        ("a.csv", "1,2\n3,4\n5,six\n".to_string()),
        ("b.csv", "Profile\nx,y\nNaN,0\n1,2\n".to_string()),
        ("a.svg", svg("\n\n<path d=\"M 0 0 L 1\"/>")),
        ("a.dxf", "0\nSECTION\nnot a code\nENTITIES\n".to_string()),
    ];
    for (name, content) in files {
        let error = &with_file(name, content, "FILE").last_json()["error"];
        assert!(
            error["kind"] == "input" && error["message"].as_str().unwrap().contains("line 3"),
            "{error}"
        );
    }
}

#[test]
fn a_small_file_for_a_huge_drawing_is_refused() {
    let uses: String = (0..60)
        .map(|k| format!(r##"<g id="g{}"><use href="#g{k}"/><use href="#g{k}"/></g>"##, k + 1))
        .collect();
    let entity = "h1".repeat(100_000);
    let references = "&a;".repeat(100_000);
    let blocks =
        "0 SECTION 2 BLOCKS 0 BLOCK 2 b 0 POINT 10 0 20 0 0 ENDBLK 0 ENDSEC ".replace(' ', "\r\n");
    for (name, content) in [
        (
            "a.svg",
            svg(&format!(r##"<defs><path id="g0" d="M0 0h1"/>{uses}</defs><use href="#g60"/>"##)),
        ),
        (
            "a.svg",
            format!(r#"<!DOCTYPE svg [<!ENTITY a "{entity}">]>"#)
                + &svg(&format!(r#"<path d="M0 0{references}"/>"#)),
        ),
        ("a.dxf", blocks + &dxf("0 INSERT 2 b 10 0 20 0 70 30000 71 30000")),
        ("a.csv", "1,2\n".repeat(2_000_000)),
    ] {
        assert_eq!(
            with_file(name, content, "FILE").last_json()["error"]["kind"],
            "limit",
            "{name}"
        );
    }
}
