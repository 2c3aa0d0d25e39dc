//! What two parts have in common, by algebra.

use pappus_arith::{Interval, Result};
use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;
use pappus_solve::{Meeting, Plane, keep};

use super::overlap::Correspondence;
use super::{Contacts, Hit, Overlap, implicitized};
use crate::piece::{BezierPiece, Form, Locus, Part, Unbounded, parameter_vars};
use crate::shape::Implicit;

fn hit(tower: &Tower, loci: [Option<&Locus>; 2]) -> Hit {
    let fixed_first = loci.iter().flatten().min_by_key(|locus| locus.vars.len());
    let point = fixed_first.map_or_else(
        || Var::xy().map(|axis| tower.coordinate(axis)).into(),
        |locus| locus.point(tower),
    );
    Hit {
        point,
        local: loci.map(|locus| locus.and_then(|locus| locus.parameters(tower).pop())),
        is_plain: false,
    }
}

impl Contacts {
    fn at(towers: &[Tower], loci: [Option<&Locus>; 2]) -> Self {
        Self { hits: towers.iter().map(|tower| hit(tower, loci)).collect(), overlaps: Vec::new() }
    }

    fn along_curve(base: &Tower, equation: Poly) -> Overlap {
        Overlap { ranges: [None, None], parts: [0, 0], curve: Some((base.clone(), equation)) }
    }

    /// The same, with every first range ascending.
    fn ascending(mut self) -> Result<Self> {
        for overlap in &mut self.overlaps {
            if overlap.ranges[0]
                .as_ref()
                .map(|[a, b]| a.compare(b))
                .transpose()?
                .is_some_and(|order| order.is_gt())
            {
                for range in overlap.ranges.iter_mut().flatten() {
                    range.reverse();
                }
            }
        }
        Ok(self)
    }

    fn swapped(mut self) -> Self {
        for hit in &mut self.hits {
            hit.local.swap(0, 1);
        }
        for overlap in &mut self.overlaps {
            overlap.ranges.swap(0, 1);
        }
        self
    }
}

/// Whether a curve with rational coefficients is shown to miss a piece's box.
fn misses(curve: &Implicit, piece: &BezierPiece) -> Result<bool> {
    let sides = &piece.bounds.0[..2];
    if curve.poly.vars().iter().any(|var| !Var::xy().contains(var))
        || sides.iter().any(|side| !side.radius().is_finite())
    {
        return Ok(false);
    }
    let balls = [sides[0], sides[1]].map(|side: Interval| side.to_ball(64));
    Ok(curve.poly.enclose(|var| &balls[usize::from(var == Var::xy()[1])], 64)?.excludes_zero())
}

/// The contacts of two curves by the equation of one. That of the piece with the larger field is
/// preferred, since its line or conic is mostly rational all the same.
fn through_carrier(a: &BezierPiece, b: &BezierPiece) -> Result<Option<Contacts>> {
    let forward = || implicitized::contacts(a, b);
    let backward =
        || implicitized::contacts(b, a)?.map(|found| found.swapped().ascending()).transpose();
    if a.field_degree() > b.field_degree() {
        backward()?.map_or_else(forward, |found| Ok(Some(found)))
    } else {
        forward()?.map_or_else(backward, |found| Ok(Some(found)))
    }
}

pub(super) fn contacts(parts: [Part; 2]) -> Result<Contacts> {
    match parts {
        [Part::Unbounded(..), Part::Piece(_)] => {
            return contacts([parts[1], parts[0]])?.swapped().ascending();
        }
        [Part::Piece(piece), Part::Unbounded(_, Unbounded::Implicit(curve))]
            if misses(curve, &piece.bezier)? =>
        {
            return Ok(Contacts::default());
        }
        [Part::Piece(a), Part::Piece(b)] if a.bezier.freedom() == 1 && b.bezier.freedom() == 1 => {
            if let Some(found) = through_carrier(&a.bezier, &b.bezier)? {
                return Ok(found);
            }
        }
        _ => {}
    }
    let (base, forms) = Part::forms(parts)?;
    match &forms {
        [Form::Moving(p), Form::Moving(q)]
            if matches!((&p.ranges[..], &q.ranges[..]), ([None], [Some(_)])) =>
        {
            contacts([parts[1], parts[0]])?.swapped().ascending()
        }
        [Form::Implicit(_), Form::Moving(_)] => {
            contacts([parts[1], parts[0]]).map(Contacts::swapped)
        }
        [Form::Implicit(f), Form::Implicit(g)] => {
            let plane = Plane { base: &base, axes: Var::xy() };
            let (towers, shared) = plane.isolated_meetings(f, g)?;
            let mut found = Contacts::at(&towers, [None, None]);
            if let Some(shared) = shared
                && !plane.arc_points(&shared, &Poly::one())?.is_empty()
            {
                found.overlaps.push(Contacts::along_curve(&base, shared));
            }
            Ok(found)
        }
        [Form::Moving(p), Form::Implicit(g)] => {
            let on_curve = base.clean(&p.plug_into(g)?)?;
            let overlap = match (&p.ranges[..], on_curve.is_zero() || base.annuls(&on_curve)?) {
                ([], is_on) => {
                    return Ok(Contacts::at(
                        &vec![base.clone(); usize::from(is_on)],
                        [Some(p), None],
                    ));
                }
                (_, false) => {
                    return Ok(Contacts::at(&p.towers_where(&base, &on_curve)?, [Some(p), None]));
                }
                ([None, ..], true) => Contacts::along_curve(&base, p.equation(&base)?),
                ([range, ..], true) => {
                    Overlap { ranges: [range.clone(), None], parts: [0, 0], curve: None }
                }
            };
            Ok(Contacts { hits: Vec::new(), overlaps: vec![overlap] })
        }
        [Form::Moving(p), Form::Moving(q)] => {
            let gap = p.minus(q)?;
            let [f, g] = [0, 1].map(|k| gap.numerators[k].clone());
            let towers = match gap.vars[..] {
                [] => {
                    keep(vec![base.clone()], |tower| Ok(tower.is_zero(&f)? && tower.is_zero(&g)?))?
                }
                [t] => gap.towers_where(&base, &base.gcd(&Subresultants::new(f, g, t))?)?,
                _ => return of_curves(&base, [p, q], &gap, Pairs::All),
            };
            Ok(Contacts::at(&towers, [Some(p), Some(q)]))
        }
    }
}

/// The places `s < t` of one part with the same point. For an implicit curve these are its singular
/// points.
pub(super) fn self_contacts(part: Part) -> Result<Contacts> {
    match Part::forms([part, part])? {
        (base, [Form::Moving(p), Form::Moving(q)]) if !p.vars.is_empty() => {
            let mut gap = p.minus(&q)?;
            let [s, t] = parameter_vars();
            gap.numerators = gap
                .numerators
                .iter()
                .map(|f| f.div(&(Poly::from(s) - Poly::from(t))))
                .collect::<Result<_>>()?;
            of_curves(&base, [&p, &q], &gap, Pairs::Ordered)
        }
        (base, [Form::Implicit(f), _]) => Ok(Contacts::at(
            &Plane { base: &base, axes: Var::xy() }.singular_points(&f)?,
            [None, None],
        )),
        _ => Ok(Contacts::default()),
    }
}

/// Which pairs of parameters count.
#[derive(Clone, Copy, PartialEq)]
enum Pairs {
    All,
    /// Those with `s < t`, for a curve with itself.
    Ordered,
}

/// The zeros of the gap between two curves. A common factor of its coordinates is a correspondence
/// of the parameters.
fn of_curves(base: &Tower, curves: [&Locus; 2], gap: &Locus, pairs: Pairs) -> Result<Contacts> {
    let is_ordered = pairs == Pairs::Ordered;
    let [s, t] = parameter_vars();
    let plane = Plane { base, axes: [s, t] };
    let coordinate = |k: usize| base.clean(&base.normal_form(&gap.numerators[k])?);
    let mut pair = [coordinate(0)?, coordinate(1)?];
    pair.sort_by_key(Poly::is_zero);
    let is_wanted = |tower: &Tower| {
        Ok(gap.admits(tower)?
            && (!is_ordered || tower.coordinate(s).compare(&tower.coordinate(t))?.is_lt()))
    };
    let shared = match plane.meet_within(&pair[0], &pair[1], gap.window()?)? {
        Meeting::Points(towers) => {
            return Ok(Contacts::at(&keep(towers, is_wanted)?, curves.map(Some)));
        }
        Meeting::Shared(shared) => shared,
    };
    let mut towers = Vec::new();
    if !pair[1].is_zero()
        && let Meeting::Points(rest) =
            plane.meet(&plane.cofactor(&pair[0], &shared)?, &plane.cofactor(&pair[1], &shared)?)?
    {
        towers = keep(rest, |tower| Ok(is_wanted(tower)? && !tower.is_zero(&shared)?))?;
    }
    let curve = base.clean(&plane.squarefree_part(&shared)?)?;
    let mut overlaps = Vec::new();
    if let Some(range) = &gap.ranges[0] {
        let other = &gap.ranges[1];
        let (arcs, lone) =
            Correspondence { plane, curve: &curve, range, other, is_ordered }.arcs()?;
        towers.extend(keep(lone, is_wanted)?);
        for arc in arcs {
            overlaps.push(Overlap { ranges: [Some(arc.s), arc.t], parts: [0, 0], curve: None });
        }
    } else {
        // Both run over the whole line, so every real arc of the correspondence is an overlap.
        let (lone, _) = plane.isolated_meetings(&curve, &curve)?;
        towers.extend(keep(lone, is_wanted)?);
        if !plane.arc_points(&curve, &Poly::one())?.is_empty() {
            overlaps.push(Contacts::along_curve(base, curves[0].equation(base)?));
        }
    }
    Ok(Contacts { overlaps, ..Contacts::at(&towers, curves.map(Some)) })
}
