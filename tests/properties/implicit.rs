use super::{Random, holds};

#[test]
fn conic_distance_is_symmetric_and_rigid() {
    let moved = "x = (3x - 4y)/5 + 2, y = (4x + 3y)/5 - 1";
    holds(
        8,
        |random| {
            format!(
                "A := {}; B := {}; d := distance(A, B); A2 := subs(A, {moved}); B2 := subs(B, {moved})",
                random.ellipse(),
                random.ellipse()
            )
        },
        &[
            "distance(B, A).value == d.value",
            "distance(A2, B2).value == d.value",
            "distance(A, B, method = \"symbolic\").value == d.value",
            "subs(A, x = d.points[0][0], y = d.points[0][1]) == 0",
        ],
    );
}

#[test]
fn the_numeric_route_agrees_with_elimination_on_quartics() {
    holds(
        4,
        |random| {
            format!(
                "A := 40x^4 + 50y^4 + {} - 90; B := subs({}, x = x - 20)",
                random.polynomial(3, 9),
                random.ellipse()
            )
        },
        &[
            "digits(distance(A, B).value, 60) == digits(distance(B, A, method = \"symbolic\").value, 60)",
        ],
    );
}

#[test]
fn substituting_into_a_symbolic_equation_gives_the_numeric_one() {
    let central = "x^2/m + y^2/n - 1";
    let parabola = "y^2 - 2m*x";
    let line = "D*x + E*y + F";
    let conic = "A*x^2 + B*y^2 + 2C*x*y + 2D*x + 2E*y + F";
    let any_parabola = "(A*x + B*y)^2 + 2D*x + 2E*y + F";
    for (first, second) in [
        (central, conic),
        (central, any_parabola),
        (central, line),
        (parabola, any_parabola),
        (parabola, line),
    ] {
        holds(
            2,
            |random| {
                let values =
                    "mnABCDEF".chars().map(|name| format!("{name} = {}", random.positive(999)));
                let values = values.collect::<Vec<_>>().join(", ");
                format!(
                    "general := subs(distance_equation({first}, {second}).polynomial, {values})\n\
                     special := distance_equation(subs({first}, {values}), subs({second}, {values})).polynomial"
                )
            },
            &["degree(general) == degree(special)", "prem(general, special, alpha) == 0"],
        );
    }
}

/// Bounded curves with cusps, nodes, flat points and isolated points.
const SPECIAL: [&str; 7] = [
    "(x^2 + y^2 - 2x)^2 - 4(x^2 + y^2)",
    "y^2 - x^3*(2 - x)",
    "(x^2 + y^2)^2 - 2(x^2 - y^2)",
    "x^4 + y^4 - 1",
    "(x^2 + y^2 - x)^2 - 4(x^2 + y^2)",
    "y^2*(1 - x^2) - (x^2 + 2y - 1)^2",
    "(x^2 + y^2)*(x^2 + 4y^2 - 4)",
];

const UNBOUNDED: [&str; 6] =
    ["y - x^2", "x*y - 1", "y^2 - x^3", "y^2 + x^2 + x^3", "y*(x^2 + 4) - 8", "x + 2y"];

impl Random {
    /// One of the equations, moved by whole numbers, and often along an axis.
    fn moved(&mut self, equations: &[&str], bound: i32) -> String {
        let equation = equations[self.0.usize(..equations.len())];
        let rise = self.int(bound) * self.int(1);
        format!("subs({equation}, x = x - ({}), y = y - ({rise}))", self.int(bound))
    }

    /// A point, a segment, a cubic or an ellipse.
    fn simple_shape(&mut self) -> String {
        match self.int(2) {
            -2 => format!("({}, 0)", self.int(5)),
            -1 => self.point(4),
            0 => format!("segment((5, {}), {})", self.int(3), self.point(4)),
            1 => format!("bezier({})", self.points(4, 4)),
            _ => self.moved(&["x^2 + 4y^2 - 4", "x^2 + y^2 - 1"], 5),
        }
    }
}

/// Whether two numbers agree to 40 digits, which needs no exact form of either.
fn agree(a: &str, b: &str) -> String {
    format!("digits(1 + {a}, 40) == digits(1 + {b}, 40)")
}

fn distances_agree() -> String {
    agree("distance(A, B).value", "distance(A, B, method = \"symbolic\").value")
}

#[test]
fn subdivision_agrees_with_elimination_at_special_points() {
    let setup = |random: &mut Random| {
        format!("A := {}; B := {}", random.simple_shape(), random.moved(&SPECIAL, 2))
    };
    let count =
        "length(intersect(A, B).points) == length(intersect(A, B, method = \"symbolic\").points)";
    holds(60, setup, &[&distances_agree(), count]);
}

#[test]
fn subdivision_agrees_with_elimination_on_unbounded_curves() {
    let setup = |random: &mut Random| {
        format!("A := {}; B := {}", random.moved(&UNBOUNDED, 4), random.moved(&UNBOUNDED, 1))
    };
    let is_attained = "distance(A, B).attained == distance(A, B, method = \"symbolic\").attained";
    holds(40, setup, &[&distances_agree(), is_attained]);
}

#[test]
fn an_irrational_rotation_keeps_the_distance() {
    let turn = "x = (sqrt(3)*x - y)/2, y = (x + sqrt(3)*y)/2";
    let setup = |random: &mut Random| {
        format!("A := {}; B := {}", random.moved(&SPECIAL, 1), random.moved(&SPECIAL, 8))
    };
    let turned = format!("distance(subs(A, {turn}), subs(B, {turn})).value");
    holds(12, setup, &[&agree("distance(A, B).value", &turned)]);
}

/// A formula without a range is cut to a window, and its limit may be nearest.
#[test]
fn subdivision_agrees_with_elimination_on_formulas_without_a_range() {
    const FORMULAS: [&str; 5] =
        ["(t, t^2)", "(t^2, t^3)", "(t, 1/t)", "(1/(1 + t^2), t/(1 + t^2))", "(t, 1/(t^2 - 2))"];
    let setup = |random: &mut Random| {
        let formula = FORMULAS[random.0.usize(..FORMULAS.len())];
        let curve = format!("transform(curve({formula}, t), shift = {})", random.point(3));
        let equations = [&UNBOUNDED[..], &["x^4 + y^4 - 1", "x^4 - x^2 + y^2"]].concat();
        format!("A := {curve}; B := {}", random.moved(&equations, 2))
    };
    let is_attained = "distance(A, B).attained == distance(A, B, method = \"symbolic\").attained";
    holds(30, setup, &[&distances_agree(), is_attained]);
}

#[test]
fn flat_points_are_as_far_apart_as_their_tangents() {
    let setup = |random: &mut Random| {
        let [m, n] = [0; 2].map(|_| 2 + 2 * random.positive(9));
        format!("A := x^{m} + y^{m} - 1; B := x^{n} + y^{n} - 1; d := {}", 2 + random.positive(6))
    };
    let laws = [
        "distance(A, subs(B, x = x - d)).value == d - 2",
        "distance(A, y = d).value == d - 1",
        "distance(A, subs(A, x = x/d, y = y/d)).value == d - 1",
    ];
    holds(4, setup, &laws);
}

/// The figure eight has a parametric form, whose distances take another route altogether.
#[test]
fn an_equation_and_a_formula_have_the_same_hausdorff_distance() {
    let setup = |random: &mut Random| {
        let formula = "curve(((1 - t^2)/(1 + t^2), 2t*(1 - t^2)/(1 + t^2)^2), t)";
        format!("A := x^4 - x^2 + y^2; P := {formula}; B := bezier({})", random.points(4, 3))
    };
    let laws = [["A, B", "P, B"], ["B, A", "B, P"]].map(|pairs| {
        let [a, b] = pairs.map(|pair| format!("hausdorff({pair}, directed = true).value"));
        agree(&a, &b)
    });
    holds(10, setup, &[&laws[0], &laws[1]]);
}
