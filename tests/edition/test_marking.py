import pytest

from support import define, run, simple


@pytest.mark.parametrize(
    ("formula", "kind", "printed", "shown"),
    [
        ("5429072.731", "number", "5 429 073,731 m", "5 429 07[3],731 m"),
        ("12.999", "number", "13,000", "1[3],[000]"),
        ("12.5", "number", "-12,5", "[-]12,5"),
        ("-12.5", "number", "12,5", "[12,5]"),
        ("7°4′38″", "angle", "7 14 38", "7 [1]4 38"),
        ("-1.4900415", "log", "8.509 9535 − 10", "8.509 95[3]5"),
    ],
)
def test_just_the_wrong_digits_are_marked(tmp_path, formula, kind, printed, shown):
    path = define(tmp_path, simple(formula, more=f'kind = "{kind}"'), f"x;y\n1;{printed}")
    assert f"  {shown}  " in run("verify", path).stdout
