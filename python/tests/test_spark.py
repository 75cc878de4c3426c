"""The same small cohort on Spark and on DuckDB."""

import shutil

import duckdb
import pandas as pd
import pytest
import yaml

from census_mortality.cli import main
from census_mortality.demo.files import write_unit_records
from harness import SECRET, Built, assert_same_tables, cli

pytestmark = pytest.mark.spark

SETTINGS = {"rake_margins": [["sex"], ["ethnicity"], ["rurality"]], "regional_cohorts": []}
AWKWARD_LABEL = "it's a \\ ${label} {{ 1 }}"


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    write_unit_records(folder, 40_000, seed=3, years=(1996,))
    for name in ("mortality_counts", "inactivity"):
        (folder / f"{name}.csv").unlink()
    regressions = pd.read_csv(folder / "regressions.csv", dtype=str)
    regressions.tail(2).to_csv(folder / "regressions.csv", index=False)
    for name in ("census", "deaths"):
        table = pd.read_csv(folder / f"{name}.csv", dtype=str)
        table.replace("Midland", AWKWARD_LABEL).to_csv(folder / f"{name}.csv", index=False)
    return folder


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    if not shutil.which("java"):
        pytest.fail("make test-spark needs Java 17")
    from pyspark.sql import SparkSession

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("CENSUS_MORTALITY_SECRET", SECRET)
        options = {
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.driver.memory": "3g",
            "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
            # These only save time on so little data.
            "spark.sql.shuffle.partitions": "1",
            "spark.sql.adaptive.enabled": "false",
            "spark.sql.codegen.wholeStage": "false",
        }
        session = SparkSession.builder.master("local[2]").config(map=options).getOrCreate()
        session.sparkContext.setLogLevel("OFF")
        yield session
        session.stop()


@pytest.fixture(scope="module")
def on_spark(spark, inputs, tmp_path_factory):
    folder = tmp_path_factory.mktemp("spark")
    spark.sql("create database agency")
    tables = {path.stem: f"agency.{path.stem}" for path in inputs.glob("*.csv")}
    for name, table in tables.items():
        # Typed columns, as an agency's own tables have.
        duckdb.read_csv(inputs / f"{name}.csv", sample_size=-1).to_parquet(str(folder / name))
        spark.read.parquet(str(folder / name)).write.saveAsTable(table)
    settings = yaml.safe_dump(SETTINGS | {"input_tables": tables})
    out = folder / "built.duckdb"
    assert main(["build", "--spark", str(folder), "--vars", settings, "--out", str(out)]) == 0
    return Built(out)


@pytest.fixture(scope="module")
def on_duckdb(inputs, tmp_path_factory):
    out = tmp_path_factory.mktemp("duckdb") / "built.duckdb"
    settings = yaml.safe_dump(SETTINGS)
    cli("build", inputs, "--out", out, "--vars", settings, CENSUS_MORTALITY_SECRET=SECRET)
    return Built(out)


def test_each_persons_weights_agree(spark, on_spark, on_duckdb):
    def in_spark(query):
        spark.sql("use census_mortality")
        rows = spark.sql(query)
        return pd.DataFrame(rows.collect(), columns=rows.columns)

    assert_same_tables(on_duckdb, in_spark, ["death_weights", "cohort_weights"])
    assert on_duckdb.one("select count(w_raked) from cohort_weights") == 40_000


def test_the_outputs_agree(on_spark, on_duckdb):
    outputs = """
        linkage_rates linkage_strata pooled_cells weight_validation weight_diagnostics
        probable_link_comparison work.person_time work.profile_levels mortality_rates
        inequality_indices regression_ratios census_mortality_ratios bias_adjusted_ratios
        life_tables subpopulation_life_tables release.linkage_rates release.pooled_cells
    """
    assert_same_tables(on_duckdb, on_spark, outputs.split())
    assert on_spark.one("select complete from build_info")
    assert AWKWARD_LABEL in set(on_spark("select level from mortality_rates").level)


def test_no_id_leaves_the_cluster(on_spark):
    with_ids = "from duckdb_columns() where column_name in ('census_id', 'death_id')"
    assert on_spark(with_ids).empty
