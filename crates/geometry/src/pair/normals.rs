//! The common normals of two parts.

use pappus_arith::Result;

use super::implicit::{CommonNormals, Pair, feet, normals_by_subdivision, normals_from_moving};
use super::stationary::stops_of;
use super::{Face, Purpose, Stationary, stationary};
use crate::Method;
use crate::piece::{Form, Part, Unbounded};

pub(crate) fn normals_between(a: Part, b: Part, method: Method) -> Result<CommonNormals> {
    let is_implicit = |part: Part| matches!(part, Part::Unbounded(_, Unbounded::Implicit(_)));
    if !is_implicit(a) && !is_implicit(b) {
        return of_parametric([a, b], method);
    }
    if method == Method::Automatic
        && let Some(found) = normals_by_subdivision([a, b])?
    {
        return Ok(found);
    }
    let (base, forms) = Part::forms([a, b])?;
    let (pairs, has_family) = match &forms {
        [Form::Implicit(f), Form::Implicit(g)] => return CommonNormals::of(&base, f, g),
        [Form::Moving(p), Form::Implicit(g)] if p.vars.is_empty() => feet(&base, p, g)?,
        [Form::Moving(p), Form::Implicit(g)] => normals_from_moving(&base, p, g)?,
        _ => return normals_between(b, a, Method::Symbolic).map(CommonNormals::swapped),
    };
    Ok(CommonNormals { pairs, has_family, may_repeat: true })
}

fn of_parametric(parts: [Part; 2], method: Method) -> Result<CommonNormals> {
    let mut found = CommonNormals { may_repeat: true, ..Default::default() };
    let first = parts[0].freedom();
    let count = Part::joint_freedom(parts)?;
    for face in faces(parts, count) {
        let Stationary::Isolated(pairs) = stationary(parts, face, Purpose::Normals, method)? else {
            return Ok(CommonNormals { has_family: true, ..found });
        };
        found.pairs.extend(pairs.into_iter().map(|pair| Pair {
            parameters: [pair.parameters[..first].to_vec(), pair.parameters[first..count].to_vec()],
            points: pair.points,
            squared_distance: pair.squared_distance,
        }));
    }
    Ok(found)
}

/// The interior, and the faces on which a curve is held at an end where it stops. Every line is
/// normal there, but those roots are divided out of the slopes.
fn faces(parts: [Part; 2], count: usize) -> Vec<Face> {
    let stops = stops_of(parts);
    let choices = |axis: usize| {
        let ends = [false, true].into_iter().filter(move |&end| stops[axis][usize::from(end)] > 0);
        [(axis >= count).then_some(false)].into_iter().chain(ends.map(Some))
    };
    choices(0).flat_map(|first| choices(1).map(move |second| [first, second])).collect()
}
