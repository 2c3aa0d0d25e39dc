//! Lines and circles, whose nearest points have closed forms.

use pappus_arith::Result;
use pappus_roots::Real;

use crate::piece::dot;

#[derive(Debug)]
pub(crate) enum Elementary {
    /// `foot` is the point nearest to the origin.
    Line {
        foot: [Real; 2],
        direction: [Real; 2],
    },
    Circle {
        center: [Real; 2],
        radius: Real,
    },
}

/// The vector from one point to another.
pub(crate) fn vector(from: &[Real], to: &[Real]) -> Result<[Real; 2]> {
    Ok([to[0].sub(&from[0])?, to[1].sub(&from[1])?])
}

fn moved(start: &[Real], step: &[Real], share: &Real) -> Result<Vec<Real>> {
    (0..2).map(|k| start[k].add(&step[k].mul(share)?)?.simplified()).collect()
}

impl Elementary {
    /// A point of the curve that is nearest to this one, and their squared distance.
    pub fn foot(&self, point: &[Real]) -> Result<(Vec<Real>, Real)> {
        match self {
            Self::Line { foot, direction } => {
                let share = dot(point, direction)?.div(&dot(direction, direction)?)?;
                let foot = moved(foot, direction, &share)?;
                let squared = Real::squared_distance(point, &foot)?;
                Ok((foot, squared))
            }
            Self::Circle { center, radius } if Real::lists_are_equal(center, point)? => {
                Ok((moved(center, &[1.into(), 0.into()], radius)?, radius.pow(2)?))
            }
            Self::Circle { center, radius } => {
                let step = vector(center, point)?;
                let length = dot(&step, &step)?.sqrt_of_square()?;
                Ok((moved(center, &step, &radius.div(&length)?)?, length.sub(radius)?.pow(2)?))
            }
        }
    }
}
