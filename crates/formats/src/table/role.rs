//! What a column's title says that it holds.

use super::numeral::is_unit;

/// Words that add nothing to the name of an axis. The longer go first.
const FILLERS: [&str; 14] = [
    "coordinates",
    "coordinate",
    "koordinate",
    "position",
    "coords",
    "coord",
    "koord",
    "value",
    "wert",
    "axis",
    "pos",
    "坐标",
    "座標",
    "no",
];

const AXES: [&str; 3] = ["x", "y", "z"];

const SURVEY_AXES: [&[&str]; 3] = [
    &["e", "east", "easting", "eastings", "rechtswert", "ost"],
    &["n", "north", "northing", "northings", "hochwert", "nord"],
    &["h", "height", "elevation", "elev", "el", "alt", "altitude", "level", "rl", "höhe"],
];

const LABELS: [&str; 15] = [
    "id", "index", "idx", "name", "label", "no", "nr", "num", "number", "point", "pt", "punkt",
    "node", "vertex", "row",
];

const TIMES: [&str; 7] = ["t", "time", "timestamp", "date", "frame", "step", "zeit"];

const ERRORS: [&str; 15] = [
    "err",
    "error",
    "xerr",
    "yerr",
    "zerr",
    "sigma",
    "std",
    "stdev",
    "stddev",
    "sd",
    "uncertainty",
    "unc",
    "tol",
    "tolerance",
    "score",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// x, y or z, as 0, 1 or 2.
    Axis(usize),
    /// An axis with more to its name, as `x_left`.
    QualifiedAxis(usize),
    /// Easting, northing or height.
    Survey(usize),
    /// Counts or names the rows.
    Label,
    /// A time or an error.
    Accessory,
    Unknown,
}

pub(super) fn is_filler(word: &str) -> bool {
    FILLERS.contains(&word.to_lowercase().trim_end_matches('.'))
}

/// A title without the unit in brackets after it, in lower case.
pub(super) fn bare(title: &str) -> String {
    title.split(['(', '[']).next().unwrap_or_default().trim().to_lowercase()
}

impl Role {
    pub fn of(title: &str) -> Self {
        let bare = bare(title);
        let all: Vec<&str> =
            bare.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let words: Vec<&str> = (all.iter().enumerate())
            .filter(|&(place, word)| !(is_filler(word) || place > 0 && is_unit(word)))
            .map(|(_, &word)| {
                let stem = |filler| word.strip_suffix(filler).or(word.strip_prefix(filler));
                FILLERS
                    .into_iter()
                    .filter_map(stem)
                    .find(|stem| AXES.contains(stem))
                    .unwrap_or(word)
            })
            .collect();
        let axis = |word: &&str| AXES.iter().position(|axis| axis == word);
        let has = |list: &[&str]| words.iter().any(|word| list.contains(word));
        let survey = SURVEY_AXES.iter().position(|names| words.len() <= 3 && has(names));
        match (words.iter().find_map(axis), survey) {
            _ if has(&ERRORS) => Self::Accessory,
            (Some(axis), _) if words.len() == 1 => Self::Axis(axis),
            (Some(axis), _) => Self::QualifiedAxis(axis),
            (_, Some(axis)) => Self::Survey(axis),
            _ if words.len() <= 2 && has(&TIMES) => Self::Accessory,
            _ if bare.starts_with("unnamed:") => Self::Label,
            _ if all.iter().all(|word| LABELS.contains(word)) && !title.starts_with(['(', '[']) => {
                Self::Label
            }
            _ => Self::Unknown,
        }
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Self::Axis(_) | Self::QualifiedAxis(_) | Self::Survey(_))
    }
}
