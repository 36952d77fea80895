"""Inverse distance and nearest neighbour."""

from .declaration import Algorithm, Around, Kind, Method, Parameter, Space
from .groups import NEIGHBOURS
from .shared import interpolation

IDW = interpolation(
    "idw",
    "Inverse distance weighting",
    NEIGHBOURS,
    Method(
        "methods.idw:fit",
        (
            Parameter(
                "POWER",
                Kind.NUMBER,
                "Power",
                "How fast a station's weight falls with distance. A high power gives plateaus around the "
                "stations, and a low one sharp peaks. Empty: chosen by cross-validation.",
                positive=True,
                maximum=20,
                main=True,
            ),
            Parameter(
                "NEIGHBOURS",
                Kind.INTEGER,
                "Neighbours",
                "How many of the nearest stations count; 0 is all. Empty: all if you give a power or a "
                "radius and have up to 10,000 stations, else chosen by cross-validation.",
                unit="stations",
                minimum=0,
                main=True,
            ),
            Parameter(
                "RADIUS",
                Kind.NUMBER,
                "Search radius",
                "Only stations within this distance count, and a cell with none is NoData. Empty: no limit.",
                unit="m",
                positive=True,
            ),
        ),
        Space.DISTANCES,
        around=Around.PATHS,
    ),
    summary="Each cell is a weighted mean of the stations, in which the nearest count most. The map passes "
    "through the stations and never leaves the range of their values.",
    use="A quick, robust map that cannot overshoot, at the price of bull's-eyes around the stations.",
    formula="z = Σ wₖ fₖ / Σ wₖ, with w = 1 / r^POWER",
    references=(
        "Shepard, D. (1968). A two-dimensional interpolation function for irregularly-spaced data. "
        "Proceedings of the 23rd ACM National Conference, 517–524. doi:10.1145/800186.810616",
    ),
    tags=("idw", "shepard", "inverse distance", "weighted mean"),
)

NEAREST = interpolation(
    "nearest",
    "Nearest neighbour",
    NEIGHBOURS,
    Method("methods.nearest:fit", space=Space.DISTANCES, around=Around.PATHS),
    summary="Each cell takes the value of the nearest station, so the map is made of Thiessen (Voronoi) "
    "polygons and holds only values that were observed.",
    use="Classes and codes, Thiessen means of rainfall, or a baseline for other methods.",
    formula="z = fₖ of the station k with the least distance r",
    references=(
        "Thiessen, A. H. (1911). Precipitation averages for large areas. Monthly Weather Review 39(7), "
        "1082–1089.",
    ),
    tags=("thiessen", "voronoi", "dirichlet", "nearest neighbor", "proximity", "categorical"),
)

ALGORITHMS: tuple[Algorithm, ...] = (IDW, NEAREST)
