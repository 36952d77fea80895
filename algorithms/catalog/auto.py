"""The blend that chooses for the user, and the short dialogs for the commonest jobs."""

from __future__ import annotations

from dataclasses import replace

from . import reading
from .declaration import OUTPUT_KINDS, Algorithm, Around, Handles, Kind, Method, Parameter, Space
from .groups import CHOOSE
from .isolines import with_isolines
from .shared import interpolation

OUTLIERS = Parameter(
    "OUTLIERS",
    Kind.CHOICE,
    "Outliers",
    "auto gives a reading that its neighbours contradict less reach, if that predicts better, and leaves "
    "aside one that can't be right. keep screens nothing.",
    default="auto",
    choices=("auto", "keep"),
)

DEM = Parameter(
    "DEM",
    Kind.RASTER,
    "Elevation raster (DEM)",
    "Heights in metres. Valleys, slopes and nearness to the sea are derived from it, and count as far as "
    "they predict the stations. It comes before any other covariate. Cells without a height are NoData.",
)
HEIGHT_FIELD = Parameter(
    "HEIGHT_FIELD",
    Kind.FIELD,
    "Stations' height field",
    "Their surveyed heights in metres. Empty: the DEM's.",
)
SHOWN = ("INPUT", "FIELD", "TIME_FIELD", "DEM", "HEIGHT_FIELD", "MASK", "TARGET_CRS", "CELL_SIZE", "EXTENT")


def as_job(algorithm: Algorithm, shown: tuple[str, ...] = SHOWN) -> Algorithm:
    """The map with a DEM and isolines, in a dialog that shows these inputs first and hides the rest."""
    parameters = {each.id: each for each in (DEM, HEIGHT_FIELD, *with_isolines(algorithm).parameters)}
    first = [replace(parameters.pop(name), main=True) for name in shown]
    rest = [each if each.kind in OUTPUT_KINDS else replace(each, main=False) for each in parameters.values()]
    return replace(algorithm, parameters=(*first, *rest))


BLEND = Method(
    "methods.auto.blend:fit",
    (OUTLIERS,),
    space=Space.DISTANCES,
    handles=Handles.COVARIATES,
    has_std_error=True,
    keeps_sign=True,
    around=Around.UNFOLDED,
)

AUTO = interpolation(
    "auto",
    "Automatic interpolation",
    CHOOSE,
    BLEND,
    summary="Fits several kinds of kriging and inverse distance weighting, and blends them by how well each "
    "predicts the stations that it was not given. Skewed values, outliers, a preferred direction and "
    "covariates each bring their own candidates. The standard error is calibrated on the validation errors, "
    "and the sidecar lists the candidates and their weights.",
    use="Start here: an accurate map and its standard error, with nothing to set.",
    formula="z(x) = Σ wₖ zₖ(x), with wₖ ≥ 0 and Σ wₖ = 1 chosen for the least leave-one-out squared error, "
    "plus a penalty on Σ wₖ²",
    references=(
        "Breiman, L. (1996). Stacked regressions. Machine Learning 24, 49–64.",
        "Patterson, H. D. and Thompson, R. (1971). Recovery of inter-block information when block sizes are "
        "unequal. Biometrika 58, 545–554.",
        "Hawkins, D. M. and Cressie, N. (1984). Robust kriging: a proposal. Mathematical Geology 16, 3–18.",
    ),
    tags=(
        *("automatic", "best", "default", "ensemble", "blend", "stacking", "kriging", "uncertainty"),
        *("climate", "pressure", "isobar", "groundwater", "pollution", "soil", "NetCDF", "time series"),
    ),
    inputs=(reading.ERROR_FIELD,),
)

TEMPERATURE = interpolation(
    "temperature",
    "Temperature map",
    CHOOSE,
    replace(BLEND, fit="methods.auto.blend:fit_temperature", is_job=True, keeps_sign=False),
    summary="Maps air temperature on a DEM. Besides height, it learns from the stations how much valleys, "
    "hills, slopes and the sea matter on each date, so cold pools lie in the valleys and the hills above an "
    "inversion are warm. The report says which of them mattered.",
    use="For daily or monthly temperatures in hills and mountains, above all minima.",
    formula="The blend of auto, with candidates whose mean is linear in the height and in the terrain's "
    "features at scales of 1.5 to 25 km. The features' slopes are drawn towards 0.",
    references=(
        "Daly, C. and others (2008). Physiographically sensitive mapping of climatological temperature and "
        "precipitation across the conterminous United States. International Journal of Climatology 28, "
        "2031–2064.",
    ),
    tags=(
        "temperature",
        "climate",
        "weather",
        "frost",
        "inversion",
        "lapse rate",
        "prism",
        "isotherm",
        "NetCDF",
    ),
    inputs=(reading.ERROR_FIELD,),
)

ALGORITHMS: tuple[Algorithm, ...] = (as_job(AUTO, (*SHOWN, "COVARIATES")), as_job(TEMPERATURE))
