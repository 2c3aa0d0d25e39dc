//! Tables of claims, in each output format.

use pappus_lang::render;

use super::arguments::Format;

pub const COLUMNS: [&str; 5] = ["item", "printed", "derived", "verdict", "note"];

/// In the text format a longer cell gets a line of its own.
const WIDEST_CELL: usize = 56;

pub struct Section {
    pub name: String,
    pub title: String,
    pub rows: Vec<[String; 5]>,
}

pub fn lines(sections: &[Section], format: Format) -> Vec<String> {
    match format {
        Format::Text => sections.iter().flat_map(text).collect(),
        Format::Markdown => sections.iter().flat_map(markdown).collect(),
        Format::Latex => sections.iter().flat_map(latex).collect(),
        Format::Json => sections
            .iter()
            .flat_map(|section| section.rows.iter().map(|row| json(section, row)))
            .collect(),
        Format::Csv => {
            let rows = sections.iter().flat_map(|section| {
                section.rows.iter().map(|row| {
                    [&section.name]
                        .into_iter()
                        .chain(row)
                        .map(|cell| csv_cell(cell))
                        .collect::<Vec<_>>()
                        .join(",")
                })
            });
            [format!("paper,{}", COLUMNS.join(","))].into_iter().chain(rows).collect()
        }
    }
}

fn text(section: &Section) -> Vec<String> {
    let header = COLUMNS.map(String::from);
    let is_long = |cell: &String| cell.chars().count() > WIDEST_CELL;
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
            format!(
                "{:1$}",
                if column > 0 && is_long(&row[column]) { "(below)" } else { &row[column] },
                widths[column]
            )
        });
        lines.push(format!("  {}  {}", cells.join("  "), row[3]));
        let below = [1, 2, 4].into_iter().filter(|&column| {
            index > 0 && (is_long(&row[column]) || (column == 4 && !row[4].is_empty()))
        });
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
    let rows = section
        .rows
        .iter()
        .map(|row| format!("| {} |", row.each_ref().map(|cell| escape(cell)).join(" | ")));
    let head = [
        format!("## {}\n", escape(&section.title)),
        format!("| {} |", COLUMNS.join(" | ")),
        "|---".repeat(COLUMNS.len()) + "|",
    ];
    head.into_iter().chain(rows).chain([String::new()]).collect()
}

fn latex(section: &Section) -> Vec<String> {
    let rows = section.rows.iter().map(|row| {
        row.each_ref().map(|cell| pappus_api::support::latex_text(cell)).join(" & ") + r" \\"
    });
    let columns =
        [0.22, 0.16, 0.2, 0.1, 0.18].map(|share| format!(r"p{{{share}\textwidth}}")).concat();
    let head = [
        format!(r"\subsection*{{{}}}", pappus_api::support::latex_text(&section.title)),
        format!(r"\begin{{longtable}}{{{columns}}}"),
        COLUMNS.join(" & ") + r" \\ \hline",
    ];
    head.into_iter().chain(rows).chain([r"\end{longtable}".into(), String::new()]).collect()
}

fn json(section: &Section, row: &[String; 5]) -> String {
    let fields = [("paper", &section.name)].into_iter().chain(COLUMNS.into_iter().zip(row));
    format!(
        "{{{}}}",
        fields
            .map(|(name, cell)| format!("\"{name}\": {}", render::json_string(cell)))
            .collect::<Vec<_>>()
            .join(", ")
    )
}

/// A cell that a spreadsheet would take for a formula gets an apostrophe in front.
fn csv_cell(cell: &str) -> String {
    let is_formula =
        cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
    let text = format!("{}{}", if is_formula { "'" } else { "" }, cell.replace('"', "\"\""));
    if text.contains([',', ';', '"', '\n', '\r', '\t']) { format!("\"{text}\"") } else { text }
}
