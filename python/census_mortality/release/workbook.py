"""Writes tables as an Excel workbook.

openpyxl makes the file and its headers. It takes over a minute to write the millions of cells of a
full release, so DuckDB spells out their rows, which are spliced into each sheet.
"""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

import duckdb
import openpyxl

ROWS_PER_SHEET = 1_000_000
END_OF_ROWS = b"</sheetData>"
NOT_IN_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]"


def write_workbook(tables: Mapping[str, duckdb.DuckDBPyRelation], path: Path) -> None:
    book, bodies = openpyxl.Workbook(write_only=True), {}
    for name, table in tables.items():
        [(rows,)] = table.aggregate("count(*)").fetchall()
        for part, first in enumerate(range(0, max(rows, 1), ROWS_PER_SHEET), 1):
            sheet = book.create_sheet(name if part == 1 else f"{name}_{part}")
            sheet.freeze_panes = "A2"
            sheet.append(table.columns)
            bodies[sheet] = table.limit(ROWS_PER_SHEET, first)
    book.save(headers := io.BytesIO())
    by_path = {sheet.path.lstrip("/"): body for sheet, body in bodies.items()}
    with (
        zipfile.ZipFile(headers) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as workbook,
    ):
        for member in source.namelist():
            content = source.read(member)
            if member in by_path:
                content = content.replace(END_OF_ROWS, _rows(by_path[member]) + END_OF_ROWS)
            workbook.writestr(member, content)


def _rows(table: duckdb.DuckDBPyRelation) -> bytes:
    cells = (
        f"""coalesce({_cell(name, str(kind))}, '<c/>')"""
        for name, kind in zip(table.columns, table.types, strict=True)
    )
    rows = table.project(f"concat('<row>', {', '.join(cells)}, '</row>')").fetchall()
    return "".join(row for (row,) in rows).encode()


def _cell(column: str, kind: str) -> str:
    """Text is an inline string, which is never taken for a formula, a date or an error."""
    if kind == "BOOLEAN":
        return f"""'<c t="b"><v>' || {column}::int || '</v></c>'"""
    if kind != "VARCHAR":
        return f"case when isfinite({column}::double) then '<c><v>' || {column} || '</v></c>' end"
    text = f"regexp_replace({column}, '{NOT_IN_XML}', chr(65533), 'g')"
    for character, entity in (("&", "&amp;"), ("<", "&lt;"), (">", "&gt;")):
        text = f"replace({text}, '{character}', '{entity}')"
    return f"""'<c t="inlineStr"><is><t xml:space="preserve">' || {text} || '</t></is></c>'"""
