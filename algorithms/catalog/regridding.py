"""Methods for points on a lattice."""

from .declaration import Algorithm, Kind, Method, Parameter, Space
from .groups import LATTICES
from .shared import interpolation

ENDS = Parameter(
    "ENDS",
    Kind.CHOICE,
    "End condition",
    "At the lattice's edges: natural has no curvature, clamped has no slope, and notaknot carries one cubic "
    "over the last two cells, which is the most accurate for smooth fields.",
    default="notaknot",
    choices=("natural", "clamped", "notaknot"),
    main=True,
)
LOBES = Parameter(
    "LOBES",
    Kind.INTEGER,
    "Lobes",
    "How many lines on each side count. More lobes are sharper, and ring more beside steps.",
    default=3,
    unit="lines",
    minimum=1,
    maximum=16,
    main=True,
)
_TAGS = ("resample", "regrid", "downscale", "raster", "lattice")

BILINEAR = interpolation(
    "bilinear",
    "Bilinear",
    LATTICES,
    Method("methods.regridding.bilinear:fit", space=Space.LATTICE),
    summary="Interpolates linearly along the rows and columns of a lattice of points or a raster. The map "
    "passes through every node and never leaves the range of their values, but has creases along the lines.",
    use="Regridding a model's output or a raster when values must not overshoot.",
    formula="s = (1 − t)(1 − u) f₀₀ + t(1 − u) f₁₀ + (1 − t)u f₀₁ + tu f₁₁, 0 ≤ t, u ≤ 1 in the cell",
    references=("Press, W. H. and others (2007). Numerical Recipes, 3rd edition, section 3.6.",),
    tags=(*_TAGS, "linear"),
)
BICUBIC = interpolation(
    "bicubic",
    "Bicubic",
    LATTICES,
    Method("methods.regridding.bicubic:fit", space=Space.LATTICE),
    summary="Lays a bicubic patch over each cell of a lattice of points or a raster, with slopes from each "
    "node and its two neighbours. The map passes through every node and has no creases.",
    use="Smooth regridding in which one bad node disturbs only the cells around it.",
    formula="s = Σ aᵢⱼ xⁱyʲ, i, j ≤ 3, matching f, ∂f/∂x, ∂f/∂y and ∂²f/∂x∂y at the cell's corners",
    references=(
        "Keys, R. G. (1981). Cubic convolution interpolation for digital image processing. IEEE Transactions "
        "on Acoustics, Speech, and Signal Processing 29(6), 1153–1160.",
    ),
    tags=(*_TAGS, "cubic convolution", "Hermite", "Catmull-Rom"),
)
BICUBIC_SPLINE = interpolation(
    "bicubicspline",
    "Bicubic spline",
    LATTICES,
    Method("methods.regridding.bicubic:fit_spline", (ENDS,), Space.LATTICE),
    summary="Passes cubic splines along the rows and columns of a lattice of points or a raster. The map "
    "passes through every node, and its slope and curvature are continuous.",
    use="The most accurate regridding of smooth fields, and maps from which slopes are taken.",
    formula="s = Σ fᵢⱼ Sᵢ(x) Sⱼ(y), where Sᵢ is the cubic spline that is 1 on line i and 0 on the others",
    references=(
        "de Boor, C. (1962). Bicubic spline interpolation. Journal of Mathematics and Physics 41, 212–218.",
    ),
    tags=(*_TAGS, "cubic spline", "smooth"),
)
LANCZOS = interpolation(
    "lanczos",
    "Lanczos",
    LATTICES,
    Method("methods.regridding.lanczos:fit", (LOBES,), Space.LATTICE),
    summary="Weighs the nodes of an evenly spaced lattice or a raster by a windowed sinc. The map passes "
    "through every node and keeps fine detail, but ripples slightly on slopes and beside steps.",
    use="Images and rasters with fine texture.",
    formula="s = Σ L(x − i) L(y − j) fᵢⱼ / Σ L(x − i) L(y − j), L(d) = sinc(d) sinc(d/a) for |d| < a = LOBES",
    references=(
        "Duchon, C. E. (1979). Lanczos filtering in one and two dimensions. Journal of Applied Meteorology "
        "18(8), 1016–1022.",
    ),
    tags=(*_TAGS, "sinc", "image"),
)
TENSOR_LAGRANGE = interpolation(
    "tensorlagrange",
    "Tensor Lagrange polynomial",
    LATTICES,
    Method("methods.regridding.tensor_lagrange:fit", space=Space.LATTICE),
    summary="Passes one polynomial through every node of a small lattice. On many evenly spaced lines it "
    "oscillates near the edges (Runge's phenomenon), and warns of that.",
    use="Exact values of a smooth function on fewer than ten lines each way, or on Chebyshev lines.",
    formula="s = Σ fᵢⱼ ℓᵢ(x) ℓⱼ(y), ℓᵢ(x) = Π (x − xₖ)/(xᵢ − xₖ) over k ≠ i",
    references=(
        "Berrut, J.-P. and Trefethen, L. N. (2004). Barycentric Lagrange interpolation. SIAM Review 46(3), "
        "501–517.",
    ),
    tags=(*_TAGS, "polynomial", "barycentric"),
)

ALGORITHMS: tuple[Algorithm, ...] = (BILINEAR, BICUBIC, BICUBIC_SPLINE, LANCZOS, TENSOR_LAGRANGE)
