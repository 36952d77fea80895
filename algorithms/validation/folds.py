"""Ways to deal samples into folds."""

from __future__ import annotations

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..methods.surface import Split


def random_folds(count: int, folds: int, seed: int) -> list[Split]:
    """Folds of nearly equal size, dealt at random."""
    order = np.random.default_rng(seed).permutation(count)
    return _splits(count, np.array_split(order, min(folds, count)))


def block_folds(points: np.ndarray, folds: int) -> list[Split]:
    """Compact regions with nearly equal numbers of points, made by cutting across the longest side."""

    def blocks(rows: np.ndarray, wanted: int) -> list[np.ndarray]:
        if wanted == 1:
            return [rows]
        along = points[rows, np.argmax(np.ptp(points[rows], axis=0))]
        ordered = rows[np.argsort(along, kind="stable")]
        half = wanted // 2
        cut = len(rows) * half // wanted
        return blocks(ordered[:cut], half) + blocks(ordered[cut:], wanted - half)

    return _splits(len(points), blocks(np.arange(len(points)), min(folds, len(points))))


def group_folds(groups: np.ndarray | None, folds: int, seed: int) -> list[Split]:
    """Each group in turn; or, if there are more groups than folds, whole groups dealt at random."""
    if groups is None:
        raise InputError(tr("VALIDATION=group needs GROUP_FIELD, which names the group of each reading."))
    names, group = np.unique(groups, return_inverse=True)
    if len(names) < 2:
        raise InputError(tr("All the readings are in one group, so none can be left out. Check GROUP_FIELD."))
    fold = np.random.default_rng(seed).permutation(len(names))[group] % folds
    return _splits(len(groups), [np.flatnonzero(fold == number) for number in np.unique(fold)])


def random_rows(count: int, size: int, seed: int) -> np.ndarray:
    """At most `size` of `count` rows, ascending."""
    if count <= size:
        return np.arange(count)
    return np.sort(np.random.default_rng(seed).choice(count, size, replace=False))


def _splits(count: int, tests: list[np.ndarray]) -> list[Split]:
    everyone = np.arange(count, dtype=np.int32)
    return [Split(np.delete(everyone, test), np.sort(test)) for test in tests]
