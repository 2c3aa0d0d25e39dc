//! Several prime fields at once, one to a SIMD lane.
//!
//! The lanes hold the same integers modulo different primes, so they nearly always take the same
//! branches, even where a degree drops. An algorithm is written once, as a [`Task`] over any
//! [`Vector`]; [`Kernel::run`] compiles it for each instruction set. All that a task calls on
//! vectors must be `#[inline(always)]`, or it loses those instructions.

mod field;
mod matrix;
mod portable;
mod transform;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use field::Field;
pub use matrix::Matrix;
pub use portable::Portable;
pub use transform::Transform;

/// The most lanes that any vector has.
pub const MAX_WIDTH: usize = 8;

/// A vector of 64-bit lanes.
pub trait Vector: Copy {
    /// The number of lanes.
    const WIDTH: usize;
    /// The vector of the first `WIDTH` values.
    fn from_lanes(lanes: [u64; MAX_WIDTH]) -> Self;
    /// The same value in every lane.
    #[inline(always)]
    fn splat(value: u64) -> Self {
        Self::from_lanes([value; MAX_WIDTH])
    }
    /// The vector of `WIDTH` half words.
    #[inline(always)]
    fn load(halves: &[u32]) -> Self {
        let mut lanes = [0; MAX_WIDTH];
        lanes.iter_mut().zip(&halves[..Self::WIDTH]).for_each(|(lane, &half)| *lane = half.into());
        Self::from_lanes(lanes)
    }
    /// Appends the low halves.
    #[inline(always)]
    fn store(self, halves: &mut Vec<u32>) {
        halves.extend_from_slice(&self.to_lanes().map(|lane| lane as u32)[..Self::WIDTH]);
    }
    /// Whether every lane is zero.
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.zero_mask() == (1 << Self::WIDTH) - 1
    }
    /// The lanes, followed by zeros.
    fn to_lanes(self) -> [u64; MAX_WIDTH];
    /// Wrapping sum.
    fn add(self, other: Self) -> Self;
    /// Wrapping difference.
    fn sub(self, other: Self) -> Self;
    /// The full products of the low halves.
    fn mul_low(self, other: Self) -> Self;
    /// The high halves.
    fn high(self) -> Self;
    /// The low halves.
    fn low(self) -> Self;
    /// The low halves, moved to the high ones.
    fn raised(self) -> Self;
    /// The minimum of the low halves. The high halves of `self` must be zero.
    fn min_low(self, other: Self) -> Self;
    /// One bit for each lane, set where the lane is zero.
    fn zero_mask(self) -> u32;
}

/// Work that can run on any vector type.
pub trait Task {
    /// What the work returns.
    type Output;
    /// Does the work. Mark it `#[inline(always)]`.
    fn run<V: Vector>(self) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    /// The portable twin at the width of AVX-512, so that this width is tested on every processor.
    PortableWide,
    #[cfg(target_arch = "x86_64")]
    X86(x86::Extension),
}

/// From this length, eight lanes take at most a fifth more primes than four.
const WIDE_BITS: u64 = 360;

impl Kernel {
    /// Every kernel that can run here, the fastest last.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [Instructions::PortableWide, Instructions::Portable].into_iter();
        #[cfg(target_arch = "x86_64")]
        let all = all.chain(x86::Extension::detect().map(Instructions::X86));
        all.map(Self)
    }

    /// The fastest kernel that can run here.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self(Instructions::Portable))
    }

    /// The fastest kernel for results of this many bits. Every lane gets a prime, and costs memory
    /// and Chinese remaindering, so a short result does better with fewer lanes.
    pub fn for_bits(bits: u64) -> Self {
        if bits < WIDE_BITS { Self::best().four_wide() } else { Self::best() }
    }

    /// This kernel if it has four lanes, or else the fastest that has.
    pub(crate) fn four_wide(self) -> Self {
        Self::available()
            .chain([self])
            .filter(|kernel| kernel.width() == 4)
            .last()
            .unwrap_or(Self(Instructions::Portable))
    }

    /// The number of primes that the kernel takes at once.
    pub fn width(self) -> usize {
        struct Width;
        impl Task for Width {
            type Output = usize;
            fn run<V: Vector>(self) -> usize {
                V::WIDTH
            }
        }
        self.run(Width)
    }

    /// Runs the task on this kernel's vectors.
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            Instructions::Portable => task.run::<Portable<4>>(),
            Instructions::PortableWide => task.run::<Portable<8>>(),
            #[cfg(target_arch = "x86_64")]
            Instructions::X86(extension) => extension.run(task),
        }
    }
}
