//! The records of distances and intersections.

use pappus_api::{
    Crossing, Extremum, Farthest, Intersection, Nearest, Normal, Overlap, Shape, ShapeKind, Spot,
    Within,
};

use super::prelude::*;

pub(super) static NEAREST: RecordType = RecordType {
    name: "Nearest",
    summary: "The least distance of two shapes.",
    fields: &[
        field("value", Type::Number, "the distance"),
        field("attained", Truth, "false for an infimum, which has no points"),
        field("points", List(&POINT), "a point on each shape"),
        field(
            "parameters",
            List(&NUMBERS),
            "for each point, its parameters; none on an implicit curve",
        ),
        sometimes("parts", List(&Count), "if a shape is a list, the members' indices"),
        field("guarantee", Choice(&["exact"]), "that the result is proved"),
        field("tied", Truth, "whether other places are as near to 128 bits"),
    ],
    drawing: Some(Drawing::Links),
};

pub(super) static NORMAL: RecordType = RecordType {
    name: "Normal",
    summary: "A common normal.",
    fields: &[
        field("value", Type::Number, "its length"),
        field("points", List(&POINT), "a point on each shape"),
    ],
    drawing: Some(Drawing::Links),
};

pub(super) static EXTREMUM: RecordType = RecordType {
    name: "Extremum",
    summary: "A local extremum of the distance.",
    fields: &[
        field("value", Type::Number, "the distance"),
        field("kind", Choice(&["minimum", "maximum"]), "which it is"),
        field("points", List(&POINT), "a point on each shape"),
        field(
            "parameters",
            List(&NUMBERS),
            "for each point, its parameters; none on an implicit curve",
        ),
        sometimes("parts", List(&Count), "if a shape is a list, the members' indices"),
    ],
    drawing: Some(Drawing::Links),
};

pub(super) static INTERSECTION: RecordType = RecordType {
    name: "Intersection",
    summary: "What two shapes have in common.",
    fields: &[
        field("points", List(&Record(&CROSSING)), "the isolated places"),
        field("overlaps", List(&Record(&OVERLAP)), "the shared stretches"),
    ],
    drawing: Some(Drawing::Members),
};

static CROSSING: RecordType = RecordType {
    name: "Crossing",
    summary: "A place where shapes meet.",
    fields: &[
        field("point", POINT, "the place"),
        sometimes("s", Type::Number, "its parameter on the first shape"),
        sometimes("t", Type::Number, "its parameter on the second shape"),
        field("tangent", Truth, "whether they touch there"),
        sometimes("parts", List(&Count), "if a shape is a list, the members' indices"),
    ],
    drawing: Some(Drawing::Mark),
};

static OVERLAP: RecordType = RecordType {
    name: "Overlap",
    summary: "A stretch that shapes share.",
    fields: &[
        sometimes("s", NUMBERS, "its ends on the first shape, ascending"),
        sometimes("t", NUMBERS, "the same ends on the second shape"),
        sometimes("curve", Type::Expression, "without a range, its equation"),
        sometimes("parts", List(&Count), "if a shape is a list, the members' indices"),
    ],
    drawing: None,
};

pub(super) static FARTHEST: RecordType = RecordType {
    name: "Farthest",
    summary: "A place of one shape that is far from the other.",
    fields: &[
        field("value", Type::Number, "its distance"),
        field("points", List(&POINT), "the place, then its nearest points"),
        field(
            "parameters",
            List(&NUMBERS),
            "for each point, its parameters; none on an implicit curve",
        ),
        sometimes("parts", List(&Count), "if a shape is a list, the members' indices"),
        field(
            "kind",
            Choice(&["end_of_a", "end_of_b", "common_normal", "two_nearest"]),
            "why it is farthest, with a for the place's shape",
        ),
        field("from", Choice(&["A", "B"]), "the place's shape"),
        field("guarantee", Choice(&["exact"]), "that the result is proved"),
        field("tied", Truth, "whether other places are as far or as near to 128 bits"),
    ],
    drawing: Some(Drawing::Links),
};

pub(super) static WITHIN: RecordType = RecordType {
    name: "Within",
    summary: "Whether shapes are within a tolerance.",
    fields: &[
        field("value", Truth, "the proved answer"),
        sometimes("witness", Record(&FARTHEST), "if not, a place that is farther"),
    ],
    drawing: Some(Drawing::Members),
};

/// Makes the records of a query. They name the members if one of its shapes is a union.
#[derive(Clone, Copy)]
pub(super) struct Records {
    has_parts: bool,
}

impl Records {
    pub fn of(shapes: [&Shape; 2]) -> Self {
        Self { has_parts: shapes.iter().any(|shape| shape.kind() == ShapeKind::Union) }
    }

    fn parts(self, parts: impl IntoIterator<Item = usize>) -> Value {
        self.has_parts.then(|| Value::list(parts)).into()
    }

    /// The fields `points`, `parameters` and `parts`.
    fn places(self, spots: Vec<Spot>) -> [Value; 3] {
        let parts = self.parts(spots.iter().map(|spot| spot.part));
        let (points, parameters): (Vec<Value>, Vec<Value>) = spots
            .into_iter()
            .map(|spot| (Value::point(spot.point), Value::list(spot.parameters)))
            .unzip();
        [Value::list(points), Value::list(parameters), parts]
    }

    pub fn nearest(self, Nearest { value, spots, is_tied, .. }: Nearest) -> Value {
        let attained = spots.is_some().into();
        let [points, parameters, parts] = self.places(spots.map(Vec::from).unwrap_or_default());
        NEAREST.of([
            value.into(),
            attained,
            points,
            parameters,
            parts,
            "exact".into(),
            is_tied.into(),
        ])
    }

    pub fn normal(normal: Normal) -> Value {
        NORMAL.of([normal.value.into(), Value::list(normal.points.map(Value::point))])
    }

    pub fn extremum(self, extremum: Extremum) -> Value {
        let kind = if extremum.is_minimum { "minimum" } else { "maximum" };
        let [points, parameters, parts] = self.places(extremum.spots.into());
        EXTREMUM.of([extremum.value.into(), kind.into(), points, parameters, parts])
    }

    pub fn intersection(self, found: Intersection) -> Value {
        let crossing = |crossing: Crossing| {
            let [s, t] = crossing.parameters.map(Value::from);
            let point = Value::point(crossing.point);
            CROSSING.of([point, s, t, crossing.is_tangent.into(), self.parts(crossing.parts)])
        };
        let overlap = |overlap: Overlap| {
            let [s, t] = overlap.ranges.map(|range| range.map(Value::list).into());
            OVERLAP.of([s, t, overlap.curve.into(), self.parts(overlap.parts)])
        };
        INTERSECTION.of([
            Value::list(found.points.into_iter().map(crossing)),
            Value::list(found.overlaps.into_iter().map(overlap)),
        ])
    }

    pub fn farthest(self, found: Farthest) -> Value {
        let [points, parameters, parts] = self.places([vec![found.from], found.nearest].concat());
        FARTHEST.of([
            found.value.into(),
            points,
            parameters,
            parts,
            found.kind.name().into(),
            if found.is_reversed { "B" } else { "A" }.into(),
            "exact".into(),
            found.is_tied.into(),
        ])
    }

    pub fn within(self, found: Within) -> Value {
        WITHIN.of([found.value.into(), found.witness.map(|far| self.farthest(far)).into()])
    }
}
