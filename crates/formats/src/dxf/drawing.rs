//! The sections of a drawing: its entities, blocks, layers and objects.

use std::collections::HashMap;

use pappus_arith::Result;

use super::names::key;
use super::records::{Fields, Record};
use crate::report::input_error;

/// Blocks may be nested this deep.
pub(super) const MOST_DEPTH: usize = 100;

const FROZEN: i64 = 1;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum LayerState {
    #[default]
    On,
    /// Hides what is on the layer, but not the parts of its inserts that are on other layers.
    Off,
    /// Hides whole inserts too.
    Frozen,
}

#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub fields: Fields<'a>,
    pub entities: &'a [Record<'a>],
}

/// Blocks and layers are found by the [`key`] of their names.
pub(super) struct Drawing<'a> {
    /// The entities of each section.
    pub entities: Vec<&'a [Record<'a>]>,
    pub blocks: HashMap<String, Block<'a>>,
    pub layers: HashMap<String, LayerState>,
    objects: HashMap<&'a str, Fields<'a>>,
}

/// The sections with this name. Some programs write one for each part of a drawing.
fn sections<'a>(records: &'a [Record<'a>], name: &str) -> Result<Vec<&'a [Record<'a>]>> {
    let opens = |record: &Record| {
        record.kind == "SECTION"
            && record.fields().text(2).is_some_and(|found| found.eq_ignore_ascii_case(name))
    };
    let mut sections = Vec::new();
    for stretch in records.split_inclusive(|record| record.kind == "ENDSEC") {
        let Some(start) = stretch.iter().position(opens) else { continue };
        let last = &stretch[stretch.len() - 1];
        if last.kind != "ENDSEC" {
            let line = last.line + 2 * last.fields().0.len();
            return Err(input_error(format!(
                "line {line}: the file ends within its {name} section"
            )));
        }
        sections.push(&stretch[start + 1..stretch.len() - 1]);
    }
    Ok(sections)
}

fn layer_state(layer: Fields) -> LayerState {
    if layer.integer(70).is_ok_and(|flags| flags & FROZEN != 0) {
        LayerState::Frozen
    } else if layer.integer(62).is_ok_and(|colour| colour < 0) {
        LayerState::Off
    } else {
        LayerState::On
    }
}

impl<'a> Drawing<'a> {
    pub fn new(records: &'a [Record<'a>]) -> Result<Self> {
        let entities = sections(records, "ENTITIES")?;
        if entities.is_empty() {
            return Err(input_error("there is no ENTITIES section"));
        }
        let blocks = (sections(records, "BLOCKS")?.into_iter())
            .flat_map(|section| section.split(|record| record.kind == "ENDBLK"))
            .filter_map(<[Record]>::split_first)
            .map(|(head, entities)| Block { fields: head.fields(), entities })
            .filter_map(|block| Some((key(block.fields.text(2)?), block)));
        let of_kind = |kinds: &'static [&str]| {
            records.iter().filter(|record| kinds.contains(&&*record.kind)).map(Record::fields)
        };
        let layers =
            of_kind(&["LAYER"]).filter_map(|layer| Some((key(layer.text(2)?), layer_state(layer))));
        let objects = of_kind(&["DICTIONARY", "SPATIAL_FILTER"])
            .filter_map(|object| Some((object.text(5)?, object)));
        Ok(Self {
            entities,
            blocks: blocks.collect(),
            layers: layers.collect(),
            objects: objects.collect(),
        })
    }

    /// The SPATIAL_FILTER that clips an insert. It hangs two dictionaries below it.
    pub fn filter_of(&self, insert: Fields) -> Option<Fields<'a>> {
        let entry = |dictionary: Fields<'a>, name: &str| {
            let entry = dictionary.parts(3).find(|entry| entry.text(3) == Some(name))?;
            self.objects.get(entry.text(360).or(entry.text(350))?).copied()
        };
        let extensions = *self.objects.get(insert.text(360)?)?;
        entry(entry(extensions, "ACAD_FILTER")?, "SPATIAL")
    }

    /// About how many pieces the drawing holds, before any is made.
    pub fn pieces(&self) -> f64 {
        let mut known = HashMap::new();
        self.entities.iter().map(|section| self.pieces_of(section, &mut known, 0)).sum()
    }

    /// Each block is counted once, however often it is inserted; faults, cycles and deep nesting
    /// are left to the reader.
    fn pieces_of(&self, records: &[Record], known: &mut HashMap<String, f64>, depth: usize) -> f64 {
        let mut total = 0.0;
        for record in records {
            total += own_pieces(record);
            if record.kind == "INSERT"
                && depth < MOST_DEPTH
                && let Some(name) = record.fields().text(2).map(key)
                && let Some(block) = self.blocks.get(&name)
            {
                if !known.contains_key(&name) {
                    known.insert(name.clone(), 0.0);
                    let count = self.pieces_of(block.entities, known, depth + 1);
                    known.insert(name.clone(), count);
                }
                let count = |code| record.fields().integer(code).unwrap_or(1).max(1) as f64;
                total += count(70) * count(71) * known[&name].max(1.0);
            }
        }
        total
    }
}

/// About how many pieces a record holds, without those of a block that it inserts.
pub(super) fn own_pieces(record: &Record) -> f64 {
    1.0 + record.fields().0.len() as f64 / 4.0
}
