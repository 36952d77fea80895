"""The kriging family and the variogram."""

from dataclasses import replace

from .groups import KRIGING
from .shared import interpolation
from .spec import Algorithm, Handles, Kind, Method, Parameter, Space

MODEL = Parameter(
    "MODEL",
    Kind.CHOICE,
    "Variogram model",
    "auto takes the likeliest of exponential, spherical, matern and gaussian. linear and power have no sill.",
    default="auto",
    choices=("auto", "spherical", "exponential", "gaussian", "matern", "linear", "power"),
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
    "The minor range over the major; 1 is the same in all directions. Empty: fitted, but 1 when MODEL, NUGGET, "
    "PSILL and RANGE are all given and ANGLE isn't.",
    minimum=0.001,
    maximum=1,
)
NEIGHBOURS = Parameter(
    "NEIGHBOURS",
    Kind.INTEGER,
    "Neighbours",
    "The number of nearest stations used for each cell, up to 500, or 0 for all. Empty: all of a few thousand, "
    "else about 32.",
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
_OPTIONAL_THRESHOLD = replace(
    THRESHOLD, help="Map the probability that the value exceeds this. Empty: map the value.", required=False
)

VARIOGRAM_MODEL = (MODEL, NUGGET, PSILL, RANGE, SMOOTHNESS, ANGLE, RATIO)

_CHILES = "Chilès and Delfiner (2012), Geostatistics: Modeling Spatial Uncertainty, 2nd edition, Wiley"
_MATHERON = "Matheron (1963), Principles of geostatistics, Economic Geology 58, 1246–1266"
_GOOVAERTS = "Goovaerts (1997), Geostatistics for Natural Resources Evaluation, Oxford University Press"
_RISK_TAGS = ("probability", "threshold", "exceedance", "risk")
_TAGS = ("kriging", "geostatistics", "variogram", "gaussian process", "standard error", "block kriging")


def _method(fit: str, *own: Parameter, handles: Handles = Handles.NOTHING) -> Method:
    parameters = (*own, *VARIOGRAM_MODEL, NEIGHBOURS, BLOCK_SIZE, FILTER_NUGGET)
    return Method(f"methods.kriging.{fit}", parameters, Space.DISTANCES, handles, has_std_error=True)


ALGORITHMS: tuple[Algorithm, ...] = (
    interpolation(
        "ordinarykriging",
        "Ordinary kriging",
        KRIGING,
        _method("linear:fit_ordinary"),
        summary="Weights the stations so that the expected error is least, from a variogram that is fitted "
        "unless you give it, and maps that error too. With covariates it is residual kriging, and with "
        "TRANSFORM=log lognormal kriging.",
        use="A sound first choice for most measurements, when you also want to know how sure the map is.",
        formula="z* = Σ λᵢ zᵢ, with Σ λᵢ = 1 and Σⱼ λⱼ γ(xᵢ − xⱼ) + μ = γ(xᵢ − x); "
        "γ(h) = NUGGET + PSILL · g(h / RANGE)",
        references=(_MATHERON, _CHILES),
        tags=(*_TAGS, "residual kriging", "regression kriging", "lognormal kriging"),
    ),
    interpolation(
        "simplekriging",
        "Simple kriging",
        KRIGING,
        _method("linear:fit_simple", MEAN),
        summary="Kriging about a known mean, to which the map returns far from the stations.",
        use="For anomalies and residuals, whose mean is known to be 0.",
        formula="z* = m + Σ λᵢ (zᵢ − m), with Σⱼ λⱼ C(xᵢ − xⱼ) = C(xᵢ − x)",
        references=(_CHILES,),
        tags=(*_TAGS, "optimal interpolation", "anomaly"),
    ),
    interpolation(
        "universalkriging",
        "Universal kriging",
        KRIGING,
        _method("linear:fit_universal", DRIFT, handles=Handles.COVARIATES),
        summary="Kriging whose mean follows the covariates and a polynomial in the coordinates. The slopes are "
        "estimated together with the weights, and their uncertainty is part of the standard error.",
        use="For values that follow the terrain or a regional gradient, such as temperature with a DEM.",
        formula="z* = Σ λᵢ zᵢ of least variance, with Σ λᵢ fₖ(xᵢ) = fₖ(x) for each term fₖ of the drift",
        references=(_CHILES,),
        tags=(*_TAGS, "external drift", "KED", "trend", "elevation"),
    ),
    interpolation(
        "indicatorkriging",
        "Indicator kriging",
        KRIGING,
        _method("indicator:fit_indicator", THRESHOLD, handles=Handles.RANKS),
        summary="Maps the probability that the value exceeds a threshold, by ordinary kriging of 1 where a "
        "station does and 0 where it doesn't. The variogram is that of those ones and zeros.",
        use="For the risk of frost or of passing a legal limit, whatever the values' distribution.",
        formula="P(Z > THRESHOLD) = Σ λᵢ · [zᵢ > THRESHOLD], kept within 0 to 1",
        references=(
            "Journel (1983), Nonparametric estimation of spatial distributions, Mathematical Geology 15, 445–468",
        ),
        tags=(*_TAGS, *_RISK_TAGS),
    ),
    interpolation(
        "probabilitykriging",
        "Probability kriging",
        KRIGING,
        _method("indicator:fit_probability", THRESHOLD, handles=Handles.RANKS),
        summary="Indicator kriging that also uses each station's rank, and so knows how far above or below the "
        "threshold it is. The variogram is the indicator's; those of the ranks are fitted to match it.",
        use="For the risk of passing a threshold, when many stations lie close to it.",
        formula="P(Z > THRESHOLD) = Σ λᵢ · [zᵢ > THRESHOLD] + Σ νᵢ · rankᵢ, with Σ λᵢ = 1 and Σ νᵢ = 0",
        references=(_GOOVAERTS,),
        tags=(*_TAGS, *_RISK_TAGS, "cokriging"),
    ),
    interpolation(
        "multigaussiankriging",
        "Multi-Gaussian kriging",
        KRIGING,
        _method("gaussian:fit_multigaussian", _OPTIONAL_THRESHOLD, handles=Handles.RANKS),
        summary="Kriges the values' normal scores, which gives a whole distribution in each cell, and maps its "
        "mean or its chance of exceeding a threshold. The variogram is that of the scores.",
        use="For skewed values such as rainfall or metals in soil. The map stays within the data's range.",
        formula="z* = ∫ φ(y* + σ u) g(u) du, where φ turns scores into values, y* and σ come from simple "
        "kriging, and g is the normal density",
        references=(
            "Verly (1983), The multigaussian approach and its applications to the estimation of local "
            "reserves, Mathematical Geology 15, 259–286",
            _GOOVAERTS,
        ),
        tags=(*_TAGS, *_RISK_TAGS, "normal score", "anamorphosis", "skewed"),
    ),
    interpolation(
        "disjunctivekriging",
        "Disjunctive kriging",
        KRIGING,
        _method("gaussian:fit_disjunctive", _OPTIONAL_THRESHOLD, handles=Handles.RANKS),
        summary="Expands the value, or its exceeding a threshold, in twelve Hermite polynomials of the normal "
        "score, and kriges each. The variogram is that of the scores.",
        use="For skewed values or risks, assuming only that pairs of scores are jointly normal.",
        formula="z* = c₀ + Σ cₚ Hₚ*, where Hₚ* is simple kriging of Hₚ(y) with correlation ρ(h)ᵖ",
        references=(
            "Rivoirard (1994), Introduction to Disjunctive Kriging and Non-Linear Geostatistics, Oxford "
            "University Press",
        ),
        tags=(*_TAGS, *_RISK_TAGS, "hermite", "anamorphosis", "skewed"),
    ),
)
