"""The pipeline of `suggestsites`."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn
from ..base.outcome import Layer, Outcome
from ..base.samples import Samples
from ..catalog.call import Call
from ..catalog.spec import Options, Space
from ..files.sidecar import sidecar_document, write_sidecar
from ..files.staging import Staging
from ..files.tables import write_table
from ..mapping.stations import load_stations
from ..methods.kriging.estimation import complete_variogram, given_parameters
from ..methods.kriging.linear import fit_ordinary
from ..methods.kriging.model import Variogram
from ..points.duplicates import distinct_places
from ..points.frame import choose_frame
from ..points.positions import read_positions
from ..siting import designs
from ..siting.greedy import choose_sites
from ..siting.region import Region, region_alone, region_around

_CANDIDATES = (2000, 4000)
_MOST_BY_VARIANCE = 1000


class _Network(NamedTuple):
    """The stations that exist, in the working space; `values` only with a FIELD."""

    region: Region
    points: np.ndarray
    values: np.ndarray | None
    rows: dict[str, Any]


def suggest_sites(call: Call, staging: Staging) -> Outcome:
    """Place COUNT sites. Tables: "sites", as in OUTPUT, and the x and y of the "stations"."""
    options = call.options
    with stage(0, 0.1):
        network = _network(options)
    design, frame = options["DESIGN"], network.region.frame
    if design == "auto":
        design = "variance" if len(network.points) else "regular"
    details: dict[str, Any] = {}
    if design == "variance":
        sites, details = _by_variance(network, options)
    else:
        sites = _by_design(network, design, options["COUNT"])
    sites.insert(0, "rank", np.arange(1, len(sites) + 1))
    document = sidecar_document(call, network.rows, design=design, **details, sites=sites.to_dict("records"))
    results = {name: details.get(name.lower()) for name in ("VARIANCE_BEFORE", "VARIANCE_AFTER", "SIDECAR")}
    if options["OUTPUT"]:
        write_table(
            staging, options["OUTPUT"], sites, sites["x"].to_numpy(), sites["y"].to_numpy(), frame.target_crs
        )
        results["SIDECAR"] = write_sidecar(staging, options["OUTPUT"], document)
    stations = pd.DataFrame(
        np.column_stack(frame.from_working(network.points)) if len(network.points) else None,
        columns=["x", "y"],
    )
    return Outcome(
        results,
        document,
        {"OUTPUT": Layer(tr("Suggested sites"), "sites")},
        {"sites": sites, "stations": stations},
    )


def _network(options: Options) -> _Network:
    if options["INPUT"] is None:
        return _Network(
            region_alone(options), np.empty((0, 2)), None, {"read": 0, "used": 0, "dropped": {}, "merged": 0}
        )
    if options["FIELD"]:
        stations = load_stations(options, Space.DISTANCES)
        known = stations.observations
        region = region_around(stations.frame, known.x, known.y, known.crs, options)
        return _Network(region, stations.points, known.bands[0].values, known.rows)
    positions = read_positions(options["INPUT"], options)
    crs, placed = options["SOURCE_CRS"] or positions.crs, np.isfinite(positions.x + positions.y)
    frame = choose_frame(positions.x, positions.y, crs, options, Space.DISTANCES)
    x, y = positions.x[placed], positions.y[placed]
    first = distinct_places(x, y)[1]
    dropped = {} if placed.all() else {"no_position": int((~placed).sum())}
    rows = {"read": len(placed), "used": len(first), "dropped": dropped, "merged": len(x) - len(first)}
    return _Network(
        region_around(frame, x, y, crs, options), frame.to_working(x[first], y[first], crs), None, rows
    )


def _by_design(network: _Network, design: str, count: int) -> pd.DataFrame:
    if len(network.points):
        note(tr("This design lays out a new network, and takes no account of the stations that there are."))
    if design == "halton":
        return pd.DataFrame(designs.halton(network.region, count), columns=["x", "y"])
    return pd.DataFrame(designs.lattice(network.region, count, design == "chebyshev"), columns=["x", "y"])


def _by_variance(network: _Network, options: Options) -> tuple[pd.DataFrame, dict[str, Any]]:
    count, frame = options["COUNT"], network.region.frame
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
    candidates = frame.to_working(on_map[:, 0], on_map[:, 1], frame.target_crs)
    variogram = _variogram(network, candidates, options)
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


def _variogram(network: _Network, candidates: np.ndarray, options: Options) -> Variogram:
    """The one given or fitted; where the values can't give one, a stock shape that spreads the sites out."""
    given = given_parameters(options, network.region.frame.on_globe)
    if network.values is not None and np.ptp(network.values):
        surface = fit_ordinary(Samples(network.points, network.values), options)
        for text in surface.summary.warnings:
            warn(text)
        across = np.linalg.norm(np.ptp(network.points, axis=0), keepdims=True)
        if surface.variogram.gamma(across)[0] > 1.01 * surface.variogram.nugget:
            return surface.variogram
        warn(tr("The values show no spatial pattern, so the sites only fill the gaps between stations."))
        given = {}
    stock = {
        "MODEL": "exponential",
        "NUGGET": 0.0,
        "PSILL": 1.0,
        "RANGE": math.hypot(*np.ptp(candidates, axis=0)) / 6,
    }
    if not stock.keys() <= given.keys():
        note(
            tr(
                "No variogram was fitted, so one is assumed where it wasn't given. Only the gains' ratios "
                "count."
            )
        )
    variogram = complete_variogram({**stock, **given})
    if variogram.psill == 0:
        raise InputError(tr("With PSILL=0 no site tells of any other place. Raise it, or leave it empty."))
    return variogram
