//! Polynomials and their operators.

// With the traits in scope, the method `mul` must still be found.
#[allow(unused_imports)]
use std::ops::{Add, Div, Mul, Neg, Sub};

use pappus::*;

use crate::notation::*;

#[test]
fn released_calls_compile_beside_the_operator_traits() -> Result<()> {
    let x = Polynomial::variable("x")?;
    let borrowed = &x;
    assert_eq!(x.mul(&x)?.mul(&borrowed.mul(&x)?)?, polynomial("x^4"));
    assert_eq!(borrowed.add(&x).neg(), polynomial("-2x"));
    assert_eq!(borrowed.sub(&"1".parse()?), polynomial("x - 1"));
    assert_eq!(&x + &"y".parse()?, polynomial("x + y"));
    Ok(())
}

#[test]
fn operators_read_like_the_formula() -> Result<()> {
    let x = Polynomial::variable("x")?;
    let y = Polynomial::variable("y")?;
    assert_eq!((&(&x + &y) * (&x - &y)).value()?.to_string(), "x^2 - y^2");
    assert_eq!((2 * &x - &y / 3 + 1).value()?.to_string(), "2*x - 1/3*y + 1");
    assert_eq!((1 - &-&x * Rational::new(1, 2)?).value()?.to_string(), "1/2*x + 1");
    assert_eq!(((&x * &x - 1) / (&x - 1)).value()?.to_string(), "x + 1");
    assert_eq!(x.clone() + y.clone() - &y, x);
    assert_refused((&x / &y).value(), "remainder");
    assert_refused((&x / 0).value(), "division by zero");
    Ok(())
}

#[test]
fn terms_come_in_any_order_and_like_ones_add_up() -> Result<()> {
    let half = Rational::new(1, 2)?;
    let terms = [(half.clone(), [0, 2, 0]), (3.into(), [1, 0, 0]), (half, [0, 2, 0])];
    let f = Polynomial::from_terms(&["y", "x", "z"], terms)?;
    assert_eq!((&f, f.variables()), (&polynomial("x^2 + 3y"), vec!["x", "y"]));
    assert_eq!(Polynomial::from_terms(&f.variables(), f.terms())?, f);
    assert_eq!(Polynomial::from_terms(&["x"], [(1, [1]), (-1, [1]), (0, [5])])?, 0.into());
    assert_eq!(Polynomial::from_terms(&[], [(2, []), (5, [])])?, 7.into());
    assert_eq!(Polynomial::from_terms(&["x"], [(1, [1]); 0])?, Polynomial::default());

    assert_refused(Polynomial::from_terms(&["x"], [(1, [1, 2])]), "2 exponents");
    assert_refused(Polynomial::from_terms(&["x", "x"], [(1, [1, 2])]), "twice");
    assert_fails(Polynomial::from_terms(&["x"], [(1, [u32::MAX])]), ErrorKind::Limit);
    assert_fails(Polynomial::from_terms(&["x"], std::iter::repeat((1, [1]))), ErrorKind::Limit);
    Ok(())
}

#[test]
fn a_polynomial_tells_its_parts() -> Result<()> {
    let f = polynomial("-2/3*x^2*y^3 + 4x");
    assert_eq!((f.degree("y"), f.degree("z"), f.total_degree()), (3, 0, Some(5)));
    assert_eq!(f.coefficient("x", 2), polynomial("-2y^3/3"));
    assert_eq!(f.coefficient("x", u32::MAX), 0.into());
    assert_eq!(f.derivative("y"), polynomial("-2x^2*y^2"));
    assert_eq!(f.primitive(), polynomial("x^2*y^3 - 6x"));
    assert_eq!((f.as_constant(), f.as_variable()), (None, None));
    assert_eq!(polynomial("t").as_variable(), Some("t"));
    assert_eq!(polynomial("x - x + 1/2").as_constant(), Some(Rational::new(1, 2)?));
    let swap = [("x", polynomial("y")), ("y", polynomial("x"))];
    assert_eq!(polynomial("x^2 - y").substitute(&swap)?, polynomial("y^2 - x"));
    assert_refused(Polynomial::variable("x y"), "not a name");
    Ok(())
}

#[test]
fn the_two_gcds_differ_in_their_content() -> Result<()> {
    let f = polynomial("(x^2 - 1)*4/3");
    let g = polynomial("(x + 1)*6/5");
    assert_eq!(f.gcd(&g)?, polynomial("x + 1"));
    assert_eq!(f.gcd_with_content(&g)?, polynomial("(x + 1)*2/15"));
    assert_eq!(f.gcd_with_content(&0.into())?, f);
    assert_eq!(f.exact_div(&g)?, Some(polynomial("(x - 1)*10/9")));
    assert_eq!(g.exact_div(&f)?, None);
    Ok(())
}

#[test]
fn factors_multiply_to_the_polynomial() -> Result<()> {
    let f = polynomial("-3*(x^2 - 1)^2*(x^2 + y)");
    for (found, count) in [(f.factor()?, 3), (f.squarefree()?, 2)] {
        let mut product = Polynomial::constant(found.unit);
        for (factor, multiplicity) in &found.factors {
            product = product.mul(&factor.pow(*multiplicity)?)?;
        }
        assert_eq!((&product, found.factors.len()), (&f, count));
    }
    Ok(())
}

#[test]
fn zero_and_constants_have_an_answer_or_an_error() -> Result<()> {
    let zero = Polynomial::default();
    let three = Polynomial::constant(3);
    let f = polynomial("x^2 + 1");
    assert_eq!((zero.degree("x"), zero.total_degree(), zero.terms().len()), (0, None, 0));
    for result in [zero.primitive(), zero.gcd(&zero)?, zero.gcd_with_content(&zero)?] {
        assert_eq!(result, zero);
    }
    assert_eq!(zero.pow(0)?, 1.into());
    assert_fails(zero.factor(), ErrorKind::Domain);
    assert_fails(zero.squarefree(), ErrorKind::Domain);
    assert!(three.factor()?.factors.is_empty());
    assert_eq!([f.resultant(&zero, "x")?, f.resultant(&three, "x")?], [0.into(), 9.into()]);
    assert!(f.subresultants(&three, "x")?.is_empty() && f.subresultants(&zero, "x")?.is_empty());
    assert!(three.sylvester(&three, "x")?.is_empty() && three.roots()?.is_empty());
    assert_fails(f.sylvester(&zero, "x"), ErrorKind::Domain);
    assert_fails(three.discriminant("x"), ErrorKind::Domain);
    assert_refused(f.exact_div(&zero), "division by zero");
    assert_refused(f.pseudo_remainder(&zero, "x"), "division by zero");
    assert_fails(f.pow(u32::MAX), ErrorKind::Limit);
    Ok(())
}

#[test]
fn roots_are_counted_once_and_ranges_include_their_ends() -> Result<()> {
    let f = polynomial("x^2*(x^2 - 2)*(x^2 + 1)");
    assert_eq!(f.count_roots()?, 3);
    assert_eq!(f.count_roots_between(0, number("sqrt(2)"))?, 2);
    assert_eq!(f.count_roots_between(0, 0)?, 1);
    assert_fails(f.count_roots_between(1, 0), ErrorKind::Domain);
    assert_fails(f.count_roots_between(0, f64::INFINITY), ErrorKind::Domain);
    for bad in ["0", "x*y"].map(polynomial) {
        assert_fails(bad.roots(), ErrorKind::Domain);
        assert_fails(bad.count_roots(), ErrorKind::Domain);
        assert_fails(bad.sturm(), ErrorKind::Domain);
    }
    Ok(())
}
