"""Made-up lines, and the fields behind them."""

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

import isofield


def layer(shapes, crs=None, **columns):
    return gpd.GeoDataFrame(columns, geometry=list(shapes), crs=crs)


def ring(radius, vertices=72, centre=(500, 500)):
    turns = np.linspace(0, 2 * np.pi, vertices + 1)[:-1]
    points = np.column_stack([np.cos(turns), np.sin(turns)]) * radius + centre
    return shapely.LineString([*points, points[0]])


def dome(radius):
    return 47 - (radius / 60) ** 2


def dome_contours():
    levels = np.arange(0.0, 50, 10)
    return layer([ring(60 * np.sqrt(47 - level)) for level in levels], value=levels)


def predicted(folder, source, places, method, field="value", **options):
    """At these (n, 2) places, with no validation unless it is asked for."""
    result = isofield.interpolate(
        source,
        field,
        method=method,
        predict_at=pd.DataFrame(np.asarray(places, float), columns=["x", "y"]),
        predictions=folder / "predicted.csv",
        **{"validation": "none", **options},
    )
    return pd.read_csv(result.predictions).predicted.to_numpy()
