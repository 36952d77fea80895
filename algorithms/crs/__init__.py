"""Projections, and the plane or globe in which a run measures. The only users of pyproj."""
