//! Built-ins for real roots and real algebraic numbers.

use pappus_api::algebra::minimal_polynomial;
use pappus_api::support::counted;
use pappus_api::{ClosedForm, Error, Real, Result, Root};

use super::prelude::*;

const F: Parameter = required("f", Type::Expression);
const R: Parameter = required("r", Type::Number);

static ROOT: RecordType = RecordType {
    name: "Root",
    summary: "A real root.",
    fields: &[
        field("value", Type::Number, "the root"),
        field("multiplicity", Count, "its multiplicity"),
    ],
    drawing: Some(Drawing::Members),
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "roots",
        usage: "roots(f)",
        summary: "The real roots, ascending.",
        examples: &["roots((x^2 - 2)*(x - 1)^3)"],
        parameters: &[F],
        result: List(&Record(&ROOT)),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::roots"),
        run: |call| {
            let record = |root: Root| ROOT.of([root.value.into(), root.multiplicity.into()]);
            Ok(Value::list(call.get(0, roots)?.into_iter().map(record)))
        },
    },
    Builtin {
        name: "root",
        usage: "root(f, k)",
        summary: "The k-th distinct real root, counted from 0.",
        examples: &["root(x^5 - x - 1, 0)"],
        parameters: &[F, required("k", Count)],
        result: Type::Number,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::roots"),
        run: |call| {
            let roots = call.get(0, roots)?;
            let count = counted(roots.len(), "real root");
            let missing = || {
                Error::domain(format!(
                    "there is no such root: the polynomial has {count}, counted from 0"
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
        parameters: &[F, optional("range", Type::Range)],
        result: Count,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::count_roots_between"),
        run: |call| {
            let range = call.optional(1, Value::to_range)?;
            call.work(|| {
                let f = call.arguments[0].value.to_expression()?;
                range
                    .map_or_else(|| f.count_roots(), |[low, high]| f.count_roots_between(low, high))
            })
        },
    },
    Builtin {
        name: "sturm",
        usage: "sturm(f)",
        summary: "The Sturm sequence: f, f', then the negated remainders.",
        examples: &["sturm(x^3 - 3x + 1)"],
        parameters: &[required("f", Type::Polynomial)],
        result: POLYNOMIALS,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::sturm"),
        run: |call| call.get(0, |f| f.to_polynomial()?.sturm().map(Value::list)),
    },
    Builtin {
        name: "sqrt",
        usage: "sqrt(r)",
        summary: "The square root of a number that is not negative. Other roots are powers, as \
                  in r^(1/5).",
        examples: &["sqrt(5 + 2sqrt(6)) == sqrt(2) + sqrt(3)"],
        parameters: &[R],
        result: Type::Number,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Real::sqrt"),
        run: |call| on_number(call, Real::sqrt),
    },
    Builtin {
        name: "cbrt",
        usage: "cbrt(r)",
        summary: "The real cube root.",
        examples: &["cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))"],
        parameters: &[R],
        result: Type::Number,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Real::nth_root"),
        run: |call| on_number(call, |r| r.nth_root(3)),
    },
    Builtin {
        name: "abs",
        usage: "abs(r)",
        summary: "The absolute value of a number.",
        examples: &["abs(1 - sqrt(2))"],
        parameters: &[R],
        result: Type::Number,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Real::abs"),
        run: |call| on_number(call, Real::abs),
    },
    Builtin {
        name: "cos_degrees",
        usage: "cos_degrees(a)",
        summary: "The exact cosine of an angle that is a rational number of degrees.",
        examples: &["cos_degrees(36)"],
        parameters: &[required("a", Type::Number)],
        result: Type::Number,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Real::cos_degrees"),
        run: |call| call.get(0, |a| Real::cos_degrees(&a.to_rational()?).map(Value::from)),
    },
    Builtin {
        name: "minpoly",
        usage: "minpoly(r)",
        summary: "The minimal polynomial in x, with coprime integer coefficients.",
        examples: &["minpoly(sqrt(2) + sqrt(3))"],
        parameters: &[R],
        result: Type::Polynomial,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("algebra::minimal_polynomial"),
        run: |call| on_number(call, minimal_polynomial),
    },
    Builtin {
        name: "radicals",
        usage: "radicals(r)",
        summary: "A closed form of a number of degree at most 4, or of square roots that denest \
                  into a sum. A cubic with three real roots needs cos and acos.",
        examples: &["radicals(root(x^3 - x - 1, 0))", "radicals(sqrt(5 + 2*sqrt(6)))"],
        parameters: &[R],
        result: Type::Number,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("ClosedForm::of"),
        run: |call| on_number(call, ClosedForm::of),
    },
    Builtin {
        name: "digits",
        usage: "digits(r, n)",
        summary: "A number to n significant digits, as a string.",
        examples: &["digits(sqrt(2), 40)"],
        parameters: &[R, required("n", Count)],
        result: Text,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Real::digits"),
        run: |call| {
            let number = call.get(0, Value::to_real)?;
            let count = call.get(1, Value::to_index)?;
            call.work(|| Ok(number.digits(u32::try_from(count).unwrap_or(u32::MAX))?.decimal))
        },
    },
];

fn on_number<T: Into<Value>>(call: &Call, work: fn(&Real) -> Result<T>) -> Outcome<Value> {
    call.get(0, |number| work(&number.to_real()?).map(Into::into))
}

fn roots(f: &Value) -> Result<Vec<Root>> {
    f.to_expression()?.roots()
}
