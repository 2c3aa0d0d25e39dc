//! Built-ins for real roots and real algebraic numbers.

use pappus_arith::{Error, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Root, count_roots, count_within, roots_at, sturm};

use super::{Builtin, NO_OPTIONS};
use crate::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "roots",
        usage: "roots(f)",
        summary: "The real roots, ascending: [{value, multiplicity}].",
        examples: &["roots((x^2 - 2)*(x - 1)^3)"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| {
            let record = |root: Root| {
                Value::record([
                    ("value", root.value.into()),
                    ("multiplicity", root.multiplicity.into()),
                ])
            };
            Ok(Value::list(call.get(0, roots)?.into_iter().map(record)))
        },
    },
    Builtin {
        name: "root",
        usage: "root(f, k)",
        summary: "The k-th distinct real root, counted from 0.",
        examples: &["root(x^5 - x - 1, 0)"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let roots = call.get(0, roots)?;
            let missing = || {
                Error::domain(format!(
                    "there is no such root: the polynomial has {} real roots, counted from 0",
                    roots.len()
                ))
            };
            call.get(1, |k| Ok(roots.get(k.to_index()?).ok_or_else(missing)?.value.clone().into()))
        },
    },
    Builtin {
        name: "count_roots",
        usage: "count_roots(f) or count_roots(f, a..b)",
        summary: "The number of distinct real roots; a range includes its ends.",
        examples: &["count_roots(x^3 - x, 0..1)"],
        arity: 1..=2,
        named: NO_OPTIONS,
        run: |call| {
            let range = call.optional(1, Value::to_range)?;
            let range = range.as_ref().map(|[low, high]| (low, high));
            call.work(|| match &call.arguments[0].value {
                Value::Poly(f) => count_roots(f, range),
                other => count_within(&roots(other)?, range),
            })
        },
    },
    Builtin {
        name: "sturm",
        usage: "sturm(f)",
        summary: "The Sturm sequence: f, f', then the negated remainders.",
        examples: &["sturm(x^3 - 3x + 1)"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| call.get(0, |f| sturm(&f.to_poly()?).map(Value::list)),
    },
    Builtin {
        name: "sqrt",
        usage: "sqrt(r)",
        summary: "The square root of a number that is not negative. Other roots are powers, as in r^(1/5).",
        examples: &["sqrt(5 + 2sqrt(6)) == sqrt(2) + sqrt(3)"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| call.get(0, |r| r.to_real()?.sqrt().map(Value::from)),
    },
    Builtin {
        name: "cbrt",
        usage: "cbrt(r)",
        summary: "The real cube root.",
        examples: &["cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| call.get(0, |r| r.to_real()?.nth_root(3).map(Value::from)),
    },
    Builtin {
        name: "abs",
        usage: "abs(r)",
        summary: "The absolute value of a number.",
        examples: &["abs(1 - sqrt(2))"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| call.get(0, |r| r.to_real()?.abs().map(Value::from)),
    },
    Builtin {
        name: "cos_degrees",
        usage: "cos_degrees(a)",
        summary: "The exact cosine of an angle that is a rational number of degrees.",
        examples: &["cos_degrees(36)"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| {
            call.get(0, |a| pappus_roots::Real::cos_degrees(&a.to_rational()?).map(Value::from))
        },
    },
    Builtin {
        name: "minpoly",
        usage: "minpoly(r)",
        summary: "The minimal polynomial in x, with coprime integer coefficients.",
        examples: &["minpoly(sqrt(2) + sqrt(3))"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| {
            call.get(0, |r| {
                Ok(Poly::from_dense(Var::xy()[0], &r.to_real()?.minimal_polynomial()?).into())
            })
        },
    },
    Builtin {
        name: "radicals",
        usage: "radicals(r)",
        summary: "A closed form of a number of degree at most 4. A cubic with three real roots needs cos and acos.",
        examples: &["radicals(root(x^3 - x - 1, 0))"],
        arity: 1..=1,
        named: NO_OPTIONS,
        run: |call| {
            call.get(0, |r| Ok(Value::Radical((r.to_real()?.radicals()?, r.to_real()?).into())))
        },
    },
    Builtin {
        name: "digits",
        usage: "digits(r, n)",
        summary: "A number to n significant digits, as a string.",
        examples: &["digits(sqrt(2), 40)"],
        arity: 2..=2,
        named: NO_OPTIONS,
        run: |call| {
            let number = call.get(0, Value::to_real)?;
            let count = call.get(1, Value::to_index)?;
            call.work(|| Ok(number.digits(u32::try_from(count).unwrap_or(u32::MAX))?.decimal))
        },
    },
];

fn roots(f: &Value) -> Result<Vec<Root>> {
    let (place, polys) = Value::to_equations(std::slice::from_ref(f))?;
    roots_at(&place, &polys[0])
}
