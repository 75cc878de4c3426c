"""The files of SAS, Stata and SPSS."""

import codecs
import datetime
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pyreadstat

from census_mortality.problems import UnreadableError
from census_mortality.reading.cells import as_text
from census_mortality.reading.columns import Shape
from census_mortality.reading.labels import Labels, catalogues_for, format_name
from census_mortality.reading.rows import stage_rows
from census_mortality.reading.table import CELLS_PER_CHUNK, Row, Scan, check_width, stage_table

READERS: dict[str, Any] = {
    ".sas7bdat": pyreadstat.read_sas7bdat,
    ".xpt": pyreadstat.read_xport,
    ".dta": pyreadstat.read_dta,
    ".sav": pyreadstat.read_sav,
}
SAS = (".sas7bdat", ".xpt")
# pyreadstat knows only the commonest formats of dates. Each of these has its unit in seconds.
SAS_DATES = (
    (r"DATETIME|DATEAMPM|NLDATM|[EB]8601D[TNXZ]|IS8601D[TNZ]|MDYAMPM|^DT|^EURDFDT", 1),
    (r"DAT|YY|JUL|8601DA|^EURDF|^NENGO|^MINGUO|^YEAR$", 86_400),
)
DATES = {
    ".sas7bdat": SAS_DATES,
    ".xpt": SAS_DATES,
    ".dta": ((r"^%-?t[cC]", 0.001), (r"^%-?t?d", 86_400)),
    ".sav": ((r"DATE|MOYR|WKYR|YMDHMS", 1),),
}
SAS_OWN_FORMATS = r"\$?(F|CHAR|BEST|COMMAX?|DOLLARX?|Z|E|D|PERCENT|UPCASE|NUMX|NLNUM|VARYING)?"


def read_statistical(
    path: Path, file_format: str, shape: Shape, staged: Path, encoding: str | None, top: Path
) -> Scan:
    """`top` is the folder of inputs, up to which catalogues are looked for."""
    # The var may be meant for other files, so it waits until this one proves not to be UTF-8.
    first = encoding if encoding and _has_code_page(path, file_format) else None
    for attempt in dict.fromkeys([first, encoding]):
        try:
            return _read(path, file_format, shape, staged, attempt, top)
        except (UnicodeDecodeError, pyreadstat.ReadstatError) as error:
            if not re.search("decode|convert string|character", str(error)):
                raise
    raise UnreadableError(
        f"is not text in the encoding {encoding or 'utf-8'}; the var encoding names another"
    )


def _has_code_page(path: Path, file_format: str) -> bool:
    if file_format == ".dta":
        with path.open("rb") as file:
            return not re.match(rb"<stata_dta><header><release>1(1[89]|[2-9])", file.read(40))
    if file_format == ".xpt":
        return False
    with suppress(UnicodeDecodeError, LookupError, pyreadstat.ReadstatError):
        declared = READERS[file_format](str(path), metadataonly=True)[1].file_encoding
        return codecs.lookup(declared or "").name != "utf-8"
    return True


def _read(
    path: Path, file_format: str, shape: Shape, staged: Path, encoding: str | None, top: Path
) -> Scan:
    def read(**options: Any) -> Any:
        return READERS[file_format](str(path), encoding=encoding, output_format="dict", **options)

    _, meta = read(metadataonly=True)
    headers = list(meta.column_names)
    check_width(len(headers))
    formats = {header: meta.original_variable_types.get(header) or "" for header in headers}
    value_labels, undefined = dict(meta.variable_value_labels), {}
    defined = catalogues_for(path, top, encoding) if file_format in SAS else {}
    if file_format in SAS:
        names = {header: format_name(formats[header]) for header in headers}
        value_labels |= {h: defined[name] for h, name in names.items() if name in defined}
        undefined = {h: name for h, name in names.items() if name not in defined}
    labels = [
        Labels(header, value_labels.get(header, {}), meta.column_names_to_labels[header], shape)
        for header in headers
    ]
    writers = [
        _date_writer(formats[header], file_format)
        if shape.kind_of(header) == "date"
        else _short_float
        if meta.readstat_variable_types[header] == "float" or shape.name_of(header) == "cause"
        else as_text
        for header in headers
    ]

    def rows() -> Iterator[Row]:
        done, size = 0, CELLS_PER_CHUNK // len(headers)
        while True:
            chunk, _ = read(row_offset=done, row_limit=size)
            columns = [
                own.applied(list(map(write, chunk[header])))
                for header, write, own in zip(headers, writers, labels, strict=True)
            ]
            yield from enumerate(zip(*columns, strict=True), done + 1)
            done += len(columns[0])
            if len(columns[0]) < size or done == meta.number_rows:
                return

    if shape.layout.reshapes:
        scan = stage_rows(chain([(0, headers)], rows()), shape, staged)
    else:
        scan = stage_table(headers, rows(), staged)
    scan.encoding = encoding
    for own in labels:
        own.report(scan)
    if defined and len(undefined) == len(headers):
        scan.warn("has no column with a format of the catalogue beside it, so no label is used")
    for header, name in undefined.items():
        may_be_coded = shape.knows(header) and shape.kind_of(header) != "date"
        if may_be_coded and not re.fullmatch(SAS_OWN_FORMATS, name):
            problem = "has a format that no catalogue beside it defines, so its codes are read"
            scan.warn(problem, shape.name_of(header), name)
    return scan


def _short_float(value: Any) -> str:
    """A four-byte float holds 410.1 as 410.100006, and so does a double that was copied from it."""
    if isinstance(value, float | np.floating) and abs(float(value)) < 2**24:
        short = np.float32(value)
        return as_text(float(str(short)) if float(short) == value else float(value))
    return as_text(value)


def _date_writer(shown_as: str, file_format: str) -> Callable[[Any], str]:
    name = shown_as if file_format == ".dta" else format_name(shown_as)
    unit = next((unit for pattern, unit in DATES[file_format] if re.search(pattern, name)), None)
    start = datetime.datetime(*((1582, 10, 14) if file_format == ".sav" else (1960, 1, 1)))
    is_month = re.match(r"%-?tm", name)

    def write(value: Any) -> str:
        if isinstance(value, float | int | np.number) and value == value:
            if is_month:
                return f"{1960 + int(value) // 12}-{int(value) % 12 + 1:02}"
            with suppress(OverflowError):
                value = start + datetime.timedelta(seconds=float(value) * unit) if unit else value
        return as_text(value)

    return write
