//! The primes of the modular algorithms, found on first use and kept.

use std::sync::{Mutex, PoisonError};

use crate::{Error, Result, Zp, budget};

/// Every lane prime is above `2^LANE_PRIME_BITS`; there are 26 million of them.
pub const LANE_PRIME_BITS: u64 = 29;

static LANE_PRIMES: Mutex<Vec<u64>> = Mutex::new(Vec::new());

/// Miller-Rabin with bases that are proved to suffice: Jaeschke's below 2^32, the first twelve
/// primes above.
pub fn is_prime(n: u64) -> bool {
    const SMALL: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 64 {
        return n > 1 && SMALL.iter().all(|&p| p == n || !n.is_multiple_of(p));
    }
    if SMALL.iter().any(|&p| n.is_multiple_of(p)) {
        return false;
    }
    let ring = Zp::new(n);
    let twos = (n - 1).trailing_zeros();
    let bases: &[u64] = if n < 1 << 32 { &[2, 7, 61] } else { &SMALL };
    bases.iter().all(|&base| {
        let start = ring.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(ring.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The distinct primes that divide a small positive number, ascending.
pub fn dividing(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    for divisor in 2.. {
        if divisor * divisor > number {
            break;
        }
        if number.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while number.is_multiple_of(divisor) {
            number /= divisor;
        }
    }
    primes.extend((number > 1).then_some(number));
    primes
}

/// The primes from `start` upwards.
pub fn from(start: u64) -> impl Iterator<Item = u64> {
    (start..).filter(|&n| is_prime(n))
}

fn descending<T>(
    known: &Mutex<Vec<u64>>,
    top: u64,
    count: usize,
    read: impl FnOnce(&[u64]) -> T,
) -> T {
    let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
    let start = known.last().copied().unwrap_or(top);
    let missing = count.saturating_sub(known.len());
    known.extend((2..start).rev().filter(|&n| is_prime(n)).take(missing));
    read(&known[..count])
}

/// The `count` largest primes below 2^30, for [`crate::lanes`].
pub fn lane_primes(count: usize) -> Vec<u64> {
    descending(&LANE_PRIMES, 1 << 30, count, <[u64]>::to_vec)
}

/// The lane primes of vector number `index`.
pub fn lane_group(index: usize, width: usize) -> Vec<u64> {
    descending(&LANE_PRIMES, 1 << 30, (index + 1) * width, |all| all[index * width..].to_vec())
}

/// The primes below 2^30 that allow transforms of this length, descending.
pub fn for_transforms(length: usize) -> impl Iterator<Item = u64> {
    let length = length as u64;
    (1..(1 << 30) / length).rev().map(move |k| k * length + 1).filter(|&n| is_prime(n))
}

/// Lane primes whose product passes `2^bits`, as many as fill whole vectors of this `width`.
pub fn lane_primes_for(bits: u64, width: usize) -> Result<Vec<u64>> {
    const MOST: u64 = 20_000_000;
    const BETWEEN_CHECKS: usize = 5000;
    // The first 100,000 lie above 2^29.99.
    let count = if bits < 2_900_000 { 100 * bits / 2999 + 1 } else { bits / LANE_PRIME_BITS + 1 };
    if count > MOST {
        return Err(Error::limit(format!(
            "coefficients of {bits} bits are beyond the modular method"
        )));
    }
    for partial in (BETWEEN_CHECKS..count as usize).step_by(BETWEEN_CHECKS) {
        descending(&LANE_PRIMES, 1 << 30, partial, |_| ());
        budget::check()?;
    }
    Ok(lane_primes((count as usize).next_multiple_of(width)))
}

/// The fields of the primes below 2^62, in descending order and without end.
pub fn word_fields() -> impl Iterator<Item = Zp> {
    static KNOWN: Mutex<Vec<u64>> = Mutex::new(Vec::new());
    (0..).map(|index| descending(&KNOWN, 1 << 62, index + 1, |primes| Zp::new(primes[index])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (0..3000).chain((1 << 30) - 300..1 << 30).chain([3_215_031_751, 4_759_123_141]) {
            assert_eq!(
                is_prime(n),
                n > 1 && (2..).take_while(|d| d * d <= n).all(|d| n % d != 0),
                "{n}"
            );
        }
        assert_eq!(word_fields().next().unwrap().prime(), (1 << 62) - 57);
    }

    #[test]
    fn the_first_lane_primes_are_as_large_as_the_count_assumes() {
        assert!((lane_primes(100_000)[99_999] as f64).log2() > 29.99);
    }
}
