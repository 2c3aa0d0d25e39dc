//! Laws that hold for all inputs, tried on seeded random ones. Every comparison is exact.

mod algebra;
mod constructions;
mod critical;
mod freeform;
mod implicit;
mod printing;

use pappus::Session;

/// Random pieces of scripts.
pub struct Random(fastrand::Rng);

impl Random {
    fn int(&mut self, bound: i32) -> i32 {
        self.0.i32(-bound..=bound)
    }

    fn positive(&mut self, bound: i32) -> i32 {
        self.0.i32(1..=bound)
    }

    fn point(&mut self, bound: i32) -> String {
        format!("({}, {})", self.int(bound), self.int(bound))
    }

    fn points(&mut self, count: usize, bound: i32) -> String {
        format!("[{}]", (0..count).map(|_| self.point(bound)).collect::<Vec<_>>().join(", "))
    }

    fn polynomial(&mut self, degree: u32, bound: i32) -> String {
        let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
        powers
            .map(|(i, j)| format!("({})*x^{i}*y^{j}", self.int(bound)))
            .collect::<Vec<_>>()
            .join(" + ")
    }

    fn ellipse(&mut self) -> String {
        let u = format!("(x - ({}))", self.int(12));
        let v = format!("(y - ({}))", self.int(12));
        format!(
            "{}{u}^2 + {u}*{v} + {}{v}^2 - {}",
            self.positive(5),
            self.positive(5),
            self.positive(9)
        )
    }
}

/// For each seed, runs the bindings that `setup` makes, after which each law must be true.
#[track_caller]
fn holds(seeds: u64, setup: impl Fn(&mut Random) -> String, laws: &[&str]) {
    for seed in 0..seeds {
        let mut session = Session::new();
        let script = setup(&mut Random(fastrand::Rng::with_seed(seed)));
        session.evaluate(&script).unwrap_or_else(|error| panic!("{script}\n{error}"));
        for law in laws {
            let verdict = session.evaluate(law).and_then(|value| value.to_bool());
            assert!(matches!(verdict, Ok(true)), "{script}\n{law}\n{verdict:?}");
        }
    }
}
