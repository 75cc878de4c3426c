"""Opens the release schema of a complete build. Nothing else in the file can be read through it."""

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

SYNTHETIC_NOTICE = "SYNTHETIC DATA: these figures describe no real people, and are not findings."


class Release:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self.connection = connection

    def relation(self, name: str) -> duckdb.DuckDBPyRelation:
        return self.connection.sql(f"select * from built.release.{name}")

    def frame(self, name: str, condition: str = "true") -> pd.DataFrame:
        """A suppressed count is NaN, like any other figure that is missing."""
        frame = self.relation(name).filter(condition).df()
        counts = frame.select_dtypes("integer")
        return frame.astype(dict.fromkeys(counts.columns[counts.isna().any()], float))

    @cached_property
    def dictionary(self) -> pd.DataFrame:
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
    def info(self) -> pd.Series:
        return self.frame("build_info").iloc[0]

    @cached_property
    def settings(self) -> dict[str, Any]:
        return json.loads(self.info.settings)

    def notices(self) -> list[str]:
        base, least = self.settings["rounding_base"], self.settings["suppress_below"]
        return [SYNTHETIC_NOTICE] * bool(self.info.synthetic) + [
            f"Counts are randomly rounded to base {base}, so they may not add up. "
            f"Those under {least} are suppressed, with the figures that rest on them.",
            "The agency's own output check still applies.",
        ]


@contextmanager
def open_release(path: Path) -> Iterator[Release]:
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
            raise RefusalError(f"{path} is from a newer census_mortality; upgrade to release it")
        if not is_complete:
            raise RefusalError(f"{path} is an incomplete build, so it can't be released")
        release = Release(connection)
        if release.frame("build_info").empty:
            raise RefusalError(
                f"{path} has an empty release schema. Set CENSUS_MORTALITY_SECRET, and build again"
            )
        try:
            yield release
        except duckdb.IOException as error:
            raise RefusalError(f"The release could not be written: {error}") from None
