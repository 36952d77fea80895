"""Parameters that say how to read the user's tables."""

from .spec import Kind, Parameter

INPUT = Parameter(
    "INPUT",
    Kind.TABLE,
    "Stations",
    "A point layer, or a table (CSV or spreadsheet) with coordinate columns.",
    required=True,
    main=True,
)
FIELD = Parameter(
    "FIELD",
    Kind.FIELD,
    "Value field",
    "The field that holds the readings. Empty: the points' Z or, with station positions in a second table, "
    "one column for each station.",
    main=True,
)
X_FIELD = Parameter(
    "X_FIELD",
    Kind.FIELD,
    "X or longitude field",
    "For a table. Usual names such as lon, x, easting or longitud are found unasked.",
)
Y_FIELD = Parameter(
    "Y_FIELD",
    Kind.FIELD,
    "Y or latitude field",
    "For a table. Usual names such as lat, y, northing or latitud are found unasked.",
)
SOURCE_CRS = Parameter(
    "SOURCE_CRS",
    Kind.CRS,
    "CRS of the coordinates",
    "Overrides the layer's own. Empty: lon/lat columns mean EPSG:4326, and others a plane in its own units.",
)
MISSING_VALUES = Parameter(
    "MISSING_VALUES",
    Kind.TEXT,
    "Codes for no reading",
    "Codes separated by spaces or semicolons, or none. Empty: -999, -999.9, -9999 and -99999, where they "
    "lie far outside the other values.",
)
DECIMAL = Parameter(
    "DECIMAL",
    Kind.CHOICE,
    "Decimal mark",
    "Settles numbers such as 1,234, where the table itself doesn't.",
    default="auto",
    choices=("auto", "point", "comma"),
)
DUPLICATES = Parameter(
    "DUPLICATES",
    Kind.CHOICE,
    "Readings at one place",
    "How to merge readings that share a place and a time.",
    default="mean",
    choices=("mean", "median", "minimum", "maximum", "refuse"),
)
FLAG_FIELD = Parameter(
    "FLAG_FIELD",
    Kind.FIELD,
    "Flag field",
    "Rows where this field is neither empty nor 0 are left out. Empty: the flags of Check stations, if the "
    "table has them.",
)
COVARIATE_FIELDS = Parameter(
    "COVARIATE_FIELDS",
    Kind.FIELDS,
    "Stations' covariate fields",
    "The stations' own values of the covariates, such as their height, in the rasters' order. Empty: "
    "sampled from the rasters.",
    main=True,
)
TIME_FIELD = Parameter(
    "TIME_FIELD", Kind.FIELD, "Time field", "The date or time of each row, in a table of many dates."
)
DATE_ORDER = Parameter(
    "DATE_ORDER",
    Kind.CHOICE,
    "Order of dates",
    "Settles dates such as 03/04/2020, where the table itself doesn't.",
    default="auto",
    choices=("auto", "dayfirst", "monthfirst", "yearfirst"),
)
EXTRA_FIELDS = Parameter(
    "EXTRA_FIELDS",
    Kind.FIELDS,
    "More value fields",
    "For a layer with one column for each month or variable: one more band for each.",
)
STATIONS = Parameter(
    "STATIONS",
    Kind.TABLE,
    "Station positions",
    "A second layer or table that holds the positions, joined by the station field.",
)
STATION_FIELD = Parameter(
    "STATION_FIELD",
    Kind.FIELD,
    "Station field",
    "The stations' id, which names them in the outputs and joins the two tables. Usual names are found "
    "unasked.",
)

TABLE = (X_FIELD, Y_FIELD, SOURCE_CRS, STATION_FIELD, MISSING_VALUES, DECIMAL, DUPLICATES, FLAG_FIELD)
TIME = (TIME_FIELD, DATE_ORDER, STATIONS, EXTRA_FIELDS)
