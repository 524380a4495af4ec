"""Tables made by GeographicLib or by hand, with constants that `fit` is not told."""

import math

import pytest
from geographiclib.geodesic import Geodesic

from jordan_tables import JordanTablesError, fit
from support import define, simple


def arcs(tmp_path, a, flattening, cut=round, blunders=()):
    lines = ["phi;B"]
    for degrees in range(2, 90, 2):
        millimetres = cut(1000 * Geodesic(a, flattening).Inverse(0, 0, degrees, 0)["s12"])
        lines.append(f"{degrees};{(millimetres + 7_000_000 * (degrees in blunders)) / 1000:.3f}")
    (tmp_path / "arcs.csv").write_text("\n".join(lines))
    return tmp_path / "arcs.csv"


@pytest.mark.parametrize(("cut", "rounding"), [(round, "rounded"), (math.floor, "truncated")])
def test_the_ellipsoid_and_the_rounding_are_found(tmp_path, cut, rounding):
    first, second = fit("meridian-arc", arcs(tmp_path, 6378388, 1 / 297, cut))["ranking"][:2]
    assert first == {
        "ellipsoid": "international-1924",
        "rounding": rounding,
        "reproduced": 44,
        "as_good_as_first": True,
    }
    assert not second["as_good_as_first"]


def test_an_unknown_ellipsoid_is_estimated_despite_blunders(tmp_path):
    result = fit("meridian-arc", arcs(tmp_path, 6376895.5, 1 / 302.78, blunders=(2, 4, 40, 86, 88)))
    for estimate, truth in zip(result["estimates"], (6376895.5, (2 - 1 / 302.78) / 302.78), strict=True):
        assert abs(float(estimate["value"]) - truth) < 4 * float(estimate["uncertainty"]) < truth * 1e-6
    assert "Cells left out of the estimate as outliers: 5." in result["notes"]


def test_it_says_when_candidates_cannot_be_told_apart():
    result = fit("soldner-distortion")
    assert sum(candidate["as_good_as_first"] for candidate in result["ranking"]) > 5
    assert any("cannot tell" in note for note in result["notes"])


def test_what_the_cells_do_not_depend_on_is_not_estimated():
    result = fit("log-v")
    assert result["estimates"] == []
    assert "The printed cells do not depend on a." in result["notes"]


def test_a_named_constant(tmp_path):
    printed = "x;y\n" + "\n".join(f"{x};{x * 1.949036:.4f}" for x in range(1, 40))
    path = define(tmp_path, '[constants]\ntoise = "2"\n' + simple("toise * x"), printed)
    (estimate,) = fit(path)["estimates"]
    assert (estimate["name"], float(estimate["value"])) == ("toise", pytest.approx(1.949036, abs=1e-6))
    with pytest.raises(JordanTablesError, match='Did you mean "toise"'):
        fit(path, estimate=["tois"])


def test_constants_that_only_act_together(tmp_path):
    path = define(
        tmp_path, '[constants]\nu = "2"\nv = "3"\n' + simple("u * v * x", 0), "x;y\n1;6\n2;12\n3;18\n4;24"
    )
    assert "cannot determine u and v" in fit(path)["notes"][-1]
