"""Expected values are Arb's, or the print's where a comment or a name says so."""

from fractions import Fraction

import pytest
from flint import arb

from jordan_tables import JordanTablesError, table
from jordan_tables.tables import catalogue
from support import arb_arc, arb_axes, arb_digits, ball


def test_the_contents_name_every_definition():
    folder = catalogue.find("log-v").path.parent
    assert sorted(catalogue.builtin_names()) == sorted(path.stem for path in folder.glob("*.toml"))


@pytest.mark.parametrize("name", catalogue.builtin_names())
def test_places_mean_decimals_in_every_column(name):
    row = next(table(name, places=25, ellipsoid="clarke-1866"))
    for column in catalogue.find(name).columns:
        assert len(row[column.name].removesuffix("″").partition(".")[2]) == 25


def test_meridian_arc_across_the_equator():
    rows = list(table("meridian-arc", start="-0°30′", stop="0°30′", step="30′", places=40))
    assert [row["phi"] for row in rows] == ["-0°30′", "0°0′", "0°30′"]
    for row, degrees in zip(rows, (Fraction(-1, 2), 0, Fraction(1, 2)), strict=True):
        assert row["B"] == arb_digits(lambda d=degrees: arb_arc(d), 40)
        assert row["m"] == arb_digits(lambda d=degrees: arb_arc(d + Fraction(1, 60)) - arb_arc(d), 40)


def test_log_tables_from_equator_to_pole_with_differences_that_follow_the_step():
    def log_v(degrees):
        a, b = arb_axes()
        return (1 + ((a / b) ** 2 - 1) * (ball(degrees) * arb.pi() / 180).cos() ** 2).log_base(10) / 2

    def coefficient(degrees, power):
        a, b = arb_axes()
        return (648000 / arb.pi() * b / a**2).log_base(10) + power * log_v(degrees)

    rows = zip(*(table(name, step="15°", places=30) for name in ("log-coefficients", "log-v")), strict=True)
    for degrees, (row, v) in zip(range(0, 91, 15), rows, strict=True):
        assert row["log1"] == arb_digits(lambda d=degrees: 10 + coefficient(d, 3), 30)
        assert row["log2"] == arb_digits(lambda d=degrees: 10 + coefficient(d, 1), 30)
        assert row["dlog1"] == arb_digits(lambda d=degrees: coefficient(d + 15, 3) - coefficient(d, 3), 30)
        assert v["logV"] == arb_digits(lambda d=degrees: log_v(d), 30)


def test_the_ordinate_reduction_of_aegidius_as_printed():
    assert next(table("conformal-ordinate", start="40.394", stop="40.394"))["reduction"] == "0.270"


def test_the_historical_method_gives_the_printed_figures():
    assert next(table("meridian-degrees", method="historical"))["B"] == "4984439.266150"
    row = next(table("meridian-arc", start="52°37′", method="historical"))
    assert row == {"phi": "52°37′", "B": "5831361.276", "m": "1854.441"}


def test_the_closed_form_of_the_summation_equals_adding_minute_by_minute():
    """From the printed B, m and six δ of 45°, whose δ(45°25′) and m the method has one unit different."""
    arc, minute = Fraction("4984439.266150"), Fraction("1851.993566")
    deltas = [Fraction(units, 10**7) for units in (54116, 54117, 54116, 54113, 54108, 54102)]
    rows = list(table("meridian-arc", start="45°", stop="45°59′", places=7, method="historical"))
    for index, row in enumerate(rows):
        assert Fraction(row["B"]) == arc
        arc, minute = arc + minute, minute + deltas[index // 10]
    assert len(rows) == 60


def test_a_historical_method_is_not_moved_to_another_ellipsoid():
    with pytest.raises(JordanTablesError, match="leave out --ellipsoid"):
        table("meridian-arc", method="historical", ellipsoid="wgs84")
