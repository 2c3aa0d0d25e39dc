use super::holds;

#[test]
fn a_planted_solution_is_found() {
    holds(
        20,
        |random| {
            let f = random.polynomial(3, 99);
            let g = random.polynomial(3, 99);
            let at = random.point(9);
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
    let primes =
        (1..1 << 30).rev().filter(|&n: &u64| (2..).take_while(|d| d * d <= n).all(|d| n % d != 0));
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

#[test]
fn unlucky_word_and_small_primes_change_nothing() {
    // Gcds, divisions and systems start from the largest primes below 2^62, and factoring from the
    // smallest odd ones.
    let large = [57, 87, 117, 143, 153, 167].map(|gap| format!("(2^62 - {gap})")).join("*");
    let small = (3..400u32)
        .filter(|n| (2..*n).all(|d| n % d != 0))
        .map(|p| p.to_string())
        .collect::<Vec<_>>()
        .join("*");
    for product in [large, small] {
        holds(
            2,
            |random| {
                let [f, g, h] = [3, 3, 11].map(|degree| random.polynomial(degree, 99));
                format!(
                    "p := {product}; f := p*x^4 + {f}; g := f + p*({g}); h := p*y^12 + p*x^12 + {h}"
                )
            },
            &[
                "degree(gcd(f*h, g*h)) == 12",
                "degree(gcd(f*h + p, h)) == 0",
                "length(factor(f*g).factors) == 2",
                "length(factor(subs(f*g*(f + p), y = 2)).factors) == 3",
                "length(roots((x^2 - 2)*(x^2 - 2 - p)*(x^2 - 2 - 1/p))) == 6",
                "solve([x^2 + y*z - 1, y^2 + x*z - 1 - p, z^2 + x*y - 1 + p*z], [x, y, z]).complex == 8",
                "solve([x^2 + y^2 + z^2 - 1, x^2 + y^2 + z^2 - 1 - p*x*y, z^2 - x - p*y^2], [x, y, z]).complex == 8",
            ],
        );
    }
}
