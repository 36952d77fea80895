"""Methods on the Delaunay triangulation."""

from . import reading
from .declaration import Algorithm, Method
from .groups import NEIGHBOURS
from .shared import interpolation

DELAUNAY = interpolation(
    "delaunay",
    "Delaunay triangles (TIN)",
    NEIGHBOURS,
    Method("methods.triangles.delaunay:fit"),
    summary="Joins the stations into Delaunay triangles and lays a plane over each. The map passes through "
    "every station and never leaves the range of their values, but has creases along the triangles' edges. "
    "It is NoData outside the stations' convex hull.",
    use="Dense, accurate points such as survey heights, or millions of points.",
    formula="s = λ₁f₁ + λ₂f₂ + λ₃f₃, where λ are the barycentric coordinates in the triangle",
    references=(
        "Lawson, C. L. (1977). Software for C¹ surface interpolation. In Mathematical Software III, 161–194.",
    ),
    tags=("TIN", "triangulation", "triangulated irregular network", "linear", "barycentric", "breaklines"),
    inputs=(reading.BREAKLINES,),
)
NATURAL_NEIGHBOUR = interpolation(
    "naturalneighbour",
    "Natural neighbour (Sibson)",
    NEIGHBOURS,
    Method("methods.triangles.natural_neighbour:fit"),
    summary="Weighs each station by the area that a new Voronoi cell around the place would take from its "
    "own. The map passes through every station, never leaves the range of their values, and is smooth except "
    "at the stations. It is NoData outside the stations' convex hull.",
    use="Unevenly spread stations, when the map must be smooth, never overshoot, and need no settings.",
    formula="s = Σ Aᵢfᵢ / Σ Aᵢ, where Aᵢ is the area taken from the Voronoi cell of station i",
    references=(
        "Sibson, R. (1981). A brief description of natural neighbour interpolation. In Interpreting "
        "Multivariate Data, 21–36.",
    ),
    tags=("Sibson", "natural neighbor", "Voronoi", "area stealing"),
)
AKIMA = interpolation(
    "akima",
    "Akima quintic triangles",
    NEIGHBOURS,
    Method("methods.triangles.akima:fit"),
    summary="Lays a polynomial of degree five over each Delaunay triangle, from slopes and curvatures that "
    "are estimated around each station. The map passes through every station and has no creases; peaks and "
    "hollows may go a little beyond the stations' values. It is NoData outside the stations' convex hull.",
    use="Smooth fields that were measured with little noise, for smooth contours.",
    formula="s = Σ qⱼₖ xʲyᵏ, j + k ≤ 5, matching the value and five derivatives at each corner, with a cubic "
    "slope across each edge",
    references=(
        "Akima, H. (1978). A method of bivariate interpolation and smooth surface fitting for irregularly "
        "distributed data points. ACM Transactions on Mathematical Software 4(2), 148–159.",
    ),
    tags=("TIN", "quintic", "smooth", "triangulation", "spline"),
)
CLOUGH_TOCHER = interpolation(
    "cloughtocher",
    "Clough–Tocher cubic triangles",
    NEIGHBOURS,
    Method("methods.triangles.clough_tocher:fit"),
    summary="Cuts each Delaunay triangle in three and lays a cubic over each part, from slopes that are "
    "estimated around each station. The map passes through every station and has no creases; peaks and "
    "hollows may go a little beyond the stations' values. It is NoData outside the stations' convex hull.",
    use="A TIN without creases, for terrain and other smooth fields.",
    formula="s = Σ 3!/(i! j! k!) bᵢⱼₖ uⁱvʲwᵏ, i + j + k = 3, matching the value and slope at each corner, "
    "with a linear slope across each edge",
    references=(
        "Clough, R. W. and Tocher, J. L. (1965). Finite element stiffness matrices for analysis of plate "
        "bending. Proceedings of the Conference on Matrix Methods in Structural Mechanics, 515–545.",
        "Farin, G. (1986). Triangular Bernstein–Bézier patches. Computer Aided Geometric Design 3(2), "
        "83–127.",
    ),
    tags=("TIN", "cubic", "Bézier", "smooth", "triangulation"),
)

ALGORITHMS: tuple[Algorithm, ...] = (DELAUNAY, NATURAL_NEIGHBOUR, AKIMA, CLOUGH_TOCHER)
