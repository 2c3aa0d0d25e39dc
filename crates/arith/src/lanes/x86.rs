//! AVX2 and AVX-512 vectors.
//!
//! The vector types are private, and named only in functions that run after their extension was
//! detected.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{MAX_WIDTH, Task, Vector};

/// Proof that the processor has an extension: only `detect` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Extension(Name);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Name {
    Avx2,
    Avx512,
}

impl Extension {
    pub(super) fn detect() -> impl Iterator<Item = Self> {
        [
            (Name::Avx2, is_x86_feature_detected!("avx2")),
            (Name::Avx512, is_x86_feature_detected!("avx512f")),
        ]
        .into_iter()
        .filter_map(|(name, is_present)| is_present.then_some(Self(name)))
    }

    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T: Task>(task: T) -> T::Output {
            task.run::<Avx2>()
        }
        #[target_feature(enable = "avx512f")]
        fn with_avx512<T: Task>(task: T) -> T::Output {
            task.run::<Avx512>()
        }
        // SAFETY: `detect` found the extension that each function is compiled for.
        unsafe {
            match self.0 {
                Name::Avx2 => with_avx2(task),
                Name::Avx512 => with_avx512(task),
            }
        }
    }
}

macro_rules! vector {
    (
        $name:ident($register:ty; $width:literal):
        $add:ident $sub:ident $mul:ident $down:ident $up:ident $and:ident $min:ident $zeros:ident
    ) => {
        #[derive(Clone, Copy)]
        struct $name($register);

        impl Vector for $name {
            const WIDTH: usize = $width;

            #[inline(always)]
            fn from_lanes(lanes: [u64; MAX_WIDTH]) -> Self {
                // SAFETY: the array is at least as large as the register, and any bits are valid in
                // it.
                Self(unsafe { lanes.as_ptr().cast::<$register>().read_unaligned() })
            }

            #[inline(always)]
            fn to_lanes(self) -> [u64; MAX_WIDTH] {
                let mut lanes = [0; MAX_WIDTH];
                // SAFETY: the array is at least as large as the register.
                unsafe { lanes.as_mut_ptr().cast::<$register>().write_unaligned(self.0) };
                lanes
            }

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                // SAFETY: this type is only used where its extension was detected.
                Self(unsafe { $add(self.0, other.0) })
            }

            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                // SAFETY: as for `add`.
                Self(unsafe { $sub(self.0, other.0) })
            }

            #[inline(always)]
            fn mul_low(self, other: Self) -> Self {
                // SAFETY: as for `add`.
                Self(unsafe { $mul(self.0, other.0) })
            }

            #[inline(always)]
            fn high(self) -> Self {
                // SAFETY: as for `add`.
                Self(unsafe { $down::<32>(self.0) })
            }

            #[inline(always)]
            fn low(self) -> Self {
                // SAFETY: as for `add`.
                Self(unsafe { $and(self.0, Self::splat(u32::MAX.into()).0) })
            }

            #[inline(always)]
            fn raised(self) -> Self {
                // SAFETY: as for `add`.
                Self(unsafe { $up::<32>(self.0) })
            }

            #[inline(always)]
            fn min_low(self, other: Self) -> Self {
                // SAFETY: as for `add`.
                Self(unsafe { $min(self.0, other.0) })
            }

            #[inline(always)]
            fn zero_mask(self) -> u32 {
                // SAFETY: as for `add`.
                unsafe { $zeros(self.0) }
            }
        }
    };
}

vector!(Avx2(__m256i; 4):
    _mm256_add_epi64 _mm256_sub_epi64 _mm256_mul_epu32 _mm256_srli_epi64 _mm256_slli_epi64
    _mm256_and_si256 _mm256_min_epu32 zeros_256
);
vector!(Avx512(__m512i; 8):
    _mm512_add_epi64 _mm512_sub_epi64 _mm512_mul_epu32 _mm512_srli_epi64 _mm512_slli_epi64
    _mm512_and_si512 _mm512_min_epu32 zeros_512
);

#[inline]
#[target_feature(enable = "avx2")]
fn zeros_256(lanes: __m256i) -> u32 {
    _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(lanes, _mm256_setzero_si256())))
        as u32
}

#[inline]
#[target_feature(enable = "avx512f")]
fn zeros_512(lanes: __m512i) -> u32 {
    _mm512_cmpeq_epi64_mask(lanes, _mm512_setzero_si512()).into()
}
