//! The arithmetic under all algorithms.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use pappus_arith::lanes::{Field, Kernel, Task, Vector};
use pappus_arith::{Random, primes};

const VECTORS: usize = 512;
const ROUNDS: usize = 200;

/// Independent Montgomery products, each of which takes three multiply instructions.
struct Products<'a>(&'a [u64]);

impl Task for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let field = Field::<V>::new(self.0);
        let mut values = [field.one; VECTORS];
        let factor = black_box(field.int(&12_345.into()));
        for _ in 0..ROUNDS {
            for value in black_box(&mut values) {
                *value = field.mul(*value, factor);
            }
        }
    }
}

pub fn lanes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("modular products");
    for kernel in Kernel::available() {
        let primes = primes::lane_primes(kernel.width());
        group.throughput(Throughput::Elements((VECTORS * ROUNDS * kernel.width()) as u64));
        group.bench_function(format!("{kernel:?}"), |bencher| {
            bencher.iter(|| kernel.run(Products(&primes)))
        });
    }
}

pub fn integers(criterion: &mut Criterion) {
    let mut random = Random::new(0);
    for bits in [1000, 100_000] {
        let a = random.int(bits);
        let b = random.int(bits);
        criterion.bench_function(&format!("product of {bits} bits"), |bencher| {
            bencher.iter(|| a.checked_mul(&b))
        });
        criterion
            .bench_function(&format!("gcd of {bits} bits"), |bencher| bencher.iter(|| a.gcd(&b)));
    }
}
