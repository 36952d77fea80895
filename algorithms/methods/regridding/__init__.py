"""Methods for points on a rectilinear lattice, and the lattice that they share."""
