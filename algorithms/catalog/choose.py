"""Algorithms that choose a method or a site."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from . import kriging, reading, shared
from .declaration import Algorithm, DeclaredResult, Kind, Parameter
from .groups import DERIVED


def compare(others: Iterable[Algorithm]) -> Algorithm:
    """The comparison of those of `others` that predict a value from scattered points."""
    names = tuple(other.id for other in others if other.method and other.method.is_general)
    methods = Parameter(
        "METHODS",
        Kind.CHOICES,
        "Methods",
        "The methods to compare, each with its defaults. Empty: all that suit the data.",
        choices=names,
        main=True,
    )
    validation = replace(
        shared.VALIDATION,
        choices=("auto", "kfold", "block", "loo", "group"),
        help="kfold leaves out random folds, block whole regions, group those that share a value of "
        "GROUP_FIELD, and loo one station at a time, which is slow. auto is group if there is one, else "
        "kfold, on a single fold beyond 5,000 stations.",
    )
    folds = replace(
        shared.FOLDS, default=None, help="The number of folds or blocks. Empty: 10, or 5 beyond 150 stations."
    )
    return Algorithm(
        "compare",
        "Compare methods",
        DERIVED,
        summary="Runs methods on the same folds, with tuning, variogram and trend fitted again inside "
        "each, and ranks them by the error to expect in a map. It says whether a lead is more than noise.",
        use="To learn which method suits your data, or whether any does.",
        parameters=(
            *(reading.INPUT, reading.FIELD, methods),
            *(shared.COVARIATES, reading.COVARIATE_FIELDS, *shared.CLASSES),
            *(*shared.WRAPPING, shared.RASTER_BANDS),
            *(replace(shared.TARGET_CRS, main=False), *reading.TABLE, *reading.TIME),
            *(validation, shared.GROUP_FIELD, folds, shared.SEED, shared.THREADS, shared.STRICT),
            Parameter(
                "OUTPUT",
                Kind.TABLE_OUTPUT,
                "Ranking",
                "A table with a row for each method, best first.",
                main=True,
            ),
            shared.REPORT,
        ),
        results=(
            DeclaredResult("WINNER", Kind.TEXT, "Id of the best method"),
            shared.SIDECAR,
            shared.MAP_RMSE,
            *shared.SCORES,
        ),
        pipeline="pipelines.compare:compare_methods",
        report="presentation.report.choosing:comparison_sections",
        tags=("cross-validation", "rank", "best method", "benchmark", "accuracy"),
    )


SUGGEST_SITES = Algorithm(
    "suggestsites",
    "Suggest station sites",
    DERIVED,
    summary="Adds sites to a network one at a time, each where it most lowers the mean kriging variance, or "
    "lays out a new network.",
    use="To decide where the next stations or samples should go.",
    parameters=(
        replace(reading.INPUT, required=False, help="The stations that there are. Empty: a new network."),
        replace(reading.FIELD, help="Readings to fit the variogram to. Empty: the positions alone count."),
        Parameter(
            "COUNT",
            Kind.INTEGER,
            "Number of sites",
            "How many to suggest.",
            default=5,
            minimum=1,
            maximum=100_000,
            main=True,
        ),
        Parameter(
            "DESIGN",
            Kind.CHOICE,
            "Design",
            "variance adds to the stations. regular, chebyshev (closer towards the edges) and halton lay out "
            "a new network. auto is variance with stations, else regular.",
            default="auto",
            choices=("auto", "variance", "regular", "chebyshev", "halton"),
            main=True,
        ),
        replace(shared.MASK, help="The polygons in which sites may lie, and whose variance counts."),
        replace(
            shared.EXTENT,
            help="The rectangle in which sites may lie. Empty: that of the mask or the stations.",
        ),
        replace(shared.TARGET_CRS, main=False),
        replace(kriging.MODEL, main=False),
        *(kriging.NUGGET, kriging.PSILL, kriging.RANGE, kriging.SMOOTHNESS, kriging.ANGLE, kriging.RATIO),
        *(*reading.TABLE, shared.THREADS, shared.STRICT),
        Parameter(
            "OUTPUT", Kind.TABLE_OUTPUT, "Sites", "The sites in order, with the gain of each.", main=True
        ),
        shared.REPORT,
    ),
    results=(
        DeclaredResult("VARIANCE_BEFORE", Kind.NUMBER, "Mean kriging variance now"),
        DeclaredResult("VARIANCE_AFTER", Kind.NUMBER, "Mean kriging variance with the sites"),
        shared.SIDECAR,
    ),
    pipeline="pipelines.suggestsites:suggest_sites",
    report="presentation.report.choosing:site_sections",
    tags=("network design", "sampling", "monitoring", "halton", "chebyshev", "optimal location"),
)
