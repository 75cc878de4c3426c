"""Copies a build's exact figures to a file that has no unit records, for BI tools in the lab."""

from pathlib import Path

import duckdb

from census_mortality.building.output import DATABASE_NAME, Target, replacing
from census_mortality.problems import RefusalError
from census_mortality.quoting import sql_text
from census_mortality.release.marks import EXPORTED
from census_mortality.release.selection import Selection, is_of_bi, qualified
from census_mortality.release.tables import Release, Tables, open_build
from census_mortality.report.saving import refuse_release_folder

FOR_EXPERTS = "It holds every variant of its figures: for the recommended ones, use the schema bi."
# A warning's message may quote records.
COLUMNS = {"build_warnings": "* replace (null::varchar as message)"}


def export(built: Path, out: Path) -> bool:
    """Returns whether the file has the schema bi, which those of earlier versions lack."""
    refuse_release_folder(out, "this file")
    with open_build(built, "exported") as connection:
        if out.exists() and out.samefile(built):
            raise RefusalError(f"{out} is the built file itself. Choose another --out")
        tables = Tables(connection, Selection())
        # A table is known to be of totals by its released copy. So a user's own is left out too.
        names = tables.names & {*Release(connection, Selection()).names, "input_summary"}
        with replacing(out, Target("an export", "main.build_info", _exported)) as (folder, _):
            try:
                _copy(tables, sorted(names), folder / DATABASE_NAME)
            except duckdb.IOException as error:
                raise RefusalError(f"The export could not be written: {error}") from None
    return any(map(is_of_bi, names))


def _exported(connection: duckdb.DuckDBPyConnection) -> set[str]:
    rows = connection.sql(f"""
        select schema_name || '.' || table_name from duckdb_tables()
        where ends_with(comment, {sql_text(EXPORTED)})
    """)
    return {name for (name,) in rows.fetchall()}


def _copy(tables: Tables, names: list[str], path: Path) -> None:
    connection = tables.connection
    described = connection.sql("""
        select schema_name || '.' || table_name, any_value(tables.comment),
            map(list(column_name), list(columns.comment))
        from duckdb_tables() as tables
        inner join duckdb_columns() as columns using (database_name, schema_name, table_name)
        where database_name = 'built' group by all
    """).fetchall()
    comments = {table: (comment, columns) for table, comment, columns in described}
    has_bi = any(map(is_of_bi, names))
    connection.execute(f"attach {sql_text(str(path))} as copy (storage_version 'v1.0.0')")
    if has_bi:
        connection.execute("create schema copy.bi")
    for name in names:
        table = qualified(name)
        own, columns = comments[table]
        has_variants = has_bi and not is_of_bi(name) and not name.startswith(("build_", "input_"))
        parts = ["SYNTHETIC DATA." * bool(tables.info.synthetic), own, FOR_EXPERTS * has_variants]
        connection.execute(f"""
            create table copy.{table} as select {COLUMNS.get(name, "*")} from built.{table};
            comment on table copy.{table} is {sql_text(" ".join(filter(None, [*parts, EXPORTED])))};
        """)
        for column, comment in columns.items():
            quoted = column.replace('"', '""')
            connection.execute(
                f'comment on column copy.{table}."{quoted}" is {sql_text(comment or "")}'
            )
    connection.execute("detach copy")
