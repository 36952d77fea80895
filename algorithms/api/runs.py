"""The Python API on files and tables: `isofield.interpolate` and `isofield.run`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, Any

from ..base.monitor import Monitor, monitored
from ..base.outcome import Outcome
from ..catalog import find
from ..catalog.call import make_call
from ..catalog.declaration import OUTPUT_KINDS
from ..catalog.multivariate import CLASSES, COKRIGING
from ..catalog.weather import WIND
from .execution import execute
from .printing import describe


class Result(Mapping):
    """A run's results: a mapping by id, as a Processing model gets them, and lower-case attributes too.

    Attributes
    ----------
    output : str or None
        The path of the map or table. Every other output and result of the algorithm is here likewise.
    rmse, mae, bias, r2 : float or None
        The cross-validation scores, for an algorithm that has them.
    sidecar : str or None
        The path of NAME.cv.json.
    warnings : list of str
        The reasons to doubt the result.
    summary : dict
        The sidecar's content.
    """

    def __init__(self, results: Mapping[str, Any], summary: dict[str, Any]) -> None:
        self._results = results
        self.summary = summary
        self.warnings: list[str] = summary["warnings"]
        vars(self).update({name.lower(): value for name, value in results.items()})

    def __getitem__(self, name: str) -> Any:
        return self._results[name.upper()]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    if TYPE_CHECKING:  # The attributes depend on the algorithm.

        def __getattr__(self, name: str) -> Any: ...

    def __repr__(self) -> str:
        shown = {name.lower(): value for name, value in self.items() if value is not None}
        return describe(f"Result of {self.summary['algorithm']}", shown, self.warnings)


def interpolate(input: Any = None, field: str | None = None, method: str = "auto", **options: Any) -> Result:
    """Map a field of scattered points to a GeoTIFF, with a cross-validation sidecar beside it.

    Parameters
    ----------
    input : path, DataFrame or GeoDataFrame
        The stations: a point layer, or a table with coordinate columns.
    field : str, optional
        The column of readings. Without it, the points' Z is mapped.
    method : str
        An algorithm's id, such as "auto", "ordinarykriging", "barnes", "idw" or "rbf".
    **options
        The algorithm's other parameters, by their ids in lower case. What is left out is chosen from the
        data. The manual's reference lists them all. The commonest are:

        output, output_error, report : path
            The map, its standard error, and an HTML report. Without `output` the method is only scored.
        cell_size : float
            In the units of `target_crs`.
        target_crs, extent, mask
            The map's CRS, its (west, south, east, north), and polygons outside which it is NoData.
        covariates : list of paths
            Rasters such as a DEM. `covariate_fields` names the stations' own values of them.
        time_field : str
            Gives a band for each date.

    Returns
    -------
    Result
        The outputs' paths, the scores and any warnings.

    Raises
    ------
    InputError
        For a mistake in the input. Its message names the cause and the cure, and nothing is written.

    Examples
    --------
    >>> import isofield
    >>> stations = "resources/sample/colorado_stations.csv"
    >>> result = isofield.interpolate(stations, "tmean_mam", method="idw", output="spring.tif")
    >>> result.rmse < result.summary["validation"]["rmse_of_mean"]
    True
    """
    name = str(method).strip().lower().removeprefix("isofield:")
    return run(
        name if name in (COKRIGING.id, CLASSES.id, WIND.id) else find(method, methods_only=True).id,
        input=input,
        field=field,
        **options,
    )


def run(algorithm: str, **options: Any) -> Result:
    """Run any algorithm, as `qgis_process` would.

    Parameters
    ----------
    algorithm : str
        Its id, with or without "isofield:", such as "compare", "variogram", "checkstations" or "fillgaps".
    **options
        Its parameters, by their ids in lower case, as the manual's reference lists them. A table may be a
        path, a DataFrame or a GeoDataFrame.

    Returns
    -------
    Result
        The outputs' paths, the algorithm's results and any warnings.

    Raises
    ------
    InputError
        For a mistake in the input. Its message names the cause and the cure, and nothing is written.

    Examples
    --------
    >>> import isofield
    >>> stations = "resources/sample/colorado_stations.csv"
    >>> isofield.run("compare", input=stations, field="tmean_mam", methods=["idw", "nearest"]).winner
    'idw'
    """
    call = make_call(find(algorithm), options)
    monitor = Monitor(call.output.threads)

    def work() -> Outcome:
        with monitored(monitor):
            return execute(call)

    # pyproj crashes QGIS's own worker threads, and a script may be calling from one.
    with ThreadPoolExecutor(1, "isofield") as fresh_thread:
        try:
            outcome = fresh_thread.submit(work).result()
        finally:
            monitor.cancel.set()
    paths = {p.id: None for p in call.algorithm.parameters if p.kind in OUTPUT_KINDS}
    return Result({**paths, **outcome.results}, outcome.document)
