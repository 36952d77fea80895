"""Splines in tension."""

from dataclasses import replace

from . import reading, shared
from .declaration import Algorithm, Around, Kind, Method, Parameter
from .groups import CHOOSE, SPLINES
from .isolines import with_isolines

_TENSION = Parameter(
    "TENSION",
    Kind.NUMBER,
    "Tension",
    "0 bends least, and may overshoot between readings. Towards 1 the surface is taut, and peaks only at "
    "readings. Empty: chosen from the data.",
    minimum=0,
    maximum=1,
    main=True,
)
_NODE_SPACING = Parameter(
    "NODE_SPACING",
    Kind.NUMBER,
    "Spacing of the nodes",
    "The surface is solved at nodes this far apart, whatever the cell size, and holds no finer detail. "
    "Empty: several nodes to each gap in the data.",
    unit="m",
    positive=True,
)
_FORMULA = "(1 − T) L² ∇⁴z − T ∇²z = 0 between the readings, with L a quarter of their usual gap"
_SMITH_WESSEL = (
    "Smith, W. H. F. and Wessel, P. (1990). Gridding with continuous curvature splines in tension. "
    "Geophysics 55(3), 293–305."
)

MINIMUM_CURVATURE = shared.interpolation(
    "minimumcurvature",
    "Minimum curvature",
    SPLINES,
    Method(
        "methods.curvature.surface:fit", (_TENSION, _NODE_SPACING), follows_lines=True, around=Around.ITSELF
    ),
    summary="Bends a thin elastic plate through the readings. Tension keeps it from overshooting between "
    "them. Beyond the readings it levels off.",
    use="Smooth fields such as groundwater heads, gravity or strata, from few points or very many.",
    formula=_FORMULA,
    references=(
        "Briggs, I. C. (1974). Machine contouring using minimum curvature. Geophysics 39(1), 39–48.",
        _SMITH_WESSEL,
    ),
    tags=("spline", "tension", "surface", "GMT", "Surfer", "biharmonic", "faults", "groundwater"),
)

_TERRAIN = shared.interpolation(
    "terrain",
    "Terrain from contours and heights",
    CHOOSE,
    Method(
        "methods.curvature.terrain:fit",
        (replace(_TENSION, main=False), _NODE_SPACING),
        has_std_error=True,
        follows_lines=True,
        around=Around.ITSELF,
    ),
    summary="Makes a DEM or a lake's bed from contours, spot heights and soundings. The surface is smooth, "
    "stays between neighbouring contours, and has rounded summits and no terraces.",
    use="Heights or depths, above all from contour lines.",
    formula=_FORMULA,
    references=(_SMITH_WESSEL,),
    tags=(
        "DEM",
        "DTM",
        "topo to raster",
        "bathymetry",
        "lake",
        "elevation",
        "soundings",
        "breaklines",
        "depth",
    ),
    inputs=(reading.BREAKLINES,),
)
_OWN_TO_TERRAIN = {
    parameter.id: parameter
    for parameter in (
        replace(reading.POINTS_OR_LINES, label="Contours, spot heights or soundings"),
        *(replace(parameter, main=True) for parameter in reading.LINE_DATA),
    )
}
_NOT_FOR_TERRAIN = {
    *(
        "COVARIATES",
        "COVARIATE_FIELDS",
        "LAPSE_RATE",
        "TRANSFORM",
        "RASTER_BANDS",
        "BACKGROUND",
        "BACKGROUND_MODE",
        "TUNING",
        "APPEND",
    ),
    *(parameter.id for parameter in (*reading.TIME, reading.FILL_GAPS, *shared.CLASSES)),
}
TERRAIN = replace(
    _TERRAIN,
    parameters=tuple(
        _OWN_TO_TERRAIN.get(parameter.id, parameter)
        for parameter in _TERRAIN.parameters
        if parameter.id not in _NOT_FOR_TERRAIN
    ),
)

ALGORITHMS: tuple[Algorithm, ...] = (MINIMUM_CURVATURE, with_isolines(TERRAIN))
