//! `pappus papers`: the claims that the papers' scripts derive, as a table.

use pappus_arith::{Error, budget};
use pappus_examples::PAPERS;
use pappus_lang::builtins::CLAIM;
use pappus_lang::syntax::Statements;
use pappus_lang::{Diagnostic, Session, Value, render};

use super::arguments::Format;
use super::runner::Runner;
use super::tables::{self, Section};

/// A derived value has at least this many digits.
const LEAST_DIGITS: u32 = 12;

/// Runs a script. Its first string is the title, and each `claim` is a row.
fn derive(name: &str, script: &str, digits: u32) -> Result<Section, Diagnostic> {
    let mut session = Session::default();
    let source = script.into();
    let mut section = Section { name: name.into(), title: String::new(), rows: Vec::new() };
    for span in Statements::new(script) {
        let finished = session.job(&source, span.clone()).run()?;
        match finished.shown() {
            Some(Value::Text(title)) if section.title.is_empty() => {
                section.title = title.to_string()
            }
            Some(value @ Value::Record(claim)) if CLAIM.admits(value) => {
                let cells = claim
                    .items
                    .iter()
                    .map(|cell| render::text(cell, digits))
                    .collect::<Result<Vec<String>, Error>>();
                section.rows.extend(<[String; 5]>::try_from(
                    cells.map_err(|error| Diagnostic::new(error, &span))?,
                ));
            }
            _ => {}
        }
        session.commit(finished);
    }
    Ok(section)
}

/// Prints the named paper, a script of one's own, or all papers; false if a script failed.
pub fn run(runner: &mut Runner, wanted: Option<&str>, format: Format) -> std::io::Result<bool> {
    let is_wanted = |(index, (name, _)): &(usize, &(&str, &str))| {
        wanted.is_none_or(|wanted| {
            wanted.eq_ignore_ascii_case(name) || wanted == (index + 1).to_string()
        })
    };
    let mut scripts: Vec<(String, String)> = PAPERS
        .iter()
        .enumerate()
        .filter(is_wanted)
        .map(|(_, &(name, script))| (name.into(), script.into()))
        .collect();
    if scripts.is_empty()
        && let Some(path) = wanted
    {
        let unknown = |_| {
            std::io::Error::other(format!(
                "`{path}` is neither a paper nor a script; the papers are {}",
                PAPERS.map(|paper| paper.0).join(", ")
            ))
        };
        scripts.push((
            path.into(),
            pappus_api::support::decode(&std::fs::read(path).map_err(unknown)?, None).into_owned(),
        ));
    }
    let digits = runner.session.digits.max(LEAST_DIGITS);
    let derived = runner.budget().run(|| {
        budget::parallel_map("papers", scripts.len(), true, |index| {
            Ok(derive(&scripts[index].0, &scripts[index].1, digits))
        })
    });
    let all = derived.unwrap_or_else(|error| vec![Err(Diagnostic::new(error, &(0..0)))]);
    let mut sections = Vec::new();
    for (section, (name, script)) in all.into_iter().zip(&scripts) {
        match section {
            Ok(section) => sections.push(section),
            Err(diagnostic) => {
                return runner
                    .report(&diagnostic, script, Some(name))
                    .and_then(|()| runner.flush())
                    .map(|()| false);
            }
        }
    }
    tables::lines(&sections, format)
        .iter()
        .try_for_each(|line| runner.print(line))
        .and_then(|()| runner.flush())
        .map(|()| true)
}
