"""The pipeline of `suggestsites`."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn, warn_of
from ..base.outcome import OutputStyle
from ..base.samples import Samples
from ..catalog.call import Call
from ..catalog.declaration import Space
from ..catalog.specs import VariogramSpec
from ..catalog.variogram_models import STOCK_MODEL
from ..crs.working import choose_working_crs
from ..io.staging import Staging
from ..methods.kriging.linear import fit_ordinary
from ..siting import designs
from ..siting.greedy import choose_sites
from ..siting.region import Region, region_alone, region_around
from ..stations.duplicates import distinct_places
from ..stations.positions import read_positions
from ..variogram.given import complete_variogram, has_core, settled
from ..variogram.model import Variogram
from .ending import Findings, OutputTable
from .stations import load_stations

_CANDIDATES = (2000, 4000)
_MOST_BY_VARIANCE = 1000


class _Network(NamedTuple):
    """The stations that exist, in the working space; `values` only with a FIELD."""

    region: Region
    points: np.ndarray
    values: np.ndarray | None
    rows: dict[str, Any]


def suggest_sites(
    call: Call,
    staging: Staging,
    *,
    count: int = 5,
    design: str = "auto",
    variogram: VariogramSpec = VariogramSpec(),
) -> Findings:
    """Place `count` sites. Tables: "sites", as in OUTPUT, and the x and y of the "stations"."""
    with stage(0, 0.1):
        network = _network(call)
    working = network.region.working
    if design == "auto":
        design = "variance" if len(network.points) else "regular"
    details: dict[str, Any] = {}
    if design == "variance":
        sites, details = _by_variance(network, count, variogram)
    else:
        sites = _by_design(network, design, count)
    sites.insert(0, "rank", np.arange(1, len(sites) + 1))
    stations = pd.DataFrame(
        np.column_stack(working.from_working(network.points)) if len(network.points) else None,
        columns=["x", "y"],
    )
    return Findings(
        network.rows,
        content={"design": design, **details, "sites": sites.to_dict("records")},
        results={name: details.get(name.lower()) for name in ("VARIANCE_BEFORE", "VARIANCE_AFTER")},
        styles={"OUTPUT": OutputStyle(tr("Suggested sites"), "sites")},
        outputs={"OUTPUT": OutputTable.at_own_xy(sites, working.target_crs)},
        tables={"sites": sites, "stations": stations},
    )


def _network(call: Call) -> _Network:
    if call.reading.input is None:
        no_rows = {"read": 0, "used": 0, "dropped": {}, "merged": 0}
        return _Network(region_alone(call.grid), np.empty((0, 2)), None, no_rows)
    if call.reading.field:
        stations = load_stations(call, Space.DISTANCES)
        known = stations.observations
        region = region_around(stations.working, known.x, known.y, known.crs, call.grid)
        return _Network(region, stations.points, known.bands[0].values, known.rows)
    positions = read_positions(call.reading.input, call.reading)
    crs = call.reading.source_crs or positions.crs
    placed = np.isfinite(positions.x + positions.y)
    working = choose_working_crs(positions.x, positions.y, crs, call.grid, Space.DISTANCES)
    x, y = positions.x[placed], positions.y[placed]
    first = distinct_places(x, y)[1]
    dropped = {} if placed.all() else {"no_position": int((~placed).sum())}
    rows = {"read": len(placed), "used": len(first), "dropped": dropped, "merged": len(x) - len(first)}
    return _Network(
        region_around(working, x, y, crs, call.grid), working.to_working(x[first], y[first], crs), None, rows
    )


def _by_design(network: _Network, design: str, count: int) -> pd.DataFrame:
    if len(network.points):
        note(tr("This design lays out a new network, and takes no account of the stations that there are."))
    if design == "halton":
        return pd.DataFrame(designs.halton(network.region, count), columns=["x", "y"])
    return pd.DataFrame(designs.lattice(network.region, count, design == "chebyshev"), columns=["x", "y"])


def _by_variance(network: _Network, count: int, given: VariogramSpec) -> tuple[pd.DataFrame, dict[str, Any]]:
    working = network.region.working
    if len(network.points) == 0:
        raise InputError(
            tr("DESIGN=variance adds to a network. Give its stations as INPUT, or choose another DESIGN.")
        )
    if count > _MOST_BY_VARIANCE:
        raise InputError(
            tr(
                "DESIGN=variance places at most {most:,} sites. Lower COUNT, or use halton.",
                most=_MOST_BY_VARIANCE,
            )
        )
    on_map = designs.lattice(network.region, int(np.clip(20 * count, *_CANDIDATES)))
    candidates = working.to_working(on_map[:, 0], on_map[:, 1], working.target_crs)
    variogram = _variogram(network, candidates, given)
    with stage(0.3, 1):
        chosen, variances = choose_sites(variogram, network.points, candidates, count)
    before, after, gains = float(variances[0]), float(variances[-1]), -np.diff(variances)
    inform(
        tr("The mean kriging variance falls from {before:.4g} to {after:.4g}.", before=before, after=after)
    )
    sites = pd.DataFrame(on_map[chosen], columns=["x", "y"]).assign(
        gain=gains, gain_percent=100 * gains / before, mean_variance=variances[1:]
    )
    return sites, {"parameters": variogram.parameters, "variance_before": before, "variance_after": after}


def _variogram(network: _Network, candidates: np.ndarray, given: VariogramSpec) -> Variogram:
    """The one given or fitted; where the values can't give one, a stock shape that spreads the sites out."""
    working = network.region.working
    given = settled(given, working.on_globe)
    if network.values is not None and np.ptp(network.values):
        surface = fit_ordinary(
            Samples(network.points, network.values, geometry=working.geometry), variogram=given
        )
        warn_of(surface.summary.warnings)
        across = np.linalg.norm(np.ptp(network.points, axis=0), keepdims=True)
        if surface.variogram.gamma(across)[0] > 1.01 * surface.variogram.nugget:
            return surface.variogram
        warn(
            "no_skill",
            tr("The values show no spatial pattern, so the sites only fill the gaps between stations."),
        )
        given = VariogramSpec()
    stock = VariogramSpec(
        STOCK_MODEL, nugget=0.0, psill=1.0, range=math.hypot(*np.ptp(candidates, axis=0)) / 6
    )
    if not has_core(given):
        note(
            tr(
                "No variogram was fitted, so one is assumed where it wasn't given. Only the gains' ratios "
                "count."
            )
        )
    variogram = complete_variogram(replace(stock, **given.given()))
    if variogram.psill == 0:
        raise InputError(tr("With PSILL=0 no site tells of any other place. Raise it, or leave it empty."))
    return variogram
