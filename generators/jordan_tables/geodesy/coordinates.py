"""Jordan § 58: Soldner coordinates x, y and conformal coordinates x, Y, as his third-order series.

x counts from the equator, the longitude λ from the central meridian, and φ₁ is the latitude of the
footpoint, whose meridian arc is x. docs/sources.md lists where we depart from the OCR.
"""

from ..numbers.elementary import cos, cos_sin, sin, tan
from ..numbers.interval import Interval
from .ellipsoid import Ellipsoid, latitude_function, mean_radius, normal_radius
from .meridian import latitude_of_arc, meridian_arc


def conformal_to_soldner(ellipsoid: Ellipsoid, ordinate: Interval, latitude: Interval) -> Interval:
    """y = Y − Y³ / 6r² (1)."""
    return ordinate - ordinate**3 / (6 * mean_radius(ellipsoid, latitude) ** 2)


def soldner_to_conformal(ellipsoid: Ellipsoid, ordinate: Interval, latitude: Interval) -> Interval:
    """Y = y + y³ / 6r², the reverse of (1)."""
    return 2 * ordinate - conformal_to_soldner(ellipsoid, ordinate, latitude)


def _footpoint(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> tuple[Interval, Interval]:
    """φ₁, and the ordinate as an angle: y / N₁."""
    foot = latitude_of_arc(ellipsoid, x)
    return foot, ordinate / normal_radius(ellipsoid, foot)


def latitude_of_point(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> Interval:
    """φ from x and either y or Y (2), (8), (14)."""
    foot, u = _footpoint(ellipsoid, x, ordinate)
    return foot - (u * latitude_function(ellipsoid, foot)) ** 2 * tan(foot) / 2


def soldner_longitude(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> Interval:
    """λ from x and y (3)."""
    foot, u = _footpoint(ellipsoid, x, ordinate)
    return (u - u**3 * tan(foot) ** 2 / 3) / cos(foot)


def soldner_convergence(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> Interval:
    """γ from x and y (4)."""
    foot, u = _footpoint(ellipsoid, x, ordinate)
    t = tan(foot)
    return u * t - u**3 * t * (1 + 2 * t**2) / 6


def abscissa(ellipsoid: Ellipsoid, latitude: Interval, longitude: Interval) -> Interval:
    """x from φ and λ, the same in both systems (5), (11)."""
    rise = longitude**2 * normal_radius(ellipsoid, latitude) * sin(2 * latitude) / 4
    return meridian_arc(ellipsoid, latitude) + rise


def soldner_ordinate(ellipsoid: Ellipsoid, latitude: Interval, longitude: Interval) -> Interval:
    """y from φ and λ (6)."""
    cosine, sine = cos_sin(latitude)
    return normal_radius(ellipsoid, latitude) * cosine * (longitude - longitude**3 * sine**2 / 6)


def convergence(latitude: Interval, longitude: Interval) -> Interval:
    """The meridian convergence γ from φ and λ, the same in both systems (7), (13)."""
    cosine, sine = cos_sin(latitude)
    return longitude * sine + longitude**3 * sine * cosine**2 / 3


def conformal_longitude(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> Interval:
    """λ from x and Y (9)."""
    foot, u = _footpoint(ellipsoid, x, ordinate)
    return (u - u**3 * (1 + 2 * tan(foot) ** 2) / 6) / cos(foot)


def conformal_convergence(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> Interval:
    """γ from x and Y (10)."""
    foot, u = _footpoint(ellipsoid, x, ordinate)
    return tan(foot) * (u - u**3 / (3 * cos(foot) ** 2))


def conformal_ordinate(ellipsoid: Ellipsoid, latitude: Interval, longitude: Interval) -> Interval:
    """Y from φ and λ (12)."""
    parallel_radius = normal_radius(ellipsoid, latitude) * cos(latitude)
    return parallel_radius * (longitude + longitude**3 * cos(2 * latitude) / 6)


def control_longitude(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> Interval:
    """λ from x and Y by way of φ (15)."""
    latitude = latitude_of_point(ellipsoid, x, ordinate)
    first = _footpoint(ellipsoid, x, ordinate)[1] / cos(latitude)
    return first - first**3 * cos(2 * latitude) / 6


def control_convergence_from_plane(ellipsoid: Ellipsoid, x: Interval, ordinate: Interval) -> Interval:
    """γ from x and Y by way of φ (16)."""
    cosine, sine = cos_sin(latitude_of_point(ellipsoid, x, ordinate))
    first = _footpoint(ellipsoid, x, ordinate)[1] / cosine
    return sine * (first + first**3 / 6)


def footpoint_latitude(ellipsoid: Ellipsoid, latitude: Interval, longitude: Interval) -> Interval:
    """φ₁ from φ and λ (17)."""
    return latitude + (latitude_function(ellipsoid, latitude) * longitude) ** 2 * sin(2 * latitude) / 4


def control_ordinate(ellipsoid: Ellipsoid, latitude: Interval, longitude: Interval) -> Interval:
    """Y from φ and λ by way of φ₁ (18)."""
    cosine, sine = cos_sin(footpoint_latitude(ellipsoid, latitude, longitude))
    return normal_radius(ellipsoid, latitude) * cosine * (longitude + longitude**3 * (1 + sine**2) / 6)


def control_convergence(ellipsoid: Ellipsoid, latitude: Interval, longitude: Interval) -> Interval:
    """γ from φ and λ by way of φ₁ (19)."""
    cosine, sine = cos_sin(footpoint_latitude(ellipsoid, latitude, longitude))
    return sine * (longitude - longitude**3 * cosine**2 / 6)
