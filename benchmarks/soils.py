"""Scores class covariates, maps of classes and cokriging on soil surveys, and rewrites their tables."""

from __future__ import annotations

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from ..algorithms.api.runs import interpolate
from ..algorithms.base.samples import Z_95
from .pages import EXTERNAL, ROOT, print_table, replace_section

_EBERGOTZEN = EXTERNAL / "ebergotzen"


class Survey(NamedTuple):
    title: str
    path: Path
    crs: str
    training: int
    # The parameters that give its class covariates.
    classes: dict[str, Any]

    def splits(
        self, field: str, count: int, training: int = 0
    ) -> Iterator[tuple[pd.DataFrame, pd.DataFrame]]:
        table = pd.read_csv(self.path).dropna(subset=field).drop_duplicates(["x", "y"])
        for seed in range(count):
            rows = table.iloc[np.random.default_rng(seed).permutation(len(table))]
            yield rows[: training or self.training], rows[training or self.training :]

    def predict(
        self, train: pd.DataFrame, test: pd.DataFrame, field: str, method: str, **options: Any
    ) -> pd.DataFrame:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "predictions.csv"
            shared = {"source_crs": self.crs, "validation": "none", "predict_at": test, "predictions": path}
            interpolate(train, field, method, **shared, **options)
            return pd.read_csv(path)


MEUSE = Survey(
    "Meuse", ROOT / "tests" / "data" / "meuse.csv", "EPSG:28992", 108, {"class_fields": ["ffreq", "soil"]}
)
EBERGOTZEN = Survey(
    "Ebergötzen",
    _EBERGOTZEN / "points.csv",
    "EPSG:31467",
    300,
    {"class_covariates": [_EBERGOTZEN / "geology.tif", _EBERGOTZEN / "landcover.tif"]},
)
WITH_CLASSES = [
    *((MEUSE, field) for field in ("zinc", "cadmium", "copper", "lead", "om")),
    *((EBERGOTZEN, f"{part}_0_10") for part in ("sand", "silt", "clay")),
]
OF_CLASSES = [
    (MEUSE, "soil", {"covariate_fields": ["dist"]}),
    (MEUSE, "ffreq", {"covariate_fields": ["elev"]}),
    (
        EBERGOTZEN,
        "soiltype",
        {"covariates": [_EBERGOTZEN / "dem.tif", _EBERGOTZEN / "twi.tif"], **EBERGOTZEN.classes},
    ),
]
# With the number of the field's own samples, and the transform.
COKRIGED = [
    (MEUSE, "zinc", ["lead"], 40, "log"),
    (MEUSE, "cadmium", ["zinc", "elev"], 40, "log"),
    (MEUSE, "om", ["copper"], 40, "none"),
    (EBERGOTZEN, "sand_30_50", ["sand_0_10"], 150, "none"),
]


def _rmse(predictions: pd.DataFrame, field: str) -> float:
    return float(np.sqrt(np.mean((predictions["predicted"] - predictions[field]) ** 2)))


def class_covariate_rows(count: int) -> Iterator[list[str]]:
    ratios = []
    for survey, field in (case for case in WITH_CLASSES if case[0].path.exists()):
        errors = [
            [
                _rmse(survey.predict(*split, field, "auto", **options), field)
                for options in ({}, survey.classes)
            ]
            for split in survey.splits(field, count)
        ]
        without, with_classes = np.mean(errors, axis=0)
        ratios.append(with_classes / without)
        yield [f"{survey.title} `{field}`", f"{without:.3g}", f"{with_classes:.3g}", f"{ratios[-1]:.2f}"]
    yield ["Mean", "", "", f"{np.mean(ratios):.3f}"]


def class_rows(count: int) -> Iterator[list[str]]:
    for survey, field, covariates in (case for case in OF_CLASSES if case[0].path.exists()):
        shares = []
        for train, test in survey.splits(field, count):
            nearest = cKDTree(train[["x", "y"]]).query(test[["x", "y"]])[1]
            guesses = [train[field].mode()[0], train[field].to_numpy()[nearest]]
            for options in ({}, covariates):
                guesses.append(
                    survey.predict(train, test, field, "classes", **options)["predicted"].to_numpy()
                )
            shares.append([np.mean(test[field].to_numpy() == guess) for guess in guesses])
        yield [f"{survey.title} `{field}`", *(f"{share:.0%}" for share in np.mean(shares, axis=0))]


def cokriging_rows(count: int) -> Iterator[list[str]]:
    """Half of the points that lack the field have the second variables. The other half have nothing."""
    for survey, field, seconds, training, transform in (case for case in COKRIGED if case[0].path.exists()):
        scores = []
        for train, test in survey.splits(field, count, training):
            secondary = pd.concat([train, test[::2]])
            alone = survey.predict(train, test, field, "ordinarykriging", transform=transform)
            helped = survey.predict(
                train,
                test,
                field,
                "cokriging",
                transform=transform,
                secondary=secondary,
                secondary_fields=seconds,
            )
            covered = np.mean((helped["predicted"] - helped[field]).abs() <= Z_95 * helped["std_error"])
            scores.append(
                [_rmse(alone, field), _rmse(helped[1::2], field), _rmse(helped[::2], field), covered]
            )
        *errors, covered = np.mean(scores, axis=0)
        title = f"{survey.title} `{field}` ({training}), with " + " and ".join(
            f"`{name}`" for name in seconds
        )
        yield [title, *(f"{error:.3g}" for error in errors), f"{covered:.0%}"]


TABLES = {
    "class covariates": (
        "notes/classes.md",
        ["Test RMSE of `auto`", "Without classes", "With", "Ratio"],
        class_covariate_rows,
    ),
    "classes": (
        "notes/classes.md",
        ["Test points right", "The commonest class", "The nearest point's", "`classes`", "With covariates"],
        class_rows,
    ),
    "cokriging": (
        "notes/cokriging.md",
        [
            "Test RMSE (samples)",
            "Ordinary kriging",
            "Cokriging, between points",
            "At points of the second variables",
            "Within the 95% interval",
        ],
        cokriging_rows,
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--splits", type=int, default=5, help="seeded splits of each set")
    count = parser.parse_args().splits
    if not EBERGOTZEN.path.exists():
        print("Skipped Ebergötzen: it is not distributed. Set ISOFIELD_DATA to its folder.")
    for name, (page, header, rows) in TABLES.items():
        replace_section(page, name, f"Means over {count} splits.\n\n{print_table(header, rows(count))}")


if __name__ == "__main__":
    main()
