"""Against Arb's elliptic integral, GeographicLib's geodesics and PROJ's copy of the EPSG dataset."""

import random
from fractions import Fraction

import pytest
from geographiclib.geodesic import Geodesic
from pyproj.crs import Ellipsoid

from jordan_tables import evaluate, table
from support import arb_arc, arb_digits, ball, define, simple, value

EPSG_CODES = {
    "airy-1830": 7001, "bessel-epsg": 7004, "clarke-1866": 7008, "clarke-1880-ign": 7011,
    "everest-1830": 7015, "grs80": 7019, "helmert-1906": 7020, "international-1924": 7022,
    "krassowsky-1940": 7024, "plessis-1817": 7027, "struve-1860": 7028, "wgs84": 7030,
}  # fmt: skip


@pytest.mark.parametrize("places", [0, 3, 7, 50, 200, 1000])
def test_arc_equals_arbs(places):
    chooser = random.Random(places)
    for degrees in [0, 90, -90, 135, *(Fraction(chooser.randint(-324000, 324000), 3600) for _ in range(12))]:
        assert evaluate(f"B({degrees} * deg)", places=places) == arb_digits(
            lambda d=degrees: arb_arc(d), places
        )


@pytest.mark.parametrize("b", ["1", "0.9", "0.5"])
def test_arc_from_a_sphere_to_the_flattest_ellipsoid_allowed(tmp_path, b):
    body = f'ellipsoid = {{ a = "1", b = "{b}" }}\n' + simple(
        "B(x * deg)", 150, 'name = "x"\nfrom = 1\nto = 90\nstep = 22'
    )
    body += '[[column]]\nname = "back"\nformula = "invB(y) / deg"\nplaces = 100\n'
    rows = list(table(define(tmp_path, body)))
    assert len(rows) == 5
    for row in rows:
        assert row["y"] == arb_digits(lambda row=row: arb_arc(int(row["x"]), (ball(1), ball(b))), 150)
        assert Fraction(row["back"]) == int(row["x"])


@pytest.mark.parametrize("degrees", ["0", "90", "-90", "52.6", "-0.5", "100"])
def test_inverse_of_arbs_arc(degrees):
    arc = arb_digits(lambda: arb_arc(Fraction(degrees)), 320)
    assert Fraction(evaluate(f"invB({arc}) / deg", places=300)) == Fraction(degrees)


@pytest.mark.parametrize(("name", "code"), EPSG_CODES.items())
def test_named_ellipsoids(name, code):
    known = Ellipsoid.from_epsg(code)
    geodesic = Geodesic(known.semi_major_metre, 1 / known.inverse_flattening)
    assert value("b", ellipsoid=name) == pytest.approx(known.semi_minor_metre, abs=1e-8)
    for latitude in (1, 45, 52.5, 90):
        expected = geodesic.Inverse(0, 0, latitude, 0)["s12"]
        assert value(f"B(-{latitude}°)", ellipsoid=name) == pytest.approx(-expected, abs=2e-8)


@pytest.mark.parametrize(
    ("formula", "places", "printed"),
    [
        ("B(52°37')", 3, "5831361.276"),
        ("10 + log10(rho / M(52°21′7″))", 7, "8.5099585"),
        ("10 + log10(rho / N(52°22′15″))", 7, "8.5088707"),
        ("log10(V(45°0′30″))", 10, "0.0007280957"),
        ("log10(c / (rho / 60))", 10, "3.2698237607"),
    ],
)
def test_figures_that_jordan_prints(formula, places, printed):
    assert evaluate(formula, places=places) == printed
