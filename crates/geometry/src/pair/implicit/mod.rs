//! Contacts and critical pairs where an implicit curve takes part.
//!
//! Subdivision narrows [`Pairs`] of patches down to clusters. Krawczyk's test proves a simple root
//! in a cluster, a sector test settles one at a singular point, and series in one variable one
//! between flat points. Elimination is the last step.

mod all_roots;
mod crossings;
mod dual;
mod facing;
mod farthest;
mod formula;
mod guess;
mod infinity;
mod maxima;
mod member;
mod nearest;
mod normals;
mod pairs;
mod peak;
mod relations;
mod root;
mod singular;
mod system;
mod tails;
mod valley;
mod window;

pub(crate) use crossings::crossings;
pub(crate) use farthest::FarSearch;
pub(crate) use infinity::{Reach, infimum_at_infinity};
pub(crate) use member::Member;
pub(crate) use normals::{
    CommonNormals, Pair, feet, normals_by_subdivision, normals_from_moving, offset_equations,
};
pub(crate) use system::{Condition, Location};
pub(crate) use window::{curve_of, nearest_to_curve};
