"""Least-squares splines and polynomials."""
