"""The plate that bends least while it is pulled to the readings."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix, diags

from ...base.lines import LineKind
from ...base.monitor import checkpoint
from ...base.samples import Samples
from ...numerics.multigrid import CELL_MULTIPLE, Multigrid
from ...numerics.net import Net
from ...numerics.rows import sparse_rows
from ...numerics.walls import ranges
from .bands import Bands
from .plate import Plate

# How hard the plate is pulled, beside a node's own stiffness of 20: by a point, by each step along a line,
# and by a node that has left its band. Harder pulls would slow the solver.
_POINT_PULL, _LINE_PULL, _BAND_PULL = 300.0, 30.0, 10.0
_BAND_ROUNDS = 3
# Some tension holds the slope where all the readings lie in a line.
_LEAST_TENSION = 1e-7
# Of the values' range.
_TOLERANCE, _ROUGH_TOLERANCE = 3e-5, 1e-3
# The margin round the readings: a share of their extent, within so many steps.
_MARGIN, _MARGIN_STEPS = 0.15, (6, 24)
# A breakline pulls the plate on each side of it, from this share of a step away.
_BESIDE = 1e-4
_SLOPE_RIDGE = 1e-4


@dataclass(frozen=True, eq=False)
class PlateSetup:
    """All but the samples: the box that they lie in, the nodes' spacing, and the tension per square metre."""

    low: np.ndarray
    high: np.ndarray
    spacing: float
    tension: float
    walls: np.ndarray

    @property
    def margin(self) -> float:
        return float(np.clip(_MARGIN * (self.high - self.low).max() / self.spacing, *_MARGIN_STEPS))

    @cached_property
    def net(self) -> Net:
        reach = (self.margin + 1) * self.spacing
        return Net.over(self.low - reach, self.high + reach, self.spacing, CELL_MULTIPLE)

    def on_net(self, points: np.ndarray) -> np.ndarray:
        """Beyond the box, places close in on the margin's edge, so that the surface levels off."""
        inside = np.clip(points, self.low, self.high)
        return self.net.own(inside) + self.margin * np.tanh((points - inside) / (self.margin * self.spacing))

    def covering(self, points: np.ndarray) -> PlateSetup:
        low, high = np.minimum(self.low, points.min(axis=0)), np.maximum(self.high, points.max(axis=0))
        return (
            self
            if (low == self.low).all() and (high == self.high).all()
            else replace(self, low=low, high=high)
        )


class PlateSystem:
    """The plate carries what a fitted plane leaves, so that tension doesn't flatten a regional slope."""

    def __init__(self, samples: Samples, setup: PlateSetup) -> None:
        self.places = setup.on_net(samples.points)
        lines = samples.lines
        breaks = self.places[lines.of_kind(LineKind.BREAK)] if lines else np.empty((0, 2, 2))
        net = setup.net.cut_by(np.concatenate([setup.net.own(setup.walls), breaks]))
        pulled, self._mixing, self._pulls = _pulls(self.places, samples)
        self.plate = Plate(net, _reached(net, pulled))
        self._nodes = np.flatnonzero(self.plate.live)
        self._heights = self.plate.heights(pulled)[:, self._nodes]
        checkpoint()
        energy = self.plate.energy(setup.tension * setup.spacing**2 + _LEAST_TENSION)
        energy = energy if self.plate.live.all() else energy[self._nodes][:, self._nodes]
        matrix = energy + self._heights.T.tocsr() @ diags(self._pulls) @ self._heights
        self.solver = Multigrid.on_net(matrix.tocsr(), net.links, self.plate.live.reshape(net.shape))
        self._terms = self._plane_terms(self.places)
        self._normal = self._terms.T @ self._terms + np.diag([0, _SLOPE_RIDGE, _SLOPE_RIDGE])

    def solve(self, values: np.ndarray, bands: Bands | None = None, rough: bool = False) -> np.ndarray:
        """The nodes. `rough` ones are good enough for a score."""
        level = values.mean()
        slopes = np.linalg.solve(self._normal, (values - level) @ self._terms)
        plane = level + self._plane_terms(self.plate.net.places(self._nodes)) @ slopes
        loads = self._loads(values - level - self._terms @ slopes)
        tolerance = (_ROUGH_TOLERANCE if rough else _TOLERANCE) * np.ptp(values)
        nodes = np.zeros(len(self.plate.net))
        if bands is None:
            nodes[self._nodes] = plane + self.solver.solve(loads, None, tolerance)
            return nodes
        low, high, clearance = (part[self._nodes] for part in bands)
        floor, ceiling = low + clearance - plane, high - clearance - plane
        meanwhile = _ROUGH_TOLERANCE * np.ptp(values)
        bent = self.solver.solve(loads, None, meanwhile)
        for left in reversed(range(1 if rough else _BAND_ROUNDS)):
            held = np.clip(bent, floor, ceiling)
            pulls = _BAND_PULL * (held != bent)
            bent = self.solver.plus(pulls).solve(loads + pulls * held, bent, meanwhile if left else tolerance)
        nodes[self._nodes] = np.clip(plane + bent, low, high)
        return nodes

    def leave_one_out(self, values: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """In closed form, for samples that are on no line, and with a direct solver."""
        centred = values - values.mean()
        columns = np.column_stack([centred, self._terms])
        pulls = self._mixing.T.tocsr()[rows].indices
        heights = self._heights[pulls]
        heights.eliminate_zeros()
        own = _POINT_PULL * self.solver.inverse_forms(heights)
        # Nothing predicts a sample that is alone between walls.
        own[own > 1 - 1e-9] = np.nan
        misses = (columns[rows] - heights @ self.solver.solve(self._loads(columns))) / (1 - own[:, None])
        # The plane without each row, by the Sherman–Morrison formula.
        terms, slopes = self._terms[rows], np.linalg.solve(self._normal, centred @ self._terms)
        influence = np.linalg.solve(self._normal, terms.T).T
        change = (centred[rows] - terms @ slopes) / (1 - (influence * terms).sum(axis=1))
        return (
            values[rows] - misses[:, 0] + (misses[:, 1:] * (slopes - influence * change[:, None])).sum(axis=1)
        )

    def _loads(self, values: np.ndarray) -> np.ndarray:
        return self._heights.T @ (diags(self._pulls) @ (self._mixing @ values))

    def _plane_terms(self, places: np.ndarray) -> np.ndarray:
        return np.column_stack([np.ones(len(places)), places / math.hypot(*self.plate.net.shape)])


def _pulls(places: np.ndarray, samples: Samples) -> tuple[np.ndarray, csr_matrix, np.ndarray]:
    """Where the plate is pulled, the matrix that makes the values there from the samples', and how hard."""
    lines, count = samples.lines, len(samples)
    alone = np.arange(count) if lines is None else np.flatnonzero(~lines.joined)
    ends, shares, pulls = (
        np.column_stack([alone, alone]),
        np.zeros(len(alone)),
        np.full(len(alone), _POINT_PULL),
    )
    aside = np.zeros((len(alone), 2))
    if lines is not None:
        is_break = lines.kinds == LineKind.BREAK
        segments = np.concatenate([lines.segments, lines.segments[is_break, ::-1]])
        runs = places[segments[:, 1]] - places[segments[:, 0]]
        lengths = np.hypot(*runs.T)
        counts = np.ceil(lengths / 0.8).astype(np.int64)
        number, segment = ranges(np.zeros_like(counts), counts)
        left = _BESIDE * np.append(is_break, is_break[is_break])[:, None] * runs[:, ::-1] * [-1, 1]
        ends = np.concatenate([ends, segments[segment]])
        shares = np.append(shares, (number + 0.5) / counts[segment])
        pulls = np.append(pulls, _LINE_PULL * lengths[segment] / counts[segment])
        aside = np.concatenate([aside, left[segment] / lengths[segment, None]])
    weights = np.column_stack([1 - shares, shares])
    mixing = sparse_rows(ends, weights, count)
    mixing.sum_duplicates()
    return mixing @ places + aside, mixing, pulls


def _reached(net: Net, pulled: np.ndarray) -> np.ndarray:
    """The nodes in those pieces of the net that something pulls on."""
    everywhere = np.ones(len(net), bool)
    if net.walls is None:
        return everywhere
    nodes, weights = net.anchors(pulled, everywhere)
    pieces = net.pieces()
    return np.isin(pieces, pieces[nodes[weights > 0]]) if weights.any() else everywhere
