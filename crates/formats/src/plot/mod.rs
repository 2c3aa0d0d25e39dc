//! Pictures of shapes and results. They are drawn in floating point, and prove nothing.

mod frame;
mod png;
mod scene;
mod svg;
mod terminal;
mod tracing;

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
}

impl Plot {
    /// The picture as an SVG document.
    pub fn to_svg(&self) -> Result<String> {
        Scene::new(self, scene::PAGE).map(|scene| svg::render(&scene))
    }

    /// The picture in Braille dots, this many characters wide.
    pub fn to_text(&self, columns: usize) -> Result<String> {
        terminal::render(self, columns)
    }

    /// Writes the picture as SVG or PNG, according to the extension.
    pub fn save(&self, path: &Path) -> Result<()> {
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "svg" => write_whole(path, self.to_svg()?.as_bytes()),
            "png" => write_whole(path, &png::render(&Scene::new(self, scene::PAGE)?)?),
            _ => Err(Error::domain(format!(
                "a plot's file must end in .svg or .png, not {}",
                path.display()
            ))),
        }
    }
}
