"""The short dialogs for rain and wind, on the engine of `auto`."""

from __future__ import annotations

from dataclasses import replace

from . import reading, shared
from .auto import BLEND, SHOWN, as_job
from .declaration import Algorithm, Kind, Parameter
from .groups import CHOOSE

_WET_THRESHOLD = Parameter(
    "WET_THRESHOLD",
    Kind.NUMBER,
    "Least amount that is wet",
    "A gauge with less is dry. Each cell is either 0 or at least this.",
    default=0.1,
    unit="value units",
    positive=True,
)
_OUTPUT_PROBABILITY = Parameter(
    "OUTPUT_PROBABILITY", Kind.RASTER_OUTPUT, "Chance of rain", "The probability that a cell is wet, 0 to 1."
)
_DIRECTION_FIELD = Parameter(
    "DIRECTION_FIELD",
    Kind.FIELD,
    "Direction field",
    "Where the wind blows from, in degrees clockwise from true north or as compass points. Calms, and codes "
    "for a variable wind such as VRB or 990, count for the speed only.",
    required=True,
)
_WIND_OUTPUTS = (
    Parameter(
        "OUTPUT_DIRECTION",
        Kind.RASTER_OUTPUT,
        "Direction",
        "Where the wind blows from, in degrees from true north. NoData in a calm.",
    ),
    Parameter(
        "ARROWS",
        Kind.TABLE_OUTPUT,
        "Arrows",
        "A lattice of points with speed and direction, drawn as arrows that fly with the wind.",
        main=True,
    ),
)
_NOT_FOR_WEATHER = {"TRANSFORM", *(each.id for each in reading.LINE_DATA)}


def _edited(
    algorithm: Algorithm, more: tuple[Parameter, ...], changed: tuple[Parameter, ...], unused: set[str]
) -> Algorithm:
    """With `more` parameters after OUTPUT, the `changed` in place of their namesakes, and none `unused`."""
    others = {each.id: each for each in changed}
    parameters: list[Parameter] = []
    for each in algorithm.parameters:
        parameters += [] if each.id in unused else [others.get(each.id, each)]
        parameters += more if each.id == "OUTPUT" else ()
    return replace(algorithm, parameters=tuple(parameters))


_PRECIPITATION = shared.interpolation(
    "precipitation",
    "Precipitation map",
    CHOOSE,
    replace(
        BLEND,
        fit="methods.weather.rain:fit",
        parameters=(_WET_THRESHOLD, *BLEND.parameters),
        is_job=True,
        inner=BLEND,
    ),
    summary="Maps rain or snow with dry areas of exactly 0, its peaks kept and nothing negative, and the "
    "chance of rain too. Radar or a satellite may be the background. A series learns which gauges are the "
    "wetter ones. The report says how well wet is told from dry.",
    use="For hourly, daily or monthly precipitation.",
    formula="The amount m is that of auto. The chance p is a logistic regression on ln m and the kriged "
    "share of wet gauges. A cell is 0 where p is low, and about m / √p elsewhere.",
    references=(
        "Thornton, P. E., Running, S. W. and White, M. A. (1997). Generating surfaces of daily "
        "meteorological variables over large regions of complex terrain. Journal of Hydrology 190, "
        "214–251.",
    ),
    tags=(
        *("precipitation", "rain", "rainfall", "snow", "gauge", "radar", "satellite", "merge"),
        *("weather", "climate", "isohyet", "NetCDF"),
    ),
    inputs=(reading.ERROR_FIELD,),
)
PRECIPITATION = as_job(
    replace(
        _edited(_PRECIPITATION, (_OUTPUT_PROBABILITY,), (reading.INPUT,), _NOT_FOR_WEATHER),
        pipeline="pipelines.weather:map_precipitation",
    ),
    (*SHOWN, "BACKGROUND"),
)

# Its directions come from a table, so it is no method for bare arrays.
WIND_METHOD = replace(BLEND, fit="methods.weather.wind:fit", is_job=True, inner=BLEND)
_WIND = shared.interpolation(
    "wind",
    "Wind map",
    CHOOSE,
    WIND_METHOD,
    summary="Maps the wind's speed and direction, and draws it with arrows. Directions are from true north "
    "in any projection, and speed isn't lost between stations whose directions disagree. A DEM, covariates "
    "and a background shape the speed only.",
    use="For wind that stations measured. It knows nothing of how air flows round a hill.",
    formula="The speed s is the blend of auto. The direction θ is that of the vector whose parts are the "
    "blends of s sin θ and s cos θ.",
    references=(
        "Luo, W., Taylor, M. C. and Parker, S. R. (2008). A comparison of spatial interpolation methods to "
        "estimate continuous wind speed surfaces using irregularly distributed data from England and Wales. "
        "International Journal of Climatology 28, 947–959.",
    ),
    tags=("wind", "speed", "direction", "vector", "arrows", "weather"),
)
_SPEED_FIELD = replace(
    reading.FIELD, label="Speed field", help="The wind's speed, in any unit.", required=True
)
WIND = as_job(
    replace(
        _edited(
            _WIND,
            (*_WIND_OUTPUTS, _DIRECTION_FIELD),
            (reading.INPUT, _SPEED_FIELD),
            {*_NOT_FOR_WEATHER, "EXTRA_FIELDS", "FILL_GAPS"},
        ),
        pipeline="pipelines.weather:map_wind",
        method=None,
    ),
    (*SHOWN[:2], "DIRECTION_FIELD", *SHOWN[2:]),
)
