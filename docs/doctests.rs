//! The pages whose Rust examples run as doctests. They are here because a published crate holds
//! only its own folder.
#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("rust.md")]
mod rust {}
