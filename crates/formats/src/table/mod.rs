//! Tables of points, as spreadsheets and people write them.

mod airfoil;
mod cell;
mod columns;
mod header;
mod layout;
mod numeral;
mod pattern;
mod role;
mod separator;
mod split;
mod values;
mod workbook;

use pappus_arith::Result;
use pappus_roots::Real;

use crate::report::{Skipped, input_error};
use crate::{LoadOptions, Selector};
use cell::{Kind, Row};
use layout::Table;
use split::Separator;
use workbook::{Sheet, Workbook};

type Points = Vec<Vec<Real>>;

fn points(
    mut table: Table,
    extension: &str,
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Points> {
    airfoil::unfold(&mut table.data, skipped);
    let columns = columns::choose(&table, options.columns.as_deref(), extension, skipped)?;
    // Another list beside this one may be longer.
    let has_no_point =
        |row: &mut Row| columns.iter().all(|&column| row.kind(column) == Kind::Empty);
    while table.data.len() > 1
        && let Some(row) = table.data.pop_if(has_no_point)
    {
        skipped.warn("skipped a row below the last point".into(), Some(row.line));
    }
    values::points(&table.data, &columns, options.decimal)
}

/// A number beyond the header's last title means that titles and columns may not match. Where
/// commas separate cells, one in a number does that.
fn check_width(table: &Table, separator: Separator) -> Result<()> {
    let Some(header) = &table.header else { return Ok(()) };
    let width = header.titles.len();
    let has_commas = separator == Separator::Mark(',');
    let ends_in_notes = table.data.iter().any(|row| row.kind(width - 1) == Kind::Word);
    let has_surplus = |row: &&Row| {
        let pushes_note_out = has_commas && ends_in_notes && row.cells.len() > width;
        row.has_number(width - 1) && (row.has_number(width) || pushes_note_out)
    };
    let Some(row) = table.data.iter().find(has_surplus) else { return Ok(()) };
    let advice = if has_commas {
        "a decimal comma needs quotes, or another separator"
    } else {
        "head them all, or pick columns by number"
    };
    Err(input_error(format!(
        "line {}: there are more cells than the header has; {advice}",
        row.line
    )))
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
    let is_numbered = |selector: &Selector| matches!(selector, Selector::Number(_));
    let ignores_titles =
        options.columns.as_ref().is_some_and(|columns| columns.iter().all(is_numbered));
    if !ignores_titles {
        check_width(&table, separator)?;
    }
    points(table, extension, options, skipped)
}

/// Reads the sheet that was asked for, or else the first with several points, or with one.
pub(crate) fn read_workbook(
    bytes: &[u8],
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Points> {
    let workbook = Workbook::open(bytes)?;
    let mut best: Option<(&Sheet, Vec<Row>)> = None;
    let rank = |rows: &[Row]| rows.iter().filter(|row| row.numbers() > 1).take(2).count();
    for sheet in workbook.candidates(options)? {
        let so_far = best.as_ref().map(|(_, rows)| rank(rows));
        if so_far == Some(2) || so_far == Some(1) && sheet.is_hidden && !options.hidden {
            break;
        }
        let rows =
            workbook.rows(sheet, options.hidden, skipped).map_err(|error| sheet.blame(error))?;
        if Some(rank(&rows)) > so_far {
            best = Some((sheet, rows));
        }
    }
    let (sheet, rows) = best.ok_or_else(|| input_error("the workbook has no sheet"))?;
    if options.sheet.is_none() {
        for other in workbook.sheets().iter().filter(|other| other.name != sheet.name) {
            skipped.note(format!("the sheet \"{}\"", other.name));
        }
    }
    let table = layout::find(rows, false, skipped);
    table.and_then(|table| points(table, "", options, skipped)).map_err(|error| sheet.blame(error))
}
