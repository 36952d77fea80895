"""Ordinary cokriging by one bordered system, from the sidecar's structures."""

import numpy as np
from scipy.linalg import block_diag
from scipy.spatial.distance import cdist


def cross_covariance(structures, first, second, points, places):
    distances, total = cdist(points, places), 0.0
    for structure in structures:
        u = distances / (structure.get("range") or 1)
        shape = {"nugget": u == 0, "exponential": np.exp(-u), "matern": (1 + u) * np.exp(-u)}
        total = total + structure["sills"][first][second] * shape[structure["model"]]
    return total


def joint_covariance(structures, measured):
    return np.block(
        [
            [cross_covariance(structures, a, b, one, other) for b, other in enumerate(measured)]
            for a, one in enumerate(measured)
        ]
    )


def cokrige(structures, measured, values, places):
    """The estimates, their error variances, and by how much they vary less than the truth."""
    among, terms = (
        joint_covariance(structures, measured),
        block_diag(*(np.ones((len(each), 1)) for each in measured)),
    )
    between = np.vstack([cross_covariance(structures, a, 0, each, places) for a, each in enumerate(measured)])
    right = np.vstack([between, np.eye(len(measured))[:, [0] * len(places)]])
    solution = np.linalg.solve(np.block([[among, terms], [terms.T, np.zeros((len(measured),) * 2)]]), right)
    weights, sill = solution[: len(among)], sum(structure["sills"][0][0] for structure in structures)
    spread = (weights * (among @ weights)).sum(axis=0)
    return np.concatenate(values) @ weights, sill - (solution * right).sum(axis=0), sill - spread
