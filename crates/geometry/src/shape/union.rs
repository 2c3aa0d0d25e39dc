//! Unions of shapes.

use std::ops::Deref;

use pappus_arith::{Error, Result, budget};

use super::{Shape, cached, common_dimension};

/// Work on a union recurses into its members, so those of a deeper one are flattened. A loop that
/// adds one shape at a time builds such a union; the language nests no deeper than this.
const MOST_DEPTH: usize = 500;

/// The members of a union, of which there is at least one.
#[derive(Clone, Debug)]
pub struct Members {
    shapes: Vec<Shape>,
    /// The length of the longest chain of unions from this one down.
    depth: usize,
    /// The shapes below that are no unions, each as often as it occurs.
    leaves: f64,
}

impl Deref for Members {
    type Target = [Shape];
    fn deref(&self) -> &[Shape] {
        &self.shapes
    }
}

impl Members {
    fn new(shapes: Vec<Shape>) -> Self {
        let mut depth = 1;
        let mut leaves = 0.0;
        for shape in &shapes {
            if let Shape::Union(inner) = shape {
                depth = depth.max(inner.depth + 1);
                leaves += inner.leaves;
            } else {
                leaves += 1.0;
            }
        }
        Self { shapes, depth, leaves }
    }
}

impl Shape {
    /// The union of shapes of one dimension.
    pub fn union(members: Vec<Self>) -> Result<Self> {
        if members.is_empty() {
            return Err(Error::domain("an empty list is no shape"));
        }
        common_dimension(members.iter().map(Self::dimension), "shape")?;
        let has_y_down = members.iter().any(Self::has_y_down);
        let mut members = Members::new(members);
        // Members can be shared, so a few calls can build a union that no query gets through.
        budget::reserve("the union", members.leaves * size_of::<Self>() as f64)?;
        if members.depth > MOST_DEPTH {
            members = Members::new(members.iter().map(Self::flattened).collect());
        }
        let union = Self::Union(cached(members));
        Ok(if has_y_down { union.with_y_down() } else { union })
    }

    fn flattened(&self) -> Self {
        if !matches!(self, Self::Union(_)) {
            return self.clone();
        }
        let mut leaves = Vec::new();
        let mut open = vec![self];
        while let Some(shape) = open.pop() {
            match shape {
                Self::Union(members) => open.extend(members.iter().rev()),
                leaf => leaves.push(leaf.clone()),
            }
        }
        Self::Union(cached(Members::new(leaves)))
    }
}
