//! Flags, exit statuses, messages and pipes.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use crate::program::{BINARY, run};

/// A statement that takes minutes.
pub const SLOW: &str = "roots((x + 1)^6000 - 3x^17 - (x - 2)^5999)[0].value - root(resultant((x+y+1)^60 - 7x, (x-2y+3)^61 - y, x), 0) == 0";

#[test]
fn an_error_names_its_cause_and_place() {
    let output = run(&[], "1 + 1\ndistanse(x = y, (1, 2))\n3");
    assert_eq!((output.status, output.stdout.as_str()), (Some(1), "2\n"));
    assert!(
        output.stderr.contains(":2:1") && output.stderr.contains("`distance`"),
        "{}",
        output.stderr
    );
}

#[test]
fn symmetric_distances_show_their_closed_forms() {
    let script = "distance((0, 0), (x^2 + y^2 - 1)^3 + 27x^2 y^2 = 0).value
        distance(x^2 + y^2 = 9, x^4 + y^4 = 2).value";
    assert_eq!(run(&[], script).success(), "0.5\n1.58578643762690 = 3 - sqrt(2)\n");
}

#[test]
fn a_failed_statement_leaves_the_session_as_it_was() {
    let output = run(&["--keep-going"], "a := 2\na := 1/0\na");
    assert_eq!((output.status, output.stdout.as_str()), (Some(1), "2\n"));
}

#[test]
fn a_timeout_stops_only_its_statement() {
    let output = run(&["--json", "--keep-going", "--timeout", "0.2"], &format!("{SLOW}\n6*7"));
    assert!(output.stdout.starts_with(r#"{"error": {"kind": "timeout""#), "{}", output.stdout);
    assert_eq!(output.last_json()["value"], "42");
}

#[test]
fn statements_that_run_side_by_side_keep_their_order_and_the_last_value() {
    let quick: String = (0..3000).map(|k| format!("{k}\n")).collect();
    let script = format!("{quick}{SLOW}\n{quick}1/0\nans + 1");
    let output = run(&["--keep-going", "--timeout", "1"], &script);
    assert_eq!(output.stdout, format!("{quick}{quick}3000\n"));
    assert_eq!(run(&[], &format!("{quick}1/0\n{quick}")).stdout, quick);
}

#[test]
fn small_input_for_huge_values_is_refused() {
    for script in [
        format!("a := [(1, 2), (3, 4)]\n{}", "a := [a, a]\n".repeat(80)),
        format!("f := (1 + x + y + z)^30; [{}]", "f, ".repeat(20_000)),
        (0..30_000).map(|k| format!("v{k}")).collect::<Vec<_>>().join(" + "),
        format!("path(\"M0 0{}\")", "h1v1".repeat(1_000_000)),
    ] {
        assert_eq!(run(&["--json"], &script).last_json()["error"]["kind"], "limit");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_cap_on_memory_lowers_the_limit() {
    let script = r#"ulimit -v 1000000; exec "$0" --json --threads 2 -e '(3x + 7)^60000'"#;
    let output = Command::new("sh").args(["-c", script, BINARY]).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("the limit is 585.9 MiB"));
}

#[test]
fn the_memory_limit_refuses_work() {
    assert_eq!(
        run(&["--json", "--max-memory", "1M"], "(x + y + z)^300").last_json()["error"]["kind"],
        "limit"
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = Command::new(BINARY)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all("(x + y)^300\n".repeat(100).as_bytes()).unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 1]).unwrap();
    assert_eq!(String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap(), "");
}

#[test]
fn the_output_is_the_same_for_any_number_of_threads() {
    let script = "resultant((x + 2y + 1)^9 - x, (3x - y)^8 + 5, x)\nsolve([x^5 + y^4 = 3x*y + 1, x^3 = y^5 - y], [x, y])\n\
                  hausdorff(bspline([(0,0),(1,3),(4,2),(5,-1),(7,0)]), polyline([(0,1),(3,3),(7,1)]))";
    assert_eq!(
        run(&["--json", "--threads", "1"], script).success(),
        run(&["--json", "--threads", "5"], script).success()
    );
}

#[test]
fn wrong_usage_has_status_two() {
    assert_eq!(run(&["--digits", "0"], "").status, Some(2));
}

#[test]
fn completions_name_the_flags() {
    assert!(run(&["completions", "bash"], "").success().contains("--keep-going"));
}
