"""NumPy, SciPy, Shapely and Matplotlib."""

from fractions import Fraction

import numpy as np
import pappus
import pytest
import shapely
from matplotlib.figure import Figure
from scipy import interpolate

CIRCLE = pappus.circle((0, 0), 1)


def test_complex_numbers_are_points():
    assert pappus.distance(3 + 4j, np.complex64(0)).value == 5
    assert pappus.bezier(np.array([0, 1 + 2j, 2])) == pappus.bezier([(0, 0), (1, 2), (2, 0)])
    assert pappus.distance_array([[3 + 4j, 2j]], CIRCLE).tolist() == [[4, 1]]


def test_whatever_numpy_can_view_is_an_array():
    class Table:
        def __array__(self):
            return np.array([[0, 0], [4, 0]])

    assert pappus.distance(pappus.polyline(Table()), (1, 3)).value == 3


def test_arrays_are_taken_exactly():
    far = 2**62
    for points in (
        np.array([[far + 1, 0]]),
        np.array([[far + 1, 0]], dtype=np.uint64),
        [[far + 1, 0.0]],
        [[Fraction(far + 1), 0]],
    ):
        assert pappus.distance_array(points, (far, 0)).tolist() == [1]
    step = np.finfo(np.longdouble).eps
    assert pappus.distance_array(np.array([1 + step, 0]), (1, 0)) == float(step)
    assert pappus.distance_array(np.empty((0, 2)), CIRCLE).shape == (0,)
    assert pappus.distance_array(np.array([[3, 0], [4, 2]], dtype=">f4").T, CIRCLE).tolist() == [4, 1]
    with pytest.raises(pappus.DomainError, match="point 1"):
        pappus.distance_array([[0, 0], [np.nan, 0]], CIRCLE)


def test_masks_carry_over():
    points = np.ma.masked_invalid([[[3, 4], [np.nan, 0]], [[0, 2], [0, 3]]])
    assert pappus.distance_array(points, CIRCLE).tolist() == [[4, None], [1, 2]]
    assert pappus.nearest_array(points, CIRCLE).points[0].tolist() == [[0.6, 0.8], [None, None]]
    assert pappus.distance_array(list(points[0]), CIRCLE).tolist() == [4, None]
    assert pappus.distance_array(np.ma.masked_all((1, 2)), CIRCLE).tolist() == [None]
    with pytest.raises(pappus.DomainError, match="masked"):
        pappus.polyline(np.ma.masked_equal([[0, 0], [1, 9]], 9))


def test_nearest_places_agree_with_shapely():
    corners = [(0, 0), (4, 1), (5, 5), (1, 6)]
    points = np.random.default_rng(16).uniform(-2, 8, (50, 2))
    nearest = pappus.nearest_array(points, pappus.polyline(corners))
    links = shapely.shortest_line(shapely.LineString(corners), shapely.points(points))
    assert np.allclose(nearest.distances, shapely.length(links))
    assert np.allclose(nearest.points, shapely.get_coordinates(links)[::2])
    for axis, values in enumerate(np.transpose(corners)):
        assert np.allclose(np.interp(nearest.parameters[:, 0], range(4), values), nearest.points[:, axis])


def test_nearest_places_on_unions_and_surfaces():
    nearest = pappus.nearest_array([[0, 2], [6, 1]], [CIRCLE, pappus.segment((5, 0), (9, 0))])
    assert nearest.parts.tolist() == [0, 1]
    assert np.array_equal(nearest.parameters, [[np.nan], [0.25]], equal_nan=True)
    square = pappus.patch([[(0, 0, 0), (0, 4, 0)], [(4, 0, 0), (4, 4, 0)]])
    assert pappus.nearest_array([1, 2, 3], square).parameters.tolist() == [0.25, 0.5]
    assert pappus.nearest_array([[0, 2]], CIRCLE).parameters.shape == (1, 0)


def splines():
    samples = np.random.default_rng(16).uniform(-1, 1, (7, 3))
    ring = np.vstack([samples[:, :2], samples[:1, :2]])
    yield interpolate.make_interp_spline(range(7), samples, k=3)
    yield interpolate.make_interp_spline(range(8), ring, k=3, bc_type="periodic")
    yield interpolate.make_interp_spline(range(7), samples[:, :2], k=5).derivative()
    yield interpolate.BSpline(np.arange(10.0), samples[:, :2], 2)
    yield interpolate.make_interp_spline(np.arange(7) ** 2, samples[:, 0], k=3)


@pytest.mark.parametrize("spline", list(splines()))
def test_scipys_splines_have_the_same_points(spline):
    for t in np.linspace(spline.t[spline.k], spline.t[-spline.k - 1], 9):
        expected = spline(t) if spline.c.ndim == 2 else (t, spline(t))
        assert np.allclose(np.array(pappus.evaluate(spline, t), dtype=float), expected)


def test_scipys_surfaces_have_the_same_points():
    knots = (np.array([0, 0, 0, 1, 1, 1.0]), np.array([0, 0, 1, 3, 3.0]))
    surface = interpolate.NdBSpline(knots, np.random.default_rng(16).random((3, 3, 3)), (2, 1))
    assert np.allclose(np.array(pappus.evaluate(surface, 0.25, 2), dtype=float), surface([0.25, 2]))


@pytest.mark.parametrize(
    "text",
    [
        "POINT (1 2)",
        "LINESTRING (0 0, 4 0, 4 0, 4 3)",
        "LINEARRING (0 0, 4 0, 4 3, 0 0)",
        "POLYGON ((-9 -9, 9 -9, 9 9, -9 9, -9 -9), (1 1, 2 1, 2 2, 1 1))",
        "MULTIPOINT (1 2, 3 4)",
        "MULTILINESTRING ((0 0, 1 0), (3 3, 4 4))",
        "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 5, 6 5, 5 6, 5 5)))",
        "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (5 0, 5 9))",
    ],
)
def test_shapelys_geometries_have_the_same_distances(text):
    geometry = shapely.from_wkt(text)
    outline = geometry.boundary if geometry.area else geometry
    points = np.random.default_rng(16).uniform(-3, 8, (20, 2))
    assert np.allclose(pappus.distance_array(points, geometry), shapely.distance(outline, shapely.points(points)))


def test_shapelys_points_and_empty_geometries():
    assert pappus.distance(shapely.Point(1, 2, 2), (0, 0, 0)).value == 3
    assert pappus.distance(shapely.GeometryCollection([shapely.Point(), shapely.Point(0, 2)]), (0, 0)).value == 2
    for points in (shapely.points([[3, 4], [0, 2]]), shapely.MultiPoint([[3, 4], [0, 2]])):
        assert pappus.distance_array(points, CIRCLE).tolist() == [4, 1]
    with pytest.raises(pappus.DomainError, match="empty"):
        pappus.distance(shapely.Polygon(), (0, 0))


def test_shapes_and_results_are_drawn_where_they_are():
    ax = Figure().add_subplot()
    assert pappus.draw(CIRCLE, (3, 4), pappus.distance(CIRCLE, (3, 4)), ax=ax, linewidth=3) is ax
    circle, point, link = (line.get_xydata()[~np.isnan(line.get_xdata())] for line in ax.lines)
    assert np.allclose(np.hypot(*circle.T), 1, atol=0.01) and np.ptp(circle, axis=0).min() > 1.99
    assert point.tolist() == [[3, 4]] and np.allclose(link[-2:], [[0.6, 0.8], [3, 4]])
    assert ax.lines[0].get_linewidth() == 3 and float(ax.texts[0].get_text()) == 4


def test_an_endless_curve_fills_the_view():
    ax = pappus.draw(pappus.curve(("t", "1/t"), "t"), ax=Figure().add_subplot(), view=[(-5, 5), (-5, 5)], label="h")
    heights = ax.lines[0].get_ydata()
    assert ax.get_xlim() == (-5, 5) and np.isclose(np.nanmax(heights), 5) and np.isclose(np.nanmin(heights), -5)
    assert ax.get_legend_handles_labels()[1] == ["h"]
    with pytest.raises(pappus.DomainError, match="plane"):
        pappus.draw((1, 2, 3), ax=ax)


def test_an_svg_drawing_is_drawn_with_y_down(tmp_path):
    file = tmp_path / "a.svg"
    file.write_text('<svg><path d="M0 0L4 2L0 2"/></svg>')
    assert pappus.draw(pappus.load(file), ax=Figure().add_subplot()).yaxis_inverted()
    assert not pappus.draw(CIRCLE, ax=Figure().add_subplot()).yaxis_inverted()
