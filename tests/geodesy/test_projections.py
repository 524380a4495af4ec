"""Against PROJ and GeographicLib."""

import math
import random
import re
from pathlib import Path

import pytest
from geographiclib.geodesic import Geodesic
from pyproj import Proj

import series_errors
from jordan_tables import JordanTablesError, evaluate
from support import value

DOCUMENTED = (Path(__file__).parents[2] / "docs/series.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("case", series_errors.CASES, ids=lambda case: case.name)
def test_a_series_has_its_order_and_keeps_its_documented_bound(case):
    # Third-order errors are Jordan's dropped terms in η², which show best close to the meridian.
    at, size = (20, 0.5) if case.order == 3 else (35, 4)
    assert math.log2(case.error(at, size) / case.error(at, size / 2)) == pytest.approx(case.order, abs=0.3)
    order, bound = re.search(rf"`{case.name}` \|[^|]*\| (\d) \| ([0-9.]+)", DOCUMENTED).groups()
    assert int(order) == case.order
    assert series_errors.worst(case) == pytest.approx(float(bound), rel=0.1)


@pytest.mark.parametrize(
    ("latitude", "longitude"), [(52, -0.6), (0, 30), (-33, 12), (90, 5), (-90, 1), (70, -29)]
)
def test_exact_gauss_projection(latitude, longitude):
    y, x = series_errors.GAUSS(longitude, latitude)
    for function, expected in (("gauss_x", x), ("gauss_y", y)):
        found = value(f"{function}({latitude}°, {longitude}°)", ellipsoid="bessel-epsg")
        assert found == pytest.approx(expected, abs=2e-8)


def test_exact_gauss_projection_is_conformal_beyond_floats():
    """The Cauchy–Riemann equation ∂x/∂ψ = ∂Y/∂λ, with dψ = M dφ / (N cos φ)."""
    north = "(gauss_x(0.9 + 1e-40, 0.3) - gauss_x(0.9 - 1e-40, 0.3)) * N(0.9) * cos(0.9) / M(0.9)"
    east = "gauss_y(0.9, 0.3 + 1e-40) - gauss_y(0.9, 0.3 - 1e-40)"
    assert evaluate(f"({north}) / ({east})", places=70) == "1." + "0" * 70
    assert evaluate("gauss_x(0.9, 0)", places=70) == evaluate("B(0.9)", places=70)


def test_exact_gauss_projection_refuses_far_longitudes():
    with pytest.raises(JordanTablesError, match="30°"):
        evaluate("gauss_x(0, 31°)")


def test_exact_swiss_scale():
    assert abs(series_errors.swiss_error("swiss_scale", 20)) < 1e-8


@pytest.mark.parametrize("seed", range(12))
def test_stereographic_net_for_any_centre(seed):
    chooser = random.Random(seed)
    centre, beta = (0 if seed == 0 else chooser.randint(-50, 60)), chooser.randint(5, 28)
    net, sphere = Proj(proj="stere", R=1, k_0=0.5, lat_0=centre), Geodesic(1, 0)
    azimuth = chooser.randint(5, 85)
    point = sphere.ArcDirect(centre, 0, azimuth, beta)
    x, y = net(point["lon2"], point["lat2"])
    delta, rho, longitude = f"{90 - centre}°", f"{90 - point['lat2']}°", f"{point['lon2']}°"
    assert value(f"net_x({delta}, {rho}, {longitude})") == pytest.approx(x)
    assert value(f"net_y({delta}, {rho}, {longitude})") == pytest.approx(y)
    assert value(f"net_radius({beta}°)") == pytest.approx(math.hypot(x, y))
    assert value(f"net_distance({delta}, {rho}, {longitude}) / deg") == pytest.approx(beta)
    assert value(f"parallel_alpha({delta}, {rho}, {beta}°) / deg") == pytest.approx(azimuth)
    assert value(f"parallel_e({delta}, {rho})") == pytest.approx(net(0, point["lat2"])[1])
    distance = math.hypot(x, y - value(f"parallel_d({delta}, {rho})"))
    assert abs(value(f"parallel_r({delta}, {rho})")) == pytest.approx(distance)
    alpha = value(f"meridian_alpha({delta}, {longitude}) / deg")
    epsilon = value(f"meridian_epsilon({delta}, {longitude}, {beta}°) / deg")
    assert min(abs(epsilon - alpha - azimuth), abs(180 - epsilon - alpha - azimuth)) < 1e-7
