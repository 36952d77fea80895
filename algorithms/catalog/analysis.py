"""Successive correction: Cressman, Barnes and Fast Barnes."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
