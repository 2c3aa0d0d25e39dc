//! Values in pictures.

use pappus_api::support::{budget, missing_glyphs};
use pappus_api::{Coordinate, Error, Plot, Real, Result, YAxis};

use super::prelude::*;

/// The width of a picture in a terminal.
const COLUMNS: usize = 76;

pub(super) fn plot(call: &Call) -> Outcome<Value> {
    let mut plot = Plot::new();
    if let Some([x, y]) = call.option("view", view)? {
        plot.view(x, y);
    }
    plot.labels(
        call.option("labels", |list| list.to_one_or_more(Value::to_text))?.unwrap_or_default(),
    );
    plot.title(&call.option("title", Value::to_text)?.unwrap_or_default());
    if let Some(direction) = call.choice("y_axis")? {
        plot.y_axis(if direction == "down" { YAxis::Down } else { YAxis::Up });
    }
    for argument in &call.arguments {
        add(&mut plot, &argument.value).at(&argument.span)?;
    }
    match (call.option("file", Value::to_text)?, call.flag("svg")?) {
        (Some(file), _) => {
            if file.to_lowercase().ends_with(".png") {
                call.scope.effects.borrow_mut().warnings.extend(font_warning(&plot));
            }
            call.work(|| plot.save(file).map(|()| Value::Nothing))
        }
        (None, true) => call.work(|| plot.to_svg()),
        (None, false) => call.work(|| plot.to_text(COLUMNS)),
    }
}

fn font_warning(plot: &Plot) -> Option<String> {
    const MOST_SHOWN: usize = 20;
    let missing: String = missing_glyphs(plot).chars().take(MOST_SHOWN).collect();
    let warning = format!("the font of PNG files lacks `{missing}`; an SVG file keeps any text");
    (!missing.is_empty()).then_some(warning)
}

fn view(ranges: &Value) -> Result<[[f64; 2]; 2]> {
    let range = |range: &Value| {
        let [low, high] = range.to_range()?;
        Ok([low.to_f64()?, high.to_f64()?])
    };
    let ranges = ranges.to_list(range)?;
    ranges.try_into().map_err(|_| Error::domain("expected a range for x and one for y"))
}

/// Adds a shape, a result, or a list of results.
pub fn add(plot: &mut Plot, value: &Value) -> Result<()> {
    budget::check()?;
    let is_record = |item: &Value| matches!(item, Value::Record(_));
    match value {
        Value::Record(record) => add_record(plot, record),
        Value::List(list) if list.items.is_empty() || list.items.iter().any(is_record) => {
            list.items.iter().try_for_each(|item| add(plot, item))
        }
        _ => plot.add(&value.to_shape()?).map(drop),
    }
}

/// A record from `record` or a saved script has no declaration. It is drawn in the first way that
/// its fields allow.
fn drawing(record: &crate::List) -> Option<Drawing> {
    if let Some(declaration) = record.declaration {
        return declaration.drawing;
    }
    let has = |name: &str| record.field(name).is_some();
    let ways = [
        (Drawing::Circle, has("center") && has("radius")),
        (Drawing::Mark, has("point")),
        (Drawing::Figures, has("solutions")),
        (Drawing::Links, has("value") && has("points")),
        (Drawing::Members, has("value") || has("points")),
    ];
    ways.into_iter().find_map(|(way, is_allowed)| is_allowed.then_some(way))
}

fn number(value: &Value) -> Result<Real> {
    if let Value::Float(float) = value { float.to_real() } else { value.to_real() }
}

fn point(value: &Value) -> Result<Vec<Real>> {
    value.to_list(number)
}

fn add_record(plot: &mut Plot, record: &crate::List) -> Result<()> {
    let nothing_to_draw = || Error::domain("this record holds nothing that can be drawn");
    let field = |name: &str| record.field(name).ok_or_else(nothing_to_draw);
    for guide in &record.guides {
        plot.guide(guide);
    }
    match drawing(record).ok_or_else(nothing_to_draw)? {
        Drawing::Circle => {
            plot.circle(point(field("center")?)?, number(field("radius")?)?).map(drop)
        }
        Drawing::Mark => plot.mark(point(field("point")?)?, "").map(drop),
        Drawing::Figures => field("solutions").and_then(|_| add_figures(plot, record)),
        Drawing::Links => {
            plot.link(&field("points")?.to_list(point)?, number(field("value")?)?).map(drop)
        }
        Drawing::Members => {
            let members = items(record, "points")?;
            members.iter().chain(record.field("witness")).try_for_each(|member| add(plot, member))
        }
    }
}

fn items(record: &crate::List, name: &str) -> Result<Vec<Value>> {
    record.field(name).map_or(Ok(Vec::new()), |list| list.to_list(|item| Ok(item.clone())))
}

/// A solution is one point, or holds a position for each of the named unknowns.
fn add_figures(plot: &mut Plot, record: &crate::List) -> Result<()> {
    let names = items(record, "unknowns")?;
    for solution in items(record, "solutions")?.iter().chain(record.field("example")) {
        let figure = if names.is_empty() {
            vec![solution.clone()]
        } else {
            solution.to_list(|item| Ok(item.clone()))?
        };
        for (index, position) in figure.iter().enumerate() {
            if !position.is_number() {
                let name = names.get(index).map(Value::to_text).transpose()?;
                plot.mark(point(position)?, &name.unwrap_or_default())?;
            }
        }
    }
    Ok(())
}
