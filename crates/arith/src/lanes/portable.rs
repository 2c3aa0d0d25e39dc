//! The portable twin of the SIMD vectors.

use super::{MAX_WIDTH, Vector};

/// `N` lanes in a plain array.
#[derive(Clone, Copy, Debug)]
pub struct Portable<const N: usize>([u64; N]);

impl<const N: usize> Portable<N> {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }
}

impl<const N: usize> Vector for Portable<N> {
    const WIDTH: usize = N;

    #[inline(always)]
    fn from_lanes(lanes: [u64; MAX_WIDTH]) -> Self {
        Self(std::array::from_fn(|lane| lanes[lane]))
    }

    #[inline(always)]
    fn to_lanes(self) -> [u64; MAX_WIDTH] {
        std::array::from_fn(|lane| self.0.get(lane).copied().unwrap_or(0))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_sub)
    }

    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        self.zip(other, |a, b| u64::from(a as u32) * u64::from(b as u32))
    }

    #[inline(always)]
    fn high(self) -> Self {
        Self(self.0.map(|a| a >> 32))
    }

    #[inline(always)]
    fn low(self) -> Self {
        Self(self.0.map(|a| u64::from(a as u32)))
    }

    #[inline(always)]
    fn raised(self) -> Self {
        Self(self.0.map(|a| a << 32))
    }

    #[inline(always)]
    fn min_low(self, other: Self) -> Self {
        self.zip(other, |a, b| u64::from((a as u32).min(b as u32)))
    }

    #[inline(always)]
    fn zero_mask(self) -> u32 {
        (0..N).map(|lane| u32::from(self.0[lane] == 0) << lane).sum()
    }
}
