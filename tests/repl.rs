//! The REPL in a real pseudo-terminal.

use std::process::Command;

use crate::command_line::SLOW;
use crate::program::BINARY;

#[test]
fn continues_lines_survives_errors_and_obeys_control_c() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(BINARY);
    let history = folder.path().join("history");
    std::fs::write(&history, b"#V2\nearlier\nMa\xdf\n").unwrap();
    command.env("PAPPUS_HISTORY", &history).env("TERM", "xterm").env("NO_COLOR", "1");
    let mut terminal = rexpect::session::spawn_command(command, Some(60_000)).unwrap();
    // The editor switches bracketed paste on when it starts to read.
    let ready = "\x1b[?2004h";
    terminal.exp_string(ready).unwrap();
    for (typed, expected) in [
        ("A := x^2 + y^2 = 1", ""),
        ("distance(A,\r (30, 40)).value", "49"),
        ("1/0", "error"),
        ("ans * 101", "4949"),
        ("minpo\tsqrt(7))", "x^2 - 7"),
    ] {
        terminal.send(&format!("{typed}\r")).unwrap();
        terminal.flush().unwrap();
        terminal.exp_string(expected).unwrap();
        terminal.exp_string(ready).unwrap();
    }
    terminal.send(&format!("{SLOW}\r")).unwrap();
    terminal.flush().unwrap();
    terminal.exp_string("\x1b[?2004l").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(500));
    terminal.send_control('c').unwrap();
    terminal.exp_string(ready).unwrap();
    terminal.send("degree(A) * 4321\r").unwrap();
    terminal.flush().unwrap();
    terminal.exp_string("8642").unwrap();
    terminal.exp_string(ready).unwrap();
    terminal.send_control('d').unwrap();
    terminal.exp_eof().unwrap();
    let kept = std::fs::read_to_string(history).unwrap();
    assert!(kept.contains("earlier") && kept.contains("ans * 101"), "{kept}");
}
