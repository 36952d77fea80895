"""Isolines of any raster, and as an output of a map."""

from __future__ import annotations

from dataclasses import replace

from . import shared
from .declaration import Algorithm, DeclaredResult, Kind, Parameter
from .groups import DERIVED

_OF_A_MAP = Parameter(
    "ISOLINES",
    Kind.TABLE_OUTPUT,
    "Isolines",
    "The map's lines at round levels, for each of the run's dates. For other levels or filled bands, run "
    "isolines on the map.",
)


def with_isolines(algorithm: Algorithm) -> Algorithm:
    """The algorithm with the output ISOLINES, which is traced from its OUTPUT whatever its pipeline."""
    parameters = algorithm.parameters
    after = [parameter.id for parameter in parameters].index("OUTPUT") + 1
    return replace(
        algorithm,
        parameters=(*parameters[:after], _OF_A_MAP, *parameters[after:]),
        tags=(*algorithm.tags, "contour", "isoline"),
    )


ISOLINES = Algorithm(
    "isolines",
    "Isolines and filled bands",
    DERIVED,
    summary="Draws smooth lines at round levels, and the filled bands between them, for every band of a "
    "raster. Lines never cross, and stop at NoData. They load labelled, and those of a series follow the "
    "time slider.",
    use="For isotherms, isobars, isohyets or contours, from a map or a whole series.",
    parameters=(
        replace(
            shared.INPUT_RASTER,
            label="Raster",
            help="Any raster of values, with one band or a band for each date.",
            required=True,
        ),
        Parameter(
            "INTERVAL",
            Kind.NUMBER,
            "Interval",
            "Lines are drawn at its multiples, and every fifth is an index line. Empty: a round number that "
            "gives about ten.",
            unit="value units",
            positive=True,
            main=True,
        ),
        Parameter(
            "LEVELS",
            Kind.TEXT,
            "Or these levels",
            "Numbers separated by spaces, such as 1 5 10 25 50.",
            main=True,
        ),
        shared.STRICT,
        Parameter(
            "OUTPUT", Kind.TABLE_OUTPUT, "Isolines", "Lines, with level, is_index and band.", main=True
        ),
        Parameter(
            "OUTPUT_BANDS",
            Kind.TABLE_OUTPUT,
            "Filled bands",
            "Polygons, with lower, upper and band. Each holds the values above lower, up to upper.",
            main=True,
        ),
    ),
    results=(shared.SIDECAR, DeclaredResult("LINE_COUNT", Kind.NUMBER, "Lines drawn")),
    pipeline="pipelines.isolines:draw_isolines",
    tags=(
        "contour",
        "isoline",
        "isohyet",
        "isotherm",
        "isobar",
        "isopleth",
        "isoband",
        "isobath",
        "pressure",
    ),
)
