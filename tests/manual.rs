//! Everything that the manual shows is run here. `UPDATE=1 cargo test` rewrites the generated
//! pages.

use std::fmt::Write;
use std::fs;

use pappus_lang::builtins::{self, TOPICS};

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

#[test]
fn the_reference_is_made_from_the_builtins() {
    let folder = workbench();
    let mut page = String::from(
        "# Reference\n\nGenerated from the built-ins; `help(name)` prints the same text.\n",
    );
    for (topic, builtins) in TOPICS {
        write!(page, "\n## {topic}\n").unwrap();
        for builtin in *builtins {
            write!(
                page,
                "\n### {}\n\n`{}`\n\n{}\n\n```\n",
                builtin.name, builtin.usage, builtin.summary
            )
            .unwrap();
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
    assert!(builtins::all().all(|builtin| !builtin.examples.is_empty()));
    assert_page("reference.md", &page);
}

/// In a block marked `pappus`, lines after `> ` are typed and the others are the answers.
#[test]
fn transcripts_are_true() {
    for page in ["README.md", "docs/tutorial.md"] {
        let text = fs::read_to_string(repository().join(page)).unwrap();
        let blocks =
            text.split("```pappus").skip(1).map(|block| block.split("```").next().unwrap().trim());
        let (typed, answers): (Vec<_>, Vec<_>) =
            blocks.flat_map(str::lines).partition(|line| line.starts_with("> "));
        let script: Vec<_> = typed.iter().map(|line| &line[2..]).collect();
        let output = run_in(workbench().path(), &[], &script.join("\n")).success();
        assert_eq!(output.lines().collect::<Vec<_>>(), answers, "{page}");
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
