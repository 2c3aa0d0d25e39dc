use super::holds;

#[test]
fn a_figure_is_recovered_from_its_constraints() {
    holds(
        10,
        |random| {
            let p = random.point(9);
            let q = random.point(9);
            format!(
                "A := (-20, -11); B := (15, -13); C := (1, 31); P0 := {p}; Q0 := {q} + (0, 1/2)\n\
                 rules := [dist(P, A) = dist(P0, A), dist(P, B) = dist(P0, B), dist(Q, P) = dist(Q0, P0), dist(Q, C) = dist(Q0, C)]\n\
                 found := construct(rules, [P, Q], near = [P0, Q0]).solutions[0]"
            )
        },
        &["dist(found[0], P0) == 0", "dist(found[1], Q0) == 0"],
    );
}

#[test]
fn solutions_satisfy_the_unsquared_constraints() {
    holds(
        10,
        |random| {
            format!(
                "A := (-3, 0); B := (3, 0); k := {}\n\
                 found := construct([dist(P, A) - dist(P, B) = k, on(P, y = {})], [P]).solutions",
                random.positive(5),
                random.positive(5)
            )
        },
        &["length(found) == 1", "dist(found[0][0], A) - dist(found[0][0], B) == k"],
    );
}

#[test]
fn an_arm_moves_exactly_if_its_polygon_is_not_flat() {
    holds(
        40,
        |random| {
            let mut sides: Vec<i32> =
                (0..3 + random.positive(4)).map(|_| random.positive(3)).collect();
            let longest = random.0.usize(..sides.len());
            let slack = random.int(1);
            sides[longest] += sides.iter().sum::<i32>() - 2 * sides[longest] - slack;
            let is_tight = sides.iter().any(|side| 2 * side == sides.iter().sum::<i32>());
            let names: Vec<String> = (2..sides.len()).map(|k| format!("P{k}")).collect();
            let joints = [
                vec![format!("(3*{0}/5, 4*{0}/5)", sides[0])],
                names.clone(),
                vec!["(0, 0)".into()],
            ]
            .concat();
            let bar = |(ends, side): (&[String], &i32)| {
                format!("dist({}, {}) = {side}", ends[0], ends[1])
            };
            let bars: Vec<String> = joints.windows(2).zip(&sides[1..]).map(bar).collect();
            let freedom = if slack > 0 && !is_tight { sides.len() - 3 } else { 0 };
            format!(
                "found := construct([{}], [{}]); freedom := {freedom}; count := {}",
                bars.join(", "),
                names.join(", "),
                u8::from(is_tight)
            )
        },
        &["found.freedom == freedom", "length(found.solutions) == count"],
    );
}

#[test]
fn apollonius_circles_touch_the_given_ones() {
    holds(
        4,
        |random| {
            let [a, b, c] = [(); 3].map(|()| random.positive(4));
            format!(
                "C := {} + (30, 0); r := {c}; all := apollonius(circle((0, 0), {a}), circle((2, 25), {b}), circle(C, r))",
                random.point(5)
            )
        },
        &[
            "length(all) == 8",
            "abs(dist(all[0].center, C) - all[0].radius) == r",
            "abs(dist(all[5].center, C) - all[5].radius) == r",
        ],
    );
}

#[test]
fn a_tower_evaluates_to_its_number() {
    holds(
        6,
        |random| {
            let a = random.positive(20);
            let b = random.positive(20);
            format!("r := sqrt({a} + cbrt(4*{b} + 2)); T := constructible(r).tower")
        },
        &[
            "length(T) == 2",
            "T[1].value == r",
            "subs(T[0].polynomial, t1 = T[0].value) == 0",
            "subs(T[1].polynomial, t1 = T[0].value, t2 = r) == 0",
        ],
    );
}
