"""Radial basis functions."""

from .declaration import Algorithm, Kind, Method, Parameter, Space
from .groups import SPLINES
from .shared import interpolation

_PARAMETERS = (
    Parameter(
        "KERNEL",
        Kind.CHOICE,
        "Kernel",
        "thinplate bends least and suits most data. linear is safest in gaps; the higher powers and the "
        "kernels with a shape suit smooth data with little noise.",
        default="thinplate",
        choices=(
            *("thinplate", "linear", "cubic", "quintic", "polyharmonic4"),
            *("multiquadric", "inversemultiquadric", "gaussian"),
        ),
        main=True,
    ),
    Parameter(
        "SMOOTHING",
        Kind.NUMBER,
        "Smoothing",
        "0 passes through the stations; more gives a smoother map that may miss them. It is added to the "
        "kernel's diagonal, so for thinplate it is in m². Empty: chosen by cross-validation.",
        unit="units of the kernel",
        minimum=0,
        main=True,
    ),
    Parameter(
        "SHAPE",
        Kind.NUMBER,
        "Shape",
        "The width of the gaussian and the two multiquadric kernels. Empty: chosen by cross-validation.",
        unit="m",
        positive=True,
    ),
    Parameter(
        "DEGREE",
        Kind.INTEGER,
        "Degree of the polynomial",
        "-1 is none, 0 a constant, 1 a plane and 2 a quadratic. Empty: the least that the kernel needs, and "
        "at least a constant.",
        minimum=-1,
        maximum=2,
    ),
    Parameter(
        "NEIGHBOURS",
        Kind.INTEGER,
        "Neighbours",
        "Fit overlapping patches of this many stations, blended without seams; 0 fits all at once. Empty: "
        "all up to 3,000 stations, and 40 beyond.",
        unit="stations",
        minimum=0,
    ),
)

RBF = interpolation(
    "rbf",
    "Radial basis functions (thin-plate spline)",
    SPLINES,
    Method("methods.rbf.fitting:fit", _PARAMETERS, Space.DISTANCES),
    summary="A smooth surface made of one kernel around each station and a polynomial. It passes through "
    "the stations or, with smoothing, near them. It can go beyond the range of the data, above all in gaps "
    "and outside the stations.",
    use="Smooth fields such as temperature or pressure, with no variogram to fit.",
    formula="s = Σ wₖ φ(r) + a polynomial of DEGREE, with u = r / SHAPE and φ one of: thinplate r² ln r, "
    "linear r, cubic r³, quintic r⁵, polyharmonic4 r⁴ ln r, multiquadric √(1 + u²), inversemultiquadric "
    "1 / √(1 + u²), gaussian exp(−u²)",
    references=(
        "Hardy, R. L. (1971). Multiquadric equations of topography and other irregular surfaces. Journal of "
        "Geophysical Research 76(8), 1905–1915.",
        "Duchon, J. (1977). Splines minimizing rotation-invariant semi-norms in Sobolev spaces. In "
        "Constructive Theory of Functions of Several Variables, 85–100. Springer.",
        "Rippa, S. (1999). An algorithm for selecting a good value for the parameter c in radial basis "
        "function interpolation. Advances in Computational Mathematics 11, 193–210.",
    ),
    tags=("rbf", "thin plate", "tps", "spline", "multiquadric", "polyharmonic", "minimum curvature"),
)

ALGORITHMS: tuple[Algorithm, ...] = (RBF,)
