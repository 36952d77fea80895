"""Checks and gap filling for station records."""

from dataclasses import replace

from . import reading, shared
from .declaration import Algorithm, DeclaredResult, Kind, Parameter
from .groups import RECORDS

INPUT = replace(
    reading.INPUT,
    label="Readings",
    help="A point layer or a table: one row for each reading, or one column for each station.",
)
SERIES = (
    replace(reading.TIME_FIELD, main=True),
    replace(reading.STATIONS, main=True),
)
TABLE = (
    *(parameter for parameter in reading.TABLE if parameter is not reading.DUPLICATES),
    replace(
        reading.DUPLICATES,
        label="Readings at one step",
        help="How several readings of one station at one step count as evidence. All of them are returned.",
    ),
    reading.DATE_ORDER,
)

COPIED_FIELDS = replace(
    reading.COVARIATE_FIELDS,
    help="Fields such as the stations' height, copied to the output for a later map.",
    main=False,
)
ABSENT = Parameter(
    "ABSENT",
    Kind.CHOICE,
    "An absent row means",
    "missing: no reading. zero: no rain, in a table that lists only the wet days. auto is missing, but "
    "refuses a table that looks like one of wet days.",
    default="auto",
    choices=("auto", "missing", "zero"),
)

CHECK_STATIONS = Algorithm(
    "checkstations",
    "Check stations",
    RECORDS,
    summary="Flags readings that are out of range, spikes, from a stuck sensor, or at odds with their "
    "neighbours, in a snapshot or a series. Every row is returned, and nothing is deleted. A flag is "
    "graded suspect or wrong, and the other algorithms leave out only what is wrong. A lasting step in a "
    "station's record is reported with its date.",
    use="Before filling gaps or mapping readings that nobody has checked.",
    parameters=(
        *(INPUT, reading.FIELD, *SERIES),
        replace(shared.MINIMUM, help="Readings below this are flagged: 0 for rain.", main=True),
        replace(shared.MAXIMUM, help="Readings above this are flagged: 100 for humidity.", main=True),
        Parameter(
            "SENSITIVITY",
            Kind.NUMBER,
            "Sensitivity",
            "Every threshold but the range is divided by this: 2 flags more, and 0.5 only gross faults.",
            default=1.0,
            minimum=0.1,
            maximum=10,
            main=True,
        ),
        replace(
            shared.COVARIATES,
            help="Sampled at the stations, so that a cold summit is not taken for a fault.",
            main=False,
        ),
        shared.RASTER_BANDS,
        replace(
            reading.COVARIATE_FIELDS,
            help="The stations' own values of the covariates, such as their height. They are copied to the "
            "output.",
        ),
        *TABLE,
        replace(reading.EXTRA_FIELDS, help="More columns to check, each as a snapshot of its own."),
        shared.THREADS,
        shared.STRICT,
        Parameter(
            "OUTPUT",
            Kind.TABLE_OUTPUT,
            "Checked readings",
            "One row for each reading, with flag (0 or 1), reason, grade, and the neighbours' estimate "
            "and score. The counts are beside it, in NAME.cv.json.",
            main=True,
        ),
        shared.REPORT,
    ),
    results=(
        shared.SIDECAR,
        DeclaredResult("CHECKED", Kind.NUMBER, "Readings checked"),
        DeclaredResult("FLAGGED", Kind.NUMBER, "Readings flagged"),
        DeclaredResult("WRONG", Kind.NUMBER, "Readings graded wrong"),
    ),
    pipeline="pipelines.checkstations:check_stations",
    report="presentation.report.records:check_sections",
    formula="flag where |reading − estimate from the neighbours| > k × robust standard deviation / "
    "SENSITIVITY, with k = 4.5 in a snapshot and 6 in a series",
    references=(
        "Hubbard, Goddard, Sorensen, Wells and Osugi (2005). Performance of quality assurance procedures for "
        "an applied climate information system. Journal of Atmospheric and Oceanic Technology 22, 105–112.",
        "Alexandersson (1986). A homogeneity test applied to precipitation data. Journal of Climatology 6, "
        "661–675.",
        "Durre, Menne, Gleason, Houston and Vose (2010). Comprehensive automated quality assurance of daily "
        "surface observations. Journal of Applied Meteorology and Climatology 49, 1615–1633.",
    ),
    tags=("quality control", "qc", "outlier", "buddy check", "spike", "stuck", "flag", "time series"),
)

FILL_GAPS = Algorithm(
    "fillgaps",
    "Fill gaps",
    RECORDS,
    summary="Fills blank, absent and wrong readings from the neighbouring stations and from each station's "
    "own course, and gives each fill a standard error. It scores itself on known values, hidden in gaps "
    "shaped like the real ones. Observed values never change.",
    use="To complete a series before summing it, averaging it or mapping every date.",
    parameters=(
        *(INPUT, reading.FIELD, *SERIES),
        Parameter(
            "METHOD",
            Kind.CHOICE,
            "Method",
            "auto uses both the neighbours and the station's own course. cressman, barnes, fastbarnes, idw "
            "and kriging interpolate the neighbours' anomalies. linear, spline, hermite and lagrange draw a "
            "curve through the station's own readings.",
            default="auto",
            choices=(
                *("auto", "cressman", "barnes", "fastbarnes", "idw", "kriging"),
                *("linear", "spline", "hermite", "lagrange"),
            ),
            main=True,
        ),
        Parameter(
            "MAX_GAP",
            Kind.INTEGER,
            "Longest gap to fill",
            "A longer gap stays wholly empty. Empty: any length where neighbours help, and up to 6 steps "
            "where none does. For rain, auto then fills unaided only between two zeros.",
            unit="time steps",
            minimum=1,
            main=True,
        ),
        ABSENT,
        Parameter(
            "ENDS",
            Kind.CHOICE,
            "Ends of the spline",
            "At the first and last reading, natural has no curvature, clamped has no slope, and notaknot "
            "continues the next cubic.",
            default="natural",
            choices=("natural", "clamped", "notaknot"),
        ),
        replace(
            shared.MINIMUM, help="Fills below this are raised to it. Empty: 0 if no reading is negative."
        ),
        replace(
            shared.MAXIMUM, help="Fills above this are lowered to it. Empty: 100 if the readings stop there."
        ),
        COPIED_FIELDS,
        *TABLE,
        replace(
            reading.EXTRA_FIELDS, help="For a layer with one column for each time: the later ones, in order."
        ),
        replace(shared.SEED, help="The same seed hides the same readings for the score."),
        shared.THREADS,
        shared.STRICT,
        Parameter(
            "OUTPUT",
            Kind.TABLE_OUTPUT,
            "Filled readings",
            "A row for each station and step, with filled (0 or 1), fill_method, fill_error and the original "
            "value. The score is beside it, as NAME.cv.json and NAME.cv.csv.",
            main=True,
        ),
        shared.REPORT,
    ),
    results=(
        *(shared.SIDECAR, *shared.SCORES),
        DeclaredResult("OBSERVED", Kind.NUMBER, "Values kept"),
        DeclaredResult("FILLED", Kind.NUMBER, "Values filled"),
        DeclaredResult("UNFILLED", Kind.NUMBER, "Values left empty"),
    ),
    pipeline="pipelines.fillgaps:fill_gaps",
    report="presentation.report.records:fill_sections",
    formula="fill = station's normal + regression on the neighbours' anomalies + its residual, kriged along "
    "time",
    references=(
        "Schneider (2001). Analysis of incomplete climate data: estimation of mean values and covariance "
        "matrices and imputation of missing values. Journal of Climate 14, 853–871.",
        "Fritsch and Carlson (1980). Monotone piecewise cubic interpolation. SIAM Journal on Numerical "
        "Analysis 17, 238–246.",
    ),
    tags=("gap filling", "missing data", "imputation", "infill", "time series", "outage", "regression"),
)

ALGORITHMS: tuple[Algorithm, ...] = (CHECK_STATIONS, FILL_GAPS)
