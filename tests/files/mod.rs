//! Reading drawings and tables, and writing pictures and sessions.

mod containers;
mod dxf;
mod svg;
mod tables;
mod workbooks;
mod writing;

use std::fs;

use crate::program::{Output, run_in};

fn with_file(name: &str, content: impl AsRef<[u8]>, script: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), content).unwrap();
    run_in(folder.path(), &["--json"], &script.replace("FILE", &format!("load(\"{name}\")")))
}

/// `load` of the file, with options such as `, layer = "A"`.
fn loading(name: &str, options: &str) -> String {
    format!("load(\"{name}\"{options})")
}

/// Returns the warnings.
#[track_caller]
fn assert_draws_with(name: &str, content: impl AsRef<[u8]>, options: &str, shape: &str) -> String {
    let script = format!("hausdorff({}, {shape}).value == 0", loading(name, options));
    let output = with_file(name, &content, &script);
    let text = String::from_utf8_lossy(content.as_ref());
    assert_eq!(output.last_json()["value"], true, "{text}\nis not {shape}: {}", output.stdout);
    output.stderr
}

#[track_caller]
fn assert_draws(name: &str, content: impl AsRef<[u8]>, shape: &str) -> String {
    assert_draws_with(name, content, "", shape)
}

/// The points in their order. Returns the warnings.
#[track_caller]
fn assert_lists(name: &str, content: impl AsRef<[u8]>, options: &str, points: &str) -> String {
    let loaded = with_file(name, &content, &loading(name, options));
    let expected = with_file(name, "", points).last_json();
    let text = String::from_utf8_lossy(content.as_ref());
    assert!(expected["value"].is_array(), "{expected}");
    assert!(loaded.last_json()["value"] == expected["value"], "{text}\ngives {}", loaded.stdout);
    loaded.stderr
}

#[track_caller]
fn assert_refused(name: &str, content: impl AsRef<[u8]>, options: &str, cause: &str) {
    let output = with_file(name, &content, &loading(name, options));
    let error = &output.last_json()["error"];
    let text = String::from_utf8_lossy(content.as_ref());
    assert!(error["kind"] == "input", "{text}\ngives {}", output.stdout);
    assert_says(error["message"].as_str().unwrap(), cause);
}

#[track_caller]
fn assert_says(message: &str, part: &str) {
    assert!(message.contains(part), "`{part}` is not in: {message}");
}

fn svg(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">{body}</svg>"#
    )
}

/// Blanks stand for line ends. `sections` go before the entities.
fn dxf_with(sections: &str, entities: &str) -> String {
    let text = format!("{sections} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    text.split_whitespace().flat_map(|word| [word, "\r\n"]).collect()
}

fn dxf(entities: &str) -> String {
    dxf_with("", entities)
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
        ("a.svg", svg(&("<g>".repeat(200_000) + &"</g>".repeat(200_000)))),
        ("a.csv", "1,2\n".repeat(2_000_000)),
    ] {
        assert_eq!(
            with_file(name, content, "FILE").last_json()["error"]["kind"],
            "limit",
            "{name}"
        );
    }
}
