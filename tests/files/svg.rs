//! SVG drawings.

use super::{assert_draws, svg, with_file};

#[test]
fn svg_transforms_and_uses_apply() {
    let nested =
        r#"<g transform="translate(1 2)"><circle transform="scale(2)" cx="0.1" cy="0" r="1"/></g>"#;
    assert_draws("a.svg", svg(nested), "circle((1.2, 2), 2)");
    let used = r##"<defs><line id="l" x1="0" y1="0" x2="1" y2="0"/></defs><use xlink:href="#l" y="3" transform="rotate(90)"/>"##;
    assert_draws("a.svg", svg(used), "segment((-3, 0), (-3, 1))");
}

#[test]
fn what_is_skipped_is_named() {
    let output = with_file("a.svg", svg(r#"<image href="b.png"/><circle r="1"/>"#), "a := FILE");
    assert!(output.status == Some(0) && output.stderr.contains("image"), "{}", output.stderr);
}

#[test]
fn a_use_of_itself_is_refused() {
    let output =
        with_file("a.svg", svg(r##"<g id="g"><circle r="1"/><use href="#g"/></g>"##), "FILE");
    assert_eq!(output.status, Some(1), "{}", output.stdout);
}
