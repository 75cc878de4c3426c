"""Spares a build the models that have no input: each takes dbt time even when it makes no row.

Each is run until a build has shown it to be empty. After that, its empty table is made from the
cache, and the tests that read such tables alone are left out too.
"""

import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

import duckdb

from census_mortality.building.cache import Cache
from census_mortality.building.tables import comments_on, connect, table_of
from census_mortality.planning.columns import input_columns

TABLES = {
    "official_life_tables",
    "mortality_counts",
    "annual_counts",
    "oldest_deaths",
    "populations",
}
# The models with each tag have no rows unless one of these inputs is given. Any other tag from_...
# names its one input.
NEEDS = {
    "from_deaths": {"deaths", "census"},
    "from_coverage": {"census_coverage"},
    "from_labels": {"labels", "boundaries"},
    "from_counts": {"mortality_counts"},
    "from_cells": {"census", "follow_up", "mortality_counts"},
    "from_tables": TABLES,
    "from_fits": {"census", *TABLES},
}
CACHED = "empty_tables"


class IdleModels:
    """Those of the models tagged `part`, if that is given; or else of them all."""

    def __init__(
        self, cache: Cache, manifest: Any, given: Collection[str], part: str | None = None
    ) -> None:
        self._cache = cache
        needs = {f"from_{name}": {name} for name in input_columns()} | NEEDS
        absent = {tag for tag, inputs in needs.items() if inputs.isdisjoint(given)}
        self._idle = {
            node.name: node
            for node in manifest.nodes.values()
            if node.resource_type == "model" and absent & set(node.tags) and not node.is_ephemeral
            if part is None or part in node.tags
        }
        self._definitions = json.loads(cache.read(CACHED) or "{}")
        self._skipped = [name for name in self._idle if name in self._definitions]

    def make(self, database: Path) -> list[str]:
        """Makes the known tables, and returns dbt's arguments for leaving their models out."""
        if not self._skipped:
            return []
        tables = (self._definitions[name] for name in self._skipped)
        with connect(database) as connection:
            connection.execute("\n".join(["begin;", *tables, "commit;"]))
        # dbt takes seconds over a list of their names.
        for name in self._skipped:
            self._idle[name].tags.append("idle")
        return ["--exclude", "tag:idle,resource_type:model"]

    def finish(
        self, connection: duckdb.DuckDBPyConnection, built: Collection[str], is_whole: bool
    ) -> None:
        """After a build of these models, in which every test passed."""
        if is_whole and self._skipped:
            connection.execute(
                "insert into inputs.built_models select unnest($1), build_id from main.build_info",
                [self._skipped],
            )
            connection.execute("update main.build_info set complete = true")
        shown_empty = {
            name: _definition(connection, node)
            for name, node in self._idle.items()
            if name in built and not connection.sql(f"from {table_of(node)} limit 1").fetchall()
        }
        if shown_empty:
            known = json.loads(self._cache.read(CACHED) or "{}")
            self._cache.write(CACHED, json.dumps(known | shown_empty).encode())


def _definition(connection: duckdb.DuckDBPyConnection, node: Any) -> str:
    named = f"schema_name = '{node.schema}' and table_name = '{node.alias}'"
    [(create,)] = connection.sql(f"select sql from duckdb_tables() where {named}").fetchall()
    return f"create schema if not exists {node.schema}; {create} {comments_on(node)}"
