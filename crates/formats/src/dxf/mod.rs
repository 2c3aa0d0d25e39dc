//! The outlines of an ASCII DXF drawing's model space.
//!
//! The group codes are read here, and not by the `dxf` crate, which rounds decimals to floats and
//! drops the entities that it does not know without naming them.

mod entities;
mod records;

use std::collections::{BTreeSet, HashMap};

use pappus_arith::{Error, Result, budget};
use pappus_geometry::{Affine, Shape};
use pappus_roots::Real;

use crate::report::{Skipped, at_line, input_error, reserve_pieces};
use crate::{LoadOptions, decode};
use records::Record;

/// Blocks may be nested this deep.
const MOST_DEPTH: usize = 100;

/// The code page that the header names.
fn declared_encoding(head: &str) -> Option<String> {
    let page = head.split_once("$DWGCODEPAGE")?.1.split_whitespace().nth(1)?.to_uppercase();
    let number = page.strip_prefix("ANSI_")?;
    let eastern = [("932", "shift_jis"), ("936", "gbk"), ("949", "euc-kr"), ("950", "big5")]
        .into_iter()
        .find(|known| known.0 == number);
    Some(eastern.map_or_else(|| format!("windows-{number}"), |known| known.1.into()))
}

struct Reader<'a> {
    /// Each block's own record, and its entities.
    blocks: HashMap<String, (&'a Record<'a>, &'a [Record<'a>])>,
    layer: Option<String>,
    layers: BTreeSet<&'a str>,
    skipped: &'a mut Skipped,
    shapes: Vec<Shape>,
    open_blocks: Vec<String>,
}

pub(crate) fn read(
    bytes: &[u8],
    options: &LoadOptions,
    skipped: &mut Skipped,
) -> Result<Vec<Shape>> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let text = &*decode(bytes, declared_encoding(&head).as_deref());
    let layer = options.layer.as_deref();
    let records = records::split(text)?;
    let section = |name: &str| {
        let start = records
            .iter()
            .position(|record| record.kind == "SECTION" && record.text(2) == Some(name))?
            + 1;
        Some(
            records[start..]
                .iter()
                .position(|record| record.kind == "ENDSEC")
                .map(|length| &records[start..start + length]),
        )
    };
    let cut_short = |name: &str| {
        input_error(format!(
            "line {}: the file ends within its {name} section",
            text.lines().count()
        ))
    };
    let entities = section("ENTITIES")
        .ok_or_else(|| input_error("there is no ENTITIES section"))?
        .ok_or_else(|| cut_short("ENTITIES"))?;
    let definitions = section("BLOCKS")
        .unwrap_or(Some(&[]))
        .ok_or_else(|| cut_short("BLOCKS"))?
        .split(|record| record.kind == "ENDBLK");
    let blocks = definitions
        .filter_map(<[Record]>::split_first)
        .filter_map(|block| Some((block.0.text(2)?.to_uppercase(), block)))
        .collect();
    let mut reader = Reader {
        blocks,
        layer: layer.map(str::to_uppercase),
        layers: BTreeSet::new(),
        skipped,
        shapes: Vec::new(),
        open_blocks: Vec::new(),
    };
    reserve_pieces(reader.pieces(entities, &mut HashMap::new(), 0))?;
    reader.draw(entities, None, "0")?;
    if reader.shapes.is_empty()
        && let Some(layer) = layer
    {
        return Err(input_error(format!(
            "no outline is on the layer \"{layer}\"; the layers are {}",
            Vec::from_iter(reader.layers).join(", ")
        )));
    }
    let is_flat = |shape: &Shape| {
        let heights: Vec<&Real> = match shape {
            Shape::Spline(spline) => {
                spline.nets().iter().flat_map(|net| net.points()).map(|point| &point[2]).collect()
            }
            Shape::Point(point) => vec![&point[2]],
            _ => Vec::new(),
        };
        heights.into_iter().try_fold(true, |all, z| Ok::<_, Error>(all && z.signum()? == 0))
    };
    if reader.shapes.iter().map(is_flat).collect::<Result<Vec<bool>>>()?.contains(&false) {
        return Ok(reader.shapes);
    }
    let from_above = Affine::new(
        [[1, 0, 0], [0, 1, 0]].map(|row| row.map(Real::from).into()).into(),
        vec![0.into(); 2],
    )?;
    reader.shapes.into_iter().map(|shape| shape.transform(&from_above)).collect()
}

impl<'a> Reader<'a> {
    /// About how many pieces these entities hold, before any is made. Each block is counted once,
    /// however often it is inserted; faults, cycles and deep nesting are left to [`Reader::draw`].
    fn pieces(&self, records: &[Record], known: &mut HashMap<String, f64>, depth: usize) -> f64 {
        let mut total = 0.0;
        for record in records {
            total += 1.0 + record.len() as f64 / 4.0;
            if record.kind == "INSERT"
                && depth < MOST_DEPTH
                && let Some(name) = record.text(2)
                && let Some((name, (_, entities))) = self.blocks.get_key_value(&name.to_uppercase())
            {
                if !known.contains_key(name) {
                    known.insert(name.clone(), 0.0);
                    let count = self.pieces(entities, known, depth + 1);
                    known.insert(name.clone(), count);
                }
                let copies: f64 = [70, 71]
                    .iter()
                    .map(|&code| record.integer(code).unwrap_or(1).max(1) as f64)
                    .product();
                total += copies * known[name].max(1.0);
            }
        }
        total
    }

    /// Entities of a block that are on layer 0 take the layer of its insert.
    fn draw(
        &mut self,
        records: &'a [Record<'a>],
        map: Option<&Affine>,
        inherited: &'a str,
    ) -> Result<()> {
        for entity in
            records.chunk_by(|_, next| matches!(next.kind, "VERTEX" | "SEQEND" | "ATTRIB"))
        {
            let record = &entity[0];
            let layer = entity[0].text(8).filter(|&name| name != "0").unwrap_or(inherited);
            self.layers.insert(layer);
            self.draw_entity(entity, map, layer).map_err(|error| at_line(error, record.line))?;
        }
        Ok(())
    }

    fn draw_entity(
        &mut self,
        entity: &'a [Record<'a>],
        map: Option<&Affine>,
        layer: &'a str,
    ) -> Result<()> {
        let record = &entity[0];
        budget::check()?;
        if record.kind != "INSERT"
            && self.layer.as_ref().is_some_and(|wanted| *wanted != layer.to_uppercase())
        {
            return Ok(());
        } else if record.integer(67)? == 1 || record.integer(60)? == 1 {
            self.skipped.note(format!("a {} that is hidden or in paper space", record.kind));
        } else if record.kind == "INSERT" {
            for _ in entity[1..].iter().filter(|member| member.kind == "ATTRIB") {
                self.skipped.note("ATTRIB");
            }
            self.insert(record, map, layer)?;
        } else {
            match entities::outline(entity)? {
                Ok(shape) => {
                    self.shapes.push(map.map_or(Ok(shape.clone()), |map| shape.transform(map))?)
                }
                Err(what) => self.skipped.note(what),
            }
        }
        Ok(())
    }

    fn insert(&mut self, record: &Record, outer: Option<&Affine>, layer: &'a str) -> Result<()> {
        let name = record.text(2).unwrap_or_default();
        let &(block, entities) = self
            .blocks
            .get(&name.to_uppercase())
            .ok_or_else(|| Error::domain(format!("the block \"{name}\" is not defined")))?;
        if self.open_blocks.contains(&name.to_uppercase()) {
            return Err(Error::domain(format!("the block \"{name}\" holds itself")));
        } else if self.open_blocks.len() == MOST_DEPTH {
            return Err(Error::limit(format!("blocks are nested more than {MOST_DEPTH} deep")));
        } else if block.integer(70)? & 4 != 0 {
            self.skipped.note(format!("the external reference \"{name}\""));
            return Ok(());
        }
        let [columns, rows] = [record.integer(70)?.max(1), record.integer(71)?.max(1)];
        self.open_blocks.push(name.to_uppercase());
        for cell in (0..columns).flat_map(|column| (0..rows).map(move |row| [column, row])) {
            budget::check()?;
            let local = entities::placement(record, block, cell)?;
            self.draw(
                entities,
                Some(&outer.map_or(Ok(local.clone()), |outer| outer.after(&local))?),
                layer,
            )?;
        }
        self.open_blocks.pop();
        Ok(())
    }
}
