//! Everything that the manual shows is run here. `UPDATE=1 cargo test` rewrites the generated
//! pages.

use std::fmt::Write;
use std::fs;

use pappus_lang::builtins::{self, Builtin, Field, TOPICS};

use crate::program::{repository, run, run_in};

/// A scratch folder with the examples' data.
fn workbench() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("examples/data")).unwrap();
    for file in fs::read_dir(repository().join("examples/data")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.path().join("examples/data").join(file.file_name())).unwrap();
    }
    folder
}

fn assert_page(name: &str, expected: &str) {
    let page = repository().join("docs").join(name);
    if std::env::var_os("UPDATE").is_some() {
        fs::write(&page, expected).unwrap();
    }
    assert!(
        fs::read_to_string(page).unwrap().replace('\r', "") == expected,
        "docs/{name} is stale: run `UPDATE=1 cargo test`"
    );
}

/// A type as Markdown, with each record's name a link.
fn linked(text: &str) -> String {
    let records = builtins::records();
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        let rest = piece[word.len()..].replace('[', "\\[").replace(']', "\\]");
        if records.iter().any(|record| record.name == word) {
            format!("[{word}](#{}-record){rest}", word.to_lowercase())
        } else {
            format!("{word}{rest}")
        }
    };
    text.split_inclusive(|c: char| !c.is_alphabetic()).map(piece).collect()
}

#[test]
fn the_reference_is_made_from_the_builtins() {
    let folder = workbench();
    let mut page = String::from(
        "# Reference\n\nGenerated from the built-ins; `help(name)` prints the same text.\n",
    );
    for (topic, builtins) in TOPICS {
        write!(page, "\n## {topic}\n").unwrap();
        for builtin in *builtins {
            let Builtin { name, usage, summary, .. } = builtin;
            write!(page, "\n### {name}\n\n`{usage}`\n\n{summary}\n\n").unwrap();
            write!(page, "Result: {}.", linked(&builtin.describe_result())).unwrap();
            if let Some(form) = builtin.rust {
                write!(page, " In Rust: `{form}`.").unwrap();
            }
            page += "\n\n```\n";
            for example in builtin.examples {
                writeln!(page, "> {example}").unwrap();
                let output = run_in(folder.path(), &[], example).success();
                if output.lines().count() <= 8 && output.len() < 600 {
                    page += &output;
                }
            }
            page += "```\n";
        }
    }
    page += "\n## Records\n\nA field marked ? is not always there.\n";
    for record in builtins::records() {
        write!(page, "\n### {} record\n\n{}\n\n", record.name, record.summary).unwrap();
        page += "| field | type | meaning |\n|---|---|---|\n";
        for Field { name, kind, is_optional, summary } in record.fields {
            let mark = if *is_optional { "?" } else { "" };
            let kind = linked(&kind.to_string());
            writeln!(page, "| `{name}`{mark} | {kind} | {summary} |").unwrap();
        }
    }
    assert!(builtins::all().all(|builtin| !builtin.examples.is_empty()));
    assert_page("reference.md", &page);
}

/// Each page's path and text, but for the reference, whose examples run as it is generated.
fn written_pages() -> Vec<(String, String)> {
    let files = fs::read_dir(repository().join("docs")).unwrap();
    let names = files.map(|file| format!("docs/{}", file.unwrap().file_name().display()));
    names
        .chain(["README.md".into(), "CONTRIBUTING.md".into()])
        .filter(|name| name.ends_with(".md") && name != "docs/reference.md")
        .map(|name| {
            let text = fs::read_to_string(repository().join(&name)).unwrap();
            (name, text.replace('\r', ""))
        })
        .collect()
}

/// The language and the lines of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// In a block marked `pappus`, lines after `> ` are typed and the others are the answers.
#[test]
fn transcripts_are_true() {
    let mut count = 0;
    for (name, page) in written_pages() {
        let transcripts = blocks(&page).filter(|(language, _)| *language == "pappus");
        let (typed, answers): (Vec<_>, Vec<_>) =
            transcripts.flat_map(|(_, text)| text.lines()).partition(|line| line.starts_with("> "));
        let script: Vec<_> = typed.iter().map(|line| &line[2..]).collect();
        let output = run_in(workbench().path(), &[], &script.join("\n")).success();
        assert_eq!(output.lines().collect::<Vec<_>>(), answers, "{name}");
        count += answers.len();
    }
    assert!(count > 0, "no transcript was found");
}

#[test]
fn no_example_escapes_the_tests() {
    let doctests = fs::read_to_string(repository().join("docs/doctests.rs")).unwrap();
    for (name, page) in written_pages() {
        for (language, text) in blocks(&page) {
            let is_run = match language {
                "rust" => {
                    let file = name.trim_start_matches("docs/");
                    doctests.contains(&format!("{file}\")")) && text.contains("assert")
                }
                // The Python tests run Python's blocks, and commands state no result.
                _ => matches!(language, "pappus" | "python" | "sh" | "toml"),
            };
            assert!(is_run, "{name}: nothing checks this block\n{text}");
        }
    }
}

#[test]
fn example_scripts_run() {
    for file in
        fs::read_dir(repository().join("examples")).unwrap().map(|file| file.unwrap().path())
    {
        if file.extension().is_some_and(|extension| extension == "pap") {
            run_in(workbench().path(), &[file.to_str().unwrap()], "").success();
        }
    }
}

#[test]
fn the_papers_page_is_derived() {
    let tables = run(&["papers", "--format", "markdown"], "").success();
    assert_page(
        "paper-tables.md",
        &format!(
            "# The papers' tables\n\nThe output of `pappus papers --format markdown`.\n\n{tables}"
        ),
    );
}
