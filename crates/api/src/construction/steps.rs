//! The steps of a construction, in the notation of Gao and Jiang.

use super::{Action, Instruction, LocusKind, StepLocus};

/// The text of each step, given what to call each constraint.
pub(super) fn texts(steps: &[Instruction], label: impl Fn(usize) -> String) -> Vec<String> {
    let text = |step: &Instruction| {
        let mut inside = step.unknowns.join(", ");
        for locus in &step.loci {
            inside += &format!(", {} of {}", name(locus), label(locus.constraint));
        }
        match step.action {
            Action::Point => format!("POINT({inside})"),
            Action::On => format!("ON({inside})"),
            Action::OnWithoutPlay => format!("ON({inside}), where it has no play"),
            Action::Intersect => format!("INTER({inside})"),
            Action::Circle => format!("CIRCLE({inside}, touching object 0)"),
            _ => format!("SOLVE({inside}) together, by elimination"),
        }
    };
    steps.iter().map(text).collect()
}

/// A conic that comes from distances has the paper's name too.
fn name(locus: &StepLocus) -> String {
    match (locus.kind, locus.is_from_distances) {
        (LocusKind::Curve(degree), _) => return format!("curve of degree {degree}"),
        (LocusKind::Line, _) => "line",
        (LocusKind::Circle, _) => "circle",
        (LocusKind::Ellipse, false) => "ellipse",
        (LocusKind::Ellipse, true) => "SUM ellipse",
        (LocusKind::Parabola, false) => "parabola",
        (LocusKind::Parabola, true) => "EQU parabola",
        (_, false) => "hyperbola",
        (_, true) => "DIF hyperbola branch",
    }
    .into()
}
