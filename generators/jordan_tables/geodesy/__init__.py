"""The ellipsoid, its meridian and the projections. Angles are radians, lengths metres."""
