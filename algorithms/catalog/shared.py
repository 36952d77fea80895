"""The parameters and results that every interpolation shares, and the entry that joins them to a method."""

from __future__ import annotations

from dataclasses import replace

from . import reading
from .declaration import Algorithm, DeclaredResult, Group, Kind, Method, Parameter, Space

TARGET_CRS = Parameter(
    "TARGET_CRS",
    Kind.CRS,
    "CRS of the map",
    "Empty: the layer's if it is projected, else a projection that fits the stations.",
    main=True,
)
CELL_SIZE = Parameter(
    "CELL_SIZE",
    Kind.NUMBER,
    "Cell size",
    "Cells are exactly this size. Empty: a round size that suits the extent and the stations.",
    unit="map units",
    positive=True,
    main=True,
)
EXTENT = Parameter(
    "EXTENT",
    Kind.EXTENT,
    "Extent",
    "The grid starts at the north-west corner and grows east and south to whole cells. Empty: that of the "
    "mask or the stations.",
    main=True,
)
MATCH_RASTER = Parameter(
    "MATCH_RASTER", Kind.RASTER, "Match a raster", "Take the CRS, extent and cells from this raster."
)
MASK = Parameter(
    "MASK",
    Kind.POLYGONS,
    "Mask",
    "Cells outside these polygons are NoData. Stations outside them still count.",
    main=True,
)
BARRIERS = Parameter(
    "BARRIERS",
    Kind.LINES,
    "Barriers",
    "Lines or polygons, such as faults, coasts or walls. Influence goes round them and never through.",
)
MASK_IS_BARRIER = Parameter(
    "MASK_IS_BARRIER",
    Kind.BOOLEAN,
    "The mask's edge is a barrier",
    "Influence stays within the mask, as in a lake. Each separate polygon uses its own stations.",
    default=False,
)
MAX_DISTANCE = Parameter(
    "MAX_DISTANCE",
    Kind.NUMBER,
    "Greatest distance from a station",
    "Cells further than this from every station are NoData.",
    unit="m",
    positive=True,
)
COVARIATES = Parameter(
    "COVARIATES",
    Kind.RASTERS,
    "Covariate rasters, such as a DEM",
    "A trend on these is fitted, and added back cell by cell. Cells where one has no data are NoData.",
    main=True,
)
CLASS_COVARIATES = Parameter(
    "CLASS_COVARIATES",
    Kind.RASTERS,
    "Class rasters, such as soil or land cover",
    "Each class with five stations or more gets a level of its own, and the others take the mean. Cells "
    "where one has no data are NoData.",
)
CLASSES = (CLASS_COVARIATES, reading.CLASS_FIELDS)
BACKGROUND = Parameter(
    "BACKGROUND",
    Kind.RASTER,
    "Background raster",
    "A first guess in the readings' units, such as a forecast, radar or a climatology, which the stations "
    "correct. Its own error at the stations is reported beside the map's.",
)
BACKGROUND_MODE = Parameter(
    "BACKGROUND_MODE",
    Kind.CHOICE,
    "Use of the background",
    "difference adds the stations' departures to it, ratio scales it, drift takes it as a covariate, and "
    "none ignores it. auto takes whichever validates best; with SIGMA or RADIUS given, it is difference.",
    default="auto",
    choices=("auto", "difference", "ratio", "drift", "none"),
)
RASTER_BANDS = Parameter(
    "RASTER_BANDS",
    Kind.TEXT,
    "Bands of the rasters",
    "For a covariate or background with several bands: one band's number, name or date, or months for twelve "
    "calendar months. Tell rasters apart by file name, as in radar=2; normals=months. Empty: bands are "
    "matched to the readings by date.",
)
LAPSE_RATE = Parameter(
    "LAPSE_RATE",
    Kind.NUMBER,
    "Lapse rate",
    "A fixed slope on the first covariate, such as -0.0065 °C a metre. Empty: fitted.",
    unit="per unit of the first covariate",
)
TRANSFORM = Parameter(
    "TRANSFORM",
    Kind.CHOICE,
    "Transform",
    "log and sqrt suit skewed values; direction is for compass degrees. Results and scores stay in your "
    "units. After log or sqrt, kriging maps the mean and other methods the median.",
    default="none",
    choices=("none", "log", "sqrt", "direction"),
)
MINIMUM = Parameter(
    "MINIMUM",
    Kind.NUMBER,
    "Lowest possible value",
    "Results below this are raised to it, in validation too: 0 for rain.",
    unit="value units",
)
MAXIMUM = Parameter(
    "MAXIMUM",
    Kind.NUMBER,
    "Highest possible value",
    "Results above this are lowered to it, in validation too: 100 for humidity.",
    unit="value units",
)
TUNING = Parameter(
    "TUNING",
    Kind.CHOICE,
    "Tuning of a series",
    "Choose empty parameters once for the series, or for each date. auto is once for the dates of a time "
    "field, and apart for more value fields.",
    default="auto",
    choices=("auto", "series", "date"),
)
VALIDATION = Parameter(
    "VALIDATION",
    Kind.CHOICE,
    "Validation",
    "loo leaves out one station at a time, kfold random folds, block whole regions, and group those that "
    "share a value of GROUP_FIELD. auto is group if there is one, loo where that is cheap, else folds or a "
    "sample.",
    default="auto",
    choices=("auto", "loo", "kfold", "block", "none", "group"),
)
GROUP_FIELD = Parameter(
    "GROUP_FIELD",
    Kind.FIELD,
    "Group field",
    "Names the borehole, track or line of each reading. Validation then leaves out whole groups.",
)
FOLDS = Parameter(
    "FOLDS", Kind.INTEGER, "Folds", "The number of folds or spatial blocks.", default=10, minimum=2
)
SEED = Parameter(
    "SEED",
    Kind.INTEGER,
    "Random seed",
    "The same seed gives the same folds and samples.",
    default=0,
    minimum=0,
)
PREDICT_AT = Parameter(
    "PREDICT_AT",
    Kind.TABLE,
    "Predict at these points",
    "Points or a table, read like the stations. With predictions and no map asked for, no raster is made.",
)
STRICT = Parameter(
    "STRICT",
    Kind.BOOLEAN,
    "Fail if there is a warning",
    "Nothing is written then. For runs that nobody watches.",
    default=False,
)
THREADS = Parameter(
    "THREADS", Kind.INTEGER, "Threads", "Empty or 0: QGIS's setting, or every core.", minimum=0, maximum=1024
)
SCHEDULER = Parameter(
    "SCHEDULER",
    Kind.TEXT,
    "Dask scheduler",
    "The address of a trusted Dask cluster that renders the tiles, such as tcp://127.0.0.1:8786.",
)
APPEND = Parameter(
    "APPEND",
    Kind.BOOLEAN,
    "Add to the series",
    "Add these dates to the series that the map's file holds, and replace those that it has. The grid is the "
    "series' own.",
    default=False,
)
OUTPUT = Parameter(
    "OUTPUT",
    Kind.RASTER_OUTPUT,
    "Map",
    "A GeoTIFF, or NetCDF if it ends in .nc. Its cross-validation is written beside it, as NAME.cv.json and "
    "NAME.cv.csv.",
    main=True,
)
OUTPUT_ERROR = Parameter(
    "OUTPUT_ERROR",
    Kind.RASTER_OUTPUT,
    "Standard error",
    "The standard error of each cell. A NetCDF map holds it too, so both may be the same file.",
)
RESIDUALS = Parameter(
    "RESIDUALS",
    Kind.TABLE_OUTPUT,
    "Residuals",
    "The stations, with observed and cross-validated values and their difference.",
)
PREDICTIONS = Parameter(
    "PREDICTIONS",
    Kind.TABLE_OUTPUT,
    "Predictions",
    "The points to predict at, in order, with predicted and, where the method has one, std_error.",
)
REPORT = Parameter(
    "REPORT", Kind.FILE_OUTPUT, "Report", "One self-contained HTML page on the run.", choices=("html", "htm")
)
INPUT_RASTER = Parameter(
    "INPUT_RASTER",
    Kind.RASTER,
    "Or a raster",
    "A raster whose cell centres are the lattice, in place of points.",
    main=True,
)

SIDECAR = DeclaredResult("SIDECAR", Kind.FILE_OUTPUT, "Sidecar")
MAP_RMSE = DeclaredResult("MAP_RMSE", Kind.NUMBER, "Error to expect in a cell")
SCORES = (
    DeclaredResult("RMSE", Kind.NUMBER, "Root mean square error"),
    DeclaredResult("MAE", Kind.NUMBER, "Mean absolute error"),
    DeclaredResult("BIAS", Kind.NUMBER, "Bias"),
    DeclaredResult("R2", Kind.NUMBER, "R²"),
)

# What wraps any method, and so is also taken by `isofield.fit`.
WRAPPING = (LAPSE_RATE, TRANSFORM, MINIMUM, MAXIMUM)
_TAGS = ("interpolate", "interpolation", "grid", "surface")


def interpolation(
    id: str,
    title: str,
    group: Group,
    method: Method,
    *,
    summary: str,
    use: str,
    formula: str,
    references: tuple[str, ...],
    tags: tuple[str, ...] = (),
    inputs: tuple[Parameter, ...] = (),
) -> Algorithm:
    """The algorithm that makes maps with `method`. `inputs` are those that only some methods take."""
    source: tuple[Parameter, ...] = (reading.POINTS_OR_LINES, reading.FIELD, *reading.LINE_DATA)
    if method.space is Space.LATTICE:
        source = (replace(reading.INPUT, required=False), reading.FIELD, INPUT_RASTER)
    thresholds = [reading.EXTRA_THRESHOLDS for own in method.parameters if own.id == "THRESHOLD"]
    parameters = (
        *source,
        *inputs,
        *method.parameters,
        *(TARGET_CRS, CELL_SIZE, EXTENT, MASK, COVARIATES, reading.COVARIATE_FIELDS),
        *((BARRIERS, MASK_IS_BARRIER) if method.around else ()),
        *(*CLASSES, BACKGROUND, BACKGROUND_MODE, *WRAPPING, MATCH_RASTER, MAX_DISTANCE, RASTER_BANDS),
        *(*reading.TABLE, *reading.TIME, reading.FILL_GAPS, *thresholds, TUNING, APPEND),
        *(VALIDATION, GROUP_FIELD, FOLDS, SEED, PREDICT_AT, THREADS, SCHEDULER, STRICT),
        # Every method takes OUTPUT_ERROR, so that one without errors can say so instead of ignoring it.
        *(OUTPUT, OUTPUT_ERROR, RESIDUALS, PREDICTIONS, REPORT),
    )
    return Algorithm(
        id,
        title,
        group,
        summary=summary,
        use=use,
        parameters=parameters,
        results=(SIDECAR, MAP_RMSE, *SCORES),
        pipeline="pipelines.mapping.run:make_map",
        report="presentation.report.mapping:map_sections",
        formula=formula,
        references=references,
        tags=(*tags, *_TAGS),
        method=method,
    )
