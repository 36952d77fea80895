"""Least-squares splines and polynomials."""

from .declaration import Algorithm, Kind, Method, Parameter
from .groups import SPLINES
from .shared import interpolation

_KNOTS_HELP = "The number of knots along this axis, both ends included. Empty: fine enough for the stations."
_SPLINE = (
    Parameter("KNOTS_X", Kind.INTEGER, "Knots west to east", _KNOTS_HELP, minimum=2, maximum=2000),
    Parameter("KNOTS_Y", Kind.INTEGER, "Knots south to north", _KNOTS_HELP, minimum=2, maximum=2000),
    Parameter(
        "SMOOTHING",
        Kind.NUMBER,
        "Smoothing",
        "The weight of the curvature penalty. 0 is plain least squares, and 1 or more is nearly a plane. "
        "Empty: chosen by cross-validation.",
        minimum=0,
        main=True,
    ),
    Parameter(
        "WEIGHT_FIELD",
        Kind.FIELD,
        "Weight field",
        "How much each reading counts, such as 1 over its error variance. Empty: all alike.",
        main=True,
    ),
    Parameter(
        "MESH",
        Kind.CHOICE,
        "Spacing of the knots",
        "even, or quantile for knots that lie closer where the stations do.",
        default="even",
        choices=("even", "quantile"),
    ),
)
_LAGRANGE = (
    Parameter(
        "CORRECTION",
        Kind.CHOICE,
        "Correction",
        "The imaginary parts that make the surface as flat as it can be: none, those of a linear or "
        "quadratic polynomial, or optimal, with each one free.",
        default="quadratic",
        choices=("none", "linear", "quadratic", "optimal"),
        main=True,
    ),
    Parameter(
        "NEIGHBOURS",
        Kind.INTEGER,
        "Stations in a patch",
        "The station itself included. 0 is one polynomial through all, which oscillates beyond about ten. "
        "Empty: from 3 to 7, by cross-validation.",
        minimum=0,
        main=True,
    ),
)
_BEZIER_SMOOTHING = Parameter(
    "SMOOTHING",
    Kind.NUMBER,
    "Smoothing",
    "The weight of a curvature penalty, which keeps the surface calm where there are no stations. Empty: 0 "
    "if the degree is given, and else chosen by cross-validation.",
    minimum=0,
)


def _degree(help: str) -> tuple[Parameter]:
    return (Parameter("DEGREE", Kind.INTEGER, "Degree", help, minimum=0, maximum=20, main=True),)


ALGORITHMS: tuple[Algorithm, ...] = (
    interpolation(
        "leastsquaresspline",
        "Least-squares bicubic spline",
        SPLINES,
        Method("methods.splines.least_squares:fit", _SPLINE),
        summary="A smooth bicubic spline on a rectangular mesh, fitted to the stations by weighted least "
        "squares. A curvature penalty carries it over empty cells.",
        use="Very many noisy points, or readings of unequal quality.",
        formula="minimise Σ wᵢ (fᵢ − s(xᵢ))² + λ ∫ (s_xx² + 2 s_xy² + s_yy²)",
        references=("Aymerich, Navarrina and Casteleiro: least-squares fitting of bicubic splines.",),
        tags=("b-spline", "smoothing", "penalised", "weighted", "lidar"),
    ),
    interpolation(
        "lagrange",
        "Complex Lagrange",
        SPLINES,
        Method("methods.splines.lagrange:fit", _LAGRANGE),
        summary="The real part of a complex polynomial through the stations. By default each has a "
        "small polynomial on its neighbours, and these are blended.",
        use="Exact values of a smooth function; on noisy stations, kriging does better.",
        formula="Re P(x + iy), with P through (xₖ + iyₖ, fₖ + iδₖ) and δ minimising ∫ |∇P|²",
        references=("García Galarse (2021), hdl.handle.net/11673/50303.",),
        tags=("polynomial", "barycentric", "shepard", "franke-little"),
    ),
    interpolation(
        "bezier",
        "Bézier surface",
        SPLINES,
        Method(
            "methods.splines.polynomial:fit_bezier",
            (*_degree("The degree along each axis. Empty: chosen by cross-validation."), _BEZIER_SMOOTHING),
        ),
        summary="One tensor Bernstein surface over the stations' bounding box, fitted by least squares.",
        use="The broad shape of a field, without local detail.",
        formula="s(u, v) = Σᵢ Σⱼ cᵢⱼ Bᵢ(u) Bⱼ(v), with Bᵢ(u) = C(d, i) uⁱ (1 − u)ᵈ⁻ⁱ",
        references=("Farin (2002), Curves and Surfaces for CAGD, 5th edition.",),
        tags=("bezier", "bernstein", "polynomial", "smoothing"),
    ),
    interpolation(
        "trend",
        "Trend surface",
        SPLINES,
        Method(
            "methods.splines.polynomial:fit_trend",
            _degree("The total degree: 1 is a plane. Empty: chosen by cross-validation."),
        ),
        summary="One polynomial in x and y, fitted by least squares. With covariates it is a regression "
        "map. Through just enough points, it interpolates them.",
        use="A regional gradient, or a baseline for other methods to beat.",
        formula="s(x, y) = Σ cᵢⱼ xⁱ yʲ over i + j ≤ d",
        references=("Chorley and Haggett (1965), Trend-surface mapping in geographical research.",),
        tags=("global polynomial", "regression", "plane"),
    ),
)
