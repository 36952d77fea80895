"""How many rows a table may have."""

from __future__ import annotations

from ..base.errors import InputError
from ..base.language import tr
from ..base.memory import require_memory

MAX_ROWS = 50_000_000
# What reading and merging take at their peak.
_BYTES_PER_ROW = 260


def require_row_limit(count: int, name: str) -> None:
    """Refuse a table with more rows than the limit, or than memory can hold."""
    if count > MAX_ROWS:
        raise InputError(
            tr(
                "{table} has more than {limit:,} rows or readings, which is the limit. Split it by area or "
                "by period, or thin it.",
                table=name,
                limit=MAX_ROWS,
            )
        )
    require_memory(count * _BYTES_PER_ROW, tr("Split {table} by area or by period, or thin it.", table=name))
