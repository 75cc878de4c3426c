"""Opens a complete build, and its release schema."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from census_mortality import FORMAT_VERSION
from census_mortality.problems import RefusalError
from census_mortality.quoting import sql_text
from census_mortality.release.marks import EXPORTED
from census_mortality.release.selection import (
    BI,
    NARROWINGS,
    Selection,
    is_of_bi,
    narrows,
    qualified,
    refuse_unknown,
)
from census_mortality.release.working_tables import name_working_tables

SYNTHETIC_NOTICE = "SYNTHETIC DATA: these figures describe no real people, and are not findings."
OUTDATED = (
    "An earlier version built this file, and its release lets some small counts be worked out. "
    "It should be rebuilt before anything leaves the lab."
)
SHOWS_DEATHS = (
    "An earlier version built this file, and its release can show that one person died. "
    "It should be rebuilt before anything leaves the lab."
)
ESTIMATES = (
    "Life expectancies, indices and other fitted figures are rounded to the precision of their "
    "intervals."
)
ROUNDINGS = {
    "random": "Counts are randomly rounded to base {}, so they may not add up.",
    "nearest": "Counts are rounded to the nearest {}, so they may not add up.",
    "none": "Counts are not rounded.",
}


class Tables:
    """The exact tables of a build. One that is not chosen has no rows."""

    # The names of the tables in the file.
    listing = """
        select if(schema_name = 'bi', 'bi_', '') || table_name from duckdb_tables()
        where database_name = 'built' and schema_name in ('main', 'bi')
    """

    def __init__(self, connection: duckdb.DuckDBPyConnection, selection: Selection) -> None:
        self.connection, self.selection = connection, selection
        name_working_tables(connection, isinstance(self, Release))

    def whole(self, name: str) -> duckdb.DuckDBPyRelation:
        return self.connection.sql(f"select * from built.{qualified(name)}")

    @cached_property
    def names(self) -> set[str]:
        return {name for (name,) in self.connection.sql(self.listing).fetchall()}

    def relation(self, name: str) -> duckdb.DuckDBPyRelation:
        table = self.whole(name)
        return table.filter(self.selection.condition(name, table.columns))

    @cached_property
    def info(self) -> pd.Series:
        return self.whole("build_info").df().iloc[0]

    @cached_property
    def settings(self) -> dict[str, Any]:
        return json.loads(self.info.settings)

    @cached_property
    def is_outdated(self) -> bool:
        rules = "from duckdb_views() where view_name = 'int_release__rules'"
        return not self.connection.sql(rules).fetchall()


class Release(Tables):
    listing = """
        select table_name from duckdb_tables()
        where database_name = 'built' and schema_name = 'release'
    """

    def whole(self, name: str) -> duckdb.DuckDBPyRelation:
        return self.connection.sql(f"select * from built.release.{name}")

    @cached_property
    def every_column(self) -> pd.DataFrame:
        return self.connection.sql("""
            select
                table_name,
                tables.comment as table_description,
                columns.column_name,
                columns.data_type,
                columns.comment as description
            from duckdb_columns() as columns
            inner join duckdb_tables() as tables using (database_name, schema_name, table_name)
            where database_name = 'built' and schema_name = 'release'
            order by table_name, columns.column_index
        """).df()

    @cached_property
    def dictionary(self) -> pd.DataFrame:
        return self.every_column[self.every_column.table_name.map(self.selection.has)]

    @cached_property
    def table_names(self) -> list[str]:
        return list(self.dictionary.table_name.unique())

    @cached_property
    def has_current_method(self) -> bool:
        return not self.is_outdated and (
            "column_methods" in self.connection.sql("from int_release__rules").columns
        )

    def notices(self) -> list[str]:
        settings = self.settings
        method = ROUNDINGS[settings.get("rounding", "random")].format(settings["rounding_base"])
        method += f" Those under {settings['suppress_below']} are suppressed"
        method += ", as are any that would give them away," * (not self.is_outdated)
        method += " with the figures that rest on them."
        method += f" {ESTIMATES}" * self.has_current_method
        public = " and ".join(settings.get("public_inputs", []))
        return [
            *[SYNTHETIC_NOTICE] * bool(self.info.synthetic),
            *[OUTDATED if self.is_outdated else SHOWS_DEATHS] * (not self.has_current_method),
            *[f"Figures from {public} alone are exact: they were declared public."] * bool(public),
            f"Elsewhere: {method}" if public else method,
            *self.narrowings(),
            "The agency's own output check still applies.",
        ]

    def narrowings(self) -> Iterator[str]:
        for option, values in self.selection.rows.items():
            narrows_bi = option == "weightings" and any(map(is_of_bi, self.table_names))
            yield (
                f"Only these {option} are included: {', '.join(values)}. "
                + "The tables of bi have only the designs that use one of them. " * narrows_bi
                + ("Any other" if narrows_bi else "A")
                + f" table with no column {' or '.join(NARROWINGS[option])} is whole."
            )

    def check_selection(self) -> None:
        if BI in self.selection.tables and not any(map(is_of_bi, self.names)):
            raise RefusalError("An earlier version built this file, so it has no bi. Rebuild it")
        refuse_unknown("tables", self.selection.tables, {*self.names, BI})
        for option, values in self.selection.rows.items():
            columns = self.dictionary
            known = {
                value
                for table, column in zip(columns.table_name, columns.column_name, strict=True)
                if narrows(option, table, column)
                for (value,) in self.whole(table).select(column).distinct().fetchall()
            }
            refuse_unknown(option, values, known)


def _is_export(connection: duckdb.DuckDBPyConnection) -> bool:
    marked = f"table_name = 'build_info' and ends_with(comment, {sql_text(EXPORTED)})"
    return bool(connection.sql(f"from duckdb_tables() where {marked}").fetchall())


@contextmanager
def open_build(path: Path, use: str) -> Iterator[duckdb.DuckDBPyConnection]:
    """Attached as `built`. `use` is what an incomplete one can't be."""
    if not path.is_file():
        raise RefusalError(f"{path} is not a file")
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as connection:
        try:
            connection.execute(f"attach {sql_text(str(path.absolute()))} as built (read_only)")
            query = "select format_version, complete from built.main.build_info"
            [(version, is_complete)] = connection.sql(query).fetchall()
        except (duckdb.Error, ValueError) as error:
            reason = str(error).splitlines()[0]
            raise RefusalError(f"{path} can't be read as a finished build: {reason}") from None
        if version > FORMAT_VERSION:
            raise RefusalError(f"{path} is from a newer census_mortality; upgrade to open it")
        if _is_export(connection):
            raise RefusalError(f"{path} is an export, so it can't be {use}. Give the built file")
        if not is_complete:
            raise RefusalError(f"{path} is an incomplete build, so it can't be {use}")
        yield connection


@contextmanager
def open_release(path: Path, selection: Selection) -> Iterator[Release]:
    with open_build(path, "released") as connection:
        release = Release(connection, selection)
        if not release.whole("build_info").fetchall():
            raise RefusalError(
                f"{path} has an empty release schema. Set CENSUS_MORTALITY_SECRET, and build again"
            )
        release.check_selection()
        try:
            yield release
        except duckdb.IOException as error:
            raise RefusalError(f"The release could not be written: {error}") from None
