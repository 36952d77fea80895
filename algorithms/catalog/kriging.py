"""The kriging family and the variogram."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
