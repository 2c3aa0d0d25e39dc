//! Numbers in radicals.

use std::fmt;

use pappus_roots::Radical;

use crate::{Expression, Real, Result};

/// A closed form is shown beside the digits if it is at most this long.
const FORM_WIDTH: usize = 48;

/// A number written with square and cube roots. A cubic with three real roots needs `cos` and
/// `acos`.
///
/// ```
/// let root = &"x^2 - x - 1".parse::<pappus::Polynomial>()?.roots()?[1].value;
/// assert_eq!(pappus::ClosedForm::of(root)?.to_string(), "1/2 + sqrt(5)/2");
/// # Ok::<(), pappus::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClosedForm {
    pub(crate) tree: Radical,
    value: Real,
}

impl ClosedForm {
    /// The form of a number. It is a domain error if the degree is above 4, unless the number is
    /// written in square roots that denest into a sum.
    pub fn of(number: &Real) -> Result<Self> {
        Ok(Self { tree: number.radicals()?, value: number.clone() })
    }

    /// The form, if the number's digits suggest a short one and its proof is cheap. Fails only by
    /// the budget.
    #[doc(hidden)]
    pub fn if_simple(number: &Real) -> Result<Option<Self>> {
        Ok(number.simple_form()?.map(|tree| Self { tree, value: number.clone() }))
    }

    /// Text that reads back as this form. A denested sum is written out, since its polynomial
    /// would not lead back to it.
    #[doc(hidden)]
    pub fn to_source(&self) -> Result<String> {
        let number = match self.tree.is_flat() {
            true => self.to_string(),
            false => Expression::from(self.value.clone()).to_source()?,
        };
        Ok(format!("radicals({number})"))
    }

    /// The number.
    pub fn value(&self) -> &Real {
        &self.value
    }
}

impl fmt::Display for ClosedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree.fmt(f)
    }
}

/// The digits, and a closed form if the number has a short one. One that the digits give exactly
/// stands alone.
pub fn digits_and_form(number: &Real, digits: u32) -> Result<(String, Option<ClosedForm>)> {
    let decimal = number.digits(digits)?.decimal;
    let Some(form) = ClosedForm::if_simple(number)? else { return Ok((decimal, None)) };
    if let Radical::Number(exact) = &form.tree
        && decimal.parse().is_ok_and(|shown| *exact == shown)
    {
        let (mut mantissa, exponent) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
        if mantissa.contains('.') {
            mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
        }
        return Ok(([mantissa, exponent].concat(), None));
    }
    Ok((decimal, (form.to_string().len() <= FORM_WIDTH).then_some(form)))
}
