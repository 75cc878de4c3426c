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

from census_mortality import limits
from census_mortality.problems import UnreadableError
from census_mortality.reading.table import ROWS_SEARCHED_FOR_HEADER, Row, Scan, Shape, stage_rows
from census_mortality.reading.typed import as_text

MERGED_DOWN = re.compile(rb'<mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
UNCOMPUTED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


def read_workbook(path: Path, shape: Shape, staged: Path) -> Scan:
    _check_size(path)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # about styles, which don't matter here
        with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
            sheet, header_row = _sheet_with_table(book, shape)
            _refuse_hidden_blanks(path, sheet._worksheet_path, header_row)
            scan = stage_rows(_rows(sheet), shape, staged, ragged=True)
    scan.locale_separator = "\t"  # numbers may have been typed as text
    return scan


def _check_size(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        parts = archive.infolist()
    total = sum(part.file_size for part in parts)
    # Worksheets stream, but the shared text and the styles are held in memory.
    held = sum(part.file_size for part in parts if "worksheets/" not in part.filename)
    if total > limits.WORKBOOK_BYTES or held > limits.WORKBOOK_TEXT_BYTES:
        raise UnreadableError(
            f"unpacks to {total:,} bytes, past the limit of {limits.WORKBOOK_BYTES:,} in all or "
            f"{limits.WORKBOOK_TEXT_BYTES:,} outside its sheets; save it as CSV"
        )


def _sheet_with_table(book: Any, shape: Shape) -> tuple[Any, int]:
    found = []
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some writers record a wrong size
        head = islice(_rows(sheet), ROWS_SEARCHED_FOR_HEADER)
        fit, row = max(((shape.matches(cells), -number) for number, cells in head), default=(0, 0))
        found.append((fit, sheet, -row))
    best = max(fit for fit, _, _ in found)
    required = max(2, sum(column.required == "yes" for column in shape.columns))
    tables = [sheet.title for fit, sheet, _ in found if fit >= required]
    if len(tables) > 1:
        raise UnreadableError(
            "has more than one sheet that could be the input; keep one, or save each as a "
            "numbered file",
            value=", ".join(tables),
        )
    return next((sheet, row) for fit, sheet, row in found if fit == best)


def _refuse_hidden_blanks(path: Path, part: str, header_row: int) -> None:
    """Merged cells and uncomputed formulas show a value in Excel, but read as blank."""
    with zipfile.ZipFile(path) as archive, archive.open(part) as xml:
        carried = b""
        while block := xml.read(1 << 22):
            text = carried + block
            for column, first, last in MERGED_DOWN.findall(text):
                if header_row < int(first) < int(last):
                    raise UnreadableError(
                        "has cells merged across rows; unmerge them and fill each",
                        column=column.decode(),
                        row=int(first),
                    )
            if b"<f" in text and (formula := UNCOMPUTED.search(text)):
                raise UnreadableError(
                    "has a formula with no saved value; open it in Excel and save it",
                    column=formula[1].decode(),
                    row=int(formula[2]),
                )
            carried = text[-10_000:]


def _rows(sheet: Any) -> Iterator[Row]:
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = [as_text(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        yield number, cells
