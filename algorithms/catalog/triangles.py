"""Methods on the Delaunay triangulation."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
