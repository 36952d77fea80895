"""The blend that chooses for the user."""

from .groups import CHOOSE
from .shared import interpolation
from .spec import Algorithm, Handles, Method, Space

AUTO = interpolation(
    "auto",
    "Automatic interpolation",
    CHOOSE,
    Method("methods.auto.blend:fit", space=Space.DISTANCES, handles=Handles.COVARIATES, has_std_error=True),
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
    tags=("automatic", "best", "default", "ensemble", "blend", "stacking", "kriging", "uncertainty"),
)

ALGORITHMS: tuple[Algorithm, ...] = (AUTO,)
