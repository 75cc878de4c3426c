"""The same small cohort on Spark and on DuckDB."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
import pytest
import yaml

from census_mortality.building.spark import local_schemas
from census_mortality.cli import main
from census_mortality.demo.files import write_unit_records
from harness import PROJECT, SECRET, Built, assert_same_tables, cli, write_inputs
from people import days

pytestmark = pytest.mark.spark

SETTINGS = {
    "rake_margins": [["sex"], ["ethnicity"], ["rurality"]],
    "regional_cohorts": [],
    "periods": ["2010-2014", "2015-2020"],
    "recode": {"census": {"sex": {"it's \\ 9": "missing"}}},
    "set_aside": ["sex"],
    "late_deaths": "survivors",
    "causes": ["ihd"],
}
COUNTS = """period,sex,age,income,cause,deaths,person_years
    2012,male,0-64,high,ihd,30,9000
    2012,male,65+,high,ihd,60,1000
    2012,male,0-64,low,ihd,50,9000
    2012,male,65+,low,ihd,90,1000"""
GROUPS = """cause_group,icd_version,code_from,code_to,age_to,share
    avoidable,10,I20,I25,69,0.5
    avoidable,10,C00,C97,69,"""
COVERAGE = "cohort,ethnicity,age,coverage\n1996,,,0.98\n1996,Māori,15-44,0.9"
AWKWARD_LABEL = "it's a \\ ${label} {{ 1 }}"


def with_dates(census):
    """Birthdays in the place of ages, and an exit for one in ten of those who do not die."""
    rng, day = np.random.default_rng(1), pd.Timestamp("1996-03-05")
    days_old = census.pop("age").astype(int) * 365.25 + rng.uniform(2, 363, len(census))
    leaves = (census.census_id.astype(int) > 5000) & (rng.random(len(census)) < 0.1)
    exits = day + days(rng.uniform(0, 1500, len(census)))
    return census.assign(date_of_birth=day - days(days_old), date_of_exit=exits.where(leaves))


def with_codes(deaths):
    ranges = pd.read_csv(PROJECT / "seeds/icd_ranges.csv").query("icd_version == 10")
    codes = ranges.groupby("cause").code_from.first()
    return deaths.assign(cause=deaths.cause.map(codes), icd_version=10)


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    write_unit_records(folder, 40_000, seed=3, years=(1996,))
    (folder / "inactivity.csv").unlink()
    write_inputs(folder, mortality_counts=COUNTS, cause_groups=GROUPS, census_coverage=COVERAGE)
    regressions = pd.read_csv(folder / "regressions.csv", dtype=str)
    regressions.tail(3).to_csv(folder / "regressions.csv", index=False)
    for name in ("census", "deaths"):
        table = pd.read_csv(folder / f"{name}.csv", dtype=str)
        table = with_dates(table) if name == "census" else with_codes(table)
        table["census_id"] = table.census_id.astype("Int64") + 12_000_000
        if name == "census":
            table["census_id"] = table.census_id.astype(float)
            table.loc[table.census_id.idxmax(), "sex"] = "it's \\ 9"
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
            "spark.driver.extraJavaOptions": (
                "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC"
            ),
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("local") / "spark-warehouse"),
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
def on_spark(spark, inputs, duckdb_build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("spark")
    spark.sql("create database agency")
    tables = {path.stem: f"agency.{path.stem}" for path in inputs.glob("*.csv")}
    for name, table in tables.items():
        # Typed columns, as an agency's own tables have.
        duckdb.read_csv(inputs / f"{name}.csv", sample_size=-1).to_parquet(str(folder / name))
        spark.read.parquet(str(folder / name)).write.saveAsTable(table)
    settings = yaml.safe_dump(SETTINGS | {"input_tables": tables})
    out = folder / "built.duckdb"
    shared = folder / "x [1]"
    assert main(["build", "--spark", str(shared), "--vars", settings, "--out", str(out)]) == 0
    return Built(out)


@pytest.fixture(scope="module")
def duckdb_build(inputs, tmp_path_factory):
    """It runs beside Spark's, which leaves a core idle."""
    out = tmp_path_factory.mktemp("duckdb") / "built.duckdb"
    arguments = ("build", inputs, "--out", out, "--vars", yaml.safe_dump(SETTINGS))
    with ThreadPoolExecutor(1) as pool:
        yield pool.submit(lambda: Built(out, cli(*arguments, CENSUS_MORTALITY_SECRET=SECRET)))


@pytest.fixture(scope="module")
def on_duckdb(duckdb_build):
    return duckdb_build.result()


def test_each_persons_weights_agree(spark, on_spark, on_duckdb):
    def in_spark(query):
        spark.sql("use census_mortality")
        rows = spark.sql(query)
        return pd.DataFrame(rows.collect(), columns=rows.columns)

    assert_same_tables(on_duckdb, in_spark, ["death_weights", "cohort_weights"])
    assert on_duckdb.one("select count(w_raked) from cohort_weights") == 40_000 - 1


def test_the_outputs_agree(on_spark, on_duckdb):
    outputs = """
        linkage_rates linkage_strata pooled_cells weight_validation weight_diagnostics
        probable_link_comparison work.person_time work.profile_levels mortality_rates
        inequality_indices regression_ratios census_mortality_ratios bias_adjusted_ratios
        life_tables subpopulation_life_tables release.linkage_rates release.pooled_cells
        years_of_life
    """
    assert_same_tables(on_duckdb, on_spark, outputs.split())
    assert on_spark.one("select sum(deaths) from mortality_rates where cause = 'avoidable'") > 0
    assert on_spark.one("select complete from build_info")
    assert {"survey", "registered"} < set(on_spark("from mortality_rates").weighting)
    assert AWKWARD_LABEL in set(on_spark("select level from mortality_rates").level)


def test_no_id_leaves_the_cluster(on_spark):
    with_ids = "from duckdb_columns() where column_name in ('census_id', 'death_id', 'person_id')"
    assert on_spark(with_ids).empty


def test_a_local_session_leaves_nothing_in_the_working_folder(spark, tmp_path, monkeypatch):
    warehouse = Path(spark.conf.get("spark.sql.warehouse.dir").removeprefix("file:"))
    monkeypatch.chdir(warehouse.parent)
    node = SimpleNamespace(resource_type="model", schema="passing", alias="people")
    with local_schemas(SimpleNamespace(nodes={"": node}), tmp_path) as is_passing:
        spark.sql("create table passing.people using parquet as select 1 as census_id")
        assert is_passing and list(tmp_path.rglob("*.parquet"))
        assert not list(warehouse.glob("passing*"))
    assert not list(tmp_path.rglob("*.parquet")) and not spark.catalog.databaseExists("passing")
