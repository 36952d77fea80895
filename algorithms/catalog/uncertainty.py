"""Algorithms that carry a map's uncertainty further: realisations, and means over polygons."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from . import auto, kriging_parameters, reading, shared
from .declaration import Algorithm, Handles, Kind, Method, Parameter, Space
from .groups import DERIVED, KRIGING
from .kriging import VARIOGRAM_MODEL
from .variogram_models import MODELS

# The jobs whose map is a plain value, and needs no parameter of its own.
_JOBS = ("temperature", "precipitation")
_SCORE_VARIOGRAM = (
    replace(
        kriging_parameters.MODEL,
        help="The variogram is that of the normal scores. auto takes the likeliest model.",
        choices=("auto", *(name for name, model in MODELS.items() if model.spectrum)),
        main=False,
    ),
    *(replace(each, unit="") for each in (kriging_parameters.NUGGET, kriging_parameters.PSILL)),
    *VARIOGRAM_MODEL[3:],
    kriging_parameters.NEIGHBOURS,
)
# What is fitted and validated before anything is simulated.
GAUSSIAN_MODEL = Method(
    "simulation.model:fit", _SCORE_VARIOGRAM, Space.DISTANCES, Handles.COVARIATES, has_std_error=True
)

SIMULATION = Algorithm(
    "simulation",
    "Gaussian simulation",
    KRIGING,
    summary="Draws maps that are all as likely as each other. Each passes through the readings, and has "
    "their histogram and their variogram, where a kriged map is smoother than the truth. It also maps the "
    "quantiles of each cell, and its chance of exceeding a threshold.",
    use="To carry a map's uncertainty through a model of your own, or to see how rough the truth may be.",
    parameters=(
        *(reading.INPUT, reading.FIELD),
        Parameter(
            "REALISATIONS",
            Kind.INTEGER,
            "Realisations",
            "How many maps to draw. Asking for more leaves the first ones as they were.",
            default=20,
            minimum=1,
            maximum=10_000,
            main=True,
        ),
        Parameter(
            "QUANTILES",
            Kind.TEXT,
            "Quantiles",
            "Shares between 0 and 1, separated by spaces: a band of OUTPUT_QUANTILES for each.",
            default="0.05 0.5 0.95",
        ),
        replace(
            kriging_parameters.OPTIONAL_THRESHOLD,
            help="OUTPUT_PROBABILITY is the chance that the value exceeds this.",
        ),
        replace(shared.SEED, help="The same seed gives the same realisations."),
        *(shared.TARGET_CRS, shared.CELL_SIZE, shared.EXTENT, shared.MASK),
        *(shared.COVARIATES, reading.COVARIATE_FIELDS, *shared.CLASSES, *_SCORE_VARIOGRAM),
        *(shared.LAPSE_RATE, shared.MINIMUM, shared.MAXIMUM, shared.MATCH_RASTER, shared.MAX_DISTANCE),
        shared.RASTER_BANDS,
        *(
            *reading.TABLE,
            shared.VALIDATION,
            shared.GROUP_FIELD,
            shared.FOLDS,
            shared.THREADS,
            shared.SCHEDULER,
            shared.STRICT,
        ),
        replace(shared.OUTPUT, label="Realisations", help="A GeoTIFF with a band for each realisation."),
        Parameter(
            "OUTPUT_QUANTILES",
            Kind.RASTER_OUTPUT,
            "Quantiles",
            "A band for each of QUANTILES: the value that this share of all possible realisations stay "
            "below.",
        ),
        Parameter(
            "OUTPUT_PROBABILITY",
            Kind.RASTER_OUTPUT,
            "Probability",
            "The share of all possible realisations that exceed THRESHOLD.",
        ),
        *(shared.RESIDUALS, shared.REPORT),
    ),
    results=(shared.SIDECAR, *shared.SCORES),
    pipeline="pipelines.simulation:simulate",
    report="presentation.report.uncertainty:simulation_sections",
    formula="z = φ(y* + u − u*), where u is a random field with the scores' variogram, * is kriging from the "
    "stations, and φ turns scores into values",
    references=(
        "Lantuéjoul (2002), Geostatistical Simulation: Models and Algorithms, Springer",
        "Emery, Arroyo and Porcu (2016), An improved spectral turning-bands algorithm for simulating "
        "stationary vector Gaussian random fields, Stochastic Environmental Research and Risk Assessment 30, "
        "1863–1873",
    ),
    tags=("conditional simulation", "realization", "monte carlo", "ensemble", "sgs", "quantile", "risk"),
)


def zones(others: Iterable[Algorithm]) -> Algorithm:
    """Means over polygons, by any of `others` that predicts a value from scattered points."""
    names = [other.id for other in others if other.method and (other.method.is_general or other.id in _JOBS)]
    return Algorithm(
        "zones",
        "Means over polygons",
        DERIVED,
        summary="The mean and the total of the map over each polygon, for every date, with a standard error "
        "that allows for neighbouring cells erring together. With a threshold, also the share of the "
        "polygon's area above it.",
        use="For the rain on each catchment, or the part of each district above a limit.",
        parameters=(
            *(reading.POINTS_OR_LINES, reading.FIELD),
            Parameter(
                "ZONES",
                Kind.POLYGONS,
                "Zones",
                "Polygons such as catchments. They may overlap, be tiny, or have several parts.",
                required=True,
                main=True,
            ),
            Parameter(
                "ZONE_FIELD",
                Kind.FIELD,
                "Zone field",
                "The zones' names. Polygons with the same name make one zone. Empty: each is numbered.",
                main=True,
                parent="ZONES",
            ),
            Parameter(
                "METHOD",
                Kind.CHOICE,
                "Method",
                "The method whose map is averaged. nearest gives Thiessen means.",
                default="auto",
                choices=tuple(sorted(names, key=lambda name: name != "auto")),
                main=True,
            ),
            replace(
                kriging_parameters.OPTIONAL_THRESHOLD,
                help="Also give the share of each zone's area where the value exceeds this.",
            ),
            *(replace(each, main=True) for each in (reading.TIME_FIELD, auto.DEM, auto.HEIGHT_FIELD)),
            *(replace(each, main=False) for each in (shared.COVARIATES, reading.COVARIATE_FIELDS)),
            *(*shared.CLASSES, *reading.LINE_DATA),
            *(shared.BACKGROUND, shared.BACKGROUND_MODE, reading.ERROR_FIELD, reading.FILL_GAPS),
            *(auto.OUTLIERS, shared.LAPSE_RATE),
            replace(
                shared.TRANSFORM,
                help="log and sqrt suit skewed values. The means stay in your units.",
                choices=("none", "log", "sqrt"),
            ),
            *(shared.MINIMUM, shared.MAXIMUM),
            *(replace(each, main=False) for each in VARIOGRAM_MODEL),
            *(replace(each, main=False) for each in (shared.TARGET_CRS, shared.CELL_SIZE)),
            replace(shared.EXTENT, help="Only cells in this rectangle count.", main=False),
            replace(shared.MASK, help="Only cells in these polygons count.", main=False),
            *(shared.BARRIERS, shared.MASK_IS_BARRIER),
            *(shared.MATCH_RASTER, shared.RASTER_BANDS),
            replace(shared.MAX_DISTANCE, help="Only cells this near a station, of any date, count."),
            *reading.TABLE,
            *(each for each in (*reading.TIME, shared.TUNING) if each is not reading.TIME_FIELD),
            *(
                shared.VALIDATION,
                shared.GROUP_FIELD,
                shared.FOLDS,
                shared.SEED,
                shared.THREADS,
                shared.STRICT,
            ),
            Parameter(
                "OUTPUT",
                Kind.TABLE_OUTPUT,
                "Zone means",
                "A row for each zone and date: area, mean, std_error, lower and upper (95%), and total.",
                main=True,
            ),
            *(shared.RESIDUALS, shared.REPORT),
        ),
        results=(shared.SIDECAR, *shared.SCORES),
        pipeline="pipelines.zones:average_zones",
        report="presentation.report.uncertainty:zone_sections",
        tags=(
            "catchment",
            "basin",
            "watershed",
            "rainfall",
            "areal",
            "zonal statistics",
            "thiessen",
            "block kriging",
            "total",
        ),
    )
