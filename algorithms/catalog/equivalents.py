"""The names of other programs' tools that do a like job, by which the toolbox finds each algorithm."""

_ARCGIS = {
    "auto": ("Empirical Bayesian Kriging (EBK)", "Geostatistical Wizard", "Interpolate Points"),
    "temperature": ("EBK Regression Prediction",),
    "terrain": ("Topo to Raster (ANUDEM)",),
    "fillgaps": ("Fill Missing Values",),
    "aggregate": ("Aggregate Multidimensional Raster", "Generate Multidimensional Anomaly"),
    "isolines": ("Contour List",),
    "zones": ("Zonal Statistics as Table",),
    "compare": ("Exploratory Interpolation", "Compare Geostatistical Layers"),
    "suggestsites": ("Densify Sampling Network",),
    "ordinarykriging": ("Kriging",),
    "universalkriging": ("Kriging",),
    "cokriging": ("Cokriging",),
    "simulation": ("Gaussian Geostatistical Simulations",),
    "barnes": ("Kernel Interpolation With Barriers", "Diffusion Interpolation With Barriers"),
    "idw": ("IDW",),
    "nearest": ("Create Thiessen Polygons", "Euclidean Allocation"),
    "delaunay": ("Create TIN", "TIN To Raster"),
    "naturalneighbour": ("Natural Neighbor",),
    "rbf": ("Spline", "Radial Basis Functions"),
    "minimumcurvature": ("Spline with Barriers",),
    "trend": ("Trend", "Global Polynomial Interpolation"),
    "bilinear": ("Resample",),
    "bicubic": ("Resample",),
}
_SAGA = {
    "isolines": ("Contour Lines from Grid",),
    "zones": ("Grid Statistics for Polygons",),
    "ordinarykriging": ("Ordinary Kriging", "Regression Kriging"),
    "simplekriging": ("Simple Kriging",),
    "universalkriging": ("Universal Kriging",),
    "variogram": ("Variogram",),
    "idw": ("Inverse Distance Weighted",),
    "nearest": ("Nearest Neighbour",),
    "delaunay": ("Triangulation",),
    "naturalneighbour": ("Natural Neighbour",),
    "rbf": ("Thin Plate Spline",),
    "leastsquaresspline": ("Multilevel B-Spline", "B-Spline Approximation", "Cubic Spline Approximation"),
    "lagrange": ("Modified Quadratic Shepard",),
    "trend": ("Polynomial Regression",),
    "bilinear": ("Resampling",),
    "bicubicspline": ("Resampling",),
}


def equivalents(algorithm: str) -> list[str]:
    """Each with its program's name, and never translated."""
    programs = {"ArcGIS": _ARCGIS, "SAGA": _SAGA}
    return [f"{program} {tool}" for program, tools in programs.items() for tool in tools.get(algorithm, ())]
