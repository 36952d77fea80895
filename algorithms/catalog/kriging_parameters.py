"""The parameters of the kriging family."""

from dataclasses import replace

from .declaration import Kind, Parameter
from .variogram_models import MODELS

MODEL = Parameter(
    "MODEL",
    Kind.CHOICE,
    "Variogram model",
    "auto takes the likeliest of exponential, spherical, matern and gaussian; on an uneven network, "
    "exponential or power if that maps the gaps better. linear and power have no sill.",
    default="auto",
    choices=("auto", *MODELS),
    main=True,
)
NUGGET = Parameter(
    "NUGGET",
    Kind.NUMBER,
    "Nugget",
    "The variance of measurement error and of variation too fine for the stations. Empty: fitted.",
    unit="value units²",
    minimum=0,
)
PSILL = Parameter(
    "PSILL",
    Kind.NUMBER,
    "Partial sill",
    "The sill less the nugget. For linear and power, the rise of the variogram at RANGE. Empty: fitted.",
    unit="value units²",
    minimum=0,
)
RANGE = Parameter(
    "RANGE",
    Kind.NUMBER,
    "Range",
    "The formula's range along the major axis, as in gstat: an exponential model levels off at about three "
    "times this. Empty: fitted.",
    unit="m",
    positive=True,
)
SMOOTHNESS = Parameter(
    "SMOOTHNESS",
    Kind.NUMBER,
    "Smoothness",
    "Matérn's ν (gstat's kappa; 0.5 is exponential), or the exponent of the power model, below 2. Other "
    "models ignore it. Empty: fitted.",
    minimum=0.05,
    maximum=10,
)
ANGLE = Parameter(
    "ANGLE",
    Kind.NUMBER,
    "Direction of the major axis",
    "The direction in which values change most slowly, clockwise from north. Empty: fitted where the data "
    "show one.",
    unit="degrees",
    minimum=-360,
    maximum=360,
)
RATIO = Parameter(
    "RATIO",
    Kind.NUMBER,
    "Anisotropy ratio",
    "The minor range over the major; 1 is the same in all directions. Empty: fitted, but 1 when MODEL, "
    "NUGGET, PSILL and RANGE are all given and ANGLE isn't.",
    minimum=0.001,
    maximum=1,
)
NEIGHBOURS = Parameter(
    "NEIGHBOURS",
    Kind.INTEGER,
    "Neighbours",
    "The number of nearest stations used for each cell, up to 500, or 0 for all. Empty: all of a few "
    "thousand, else overlapping patches that are blended without seams.",
    minimum=0,
)
BLOCK_SIZE = Parameter(
    "BLOCK_SIZE",
    Kind.NUMBER,
    "Block size",
    "Estimate the mean over a square of this side around each cell's centre. Empty: the value at the centre.",
    unit="m",
    minimum=0,
)
FILTER_NUGGET = Parameter(
    "FILTER_NUGGET",
    Kind.BOOLEAN,
    "Filter the nugget",
    "Treat the nugget as measurement error: the map needn't pass through the readings, and the standard "
    "error leaves the nugget out.",
    default=False,
)
MEAN = Parameter(
    "MEAN",
    Kind.NUMBER,
    "Known mean",
    "What the map tends to far from the stations; with a TRANSFORM, the mean of the transformed values. "
    "Empty: estimated, with clustered stations weighted down.",
    unit="value units",
    main=True,
)
DRIFT = Parameter(
    "DRIFT",
    Kind.CHOICE,
    "Drift",
    "The polynomial in the coordinates that joins any covariates in the mean. Empty: linear; but none with "
    "covariates, with a local neighbourhood, or with few stations.",
    choices=("none", "linear", "quadratic"),
    main=True,
)
THRESHOLD = Parameter(
    "THRESHOLD",
    Kind.NUMBER,
    "Threshold",
    "Map the probability that the value exceeds this.",
    unit="value units",
    required=True,
    main=True,
)
OPTIONAL_THRESHOLD = replace(
    THRESHOLD, help="Map the probability that the value exceeds this. Empty: map the value.", required=False
)
