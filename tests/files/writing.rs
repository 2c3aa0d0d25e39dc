//! Writing pictures and sessions.

use std::collections::BTreeSet;
use std::fs;

use super::{svg, with_file};
use crate::program::{run, run_in};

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
    let bindings = "r := root(x^5 - x - 1, 0); S := bspline([(0,0),(1,2),(3,1),(4,4)]); d := distance(S, (0, 3)); f := r*x
        g := [radicals(sqrt(2) - sqrt(3) + sqrt(5)/2), radicals(sqrt(5 + 2sqrt(6))), radicals(sqrt(2 + sqrt(2)))]";
    run_in(folder.path(), &[], &format!("{bindings}\nsave(\"work.pap\")")).success();
    let saved = fs::read_to_string(folder.path().join("work.pap")).unwrap();
    let shown = "[r, S, d, f, g]";
    let show =
        |script: &str| run_in(folder.path(), &["--json"], &format!("{script}\n{shown}")).success();
    assert_eq!(show(&saved), show(bindings));
}

#[test]
fn the_longest_name_can_be_written() {
    let folder = tempfile::tempdir().unwrap();
    let name = "n".repeat(251) + ".svg";
    run_in(folder.path(), &[], &format!("plot((1, 2), file = \"{name}\")")).success();
    let names = fs::read_dir(folder.path()).unwrap().map(|file| file.unwrap().file_name());
    assert_eq!(names.collect::<Vec<_>>(), [name.as_str()]);
}

#[cfg(unix)]
#[test]
fn links_and_modes_outlive_writing() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    let mode = |name: &str| fs::metadata(at(name)).unwrap().permissions().mode();
    let save = |name: &str| run_in(folder.path(), &[], &format!("a := 7; save(\"{name}\")"));
    fs::create_dir(at("inner")).unwrap();
    fs::write(at("usual"), "").unwrap();
    symlink("inner/second", at("first")).unwrap();
    symlink("../missing.pap", at("inner/second")).unwrap();
    save("first").success();
    assert!(at("first").is_symlink() && at("inner/second").is_symlink());
    assert!(fs::read_to_string(at("missing.pap")).unwrap().contains("a := 7"));
    assert_eq!(mode("missing.pap"), mode("usual"));

    fs::set_permissions(at("missing.pap"), fs::Permissions::from_mode(0o600)).unwrap();
    save("first").success();
    assert_eq!(mode("missing.pap") & 0o777, 0o600);

    symlink("loop", at("loop")).unwrap();
    assert!(save("loop").stderr.contains("form a loop") && at("loop").is_symlink());
}

#[test]
fn png_text_has_a_glyph_for_each_letter_or_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |title: &str| {
        let script = format!("plot((1, 2), title = \"{title}\", file = \"a.png\")");
        let said = run_in(folder.path(), &[], &script).stderr;
        (fs::read(folder.path().join("a.png")).unwrap(), said)
    };
    let pictures: BTreeSet<_> = ["?", "Γ", "λ", "Ж", "ю", "≤", "ř"].map(draw).into();
    assert!(pictures.len() == 7 && pictures.iter().all(|(_, said)| said.is_empty()));
    assert!(draw("a曲").1.contains("lacks `曲`"));
}

#[test]
fn latex_spells_letters_and_signs_as_commands() {
    let latex = |value: &str| run(&[], &format!("latex({value})")).success();
    assert_eq!(latex("Γ1^2"), "\\Gamma_{1}^{2}\n");
    assert_eq!(latex("Omega"), "\\Omega\n");
    assert_eq!(latex("Δt"), "\\textit{\\(\\Delta\\)t}\n");
    assert_eq!(latex("\"α ≤ x²\""), "\\text{\\(\\alpha\\) \\(\\le\\) x\\({}^{2}\\)}\n");
}

/// The number in an attribute of each element that holds some text.
fn attributes(document: &str, marker: &str, name: &str) -> Vec<f64> {
    let value = |line: &str| {
        line.split(&format!(" {name}=\""))
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
            .parse()
            .unwrap()
    };
    document.lines().filter(|line| line.contains(marker)).map(value).collect()
}

#[test]
fn a_drawing_is_seen_as_its_format_means_it() {
    let is_y_down = |shape: &str, options: &str| {
        let script = format!("plot({shape}, (0, 0), (0, 1), svg = true{options})");
        let output = with_file("a.svg", svg(r#"<path d="M0 0L4 2"/>"#), &script).last_json();
        let heights = attributes(output["value"].as_str().unwrap(), "r=\"3\"", "cy");
        heights[1] > heights[0]
    };
    for shape in ["FILE", "[FILE, x = 1]", "transform(FILE, rotate = 30)", "split(FILE, 1/2)[0]"] {
        assert!(is_y_down(shape, ""), "{shape}");
    }
    assert!(!is_y_down("transform(FILE, matrix = [[1, 0], [0, -1]])", ""));
    assert!(!is_y_down("FILE", ", y_axis = \"up\"") && !is_y_down("x = 1", ""));
    assert!(is_y_down("x = 1", ", y_axis = \"down\""));
}

#[test]
fn the_legend_has_swatches_and_lies_under_the_grid() {
    let long = "a label that takes more than half of the width of the whole picture by itself";
    let script = format!("plot(x = y, (1, 2), labels = [\"{long}\", \"{long}!\"], svg = true)");
    let document = run(&[], &script).success();
    let lowest_tick = attributes(&document, "\"middle\"", "y").into_iter().fold(0.0, f64::max);
    let rows = attributes(&document, long, "y");
    let height = attributes(&document, "<svg", "height")[0];
    assert!(lowest_tick + 13.0 < rows[0] && rows[0] + 13.0 < rows[1] && rows[1] < height);
    assert!((attributes(&document, "<circle", "cy")[1] - rows[1]).abs() < 6.0);
    assert_eq!(document.matches("<polyline stroke=\"#0072b2\"").count(), 2);
}
