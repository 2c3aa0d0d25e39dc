//! Formulas with irrational coefficients and denominators.

use pappus::*;

use crate::notation::*;

#[test]
fn operators_take_every_kind_of_operand() -> Result<()> {
    let t = Expression::variable("t")?;
    let root = number("sqrt(2)");
    assert_eq!(((&t - &root) * (&root + &t)).value()?.to_string(), "t^2 - 2");
    assert_eq!((1 / &t + 1 / -&t).value()?.to_string(), "0");
    assert_eq!((&t * polynomial("t") / Rational::new(1, 3)?).value()?.to_string(), "3*t^2");
    assert_eq!((-t.clone() + t.clone() * 2).value()?.to_string(), "t");
    assert_refused((&t / (&t - &t)).value(), "division by zero");
    let terms = parse_all(&["x", "sqrt(2)", "1/x", "-x", "-2/sqrt(2)"]);
    assert_eq!(Expression::sum(terms)?.to_string(), "1/x");
    assert_eq!(Expression::sum([])?.to_string(), "0");
    Ok(())
}

#[test]
fn only_numbers_have_roots() -> Result<()> {
    assert_eq!(formula("2/y").recip()?.to_polynomial()?, polynomial("y/2"));
    assert!(formula("2x/y").pow(-2)?.equals(&formula("y^2/(4x^2)"))?);
    assert_eq!(formula("4/9").pow(Rational::new(-3, 2)?)?.to_string(), "27/8");
    assert_refused(formula("x").pow(Rational::new(1, 2)?), "only a number");
    assert_refused(formula("-4").pow(Rational::new(1, 2)?), "negative");
    assert_refused(formula("0").pow(-1), "division by zero");
    assert_refused(formula("sqrt(2)*sqrt(3) - sqrt(6)").recip(), "division by zero");
    assert_fails(formula("x").pow(i64::MIN), ErrorKind::Limit);
    Ok(())
}

#[test]
fn equality_is_decided_at_the_values() -> Result<()> {
    assert!(formula("(sqrt(2) + sqrt(3))*x").equals(&formula("sqrt(5 + 2sqrt(6))*x"))?);
    assert!(formula("sqrt(2)^2").equals(&2.into())?);
    assert!(!formula("sqrt(2)*x").equals(&formula("1.41421356237309504880*x"))?);
    assert!(!formula("x").equals(&formula("sqrt(2)"))?);
    Ok(())
}

#[test]
fn conversions_see_through_irrational_looking_numbers() -> Result<()> {
    assert_eq!(formula("sqrt(2)*sqrt(8)").to_rational()?, 4.into());
    assert_eq!(formula("sqrt(2)*x*sqrt(8)").to_polynomial()?, polynomial("4x"));
    assert!(formula("x - x + sqrt(2)").is_number() && !formula("1/x").is_number());
    assert_refused(formula("sqrt(2)").to_rational(), "irrational");
    assert_refused(formula("x").to_real(), "expected a number");
    assert_refused(formula("sqrt(2)*x").to_polynomial(), "rational coefficients");
    assert_refused(formula("1/x").to_polynomial(), "a polynomial");
    Ok(())
}

#[test]
fn a_formula_tells_its_parts() -> Result<()> {
    let f = formula("sqrt(2)*x^2*y + x/3 - sqrt(3)");
    let terms =
        f.terms()?.into_iter().map(|(factor, powers)| format!("{}: {powers}", exact(&factor)));
    assert_eq!(list(terms), "[sqrt(2): x^2*y, 1/3: x, -sqrt(3): 1]");
    assert_eq!((f.variables(), f.term_count()?), (vec!["x", "y"], 3));
    assert_eq!([f.degree("x")?, f.degree("z")?, f.total_degree()?], [2, 0, 3].map(Some));
    assert_eq!(f.coefficient("x", 2)?.to_string(), "sqrt(2)*y");
    assert_eq!(f.derivative("y")?.to_string(), "sqrt(2)*x^2");

    let quotient = formula("(x^2 - 1)/(x*y + y)");
    assert_eq!(list(quotient.fraction()?), "[x - 1, y]");
    assert_eq!(list(formula("x + 1").fraction()?), "[x + 1, 1]");
    assert_eq!(quotient.coefficient("x", 1)?.to_string(), "1/y");
    assert!(quotient.derivative("y")?.equals(&formula("(1 - x)/y^2"))?);
    assert_refused(quotient.degree("y"), "polynomial in y");
    assert_refused(quotient.coefficient("y", 0), "polynomial in y");
    assert_refused(quotient.total_degree(), "divides by y");
    assert_refused(quotient.terms(), "divides by y");
    assert_refused(quotient.term_count(), "divides by y");
    Ok(())
}

#[test]
fn zero_has_no_degree_however_it_is_written() -> Result<()> {
    for zero in ["0", "sqrt(2)*sqrt(3) - sqrt(6)", "x*cbrt(2)^3 - 2x"].map(formula) {
        assert_eq!((zero.degree("x")?, zero.total_degree()?, zero.term_count()?), (None, None, 0));
        assert!(zero.terms()?.is_empty() && zero.variables().is_empty());
        assert_fails(zero.roots(), ErrorKind::Domain);
    }
    Ok(())
}

/// Irrational coefficients are held as variables with names that start with `#`.
#[test]
fn variables_must_be_names() {
    let f = formula("sqrt(2)*x");
    for name in ["#root0", "", "x "] {
        assert_refused(Expression::variable(name), "not a name");
        assert_refused(f.derivative(name), "not a name");
        assert_refused(f.coefficient(name, 1), "not a name");
        assert_refused(f.degree(name), "not a name");
        assert_refused(f.substitute(&[(name, 1.into())]), "not a name");
    }
    assert_refused(f.substitute(&[("x", 1.into()), ("x", 2.into())]), "twice");
}

#[test]
fn substitution_finds_poles_at_irrational_values() -> Result<()> {
    let root = [("x", formula("sqrt(2)"))];
    assert_eq!(formula("x^2*y + x^3").substitute(&root)?.to_string(), "2*y + 2*sqrt(2)");
    assert_eq!(formula("x^4").substitute(&root)?.to_string(), "4");
    assert_eq!(formula("y").substitute(&[])?.to_string(), "y");
    assert_refused(formula("y/(x^2 - 2)").substitute(&root), "division by zero");
    assert_refused(formula("1/x").substitute(&[("x", 0.into())]), "division by zero");
    Ok(())
}

#[test]
fn roots_take_irrational_coefficients() -> Result<()> {
    let f = formula("(x - sqrt(2))^2*(x + sqrt(3))");
    let roots = f.roots()?.into_iter().map(|root| (exact(&root.value), root.multiplicity));
    assert_eq!(roots.collect::<Vec<_>>(), [("-sqrt(3)".into(), 1), ("sqrt(2)".into(), 2)]);
    assert_eq!([f.count_roots()?, f.count_roots_between(0, number("sqrt(2)"))?], [2, 1]);
    assert_fails(f.count_roots_between(1, 0), ErrorKind::Domain);
    assert_fails(formula("sqrt(2)*x*y").roots(), ErrorKind::Domain);
    Ok(())
}

#[test]
fn source_text_reads_back() -> Result<()> {
    for text in [
        "-sqrt(2)*x^2 + (1 - sqrt(3))*x - 1/2",
        "(x - cbrt(2))/(sqrt(2)*y + 1)",
        "-root(x^5 - x - 1, 0)*t",
        "x/(2y^2)",
        "-cos_degrees(20)",
    ] {
        let f = formula(text);
        assert!(formula(&f.to_source()?).equals(&f)?, "{f}");
    }
    assert_eq!(formula("2^(1/5)").to_source()?, "root(x^5 - 2, 0)");
    Ok(())
}

#[test]
fn latex_is_exact_where_that_is_short() -> Result<()> {
    for (text, latex) in [
        ("0", "0"),
        ("-θ*x_2^10 + speed", r"\textit{speed} - x_{2}^{10} \theta"),
        ("1/(t + 1)", r"\frac{1}{t + 1}"),
        ("sqrt(2)*t", r"\left(\sqrt{2}\right) t"),
        ("root(x^5 - x - 1, 0)", "1.167"),
    ] {
        assert_eq!(formula(text).to_latex(4)?, latex);
    }
    assert_fails(formula("sqrt(2)").to_latex(0), ErrorKind::Limit);
    for (text, latex) in [
        ("x^2 = y", "x^{2} - y = 0"),
        ("curve((t, t^2), t = 0..1)", r"\left(t, t^{2}\right),\ t \in \left[0, 1\right]"),
        ("(1, 2)", r"\text{(1, 2)}"),
    ] {
        assert_eq!(shape(text).to_latex(4)?, latex);
    }
    Ok(())
}
