"""A bounded store for what every date of a series needs again."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

Cached = TypeVar("Cached")


class Cache(Generic[Cached]):
    """Keeps values, which have `nbytes`, until it is full. It travels to another process empty.

    Nothing is evicted: windows come round in order, so the oldest entry is always the next one needed.
    """

    def __init__(self, capacity: int = 0) -> None:
        self._capacity = self._room = capacity
        self._values: dict[Hashable, Cached] = {}
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple:
        return Cache, (self._capacity,)

    def get(self, key: Hashable, make: Callable[[], Cached]) -> Cached:
        if key in self._values:
            return self._values[key]
        value: Any = make()
        with self._lock:
            if key not in self._values and value.nbytes <= self._room:
                self._values[key] = value
                self._room -= value.nbytes
        return value
