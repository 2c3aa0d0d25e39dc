//! Pictures of shapes and results.

use std::path::Path;

use pappus_arith::budget;

use crate::algebra::Solutions;
use crate::construction::{Construction, TangentCircle};
use crate::{
    Coordinate, Coordinates, Crossing, Error, Extremum, Farthest, Intersection, Nearest, Normal,
    Real, Result, Shape, Spot, Within,
};

/// The significant digits of a length in a picture.
const LABEL_DIGITS: u32 = 6;

/// A picture. It is drawn in floating point, and proves nothing.
///
/// ```
/// use pappus::{Plot, Shape};
///
/// let cubic: Shape = "y^2 = x^3 - x".parse()?;
/// let point = Shape::point([2, 0])?;
/// let mut plot = Plot::new();
/// plot.title("Nearest").add(&cubic)?.add(&point)?.add(&pappus::distance(&cubic, &point)?)?;
/// assert!(plot.to_svg()?.contains("Nearest"));
/// # Ok::<(), pappus::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Plot(pub(crate) pappus_formats::Plot);

/// Which way y runs in a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum YAxis {
    /// As in mathematics and DXF.
    Up,
    /// As in SVG.
    Down,
}

/// A shape or result that a [`Plot`] can show.
pub trait Drawable {
    /// Adds it to the picture. Fails as the methods of [`Plot`] do.
    fn draw(&self, plot: &mut Plot) -> Result<()>;
}

/// A number to 50 bits, which is all that a picture needs.
fn rough(number: impl Coordinate) -> Result<Real> {
    Ok(number.to_real()?.ball(50)?.midpoint().into())
}

fn rough_point(point: impl Coordinates) -> Result<Vec<Real>> {
    let point = point.to_reals()?.into_iter().map(rough).collect::<Result<Vec<Real>>>()?;
    Shape::point(&point).map(|_| point)
}

impl Plot {
    /// An empty picture.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the line above the picture.
    pub fn title(&mut self, title: &str) -> &mut Self {
        self.0.title = title.into();
        self
    }

    /// Names the shapes for a legend, in the order in which they are added.
    pub fn labels(&mut self, labels: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.0.labels = labels.into_iter().map(Into::into).collect();
        self
    }

    /// Sets the ranges that must be in view; by default they hold all that is shown.
    pub fn view(&mut self, x: [f64; 2], y: [f64; 2]) -> &mut Self {
        self.0.view = Some([x, y]);
        self
    }

    /// Sets which way y runs. By default it runs down if a shape was loaded from SVG, and else up.
    pub fn y_axis(&mut self, direction: YAxis) -> &mut Self {
        self.0.y_down = Some(direction == YAxis::Down);
        self
    }

    /// Adds a shape in a colour of its own, or a result. Fails as [`Plot::mark`] does.
    pub fn add(&mut self, item: &(impl Drawable + ?Sized)) -> Result<&mut Self> {
        budget::check()?;
        item.draw(self).map(|()| self)
    }

    /// Adds a shape that is drawn faintly.
    pub fn guide(&mut self, shape: &Shape) -> &mut Self {
        self.0.guides.push(shape.0.clone());
        self
    }

    /// Marks a point, with a label that may be empty; a domain error unless it has two or three
    /// finite coordinates.
    pub fn mark(&mut self, point: impl Coordinates, label: &str) -> Result<&mut Self> {
        self.0.marks.push((rough_point(point)?, label.into()));
        Ok(self)
    }

    /// Joins the first point to each of the others, by segments that show this length. Fails as
    /// [`Plot::mark`] does.
    pub fn link(
        &mut self,
        points: &[impl Coordinates],
        length: impl Coordinate,
    ) -> Result<&mut Self> {
        if let [first, others @ ..] = points {
            let label = rough(length)?.digits(LABEL_DIGITS)?.decimal;
            for other in others {
                self.0.links.push(([rough_point(first)?, rough_point(other)?], label.clone()));
            }
        }
        Ok(self)
    }

    /// Adds a circle whose numbers may be of high degree. Fails as [`Shape::circle`] does.
    #[doc(hidden)]
    pub fn circle(
        &mut self,
        center: impl Coordinates,
        radius: impl Coordinate,
    ) -> Result<&mut Self> {
        self.add(&Shape::circle(rough_point(center)?, rough(radius)?)?)
    }

    /// The picture as an SVG document. It is a domain error if a shape has a letter for a
    /// coefficient, the view is not finite, or the coordinates are too large or small to draw.
    pub fn to_svg(&self) -> Result<String> {
        self.0.to_svg()
    }

    /// The picture in Braille dots, this many characters wide. Fails as [`Plot::to_svg`] does, and
    /// unless the width is from 8 to 1000.
    pub fn to_text(&self, columns: usize) -> Result<String> {
        if !(8..=1000).contains(&columns) {
            return Err(Error::domain(format!("a picture has 8 to 1000 columns, not {columns}")));
        }
        self.0.to_text(columns)
    }

    /// Writes the picture as SVG or PNG. Fails as [`Plot::to_svg`] does, for another extension, and
    /// with an input error if the file cannot be written.
    pub fn save(&self, file: impl AsRef<Path>) -> Result<()> {
        self.0.save(file.as_ref())
    }
}

fn points<'a>(spots: impl IntoIterator<Item = &'a Spot>) -> Vec<&'a Vec<Real>> {
    spots.into_iter().map(|spot| &spot.point).collect()
}

impl Drawable for Shape {
    fn draw(&self, plot: &mut Plot) -> Result<()> {
        plot.0.shapes.push(self.0.clone());
        Ok(())
    }
}

impl<T: Drawable> Drawable for [T] {
    fn draw(&self, plot: &mut Plot) -> Result<()> {
        self.iter().try_for_each(|item| plot.add(item).map(drop))
    }
}

impl<T: Drawable> Drawable for Vec<T> {
    fn draw(&self, plot: &mut Plot) -> Result<()> {
        self[..].draw(plot)
    }
}

macro_rules! drawn {
    ($($type:ty: |$item:ident, $plot:ident| $draw:expr;)+) => {$(
        impl Drawable for $type {
            fn draw(&self, $plot: &mut Plot) -> Result<()> {
                let $item = self;
                $draw.map(drop)
            }
        }
    )+};
}

drawn! {
    Nearest: |nearest, plot| plot.link(&points(nearest.spots.iter().flatten()), &nearest.value);
    Normal: |normal, plot| plot.link(&normal.points, &normal.value);
    Extremum: |extremum, plot| plot.link(&points(&extremum.spots), &extremum.value);
    Farthest: |far, plot| {
        plot.link(&points([&far.from].into_iter().chain(&far.nearest)), &far.value)
    };
    Within: |within, plot| plot.add(within.witness.as_slice());
    Crossing: |crossing, plot| plot.mark(&crossing.point, "");
    Intersection: |intersection, plot| plot.add(&intersection.points);
    TangentCircle: |circle, plot| plot.circle(&circle.center, &circle.radius);
}

impl<P> Drawable for Solutions<P> {
    fn draw(&self, plot: &mut Plot) -> Result<()> {
        self.real.iter().try_for_each(|point| plot.mark(point, "").map(drop))
    }
}

impl Drawable for Construction {
    fn draw(&self, plot: &mut Plot) -> Result<()> {
        for guide in &self.guides {
            plot.guide(guide);
        }
        for figure in self.solutions.iter().chain(&self.example) {
            for (position, name) in figure.iter().zip(&self.unknowns) {
                // An unknown number has no place in the picture.
                if position.len() > 1 {
                    plot.mark(position, name)?;
                }
            }
        }
        Ok(())
    }
}
