//! Compression, encodings, and files of other kinds.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::{assert_draws, dxf, svg, with_file};

fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn assert_refused(content: &[u8], kind: &str, cause: &str) {
    let error = &with_file("a.svg", content, "FILE").last_json()["error"];
    assert!(error["kind"] == kind && error["message"].as_str().unwrap().contains(cause), "{error}");
}

#[test]
fn any_format_may_be_compressed() {
    let circle = gzip(svg(r#"<circle r="2"/>"#));
    for name in ["a.svgz", "A.SVG", "a.svg.gz", "a"] {
        assert_draws(name, &circle, "circle((0, 0), 2)");
    }
    assert_draws("a.dxf.gz", gzip(dxf("0 CIRCLE 10 0 20 0 40 2")), "circle((0, 0), 2)");
    let joined = [gzip("1,2\n"), gzip("3,4\n"), vec![0; 9]].concat();
    assert_draws("a.csv.gz", joined, "[(1, 2), (3, 4)]");
    assert_draws("plain.svgz", svg(r#"<circle r="2"/>"#), "circle((0, 0), 2)");
}

#[test]
fn broken_and_huge_compressed_files_are_refused() {
    let whole = gzip(svg(r#"<circle r="2"/>"#));
    assert_refused(&whole[..whole.len() - 6], "input", "compressed data is broken");
    assert_refused(&gzip(&whole), "input", "compressed twice");
    assert_refused(&gzip(vec![b' '; 1 << 20]).repeat(3000), "limit", "reading it");
}

#[test]
fn other_kinds_of_file_are_named() {
    assert_refused(b"%PDF-1.7\n1 0 obj", "input", "a PDF");
    assert_refused(b"AC1027\0\0\0\0\0", "input", "a DWG");
    assert_draws("a.dat", "AC1027 airfoil\n1 2\n3 4\n", "[(1, 2), (3, 4)]");
}

#[test]
fn an_id_is_found_in_the_declared_encoding_and_after_a_change_to_utf_8() {
    // The first two are valid UTF-8 too.
    for (encoding, bytes, id) in [
        ("GB2312", &b"\xd4\xb2"[..], "圆"),
        ("IBM866", b"\xe0\xa5\xa7", "рез"),
        ("ISO-8859-1", b"Ma\xdf", "Maß"),
        ("ISO-8859-1", "Maß".as_bytes(), "Maß"),
        ("GBK", "圆形".as_bytes(), "圆形"),
    ] {
        let head = format!(r#"<?xml version="1.0" encoding="{encoding}"?><svg><circle r="2" id=""#);
        let file = [head.as_bytes(), bytes, br#""/><circle r="9"/></svg>"#].concat();
        let script = format!(r#"distance((9, 0), load("a.svg", id = "{id}")).value == 7"#);
        assert_eq!(with_file("a.svg", file, &script).last_json()["value"], true, "{encoding}");
    }
}
