"""A small job for each algorithm of the catalog. A new one that needs more than points gets it here."""

import math

import numpy as np

from isofield.algorithms.catalog import ALGORITHMS, METHODS
from isofield.algorithms.catalog.declaration import OUTPUT_KINDS, Kind, Space
from support.processing_runs import DEM, GRID, SOUTH, UTM, WEST, memory_layer, point_layer, run, station_rows

# For the parameters that have neither a default nor a way to be chosen.
NEEDED = {"THRESHOLD": 0.0, "TIME_FIELD": "day", "STATION_FIELD": "station", "COUNT": 3}


def lattice():
    steps = range(0, 1001, 100)
    return point_layer([(WEST + x, SOUTH + y, np.sin(x / 200) + y / 1000) for x in steps for y in steps])


def series():
    rows = [
        (
            f"POINT ({x} {y})",
            f"S{number}",
            f"2020-01-{day:02}",
            None if day == number else value + math.sin(day),
        )
        for number, (x, y, value) in enumerate(station_rows(12))
        for day in range(1, 21)
    ]
    return memory_layer(f"Point?crs={UTM}&field=station:string&field=day:string&field=value:double", rows)


def winds():
    rows = [(f"POINT ({x} {y})", 4 + value, 200 + 30 * value) for x, y, value in station_rows(60)]
    return memory_layer(f"Point?crs={UTM}&field=value:double&field=direction:double", rows)


def needed(name):
    return {p.id: NEEDED[p.id] for p in ALGORITHMS[name].parameters if p.required and p.id in NEEDED}


def job(name):
    """The parameters, with every main output as a temporary file."""
    declaration = ALGORITHMS[name]
    given = {"INPUT": point_layer(station_rows(60)), "FIELD": "value", **needed(name)}
    if name in METHODS:
        given.update(GRID)
        if METHODS[name].space is Space.LATTICE:
            given["INPUT"] = lattice()
        if METHODS[name].has_std_error:
            given["OUTPUT_ERROR"] = "TEMPORARY_OUTPUT"
    if declaration.group.id == "records":
        given.update(INPUT=series(), TIME_FIELD="day", STATION_FIELD="station")
    if name == "precipitation":
        given["INPUT"] = point_layer([(x, y, max(10 * value, 0)) for x, y, value in station_rows(60)])
    if name == "wind":
        given.update(GRID, INPUT=winds(), DIRECTION_FIELD="direction")
    if name == "compare":
        given["METHODS"] = ["barnes", "nearest"]
    if name == "isolines":
        given = {"INPUT_RASTER": DEM, "INTERVAL": 1000}
    if name == "cokriging":
        given.update(GRID, SECONDARY=point_layer(station_rows(90)), SECONDARY_FIELDS=["value"])
    if name == "classes":
        given.update(GRID, INPUT=point_layer([(x, y, float(value > 0)) for x, y, value in station_rows(60)]))
    if name == "zones":
        square = f"POLYGON (({WEST} {SOUTH}, {WEST + 500} {SOUTH}, {WEST} {SOUTH + 500}, {WEST} {SOUTH}))"
        zones = memory_layer(f"Polygon?crs={UTM}&field=name:string", [(square, "A"), (None, "B")])
        given.update(ZONES=zones, ZONE_FIELD="name", METHOD="nearest")
    outputs = [p.id for p in declaration.parameters if p.kind in OUTPUT_KINDS and p.main]
    if name == "aggregate":
        given["MIN_COMPLETE"] = 0.5
        outputs.remove("OUTPUT_RASTER")
    return {**given, **dict.fromkeys(outputs, "TEMPORARY_OUTPUT")}


def run_job(name, folder):
    """The results, with every output in the folder, and tables as CSV where that can hold them."""
    tables = "gpkg" if name == "isolines" else "csv"
    given = job(name)
    for parameter in ALGORITHMS[name].parameters:
        if given.get(parameter.id) == "TEMPORARY_OUTPUT":
            suffix = {Kind.RASTER_OUTPUT: "tif", Kind.TABLE_OUTPUT: tables}.get(parameter.kind)
            given[parameter.id] = str(folder / f"{name}-{parameter.id}.{suffix or parameter.choices[0]}")
    return run(name, **given)
