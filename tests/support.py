"""What several test modules share."""

import subprocess
import sys
from fractions import Fraction

from flint import acb, arb, ctx, fmpq

from jordan_tables import evaluate

COMMAND = [sys.executable, "-m", "jordan_tables"]
HOSTILE = r"<script>alert(1)</script> & 100% \input{/etc/hostname} #_^~$ Ägidius φλόγα 中 ]]>"


def run(*arguments, **options):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)


def value(formula, **options):
    """For comparing with libraries that work in floats."""
    return float(evaluate(formula, places=20, **options))


def define(folder, body, printed=None, name="own"):
    path = folder / f"{name}.toml"
    path.write_text("format = 1\n" + body, encoding="utf-8")
    if printed is not None:
        path.with_suffix(".csv").write_text(printed, encoding="utf-8")
    return path


def simple(formula, places=4, argument='name = "x"', more=""):
    return (
        f'[[argument]]\n{argument}\n[[column]]\nname = "y"\nformula = "{formula}"\nplaces = {places}\n{more}'
    )


def ball(fraction):
    fraction = Fraction(fraction)
    return arb(fmpq(fraction.numerator, fraction.denominator))


def arb_digits(compute, places):
    """Arb's value, rounded to `places`, as our plain text."""
    with ctx.workprec(4 * places + 300):
        result = compute()
        units = (abs(result) * arb(10) ** places + arb(1) / 2).floor().unique_fmpz()
    digits = units.str().zfill(places + 1)
    sign = "-" if result < 0 and units else ""
    return sign + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def arb_axes():
    """Bessel's ellipsoid as the Landesaufnahme defined it."""
    return arb(10) ** ball("6.8046434637"), arb(10) ** ball("6.8031892839")


def arb_arc(degrees, axes=None):
    """B by the incomplete elliptic integral, a route that shares nothing with our series."""
    a, b = axes or arb_axes()
    e2, phi = 1 - (b / a) ** 2, ball(degrees) * arb.pi() / 180
    integral = acb.elliptic_e_inc(acb(ball(Fraction(degrees) / 180)), acb(e2), pi=True).real
    return a * (integral - e2 * phi.sin() * phi.cos() / (1 - e2 * phi.sin() ** 2).sqrt())
