"""Sums, means, normals and anomalies over time."""

from dataclasses import replace

from ..base.errors import InputError
from ..base.language import tr
from . import reading, records, shared
from .declaration import Algorithm, DeclaredResult, Kind, Parameter, Values
from .groups import RECORDS
from .values import RASTER_ENDINGS


def _one_output(values: Values) -> Values:
    """A dialog offers both outputs, and a script may name a raster in OUTPUT."""
    table, raster = values["OUTPUT"], values["OUTPUT_RASTER"]
    if (values["INPUT"] is None) == (values["INPUT_RASTER"] is None):
        raise InputError(tr("Give either a table in INPUT or a dated raster in INPUT_RASTER."))
    if values["INPUT"] is not None:
        if not table:
            raise InputError(tr("A table gives a table. Name it in OUTPUT."))
        return {**values, "OUTPUT_RASTER": None}
    if not raster and (table or "").lower().rpartition(".")[2] not in RASTER_ENDINGS:
        raise InputError(tr("A raster gives a raster. Name a .tif or .nc file in OUTPUT_RASTER."))
    return {**values, "OUTPUT": None, "OUTPUT_RASTER": raster or table}


AGGREGATE = Algorithm(
    "aggregate",
    "Aggregate over time",
    RECORDS,
    summary="Turns hours into days, and days into months, seasons, years or normals, for a table of stations "
    "or a dated raster. It also gives anomalies and percent of normal. A period with too few readings is "
    "left empty, by the WMO's rules, and a sum needs them all.",
    use="For monthly totals, climate normals and anomalies, before mapping or after.",
    parameters=(
        replace(records.INPUT, required=False),
        *(reading.FIELD, *records.SERIES),
        replace(shared.INPUT_RASTER, help="A GeoTIFF, NetCDF or GRIB with a band for each time."),
        Parameter(
            "PERIOD",
            Kind.CHOICE,
            "Period",
            "A day, month, season (December to February, and so on) or year. normals gives the twelve "
            "calendar months, each averaged over the base years.",
            default="month",
            choices=("day", "month", "season", "year", "normals"),
            main=True,
        ),
        Parameter(
            "STATISTIC",
            Kind.CHOICE,
            "Statistic",
            "Of the readings in each period: mean for temperature, sum for rain, minimum or maximum.",
            default="mean",
            choices=("mean", "sum", "minimum", "maximum"),
            main=True,
        ),
        Parameter(
            "ANOMALY",
            Kind.CHOICE,
            "Anomaly",
            "none gives the values. difference subtracts the normal for that time of year, and percent "
            "gives a percentage of it, as for rain.",
            default="none",
            choices=("none", "difference", "percent"),
            main=True,
        ),
        Parameter(
            "BASE_START",
            Kind.TEXT,
            "First base year",
            "For normals and anomalies: a year such as 1991, or a date. Empty: the start of the record.",
        ),
        Parameter(
            "BASE_END",
            Kind.TEXT,
            "Last base year",
            "A year such as 2020, or a date. It is included. Empty: the end of the record.",
        ),
        Parameter(
            "MIN_COMPLETE",
            Kind.NUMBER,
            "Least share of readings",
            "The share of its readings that a period needs, and of its years that a normal needs, such as "
            "0.9. Above 1 it is a percentage. Empty: the WMO's rules.",
            minimum=0,
            maximum=100,
        ),
        Parameter(
            "DAY_START",
            Kind.NUMBER,
            "Start of the day",
            "For readings within the day: the hour of a day's first reading. 1 suits hourly totals that are "
            "stamped at their end, and 10 a rain day from 09:00 of such totals.",
            default=0.0,
            unit="hours",
            minimum=-23,
            maximum=23,
        ),
        records.ABSENT,
        records.COPIED_FIELDS,
        *records.TABLE,
        shared.THREADS,
        shared.STRICT,
        Parameter(
            "OUTPUT",
            Kind.TABLE_OUTPUT,
            "Aggregated table",
            "From a table: a row for each station and period, dated by its start, with the number of "
            "readings (n) and their share of those due (complete).",
            main=True,
        ),
        Parameter(
            "OUTPUT_RASTER",
            Kind.RASTER_OUTPUT,
            "Aggregated raster",
            "From a raster: a band for each period, dated by its start.",
            main=True,
        ),
        shared.REPORT,
    ),
    results=(
        shared.SIDECAR,
        DeclaredResult("PERIODS", Kind.NUMBER, "Periods"),
        DeclaredResult("INCOMPLETE", Kind.NUMBER, "Values left empty for lack of readings"),
    ),
    pipeline="pipelines.aggregate:aggregate",
    report="presentation.report.records:aggregate_sections",
    references=(
        "World Meteorological Organization (2017). WMO Guidelines on the Calculation of Climate Normals. "
        "WMO-No. 1203.",
    ),
    tags=(
        "resample",
        "monthly",
        "annual",
        "total",
        "climate",
        "climatology",
        "rainfall",
        "NetCDF",
        "normals",
        "anomaly",
        "time series",
    ),
    settle=_one_output,
)
