"""CSV, TSV and .txt files. A plain UTF-8 table goes straight to DuckDB; others are staged."""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from census_mortality import limits
from census_mortality.problems import UnreadableError
from census_mortality.reading import encoding as encodings
from census_mortality.reading import eurostat
from census_mortality.reading.columns import Shape
from census_mortality.reading.rows import is_note, stage_rows
from census_mortality.reading.table import (
    ROWS_SEARCHED_FOR_HEADER,
    Row,
    Scan,
    check_width,
    read_csv_sql,
    with_row_numbers,
)

SEPARATORS = (",", "\t", ";", "|", " ")
HEAD_BYTES = 2 * limits.LINE_BYTES

csv.field_size_limit(limits.LINE_BYTES)


def read_delimited(path: Path, shape: Shape, staged: Path, encoding: str | None) -> Scan:
    with encodings.open_bytes(path) as file:
        head = file.read(HEAD_BYTES)
    marked = encodings.marked_encoding(head)
    head_text = head.decode(marked or encoding or "utf-8", "replace")
    head_lines = list(islice(io.StringIO(head_text, newline=""), ROWS_SEARCHED_FOR_HEADER))
    separator = max(SEPARATORS, key=lambda candidate: _fit(head_lines, candidate, shape))

    if is_eurostats := bool(eurostat.HEADER.match(head_text)):
        separator = "\t"

    warning = scan = None
    if marked in (None, "utf-8-sig"):
        counts = encodings.count_bytes(path, separator)
        if counts.is_utf8 and (counts.has_utf8_letters or encoding is None or marked):
            encoding = "utf-8"
            if not shape.layout.reshapes and not is_eurostats:
                scan = _direct_scan(path, shape, head_lines, separator, counts)
        elif encoding is None and marked is None:
            encoding, warning = encodings.code_page(counts)

    encoding = marked or encoding or "utf-8"
    if scan is None:
        rows = _rows(_lines(path, encoding), separator)
        scan = stage_rows(eurostat.unpacked(rows) if is_eurostats else rows, shape, staged)
        scan.locale_separator = None if is_eurostats else separator
    if is_eurostats:
        scan.note(eurostat.NOTE)
    scan.encoding = encoding
    if warning:
        scan.warn(warning)
    return scan


def _fit(lines: list[str], separator: str, shape: Shape) -> tuple[int, int, int]:
    """How well `separator` splits the lines: the most columns of the input that one then names;
    how many lines come out equally wide; and that width."""
    rows = [
        cells
        for line in lines
        if len(line) <= limits.LINE_BYTES
        if len(cells := _split(line.strip() if separator == " " else line, separator)) > 1
    ]
    width, count = [*Counter(map(len, rows)).most_common(1), (0, 0)][0]
    if separator == " ":
        # A title such as "Deaths by age and sex" must not pass for a header.
        named = max((shape.matches(c) for c in rows if abs(len(c) - width) <= 1), default=0)
        return named - 1 if named > 2 else 0, count // 3, width
    named = max(
        (shape.matches(line.replace('"', "").split(separator)) for line in lines), default=0
    )
    return named if named > 1 else 0, count, width


def _direct_scan(
    path: Path, shape: Shape, head_lines: list[str], separator: str, counts: encodings.ByteCounts
) -> Scan | None:
    """A scan of the file itself, if its header comes first and every row is as wide."""
    if separator == " " or not head_lines or counts.has_controls or counts.ends_in_quotes:
        return None
    headers = _split(head_lines[0], separator)
    check_width(len(headers))
    last_line = counts.tail.decode("utf-8", "replace").splitlines()[-1]
    last_row = _split(last_line, separator)
    lines = counts.line_feeds + (not counts.tail.endswith(b"\n"))
    first_rows = [*csv.reader(head_lines, delimiter=separator)][:-1]
    plain = (
        len(headers) > 1
        and lines > 1
        and counts.separators == lines * (len(headers) - 1)
        and counts.returns in (0, counts.line_feeds)
        and all(len(row) == len(headers) for row in first_rows)
        and head_lines[0].count('"') % 2 == 0
        and shape.matches(headers) >= max(_fit(head_lines, separator, shape)[0], 1)
        and any(map(str.strip, last_row))
        and not is_note(last_row)
        and not any(f'{separator} "' in line or f'" {separator}' in line for line in head_lines)
    )
    if not plain:
        return None
    texts = [f"c{position}" for position in range(len(headers))]
    relation = read_csv_sql(path, texts, separator, skip=1)
    filled = f"where coalesce({', '.join(texts)}) is not null"
    return Scan(
        relation=f"(select * from {relation} {filled})",
        numbered=f"(select * from {with_row_numbers(relation, 1)} {filled})",
        headers=headers,
        texts=texts,
        locale_separator=separator if separator != "," or counts.quoted_separators else None,
    )


def _split(line: str, separator: str) -> list[str]:
    if len(line) > limits.LINE_BYTES:
        raise UnreadableError(encodings.LINE_TOO_LONG)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=separator == " "), [])


def _lines(path: Path, encoding: str) -> Iterator[str]:
    with io.TextIOWrapper(
        encodings.open_bytes(path), encoding=encoding, errors="replace", newline=""
    ) as file:
        number = 0
        while line := file.readline(limits.LINE_BYTES + 1):
            number += 1
            if len(line) > limits.LINE_BYTES:
                raise UnreadableError(encodings.LINE_TOO_LONG, row=number)
            if "\ufffd" in line or "\x00" in line:
                raise UnreadableError(
                    f"is not text in the encoding {encoding}; the var encoding names another",
                    row=number,
                    value=line.strip().replace("\x00", ""),
                )
            # DOS programs end a file with Ctrl-Z.
            yield line.removesuffix("\x1a").removeprefix("\ufeff")


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    if separator == " ":
        lines = (line.strip() for line in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator == " ")
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            if reader.line_num > number:
                _refuse_swallowed_rows(cells, number, separator)
            yield number, cells
    except csv.Error as error:
        raise UnreadableError(f"has a quote that never closes ({error})", row=number + 1) from None


def _refuse_swallowed_rows(cells: list[str], number: int, separator: str) -> None:
    """An unclosed quote turns the rows after it into one value."""
    for cell in cells:
        if "\n" in cell and (cell.endswith("\n") or cell.count(separator) >= max(len(cells), 3)):
            raise UnreadableError("has a quote that never closes", row=number, value=cell)
