"""The order in which a dialog lists its parameters."""

from __future__ import annotations

from ..catalog.declaration import OUTPUT_KINDS, Algorithm, Parameter

# Advanced parameters by topic, from the most often needed to the least.
_TOPICS = (
    "TIME_FIELD DATE_ORDER FILL_GAPS STATIONS STATION_FIELD EXTRA_FIELDS EXTRA_THRESHOLDS",
    "UNITS MINIMUM MAXIMUM TRANSFORM OUTLIERS ERROR_FIELD",
    "TARGET_CRS CELL_SIZE EXTENT MATCH_RASTER MAX_DISTANCE MASK MASK_IS_BARRIER BARRIERS",
    "COVARIATES COVARIATE_FIELDS LAPSE_RATE CLASS_COVARIATES CLASS_FIELDS",
    "BACKGROUND BACKGROUND_MODE RASTER_BANDS",
    "LINES LINES_FIELD EDGE_VALUE",
    "X_FIELD Y_FIELD SOURCE_CRS DEGREE_FORMAT DECIMAL ENCODING",
    "MISSING_VALUES NON_DETECTS DETECTION_LIMIT FLAG_FIELD GOOD_FLAGS DUPLICATES",
    "VALIDATION GROUP_FIELD FOLDS SEED PREDICT_AT",
    "TUNING APPEND STRICT THREADS SCHEDULER",
)
_PLACES = {name: place for place, name in enumerate(" ".join(_TOPICS).split(), 1)}


def in_dialog_order(algorithm: Algorithm) -> list[Parameter]:
    """The main inputs, the algorithm's own advanced ones, the shared ones by topic, and the outputs."""

    def place(parameter: Parameter) -> int:
        if parameter.kind in OUTPUT_KINDS:
            return len(_PLACES) + 1
        return -1 if parameter.main else _PLACES.get(parameter.id, 0)

    return sorted(algorithm.parameters, key=place)
