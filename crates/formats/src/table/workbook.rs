//! The sheets of an xlsx workbook (ECMA-376, SpreadsheetML).
//!
//! They are read here, and not by `calamine`, so that each part is held against the budget before
//! it unfolds, and hidden rows are known.

use std::collections::{HashMap, HashSet};

use pappus_arith::{Error, Result, budget};
use roxmltree::Node;

use super::cell::{Cell, Kind, Row, reserve_rows};
use crate::report::{Skipped, excerpt, input_error};
use crate::zip::Archive;
use crate::{LoadOptions, Selector, decode, xml};

/// The columns of a sheet end at XFD.
const MOST_COLUMNS: usize = 16384;

pub(super) struct Sheet {
    pub name: String,
    path: String,
    pub is_hidden: bool,
}

impl Sheet {
    /// The error as one of this sheet.
    pub fn blame(&self, error: Error) -> Error {
        Error::new(error.kind(), format!("sheet \"{}\": {error}", self.name))
    }
}

pub(super) struct Workbook<'a> {
    archive: Archive<'a>,
    sheets: Vec<Sheet>,
    strings: Vec<Cell<'static>>,
    /// The cell styles that show a number as a date or time.
    date_styles: HashSet<usize>,
}

struct Relation {
    kind: String,
    path: String,
}

/// Passes the outermost element of a part to `read`; `None` if the part is missing.
fn with_part<T>(
    archive: &Archive,
    path: &str,
    read: impl FnOnce(Node) -> Result<T>,
) -> Result<Option<T>> {
    let Some(bytes) = archive.read(path)? else { return Ok(None) };
    let text = decode(&bytes, None);
    let document = xml::parse(&text)
        .map_err(|error| Error::new(error.kind(), format!("{}: {error}", excerpt(path))))?;
    read(document.root_element()).map(Some)
}

fn children<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

fn grandchildren<'a>(
    node: Node<'a, 'a>,
    [list, item]: [&'a str; 2],
) -> impl Iterator<Item = Node<'a, 'a>> {
    children(node, list).flat_map(move |list| children(list, item))
}

/// The parts that a part refers to, by id.
fn relations(archive: &Archive, part: &str) -> Result<HashMap<String, Relation>> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let relation = |node: Node| {
        let target = node.attribute("Target")?;
        let path =
            target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from);
        let kind = node.attribute("Type")?.rsplit('/').next()?.into();
        Some((node.attribute("Id")?.into(), Relation { kind, path }))
    };
    let all = |root: Node| Ok(root.children().filter_map(relation).collect());
    with_part(archive, &format!("{folder}_rels/{name}.rels"), all).map(Option::unwrap_or_default)
}

fn path_of<'a>(relations: &'a HashMap<String, Relation>, kind: &str) -> &'a str {
    let found = relations.values().filter(|relation| relation.kind == kind);
    found.map(|relation| &*relation.path).min().unwrap_or_default()
}

/// A string, whole or in runs, without its phonetic guides.
fn rich_text(node: Node) -> Cell<'static> {
    let parts = children(node, "t").chain(grandchildren(node, ["r", "t"]));
    Cell::of_spreadsheet(
        parts.filter_map(|part| part.text()).collect::<String>().trim().to_string(),
    )
}

/// Whether a number format has a code for a date or time outside its quotes and brackets.
fn shows_date(format: &str) -> bool {
    let unquoted: String = format.split('"').step_by(2).collect();
    let plain: String = unquoted.split(['[', ']']).step_by(2).collect();
    !plain.contains(['0', '#']) && plain.to_lowercase().contains(['y', 'd', 'h', 's'])
}

fn date_styles(styles: Node) -> HashSet<usize> {
    let id = |node: Node| node.attribute("numFmtId")?.parse::<u32>().ok();
    let custom: HashSet<u32> = grandchildren(styles, ["numFmts", "numFmt"])
        .filter(|format| format.attribute("formatCode").is_some_and(shows_date))
        .filter_map(id)
        .collect();
    let is_date = |id| matches!(id, 14..=22 | 45..=47) || custom.contains(&id);
    let styles = grandchildren(styles, ["cellXfs", "xf"]).enumerate();
    styles.filter(|&(_, style)| id(style).is_some_and(is_date)).map(|(index, _)| index).collect()
}

/// The column of a reference such as `AB12`, counted from 0.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |sum, letter| 26 * sum + usize::from(letter - b'A') + 1).checked_sub(1)
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let archive = Archive::open(bytes)?;
        let package = relations(&archive, "")?;
        let main = path_of(&package, "officeDocument");
        let parts = relations(&archive, main)?;
        let sheet = |node: Node| {
            let id = node.attributes().find(|attribute| attribute.name() == "id")?.value();
            let path = parts.get(id).filter(|part| part.kind == "worksheet")?.path.clone();
            let is_hidden = node.attribute("state").is_some_and(|state| state != "visible");
            Some(Sheet { name: node.attribute("name")?.into(), path, is_hidden })
        };
        let list =
            |root: Node| Ok(grandchildren(root, ["sheets", "sheet"]).filter_map(sheet).collect());
        let listed = if main.ends_with(".bin") { None } else { with_part(&archive, main, list)? };
        let sheets = listed.filter(|sheets: &Vec<Sheet>| !sheets.is_empty()).ok_or_else(|| {
            input_error(
                "the file is a zip archive, but no xlsx workbook; unpack it, or save it as xlsx \
                 or CSV",
            )
        })?;
        let strings = |root: Node| Ok(children(root, "si").map(rich_text).collect());
        let strings = with_part(&archive, path_of(&parts, "sharedStrings"), strings)?;
        let styles = with_part(&archive, path_of(&parts, "styles"), |root| Ok(date_styles(root)))?;
        Ok(Self {
            archive,
            sheets,
            strings: strings.unwrap_or_default(),
            date_styles: styles.unwrap_or_default(),
        })
    }

    pub fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    /// The sheet that was asked for, or else all in the order in which to try them.
    pub fn candidates(&self, options: &LoadOptions) -> Result<Vec<&Sheet>> {
        let (found, shown) = match &options.sheet {
            Some(Selector::Number(number)) => {
                (number.checked_sub(1).and_then(|index| self.sheets.get(index)), number.to_string())
            }
            Some(Selector::Name(name)) => {
                let is_named = |sheet: &&Sheet| sheet.name.to_lowercase() == name.to_lowercase();
                (self.sheets.iter().find(is_named), format!("\"{name}\""))
            }
            None => {
                let mut sheets: Vec<&Sheet> = self.sheets.iter().collect();
                sheets.sort_by_key(|sheet| sheet.is_hidden && !options.hidden);
                return Ok(sheets);
            }
        };
        found.map(|sheet| vec![sheet]).ok_or_else(|| {
            let names: Vec<String> =
                self.sheets.iter().map(|sheet| format!("\"{}\"", sheet.name)).collect();
            input_error(format!("there is no sheet {shown}; the sheets are {}", names.join(", ")))
        })
    }

    fn cell(&self, node: Node) -> Cell<'_> {
        let marked = |text: String, kind| Cell { text: text.into(), kind };
        let value = children(node, "v").find_map(|value| value.text()).unwrap_or_default().trim();
        let style = node.attribute("s").and_then(|style| style.parse().ok());
        match node.attribute("t").unwrap_or("n") {
            "inlineStr" => children(node, "is").next().map_or(Cell::EMPTY, rich_text),
            "str" => Cell::of_spreadsheet(value.to_string()),
            _ if value.is_empty() => match children(node, "f").next() {
                Some(_) => marked("a formula that was never calculated".into(), Kind::Broken),
                None => Cell::EMPTY,
            },
            "s" => match value.parse().ok().and_then(|index: usize| self.strings.get(index)) {
                Some(shared) => Cell { text: (*shared.text).into(), kind: shared.kind },
                None => marked("a missing string".into(), Kind::Broken),
            },
            "b" => marked(if value == "0" { "FALSE" } else { "TRUE" }.into(), Kind::Word),
            "n" if style.is_some_and(|style| self.date_styles.contains(&style)) => {
                marked("a date".into(), Kind::Word)
            }
            // The shortest decimal of the double is what was typed: 0.1, not 0.10000000000000001.
            "n" => match value.parse::<f64>() {
                Ok(number) if number.is_finite() => marked(shortest(number), Kind::Stored),
                _ => marked(value.into(), Kind::Broken),
            },
            _ => marked(value.into(), Kind::Broken),
        }
    }

    fn cells(&self, row: Node) -> Vec<Cell<'_>> {
        let mut cells = Vec::new();
        let mut next = 0;
        for node in children(row, "c") {
            let column = node.attribute("r").and_then(column_of).unwrap_or(next);
            next = column + 1;
            let cell = self.cell(node);
            if cell.kind != Kind::Empty && column < MOST_COLUMNS {
                cells.resize(cells.len().max(next), Cell::EMPTY);
                cells[column] = cell;
            }
        }
        cells
    }

    /// The rows that are not empty; a row's line is its number in the sheet.
    pub fn rows(
        &self,
        sheet: &Sheet,
        reads_hidden: bool,
        skipped: &mut Skipped,
    ) -> Result<Vec<Row<'_>>> {
        let read = |root: Node| {
            let mut rows: Vec<Row> = Vec::new();
            let mut line = 0_u32;
            let mut cells = 0;
            for node in grandchildren(root, ["sheetData", "row"]) {
                budget::check()?;
                line = node
                    .attribute("r")
                    .and_then(|r| r.parse().ok())
                    .unwrap_or(line.saturating_add(1));
                let Some(row) = Row::new(line as usize, self.cells(node), rows.last()) else {
                    continue;
                };
                if !reads_hidden && matches!(node.attribute("hidden"), Some("1" | "true")) {
                    skipped.warn("skipped a hidden row".into(), Some(row.line));
                    continue;
                }
                cells += row.cells.len();
                reserve_rows(rows.len(), cells)?;
                rows.push(row);
            }
            Ok(rows)
        };
        with_part(&self.archive, &sheet.path, read)?
            .ok_or_else(|| input_error("its part is missing"))
    }
}

fn shortest(number: f64) -> String {
    format!("{number:?}").trim_end_matches(".0").into()
}
