"""Streams a file's rows into a clean table: one row to a record, with no titles or footnotes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from pathlib import Path

from census_mortality.problems import UnreadableError
from census_mortality.reading.columns import Shape
from census_mortality.reading.headers import Header, filled, find_header
from census_mortality.reading.layout import Layout
from census_mortality.reading.table import ROWS_SEARCHED_FOR_HEADER, Merged, Row, Scan, stage_table

PLAIN_AGE = re.compile(r"\s*<?\d{1,3}(\s*([-–]|to)\s*\d{1,3})?\s*(\+|years?( and over)?)?\s*")
COUNTED = ("deaths", "person_years", "n", "qx")


def stage_rows(rows: Iterable[Row], shape: Shape, staged: Path, *, ragged: bool = False) -> Scan:
    """`ragged` rows may end early, as those of a worksheet do."""
    layout, remaining = shape.layout, iter(rows)
    head = list(islice(remaining, ROWS_SEARCHED_FOR_HEADER + (layout.header_row or 0)))
    header = find_header(head, shape, ragged)
    body = _Body(header, head, shape, ragged)
    names, records = header.names, body.rows(chain(head[header.end :], remaining))
    if header.spread:
        labels = [at for at, name in enumerate(names) if name.strip() and at not in header.spread]
        names = [*(names[at] for at in labels), *layout.across, _values_of(shape)]
        records = _unpivoted(records, header, labels)
    if layout.headings:
        names = [*names, layout.headings]
        records = ((number, [*cells, body.heading]) for number, cells in records)
    if shape.lacking(names):
        # The header is in doubt, so what seems wrong with the rows under it would mislead.
        records = iter([])
    elif not layout.header_row:
        _refuse_data_above(head[: header.start], header.names)

    scan = stage_table(names, records, staged)
    scan.head = head
    if body.lone.first:
        number, cells = body.lone.first
        (scan.warn if layout == Layout() else scan.note)(
            f"{body.lone.count} row(s) from row {number} on were read as footnotes: "
            f"'{''.join(cells)[:60]}'"
        )
    return scan


def is_note(cells: Sequence[str]) -> bool:
    """Whether a row is prose: it starts with a word, and commas at most have split it."""
    texts = filled(cells)
    prose = all(cell.startswith(" ") for cell in texts[1:])
    one_text = len(texts) == 1 and bool(re.search(r"[^\W\d]{2}|^[-=*_]+ *$", texts[0]))
    return one_text or (prose and bool(re.search(r"[^\W\d]{2,}:? ", texts[0])))


def _refuse_data_above(rows: Sequence[Row], headers: Sequence[str]) -> None:
    for number, cells in rows:
        texts = filled(cells)
        is_as_wide = max(3, len(headers) - 1) <= len(texts) <= len(headers) + 1
        if is_as_wide and any(map(str.isdigit, texts)):
            raise UnreadableError("has data above its header", row=number, value=",".join(cells))


def _values_of(shape: Shape) -> str:
    if values := shape.layout.values or next((c for c in COUNTED if c in shape.names), None):
        return values
    raise UnreadableError("is a wide table, whose layout must name its cells, as in values: rank")


def _unpivoted(rows: Iterable[Row], header: Header, labels: list[int]) -> Iterator[Row]:
    nameless = [at for at, name in enumerate(header.names) if not name.strip()]
    for number, cells in rows:
        for position in nameless:
            if cells[position].strip():
                raise UnreadableError(
                    f"has no name for column {position + 1}. The layout's down names the columns "
                    "of labels, from the left",
                    row=number,
                    value=cells[position],
                )
        own = [cells[position] for position in labels]
        for position, said in header.spread.items():
            yield number, [*own, *said, cells[position]]


@dataclass
class _LoneRows:
    """A run of rows that hold no record: footnotes, unless a record follows."""

    count: int = 0
    first: Row | None = None
    # One that is no heading, and so can't have records after it.
    stray: Row | None = None


@dataclass
class _Body:
    """The rows under a header, each as wide as it, and with the labels of its block."""

    header: Header
    head: Sequence[Row]
    shape: Shape
    ragged: bool
    heading: str = ""
    lone: _LoneRows = field(default_factory=_LoneRows)

    def rows(self, rows: Iterable[Row]) -> Iterator[Row]:
        names, layout = self.header.names, self.shape.layout
        width = len(names)
        named = max(
            (position + 1 for position, name in enumerate(names) if name.strip()), default=0
        )
        repeats = [cells for _, cells in self.head[self.header.start : self.header.end]]
        carried = dict.fromkeys(self._positions_to_fill(), "")
        counts = self._positions_of_counts() if self.ragged else []
        titles = [filled(cells) for _, cells in self.head[: self.header.start] if filled(cells)]
        self.heading = titles[-1][0] if titles else ""

        for number, cells in rows:
            if not "".join(cells).strip() or cells in repeats:
                continue
            is_sparse = len(cells) != width or len(cells) < 2 or not cells[1] or cells[1][0] == " "
            may_be_lone = named > 1 and (is_sparse or carried or layout.headings)
            if may_be_lone and self._is_lone((number, cells), carried, named):
                continue
            if self.lone.first:
                self._end_lone_rows()
            if len(cells) != width:
                if filled(cells[width:]) or (len(cells) < named and not self.ragged):
                    raise UnreadableError(
                        f"has a row of {len(cells)} values under a header of {width}",
                        row=number,
                        value=",".join(cells),
                    )
                cells = [*cells, *[""] * width][:width]
            for position in counts:
                if isinstance(cells[position], Merged):
                    raise UnreadableError(
                        "has a figure merged across rows, which may be their sum; unmerge them "
                        "and fill each",
                        column=names[position],
                        row=number,
                    )
            yield number, _filled_in(cells, carried) if carried else cells

    def _is_lone(self, row: Row, carried: dict[int, str], named: int) -> bool:
        cells = row[1]
        positions = [position for position, cell in enumerate(cells) if cell.strip()]
        # A row of blank counts has only its age.
        is_age = positions[0] in self._positions_of_ages and PLAIN_AGE.fullmatch(
            cells[positions[0]]
        )
        if is_age and (len(cells) > 1 or self.ragged) and not self.lone.stray:
            return False
        if self.shape.layout.headings and len(positions) == 1:
            self.heading = cells[positions[0]]
        elif all(position in carried for position in positions):
            _filled_in([*cells, *[""] * (max(carried) + 1)], carried)
        elif is_note(cells) or (self.lone.stray and len(cells) == 1):
            # Records under another separator are one text too, and may be the rest of the file.
            if len(re.findall(r"[,;|\t](?! )", cells[0])) >= max(named - 1, 2):
                return False
            self.lone.stray = self.lone.stray or row
        else:
            return False
        self.lone.count += 1
        self.lone.first = self.lone.first or row
        return True

    def _end_lone_rows(self) -> None:
        if self.lone.stray:
            number, cells = self.lone.stray
            raise UnreadableError(
                "has text amid its rows. If it heads a block of them, say what it is in the var "
                "layouts, as in headings: sex",
                row=number,
                value=",".join(cells),
            )
        self.lone = _LoneRows()

    @cached_property
    def _positions_of_ages(self) -> set[int]:
        names = enumerate(self.header.names)
        return {position for position, name in names if self.shape.kind_of(name) == "ages"}

    def _positions_to_fill(self) -> list[int]:
        names = [self.shape.name_of(name) for name in self.header.names]
        wanted = [self.shape.name_of(name) for name in self.shape.layout.fill]
        if absent := [name for name in wanted if name not in names]:
            raise UnreadableError("lacks this column, which its layout fills", column=absent[0])
        return sorted(map(names.index, wanted))

    def _positions_of_counts(self) -> list[int]:
        return [
            position
            for position, name in enumerate(self.header.names)
            if position in self.header.spread
            or self.shape.kind_of(name) == "number"
            or self.shape.name_of(name) == "n"
        ]


def _filled_in(cells: Sequence[str], carried: dict[int, str]) -> list[str]:
    """A blank label is the last one above it, unless a label to its left has begun a new block."""
    row, is_new_block = list(cells), False
    for position, before in carried.items():
        if row[position].strip() or is_new_block:
            is_new_block |= row[position] != before
            carried[position] = row[position]
        row[position] = carried[position]
    return row
