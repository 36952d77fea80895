"""Kriging and Gaussian fields straight from the textbook, to test against."""

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import gamma as gamma_function
from scipy.special import kv


def semivariance(model, first, second):
    """γ between two sets of points, for a mapping of lower-case parameters."""
    if model.get("ratio", 1) != 1:
        turn = np.radians(model["angle"])
        axes = np.array([[np.sin(turn), np.cos(turn)], [np.cos(turn), -np.sin(turn)]]) / [
            [1],
            [model["ratio"]],
        ]
        first, second = first @ axes.T, second @ axes.T
    h, nu = cdist(first, second), model.get("smoothness")
    u = np.maximum(h / model["range"], 1e-30)
    shape = {
        "spherical": lambda: np.where(u < 1, 1.5 * u - 0.5 * u**3, 1),
        "exponential": lambda: 1 - np.exp(-u),
        "gaussian": lambda: 1 - np.exp(-(u**2)),
        "matern": lambda: 1 - 2 ** (1 - nu) / gamma_function(nu) * u**nu * kv(nu, u),
        "linear": lambda: u,
        "power": lambda: u**nu,
    }[model["model"]]()
    return np.where(h > 0, model["nugget"] + model["psill"] * shape, 0)


def covariance(model, first, second):
    return model["nugget"] + model["psill"] - semivariance(model, first, second)


def constant(points):
    return np.ones((len(points), 1))


def bordered(model, points, values, places, terms=constant, neighbours=None):
    """Estimates, variances and Var(Z) − Var(Z*), by one dense solve for each place."""
    results = []
    for place in places[:, None]:
        near = np.argsort(cdist(place, points)[0], kind="stable")[:neighbours]
        own, drift = covariance(model, points[near], points[near]), terms(points[near])
        matrix = np.block([[own, drift], [drift.T, np.zeros((drift.shape[1],) * 2)]])
        right = np.append(covariance(model, points[near], place), terms(place))
        solution = np.linalg.solve(matrix, right)
        weights, sill = solution[: len(near)], model["nugget"] + model["psill"]
        results.append((weights @ values[near], sill - solution @ right, sill - weights @ own @ weights))
    return np.transpose(results)


def gaussian_field(model, count, seed):
    """Random points on a 1000 × 1000 square, and a field of mean 0 at them."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 1000, (count, 2))
    return points, np.linalg.cholesky(covariance(model, points, points)) @ random.normal(size=count)


def conditional(model, points, values, places):
    """The true mean and standard deviation of such a field at places, given its values at points."""
    across = covariance(model, points, places)
    weights = np.linalg.solve(covariance(model, points, points), across)
    return values @ weights, np.sqrt(model["nugget"] + model["psill"] - (weights * across).sum(axis=0))
