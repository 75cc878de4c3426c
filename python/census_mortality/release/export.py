"""Writes the released tables as CSV, a workbook and a DuckDB file, with the report."""

import codecs
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import duckdb
import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

from census_mortality.folders import scratch, suits_duckdb, unique_name
from census_mortality.progress import say
from census_mortality.quoting import sql_text
from census_mortality.release.tables import SYNTHETIC_NOTICE, Release

REPORT = "report.html"
STEM = "census_mortality_release"
ROWS_PER_SHEET = 1_000_000


def export(release: Release, report_html: str, out: Path, report_only: bool) -> Path:
    """Files take their places only when all are written. Returns the report's path."""
    out.mkdir(parents=True, exist_ok=True)
    with scratch(unique_name(out, ".writing_"), is_for_others=True) as folder:
        (folder / REPORT).write_text(report_html, encoding="utf-8")
        if not report_only:
            tables = {t: release.relation(t) for t in release.dictionary.table_name.unique()}
            tables["data_dictionary"] = release.connection.from_df(release.dictionary)
            for table, relation in tables.items():
                _write_csv(relation, folder / f"{table}.csv")
            say("Writing the workbook, which takes longest")
            _write_workbook(tables, release.notices(), folder / f"{STEM}.xlsx")
            _write_database(release, tables, folder / f"{STEM}.duckdb")
            (folder / "NOTICE.txt").write_text("\n".join([*release.notices(), ""]), "utf-8")
        for path in sorted(folder.iterdir()):
            path.replace(out / path.name)
    return out / REPORT


def _write_csv(relation: duckdb.DuckDBPyRelation, path: Path) -> None:
    """Excel needs the byte-order mark to show macrons, and would run a label that starts with =."""
    columns = [
        rf"regexp_replace({name}, '^([=+\-@\t\r])', '''\1') as {name}"
        if kind == "VARCHAR"
        else name
        for name, kind in zip(relation.columns, map(str, relation.types), strict=True)
    ]
    plain = path.with_suffix(".part")
    relation.project(", ".join(columns)).to_csv(str(plain), header=True)
    with plain.open("rb") as source, path.open("wb") as file:
        file.write(codecs.BOM_UTF8)
        shutil.copyfileobj(source, file)
    plain.unlink()


def _write_workbook(
    tables: dict[str, duckdb.DuckDBPyRelation], notices: Sequence[str], path: Path
) -> None:
    book = openpyxl.Workbook(write_only=True)
    _add_sheet(book, "notice", [[notice] for notice in notices])
    for name, relation in tables.items():
        rows = relation.fetchall()
        for part, first in enumerate(range(0, max(len(rows), 1), ROWS_PER_SHEET), 1):
            title = name if part == 1 else f"{name}_{part}"
            _add_sheet(book, title, [relation.columns, *rows[first : first + ROWS_PER_SHEET]])
    book.save(path)


def _add_sheet(book: openpyxl.Workbook, title: str, rows: Iterable[Sequence[Any]]) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"

    def as_text(label: str) -> Any:
        label = ILLEGAL_CHARACTERS_RE.sub("\ufffd", label)
        if not label.startswith(("=", "#")):
            return label
        # openpyxl would store these as a formula or an error.
        cell = WriteOnlyCell(sheet, label)
        cell.data_type, cell.quotePrefix = "s", True
        return cell

    for row in rows:
        sheet.append([as_text(value) if type(value) is str else value for value in row])


def _write_database(
    release: Release, tables: dict[str, duckdb.DuckDBPyRelation], path: Path
) -> None:
    if not suits_duckdb(path):
        with tempfile.TemporaryDirectory() as name:
            _write_database(release, tables, Path(name) / path.name)
            shutil.copyfile(Path(name) / path.name, path)
        return
    connection = release.connection
    connection.execute(f"attach {sql_text(str(path))} as safe (storage_version 'v1.0.0')")
    for name, relation in tables.items():
        relation.create(f"safe.main.{name}")
    prefix = f"{SYNTHETIC_NOTICE} " * bool(release.info.synthetic)
    for row in release.dictionary.fillna("").itertuples():
        table = f"safe.main.{row.table_name}"
        connection.execute(
            f"comment on table {table} is {sql_text(prefix + row.table_description)}"
        )
        connection.execute(
            f"comment on column {table}.{row.column_name} is {sql_text(row.description)}"
        )
    connection.execute("detach safe")
