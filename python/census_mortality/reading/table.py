"""Finds the table among a file's rows, and stages it as a clean CSV file for DuckDB."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from census_mortality import limits
from census_mortality.problems import UnreadableError
from census_mortality.quoting import sql_path, sql_text
from census_mortality.reading.columns import Column, normal_name

ROWS_SEARCHED_FOR_HEADER = 100
MOST_FOOTNOTES = 50

Row = tuple[int, Sequence[str]]


@dataclass(frozen=True)
class Shape:
    """The columns that an input may have, and the user's own names for them."""

    columns: Sequence[Column]
    renames: Mapping[str, str] = field(default_factory=dict)

    def name_of(self, header: str) -> str:
        name = normal_name(header)
        squeezed = {column.name.replace("_", ""): column.name for column in self.columns}
        return self.renames.get(name) or squeezed.get(name.replace("_", ""), name)

    def kind_of(self, header: str) -> str:
        name = self.name_of(header)
        return next((column.kind for column in self.columns if column.name == name), "label")

    def matches(self, cells: Sequence[str]) -> int:
        """How many of the input's columns a row names."""
        names = {self.name_of(cell) for cell in cells[: limits.COLUMNS] if cell}
        return len(names & {column.name for column in self.columns})


@dataclass
class Scan:
    """SQL that reads a file: its relation, and an expression for each column as text."""

    relation: str
    headers: list[str]
    texts: list[str]
    # A second relation, slower to read, that also has the column row_number.
    numbered: str
    # The separator where numbers were typed by a locale's rules; None where they are plain.
    locale_separator: str | None = None
    warnings: list[str] = field(default_factory=list)


def with_row_numbers(relation: str, rows_before: int) -> str:
    return f"(select *, row_number() over () + {rows_before} as row_number from {relation})"


def read_csv_sql(path: Path, names: Sequence[str], separator: str = ",", skip: int = 0) -> str:
    """A call of DuckDB's reader that leaves it nothing to guess.

    Detection stays on only because without it DuckDB takes any file to have 42 rows, and plans
    its joins accordingly.
    """
    types = ", ".join(f"'{name}': 'varchar'" for name in names)
    compression = "gzip" if path.suffix.lower() == ".gz" else "none"
    return (
        f"read_csv({sql_path(path)}, header = false, skip = {skip}, comment = '', "
        f"delim = {sql_text(separator)}, quote = '\"', escape = '\"', hive_partitioning = false, "
        f"compression = '{compression}', columns = {{{types}}})"
    )


def check_width(width: int) -> None:
    if width > limits.COLUMNS:
        raise UnreadableError(f"has {width:,} columns, and the limit is {limits.COLUMNS:,}")


def find_header(rows: Sequence[Row], shape: Shape) -> int:
    """The position of the row that names most of the input's columns."""
    filled = [position for position, (_, cells) in enumerate(rows) if any(map(str.strip, cells))]
    if not filled:
        raise UnreadableError("is empty: it has no header row")
    return max(filled, key=lambda position: shape.matches(rows[position][1]))


def stage_rows(rows: Iterable[Row], shape: Shape, staged: Path, *, ragged: bool = False) -> Scan:
    """Write the table in `rows`, less its titles, blank rows and footnotes.

    `ragged` rows may end early, as those of a worksheet do.
    """
    remaining = iter(rows)
    head = list(islice(remaining, ROWS_SEARCHED_FOR_HEADER))
    position = find_header(head, shape)
    headers = list(head[position][1])
    check_width(len(headers))
    _refuse_data_above(head[:position], headers)
    if _has_row_names(headers, head[position + 1 :]) and not ragged:
        headers.insert(0, "")

    footnotes: list[Row] = []
    body = _table_rows(chain(head[position + 1 :], remaining), headers, footnotes, ragged)
    scan = stage_table(headers, body, staged)
    if footnotes:
        number, cells = footnotes[0]
        scan.warnings.append(
            f"{len(footnotes)} row(s) from row {number} on were read as footnotes: "
            f"'{''.join(cells)[:60]}'"
        )
    return scan


def stage_table(headers: list[str], rows: Iterable[Row], staged: Path) -> Scan:
    """Write rows that all fit the header, each with its number in the user's file."""
    with staged.open("w", encoding="utf-8", newline="") as file:
        # DuckDB takes its line end from the first line, so that holds no text of the user's.
        csv.writer(file).writerow(["row_number", *range(len(headers))])
        header_size = file.tell()
        csv.writer(file).writerows((number, *cells) for number, cells in rows)
    texts = [f"c{position}" for position in range(len(headers))]
    relation = read_csv_sql(staged, ["row_number", *texts], skip=1)
    if staged.stat().st_size == header_size:  # which DuckDB's reader would refuse
        blanks = ", ".join(f"'' as {name}" for name in ["row_number", *texts])
        relation = f"(select {blanks} where false)"
    return Scan(relation, headers, texts, numbered=relation)


def is_note(cells: Sequence[str]) -> bool:
    """Whether a row is prose: it starts with a word, and commas at most have split it."""
    filled = [cell for cell in cells if cell.strip()]
    prose = all(cell.startswith(" ") for cell in filled[1:])
    one_text = len(filled) == 1 and bool(re.search(r"[^\W\d]{2}|^[-=*_]+$", filled[0]))
    return one_text or (prose and bool(re.search(r"[^\W\d]{2,}:? ", filled[0])))


def _refuse_data_above(rows: Sequence[Row], headers: Sequence[str]) -> None:
    for number, cells in rows:
        filled = [cell for cell in cells if cell.strip()]
        if len(filled) >= max(3, len(headers) - 1) and any(map(str.isdigit, filled)):
            raise UnreadableError("has data above its header", row=number, value=",".join(cells))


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


def _table_rows(
    rows: Iterable[Row], headers: Sequence[str], footnotes: list[Row], ragged: bool
) -> Iterator[Row]:
    width = len(headers)
    named = max((position + 1 for position, name in enumerate(headers) if name.strip()), default=0)
    for number, cells in rows:
        if not "".join(cells).strip() or cells == headers:
            continue
        starts_prose = len(cells) < 2 or not cells[1] or cells[1][0] == " " or len(cells) != width
        if named > 1 and starts_prose and is_note(cells) and len(footnotes) < MOST_FOOTNOTES:
            footnotes.append((number, cells))
            continue
        if footnotes:
            number, cells = footnotes[0]
            raise UnreadableError("has text amid its rows", row=number, value=",".join(cells))
        if len(cells) != width:
            if any(map(str.strip, cells[width:])) or (len(cells) < named and not ragged):
                raise UnreadableError(
                    f"has a row of {len(cells)} values under a header of {width}",
                    row=number,
                    value=",".join(cells),
                )
            cells = [*cells, *[""] * width][:width]
        yield number, cells
