//! The interactive loop.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;

use pappus_api::support::write_whole;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Editor};

use super::editor::Assistant;
use super::runner::{Runner, complain};
use super::watch::INTERRUPTED;

/// `PAPPUS_HISTORY`, or `.pappus_history` in the home folder. An empty variable keeps no history.
fn history_file() -> Option<PathBuf> {
    match std::env::var_os("PAPPUS_HISTORY") {
        Some(path) => Some(path.into()).filter(|path: &PathBuf| !path.as_os_str().is_empty()),
        None => std::env::home_dir().map(|home| home.join(".pappus_history")),
    }
}

/// Replaces bytes that are not UTF-8. The editor neither reads nor extends a file that has one.
fn mend_history(path: &Path) {
    if path.is_file()
        && let Ok(bytes) = std::fs::read(path)
        && let Cow::Owned(mended) = String::from_utf8_lossy(&bytes)
    {
        _ = write_whole(path, mended.as_bytes());
    }
}

pub fn run(mut runner: Runner) -> std::io::Result<()> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .max_history_size(2000)
        .map_err(std::io::Error::other)?;
    let mut editor: Editor<Assistant, DefaultHistory> =
        Editor::with_config(config.build()).map_err(std::io::Error::other)?;
    let history = history_file();
    // A history that cannot be read or written is no reason to stop.
    if let Some(path) = &history {
        mend_history(path);
        _ = editor.load_history(path);
    }
    ctrlc::set_handler(|| INTERRUPTED.store(true, Relaxed)).map_err(std::io::Error::other)?;
    runner.is_watched = true;
    complain(&format!(
        "Pappus {}. Type help, or try distance(x^2 + 2y^2 = 1, (3, 4))",
        env!("CARGO_PKG_VERSION")
    ));
    loop {
        editor.set_helper(Some(Assistant {
            names: runner.session.names().map(String::from).collect(),
        }));
        let line = match editor.readline("> ") {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                complain("error: the terminal sent text that is not UTF-8");
                continue;
            }
            Err(error) => return Err(std::io::Error::other(error)),
        };
        _ = editor.add_history_entry(&line);
        if let Some(path) = &history {
            mend_history(path);
            _ = editor.append_history(path);
        }
        INTERRUPTED.store(false, Relaxed);
        let words: Vec<&str> =
            line.trim().trim_start_matches(':').trim_end_matches("()").split_whitespace().collect();
        match words[..] {
            [first, ..] if runner.session.names().any(|name| name == first) => {
                _ = runner.run(&line, None)?
            }
            ["quit" | "exit"] => return Ok(()),
            ["timing"] | ["timing", "on" | "off"] => {
                runner.shows_timing =
                    words.get(1).map_or(!runner.shows_timing, |&switch| switch == "on");
                complain(if runner.shows_timing { "timing is on" } else { "timing is off" });
            }
            ["digits", count] if count.starts_with(|c: char| c.is_ascii_digit()) => {
                match count.parse() {
                    Ok(digits @ 1..=1_000_000) => runner.session.digits = digits,
                    _ => complain("error: the number of digits must be from 1 to 1000000"),
                }
            }
            ["help", name] if name.starts_with(char::is_alphabetic) => {
                _ = runner.run(&format!("help({name})"), None)?
            }
            _ => _ = runner.run(&line, None)?,
        }
    }
}
