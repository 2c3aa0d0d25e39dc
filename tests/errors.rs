//! Error messages as users see them. `INSTA_UPDATE=always cargo test errors` rewrites the
//! snapshots; read their diff.

use std::fs;

use crate::command_line::SLOW;
use crate::program::run_in;

const SVG: &str = r#"<svg xmlns="http://www.w3.org/2000/svg">"#;

/// What the program says to each script, in a folder with a few files.
fn messages(flags: &[&str], scripts: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in [
        ("word.csv", "1,2\n3,4\n5,six\n"),
        ("marks.csv", "1,250;2\n3,500;4\n"),
        ("empty.csv", ""),
        ("code.dxf", "0\nSECTION\nnot a code\n"),
        ("binary.dxf", "AutoCAD Binary DXF\r\n"),
        ("open.svg", "<svg><g></svg>"),
        ("path.svg", &format!("{SVG}\n<path d=\"M 0 0 L 1\"/></svg>")),
        ("good.svg", &format!("{SVG}<circle r=\"1\"/></svg>")),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let message = |script: &&str| {
        let output = run_in(folder.path(), &[flags, &["-e", script]].concat(), "");
        assert_eq!(output.status, Some(1), "{script}");
        // Systems word this differently.
        let missing = fs::read(folder.path().join("missing")).unwrap_err().to_string();
        output.stderr.replace(&missing, "<no such file>")
    };
    scripts.iter().map(message).collect::<Vec<_>>().join("\n")
}

#[test]
fn syntax() {
    let scripts = [
        "1 +",
        "(1 + 2",
        "1 + 2)",
        "[1, 2)",
        "\"abc",
        "2 $ 3",
        "2 3",
        "1.2.3",
        "1,5",
        "x.",
        "{1, 2}",
        "load('a.svg')",
        "f(x) := x^2",
        "1 < 2 < 3",
        "a = x = 1",
        "x² + é ? 3",
        "a := 1\r\nb := [a,\r\n      a + ]",
    ];
    insta::assert_snapshot!(messages(&[], &scripts));
}

#[test]
fn names() {
    let scripts = [
        "distanse(x = y, (1, 2))",
        "sin(x)",
        "width(3)",
        "help(gdc)",
        "true := 1",
        "a = 3; sqrt(a)",
        "distance((0, 0), (1, 1)).valeu",
        "distance((0, 0), (1, 1)).length",
        "[1, 2][2]",
        "t := 1; curve((t, t), t = 0..1)",
    ];
    insta::assert_snapshot!(messages(&[], &scripts));
}

#[test]
fn arguments_and_options() {
    let scripts = [
        "gcd(x)",
        "sqrt(1, 2)",
        "diff(x^2, 2)",
        "factor(1/x)",
        "distance((0, 0), \"x = y\")",
        "distance((0, 0), (1, 1), metod = \"auto\")",
        "distance((0, 0), (1, 1), method = \"fast\")",
        "distance((0, 0), (1, 1), method = auto)",
        "polyline([(0, 0), (1, 1)], closed = true, closed = true)",
        "hausdorff((0, 0), (1, 1), directed = 1)",
        "bezier([(0, 0), (1, x)])",
        "surface((u, v, 1), u)",
        "solve([x = y], [x])",
        "degree_table(\"spiral\")",
    ];
    insta::assert_snapshot!(messages(&[], &scripts));
}

#[test]
fn undefined_answers() {
    let scripts = [
        "1/(2 - 2)",
        "sqrt(-1)",
        "x^(1/2)",
        "root(x - 2, 1)",
        "roots(x*y)",
        "radicals(2^(1/5))",
        "circle((0, 0), -1/2)",
        "bezier([(0, 0), (1, 1)], weights = [1])",
        "bezier([(0, 0), (1, 1)], weights = [1, -1])",
        "bspline([(0, 0), (1, 1)], degree = 3)",
        "path(\"M 0 0 L 1\")",
        "evaluate(segment((0, 0), (1, 1)), 2)",
        "split(curve((t, t), t = 0..1), sqrt(2))",
        "distance((0, 0), (1, 1, 1))",
        "distance((0, 0), y = a*x)",
        "hausdorff(y = 0, (0, 0))",
        "normals((0, 0), x^2 + y^2 = 1)",
        "distance(surface((u, v, u*v), u = 0..1, v = 0..1), segment((0, 0, 5), (1, 1, 6)))",
        "construct([dist(P, Q) = 1], [P])",
        "construct([dist(P, (0, 0))^2 = 1], [P])",
    ];
    insta::assert_snapshot!(messages(&[], &scripts));
}

#[test]
fn limits() {
    let deep = format!("{}1{}", "(".repeat(501), ")".repeat(501));
    let scripts = [
        "x^2000000",
        "1e999999999",
        "(x + y + z)^5000",
        "digits(1/3, 0)",
        "cos_degrees(0.001)",
        &deep,
    ];

    let sizes = messages(&["--max-memory", "100M"], &scripts);
    insta::assert_snapshot!(sizes);
    // Its place depends on how far the work came.
    let timeout = messages(&["--timeout", "0.01"], &[SLOW]);
    assert_eq!(timeout.lines().next(), Some("error[timeout]: the time limit was reached"));
}

#[test]
fn files() {
    let scripts = [
        "load(\"missing.svg\")",
        "load(\".\")",
        "load(\"word.csv\")",
        "load(\"marks.csv\")",
        "load(\"empty.csv\")",
        "load(\"code.dxf\")",
        "load(\"binary.dxf\")",
        "load(\"open.svg\")",
        "load(\"path.svg\")",
        "load(\"good.svg\", id = \"top\")",
        "load(\"good.svg\", layer = \"top\")",
        "save(\"missing/work.pap\")",
        "plot((0, 0), file = \"dot.pdf\")",
    ];
    insta::assert_snapshot!(messages(&[], &scripts));
}
