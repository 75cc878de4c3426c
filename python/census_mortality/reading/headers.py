"""Finds a table's header among a file's first rows: one row of names, or a wide table's."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from census_mortality.problems import UnreadableError
from census_mortality.reading.columns import Shape
from census_mortality.reading.table import Merged, Row, check_width

_YEARS = r"(x|y|year)?[ _]?(1[6-9]|2[01])\d\d(\D.*)?"
_AGES = (
    r"(x|y|aged?)?[ _]?(<|under |less than |lt|ge|≥|>=)? ?(\d\d?|1[0-2]\d)(\.0)?([^\d.,].*)?"
    r"|(all|total)( ages)?"
)
LOOKS_LIKE = {
    "age": _AGES,
    "age_at_census": _AGES,
    "period": _YEARS,
    "year": _YEARS,
    "cohort": _YEARS,
    "sex": r"(fe)?males?|(wo)?men|[fmwt]|total|all|both( sexes)?|(all )?persons",
}
# R and Stata can't start a name with a digit, so they write X2001 and age_5.
NUMBER_PREFIX = re.compile(r"^(?:x|y|age|year)_?(?=\d)", re.IGNORECASE)
NAME_OF_LABELS = re.compile(r"\D*\b(ages?|sex|gender|year|period)\b\D*", re.IGNORECASE)


@dataclass
class Header:
    """It takes the first rows from `start` up to `end`."""

    start: int
    end: int
    names: list[str]
    # In a wide table: the position of each column of values, with what its header rows say.
    spread: dict[int, list[str]] = field(default_factory=dict)


def looks_like(variable: str, cell: str) -> bool:
    return bool(re.fullmatch(LOOKS_LIKE.get(variable, ".+"), cell.strip(), re.IGNORECASE))


def filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if cell.strip()]


def find_header(head: Sequence[Row], shape: Shape, ragged: bool) -> Header:
    layout = shape.layout
    starts = [at for at, (_, cells) in enumerate(head) if filled(cells)]
    if not starts:
        raise UnreadableError("is empty: it has no header row")
    if layout.header_row:
        starts = [at for at in starts if head[at][0] == layout.header_row]
        if not starts:
            raise UnreadableError("has nothing in its layout's header_row", row=layout.header_row)
    if not layout.across:
        return _plain_header(head, starts, shape, ragged)
    if header := wide_header(head, shape, starts[0] if layout.header_row else None):
        return header
    raise UnreadableError(
        f"has no header with {' above '.join(layout.across)} across the columns, as its layout "
        "says. If it has, give the layout its header_row, and down"
    )


def _plain_header(head: Sequence[Row], starts: list[int], shape: Shape, ragged: bool) -> Header:
    """The row that names most of the input's columns; of equals, the first that is no title."""
    widest = max(len(filled(cells)) for _, cells in head)
    start = max(
        starts, key=lambda at: (shape.matches(head[at][1]), 2 * len(filled(head[at][1])) > widest)
    )
    names = list(head[start][1])
    check_width(len(names))
    if not ragged and _has_row_names(names, head[start + 1 :]):
        names.insert(0, "")
    names[: len(shape.layout.down)] = shape.layout.down
    return Header(start, start + 1, names)


def _has_row_names(headers: Sequence[str], rows: Sequence[Row]) -> bool:
    """R's write.table leaves the column of row names out of the header."""
    full = [cells for _, cells in rows if len(cells) > 1]
    return (
        bool(full)
        and all(len(cells) == len(headers) + 1 and cells[0].isdigit() for cells in full)
        and len({cells[0] for cells in full}) == len(full)
        and any(cells[-1] for cells in full)
        and (len(full) > 1 or full[0][0] == "1")
    )


def wide_header(head: Sequence[Row], shape: Shape, start: int | None = None) -> Header | None:
    across, down = shape.layout.across, shape.layout.down
    if start is None:
        start = next((at for at in range(len(head)) if _starts_wide(head, at, across)), len(head))
    end = start + len(across)
    if end > len(head):
        return None
    width = max(len(cells) for _, cells in head[start:end])
    check_width(width)
    rows = [[*cells, *[""] * width][:width] for _, cells in head[start:end]]
    if len(rows) == 1 and _has_row_names(rows[0], head[end:]):
        rows[0].insert(0, "")
    names = list(rows[-1])
    first = len(down) or _count_labels(names, shape)
    if end < len(head) and _names_labels(head[end][1], first, shape):
        names[:first] = [*head[end][1], *[""] * first][:first]
        end += 1
    names[: len(down)] = down

    # Tables side by side have their first heading over the labels.
    spread, said = {}, [["", *filled(row[:first])][-1] for row in rows]
    for position in range(first, len(names)):
        # A heading over several columns is written over the first alone.
        said = [row[position].strip() or before for row, before in zip(rows, said, strict=True)]
        is_label = len(rows) == 1 and shape.knows(names[position])
        if names[position].strip() and not is_label:
            spread[position] = [
                NUMBER_PREFIX.sub("", text) if variable in LOOKS_LIKE else text
                for variable, text in zip(across, said, strict=True)
            ]
    return Header(start, end, names, spread) if spread else None


def _starts_wide(head: Sequence[Row], start: int, across: Sequence[str]) -> bool:
    rows = [cells for _, cells in head[start : start + len(across)]]
    widest = max(len(filled(cells)) for _, cells in head[start:])
    return (
        len(rows) == len(across)
        and len(filled(rows[-1])) >= max(2, widest // 2)
        # A title that its commas have split has a space after each, and is narrower.
        and not (re.match(r" \S", rows[-1][-1]) and len(rows[-1]) < widest)
        and all(
            any(looks_like(variable, cell) and not isinstance(cell, Merged) for cell in cells[1:])
            for variable, cells in zip(across, rows, strict=True)
        )
    )


def _count_labels(names: Sequence[str], shape: Shape) -> int:
    """The columns of labels that come before the values."""
    variable = shape.layout.across[-1]
    has_measures = len(shape.layout.across) > 1 and variable not in LOOKS_LIKE
    values = (
        position
        for position, name in enumerate(names)
        if looks_like(variable, name)
        and not (shape.knows(name) and not (has_measures and shape.kind_of(name) == "number"))
    )
    return next(values, len(names))


def _names_labels(cells: Sequence[str], labels: int, shape: Shape) -> bool:
    """Whether a row under the header names the columns of labels."""
    return not filled(cells[labels:]) and any(
        shape.knows(cell) or NAME_OF_LABELS.fullmatch(cell) for cell in filled(cells)
    )
