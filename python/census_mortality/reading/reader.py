"""Reads one file of any format."""

import hashlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from census_mortality.problems import UnreadableError
from census_mortality.reading.conventions import standardise_dates, standardise_numbers
from census_mortality.reading.delimited import read_delimited
from census_mortality.reading.discovery import FORMATS, TEXT_FORMATS, split_name
from census_mortality.reading.table import Scan, Shape
from census_mortality.reading.typed import read_parquet, read_statistical


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_file(
    path: Path,
    shape: Shape,
    staged: Path,
    encoding: str | None = None,
    decimal_mark: str | None = None,
    date_order: str | None = None,
) -> tuple[Scan, str]:
    """A scan of the file, and its SHA-256. `staged` is where a clean copy goes if one is needed."""
    try:
        with ThreadPoolExecutor(1) as pool:
            digest = pool.submit(checksum, path)
            scan = _scan(path, shape, staged, encoding)
            standardise_numbers(scan, shape, decimal_mark)
            standardise_dates(scan, shape, date_order)
            return scan, digest.result()
    except UnreadableError:
        raise
    except Exception as error:  # each format's library has its own errors for a damaged file
        reason = (str(error) or type(error).__name__).splitlines()[0]
        raise UnreadableError(f"can't be read: {reason}") from error


def _scan(path: Path, shape: Shape, staged: Path, encoding: str | None) -> Scan:
    _, file_format = split_name(path)
    if file_format in TEXT_FORMATS:
        return read_delimited(path, shape, staged, encoding)
    if file_format not in FORMATS or path.suffix.lower() == ".gz":
        raise UnreadableError(f"is in none of the formats that can be read: {' '.join(FORMATS)}")
    if file_format == ".parquet":
        return read_parquet(path)
    if file_format == ".xlsx":
        from census_mortality.reading.workbook import read_workbook

        return read_workbook(path, shape, staged)
    return read_statistical(path, file_format, shape, staged)
