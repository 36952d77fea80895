"""Methods on the Delaunay triangulation, and the triangulation that they share."""
