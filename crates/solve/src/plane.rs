//! Real points of plane curves whose coefficients are values at a tower: project by a resultant,
//! lift by a gcd.

use std::cmp::Ordering;

use pappus_arith::{Interval, Rational, Result, budget};
use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

/// Two coordinates, over the tower that gives the coefficients their values.
#[derive(Clone, Copy)]
pub struct Plane<'a> {
    /// The tower of the coefficients.
    pub base: &'a Tower,
    /// The coordinates.
    pub axes: [Var; 2],
}

/// Where a sweep takes its points.
#[derive(Clone, Copy, PartialEq)]
enum Sample {
    OnBranches,
    BetweenBranches,
}

/// What two curves have in common.
pub enum Meeting {
    /// Finitely many complex points, of which these are the real ones.
    Points(Vec<Tower>),
    /// This common factor, the greatest.
    Shared(Poly),
}

/// Coordinates `(u, y)` with `x = u + slope y`, in which a curve has no vertical line or asymptote.
struct Frame<'a> {
    plane: Plane<'a>,
    u: Var,
    slope: i32,
}

impl<'a> Frame<'a> {
    /// A frame in which the leading coefficient in `y` of this clean, non-zero polynomial is free
    /// of `u`.
    fn new(plane: Plane<'a>, f: &Poly) -> Result<Self> {
        let [x, y] = plane.axes;
        if !f.leading(y).has(x) {
            return Ok(Self { plane, u: x, slope: 0 });
        }
        let top = f.top_form(&plane.axes).at(y, &1.into())?;
        let mut slope = 1;
        while plane.base.is_zero(&top.at(x, &slope.into())?)? {
            slope += 1;
        }
        Ok(Self {
            plane,
            u: Var::fresh("u", |var| plane.base.has(var) || plane.axes.contains(&var)),
            slope,
        })
    }

    fn x(&self) -> Poly {
        Poly::from(self.u) + Poly::from(self.plane.axes[1]).scale(&self.slope.into())
    }

    /// The values of `u` on a window.
    fn shadow(&self, [x, y]: [Interval; 2]) -> Interval {
        if self.slope == 0 { x } else { x - y * Interval::point(self.slope.into()) }
    }

    fn enter(&self, f: &Poly) -> Result<Poly> {
        if self.slope == 0 {
            Ok(f.clone())
        } else {
            self.plane.base.clean(&f.substitute(&[(self.plane.axes[0], self.x())])?)
        }
    }

    fn leave(&self, f: &Poly) -> Result<Poly> {
        let [x, y] = self.plane.axes.map(Poly::from);
        self.plane.base.clean(
            &self
                .plane
                .base
                .reduce(&f.substitute(&[(self.u, x - y.scale(&self.slope.into()))])?)?,
        )
    }

    /// The points above a tower of `u` at which `fibre` vanishes.
    fn lift(&self, tower: &Tower, fibre: &Poly) -> Result<Vec<Tower>> {
        let [x, y] = self.plane.axes;
        let points = tower.extend(fibre, y)?;
        if self.slope == 0 {
            return Ok(points);
        }
        points
            .iter()
            .map(|point| Ok(point.extend(&(Poly::from(x) - self.x()), x)?.swap_remove(0)))
            .collect()
    }

    /// The greatest common factor, in this frame, of the first polynomial of the chain and the
    /// second.
    fn common_factor(&self, chain: &Subresultants) -> Result<Poly> {
        let base = self.plane.base;
        let y = self.plane.axes[1];
        if chain.pair.iter().all(|f| f.vars().iter().all(|&var| !base.has(var))) {
            return chain.pair[0].gcd(&chain.pair[1]);
        }
        // A factor of the first polynomial leads with a constant, so the subresultant's initial is
        // all of its content.
        let multiple = base.clean(&base.gcd(chain)?)?;
        Ok(multiple.pseudo_div_rem(&multiple.leading(y), self.u)?.0)
    }
}

/// The gcd of a chain's polynomials above a root of their resultant.
fn fibre(tower: &Tower, chain: &Subresultants) -> Result<Poly> {
    if chain.count() == 0 {
        return Ok(chain.pair[0].clone());
    }
    // The first subresultant serves all simple roots. A multiple one tends to have a small field,
    // where Euclid's algorithm costs less than the later subresultants.
    if !tower.enclose([&chain.principal(1)?], 64)?[0].excludes_zero()
        && let Some(common) = tower.gcd_in_small_tower(chain.pair.each_ref(), chain.var)?
    {
        return Ok(common);
    }
    tower.gcd_from(chain, 1)
}

impl Plane<'_> {
    /// Whether a polynomial depends on the coordinates.
    pub fn is_curve(&self, f: &Poly) -> bool {
        f.has_any(&self.axes)
    }

    /// The polynomial without terms that vanish, and in normal form over a small tower.
    fn shortened(&self, f: &Poly) -> Result<Poly> {
        if self.base.is_small_for(&[f])? {
            return self.base.clean(&self.base.normal_form(f)?);
        }
        self.base.clean(f)
    }

    /// What `f = 0` and `g = 0` have in common. `f` must not vanish identically.
    pub fn meet(&self, f: &Poly, g: &Poly) -> Result<Meeting> {
        self.meet_within(f, g, [Interval::ALL; 2])
    }

    /// As [`Plane::meet`], but points outside a window may be left out.
    pub fn meet_within(&self, f: &Poly, g: &Poly, window: [Interval; 2]) -> Result<Meeting> {
        let f = self.shortened(f)?;
        let g = self.shortened(g)?;
        if !self.is_curve(&f) || !(self.is_curve(&g) || g.is_zero()) {
            return Ok(Meeting::Points(Vec::new()));
        }
        let frame = Frame::new(*self, &f)?;
        if !f.has(self.axes[1]) {
            let swapped = Plane { base: self.base, axes: [self.axes[1], self.axes[0]] };
            return swapped.meet_within(&f, &g, [window[1], window[0]]);
        }
        let chain = self.base.subresultants(frame.enter(&f)?, frame.enter(&g)?, self.axes[1])?;
        let projection = self.base.trim(chain.get(0)?, frame.u)?;
        if projection.is_zero() {
            return Ok(Meeting::Shared(frame.leave(&frame.common_factor(&chain)?)?));
        }
        let shadow = frame.shadow(window);
        let is_whole = shadow.radius().is_infinite();
        let mut points = Vec::new();
        for tower in self.base.extend(&projection, frame.u)? {
            budget::check()?;
            if is_whole || Interval::from_ball(&tower.coordinate(frame.u).ball(64)?).meets(shadow) {
                points.extend(frame.lift(&tower, &fibre(&tower, &chain)?)?);
            }
        }
        Ok(Meeting::Points(points))
    }

    /// The quotient of `f` by a factor, up to a constant.
    pub fn cofactor(&self, f: &Poly, factor: &Poly) -> Result<Poly> {
        if let Some(quotient) = f.exact_div(factor)? {
            return Ok(quotient);
        }
        let frame = Frame::new(*self, factor)?;
        let var = if factor.has(self.axes[1]) { self.axes[1] } else { frame.u };
        frame.leave(&frame.enter(f)?.pseudo_div_rem(&frame.enter(factor)?, var)?.0)
    }

    /// The polynomial with each factor of a non-zero `f` once.
    pub fn squarefree_part(&self, f: &Poly) -> Result<Poly> {
        let f = self.shortened(f)?;
        if f.vars().iter().all(|var| self.axes.contains(var)) {
            return f.squarefree_part();
        }
        let [x, y] = self.axes;
        if !f.has(y) {
            return self.base.squarefree_part(&f, x);
        }
        let frame = Frame::new(*self, &f)?;
        let upright = frame.enter(&f)?;
        let repeated =
            frame.common_factor(&Subresultants::new(upright.clone(), upright.derivative(y), y))?;
        if repeated.has(y) { self.cofactor(&f, &frame.leave(&repeated)?) } else { Ok(f) }
    }

    /// Whether both partial derivatives vanish at a point.
    pub fn is_singular(&self, f: &Poly, point: &Tower) -> Result<bool> {
        Ok(point.is_zero(&f.derivative(self.axes[0]))?
            && point.is_zero(&f.derivative(self.axes[1]))?)
    }

    /// The real singular points of a square-free curve. Its isolated points are among them.
    pub fn singular_points(&self, f: &Poly) -> Result<Vec<Tower>> {
        // The derivative in a direction shares only the lines of that direction with the curve.
        for slope in 0.. {
            let derivative =
                f.derivative(self.axes[1]) + f.derivative(self.axes[0]).scale(&slope.into());
            if let Meeting::Points(points) = self.meet(f, &derivative)? {
                return keep(points, |point| self.is_singular(f, point));
            }
        }
        unreachable!("a curve holds finitely many lines")
    }

    /// A smooth point on every arc of a square-free curve, off the curve `avoid`, which shares no
    /// factor with it.
    pub fn arc_points(&self, f: &Poly, avoid: &Poly) -> Result<Vec<Tower>> {
        self.sweep(f, avoid, &[], Sample::OnBranches)
    }

    /// As [`Plane::arc_points`], with more points, on either side of where some other curves cut
    /// the arcs. They are not at simple fractions, where input tends to have its special cases.
    pub fn more_arc_points(&self, f: &Poly, avoid: &Poly, cuts: &[Poly]) -> Result<Vec<Tower>> {
        self.sweep(f, avoid, cuts, Sample::OnBranches)
    }

    /// A point in every region into which a square-free curve cuts the plane; none for a constant.
    pub fn region_points(&self, f: &Poly) -> Result<Vec<Tower>> {
        self.sweep(f, &Poly::one(), &[], Sample::BetweenBranches)
    }

    /// The points on the branches of `f`, or between them, above a value in each stretch over which
    /// they keep their order.
    fn sweep(&self, f: &Poly, avoid: &Poly, cuts: &[Poly], sample: Sample) -> Result<Vec<Tower>> {
        let [x, y] = self.axes;
        if !f.has(y) {
            let swapped = Plane { base: self.base, axes: [y, x] };
            return if f.has(x) { swapped.sweep(f, avoid, cuts, sample) } else { Ok(Vec::new()) };
        }
        let frame = Frame::new(*self, f)?;
        let upright = frame.enter(f)?;
        let events = self
            .base
            .resultant(&upright, &upright.derivative(y), y)?
            .mul(&self.base.resultant(&upright, &frame.enter(avoid)?, y)?)?;
        let mut events: Vec<Real> = self
            .base
            .extend(&events, frame.u)?
            .iter()
            .map(|tower| tower.coordinate(frame.u))
            .collect();
        for cut in cuts {
            for tower in
                self.base.extend(&self.base.resultant(&upright, &frame.enter(cut)?, y)?, frame.u)?
            {
                // A cut only adds points, so one that is too near an event is left out.
                let abscissa = tower.coordinate(frame.u);
                let orders = events
                    .iter()
                    .map(|event| event.compare_at(&abscissa, 64))
                    .collect::<Result<Vec<_>>>()?;
                if orders.iter().all(|order| order.is_some_and(Ordering::is_ne)) {
                    events.insert(
                        orders.partition_point(|&order| order == Some(Ordering::Less)),
                        abscissa,
                    );
                }
            }
        }
        let mut points = Vec::new();
        for (index, mut value) in Real::rationals_around(&events)?.into_iter().enumerate() {
            if !cuts.is_empty() {
                let above = match events.get(index) {
                    Some(event) => Real::from(value.clone()).rational_below(event)?,
                    None => &value + Rational::ONE,
                };
                value = (above - &value) * Rational::ratio(389, 1009) + value;
            }
            let tower = self
                .base
                .extend(&(Poly::from(frame.u) - Poly::constant(value.clone())), frame.u)?
                .swap_remove(0);
            let branches = frame.lift(&tower, &upright.at(frame.u, &value)?)?;
            if sample == Sample::OnBranches {
                points.extend(branches);
                continue;
            }
            for height in Real::rationals_around(
                &branches.iter().map(|point| point.coordinate(y)).collect::<Vec<_>>(),
            )? {
                points.extend(frame.lift(&tower, &(Poly::from(y) - Poly::constant(height)))?);
            }
        }
        Ok(points)
    }

    /// A real point of a square-free curve, if it has any.
    pub fn any_point(&self, f: &Poly) -> Result<Option<Tower>> {
        match self.arc_points(f, &Poly::one())?.pop() {
            None => Ok(self.singular_points(f)?.pop()),
            point => Ok(point),
        }
    }

    /// The real points that two square-free curves share off the arcs of their common factor, and
    /// that factor.
    pub fn isolated_meetings(&self, f: &Poly, g: &Poly) -> Result<(Vec<Tower>, Option<Poly>)> {
        let shared = match self.meet(f, g)? {
            Meeting::Points(points) => return Ok((points, None)),
            Meeting::Shared(shared) => shared,
        };
        let (rest, _) =
            self.isolated_meetings(&self.cofactor(f, &shared)?, &self.cofactor(g, &shared)?)?;
        let mut points = keep(rest, |point| Ok(!point.is_zero(&shared)?))?;
        points.extend(keep(self.singular_points(&shared)?, |point| {
            self.is_isolated(&shared, point)
        })?);
        Ok((points, Some(shared)))
    }

    /// Whether a point of a square-free curve has no other real point near it.
    ///
    /// Within the least positive critical distance from the point, every circle around it meets the
    /// curve or none does.
    fn is_isolated(&self, f: &Poly, point: &Tower) -> Result<bool> {
        let axes = [point.fresh("p"), point.fresh("q")];
        let around = Plane { base: point, axes };
        let moved = f.rename(&[(self.axes[0], axes[0]), (self.axes[1], axes[1])]);
        let offset = [0, 1].map(|k| Poly::from(axes[k]) - Poly::from(self.axes[k]));
        let squared = Poly::dot(&offset, &offset)?;
        let mut nearest = Real::from(1);
        for foot in around.feet(&moved, &self.axes.map(Poly::from))?.0 {
            if !foot.is_zero(&squared)? && foot.value(&squared).compare(&nearest)?.is_lt() {
                nearest = foot.value(&squared);
            }
        }
        let circle = squared - Poly::constant(Real::from(0).rational_below(&nearest)?);
        Ok(matches!(around.meet(&moved, &circle)?, Meeting::Points(points) if points.is_empty()))
    }

    /// Whether a square-free curve is bounded. Beyond the greatest critical distance from the
    /// origin, every circle around it meets the curve or none does.
    pub fn is_bounded(&self, f: &Poly) -> Result<bool> {
        let position = self.axes.map(Poly::from);
        let squared = Poly::dot(&position, &position)?;
        let mut far = Rational::ZERO;
        for foot in self.feet(f, &[Poly::ZERO, Poly::ZERO])?.0 {
            far = far.max(foot.value(&squared).ball(32)?.bounds().1);
        }
        Ok(
            matches!(self.meet(f, &(squared - Poly::constant(far.floor()) - Poly::one()))?, Meeting::Points(points) if points.is_empty()),
        )
    }

    /// The points of a square-free curve at which the distance from `center` is critical, singular
    /// ones included. Circles around the centre are critical throughout: they give some of their
    /// points, and the flag is set.
    pub fn feet(&self, f: &Poly, center: &[Poly; 2]) -> Result<(Vec<Tower>, bool)> {
        let offset = [0, 1].map(|k| Poly::from(self.axes[k]) - &center[k]);
        match self.meet(f, &Poly::cross(&offset, &self.axes.map(|axis| f.derivative(axis)))?)? {
            Meeting::Points(points) => Ok((points, false)),
            Meeting::Shared(circles) => {
                let (mut points, _) = self.feet(&self.cofactor(f, &circles)?, center)?;
                let arcs = self.arc_points(&circles, &Poly::one())?;
                let has_circle = !arcs.is_empty();
                points.extend(arcs.into_iter().chain(self.singular_points(&circles)?));
                Ok((points, has_circle))
            }
        }
    }
}

/// The items that pass a test.
pub fn keep<T>(items: Vec<T>, test: impl Fn(&T) -> Result<bool>) -> Result<Vec<T>> {
    items
        .into_iter()
        .filter_map(|item| test(&item).map(|passes| passes.then_some(item)).transpose())
        .collect()
}
