"""The two ways in which a run ends early by design."""

from __future__ import annotations

from .redaction import redact


class InputError(ValueError):
    """A mistake that the user can mend. The message names the cause and the cure."""

    def __init__(self, message: str) -> None:
        super().__init__(redact(message))


class Cancelled(BaseException):
    """The user pressed Cancel. Like KeyboardInterrupt, it passes through `except Exception`."""
