"""Checks and gap filling for station records."""

from .spec import Algorithm

ALGORITHMS: tuple[Algorithm, ...] = ()
