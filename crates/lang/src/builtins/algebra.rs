//! Built-ins for polynomials.

use pappus_arith::{Error, Rational, Result};
use pappus_elim::{Subresultants, discriminant, resultant, sylvester};
use pappus_poly::{Factorization, Fraction, Poly, Var};

use super::{Builtin, Call, NO_OPTIONS, Named};
use crate::diagnostic::{At, Outcome};
use crate::{Expression, Value};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "diff",
        usage: "diff(f, x)",
        summary: "The partial derivative of a polynomial or quotient.",
        examples: &["diff(x^3*y + 1/x, x)"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| on_formula(call, |f, x| f.derivative(x)),
    },
    Builtin {
        name: "subs",
        usage: "subs(f, x = e, ...)",
        summary: "Replaces variables, all at once, in a formula or in each item of a point or list.",
        examples: &["subs(x^2 - y, x = y, y = x)", "subs(x^2 + x, x = sqrt(2))"],
        arity: 1..=1,
        named: Named::Any,
        run: |call| call.work(|| substitute(&call.arguments[0].value, call)),
    },
    Builtin {
        name: "coeff",
        usage: "coeff(f, x, k)",
        summary: "The coefficient of x^k.",
        examples: &["coeff((x + y)^4, x, 2)"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| {
            let power = u32::try_from(call.get(2, Value::to_index)?).unwrap_or(u32::MAX);
            on_formula(call, |f, x| {
                Fraction::new(&polynomial_in(f, x)?.coefficient(x, power), f.denominator())
            })
        },
    },
    Builtin {
        name: "degree",
        usage: "degree(f, x) or degree(f)",
        summary: "The degree in x, or the total degree; -1 for zero.",
        examples: &["degree(x^2*y^3 + x, x)"],
        arity: 1..=2,
        named: NO_OPTIONS,
        run: |call| {
            let (place, formulas) = call.get(0, |f| Expression::unify([f]))?;
            let var = call.optional(1, Value::to_var)?;
            let f = var
                .map_or_else(
                    || Expression::polynomial(&place, &formulas[0]),
                    |x| polynomial_in(&formulas[0], x).cloned(),
                )
                .and_then(|f| place.clean(&f))
                .at(&call.span)?;
            let vars: Vec<Var> = f
                .vars()
                .iter()
                .copied()
                .filter(|&own| var.map_or(!place.has(own), |x| x == own))
                .collect();
            Ok(Value::Count(if f.is_zero() { -1 } else { f.degree_in(&vars).into() }))
        },
    },
    Builtin {
        name: "terms",
        usage: "terms(f)",
        summary: "The number of terms.",
        examples: &["terms((x + y + z)^5)"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| {
            call.get(0, |value| match value {
                Value::Poly(f) => Ok(f.term_count().into()),
                Value::Expression(f) => {
                    Ok(f.terms(&Expression::polynomial(&f.place, &f.fraction)?).len().into())
                }
                number => Ok(usize::from(number.to_real()?.signum()? != 0).into()),
            })
        },
    },
    Builtin {
        name: "gcd",
        usage: "gcd(f, g)",
        summary: "The greatest common divisor, with the gcd of the contents as its own.",
        examples: &["gcd(x^2 - y^2, x^2 + 2x*y + y^2)"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let f = call.get(0, Value::to_poly)?;
            let g = call.get(1, Value::to_poly)?;
            let content = Rational::ratio(
                f.content().numerator().gcd(g.content().numerator()),
                f.denominator().lcm(g.denominator()),
            );
            call.work(|| Ok(f.gcd(&g)?.scale(&content)))
        },
    },
    Builtin {
        name: "prem",
        usage: "prem(f, g, x)",
        summary: "The pseudo-remainder: that of lc(g)^(deg f - deg g + 1) f by g.",
        examples: &["prem(x^3 + 4, y*x - 1, x)"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| on_pair(call, |f, g, x| f.prem(&g, x).map(Value::from)),
    },
    Builtin {
        name: "factor",
        usage: "factor(f)",
        summary: "The irreducible factors over the rationals: {unit, factors: [{factor, multiplicity}]}.",
        examples: &["factor(2x^4 - 2y^4)"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| call.get(0, |f| f.to_poly()?.factor().map(factorization)),
    },
    Builtin {
        name: "squarefree",
        usage: "squarefree(f)",
        summary: "The square-free decomposition, as factor gives it, with one entry for each multiplicity.",
        examples: &["squarefree((x - 1)^3*(x^2 + y))"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| call.get(0, |f| f.to_poly()?.squarefree().map(factorization)),
    },
    Builtin {
        name: "sylvester",
        usage: "sylvester(f, g, x)",
        summary: "The Sylvester matrix: the rows of f first, in descending powers.",
        examples: &["sylvester(a*x^2 + 4, x - b, x)"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| {
            on_pair(call, |f, g, x| {
                Ok(Value::list(sylvester(&f, &g, x)?.into_iter().map(Value::list)))
            })
        },
    },
    Builtin {
        name: "resultant",
        usage: "resultant(f, g, x)",
        summary: "The determinant of the Sylvester matrix; 0 if f or g is 0.",
        examples: &["resultant(x^2 + y^2 - 1, x*y - 2, x)"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| on_pair(call, |f, g, x| resultant(&f, &g, x).map(Value::from)),
    },
    Builtin {
        name: "subresultants",
        usage: "subresultants(f, g, x)",
        summary: "The subresultants S_0 (the resultant), S_1, ... below the lower degree; item j has degree at most j.",
        examples: &["subresultants(x^3 + p*x + q, 3x^2 + p, x)"],
        arity: 3..=3,
        named: NO_OPTIONS,
        run: |call| {
            on_pair(call, |f, g, x| {
                let chain = Subresultants::new(f, g, x);
                (0..chain.count())
                    .map(|index| chain.get(index).cloned())
                    .collect::<Result<Vec<Poly>>>()
                    .map(Value::list)
            })
        },
    },
    Builtin {
        name: "discriminant",
        usage: "discriminant(f, x)",
        summary: "(-1)^(n(n-1)/2) resultant(f, f', x) / lc(f), for f of degree n.",
        examples: &["discriminant(a*x^2 + b*x + c, x)"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let f = call.get(0, Value::to_poly)?;
            let x = call.get(1, Value::to_var)?;
            call.work(|| discriminant(&f, x))
        },
    },
];

fn on_pair(call: &Call, work: fn(Poly, Poly, Var) -> Result<Value>) -> Outcome<Value> {
    work(call.get(0, Value::to_poly)?, call.get(1, Value::to_poly)?, call.get(2, Value::to_var)?)
        .at(&call.span)
}

fn on_formula(call: &Call, work: impl Fn(&Fraction, Var) -> Result<Fraction>) -> Outcome<Value> {
    let (place, formulas) = call.get(0, |f| Expression::unify([f]))?;
    let x = call.get(1, Value::to_var)?;
    call.work(|| Expression::value(&place, work(&formulas[0], x)?))
}

fn polynomial_in(f: &Fraction, x: Var) -> Result<&Poly> {
    if f.denominator().has(x) {
        Err(Value::from(f.clone()).mismatch(&format!("a polynomial in {x}")))
    } else {
        Ok(f.numerator())
    }
}

fn substitute(target: &Value, call: &Call) -> Result<Value> {
    let values = call.named.iter().map(|(_, argument)| &argument.value);
    let named = |var: Var| {
        call.named.iter().find(|(name, _)| name == var.name()).map(|(_, argument)| &argument.value)
    };
    match target {
        Value::List(_) => return target.to_list(|item| substitute(item, call)).map(Value::list),
        Value::Point(_) => return target.to_list(|item| substitute(item, call)).map(Value::point),
        // Real numbers for all variables need no exact form: the value's digits can wait for
        // theirs.
        Value::Poly(f)
            if values.clone().any(|value| matches!(value, Value::Real(_)))
                && f.vars().iter().all(|&var| named(var).is_some_and(Value::is_number)) =>
        {
            return pappus_roots::Real::evaluate(f, |var| {
                named(var).and_then(|value| value.to_real().ok()).unwrap_or(0.into())
            })
            .map(Value::from);
        }
        _ => {}
    }
    let (place, mut fractions) = Expression::unify([target].into_iter().chain(values))?;
    let values: Vec<(Var, Fraction)> =
        call.named.iter().map(|(name, _)| Var::new(name)).zip(fractions.split_off(1)).collect();
    // Formal cancellation could take a vanishing factor out of the denominator.
    let denominator = Fraction::from(fractions[0].denominator().clone());
    if !place.vars().is_empty() && place.annuls(denominator.substitute(&values)?.numerator())? {
        return Err(Error::division_by_zero());
    }
    Expression::value(&place, fractions[0].substitute(&values)?)
}

pub(super) fn factor_list(factors: Vec<(Poly, u32)>) -> Value {
    Value::list(
        factors.into_iter().map(|(factor, k)| {
            Value::record([("factor", factor.into()), ("multiplicity", k.into())])
        }),
    )
}

fn factorization(Factorization { unit, factors }: Factorization) -> Value {
    Value::record([("unit", unit.into()), ("factors", factor_list(factors))])
}
