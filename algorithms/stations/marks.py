"""The columns by which Check stations and Fill gaps speak to later runs.

They belong to one variable, which the column `applies_to` names. Those of a variable that was treated
earlier end in its name, as `flag_humidity` does.
"""

from __future__ import annotations

from ..base.language import tr
from ..base.monitor import warn
from ..base.sources import Table
from ..tables.cells import as_text
from ..tables.columns import find_column

CHECK_MARKS = ("flag", "reason", "grade", "estimate", "score")
FILL_MARKS = ("filled", "fill_method", "fill_error", "original")
OWNER = "applies_to"
# The column or tag by which twelve dated months are known as normals. It holds their base years.
NORMAL_OF = "normal_of"
# Release 0.1.0 wrote no OWNER, and only these.
_RELEASED = ("flag", "reason", "filled", "fill_method", "fill_error")
_SHAPEFILE_NAME = 10


def owner_of(table: Table) -> str | None:
    """The field that the plainly named marks belong to. None if the table doesn't say, or lacks it."""
    column = find_column(table, OWNER)
    names = filter(None, map(as_text, table.columns[column])) if column else iter(())
    return _column(table, name) if (name := next(names, "")) else None


def marks_of(table: Table, field: str | None, kind: tuple[str, ...]) -> dict[str, str]:
    """The column of each of the field's marks of one kind. Without a field, those with plain names."""
    if find_column(table, OWNER) is None:
        return _as_a_set({mark: _column(table, mark) for mark in kind if mark in _RELEASED}, kind)
    owner = owner_of(table)
    field = field or owner
    found = {mark: _suffixed(table, mark, field, owner) for mark in kind}
    if owner in (None, field):
        plain = {mark: _column(table, mark) for mark in kind}
        found = {mark: found[mark] or (None if plain[mark] == field else plain[mark]) for mark in kind}
    return _as_a_set(found, kind)


def is_mark(table: Table, column: str) -> bool:
    """Whether a column is a mark of any variable."""
    if find_column(table, OWNER) is None:
        return any(column in marks_of(table, None, kind).values() for kind in (CHECK_MARKS, FILL_MARKS))
    marks = (*CHECK_MARKS, *FILL_MARKS, OWNER)
    return any(f"{column}_".startswith(f"{mark}_"[:_SHAPEFILE_NAME]) for mark in marks)


def _as_a_set(found: dict[str, str | None], kind: tuple[str, ...]) -> dict[str, str]:
    """A field of the user's may have a mark's name, but not its companions'."""
    marks = {mark: column for mark, column in found.items() if column}
    return marks if kind[0] in marks and len(marks) > 1 else {}


def _suffixed(table: Table, mark: str, field: str | None, owner: str | None) -> str | None:
    name = f"{mark}_{field}"
    if field is None or name in table.columns:
        return name if field else None
    cut = name[:_SHAPEFILE_NAME]
    if cut not in table.columns or len(cut) <= len(mark) + 1:
        return None
    rivals = [other for other in table.columns if other != owner and f"{mark}_{other}".startswith(cut)]
    if rivals == [field]:
        return cut
    if field in rivals and mark in (CHECK_MARKS[0], FILL_MARKS[0]):
        warn(
            "marks_unmatched",
            tr(
                "The name {column} was cut short, so it is unknown whether it belongs to {field}, and it is "
                "not used. Give it as FLAG_FIELD, or keep the table as a GeoPackage.",
                column=cut,
                field=field,
            ),
        )
    return None


def _column(table: Table, name: str) -> str | None:
    return find_column(table, name) or find_column(table, name[:_SHAPEFILE_NAME])
