//! Wu's characteristic set.

use pappus_arith::{Result, budget};
use pappus_poly::Poly;

use super::{Chain, Order};

/// An ascending set in the ideal of `polys` over the field of the parameters, by which all of them
/// reduce to zero. It is `[1]` if the reductions show that there are no zeros.
pub fn charset(polys: &[Poly], order: &Order) -> Result<Vec<Poly>> {
    let simplified = |poly: &Poly| poly.primitive_in(&order.0);
    let inputs: Vec<Poly> =
        polys.iter().filter(|poly| !poly.is_zero()).map(simplified).collect::<Result<_>>()?;
    let mut pool = inputs.clone();
    loop {
        if pool.iter().any(|poly| order.class(poly).is_none()) {
            return Ok(vec![Poly::one()]);
        }
        let basic = basic_set(&mut pool, order);
        let remainders = |polys: &[Poly]| {
            let mut found = Vec::new();
            for poly in polys {
                budget::check()?;
                let remainder = simplified(&basic.remainder(poly)?)?;
                if !remainder.is_zero() && !found.contains(&remainder) {
                    found.push(remainder);
                }
            }
            Ok::<_, pappus_arith::Error>(found)
        };
        // The inputs are reduced again only when the pool is settled, which spares most of the
        // large remainders.
        pool = remainders(&pool)?;
        if pool.is_empty() {
            pool = remainders(&inputs)?;
        }
        if pool.is_empty() {
            return Ok(basic.polys().cloned().collect());
        }
        pool.extend(basic.polys().cloned());
    }
}

/// An ascending set of lowest rank among the polynomials.
fn basic_set(pool: &mut [Poly], order: &Order) -> Chain {
    pool.sort_by_cached_key(|poly| order.rank(poly));
    let mut basic = Chain::new(order);
    for poly in pool.iter() {
        let is_above = |member: &Poly| {
            order.class(poly) > order.class(member)
                && order.main(member).is_some_and(|v| poly.degree(v) < member.degree(v))
        };
        if basic.polys().all(is_above) {
            basic.push(poly.clone());
        }
    }
    basic
}
