//! Proved queries beside floating-point libraries.

use std::hint::black_box;

use criterion::Criterion;
use kurbo::ParamCurveNearest;
use pappus::Shape;
use pappus_arith::Random;

const COUNT: usize = 40;

fn point(random: &mut Random) -> [f64; 2] {
    [(); 2].map(|()| random.below(1000) as f64)
}

fn cubics(random: &mut Random) -> Vec<[[f64; 2]; 4]> {
    (0..COUNT).map(|_| [(); 4].map(|()| point(random))).collect()
}

fn each_pair<A, B, T>(
    criterion: &mut Criterion,
    name: &str,
    a: &[A],
    b: &[B],
    query: impl Fn(&A, &B) -> T,
) {
    criterion.bench_function(&format!("{name}, {} queries", a.len() * b.len()), |bencher| {
        bencher.iter(|| a.iter().for_each(|a| b.iter().for_each(|b| _ = black_box(query(a, b)))));
    });
}

fn shapes(nets: &[[[f64; 2]; 4]]) -> Vec<Shape> {
    nets.iter().map(|net| Shape::bezier(net).unwrap()).collect()
}

pub fn nearest(criterion: &mut Criterion) {
    let random = &mut Random::new(1);
    let nets = cubics(random);
    let points = [(); COUNT].map(|()| point(random));
    each_pair(criterion, "nearest point, pappus", &shapes(&nets), &points, |curve, &point| {
        pappus::distance(&Shape::point(point)?, curve)?.value.to_f64()
    });
    each_pair(criterion, "nearest point, kurbo", &nets, &points, |net, &[x, y]| {
        let [a, b, c, d] = net.map(|[x, y]| (x, y));
        kurbo::CubicBez::new(a, b, c, d).nearest((x, y).into(), 1e-9)
    });
}

pub fn crossings(criterion: &mut Criterion) {
    let random = &mut Random::new(2);
    let first = cubics(random);
    let second = cubics(random);
    each_pair(criterion, "crossings, pappus", &shapes(&first), &shapes(&second), |a, b| {
        pappus::intersect(a, b).map(|found| found.points.len())
    });
    let segment = |net: &[[f64; 2]; 4]| {
        let [from, ctrl1, ctrl2, to] = net.map(|[x, y]| lyon_geom::point(x, y));
        lyon_geom::CubicBezierSegment { from, ctrl1, ctrl2, to }
    };
    each_pair(criterion, "crossings, lyon_geom", &first, &second, |a, b| {
        segment(a).cubic_intersections_t(&segment(b))
    });
}

/// The work of Python's `distance_array`.
pub fn many_distances(criterion: &mut Criterion) {
    let random = &mut Random::new(3);
    let curve = Shape::bezier(&[[0, 0], [300, 900], [700, -400], [999, 500]]).unwrap();
    let points: Vec<[f64; 2]> = (0..10_000).map(|_| point(random)).collect();
    criterion.bench_function("distances of 10000 points", |bencher| {
        bencher.iter(|| {
            let shapes = points
                .iter()
                .map(|&point| Shape::point(point))
                .collect::<pappus::Result<Vec<_>>>()?;
            pappus::distances(&shapes, &curve)?
                .iter()
                .map(|nearest| nearest.value.to_f64())
                .collect::<pappus::Result<Vec<_>>>()
        });
    });
}
