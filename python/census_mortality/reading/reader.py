"""Reads one file of any format."""

import hashlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from census_mortality.problems import UnreadableError
from census_mortality.reading.columns import Shape
from census_mortality.reading.conventions import standardise_dates, standardise_numbers
from census_mortality.reading.delimited import read_delimited
from census_mortality.reading.discovery import FORMATS, TEXT_FORMATS, split_name
from census_mortality.reading.geojson import OUTLINE, read_geojson
from census_mortality.reading.parquet import read_parquet
from census_mortality.reading.picking import add_and_scale, pick_rows
from census_mortality.reading.rows import stage_rows
from census_mortality.reading.table import Scan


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
    time_zone: str | None = None,
    top: Path | None = None,
) -> tuple[Scan, str]:
    """A scan of the file, and its SHA-256. `staged` is where a clean copy goes if one is needed,
    and `top` is the folder of inputs."""
    try:
        with ThreadPoolExecutor(1) as pool:
            digest = pool.submit(checksum, path)
            scan = _scan(path, shape, staged, encoding, top or path.parent)
            if not shape.lacking(scan.headers):
                pick_rows(scan, shape)
                standardise_numbers(scan, shape, decimal_mark)
                standardise_dates(scan, shape, date_order, time_zone)
            add_and_scale(scan, shape)
            return scan, digest.result()
    except UnreadableError:
        raise
    except Exception as error:  # each format's library has its own errors for a damaged file
        reason = (str(error) or type(error).__name__).splitlines()[0]
        raise UnreadableError(f"can't be read: {reason}") from error


def _scan(path: Path, shape: Shape, staged: Path, encoding: str | None, top: Path) -> Scan:
    _, file_format = split_name(path)
    if shape.layout.sheet and file_format != ".xlsx":
        raise UnreadableError("is not a workbook, but its layout names a sheet")
    if OUTLINE in shape.names:
        return read_geojson(path, shape, staged)
    if file_format in TEXT_FORMATS:
        return read_delimited(path, shape, staged, encoding)
    if file_format not in FORMATS or path.suffix.lower() == ".gz":
        raise UnreadableError(f"is in none of the formats that can be read: {' '.join(FORMATS)}")
    if file_format == ".parquet":
        scan = read_parquet(path, shape, encoding)
        return stage_rows(scan.rows(), shape, staged) if shape.layout.reshapes else scan
    if file_format == ".xlsx":
        from census_mortality.reading.workbook import read_workbook

        return read_workbook(path, shape, staged)
    from census_mortality.reading.statistical import read_statistical

    return read_statistical(path, file_format, shape, staged, encoding, top)
