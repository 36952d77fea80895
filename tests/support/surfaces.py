"""The analytic surfaces of `published_errors.csv`, and its measure of error."""

import numpy as np


def franke(x, y):
    x, y = 9 * x, 9 * y
    return (
        0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4)
        + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) ** 2 / 10)
        + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
        - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)
    )


def camel(x, y):
    return 1.0316 + 4 * x**2 - 2.1 * x**4 + x**6 / 3 + x * y - 4 * y**2 + 4 * y**4


def peaks(x, y):
    return (
        3 * (1 - x) ** 2 * np.exp(-(x**2) - (y + 1) ** 2)
        - 10 * (x / 5 - x**3 - y**5) * np.exp(-(x**2) - y**2)
        - np.exp(-((x + 1) ** 2) - y**2) / 3
    )


def crease(x, y):
    return np.abs(x**2 + np.sin(np.pi * y / 2) - y)


def ripple(x, y):
    return np.cos(4 * np.pi * np.hypot(x - 0.25, y - 0.25))


# By the table's number: the function, and the ends of its square domain.
SURFACES = {1: (franke, 0, 1), 3: (camel, -5, 5), 4: (peaks, -2, 2), 5: (crease, 0, 1), 6: (ripple, 0, 1)}


def sampled(number, n):
    """x, y and values of a surface at n × n evenly spaced points, edges included."""
    function, low, high = SURFACES[number]
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(low, high, n)] * 2))
    return x, y, function(x, y)


def log_error(number, surface):
    """log₁₀ of the mean absolute error of `isofield.fit`'s surface on 25 × 25 points."""
    x, y, truth = sampled(number, 25)
    return np.log10(np.abs(surface.predict(x, y).values - truth).mean())
