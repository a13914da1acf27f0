"""Writes a frame or an array as the text of a table, for the same import as the command's.

The text is ARFF, in which no row can be taken for a title or a remark. It declares no kinds, so
they are guessed as for CSV, unless a column's own type says more.
"""

import datetime
import math
import numbers
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

MISSING = "?"
# The import takes a longer run of digits for a code.
_LONGEST_WHOLE = 1e15
_ESCAPES = str.maketrans({"\\": "\\\\", "'": "\\'", "\n": "\\n", "\r": "\\r"})


@dataclass
class Column:
    heading: str
    cells: list[str]
    """Each as ARFF writes it."""
    kind: str | None = None
    """In place of the import's guess."""


@dataclass
class Table:
    name: str
    columns: list[Column]

    @property
    def stem(self) -> str:
        return re.sub(r"[/\\]", "_", self.name)

    @property
    def path(self) -> str:
        return f"{self.stem}.arff"

    def file(self) -> tuple[str, str]:
        header = [f"@attribute {quoted(it.heading)} string" for it in self.columns]
        rows = map(",".join, zip(*(it.cells for it in self.columns), strict=True))
        return self.path, "\n".join([*header, "@data", *rows, ""])

    def reword(self, message: str) -> str:
        """Names rows as Python counts them, and not the lines of a file that nobody has seen."""

        def place(found: re.Match[str]) -> str:
            row = int(found[1]) - len(self.columns) - 2 if found[1] else -1
            return f"{self.name}, row {row}" if row >= 0 else self.name

        return re.sub(re.escape(self.path) + r"(?:, line (\d+))?", place, message)


def is_frame(data: Any) -> bool:
    """Whether it is a frame of pandas or polars."""
    return hasattr(data, "columns") and hasattr(data, "dtypes") and hasattr(data, "shape")


def table(name: str, data: Any, headings: list[str], *, is_linked: bool) -> Table:
    """With `is_linked`, a column may be a key whatever its type."""
    if len(set(headings)) < len(headings):
        twice = next(it for it in headings if headings.count(it) > 1)
        raise ValueError(f"{name} has two columns called {twice!r}")
    columns = []
    for at, heading in enumerate(headings):
        if is_frame(data):
            series = data.iloc[:, at] if hasattr(data, "iloc") else data.to_series(at)
        else:
            series = data[:, at]
        values = [None if is_missing(it) else it for it in _values(series)]
        columns.append(_column(heading, values, str(series.dtype).lower(), is_linked))
        if not is_frame(data) and columns[-1].kind is None and _are_measurements(values):
            # An array has no headings to tell a key by, and its user means every column.
            columns[-1].kind = "Number"
    return Table(name, columns)


def _values(series: Any) -> list[Any]:
    if not isinstance(series, np.ndarray):
        return list(series.to_list())
    # NumPy turns nanoseconds into plain numbers.
    coarser = {"M": "datetime64[us]", "m": "timedelta64[us]"}
    return list(series.astype(coarser.get(series.dtype.kind, series.dtype)).tolist())


def _column(heading: str, values: list[Any], dtype: str, is_linked: bool) -> Column:
    filled = [it for it in values if it is not None]
    kind = None
    if dtype.startswith(("categor", "enum")):
        kind = None if is_linked and all(isinstance(it, str) for it in filled) else "Category"
    elif filled and all(isinstance(it, datetime.date | datetime.time) for it in filled):
        kind = None if is_linked else "Date"
        if all(_is_midnight(it) for it in filled):
            values = [it and it.date() for it in values]
    elif dtype.startswith("float32"):
        # 0.1 would otherwise be 0.10000000149.
        values = [it and float(str(np.float32(it))) for it in values]
    return Column(heading, [_cell(it, heading) for it in values], kind)


def is_missing(value: Any) -> bool:
    if isinstance(value, (float, np.floating)):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def _is_midnight(value: Any) -> bool:
    is_plain = isinstance(value, datetime.datetime) and value.tzinfo is None
    return is_plain and value.time() == datetime.time()


def _are_measurements(values: list[Any]) -> bool:
    """As for the import, two numbers are only categories."""
    kinds = set(map(type, values)) - {type(None)}
    return all(issubclass(it, numbers.Real) for it in kinds) and len(set(values) - {None}) > 2


def _cell(value: Any, heading: str) -> str:
    match value:
        case None:
            return MISSING
        case float():
            return f"{value:.16e}" if abs(value) >= _LONGEST_WHOLE else str(value)
        case int():
            return str(value)
        case str():
            return quoted(value) if value.strip() else MISSING
        case datetime.timedelta():
            return str(value.total_seconds())
        case datetime.datetime() | datetime.time():
            return quoted(value.isoformat(timespec="seconds"))
        case complex():
            raise ValueError(f"Complex data not supported, but the column {heading!r} has {value}")
        case numbers.Number() | datetime.date() | np.generic():
            return quoted(str(value))
        case dict() | list() | tuple() | set() | bytes() | np.ndarray():
            raise TypeError(
                f"each cell of the argument must be a string, a date or a number, "
                f"but the column {heading!r} has a {type(value).__name__}"
            )
        case _:
            # Such as the intervals of `pandas.cut`.
            return quoted(str(value))


def quoted(text: str) -> str:
    return f"'{text.translate(_ESCAPES)}'"
