//! The walk through entities and the blocks that they insert.

use std::collections::BTreeSet;

use pappus_arith::{Error, Result, budget};
use pappus_geometry::{Affine, Shape};

use super::clip::Clip;
use super::drawing::{Block, Drawing, LayerState, MOST_DEPTH, own_pieces};
use super::names::{key, unescaped};
use super::records::Record;
use super::{Repairs, entities, frame};
use crate::LoadOptions;
use crate::report::{Skipped, excerpt, input_error, reserve_pieces};

const EXTERNAL_BLOCK: i64 = 4;

pub(super) struct Reader<'a> {
    drawing: &'a Drawing<'a>,
    options: &'a LoadOptions,
    skipped: &'a mut Skipped,
    /// The key of the layer that was asked for.
    wanted: Option<String>,
    seen_layers: BTreeSet<&'a str>,
    open_blocks: Vec<String>,
    /// So far. Blocks that hold each other can come to more than the drawing's estimate.
    pieces: f64,
    shapes: Vec<Shape>,
}

fn mapped(shape: Shape, map: Option<&Affine>) -> Result<Shape> {
    match map {
        Some(map) => shape.transform(map),
        None => Ok(shape),
    }
}

impl<'a> Reader<'a> {
    /// The shapes of the model space, with three coordinates.
    pub fn read(
        drawing: &'a Drawing<'a>,
        options: &'a LoadOptions,
        skipped: &'a mut Skipped,
    ) -> Result<Vec<Shape>> {
        reserve_pieces(drawing.pieces())?;
        let mut reader = Self {
            drawing,
            options,
            skipped,
            wanted: options.layer.as_deref().map(key),
            seen_layers: BTreeSet::new(),
            open_blocks: Vec::new(),
            pieces: 0.0,
            shapes: Vec::new(),
        };
        for section in &drawing.entities {
            reader.draw(section, None, "0")?;
        }
        if let Some(layer) = &options.layer
            && reader.shapes.is_empty()
            && !reader.seen_layers.iter().any(|seen| key(seen) == key(layer))
            && !reader.skipped.has_hidden()
        {
            let names: Vec<String> = reader.seen_layers.into_iter().map(unescaped).collect();
            return Err(input_error(format!(
                "no outline is on the layer \"{layer}\"; the layers are {}",
                names.join(", ")
            )));
        }
        Ok(reader.shapes)
    }

    /// Entities of a block that are on layer 0 take the layer of its insert.
    fn draw(
        &mut self,
        records: &'a [Record<'a>],
        map: Option<&Affine>,
        inherited: &'a str,
    ) -> Result<()> {
        let is_member = |record: &Record| matches!(&*record.kind, "VERTEX" | "SEQEND" | "ATTRIB");
        for entity in records.chunk_by(|_, next| is_member(next)) {
            let record = &entity[0];
            let layer = record.fields().text(8).filter(|&name| name != "0").unwrap_or(inherited);
            self.seen_layers.insert(layer);
            self.pieces += entity.iter().map(own_pieces).sum::<f64>();
            reserve_pieces(self.pieces)?;
            let mut repairs = Repairs::new();
            match self.draw_entity(entity, map, layer, &mut repairs) {
                Err(error) => self.skipped.fault(&excerpt(&record.kind), record.line, error)?,
                Ok(()) => repairs.iter().for_each(|repair| {
                    self.skipped.warn(format!("{}: {repair}", record.kind), Some(record.line));
                }),
            }
        }
        Ok(())
    }

    /// Whether the entity is to be read; if it was asked for and is not, a warning says why.
    fn admits(&mut self, record: &Record, layer: &str) -> Result<bool> {
        let is_insert = record.kind == "INSERT";
        let layer_key = key(layer);
        let is_named = self.wanted.as_ref() == Some(&layer_key);
        let state = self.drawing.layers.get(&layer_key).copied().unwrap_or_default();
        let hiding_state = match state {
            LayerState::Frozen if !is_named => Some("frozen"),
            LayerState::Off if !is_named && !is_insert => Some("off"),
            _ => None,
        };
        if self.wanted.is_some() && !is_named && !is_insert {
            return Ok(false);
        } else if record.fields().integer(67)? == 1 {
            self.skipped.note(format!("{} in paper space", excerpt(&record.kind)));
        } else if self.options.hidden {
            return Ok(true);
        } else if record.fields().integer(60)? == 1 {
            self.skipped.hide(format!("an invisible {}", excerpt(&record.kind)));
        } else if let Some(state) = hiding_state {
            let name = unescaped(layer);
            self.skipped.hide(format!("an entity on the layer \"{name}\", which is {state}"));
        } else {
            return Ok(true);
        }
        Ok(false)
    }

    fn draw_entity(
        &mut self,
        entity: &'a [Record<'a>],
        map: Option<&Affine>,
        layer: &'a str,
        repairs: &mut Repairs,
    ) -> Result<()> {
        let [record, members @ ..] = entity else { return Ok(()) };
        if !self.admits(record, layer)? {
            return Ok(());
        } else if record.kind == "INSERT" {
            for _ in members.iter().filter(|member| member.kind == "ATTRIB") {
                self.skipped.note("ATTRIB");
            }
            return self.insert(record, map, layer, repairs);
        }
        let shapes = entities::outline(record, members, repairs)?;
        if shapes.is_empty() {
            let is_mesh = record.kind == "POLYLINE";
            self.skipped.note(if is_mesh {
                "a POLYLINE mesh".into()
            } else {
                excerpt(&record.kind)
            });
        }
        for shape in shapes {
            self.shapes.push(mapped(shape, map)?);
        }
        Ok(())
    }

    fn insert(
        &mut self,
        record: &Record,
        outer: Option<&Affine>,
        layer: &'a str,
        repairs: &mut Repairs,
    ) -> Result<()> {
        let fields = record.fields();
        let name = unescaped(fields.text(2).unwrap_or_default());
        let block_key = key(&name);
        let block = *(self.drawing.blocks.get(&block_key))
            .ok_or_else(|| Error::domain(format!("the block \"{name}\" is not defined")))?;
        if self.open_blocks.contains(&block_key) {
            return Err(Error::domain(format!("the block \"{name}\" holds itself")));
        } else if self.open_blocks.len() == MOST_DEPTH {
            return Err(Error::limit(format!("blocks are nested more than {MOST_DEPTH} deep")));
        } else if block.fields.integer(70)? & EXTERNAL_BLOCK != 0 {
            self.skipped.note(format!("the external reference \"{name}\""));
            return Ok(());
        }
        let clip = self.clip_of(record)?;
        for column in 0..fields.integer(70)?.max(1) {
            for row in 0..fields.integer(71)?.max(1) {
                budget::check()?;
                repairs.clear();
                let local = frame::placement(fields, block.fields, [column, row], repairs)?;
                let map = outer.map_or(Ok(local.clone()), |outer| outer.after(&local))?;
                self.open_blocks.push(block_key.clone());
                let drawn = match &clip {
                    Some(clip) => self.draw_clipped(block, clip, &map, layer),
                    None => self.draw(block.entities, Some(&map), layer),
                };
                self.open_blocks.pop();
                drawn?;
            }
        }
        Ok(())
    }

    fn clip_of(&mut self, insert: &Record) -> Result<Option<Clip>> {
        let filter = self.drawing.filter_of(insert.fields()).filter(|_| !self.options.hidden);
        match filter.map(Clip::new) {
            None | Some(Ok(None)) => Ok(None),
            Some(Ok(clip)) => {
                self.skipped.hide("what lies outside the boundary of a clipped INSERT");
                Ok(clip)
            }
            Some(Err(error)) => {
                self.skipped.fault("the clipping of an INSERT", insert.line, error).map(|()| None)
            }
        }
    }

    fn draw_clipped(
        &mut self,
        block: Block<'a>,
        clip: &Clip,
        map: &Affine,
        layer: &'a str,
    ) -> Result<()> {
        let first = self.shapes.len();
        self.draw(block.entities, None, layer)?;
        for shape in self.shapes.split_off(first) {
            if let Some(shown) = clip.cut(shape)? {
                self.shapes.push(shown.transform(map)?);
            }
        }
        Ok(())
    }
}
