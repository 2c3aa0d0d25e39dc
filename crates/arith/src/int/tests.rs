//! One kit of laws for both back ends, with plain `num-bigint` as the reference.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::{Int, Random};

fn samples() -> Vec<Int> {
    let mut random = Random::new(1);
    let mut values: Vec<Int> = [0, 1, -1, i64::MAX, i64::MIN].map(Int::from).into();
    values.extend([
        Int::from(1u64 << 63),
        Int::from(u64::MAX),
        -Int::power_of_two(64),
        Int::power_of_two(200),
        i128::MIN.into(),
        i128::MAX.into(),
        Int::power_of_two(127),
    ]);
    values.extend(
        [5, 31, 62, 63, 64, 65, 127, 128, 129, 500, 3000]
            .iter()
            .flat_map(|&b| [random.int(b), random.int(b)]),
    );
    values
}

#[test]
fn arithmetic_agrees_with_the_reference() {
    for a in &samples() {
        let x = BigInt::from(a);
        assert_eq!(a.to_string(), x.to_string());
        assert_eq!(&a.to_string().parse::<Int>().unwrap(), a);
        assert_eq!(-a, Int::from(&-&x));
        assert_eq!(a.bits(), x.bits());
        assert_eq!(a.abs().sqrt(), Int::from(&BigInt::from(&a.abs()).sqrt()));
        assert_eq!(BigInt::from(a.residue(1_000_003)), x.mod_floor(&1_000_003.into()));
        for shift in [0u64, 1, 63, 64, 100] {
            assert_eq!(
                (a << shift, a >> shift),
                (Int::from(&(&x << shift)), Int::from(&(&x >> shift)))
            );
        }
        for b in &samples() {
            let y = BigInt::from(b);
            assert_eq!([a + b, a - b, a * b], [&x + &y, &x - &y, &x * &y].map(|z| Int::from(&z)));
            assert_eq!(a.cmp(b), x.cmp(&y));
            let mut sum = a + b;
            sum -= b;
            assert_eq!(&sum, a);
            if !b.is_zero() {
                assert_eq!(a.div_rem(b), (Int::from(&(&x / &y)), Int::from(&(&x % &y))));
            }
        }
    }
}

#[test]
fn gcd_agrees_with_the_reference() {
    let values = samples();
    for (i, a) in values.iter().enumerate() {
        for (j, b) in values.iter().enumerate() {
            let common = &values[(7 * i + j) % values.len()];
            let a = a * common;
            let b = b * common;
            assert_eq!(a.gcd(&b), Int::from(&BigInt::from(&a).gcd(&BigInt::from(&b))));
        }
    }
}

#[test]
fn long_digit_strings_round_trip() {
    let value = Random::new(2).int(60_000);
    assert_eq!(value.to_string().parse::<Int>().unwrap(), value);
    assert!("12a".parse::<Int>().is_err());
}

#[test]
fn long_square_roots_are_right_around_squares() {
    let mut random = Random::new(42);
    for bits in (1020..1030).chain([5000, 40_001]) {
        for root in [random.int(bits).abs(), &Int::ONE << bits] {
            let square = &root * &root;
            assert_eq!(square.sqrt(), root);
            assert_eq!((&square + &root + &root).sqrt(), root);
            assert_eq!((square - Int::ONE).sqrt(), root - Int::ONE);
        }
    }
}
