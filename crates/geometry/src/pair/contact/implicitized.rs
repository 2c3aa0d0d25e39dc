//! The contacts of a curve with a segment or an arc of a conic, whose equation leaves one unknown.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::{Contacts, Hit, shared};
use crate::piece::{BezierPiece, parameter_vars};

/// The powers of `x` and `y` that a conic's coefficients go with.
const POWERS: [[u32; 2]; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];

/// The coefficients of the piece's line or conic.
fn carrier_equation(piece: &BezierPiece) -> Result<Option<[Real; 6]>> {
    if !piece.is_segment() {
        return Ok(piece.conic()?.map(|conic| conic.coefficients.clone()));
    }
    let [p, q] = [false, true].map(|is_far| piece.corner([is_far; 2]));
    let constant = p[0].mul(&q[1])?.sub(&p[1].mul(&q[0])?)?;
    Ok(Some([0.into(), 0.into(), 0.into(), p[1].sub(&q[1])?, q[0].sub(&p[0])?, constant]))
}

/// `None` if `carried` has no such equation, or if a curve of another kind runs along it.
pub(super) fn contacts(curve: &BezierPiece, carried: &BezierPiece) -> Result<Option<Contacts>> {
    let Some(coefficients) = carrier_equation(carried)? else { return Ok(None) };
    let (base, locus) = curve.locus(&Tower::default(), &parameter_vars())?;
    let (base, coefficients) = base.join_all(&coefficients)?;
    let [x, y] = Var::xy();
    let mut equation = Poly::ZERO;
    for (coefficient, [i, j]) in coefficients.iter().zip(POWERS) {
        equation = equation + coefficient.mul(&Poly::power_of(x, i))?.mul(&Poly::power_of(y, j))?;
    }
    let on_carrier = base.clean(&base.normal_form(&locus.plug_into(&equation)?)?)?;
    if on_carrier.is_zero() {
        return shared::contacts(curve, carried);
    }
    let mut hits = Vec::new();
    for tower in locus.towers_where(&base, &on_carrier)? {
        let s = tower.coordinate(locus.vars[0]);
        let point = match crate::shape::as_end(&s) {
            Some(is_far) => curve.corner([is_far; 2]).to_vec(),
            None => locus.point(&tower),
        };
        if let Some(t) = carried.parameter_of(&point)? {
            hits.push(Hit { point, local: [Some(s), Some(t)], is_plain: false });
        }
    }
    Ok(Some(Contacts { hits, overlaps: Vec::new() }))
}
