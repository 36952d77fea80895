"""Kriging of several variables at once: a costly one helped by cheap ones, and the indicators of classes."""

from __future__ import annotations

from dataclasses import replace

from . import reading, shared
from .declaration import Algorithm, DeclaredResult, Kind, Method, Parameter, Space
from .groups import KRIGING

# Its second variables come from tables, so it is no method for bare arrays, nor for `compare`.
COKRIGING_METHOD = Method("methods.kriging.cokriging:fit", space=Space.DISTANCES, has_std_error=True)
SECONDARY = Parameter(
    "SECONDARY",
    Kind.TABLE,
    "Points of the second variables",
    "A point layer or a table, at the same points as the stations or others. Empty: the stations' own table, "
    "whose rows may lack the value field.",
    main=True,
)

_GOOVAERTS = "Goovaerts (1997), Geostatistics for Natural Resources Evaluation, Oxford University Press"
_GRID = (shared.TARGET_CRS, shared.CELL_SIZE, shared.EXTENT, shared.MASK)
_VALIDATING = (shared.VALIDATION, shared.GROUP_FIELD, shared.FOLDS, shared.SEED, shared.PREDICT_AT)
_ONLY_FOR_AMOUNTS = ("DUPLICATES", "UNITS", "NON_DETECTS", "DETECTION_LIMIT")

COKRIGING = Algorithm(
    "cokriging",
    "Cokriging",
    KRIGING,
    summary="Kriges a variable from its own readings and those of others that go with it, measured at the "
    "same points or elsewhere. How they vary together is fitted, as a linear model of coregionalisation.",
    use="For a costly measurement with few samples, beside a cheap one with many.",
    parameters=(
        *(reading.INPUT, reading.FIELD, SECONDARY),
        Parameter(
            "SECONDARY_FIELDS",
            Kind.FIELDS,
            "Fields of the second variables",
            "Up to six numeric fields. A blank is a point where that one wasn't measured.",
            required=True,
            main=True,
        ),
        replace(
            shared.TRANSFORM,
            help="log and sqrt suit skewed values, and apply to each second variable that allows it too. The "
            "map is the mean, in your units.",
            choices=("none", "log", "sqrt"),
            main=True,
        ),
        *_GRID,
        *(replace(each, main=False) for each in (shared.COVARIATES, reading.COVARIATE_FIELDS)),
        *(*shared.CLASSES, shared.MINIMUM, shared.MAXIMUM, shared.MATCH_RASTER, shared.MAX_DISTANCE),
        *(shared.RASTER_BANDS, *reading.TABLE, *_VALIDATING, shared.THREADS, shared.SCHEDULER, shared.STRICT),
        *(shared.OUTPUT, shared.OUTPUT_ERROR, shared.RESIDUALS, shared.PREDICTIONS, shared.REPORT),
    ),
    results=(shared.SIDECAR, shared.MAP_RMSE, *shared.SCORES),
    pipeline="pipelines.cokriging:cokrige_map",
    report="presentation.report.mapping:map_sections",
    formula="z* = Σ λᵢ zᵢ + Σₖ Σⱼ νₖⱼ yₖⱼ of least variance, with Σ λᵢ = 1 and Σⱼ νₖⱼ = 0 for each second "
    "variable yₖ",
    references=("Wackernagel (2003), Multivariate Geostatistics, 3rd edition, Springer", _GOOVAERTS),
    tags=("co-kriging", "kriging", "coregionalization", "secondary", "multivariate", "interpolate"),
)

CLASSES = Algorithm(
    "classes",
    "Map of classes",
    KRIGING,
    summary="Maps the likeliest class in each cell, with a colour and a name for each, and the probability "
    "of every class. Validation gives the share of stations that it gets right, and a confusion matrix.",
    use="For soil types, rock types or land cover that were observed at points.",
    parameters=(
        reading.INPUT,
        replace(
            reading.FIELD, label="Class field", help="Names or codes, of up to 60 classes.", required=True
        ),
        *(*_GRID, shared.COVARIATES, reading.COVARIATE_FIELDS, *shared.CLASSES),
        *(shared.MATCH_RASTER, shared.MAX_DISTANCE, shared.RASTER_BANDS),
        *(each for each in reading.TABLE if each.id not in _ONLY_FOR_AMOUNTS),
        *(*_VALIDATING, shared.THREADS, shared.STRICT),
        replace(
            shared.OUTPUT,
            label="Likeliest class",
            help="A GeoTIFF of codes, with their colours and names. Whole codes are kept, and names are "
            "numbered from 1 in alphabetical order.",
        ),
        Parameter(
            "OUTPUT_PROBABILITY",
            Kind.RASTER_OUTPUT,
            "Probabilities",
            "A band for each class, named after it. In every cell they sum to 1.",
        ),
        replace(shared.RESIDUALS, help="The stations, with their observed and cross-validated class."),
        replace(
            shared.PREDICTIONS,
            help="The points to predict at, in order, with the predicted class, its probability, and that of "
            "each code.",
        ),
        shared.REPORT,
    ),
    results=(shared.SIDECAR, DeclaredResult("ACCURACY", Kind.NUMBER, "Share of stations classed right")),
    pipeline="pipelines.classes:map_classes",
    report="presentation.report.classes:class_sections",
    formula="P(class k) = Σ λᵢ · [classᵢ = k], raised to 0 where negative, and scaled to sum to 1",
    references=(_GOOVAERTS,),
    tags=(
        "categorical",
        "soil type",
        "lithology",
        "facies",
        "indicator kriging",
        "classification",
        "interpolate",
    ),
)
