//! What two parts of shapes have in common, and where their distance is critical.
//!
//! Each question climbs the same steps, and stops at the first that settles it: the pieces'
//! structure, subdivision in doubles, subdivision in balls, a guess that is verified, elimination.

mod candidates;
mod contact;
mod feet;
mod gap;
pub(crate) mod implicit;
mod normals;
mod root;
mod search;
mod settle;
mod stationary;
#[cfg(test)]
mod tests;
mod trend;

pub(crate) use candidates::Candidate;
pub use contact::Overlap;
pub(crate) use contact::{Contacts, Hit, any_contact, contacts, self_contacts, shared_ranges};
pub(crate) use gap::{BallGap, Gap, SquaredGap, tangents_cross};
pub(crate) use normals::normals_between;
pub(crate) use root::{
    CHEAP_DEGREE, Condition, Face, PairRoot, PairSystem, Parameter, Position, clamped,
    fraction_near, position,
};
pub(crate) use search::{Approach, Finding, Search};
pub(crate) use settle::settle;
pub(crate) use stationary::{CriticalPair, Purpose, Stationary, stationary};
pub(crate) use trend::{Cone, has_extremal_stretch, trend};
