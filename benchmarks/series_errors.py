"""The error of each of the sources' series, against PROJ, GeographicLib or the exact sphere.

Each case gives the error at a latitude (or a direction) when its small quantity has `size` times the
greatest value that docs/series.md allows. Run this file for that page's table; the tests check the orders.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from geographiclib.geodesic import Geodesic
from pyproj import Proj

from jordan_tables import evaluate

A, FLATTENING = 6377397.155, 1 / 299.1528128
BESSEL = Geodesic(A, FLATTENING)
GAUSS = Proj(proj="tmerc", a=A, f=FLATTENING)
RADIUS = 6_381_000
SPHERE = Geodesic(RADIUS, 0)
SPHERE_SOLDNER = Proj(proj="cass", R=RADIUS)


class Case(NamedTuple):
    name: str
    unit: str
    order: int
    error: Callable[[float, float], float]


def ours(function: str, *operands: float | str) -> float:
    formula = f"{function}({', '.join(map(str, operands))})"
    return float(evaluate(formula, places=18, ellipsoid="bessel-epsg"))


def seconds(radians: float) -> float:
    return math.degrees(radians) * 3600


def soldner_point(latitude: float, size: float) -> dict[str, float]:
    """A point up to 70 km east of the meridian, by GeographicLib."""
    y = 70_000 * size
    end = BESSEL.Direct(latitude, 0, 90, y)
    x = BESSEL.Inverse(0, 0, latitude, 0)["s12"]
    return {
        "x": x,
        "y": y,
        "phi": end["lat2"],
        "lambda": end["lon2"],
        "gamma": end["azi2"] - 90,
        "foot": latitude,
    }


def conformal_point(latitude: float, size: float) -> dict[str, float]:
    """The same point, by PROJ."""
    point = soldner_point(latitude, size)
    y, x = GAUSS(point["lambda"], point["phi"])
    gamma = GAUSS.get_factors(point["lambda"], point["phi"]).meridian_convergence
    return point | {"x": x, "y": y, "gamma": gamma}


def coordinate_case(
    function: str, reference: Callable[..., dict[str, float]], wanted: str, order: int, *, from_plane: bool
) -> Case:
    is_length = wanted in ("x", "y")

    def error(latitude: float, size: float) -> float:
        point = reference(latitude, size)
        given = (
            (point["x"], point["y"]) if from_plane else (f"{point['phi']} * deg", f"{point['lambda']} * deg")
        )
        found = ours(function, *given)
        return 1000 * (found - point[wanted]) if is_length else seconds(found) - 3600 * point[wanted]

    return Case(function, "mm" if is_length else "″", order, error)


def ordinate_error(function: str, latitude: float, size: float) -> float:
    y, conformal = soldner_point(latitude, size)["y"], conformal_point(latitude, size)["y"]
    given, wanted = (y, conformal) if function == "to_conformal" else (conformal, y)
    return 1000 * (ours(function, given, f"{latitude} * deg") - wanted)


def step_error(function: str, latitude: float, size: float) -> float:
    arc, at = BESSEL.Inverse(latitude, 0, latitude + size, 0)["s12"], f"{latitude} * deg"
    if function == "arc_step":
        return 1000 * (ours(function, f"{size} * deg", at) - arc)
    return seconds(ours(function, arc, at)) - 3600 * size


def line_error(function: str, direction: float, size: float) -> float:
    """A line of up to 50 km that starts up to 100 km from the axis, on the sphere."""
    y1, length = 100_000 * size, 50_000 * size
    longitude, latitude = SPHERE_SOLDNER(y1, 0, inverse=True)  # on the equator, grid north is true north
    line = SPHERE.Line(latitude, longitude, direction)

    def mapped(distance: float) -> tuple[float, float]:
        position = line.Position(distance)
        y, x = SPHERE_SOLDNER(position["lon2"], position["lat2"])
        return x, y

    (dx, y2), ahead, behind = mapped(length), mapped(100), mapped(-100)
    alpha, chord = math.radians(direction), math.atan2(y2 - y1, dx)
    tangent = math.atan2(ahead[1] - behind[1], ahead[0] - behind[0])
    exact = {
        "line_scale": math.hypot(dx, y2 - y1) / length,
        "point_scale": math.dist(ahead, behind) / 200,
        "chord_reduction": alpha - chord,
        "curve_reduction": tangent - chord,
        "tangent_reduction": alpha - tangent,
    }[function]
    operands = (y1, alpha) if function in ("point_scale", "tangent_reduction") else (dx, y1, y2)
    difference = ours(function, *operands, RADIUS) - exact
    return 1e6 * difference if function.endswith("scale") else seconds(difference)


def swiss_error(function: str, size: float) -> float:
    """Up to 120 km from the axis, against the Mercator projection of the sphere by PROJ."""
    x = 120_000 * size
    _, latitude = Proj(proj="merc", R=RADIUS)(0, x, inverse=True)
    return 1e6 * (ours(function, x, RADIUS) - 1 / math.cos(math.radians(latitude)))


def _named(error: Callable[..., float], function: str, unit: str, order: int) -> Case:
    return Case(function, unit, order, lambda at, size: error(function, at, size))


CASES = [
    coordinate_case("soldner_x", soldner_point, "x", 4, from_plane=False),
    coordinate_case("soldner_y", soldner_point, "y", 5, from_plane=False),
    coordinate_case("soldner_phi", soldner_point, "phi", 4, from_plane=True),
    coordinate_case("soldner_lambda", soldner_point, "lambda", 5, from_plane=True),
    coordinate_case("soldner_gamma", soldner_point, "gamma", 3, from_plane=True),
    coordinate_case("conformal_x", conformal_point, "x", 4, from_plane=False),
    coordinate_case("conformal_y", conformal_point, "y", 3, from_plane=False),
    coordinate_case("convergence", conformal_point, "gamma", 3, from_plane=False),
    coordinate_case("conformal_phi", conformal_point, "phi", 4, from_plane=True),
    coordinate_case("conformal_lambda", conformal_point, "lambda", 3, from_plane=True),
    coordinate_case("conformal_gamma", conformal_point, "gamma", 3, from_plane=True),
    coordinate_case("control_lambda", conformal_point, "lambda", 3, from_plane=True),
    coordinate_case("control_gamma", conformal_point, "gamma", 3, from_plane=True),
    coordinate_case("footpoint", soldner_point, "foot", 4, from_plane=False),
    coordinate_case("control_y", conformal_point, "y", 3, from_plane=False),
    coordinate_case("control_convergence", conformal_point, "gamma", 3, from_plane=False),
    _named(ordinate_error, "to_conformal", "mm", 5),
    _named(ordinate_error, "to_soldner", "mm", 5),
    _named(step_error, "latitude_step", "″", 4),
    _named(step_error, "arc_step", "mm", 4),
    _named(line_error, "line_scale", "mm/km", 4),
    _named(line_error, "point_scale", "mm/km", 4),
    _named(line_error, "chord_reduction", "″", 4),
    _named(line_error, "curve_reduction", "″", 4),
    _named(line_error, "tangent_reduction", "″", 4),
    Case("swiss_scale_series", "mm/km", 4, lambda at, size: swiss_error("swiss_scale_series", size)),
]


def worst(case: Case) -> float:
    is_line = case.name.endswith(("_scale", "_reduction"))
    places = range(0, 180, 5) if is_line else range(45, 57)
    return max(abs(case.error(at, size)) for at in places for size in (0.5, 0.75, 1))


def main() -> None:
    print("| function | order | worst error |\n|---|---|---|")
    for case in CASES:
        print(f"| `{case.name}` | {case.order} | {worst(case):.2g} {case.unit} |")


if __name__ == "__main__":
    main()
