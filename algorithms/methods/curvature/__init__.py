"""Splines in tension on a net of nodes: minimum curvature, and terrain."""
