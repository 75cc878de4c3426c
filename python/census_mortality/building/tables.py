"""For putting a model's table in the file without dbt."""

from pathlib import Path
from typing import Any

import duckdb

from census_mortality.quoting import sql_text


def connect(database: Path) -> duckdb.DuckDBPyConnection:
    """A new file takes the format of DuckDB 1, as it does under profiles.yml."""
    return duckdb.connect(database, config={"storage_compatibility_version": "v1.0.0"})


def table_of(node: Any) -> str:
    return f"{node.config.schema}.{node.alias}"


def comments_on(node: Any) -> str:
    described = {f"table {table_of(node)}": node.description} | {
        f"column {table_of(node)}.{name}": column.description
        for name, column in node.columns.items()
    }
    return "".join(f"comment on {name} is {sql_text(text)};" for name, text in described.items())
