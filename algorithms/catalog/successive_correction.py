"""Successive correction: Cressman, Barnes and Fast Barnes."""

from .declaration import Algorithm, Around, Kind, Method, Parameter, Space
from .groups import ANALYSIS
from .isolines import with_isolines
from .shared import interpolation

RADIUS = Parameter(
    "RADIUS",
    Kind.NUMBER,
    "Radius of the first pass",
    "Stations further than this from a cell have no weight there. Empty: chosen by cross-validation, and "
    "wide enough to leave no holes between the stations.",
    unit="m",
    positive=True,
    main=True,
)
SIGMA = Parameter(
    "SIGMA",
    Kind.NUMBER,
    "Width σ of the first pass",
    "The standard deviation of the Gaussian weight; Barnes's κ is 2σ². Cells beyond 3.5 σ of every station "
    "are NoData. Empty: chosen by cross-validation, and wide enough to leave no holes between the stations.",
    unit="m",
    positive=True,
    main=True,
)
PASSES = Parameter(
    "PASSES",
    Kind.INTEGER,
    "Passes",
    "Each pass corrects what the earlier ones left at the stations, so more passes follow them more closely. "
    "Empty: chosen by cross-validation.",
    minimum=1,
    maximum=100,
    main=True,
)
SHRINK = Parameter(
    "SHRINK",
    Kind.NUMBER,
    "Shrinking of the radius",
    "Each later pass multiplies the radius by this, up to 1. Empty: chosen by cross-validation.",
    positive=True,
    maximum=1,
)
GAMMA = Parameter(
    "GAMMA",
    Kind.NUMBER,
    "Convergence factor γ",
    "Each later pass multiplies κ = 2σ² by this, from 0.2 to 1. Empty: chosen by cross-validation.",
    minimum=0.2,
    maximum=1,
)
DAMPING = Parameter(
    "DAMPING",
    Kind.NUMBER,
    "Damping ε",
    "Above 0, corrections fade away from the stations, and a cluster has no more say than a lone station, "
    "which keeps the gaps smooth. 0 is the classical scheme. Empty: 0 if the first pass's radius or σ is "
    "given, and else chosen from the data.",
    minimum=0,
    maximum=100,
)
TOLERANCE = Parameter(
    "TOLERANCE",
    Kind.NUMBER,
    "Tolerance",
    "Stop early, after a pass whose largest change at a station is below this. 0 runs every pass.",
    default=0.0,
    unit="value units",
    minimum=0,
)
MIN_POINTS = Parameter(
    "MIN_POINTS",
    Kind.INTEGER,
    "Fewest stations",
    "A cell with fewer stations than this within the first radius is NoData, or the background.",
    default=1,
    minimum=1,
)
CONVOLUTIONS = Parameter(
    "CONVOLUTIONS",
    Kind.INTEGER,
    "Convolutions",
    "How many box blurs stand in for the Gaussian. More come closer to exact Barnes.",
    default=4,
    minimum=1,
    maximum=50,
)

_TAGS = ("successive correction", "objective analysis", "weather", "meteorology", "stations", "smooth")
_BARNES_1964 = (
    "Barnes, S. L. (1964). A technique for maximizing details in numerical weather map analysis. Journal of "
    "Applied Meteorology 3, 396–409."
)

_CRESSMAN = interpolation(
    "cressman",
    "Cressman analysis",
    ANALYSIS,
    Method(
        "methods.successive_correction.fitting:fit_cressman",
        (RADIUS, PASSES, SHRINK, TOLERANCE, MIN_POINTS, DAMPING),
        Space.DISTANCES,
        classical_with="radius",
        around=Around.PATHS,
    ),
    summary="Starts from a background, or the mean, and corrects it in passes. Each adds the weighted mean "
    "of what is left at the stations within a radius, which shrinks from pass to pass.",
    use="To correct a forecast or a climatology with stations, each within a strict radius.",
    formula="a ← a + Σ wₖ (fₖ − a(xₖ)) / Σ wₖ, with w = (R² − r²)/(R² + r²) within R, else 0",
    references=(
        "Cressman, G. P. (1959). An operational objective analysis system. Monthly Weather Review 87, "
        "367–374.",
    ),
    tags=(*_TAGS, "first guess", "radius of influence"),
)
_BARNES = interpolation(
    "barnes",
    "Barnes analysis",
    ANALYSIS,
    Method(
        "methods.successive_correction.fitting:fit_barnes",
        (SIGMA, PASSES, GAMMA, TOLERANCE, DAMPING),
        Space.DISTANCES,
        classical_with="sigma",
        around=Around.PATHS,
    ),
    summary="Starts from a background, or the mean, and corrects it in passes. Each adds the "
    "Gaussian-weighted mean of what is left at the stations, with a narrower Gaussian than the last.",
    use="For smooth weather maps, such as pressure or temperature, from unevenly spread stations.",
    formula="a ← a + Σ wₖ (fₖ − a(xₖ)) / Σ wₖ, with w = exp(−r²/κ), κ = 2σ², and κ ← γκ at each later pass",
    references=(
        _BARNES_1964,
        "Koch, S. E., DesJardins, M. and Kocin, P. J. (1983). An interactive Barnes objective map analysis "
        "scheme for use with satellite and conventional data. Journal of Climate and Applied Meteorology 22, "
        "1487–1503.",
    ),
    tags=(*_TAGS, "first guess", "gaussian", "isobar", "pressure", "kappa"),
)
_FAST_BARNES = interpolation(
    "fastbarnes",
    "Fast Barnes analysis",
    ANALYSIS,
    Method(
        "methods.successive_correction.fitting:fit_fast_barnes",
        (SIGMA, PASSES, GAMMA, CONVOLUTIONS, DAMPING),
        classical_with="sigma",
    ),
    summary="Approximates Barnes analysis by spreading the stations onto a lattice and blurring it with "
    "boxes. The cost grows with stations plus cells. It reports how far it is from exact Barnes.",
    use="For smooth maps from hundreds of thousands of points or more.",
    formula="a ← a + Bⁿ(f − a) / Bⁿ(1), where B is a box blur of half-width σ√(3/n) along each axis",
    references=(
        "Zürcher, B. K. (2023). Fast approximate Barnes interpolation: illustrated by Python-Numba "
        "implementation fast-barnes-py v1.0. Geoscientific Model Development 16, 1697–1711. "
        "doi:10.5194/gmd-16-1697-2023",
        _BARNES_1964,
    ),
    tags=(*_TAGS, "gaussian", "isobar", "pressure", "convolution", "large"),
)

ALGORITHMS: tuple[Algorithm, ...] = tuple(map(with_isolines, (_CRESSMAN, _BARNES, _FAST_BARNES)))
