from __future__ import annotations

import numpy as np
import rasterio
from rasterio.transform import Affine
from rasterio.windows import Window


class GeoTiff:
    def __init__(self, path, grid, crs, count, tags):
        self._dataset = rasterio.open(
            path,
            "w",
            driver="GTiff",
            width=grid.width,
            height=grid.height,
            count=count,
            dtype="float32",
            crs=crs,
            transform=Affine(grid.cell_size, 0, grid.west, 0, -grid.cell_size, grid.north),
            nodata=np.nan,
            tiled=True,
            compress="deflate",
            zlevel=1,
            predictor=3,
            interleave="band",
            bigtiff="if_safer",
        )
        self._dataset.update_tags(**tags)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self._dataset.close()

    def describe(self, band, name, tags):
        self._dataset.set_band_description(band + 1, name)
        self._dataset.update_tags(band + 1, **tags)

    def write(self, band, window, cells):
        if cells is not None:
            self._dataset.write(cells, band + 1, window=Window.from_slices(*window))
