"""Parameters that say how to read the user's tables."""

from dataclasses import replace

from .declaration import Kind, Parameter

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
POINTS_OR_LINES = replace(
    INPUT,
    help="A layer of points or of lines such as contours, or a table (CSV or spreadsheet) with coordinate "
    "columns.",
)
LINES = Parameter(
    "LINES",
    Kind.LINES,
    "More data, as lines",
    "Contours, rivers or shores. How densely they were digitised doesn't count.",
)
LINES_FIELD = Parameter(
    "LINES_FIELD",
    Kind.FIELD,
    "Value field of the lines",
    "The field that holds each line's value. Empty: the lines' Z.",
    parent="LINES",
)
EDGE_VALUE = Parameter(
    "EDGE_VALUE",
    Kind.NUMBER,
    "Value at the mask's edge",
    "The value along the edge of MASK and of its holes, such as a depth of 0 at a lake's shore and islands.",
    unit="value units",
)
BREAKLINES = Parameter(
    "BREAKLINES",
    Kind.LINES,
    "Breaklines",
    "Lines with Z that the surface follows with a crease, such as the edges of an embankment.",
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
NON_DETECTS = Parameter(
    "NON_DETECTS",
    Kind.CHOICE,
    "Readings below the detection limit",
    "What <0.5, ND, BDL and trace marks become: half the limit, the limit, zero, or nothing. auto takes "
    "half, and zero for a trace.",
    default="auto",
    choices=("auto", "half", "limit", "zero", "drop"),
)
DETECTION_LIMIT = Parameter(
    "DETECTION_LIMIT",
    Kind.NUMBER,
    "Detection limit",
    "For marks that carry none, such as ND. Empty: the field's least stated limit, or else its least "
    "positive reading.",
    positive=True,
)
ENCODING = Parameter(
    "ENCODING",
    Kind.TEXT,
    "Encoding of a text table",
    "Such as cp1251, cp1250, shift_jis or gbk. Empty: Unicode, or else Windows-1252.",
)
DEGREE_FORMAT = Parameter(
    "DEGREE_FORMAT",
    Kind.CHOICE,
    "Form of longitudes and latitudes",
    "What 49.3015 means: decimal degrees, 49° 30.15′ (dd.mm) or 49° 30′ 15″ (dd.mmss). auto takes decimal "
    "degrees, and warns if they look otherwise.",
    default="auto",
    choices=("auto", "decimal", "dd.mm", "dd.mmss"),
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
    "Rows where this field is neither empty nor 0 are left out. Empty: those that Check stations "
    "graded wrong.",
)
GOOD_FLAGS = Parameter(
    "GOOD_FLAGS",
    Kind.TEXT,
    "Flags of good readings",
    "The values of the flag field that mean a good reading, separated by spaces or semicolons. The word "
    "blank stands for an empty one. Empty: blank and 0.",
)
UNITS = Parameter(
    "UNITS",
    Kind.TEXT,
    "Unit of the values",
    "Free text such as mm or °C, for files, legends and reports. Empty: from a field name such as "
    "Cd (mg/kg), or a row of units.",
)
COVARIATE_FIELDS = Parameter(
    "COVARIATE_FIELDS",
    Kind.FIELDS,
    "Stations' covariate fields",
    "The stations' own values of the covariates, such as their height, in the rasters' order. Empty: "
    "sampled from the rasters.",
    main=True,
)
CLASS_FIELDS = Parameter(
    "CLASS_FIELDS",
    Kind.FIELDS,
    "Stations' class fields",
    "The stations' own classes, as names or codes, in the class rasters' order. Empty: sampled from the "
    "rasters.",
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
EXTRA_THRESHOLDS = Parameter(
    "EXTRA_THRESHOLDS",
    Kind.TEXT,
    "Thresholds of the further fields",
    "One for each of the further value fields, in their order, separated by spaces or semicolons. Empty: "
    "all have the first field's.",
)
ERROR_FIELD = Parameter(
    "ERROR_FIELD",
    Kind.FIELD,
    "Error field",
    "Each reading's own standard error, so that the less sure count for less. With a forecast as the "
    "background, this is optimal interpolation.",
)
FILL_GAPS = Parameter(
    "FILL_GAPS",
    Kind.BOOLEAN,
    "Restore absent stations",
    "In a series, estimate the stations that are absent on a date from their history, and map them too. "
    "Kriging and the automatic maps weigh these fills by their errors. They are never scored.",
    default=False,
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

TABLE = (
    *(X_FIELD, Y_FIELD, SOURCE_CRS, DEGREE_FORMAT, STATION_FIELD, MISSING_VALUES, NON_DETECTS),
    *(DETECTION_LIMIT, DECIMAL, ENCODING, DUPLICATES, FLAG_FIELD, GOOD_FLAGS, UNITS),
)
TIME = (TIME_FIELD, DATE_ORDER, STATIONS, EXTRA_FIELDS)
LINE_DATA = (LINES, LINES_FIELD, EDGE_VALUE)
