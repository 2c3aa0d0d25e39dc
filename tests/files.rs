//! Reading drawings and tables, and writing pictures and sessions.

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
fn tables_load_as_people_save_them() {
    let utf16: Vec<u8> =
        "\u{feff}x\ty\r\n0.1\t2\r\n3\t4.5\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let tables: [&[u8]; 5] = [
        b"0.1,2\n3,4.5",
        b"\xef\xbb\xbfx,y\r\n0.1,2\r\n\r\n3,4.5\r\n",
        b"Ma\xdfe\n\nx;y\n0,1;2\n3;4,5\n",
        b"0.1  2\n3 4.5\n",
        &utf16,
    ];
    for table in tables {
        assert_draws("POINTS.CSV", table, "[(1/10, 2), (3, 9/2)]");
    }
}

#[test]
fn svg_transforms_and_uses_apply() {
    let nested =
        r#"<g transform="translate(1 2)"><circle transform="scale(2)" cx="0.1" cy="0" r="1"/></g>"#;
    assert_draws("a.svg", svg(nested), "circle((1.2, 2), 2)");
    let used = r##"<defs><line id="l" x1="0" y1="0" x2="1" y2="0"/></defs><use xlink:href="#l" y="3" transform="rotate(90)"/>"##;
    assert_draws("a.svg", svg(used), "segment((-3, 0), (-3, 1))");
}

#[test]
fn a_dxf_bulge_is_an_arc() {
    let ring = dxf("0 LWPOLYLINE 8 0 90 2 70 1 10 -1 20 0 42 1 10 1 20 0 42 1");
    assert_draws("a.dxf", ring, "circle((0, 0), 1)");
}

#[test]
fn what_is_skipped_is_named() {
    let output = with_file("a.svg", svg(r#"<image href="b.png"/><circle r="1"/>"#), "a := FILE");
    assert!(output.status == Some(0) && output.stderr.contains("image"), "{}", output.stderr);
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
fn a_use_of_itself_is_refused() {
    let output =
        with_file("a.svg", svg(r##"<g id="g"><circle r="1"/><use href="#g"/></g>"##), "FILE");
    assert_eq!(output.status, Some(1), "{}", output.stdout);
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
