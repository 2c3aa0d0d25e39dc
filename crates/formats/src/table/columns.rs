//! Which columns hold the coordinates.

use pappus_arith::{Error, Result};

use super::cell::{Kind, Row, counts_rows};
use super::layout::Table;
use super::role::{Role, bare};
use crate::Selector;
use crate::report::{Skipped, excerpt, input_error};

/// Extensions of point clouds, whose first three columns are x, y and z.
const POINT_CLOUDS: [&str; 6] = ["xyz", "xyzn", "xyzrgb", "pts", "asc", "3d"];

/// The columns that an error lists.
const MOST_LISTED: usize = 12;

/// How many rows have what in one column.
#[derive(Clone, Default)]
struct Tally {
    numbers: usize,
    words: usize,
    filled: usize,
}

struct Columns<'a> {
    titles: &'a [String],
    roles: Vec<Role>,
    tallies: Vec<Tally>,
    data: &'a [Row<'a>],
}

impl<'a> Columns<'a> {
    fn new(table: &'a Table<'a>) -> Self {
        let titles = table.header.as_ref().map_or(&[][..], |header| &header.titles);
        let width = table.data.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let mut tallies = vec![Tally::default(); width.max(titles.len())];
        for row in &table.data {
            let mut is_in_note = false;
            let mut numbers = 0;
            for (tally, cell) in tallies.iter_mut().zip(&row.cells) {
                is_in_note |= table.is_blank_separated && numbers > 1 && cell.kind == Kind::Word;
                numbers += usize::from(cell.is_number());
                tally.numbers += usize::from(cell.is_number() && !is_in_note);
                tally.words += usize::from(cell.kind == Kind::Word);
                tally.filled += usize::from(cell.kind != Kind::Empty);
            }
        }
        let mut roles: Vec<Role> = titles.iter().map(|title| Role::of(title)).collect();
        roles.resize(tallies.len(), Role::Unknown);
        Self { titles, roles, tallies, data: &table.data }
    }

    fn describe(&self, column: usize) -> String {
        match self.titles.get(column).filter(|title| !title.is_empty()) {
            Some(title) => format!("{} (\"{}\")", column + 1, excerpt(title)),
            None => (column + 1).to_string(),
        }
    }

    fn list(&self, columns: &[usize]) -> String {
        let listed = columns.iter().take(MOST_LISTED).map(|&column| self.describe(column));
        let more = (columns.len() > MOST_LISTED).then(|| "...".to_string());
        listed.chain(more).collect::<Vec<_>>().join(", ")
    }

    fn matching(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.tallies.len()).filter(|&column| test(column)).collect()
    }

    fn select(&self, selector: &Selector) -> Result<usize> {
        let all = || self.list(&self.matching(|_| true));
        let name = match selector {
            &Selector::Number(number) if (1..=self.tallies.len()).contains(&number) => {
                return Ok(number - 1);
            }
            Selector::Number(number) => {
                return Err(input_error(format!(
                    "there is no column {number}; the columns are {}",
                    all()
                )));
            }
            Selector::Name(name) => name.trim(),
        };
        let title = |column: usize| self.titles.get(column).map_or("", String::as_str);
        let tests: [&dyn Fn(usize) -> bool; 3] = [
            &|column| title(column) == name,
            &|column| title(column).to_lowercase() == name.to_lowercase(),
            &|column| bare(title(column)) == name.to_lowercase(),
        ];
        match tests
            .map(|test| self.matching(test))
            .into_iter()
            .find(|found| !found.is_empty())
            .as_deref()
        {
            Some(&[column]) => Ok(column),
            Some(several) => Err(input_error(format!(
                "\"{name}\" heads the columns {}; pick one by its number",
                self.list(several)
            ))),
            None => Err(input_error(format!(
                "no column is headed \"{name}\"; the columns are {}",
                all()
            ))),
        }
    }

    /// One column each for x and y, and at most one for z, by the first role of each that occurs.
    fn named(&self, roles: impl Fn(usize) -> [Role; 2]) -> Option<Vec<usize>> {
        let with_role = |role| self.matching(|column| self.roles[column] == role);
        let [x, y, mut z] = [0, 1, 2].map(|axis| {
            roles(axis)
                .map(with_role)
                .into_iter()
                .find(|found| !found.is_empty())
                .unwrap_or_default()
        });
        // Beside a plain x, `z_top` is a height, but `velocity_z` is not.
        let is_x_plain = x.iter().all(|&column| self.roles[column] == Role::Axis(0));
        let is_other = |column: usize| {
            is_x_plain
                && self.roles[column] == Role::QualifiedAxis(2)
                && !bare(&self.titles[column]).starts_with('z')
        };
        z.retain(|&column| self.tallies[column].filled > 0 && !is_other(column));
        (x.len() == 1 && y.len() == 1 && z.len() <= 1).then(|| [x, y, z].concat())
    }

    /// Whether the column counts so many rows that this is hardly chance.
    fn is_counter(&self, column: usize) -> bool {
        self.data.len() > 2 && counts_rows(self.data.iter(), column)
    }

    fn holds_colours(&self, column: usize) -> bool {
        self.data.iter().all(|row| row.text(column).parse::<u8>().is_ok())
    }

    /// Those with numbers, less the ones that show themselves to be something else.
    fn by_elimination(&self, extension: &str, skipped: &mut Skipped) -> Vec<usize> {
        let mut columns = self
            .matching(|column| self.tallies[column].numbers >= self.tallies[column].words.max(1));
        // A lone n counts the rows, since a northing comes with an easting.
        let has_easting = self.roles.contains(&Role::Survey(0));
        let is_count = |column: usize| {
            !has_easting && self.titles.get(column).is_some_and(|title| bare(title) == "n")
        };
        for role in [Role::Label, Role::Accessory] {
            let is_other = |&column: &usize| self.roles[column] != role && !is_count(column);
            let is_beside_axis =
                role == Role::Label && self.roles.iter().any(|role| matches!(role, Role::Axis(_)));
            if is_beside_axis || columns.iter().copied().filter(is_other).count() > 1 {
                columns.retain(is_other);
            }
        }
        let is_unnamed = columns.iter().all(|&column| !self.roles[column].is_coordinate());
        let is_cloud = POINT_CLOUDS.contains(&&*extension.to_lowercase());
        let colours: Vec<bool> =
            columns.iter().take(7).map(|&column| self.holds_colours(column)).collect();
        let is_coloured =
            colours.len() == 6 && colours[..3].contains(&false) && !colours[3..].contains(&false);
        match columns[..] {
            _ if is_unnamed && (is_cloud || is_coloured) => columns.truncate(3),
            [first, _, _] if self.is_counter(first) && !self.roles[first].is_coordinate() => {
                let message = format!(
                    "column {} is read as x, though it counts the rows; the option columns \
                     picks others",
                    self.describe(first)
                );
                skipped.warn(message, None);
            }
            [first, _, _, _] if self.is_counter(first) && !self.roles[first].is_coordinate() => {
                columns.remove(0);
            }
            _ => {}
        }
        columns
    }

    fn ambiguity(&self, columns: &[usize]) -> Error {
        let line = self.data[0].line;
        if columns.len() < 2 {
            return input_error(format!("line {line}: a point needs two columns of numbers"));
        }
        input_error(format!(
            "line {line}: a point has 2 or 3 coordinates, but the columns {} hold numbers; pick \
             them as in columns = [{}, {}]",
            self.list(columns),
            columns[0] + 1,
            columns[1] + 1
        ))
    }
}

pub(super) fn choose(
    table: &Table,
    selectors: Option<&[Selector]>,
    extension: &str,
    skipped: &mut Skipped,
) -> Result<Vec<usize>> {
    let columns = Columns::new(table);
    if let Some(selectors) = selectors {
        return selectors.iter().map(|selector| columns.select(selector)).collect();
    }
    let chosen = (columns.named(|axis| [Role::Axis(axis), Role::QualifiedAxis(axis)]))
        .or_else(|| columns.named(|axis| [Role::Survey(axis), Role::Axis(axis)]))
        .unwrap_or_else(|| columns.by_elimination(extension, skipped));
    if !(2..=3).contains(&chosen.len()) {
        return Err(columns.ambiguity(&chosen));
    }
    let others =
        columns.matching(|column| !chosen.contains(&column) && columns.tallies[column].filled > 0);
    if !others.is_empty() {
        let noun = if others.len() == 1 { "column" } else { "columns" };
        skipped.note(format!("{noun} {}", columns.list(&others)));
    }
    Ok(chosen)
}
