//! Built-ins for polynomials.

use pappus_api::{Expression, Factors, Polynomial, Result};

use super::prelude::*;

const FORMULA: Parameter = required("f", Type::Expression);
const F: Parameter = required("f", Type::Polynomial);
const G: Parameter = required("g", Type::Polynomial);
const X: Parameter = required("x", Type::Variable);

static FACTORIZATION: RecordType = RecordType {
    name: "Factorization",
    summary: "A constant times powers of polynomials.",
    fields: &[
        field("unit", Type::Number, "the constant"),
        field("factors", List(&Record(&FACTOR)), "the powers"),
    ],
    drawing: None,
};

pub(super) static FACTOR: RecordType = RecordType {
    name: "Factor",
    summary: "A power of a polynomial.",
    fields: &[
        field("factor", Type::Polynomial, "the polynomial, with coprime integer coefficients"),
        field("multiplicity", Count, "its exponent"),
    ],
    drawing: None,
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "diff",
        usage: "diff(f, x)",
        summary: "The partial derivative of a polynomial or quotient.",
        examples: &["diff(x^3*y + 1/x, x)"],
        parameters: &[FORMULA, X],
        result: Type::Expression,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::derivative"),
        run: |call| on_formula(call, Expression::derivative),
    },
    Builtin {
        name: "subs",
        usage: "subs(f, x = e, ...)",
        summary: "Replaces variables, all at once, in a formula or in each item of a point or \
                  list.",
        examples: &["subs(x^2 - y, x = y, y = x)", "subs(x^2 + x, x = sqrt(2))"],
        parameters: &[required("f", Type::Any), names("values", Type::Expression)],
        result: Type::Any,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::substitute"),
        run: |call| call.work(|| substitute(&call.arguments[0].value, call)),
    },
    Builtin {
        name: "coeff",
        usage: "coeff(f, x, k)",
        summary: "The coefficient of x^k.",
        examples: &["coeff((x + y)^4, x, 2)"],
        parameters: &[FORMULA, X, required("k", Count)],
        result: Type::Expression,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::coefficient"),
        run: |call| {
            let power = u32::try_from(call.get(2, Value::to_index)?).unwrap_or(u32::MAX);
            on_formula(call, |f, x| f.coefficient(x, power))
        },
    },
    Builtin {
        name: "degree",
        usage: "degree(f, x) or degree(f)",
        summary: "The degree in x, or the total degree; -1 for zero.",
        examples: &["degree(x^2*y^3 + x, x)"],
        parameters: &[FORMULA, optional("x", Type::Variable)],
        result: Count,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::degree"),
        run: |call| {
            let f = call.get(0, Value::to_expression)?;
            let x = call.optional(1, Value::to_variable)?;
            call.work(|| {
                let degree = x.map_or_else(|| f.total_degree(), |x| f.degree(x))?;
                Ok(Value::Count(degree.map_or(-1, i64::from)))
            })
        },
    },
    Builtin {
        name: "terms",
        usage: "terms(f)",
        summary: "The number of terms.",
        examples: &["terms((x + y + z)^5)"],
        parameters: &[FORMULA],
        result: Count,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Expression::term_count"),
        run: |call| call.get(0, |f| Ok(f.to_expression()?.term_count()?.into())),
    },
    Builtin {
        name: "gcd",
        usage: "gcd(f, g)",
        summary: "The greatest common divisor, with the gcd of the contents as its own.",
        examples: &["gcd(x^2 - y^2, x^2 + 2x*y + y^2)"],
        parameters: &[F, G],
        result: Type::Polynomial,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::gcd_with_content"),
        run: |call| {
            let f = call.get(0, Value::to_polynomial)?;
            let g = call.get(1, Value::to_polynomial)?;
            call.work(|| f.gcd_with_content(&g))
        },
    },
    Builtin {
        name: "prem",
        usage: "prem(f, g, x)",
        summary: "The pseudo-remainder: that of lc(g)^(deg f - deg g + 1) f by g.",
        examples: &["prem(x^3 + 4, y*x - 1, x)"],
        parameters: &[F, G, X],
        result: Type::Polynomial,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::pseudo_remainder"),
        run: |call| on_pair(call, Polynomial::pseudo_remainder),
    },
    Builtin {
        name: "factor",
        usage: "factor(f)",
        summary: "The irreducible factors over the rationals.",
        examples: &["factor(2x^4 - 2y^4)"],
        parameters: &[F],
        result: Record(&FACTORIZATION),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::factor"),
        run: |call| call.get(0, |f| f.to_polynomial()?.factor().map(factorization)),
    },
    Builtin {
        name: "squarefree",
        usage: "squarefree(f)",
        summary: "The square-free decomposition, with one factor for each multiplicity.",
        examples: &["squarefree((x - 1)^3*(x^2 + y))"],
        parameters: &[F],
        result: Record(&FACTORIZATION),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::squarefree"),
        run: |call| call.get(0, |f| f.to_polynomial()?.squarefree().map(factorization)),
    },
    Builtin {
        name: "sylvester",
        usage: "sylvester(f, g, x)",
        summary: "The Sylvester matrix: the rows of f first, in descending powers.",
        examples: &["sylvester(a*x^2 + 4, x - b, x)"],
        parameters: &[F, G, X],
        result: List(&POLYNOMIALS),
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::sylvester"),
        run: |call| {
            on_pair(call, |f, g, x| {
                Ok(Value::list(f.sylvester(g, x)?.into_iter().map(Value::list)))
            })
        },
    },
    Builtin {
        name: "resultant",
        usage: "resultant(f, g, x)",
        summary: "The determinant of the Sylvester matrix; 0 if f or g is 0.",
        examples: &["resultant(x^2 + y^2 - 1, x*y - 2, x)"],
        parameters: &[F, G, X],
        result: Type::Polynomial,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::resultant"),
        run: |call| on_pair(call, Polynomial::resultant),
    },
    Builtin {
        name: "subresultants",
        usage: "subresultants(f, g, x)",
        summary: "The subresultants S_0 (the resultant), S_1, ... below the lower degree; item j \
                  has degree at most j.",
        examples: &["subresultants(x^3 + p*x + q, 3x^2 + p, x)"],
        parameters: &[F, G, X],
        result: POLYNOMIALS,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::subresultants"),
        run: |call| on_pair(call, |f, g, x| f.subresultants(g, x).map(Value::list)),
    },
    Builtin {
        name: "discriminant",
        usage: "discriminant(f, x)",
        summary: "(-1)^(n(n-1)/2) resultant(f, f', x) / lc(f), for f of degree n.",
        examples: &["discriminant(a*x^2 + b*x + c, x)"],
        parameters: &[F, X],
        result: Type::Polynomial,
        variants: &[],
        effect: Effect::Pure,
        rust: Some("Polynomial::discriminant"),
        run: |call| {
            let f = call.get(0, Value::to_polynomial)?;
            let x = call.get(1, Value::to_variable)?;
            call.work(|| f.discriminant(x))
        },
    },
];

fn on_pair<T: Into<Value>>(
    call: &Call,
    work: fn(&Polynomial, &Polynomial, &str) -> Result<T>,
) -> Outcome<Value> {
    let f = call.get(0, Value::to_polynomial)?;
    let g = call.get(1, Value::to_polynomial)?;
    let x = call.get(2, Value::to_variable)?;
    call.work(|| work(&f, &g, x))
}

fn on_formula(
    call: &Call,
    work: impl Fn(&Expression, &str) -> Result<Expression>,
) -> Outcome<Value> {
    let f = call.get(0, Value::to_expression)?;
    let x = call.get(1, Value::to_variable)?;
    call.work(|| work(&f, x))
}

fn substitute(target: &Value, call: &Call) -> Result<Value> {
    match target {
        Value::List(_) => target.to_list(|item| substitute(item, call)).map(Value::list),
        Value::Point(_) => target.to_list(|item| substitute(item, call)).map(Value::point),
        _ => {
            let formula = target.to_expression()?;
            let mut values = Vec::new();
            for (name, argument) in &call.named {
                values.push((name.as_str(), argument.value.to_expression()?));
            }
            formula.substitute(&values).map(Value::from)
        }
    }
}

pub(super) fn factor_list(factors: Vec<(Polynomial, u32)>) -> Value {
    let record =
        |(factor, multiplicity): (Polynomial, u32)| FACTOR.of([factor.into(), multiplicity.into()]);
    Value::list(factors.into_iter().map(record))
}

fn factorization(Factors { unit, factors, .. }: Factors) -> Value {
    FACTORIZATION.of([unit.into(), factor_list(factors)])
}
