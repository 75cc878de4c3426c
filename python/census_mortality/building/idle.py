"""Spares a build the models that have no input: each takes dbt time even when it makes no row.

Such models are run until a build has shown them to be empty. After that, their empty tables are
made from the cache, and the tests that read those alone are left out too.
"""

import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

import duckdb

from census_mortality.building.cache import Cache
from census_mortality.building.tables import comments_on, connect, table_of
from census_mortality.quoting import sql_text

# The models with each tag have no rows unless one of these inputs is given.
NEEDS = {
    "from_deaths": {"deaths", "census"},
    "from_census": {"census"},
    "from_follow_up": {"follow_up"},
    "from_cells": {"census", "follow_up", "mortality_counts"},
    "from_tables": {
        "official_life_tables",
        "mortality_counts",
        "annual_counts",
        "oldest_deaths",
        "populations",
    },
}


class IdleModels:
    def __init__(self, cache: Cache, manifest: Any, given: Collection[str]) -> None:
        self._cache = cache
        models = [node for node in manifest.nodes.values() if node.resource_type == "model"]
        self._models = {
            tag: [node for node in models if tag in node.tags and not node.is_ephemeral]
            for tag, inputs in NEEDS.items()
            if inputs.isdisjoint(given)
        }
        self._known = {tag: json.loads(kept) for tag in self._models if (kept := cache.read(tag))}

    def make(self, database: Path) -> list[str]:
        """Makes the known tables, and returns dbt's arguments for leaving their models out."""
        # A model may have two of the tags.
        tables = {name: sql for known in self._known.values() for name, sql in known.items()}
        if not tables:
            return []
        with connect(database) as connection:
            connection.execute("\n".join(["begin;", *tables.values(), "commit;"]))
        return ["--exclude", *(f"tag:{tag},resource_type:model" for tag in self._known)]

    def finish(self, connection: duckdb.DuckDBPyConnection) -> None:
        """After a whole build in which every test passed."""
        for tag, nodes in self._models.items():
            if tag in self._known:
                names = ", ".join(sql_text(node.name) for node in nodes)
                connection.execute(f"""
                    insert into inputs.built_models
                    select unnest([{names}]), build_id from main.build_info;
                    update main.build_info set complete = true;
                """)
            elif not any(
                connection.sql(f"from {table_of(node)} limit 1").fetchall() for node in nodes
            ):
                tables = {node.name: _definition(connection, node) for node in nodes}
                self._cache.write(tag, json.dumps(tables).encode())


def _definition(connection: duckdb.DuckDBPyConnection, node: Any) -> str:
    named = f"schema_name = '{node.schema}' and table_name = '{node.alias}'"
    [(create,)] = connection.sql(f"select sql from duckdb_tables() where {named}").fetchall()
    return f"create schema if not exists {node.schema}; {create} {comments_on(node)}"
