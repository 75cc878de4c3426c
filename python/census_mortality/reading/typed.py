"""Formats whose columns have types: Parquet, SAS, Stata and SPSS."""

import datetime
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import duckdb

from census_mortality.quoting import sql_path
from census_mortality.reading.table import (
    Row,
    Scan,
    Shape,
    check_width,
    stage_table,
    with_row_numbers,
)

CELLS_PER_CHUNK = 2_000_000
# Where the code is the value, a label such as "Least deprived" only describes it.
LABEL_IS_A_VALUE = re.compile(r"[\d.]+|missing", re.IGNORECASE)
LABEL_IS_AN_AGE = re.compile(r".*\d.*|missing|unknown|not stated", re.IGNORECASE)


def as_text(value: Any) -> str:
    """A typed value as a clean CSV file would hold it."""
    if value is None or value != value:
        return ""
    if isinstance(value, float):
        if value.is_integer() and abs(value) < 2**53:
            return str(int(value))
        # A fourth decimal keeps 1.234 from looking like a thousand.
        return re.sub(r"^(-?\d+\.\d{3})$", r"\g<1>0", repr(value))
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return str(value)


def read_parquet(path: Path) -> Scan:
    source = f"read_parquet({sql_path(path)}, hive_partitioning = false)"
    with duckdb.connect() as connection:
        headers = [row[0] for row in connection.sql(f"describe select * from {source}").fetchall()]
    check_width(len(headers))
    names = [f"c{position}" for position in range(len(headers))]
    relation = f"(select * from {source} as t ({', '.join(names)}))"
    texts = [f"cast({name} as varchar)" for name in names]
    return Scan(relation, headers, texts, numbered=with_row_numbers(relation, 0))


def read_statistical(path: Path, file_format: str, shape: Shape, staged: Path) -> Scan:
    import pyreadstat

    read: Any = {
        ".sas7bdat": pyreadstat.read_sas7bdat,
        ".xpt": pyreadstat.read_xport,
        ".dta": pyreadstat.read_dta,
        ".sav": pyreadstat.read_sav,
    }[file_format]
    _, meta = read(str(path), metadataonly=True, output_format="dict")
    headers = list(meta.column_names)
    check_width(len(headers))
    labels = dict(meta.variable_value_labels)
    if file_format in (".sas7bdat", ".xpt"):
        for catalogue in sorted(path.parent.glob("*.sas7bcat")):
            formats = pyreadstat.read_sas7bcat(str(catalogue))[1].value_labels
            labels |= {
                header: formats[name]
                for header, name in meta.variable_to_label.items()
                if name in formats
            }
    applied = [_labels_to_apply(header, labels.get(header, {}), shape) for header in headers]

    def rows() -> Iterator[Row]:
        done, size = 0, CELLS_PER_CHUNK // len(headers)
        while True:
            chunk, _ = read(str(path), row_offset=done, row_limit=size, output_format="dict")
            columns = [
                [names.get(value) or as_text(value) for value in chunk[header]]
                for header, names in zip(headers, applied, strict=True)
            ]
            yield from enumerate(zip(*columns, strict=True), done + 1)
            done += len(columns[0])
            if len(columns[0]) < size or done == meta.number_rows:
                return

    return stage_table(headers, rows(), staged)


def _labels_to_apply(header: str, labels: Mapping[Any, str], shape: Shape) -> dict[Any, str]:
    kind, name = shape.kind_of(header), shape.name_of(header)
    if kind in ("whole", "number", "id") or name in ("deprivation", "icd_version"):
        return {code: text for code, text in labels.items() if LABEL_IS_A_VALUE.fullmatch(text)}
    if kind in ("age", "ages"):
        return {code: text for code, text in labels.items() if LABEL_IS_AN_AGE.fullmatch(text)}
    return dict(labels)
