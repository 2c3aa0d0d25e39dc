//! `pappus papers`: the claims that the papers' scripts derive, as a table.

use pappus_arith::{Error, budget};
use pappus_examples::PAPERS;
use pappus_lang::syntax::Statements;
use pappus_lang::{Diagnostic, Session, Value, render};

use super::arguments::Format;
use super::runner::Runner;

const COLUMNS: [&str; 5] = ["item", "printed", "derived", "verdict", "note"];

/// A derived value has at least this many digits.
const LEAST_DIGITS: u32 = 12;

/// In the text format a longer cell gets a line of its own.
const WIDEST_CELL: usize = 56;

struct Section {
    name: String,
    title: String,
    rows: Vec<[String; 5]>,
}

/// Runs a script. Its first string is the title, and each `claim` is a row.
fn derive(name: &str, script: &str, digits: u32) -> Result<Section, Diagnostic> {
    let (mut session, source, mut section) =
        (Session::default(), script.into(), Section { name: name.into(), title: String::new(), rows: Vec::new() });
    for span in Statements::new(script) {
        let finished = session.job(&source, span.clone()).run()?;
        match finished.shown() {
            Some(Value::Text(title)) if section.title.is_empty() => section.title = title.to_string(),
            Some(Value::Record(claim)) if claim.names == COLUMNS => {
                let cells =
                    claim.items.iter().map(|cell| render::text(cell, digits)).collect::<Result<Vec<String>, Error>>();
                section.rows.extend(<[String; 5]>::try_from(cells.map_err(|error| Diagnostic::new(error, &span))?));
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
        wanted.is_none_or(|wanted| wanted.eq_ignore_ascii_case(name) || wanted == (index + 1).to_string())
    };
    let mut scripts: Vec<(String, String)> =
        PAPERS.iter().enumerate().filter(is_wanted).map(|(_, &(name, script))| (name.into(), script.into())).collect();
    if let (Some(path), true) = (wanted, scripts.is_empty()) {
        let unknown = |_| {
            std::io::Error::other(format!(
                "`{path}` is neither a paper nor a script; the papers are {}",
                PAPERS.map(|paper| paper.0).join(", ")
            ))
        };
        scripts.push((path.into(), pappus_formats::decode(&std::fs::read(path).map_err(unknown)?, None).into_owned()));
    }
    let digits = runner.session.digits.max(LEAST_DIGITS);
    let derived = runner.budget().run(|| {
        budget::parallel_map("papers", scripts.len(), true, |index| {
            Ok(derive(&scripts[index].0, &scripts[index].1, digits))
        })
    });
    let mut sections = Vec::new();
    for (index, (name, script)) in scripts.iter().enumerate() {
        match derived
            .as_ref()
            .map_err(|error| Diagnostic::new(error.clone(), &(0..0)))
            .and_then(|all| all[index].as_ref().map_err(Clone::clone))
        {
            Ok(section) => sections.push(section),
            Err(diagnostic) => {
                return runner.report(&diagnostic, script, Some(name)).and_then(|()| runner.flush()).map(|()| false);
            }
        }
    }
    let lines: Vec<String> = match format {
        Format::Text => sections.iter().flat_map(|section| text(section)).collect(),
        Format::Markdown => sections.iter().flat_map(|section| markdown(section)).collect(),
        Format::Latex => sections.iter().flat_map(|section| latex(section)).collect(),
        Format::Json => sections.iter().flat_map(|section| section.rows.iter().map(|row| json(section, row))).collect(),
        Format::Csv => {
            let rows = sections.iter().flat_map(|section| {
                section.rows.iter().map(|row| {
                    [&section.name].into_iter().chain(row).map(|cell| csv_cell(cell)).collect::<Vec<_>>().join(",")
                })
            });
            [format!("paper,{}", COLUMNS.join(","))].into_iter().chain(rows).collect()
        }
    };
    lines.iter().try_for_each(|line| runner.print(line)).and_then(|()| runner.flush()).map(|()| true)
}

fn text(section: &Section) -> Vec<String> {
    let (header, is_long) = (COLUMNS.map(String::from), |cell: &String| cell.chars().count() > WIDEST_CELL);
    let rows = || [&header].into_iter().chain(&section.rows);
    let widths = [0, 1, 2].map(|column| {
        rows()
            .map(|row| &row[column])
            .filter(|cell| column == 0 || !is_long(cell))
            .map(|cell| cell.chars().count())
            .fold(7, usize::max)
    });
    let mut lines = vec![format!("{}: {}", section.name, section.title), String::new()];
    for (index, row) in rows().enumerate() {
        let cells = [0, 1, 2].map(|column| {
            format!("{:1$}", if column > 0 && is_long(&row[column]) { "(below)" } else { &row[column] }, widths[column])
        });
        lines.push(format!("  {}  {}", cells.join("  "), row[3]));
        let below = [1, 2, 4]
            .into_iter()
            .filter(|&column| index > 0 && (is_long(&row[column]) || (column == 4 && !row[4].is_empty())));
        lines.extend(below.map(|column| format!("      {}: {}", COLUMNS[column], row[column])));
    }
    lines.push(String::new());
    lines
}

fn markdown(section: &Section) -> Vec<String> {
    let escape = |text: &str| {
        text.chars()
            .map(|c| {
                if "\\`*_[]<>|&#$~".contains(c) {
                    format!("\\{c}")
                } else if c.is_control() {
                    " ".into()
                } else {
                    c.into()
                }
            })
            .collect::<String>()
    };
    let rows = section.rows.iter().map(|row| format!("| {} |", row.each_ref().map(|cell| escape(cell)).join(" | ")));
    let head = [
        format!("## {}\n", escape(&section.title)),
        format!("| {} |", COLUMNS.join(" | ")),
        "|---".repeat(COLUMNS.len()) + "|",
    ];
    head.into_iter().chain(rows).chain([String::new()]).collect()
}

fn latex(section: &Section) -> Vec<String> {
    let rows = section.rows.iter().map(|row| row.each_ref().map(|cell| render::latex_text(cell)).join(" & ") + r" \\");
    let columns = [0.22, 0.16, 0.2, 0.1, 0.18].map(|share| format!(r"p{{{share}\textwidth}}")).concat();
    let head = [
        format!(r"\subsection*{{{}}}", render::latex_text(&section.title)),
        format!(r"\begin{{longtable}}{{{columns}}}"),
        COLUMNS.join(" & ") + r" \\ \hline",
    ];
    head.into_iter().chain(rows).chain([r"\end{longtable}".into(), String::new()]).collect()
}

fn json(section: &Section, row: &[String; 5]) -> String {
    let fields = [("paper", &section.name)].into_iter().chain(COLUMNS.into_iter().zip(row));
    format!(
        "{{{}}}",
        fields.map(|(name, cell)| format!("\"{name}\": {}", render::json_string(cell))).collect::<Vec<_>>().join(", ")
    )
}

/// A cell that a spreadsheet would take for a formula gets an apostrophe in front.
fn csv_cell(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
    let text = format!("{}{}", if is_formula { "'" } else { "" }, cell.replace('"', "\"\""));
    if text.contains([',', ';', '"', '\n', '\r', '\t']) { format!("\"{text}\"") } else { text }
}
