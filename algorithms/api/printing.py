"""How the API's objects print."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any


def describe(title: str, values: Mapping[str, Any], warnings: Sequence[str]) -> str:
    """A title, and under it a line for each value and each warning."""
    lines = [
        f"{name}: {value:.6g}" if isinstance(value, float) else f"{name}: {value}"
        for name, value in values.items()
    ]
    lines += [f"warning: {text}" for text in warnings]
    return "\n  ".join([title, *lines])
