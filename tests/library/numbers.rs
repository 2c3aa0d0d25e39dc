//! Real numbers, their closed forms, and the caller's coordinates.

// With the traits in scope, the methods of the same names must still be found.
#[allow(unused_imports)]
use std::ops::{Add, Div, Mul, Neg, Sub};

use pappus::*;

use crate::notation::*;

#[test]
fn methods_keep_their_results_beside_the_operator_traits() -> Result<()> {
    let root = Real::from(2).sqrt()?;
    let borrowed = &root;
    assert_eq!(exact(&root.add(&root)?.mul(&root)?.sub(&1.into())?.div(&2.into())?.neg()?), "-3/2");
    assert_eq!(exact(&borrowed.mul(borrowed)?.add(&borrowed.neg()?.pow(2)?)?), "4");
    assert_eq!(exact(&borrowed.sub(borrowed)?.add(&borrowed.div(borrowed)?)?), "1");
    Ok(())
}

#[test]
fn operators_read_like_the_formula() -> Result<()> {
    let root = Real::from(5).sqrt()?;
    let phi = ((1 + &root) / 2).value()?;
    assert_eq!(exact(&(&phi * &phi - &phi).value()?), "1");
    assert_eq!(exact(&(1 / &phi + 1 - &phi).value()?), "0");
    assert_eq!(exact(&(-&root * Rational::new(2, 5)? * root.clone()).value()?), "-2");
    assert_eq!(exact(&(3 - &root * (&root - 1) / -(&root / (&root + 0))).value()?), "8 - sqrt(5)");
    assert_eq!(format!("{:.6}", &phi * 2), "3.23607");
    assert_eq!(Shape::point([&phi - &phi, &root * &root])?.to_string(), "(0, 5)");
    Ok(())
}

#[test]
fn the_first_error_of_a_formula_is_kept() -> Result<()> {
    let root = Real::from(2).sqrt()?;
    let broken = 1 / (&root * &root - 2) * 3 + &root;
    assert_eq!(broken.to_string(), "<division by zero>");
    assert_refused(Shape::circle([0, 0], broken.clone()), "division by zero");
    assert_refused(broken.value(), "division by zero");
    Ok(())
}

#[test]
fn bounds_enclose_the_number() -> Result<()> {
    let root = number("sqrt(2)");
    let [low, high] = root.bounds(5)?;
    assert!(&low * &low < 2.into() && &high * &high > 2.into());
    assert!(high - low < parse("0.0001"));
    // The nearest double is above the root.
    let nearest = std::f64::consts::SQRT_2;
    assert_eq!(root.bounds_f64()?, [nearest.next_down(), nearest]);
    assert_eq!(root.neg()?.bounds_f64()?, [-nearest, -nearest.next_down()]);
    let zero = number("sqrt(2)*sqrt(3) - sqrt(6)");
    assert_eq!((zero.bounds(9)?, zero.bounds_f64()?), ([0.into(), 0.into()], [0.0; 2]));
    assert_fails(root.bounds(0), ErrorKind::Limit);
    assert_fails(root.digits(u32::MAX), ErrorKind::Limit);
    Ok(())
}

#[test]
fn the_floor_is_exact_next_to_whole_numbers() -> Result<()> {
    for (text, floor) in [
        ("1 - 1/10^20", "0"),
        ("-sqrt(2)", "-2"),
        ("sqrt(2)*sqrt(8)", "4"),
        ("sqrt(10^60 - 1)", "999999999999999999999999999999"),
        ("-sqrt(2)/10^50", "-1"),
    ] {
        assert_eq!(number(text).floor()?.to_string(), floor);
    }
    Ok(())
}

#[test]
fn undefined_numbers_are_errors() {
    assert_refused(Real::from(-1).sqrt(), "negative");
    assert_refused(Real::from(-1).nth_root(4), "negative");
    assert_refused(Real::from(1).nth_root(0), "order");
    assert_refused(Real::from(0).pow(-1), "division by zero");
    assert_fails(Real::from(2).pow(i32::MIN), ErrorKind::Limit);
    assert_fails(Real::cos_degrees(&parse("0.001")), ErrorKind::Limit);
    assert_refused(Rational::new(1, 0), "division by zero");
}

#[test]
fn closed_forms_end_at_degree_four() -> Result<()> {
    let form = ClosedForm::of(&number("root(x^2 - 2x - 1, 1)"))?;
    assert_eq!([form.to_string(), form.to_latex()], ["1 + sqrt(2)", r"1 + \sqrt{2}"]);
    assert_eq!(format!("{:.6}", form.value()), "2.41421");
    assert_eq!(algebra::radicals(&number("2^(1/3)"))?, "cbrt(2)");
    assert_eq!(algebra::radicals(&0.into())?, "0");
    let quintic = number("root(x^5 - x - 1, 0)");
    assert_eq!(algebra::minimal_polynomial(&quintic)?, polynomial("x^5 - x - 1"));
    assert_refused(ClosedForm::of(&quintic), "degree");
    Ok(())
}

#[test]
fn coordinates_are_taken_exactly() -> Result<()> {
    assert_eq!(exact(&0.1f64.to_real()?), "3602879701896397/36028797018963968");
    assert_eq!(exact(&0.1f32.to_real()?), "13421773/134217728");
    assert_eq!(exact(&i64::MAX.to_real()?), "9223372036854775807");
    assert_eq!(exact(&(-0.0).to_real()?), "0");
    for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        assert_fails((0.0, bad).to_reals(), ErrorKind::Domain);
    }
    for coordinates in [(1, 2, 3).to_reals()?, [1, 2, 3].to_reals()?, vec![1, 2, 3].to_reals()?] {
        assert_eq!(point(&coordinates), "(1, 2, 3)");
    }
    Ok(())
}

#[test]
fn rounding_needs_room_for_each_coordinate() -> Result<()> {
    let point = [number("1/4"), number("-3")];
    assert_eq!(rounded::<Vec<f64>>(&point)?, [0.25, -3.0]);
    assert_refused(rounded::<[f64; 3]>(&point), "2 coordinates");
    assert_refused(rounded::<[f64; 2]>(&[0.into(), number("10^400")]), "too large");
    Ok(())
}
