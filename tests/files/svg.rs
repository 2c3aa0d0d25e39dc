//! SVG drawings.

use super::{assert_draws, assert_draws_with, assert_says, svg, with_file};

const UNIT: &str = "circle((0, 0), 1)";
const BOTH: &str = "[circle((0, 0), 1), circle((0, 0), 2)]";

/// The unit circle, and more.
fn beside_unit(body: &str) -> String {
    svg(&format!(r#"<circle r="1" stroke="red"/>{body}"#))
}

/// A drawing of 70 by 10.
fn framed(body: &str) -> String {
    format!(r#"<svg viewBox="0 0 70 10" font-size="10">{body}</svg>"#)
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
fn what_is_skipped_is_named() {
    let output = with_file("a.svg", svg(r#"<image href="b.png"/><circle r="1"/>"#), "a := FILE");
    assert!(output.status == Some(0) && output.stderr.contains("image"), "{}", output.stderr);
}

#[test]
fn what_is_not_shown_is_read_only_on_request() {
    for body in [
        r#"<circle r="2" style="DISPLAY : None ! important; display:inline"/>"#,
        r#"<circle r="2" style="-x-font:'a;b'; /* ; */ display:none"/>"#,
        r#"<g visibility="collapse"><circle r="2"/></g>"#,
        r#"<g fill="none"><circle r="2" fill="inherit"/></g>"#,
        r#"<circle r="2" fill="rgba(1, 2, 3, 0)" stroke="red" stroke-width="0"/>"#,
        r##"<circle r="2" fill="#ffffff00"/>"##,
        r#"<circle r="2" fill-opacity="0"/>"#,
        r#"<g opacity="0"><circle r="2" opacity="1"/></g>"#,
        r#"<circle r="2" systemLanguage="de, fr"/>"#,
        r#"<circle r="2" class="a b"/><style>.b { display: none }</style>"#,
        r#"<style><![CDATA[g > * { fill: none } @font-face { a: b }]]></style><g><circle r="2"/></g>"#,
        r#"<style>@media screen { #c { visibility: hidden } }</style><circle id="c" r="2"/>"#,
        r#"<style>#c { fill: none } .c { fill: red }</style><circle id="c" class="c" r="2"/>"#,
        r#"<style>:root .c { fill: none !important }</style><circle class="c" style="fill:red" r="2"/>"#,
    ] {
        assert_says(&assert_draws("a.svg", beside_unit(body), UNIT), "skipped a");
        assert_draws_with("a.svg", beside_unit(body), ", hidden = true", BOTH);
    }
}

#[test]
fn what_is_shown_again_is_read() {
    for body in [
        r#"<g visibility="hidden"><circle r="2" visibility="visible"/></g>"#,
        r#"<g fill="none" stroke="red"><circle r="2"/></g>"#,
        r#"<circle r="2" fill="rgb(0, 0, 0)" systemLanguage="de, en-GB"/>"#,
        r#"<style>.c { display: none } .c { display: inline }</style><circle class="c" r="2"/>"#,
        r#"<style>.c { display: none }</style><circle class="c" style="display:inline" r="2"/>"#,
        r#"<style>:root { fill: none }</style><g fill="red"><svg><circle r="2"/></svg></g>"#,
        r#"<style>.a { fill: none } .b { fill: none } .a { fill: red }</style><circle class="a b" r="2"/>"#,
        r#"<style>circle { fill: red }</style><circle fill="none" r="2"/>"#,
        r#"<style>@media print { circle { display: none } } g:hover { display: none }</style><g><circle r="2"/></g>"#,
        r##"<defs><circle id="c" r="2"/></defs><g fill="none"><use href="#c" stroke="red"/></g>"##,
        r#"<switch><title>t</title><other/><circle r="3" systemLanguage="de"/><circle r="2"/><circle r="4"/></switch>"#,
        r#"<circle xmlns:a="urn:a" a:r="5" a:display="none" r="2"/>"#,
        r##"<defs><circle id="a" r="5"/><circle id="b" r="2"/></defs><use xlink:href="#a" href="#b"/>"##,
    ] {
        assert_draws("a.svg", beside_unit(body), BOTH);
    }
}

#[test]
fn a_hidden_part_is_read_if_it_is_named_or_all_there_is() {
    let layer = r#"<g id="g" display="none" visibility="hidden"><circle r="2"/><circle r="3" display="none"/></g>"#;
    assert_draws_with("a.svg", beside_unit(layer), r#", id = "g""#, "circle((0, 0), 2)");
    let warnings = assert_draws("a.svg", svg(r#"<circle r="1" fill="none"/>"#), UNIT);
    assert_says(&warnings, "hidden ones are read");
}

#[test]
fn a_rule_that_is_not_applied_is_named() {
    for (rule, name) in [
        ("circle:nth-child(9) { display: none }", "circle:nth-child(9)"),
        ("@media (min-width: 5px) { g { display: none } }", "min-width"),
        ("@import url(a.css);", "@import"),
    ] {
        let drawing = beside_unit(&format!("<style>{rule}</style>"));
        assert_says(&assert_draws("a.svg", drawing, UNIT), name);
    }
}

#[test]
fn transforms_follow_css() {
    // The line runs from (2, 1) to (4, 3).
    for (style, image) in [
        ("transform: translateX(1em) translateY(50%)", "(12, 6), (14, 8)"),
        ("transform: translate(1in)", "(98, 1), (100, 3)"),
        ("transform: rotate(0.25turn) scaleY(200%)", "(-2, 2), (-6, 4)"),
        ("transform: skew(50grad, 0)", "(3, 1), (7, 3)"),
        ("transform: rotateY(180deg) translate3d(1px, 1px, 1px)", "(-3, 2), (-5, 4)"),
        ("scale: 2; rotate: 90deg; translate: 1px 1px", "(-1, 5), (-5, 9)"),
        ("transform: scale(-1); transform-origin: center", "(68, 9), (66, 7)"),
        ("transform: scale(-1); transform-origin: top right", "(138, -1), (136, -3)"),
        ("transform: scale(-1); transform-origin: 1px", "(0, 9), (-2, 7)"),
        ("transform: scale(2); transform-box: fill-box", "(2, 1), (6, 5)"),
        ("rotate: 90deg; transform-box: fill-box; transform-origin: 50% 50%", "(4, 1), (2, 3)"),
        ("transform: translate(100%); transform-box: fill-box", "(4, 1), (6, 3)"),
    ] {
        let drawing = framed(&format!(r#"<path d="M2 1 4 3" style="{style}"/>"#));
        assert_draws("a.svg", drawing, &format!("segment({image})"));
    }
}

#[test]
fn a_fill_box_is_tight_and_holds_unpainted_shapes() {
    let flip = "transform: scaleY(-1); transform-box: fill-box; transform-origin: center";
    let arch = format!(r#"<path d="M0 0C0 4 4 4 4 0" style="{flip}"/>"#);
    assert_draws("a.svg", svg(&arch), "bezier([(0, 3), (0, -1), (4, -1), (4, 3)])");
    let disc = r#"<circle r="5" transform="matrix(.6 .8 -.8 .6 0 0)" fill="none"/>"#;
    let group = format!(r#"<g style="{flip}">{disc}<path id="p" d="M0 6H1"/></g>"#);
    for options in ["", r#", id = "p""#] {
        assert_draws_with("a.svg", svg(&group), options, "segment((0, -5), (1, -5))");
    }
}

#[test]
fn lengths_take_all_units_and_come_from_styles_too() {
    for (body, radius) in [
        (r#"<circle r="10%"/>"#, "5"),
        (r#"<svg viewBox="0 0 70 10" width="70"><circle r="1vw"/></svg>"#, "0.7"),
        (r#"<svg width="10" height="20"><circle r="10%"/></svg>"#, "sqrt(5/2)"),
        (r#"<g font-size="200%"><circle r="1em" font-size="0.25em"/></g>"#, "5"),
        (r#"<circle r="2ex" style="font: bold 700 3px/1 serif"/>"#, "3"),
        (r#"<circle r="1rem" font-size="3"/>"#, "10"),
        (r#"<style>circle { r: 3pt }</style><circle r="1"/>"#, "4"),
        (r#"<path style='d: path("M1 0A1 1 0 0 0 -1 0A1 1 0 0 0 1 0")'/>"#, "1"),
    ] {
        assert_draws("a.svg", framed(body), &format!("circle((0, 0), {radius})"));
    }
}

#[test]
fn a_bad_element_is_skipped_with_its_line() {
    for element in [
        r#"<circle r="-2"/>"#,
        r#"<circle r="2 apples"/>"#,
        r#"<circle r="50%"/>"#,
        r#"<circle r="2" transform="scale(1 0)"/>"#,
        r#"<g transform="turn(3)"><circle r="2"/></g>"#,
        r#"<path d="L 1 1"/>"#,
        r##"<g id="g"><use href="#g"/></g>"##,
        r##"<use href="#missing"/>"##,
        r#"<svg width="0"><circle r="2"/></svg>"#,
    ] {
        let warnings = assert_draws("a.svg", beside_unit(&format!("\n\n{element}")), UNIT);
        assert_says(&warnings, "line 3: skipped <");
    }
}

#[test]
fn a_path_is_read_up_to_its_fault() {
    for element in [r#"<path d="M0 0 1 2 L 3"/>"#, r#"<polyline points="0,0 1,2 3"/>"#] {
        let warnings =
            assert_draws("a.svg", svg(&format!("\n{element}")), "segment((0, 0), (1, 2))");
        assert_says(&warnings, "line 2: a <");
    }
}

#[test]
fn an_inner_viewport_that_would_cut_is_named() {
    let inner = r#"<svg width="9" height="9"><circle r="1"/></svg>"#;
    assert_says(&assert_draws("a.svg", svg(inner), UNIT), "not cut off");
}
