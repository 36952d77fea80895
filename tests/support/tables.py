"""Tables written for a test, and what the readers make of them."""

import zipfile
from xml.sax.saxutils import escape

from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.catalog.specs import reading_spec
from isofield.algorithms.stations.observations import observe
from isofield.algorithms.stations.parsing import read_readings

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_SHEET_TYPE = (
    '<Override PartName="/xl/worksheets/sheet1.xml" '
    'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>'
)
_STYLES = '<cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs>'


def written(folder, text, name="table.csv", encoding="utf-8"):
    path = folder / name
    path.write_bytes(text.encode(encoding))
    return str(path)


def observed(source, field="v", **options):
    """The observations, and the monitor with what was said."""
    options = {"INPUT": source, "FIELD": field, **{name.upper(): value for name, value in options.items()}}
    spec = reading_spec(options)
    with monitored(Monitor()) as monitor:
        return observe(read_readings(spec), spec), monitor


def points(observations, band=0):
    """The (x, y, value) of one band."""
    band = observations.bands[band]
    return list(
        zip(observations.x[band.place].tolist(), observations.y[band.place].tolist(), band.values.tolist())
    )


def workbook(path, **sheets):
    """An xlsx file of rows of text, numbers, None, and (day number,) for a cell formatted as a date."""
    numbered = list(enumerate(sheets, 1))
    entries = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>' for n, name in numbered)
    links = "".join(
        f'<Relationship Id="r{n}" Type="{_RELATIONS}/worksheet" Target="worksheets/sheet{n}.xml"/>'
        for n, _ in numbered
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">{_SHEET_TYPE}</Types>',
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">'
        f"<sheets>{entries}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_PACKAGE}/relationships">'
        f"{links}</Relationships>",
        "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}">{_STYLES}</styleSheet>',
    }
    for n, name in numbered:
        rows = "".join(_row(number, cells) for number, cells in enumerate(sheets[name], 1) if cells)
        parts[f"xl/worksheets/sheet{n}.xml"] = (
            f'<worksheet xmlns="{_MAIN}"><sheetData>{rows}</sheetData></worksheet>'
        )
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return str(path)


def _row(number, cells):
    markup = ""
    for letter, cell in zip("ABCDEFGHIJ", cells):
        if isinstance(cell, str):
            markup += f'<c r="{letter}{number}" t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
        elif isinstance(cell, tuple):
            markup += f'<c r="{letter}{number}" s="1"><v>{cell[0]}</v></c>'
        elif cell is not None:
            markup += f'<c r="{letter}{number}"><v>{cell!r}</v></c>'
    return f'<row r="{number}">{markup}</row>'


def codes(monitor):
    """The codes of the warnings."""
    return [doubt.code for doubt in monitor.doubts]
