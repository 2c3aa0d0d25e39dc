//! Pictures of shapes and results. They are drawn in floating point, and prove nothing.

mod font;
mod frame;
mod legend;
mod png;
mod scene;
mod svg;
mod terminal;
mod tracing;

use std::collections::BTreeSet;
use std::path::Path;

use pappus_arith::{Error, Result};
use pappus_geometry::Shape;
use pappus_roots::Real;

use crate::write_whole;
use scene::Scene;
pub use tracing::{Trace, Tracing};

/// What a picture shows.
#[derive(Clone, Debug, Default)]
pub struct Plot {
    /// The shapes, each in a colour of its own.
    pub shapes: Vec<Shape>,
    /// Loci that helped to find a result, drawn faintly.
    pub guides: Vec<Shape>,
    /// Points of results, each with a label that may be empty.
    pub marks: Vec<(Vec<Real>, String)>,
    /// Segments between points of results, likewise.
    pub links: Vec<([Vec<Real>; 2], String)>,
    /// A line above the picture.
    pub title: String,
    /// The shapes' names for a legend.
    pub labels: Vec<String>,
    /// The ranges of x and y that must be in view; by default, those of all that is shown.
    pub view: Option<[[f64; 2]; 2]>,
    /// Whether y runs down; by default it does if a shape is from an SVG drawing.
    pub y_down: Option<bool>,
}

impl Plot {
    fn has_y_down(&self) -> bool {
        self.y_down.unwrap_or_else(|| self.shapes.iter().any(Shape::has_y_down))
    }

    /// The characters of its texts that a PNG shows as boxes.
    pub fn missing_glyphs(&self) -> BTreeSet<char> {
        let marks = self.marks.iter().map(|(_, label)| label);
        let texts = self.labels.iter().chain(marks).chain([&self.title]);
        texts.flat_map(|text| text.chars()).filter(|&c| !font::has_glyph(c)).collect()
    }

    /// The picture as an SVG document.
    pub fn to_svg(&self) -> Result<String> {
        Scene::with_legend(self).map(|scene| svg::render(&scene))
    }

    /// The picture in Braille dots, this many characters wide.
    pub fn to_text(&self, columns: usize) -> Result<String> {
        terminal::render(self, columns)
    }

    /// Writes the picture as SVG or PNG, according to the extension.
    pub fn save(&self, path: &Path) -> Result<()> {
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "svg" => write_whole(path, self.to_svg()?.as_bytes()),
            "png" => write_whole(path, &png::render(&Scene::with_legend(self)?)?),
            _ => Err(Error::domain(format!(
                "a plot's file must end in .svg or .png, not {}",
                path.display()
            ))),
        }
    }
}
