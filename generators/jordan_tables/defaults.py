"""Defaults that the command line must know without importing the mathematics."""

ELLIPSOID = "bessel-landesaufnahme"
PLACES = 10
