"""The two ways in which a run ends early by design, and a check for faults of our own."""

from __future__ import annotations

from typing import TypeVar

from .redaction import redact

T = TypeVar("T")


class InputError(ValueError):
    """A mistake that the user can mend. The message names the cause and the cure."""

    def __init__(self, message: str) -> None:
        super().__init__(redact(message))


class Cancelled(BaseException):
    """The user pressed Cancel. Like KeyboardInterrupt, it passes through `except Exception`."""


def present(value: T | None) -> T:
    """A value that an earlier step has made sure of. The plugin repository refuses `assert`."""
    if value is None:
        raise TypeError("a value that must be there is None")
    return value
