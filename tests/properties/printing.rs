use pappus::Session;

use super::Random;

#[test]
fn a_printed_value_reads_back_the_same() {
    for seed in 0..6 {
        let random = &mut Random(fastrand::Rng::with_seed(seed));
        let f = random.polynomial(3, 99);
        let net = random.points(5, 20);
        for script in [
            format!("({f})/7"),
            format!("({f})/(x - 3y^2)"),
            format!("sqrt({})*x + 1", random.positive(50)),
            format!("roots(x^5 + subs({f}, y = 2))"),
            format!("[bezier({net}, weights = [1, 2, 1/3, 4, 1]), bspline({net}, closed = true), polyline({net})]"),
            format!("intersect(bezier({net}), {})", random.ellipse()),
            format!("distance({}, circle({}, sqrt(2)))", random.point(9), random.point(9)),
            "[path(\"M0 0 A 2 1 0 0 1 1 1 q 1 2 3 0 z\"), \"a\\\"b\\\\\", 1..2, true, curve((t, 1/t), t = 1..2)]"
                .into(),
        ] {
            let value = Session::new().evaluate(&script).unwrap();
            let source = value.to_source().unwrap();
            let again = Session::new().evaluate(&source).unwrap_or_else(|error| panic!("{source}\n{error}"));
            assert_eq!(again.to_json(30).unwrap(), value.to_json(30).unwrap(), "{script}");
        }
    }
}
