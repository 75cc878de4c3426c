"""Writes tables as CSV, and as a DuckDB file."""

import codecs
import shutil
import tempfile
from pathlib import Path

import duckdb

from census_mortality.folders import suits_duckdb
from census_mortality.quoting import sql_text
from census_mortality.release.selection import is_of_bi, qualified
from census_mortality.release.tables import SYNTHETIC_NOTICE, Release


def write_csv(relation: duckdb.DuckDBPyRelation, path: Path) -> None:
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


def write_database(
    release: Release, tables: dict[str, duckdb.DuckDBPyRelation], path: Path
) -> None:
    if not suits_duckdb(path):
        with tempfile.TemporaryDirectory() as name:
            write_database(release, tables, Path(name) / path.name)
            shutil.copyfile(Path(name) / path.name, path)
        return
    connection = release.connection
    connection.execute(f"attach {sql_text(str(path))} as safe (storage_version 'v1.0.0')")
    if any(map(is_of_bi, tables)):
        connection.execute("create schema safe.bi")
    for name, relation in tables.items():
        relation.create(f"safe.{qualified(name)}")
    prefix = f"{SYNTHETIC_NOTICE} " * bool(release.info.synthetic)
    for row in release.dictionary.fillna("").itertuples():
        table = f"safe.{qualified(row.table_name)}"
        connection.execute(
            f"comment on table {table} is {sql_text(prefix + row.table_description)}"
        )
        connection.execute(
            f"comment on column {table}.{row.column_name} is {sql_text(row.description)}"
        )
    connection.execute("detach safe")
