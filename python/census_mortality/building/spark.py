"""One build over two engines: Spark runs the models tagged people, and DuckDB the rest.

Spark runs no Python models, so the plan and the raking factors are made here and sent to it.
Tables cross as Parquet, through a folder that both can reach.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import duckdb
import pandas as pd

from census_mortality.building.output import UNIT_RECORDS
from census_mortality.building.request import plan_for
from census_mortality.building.runner import Dbt
from census_mortality.building.tables import comments_on, connect, table_of
from census_mortality.folders import scratch, unique_name
from census_mortality.frames import typed_table
from census_mortality.problems import RefusalError
from census_mortality.quoting import sql_path
from census_mortality.raking import FACTOR_COLUMNS, raking_factors
from census_mortality.release.working_tables import EARLIER_FORMS

VAR_NAMES, REQUEST, PLAN = (f"int_staging__{name}" for name in ("var_names", "request", "plan"))
RAKING_CELLS, RAKING_FACTORS = "int_weights__raking_cells", "int_weights__raking_factors"
ALWAYS_SENT = (REQUEST, PLAN, *(table.split(".")[1] for table in EARLIER_FORMS))


def build_with_spark(dbt: Dbt, shared: Path, profiles: Path | None) -> None:
    if find_spec("dbt.adapters.spark") is None:
        raise RefusalError("--spark needs the package's spark extra: pip install '.[spark]'")
    if "data_dir" in dbt.settings or not dbt.settings.get("input_tables"):
        raise RefusalError("With --spark every input is a table: name them in the var input_tables")
    shared.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        name = unique_name(shared, "census_mortality_")
        folder = stack.enter_context(scratch(name, is_for_others=True))
        folder.chmod(shared.stat().st_mode)  # the cluster may write as another user
        spark = _Spark(dbt, folder, profiles and profiles.absolute())
        is_passing = not profiles and stack.enter_context(local_schemas(spark.manifest, dbt.spill))
        spark.invoke("build", "--select", f"resource_type:seed {REQUEST}")
        plan = plan_for(json.loads(spark.fetch(REQUEST).request[0]))
        spark.give(PLAN, pd.DataFrame({"plan": [json.dumps(plan)]}), {"plan": "varchar"})
        spark.run(f"+{RAKING_CELLS}", done=REQUEST)
        factors = raking_factors(spark.fetch(RAKING_CELLS), plan["variables"]["rake_margins"])
        spark.give(RAKING_FACTORS, factors, FACTOR_COLUMNS)
        spark.run("tag:people", done=f"+{RAKING_CELLS}")
        tests = " ".join(_tests_on_spark(spark.manifest))
        spark.invoke("test", "--select", tests)
        nodes = crossing_models(spark.manifest, with_unit_records=is_passing)
        spark.exchange(send=[node.name for node in nodes])
        _load(dbt, folder, nodes, plan["build_id"])
    # Excluding a model would exclude each test that reads it, so the rest are named instead.
    dbt.build(" ".join(_on_duckdb(spark.manifest)))


@contextmanager
def local_schemas(manifest: Any, private: Path) -> Iterator[bool]:
    """A local session that was given no warehouse would leave its unit records in the working
    folder. Its tables then go in `private`, and are dropped afterwards. Yields whether they are."""
    from pyspark.sql import SparkSession

    session = SparkSession.builder.enableHiveSupport().getOrCreate()
    warehouse = unquote(str(session.conf.get("spark.sql.warehouse.dir"))).rstrip("/")
    if not warehouse.endswith((Path.cwd() / "spark-warehouse").as_posix()):
        yield False
        return
    tables: dict[str, list[str]] = {}
    for node in manifest.nodes.values():
        if node.resource_type in ("model", "seed"):
            tables.setdefault(node.schema, []).append(node.alias)

    def drop() -> None:
        for schema in filter(session.catalog.databaseExists, tables):
            found = {row.tableName for row in session.sql(f"show tables in `{schema}`").collect()}
            for table in found & {*tables[schema]}:
                session.sql(f"drop table `{schema}`.`{table}`")
            if found <= {*tables[schema]}:
                session.sql(f"drop database `{schema}`")

    drop()
    try:
        for schema in tables:
            place = (private / "spark" / schema).as_posix().replace("'", "\\'")
            session.sql(f"create database if not exists `{schema}` location 'file:{place}'")
        yield True
    finally:
        drop()


class _Spark:
    def __init__(self, dbt: Dbt, folder: Path, profiles: Path | None) -> None:
        self.dbt, self.folder, self.profiles = dbt, folder, profiles
        self.manifest = None
        self.manifest = self.invoke("parse")

    def run(self, select: str, done: str) -> None:
        self.invoke(
            "run", "--select", select, "--exclude", f"{VAR_NAMES} {PLAN} {RAKING_FACTORS} {done}"
        )

    def exchange(self, **tables: Sequence[str]) -> None:
        arguments = json.dumps({"folder": f"file://{self.folder.as_posix()}", **tables})
        self.invoke("run-operation", "exchange", "--args", arguments)

    def fetch(self, name: str) -> pd.DataFrame:
        self.exchange(send=[name])
        with duckdb.connect() as connection:
            return connection.sql(f"from {_parquet(self.folder, name)}").df()

    def give(self, name: str, frame: pd.DataFrame, types: dict[str, str]) -> None:
        (self.folder / name).mkdir()
        with duckdb.connect() as connection:
            typed_table(connection, frame, types).to_parquet(str(self.folder / name / "0.parquet"))
        self.exchange(receive=[name])

    def invoke(self, *arguments: str) -> Any:
        return self.dbt.invoke(
            *arguments, "--target", "spark", profiles=self.profiles, manifest=self.manifest
        )


def _is_on_spark(manifest: Any, node: Any) -> bool:
    if node.resource_type == "test":
        return all("people" in manifest.nodes[parent].tags for parent in node.depends_on.nodes)
    return "people" in node.tags


def _tests_on_spark(manifest: Any) -> list[str]:
    tests = [node for node in manifest.nodes.values() if node.resource_type == "test"]
    return [test.name for test in tests if _is_on_spark(manifest, test)]


def _on_duckdb(manifest: Any) -> list[str]:
    return [
        f"{node.name},resource_type:{node.resource_type}"
        for node in manifest.nodes.values()
        if node.resource_type == "seed"
        or (node.resource_type in ("model", "test") and not _is_on_spark(manifest, node))
    ]


def crossing_models(manifest: Any, with_unit_records: bool = False) -> list[Any]:
    """The Spark models that DuckDB's models or tests read, and its public tables of cells."""
    nodes = [node for node in manifest.nodes.values() if node.resource_type in ("model", "test")]
    read = {p for n in nodes if not _is_on_spark(manifest, n) for p in n.depends_on.nodes}
    return [
        node
        for node in nodes
        if node.resource_type == "model" and _is_on_spark(manifest, node)
        if node.unique_id in read
        or node.name in ALWAYS_SENT
        or (node.config.schema == "main" and (with_unit_records or node.name not in UNIT_RECORDS))
    ]


def _parquet(folder: Path, name: str) -> str:
    return f"read_parquet({sql_path(folder / name)} || '/*.parquet', hive_partitioning = false)"


def _load(dbt: Dbt, folder: Path, nodes: Sequence[Any], build_id: str) -> None:
    """Makes a DuckDB file in which the Spark models look as if they had been built there."""
    with connect(dbt.database) as connection:
        for node in nodes:
            connection.execute(f"""
                create schema if not exists {node.config.schema};
                create table {table_of(node)} as from {_parquet(folder, node.name)};
                {comments_on(node)}
            """)
        built = sorted({*UNIT_RECORDS, *(node.name for node in nodes)})
        connection.execute(
            "create table inputs.built_models as select unnest($1) as model, $2 as build_id",
            [built, build_id],
        )
