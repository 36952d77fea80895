"""The kriging family and the variogram."""

from dataclasses import replace

from . import reading, shared
from .declaration import Algorithm, Around, DeclaredResult, Handles, Kind, Method, Parameter, Space
from .groups import KRIGING
from .kriging_parameters import (
    ANGLE,
    BLOCK_SIZE,
    DRIFT,
    FILTER_NUGGET,
    MEAN,
    MODEL,
    NEIGHBOURS,
    NUGGET,
    OPTIONAL_THRESHOLD,
    PSILL,
    RANGE,
    RATIO,
    SMOOTHNESS,
    THRESHOLD,
)
from .shared import interpolation

# The algorithm whose variogram the editor shows.
EDITED_KRIGING = "ordinarykriging"
VARIOGRAM_MODEL = (MODEL, NUGGET, PSILL, RANGE, SMOOTHNESS, ANGLE, RATIO)

_CHILES = "Chilès and Delfiner (2012), Geostatistics: Modeling Spatial Uncertainty, 2nd edition, Wiley"
_MATHERON = "Matheron (1963), Principles of geostatistics, Economic Geology 58, 1246–1266"
_GOOVAERTS = "Goovaerts (1997), Geostatistics for Natural Resources Evaluation, Oxford University Press"
_RISK_TAGS = ("probability", "threshold", "exceedance", "risk")
_TAGS = ("kriging", "geostatistics", "variogram", "gaussian process", "standard error", "block kriging")


def _method(fit: str, *own: Parameter, handles: Handles = Handles.NOTHING) -> Method:
    parameters = (*own, *VARIOGRAM_MODEL, NEIGHBOURS, BLOCK_SIZE, FILTER_NUGGET)
    return Method(
        f"methods.kriging.{fit}",
        parameters,
        Space.DISTANCES,
        handles,
        has_std_error=True,
        around=Around.UNFOLDED,
    )


_VARIOGRAM = Algorithm(
    "variogram",
    "Variogram",
    KRIGING,
    summary="Tabulates and plots how differences between stations grow with distance, in all directions or "
    "in several, and fits a model by restricted maximum likelihood. With covariates or a drift it describes "
    "the residuals. The model's parameters are results, which a Processing model can pass on to kriging.",
    use="To see the spatial structure before kriging, or to fit one variogram for many maps.",
    parameters=(
        *(reading.INPUT, reading.FIELD),
        Parameter(
            "CUTOFF",
            Kind.NUMBER,
            "Greatest distance",
            "Pairs further apart are left out of the table. Empty: a third of the stations' diagonal.",
            unit="m",
            positive=True,
            main=True,
        ),
        Parameter(
            "LAG",
            Kind.NUMBER,
            "Width of a bin",
            "Empty: a fifteenth of the greatest distance. The fitted model doesn't depend on it.",
            unit="m",
            positive=True,
        ),
        Parameter(
            "DIRECTIONS",
            Kind.TEXT,
            "Directions",
            "How many, such as 4, or bearings clockwise from north, such as 30 120. Each pair counts for the "
            "nearest. Empty: all directions together.",
            main=True,
        ),
        *VARIOGRAM_MODEL,
        replace(DRIFT, help="A polynomial in the coordinates to take off first.", default="none", main=False),
        replace(shared.COVARIATES, help="A trend on these is taken off first.", main=False),
        shared.RASTER_BANDS,
        replace(reading.COVARIATE_FIELDS, main=False),
        replace(
            shared.TRANSFORM,
            help="Describe the transformed values, as kriging with the same transform needs.",
            choices=("none", "log", "sqrt"),
        ),
        replace(
            shared.TARGET_CRS,
            label="CRS of the later map",
            help="Distances and bearings are measured as kriging would for a map in this CRS.",
            main=False,
        ),
        *(*reading.TABLE, shared.THREADS, shared.STRICT),
        Parameter(
            "OUTPUT",
            Kind.TABLE_OUTPUT,
            "Sample variogram",
            "A table of direction, np (pairs), dist (their mean distance) and gamma. The model is written "
            "beside it, in NAME.cv.json.",
            main=True,
        ),
        Parameter(
            "PLOT",
            Kind.FILE_OUTPUT,
            "Plot",
            "The sample variogram with the model's curve.",
            choices=("png", "svg", "pdf"),
            main=True,
        ),
        shared.REPORT,
    ),
    results=(
        *(
            DeclaredResult(each.id, Kind.TEXT if each.kind is Kind.CHOICE else Kind.NUMBER, each.label)
            for each in VARIOGRAM_MODEL
        ),
        *(shared.SCORES[0], shared.SIDECAR),
    ),
    pipeline="pipelines.variogram:make_variogram",
    report="presentation.report.mapping:variogram_sections",
    formula="γ(h) = Σ (zᵢ − zⱼ)² / 2N, over the N pairs about h apart",
    references=(_MATHERON, _CHILES),
    tags=("semivariogram", "geostatistics", "kriging", "autocorrelation", "anisotropy", "nugget", "sill"),
)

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
        inputs=(reading.ERROR_FIELD,),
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
        inputs=(reading.ERROR_FIELD,),
    ),
    interpolation(
        "universalkriging",
        "Universal kriging",
        KRIGING,
        _method("linear:fit_universal", DRIFT, handles=Handles.COVARIATES),
        summary="Kriging whose mean follows the covariates and a polynomial in the coordinates. The slopes "
        "are estimated together with the weights, and their uncertainty is part of the standard error.",
        use="For values that follow the terrain or a regional gradient, such as temperature with a DEM.",
        formula="z* = Σ λᵢ zᵢ of least variance, with Σ λᵢ fₖ(xᵢ) = fₖ(x) for each term fₖ of the drift",
        references=(_CHILES,),
        tags=(*_TAGS, "external drift", "KED", "trend", "elevation"),
        inputs=(reading.ERROR_FIELD,),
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
            "Journel (1983), Nonparametric estimation of spatial distributions, Mathematical Geology 15, "
            "445–468",
        ),
        tags=(*_TAGS, *_RISK_TAGS),
    ),
    interpolation(
        "probabilitykriging",
        "Probability kriging",
        KRIGING,
        _method("indicator:fit_probability", THRESHOLD, handles=Handles.RANKS),
        summary="Indicator kriging that also uses each station's rank, and so knows how far above or below "
        "the threshold it is. The variogram is the indicator's; those of the ranks are fitted to match it.",
        use="For the risk of passing a threshold, when many stations lie close to it.",
        formula="P(Z > THRESHOLD) = Σ λᵢ · [zᵢ > THRESHOLD] + Σ νᵢ · rankᵢ, with Σ λᵢ = 1 and Σ νᵢ = 0",
        references=(_GOOVAERTS,),
        tags=(*_TAGS, *_RISK_TAGS, "cokriging"),
    ),
    interpolation(
        "multigaussiankriging",
        "Multi-Gaussian kriging",
        KRIGING,
        _method("gaussian:fit_multigaussian", OPTIONAL_THRESHOLD, handles=Handles.RANKS),
        summary="Kriges the values' normal scores, which gives a whole distribution in each cell, and maps "
        "its mean or its chance of exceeding a threshold. The variogram is that of the scores.",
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
        _method("gaussian:fit_disjunctive", OPTIONAL_THRESHOLD, handles=Handles.RANKS),
        summary="Expands the value, or its exceeding a threshold, in twelve Hermite polynomials of the "
        "normal score, and kriges each. The variogram is that of the scores.",
        use="For skewed values or risks, assuming only that pairs of scores are jointly normal.",
        formula="z* = c₀ + Σ cₚ Hₚ*, where Hₚ* is simple kriging of Hₚ(y) with correlation ρ(h)ᵖ",
        references=(
            "Rivoirard (1994), Introduction to Disjunctive Kriging and Non-Linear Geostatistics, Oxford "
            "University Press",
        ),
        tags=(*_TAGS, *_RISK_TAGS, "hermite", "anamorphosis", "skewed"),
    ),
    _VARIOGRAM,
)
