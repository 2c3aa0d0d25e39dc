use super::holds;

#[test]
fn a_planted_solution_is_found() {
    holds(
        20,
        |random| {
            let (f, g, at) = (random.polynomial(3, 99), random.polynomial(3, 99), random.point(9));
            format!(
                "P := {at}; f := {f}; g := {g}\nf := f - subs(f, x = P[0], y = P[1]); g := g - subs(g, x = P[0], y = P[1])\n\
                 found := solve([f, g, (x - P[0])*(y - P[1] - 1/7)], [x, y]).solutions"
            )
        },
        &[
            "length(found) == 1",
            "found[0][0] == P[0]",
            "found[0][1] == P[1]",
            "length(solve([f, g], [x, y]).solutions) >= 1",
        ],
    );
}

#[test]
fn inputs_reduce_to_zero_by_their_chain() {
    holds(
        20,
        |random| {
            format!(
                "f := {}; g := {}; C := charset([f, g], [x, y])",
                random.polynomial(2, 99),
                random.polynomial(3, 99)
            )
        },
        &["prem(prem(f, C[1], y), C[0], x) == 0", "prem(prem(g, C[1], y), C[0], x) == 0"],
    );
}

#[test]
fn unlucky_primes_change_nothing() {
    // The largest primes below 2^30 are the first that the modular algorithms take.
    let primes = (1..1 << 30).rev().filter(|&n: &u64| (2..).take_while(|d| d * d <= n).all(|d| n % d != 0));
    let product = primes.take(40).map(|prime| prime.to_string()).collect::<Vec<_>>().join("*");
    holds(
        4,
        |random| {
            let [f, g, h] = [(); 3].map(|()| random.polynomial(3, 99));
            format!("p := {product}; f := p*x^4 + {f}; g := f + p*({g}); h := p*y^4 + p*x^4 + {h}")
        },
        &[
            "degree(gcd(f*h, g*h)) == 4",
            "resultant(f*h, g, x) == resultant(f, g, x)*resultant(h, g, x)",
            "length(factor(subs(f*g*h, y = 1)).factors) == 3",
            "solve([x^2 - y, (x - 1)*(x - 1 - p)*(y - 4)], [x, y]).complex == 4",
        ],
    );
}
