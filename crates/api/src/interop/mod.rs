//! Other crates' types, each behind the feature of its name.

#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "serde")]
mod serde;
