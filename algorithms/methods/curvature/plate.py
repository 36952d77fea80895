"""A thin plate on a net: its energy, and its height anywhere.

The nodes hold the coefficients of a quadratic B-spline, so the surface has no creases. Beside a wall it is
carried on along the slopes of the nodes on its own side.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix, diags, vstack
from scipy.spatial import cKDTree

from ...numerics.net import Net
from ...numerics.rows import sparse_rows

_TAPS = np.array([-1, 0, 1])


@dataclass(frozen=True, eq=False)
class Plate:
    """`live` are the nodes that are part of it. Places are in the net's own coordinates."""

    net: Net
    live: np.ndarray

    def energy(self, tension: float) -> csr_matrix:
        """Σ (z_xx² + 2 z_xy² + z_yy²) + `tension` Σ (z_x² + z_y²), without the terms that span a cut."""
        east, north = self.net.links.reshape(2, -1) & self.live
        up = self.net.width
        whole_cells = east & north & np.roll(east, -up) & np.roll(north, -1)
        stretch, twist = tension**0.5, 2**0.5
        terms = vstack(
            [
                self._differences(east & np.roll(east, -1), (0, 1, 2), (1, -2, 1)),
                self._differences(north & np.roll(north, -up), (0, up, 2 * up), (1, -2, 1)),
                self._differences(whole_cells, (0, 1, up, up + 1), (twist, -twist, -twist, twist)),
                self._differences(east, (0, 1), (-stretch, stretch)),
                self._differences(north, (0, up), (-stretch, stretch)),
            ],
            format="csr",
        )
        return terms.T.tocsr() @ terms

    def heights(self, places: np.ndarray) -> csr_matrix:
        """The matrix that makes the heights at these places from the nodes."""
        nearest = np.clip(np.rint(places).astype(np.int64), 1, [self.net.width - 2, self.net.height - 2])
        centres = nearest @ [1, self.net.width]
        across, up = (spline_taps(offset) for offset in (places - nearest).T)
        nodes = centres[:, None] + (self.net.width * _TAPS[:, None] + _TAPS).ravel()
        weights = (up[:, :, None] * across[:, None]).reshape(-1, 9)
        if not (near := self.beside_wall[centres]).any():
            return self._rows(nodes, weights)
        order = np.argsort(np.argsort(near, kind="stable"))
        return vstack([self._rows(nodes[~near], weights[~near]), self._one_sided(places[near])], "csr")[order]

    @property
    def is_one_piece(self) -> bool:
        return self.net.walls is None or not np.ptp(self.net.pieces()[self.live])

    @cached_property
    def beside_wall(self) -> np.ndarray:
        """The nodes whose 3 × 3 neighbours are not all live and on their side."""
        walled = self.net.walled
        walled = walled | np.roll(walled, 1, axis=0)
        return (walled | np.roll(walled, 1, axis=1)).ravel() | ~self.live

    def _one_sided(self, places: np.ndarray) -> csr_matrix:
        nodes, weights = self.net.anchors(places, self.live)
        matrix = self._rows(nodes, weights)
        for axis, slopes in enumerate(self._slopes):
            matrix += (
                self._rows(nodes, weights * (places[:, None] - self.net.places(nodes))[..., axis]) @ slopes
            )
        if (lost := ~weights.any(axis=1)).any():
            # In a channel narrower than the net's step, the nearest node has to do.
            nodes[lost, 0] = np.flatnonzero(self.live)[self._index.query(places[lost])[1]]
            matrix += self._rows(nodes[:, :1], lost[:, None] * 1.0)
        return matrix

    @cached_property
    def _index(self) -> cKDTree:
        return cKDTree(self.net.places(np.flatnonzero(self.live)))

    @cached_property
    def _slopes(self) -> list[csr_matrix]:
        """East and north, at each node: the mean over its links."""
        slopes = []
        for links, stride in zip(self.net.links.reshape(2, -1), (1, self.net.width)):
            ahead, behind = links, np.roll(links, stride)
            share = 1 / np.maximum(ahead * 1 + behind, 1)
            bands = [-(behind * share)[stride:], (behind * 1 - ahead) * share, (ahead * share)[:-stride]]
            slopes.append(diags(bands, [-stride, 0, stride], format="csr"))
        return slopes

    def _differences(self, where: np.ndarray, offsets: tuple, factors: tuple) -> csr_matrix:
        nodes = np.flatnonzero(where)[:, None] + offsets
        return self._rows(nodes, np.broadcast_to(np.array(factors, float), nodes.shape))

    def _rows(self, nodes: np.ndarray, weights: np.ndarray) -> csr_matrix:
        return sparse_rows(nodes.copy(), weights.copy(), len(self.net))


def spline_taps(offsets: np.ndarray) -> np.ndarray:
    """(n, 3) weights of a node and its two neighbours, at these offsets from it."""
    return np.column_stack([(0.5 - offsets) ** 2 / 2, 0.75 - offsets**2, (0.5 + offsets) ** 2 / 2])
