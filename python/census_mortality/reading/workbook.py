"""Excel workbooks."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from census_mortality import limits
from census_mortality.problems import UnreadableError
from census_mortality.reading.cells import as_text
from census_mortality.reading.columns import Shape
from census_mortality.reading.headers import wide_header
from census_mortality.reading.rows import stage_rows
from census_mortality.reading.table import ROWS_SEARCHED_FOR_HEADER, Merged, Row, Scan

# Some writers put a prefix, such as x:, on every tag.
MERGED_DOWN = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']""")
UNCOMPUTED = re.compile(
    rb'<(\w+:|)c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><\1f[^>]*>[^<]*</\1f>'
    rb"(?:<\1v ?/>|<\1v></\1v>)?</\1c>"
)
STRICT = b"purl.oclc.org/ooxml"

# For each row at which some start: the column and the last row of cells merged downwards.
Merges = dict[int, set[tuple[int, int]]]


def read_workbook(path: Path, shape: Shape, staged: Path) -> Scan:
    _check_package(path)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # about styles, which don't matter here
        with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
            sheet = _sheet_with_table(book, shape)
            merges = _merges(path, sheet._worksheet_path)
            scan = stage_rows(_rows(sheet, merges), shape, staged, ragged=True)
            if len(book.worksheets) > 1:
                scan.note(f"is read from the sheet '{sheet.title}'")
    scan.locale_separator = "\t"  # numbers may have been typed as text
    return scan


def _check_package(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        parts = archive.infolist()
        if "_rels/.rels" in archive.namelist():
            with archive.open("_rels/.rels") as links:
                if STRICT in links.read(100_000):
                    raise UnreadableError(
                        "is a Strict Open XML workbook. In Excel, save it as an Excel Workbook "
                        "(.xlsx), or as CSV"
                    )
    total = sum(part.file_size for part in parts)
    # Worksheets stream, but the shared text and the styles are held in memory.
    held = sum(part.file_size for part in parts if "worksheets/" not in part.filename)
    if total > limits.WORKBOOK_BYTES or held > limits.WORKBOOK_TEXT_BYTES:
        raise UnreadableError(
            f"unpacks to {total:,} bytes, past the limit of {limits.WORKBOOK_BYTES:,} in all or "
            f"{limits.WORKBOOK_TEXT_BYTES:,} outside its sheets; save it as CSV"
        )


def _sheet_with_table(book: Any, shape: Shape) -> Any:
    layout, fits = shape.layout, {}
    sheets = [s for s in book.worksheets if s.title.strip() == (layout.sheet or s.title).strip()]
    if not sheets:
        problem = f"lacks the sheet that its layout names. It has: {', '.join(book.sheetnames)}"
        raise UnreadableError(problem, value=layout.sheet)
    required = max(2, sum(column.required == "yes" for column in shape.columns) - len(layout.add))
    for sheet in sheets:
        sheet.reset_dimensions()  # some writers record a wrong size
        head = list(islice(_rows(sheet, {}), ROWS_SEARCHED_FOR_HEADER))
        fit = max((shape.matches(cells) for _, cells in head), default=0)
        fits[sheet] = required * bool(head and wide_header(head, shape)) if layout.across else fit
    tables = [sheet.title for sheet, fit in fits.items() if fit >= required]
    if len(tables) > 1:
        raise UnreadableError(
            "has more than one sheet that could be the input; name one in the var layouts, as in "
            f"sheet: {tables[0]}",
            value=", ".join(tables),
        )
    return max(fits, key=fits.__getitem__)


def _merges(path: Path, part: str) -> Merges:
    """Merged cells, like formulas with no saved value, show a value in Excel but read as blank."""
    merges: Merges = {}
    with zipfile.ZipFile(path) as archive, archive.open(part) as xml:
        carried = b""
        while block := xml.read(1 << 22):
            text = carried + block
            for column, first, last in MERGED_DOWN.findall(text):
                position = column_index_from_string(column.decode()) - 1
                merges.setdefault(int(first), set()).add((position, int(last)))
            if b"f>" in text and (formula := UNCOMPUTED.search(text)):
                raise UnreadableError(
                    "has a formula with no saved value; open it in Excel and save it",
                    column=formula[2].decode(),
                    row=int(formula[3]),
                )
            carried = text[-10_000:]
    return merges


def _rows(sheet: Any, merges: Merges) -> Iterator[Row]:
    shown: dict[int, tuple[int, Merged]] = {}
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = [as_text(value) for value in values]
        if shown and any(cells):
            shown = {position: merge for position, merge in shown.items() if merge[0] >= number}
            for position, (_, text) in shown.items():
                cells += [""] * (position + 1 - len(cells))
                cells[position] = text
        for position, last in merges.get(number, ()):
            if position < len(cells) and cells[position]:
                shown[position] = (last, Merged(cells[position]))
        while cells and not cells[-1]:
            cells.pop()
        yield number, cells
