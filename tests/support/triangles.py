"""Shorthand and awkward station patterns for the methods on triangles."""

import numpy as np

from isofield.algorithms.base.samples import Sites
from support.fitting import fit_method, samples_at

from .scatter import scatter

SMOOTH = ("akima", "cloughtocher")
NAMES = ("delaunay", "naturalneighbour", *SMOOTH)
PATTERNS = ("uniform", "clustered", "lattice", "turned lattice", "wheel", "twins", "transects", "fan")


def fitted(name, points, values):
    return fit_method(name, samples_at(points, values))


def at(surface, places):
    return surface.predict(Sites(np.array(places, float))).values


def turned(points, degrees):
    cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return points @ [[cosine, sine], [-sine, cosine]]


def pattern(name, count, seed=0):
    """About `count` points, about 1000 across."""
    along = np.linspace(0, 1000, count // 2)
    if name == "turned lattice":
        return turned(scatter("lattice", count, seed), 45 if seed % 2 else 30)
    if name == "wheel":
        return np.array([[0, 0], *(turned(np.array([500, 0]), 360 * k / count) for k in range(count))])
    if name == "twins":
        points = scatter("uniform", count // 2, seed)
        return np.vstack([points, points + np.random.default_rng(seed).normal(0, 1e-3, points.shape)])
    if name == "transects":
        return turned(np.vstack([np.column_stack([along, 0 * along + y]) for y in (0, 700)]), 10)
    if name == "fan":
        return turned(np.vstack([np.column_stack([along, 0 * along]), [[300, 800]]]), 10)
    return scatter(name, count, seed)


def inside(surface, count, seed=0):
    """Random places, as likely in a sliver as in any other triangle."""
    random = np.random.default_rng(seed)
    corners = surface.mesh.points[random.choice(surface.mesh.triangles, count)]
    return np.einsum("ij,ijk->ik", random.dirichlet([1, 1, 1], count), corners)
