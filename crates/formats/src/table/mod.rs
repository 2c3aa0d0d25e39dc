//! Tables of points, as spreadsheets and people write them.

mod airfoil;
mod cell;
mod columns;
mod header;
mod layout;
mod numeral;
mod role;
mod separator;
mod split;
mod values;
mod workbook;

use pappus_arith::{Error, Result};
use pappus_roots::Real;

use crate::LoadOptions;
use crate::report::{Skipped, input_error};
use layout::Table;
use split::Separator;
use workbook::Workbook;

type Points = Vec<Vec<Real>>;

fn points(
    mut table: Table,
    extension: &str,
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Points> {
    airfoil::unfold(&mut table.data, skipped);
    let columns = columns::choose(&table, options.columns.as_deref(), extension, skipped)?;
    values::points(&table.data, &columns, options.decimal)
}

/// Where commas separate cells, one in a number adds a cell and shifts the rest.
fn check_width(table: &Table) -> Result<()> {
    let Some(header) = &table.header else { return Ok(()) };
    let has_surplus = |row: &&cell::Row| {
        let width = header.titles.len();
        row.cells.len() > width
            && (1..=width)
                .any(|last| row.has_number(last - 1) && row.text(last).parse::<u64>().is_ok())
    };
    match table.data.iter().find(has_surplus) {
        Some(row) => Err(input_error(format!(
            "line {}: there are more cells than the header has; a decimal comma needs quotes, or \
             another separator",
            row.line
        ))),
        None => Ok(()),
    }
}

pub(crate) fn read(
    text: &str,
    extension: &str,
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Points> {
    let declared = separator::declared(text);
    let (separator, body) = declared.unwrap_or_else(|| (separator::guess(text), text));
    let rows = split::rows(body, separator, 1 + usize::from(declared.is_some()))?;
    let table = layout::find(rows, separator == Separator::Blanks, skipped)?;
    if separator == Separator::Mark(',') {
        check_width(&table)?;
    }
    points(table, extension, options, skipped)
}

/// Reads the sheet that was asked for, or else the first that holds points.
pub(crate) fn read_workbook(
    bytes: &[u8],
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Points> {
    let workbook = Workbook::open(bytes)?;
    let sheets = workbook.candidates(options)?;
    for (index, sheet) in sheets.iter().enumerate() {
        let in_sheet =
            |error: Error| Error::new(error.kind(), format!("sheet \"{}\": {error}", sheet.name));
        let rows = workbook.rows(sheet, options.hidden, skipped).map_err(in_sheet)?;
        if index + 1 < sheets.len() && !rows.iter().any(|row| row.numbers() > 1) {
            continue;
        }
        if options.sheet.is_none() {
            for other in workbook.sheets().iter().filter(|other| other.name != sheet.name) {
                skipped.note(format!("the sheet \"{}\"", other.name));
            }
        }
        let table = layout::find(rows, false, skipped);
        return table.and_then(|table| points(table, "", options, skipped)).map_err(in_sheet);
    }
    Err(input_error("the workbook has no sheet"))
}
