use super::{Random, holds};

fn two_cubics(random: &mut Random) -> String {
    format!(
        "p := {}; A := bezier(p); B := bezier({}); P := {}",
        random.points(4, 20),
        random.points(4, 20),
        random.point(30)
    )
}

#[test]
fn the_fast_tier_equals_the_exact_one() {
    holds(
        12,
        two_cubics,
        &[
            "distance(P, A).value == distance(P, A, method = \"symbolic\").value",
            "length(intersect(A, B).points) == length(intersect(A, B, method = \"symbolic\").points)",
        ],
    );
}

#[test]
fn the_form_of_a_curve_does_not_matter() {
    let raised = "bezier([p[0], (p[0] + 3p[1])/4, (p[1] + p[2])/2, (3p[2] + p[3])/4, p[3]])";
    for form in ["split(A, 2/7)", "bezier([p[3], p[2], p[1], p[0]])", raised] {
        holds(
            6,
            |random| format!("{}; C := {form}", two_cubics(random)),
            &[
                "distance(P, C).value == distance(P, A).value",
                "digits(distance(C, B).value, 40) == digits(distance(A, B).value, 40)",
                "length(intersect(C, B).points) == length(intersect(A, B).points)",
                "hausdorff(A, C).value == 0",
            ],
        );
    }
}

#[test]
fn scale_does_not_matter() {
    for scale in ["1e-300", "1e-9", "1e9", "1e300"] {
        holds(
            4,
            |random| {
                format!(
                    "{}; k := {scale}; C := transform(A, scale = k); D := transform(B, scale = k)",
                    two_cubics(random)
                )
            },
            &[
                "distance(k*P, C).value == k*distance(P, A).value",
                "length(intersect(C, D).points) == length(intersect(A, B).points)",
                "digits(hausdorff(C, D).value/k, 30) == digits(hausdorff(A, B).value, 30)",
            ],
        );
    }
}

#[test]
fn tiny_gaps_are_told_from_contact() {
    for gap in ["1e-9", "1e-17", "1e-100"] {
        holds(
            1,
            |_| {
                format!(
                    "g := {gap}; A := bezier([(0, 0), (1, 2), (3, 0)]); above := segment((0, 1 + g), (3, 1 + g))"
                )
            },
            &[
                "length(intersect(A, above).points) == 0",
                "distance(A, above).value == g",
                "length(intersect(A, segment((0, 1 - g), (3, 1 - g))).points) == 2",
                "distance(x^2 + 2y^2 = 1, (x - 2 - g)^2 + 3y^2 = 1).value == g",
            ],
        );
    }
}

#[test]
fn hausdorff_is_a_metric_that_bounds_every_sample() {
    holds(
        10,
        |random| {
            format!(
                "{}; C := bspline({}); h := hausdorff(A, B).value",
                two_cubics(random),
                random.points(6, 20)
            )
        },
        &[
            "distance(evaluate(A, 1/3), B).value <= h",
            "distance(evaluate(B, 4/5), A).value <= h",
            "hausdorff(A, C).value <= h + hausdorff(B, C).value",
            "digits(hausdorff(split(A, 3/8), B).value, 40) == digits(h, 40)",
        ],
    );
}

#[test]
fn the_first_digits_of_a_distance_agree_with_many() {
    for scale in ["1e-300", "1e-40", "1", "1e40", "1e300"] {
        let setup = |random: &mut Random| {
            let mut row = || {
                [(); 3]
                    .map(|()| {
                        format!("({}, {}, {})", random.int(20), random.int(20), random.int(20))
                    })
                    .join(", ")
            };
            let patch = format!(
                "patch([[{}], [{}], [{}]], weights = [[1, 9, 1], [1/7, 2, 5], [3, 1, 1]])",
                row(),
                row(),
                row()
            );
            let curve = format!("bezier({}, weights = [1, 50, 1/9, 2])", random.points(4, 20));
            let p = random.point(30);
            let q = format!("({}, {}, 7)", random.int(30), random.int(30));
            format!("k := {scale}; A := {curve}; S := {patch}; P := {p}; Q := {q}")
        };
        let agrees = |point: &str, shape: &str| {
            let quick = format!("distance(k*{point}, transform({shape}, scale = k)).value");
            let slow = format!("distance({point}, {shape}).value");
            format!("d := {slow}; long := digits(d, 60); digits({quick}/k, 16) == digits(d, 16)")
        };
        holds(3, setup, &[&agrees("P", "A")]);
        if !scale.contains("300") {
            holds(3, setup, &[&agrees("Q", "S")]);
        }
    }
}

#[test]
fn a_tie_at_the_edge_of_a_region_is_told_from_a_near_one() {
    for gap in ["0", "1e-9", "1e-14", "1e-30", "1e-100"] {
        holds(
            1,
            |_| {
                let arcs =
                    "[bezier([(-3, 1), (-2, 0), (-2, 3)]), bezier([(3, 1), (2, 0), (2, 3)])]";
                format!(
                    "g := {gap}; B := {arcs}; A := bezier([(-g, 2), (1/2, 5/2), (1, 2)]); h := hausdorff(A, B, directed = true)"
                )
            },
            &[
                "digits(h.value, 60) == digits(distance(h.points[0], B[1]).value, 60)",
                "h.value >= distance((-g, 2), B).value",
            ],
        );
    }
}
