"""What makes a build quick to start changes nothing that it makes."""

import json
import os
import shutil
from pathlib import Path

import duckdb
import pytest

from census_mortality.building.cache import Cache
from census_mortality.building.output import DATABASE_NAME, replacing
from harness import (
    PROJECT,
    SECRET,
    Built,
    assert_same_tables,
    build,
    command,
    in_place,
    write_inputs,
)
from test_output import make_database

COUNTS = "period,sex,age,deaths,person_years\n2001,male,0-64,30,9000\n2001,male,65+,60,1000"
LAYOUT = """
    select schema_name, table_name, tables.comment, has_primary_key, estimated_size,
        column_name, data_type, columns.comment
    from duckdb_tables() as tables join duckdb_columns() as columns using (schema_name, table_name)
    where schema_name in ('main', 'release') order by schema_name, table_name, column_index
"""


@pytest.mark.slow
def test_models_with_no_input_are_skipped_and_their_tables_are_as_before(tmp_path):
    inputs = write_inputs(tmp_path / "inputs", mortality_counts=COUNTS)
    (tmp_path / "cache").mkdir()
    for parsed in Path(os.environ["CENSUS_MORTALITY_CACHE_DIR"]).glob("*_manifest.*"):
        shutil.copy(parsed, tmp_path / "cache")
    variables = {
        "CENSUS_MORTALITY_CACHE_DIR": tmp_path / "cache",
        "CENSUS_MORTALITY_SECRET": SECRET,
    }
    first, second = (
        Built(out, command("build", inputs, "--out", out, **variables))
        for out in (tmp_path / "first.duckdb", tmp_path / "second.duckdb")
    )
    for model in ("death_weights", "int_cells__follow_up_weighted", "release_regional_cells"):
        assert f"] {model} " in first.log and f"] {model} " not in second.log
    assert second(LAYOUT).equals(first(LAYOUT))
    working = "select table_name from duckdb_tables() order by all"
    assert second(working).equals(first(working))
    assert_same_tables(first, second, ["life_tables", "release.life_tables"])
    assert second.one("select complete from build_info")
    with second.path.open("rb") as file:
        assert int.from_bytes(file.read(20)[12:], "little") == 64, "the format of DuckDB 1"
    assert not list(tmp_path.glob(".*"))


def test_a_build_that_runs_out_of_memory_names_the_options_that_help(tmp_path):
    arguments = ("--out", tmp_path / "a.duckdb", "--memory", "5MB")
    log = command("build", PROJECT / "examples/nzcms_published", *arguments, ok=False)
    assert "Raise --memory" in log and "memory_limit" not in log


def test_a_damaged_cache_is_not_read(tmp_path, monkeypatch):
    monkeypatch.setenv("CENSUS_MORTALITY_CACHE_DIR", str(tmp_path))
    Cache().write("name", b"content")
    assert Cache().read("name") == b"content"
    [path] = tmp_path.iterdir()
    path.write_bytes(path.read_bytes()[:-1])
    assert Cache().read("name") is None


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("CENSUS_MORTALITY_CACHE_DIR", str(tmp_path / "file/cache"))
    Cache().write("name", b"content")
    assert Cache().read("name") is None


def test_a_change_to_the_project_starts_a_new_cache(tmp_path, monkeypatch):
    monkeypatch.setattr("census_mortality.building.cache.project_folder", lambda: tmp_path)
    monkeypatch.setenv("CENSUS_MORTALITY_CACHE_DIR", str(tmp_path / "cache"))
    (model := tmp_path / "models/one.sql").parent.mkdir()
    model.write_text("select 1")
    Cache().write("name", b"content")
    model.write_text("select 2")
    assert Cache().read("name") is None


@pytest.fixture(scope="module")
def part(folder):
    deaths = "cohort,sex,age_at_census,linked,count\n1991,male,50,yes,1\n1991,male,5,no,1"
    return build(folder, "+tag:weights", deaths=deaths)


def test_a_partial_build_has_the_warnings_of_its_part(part):
    assert set(part("from build_warnings").topic) == {"inputs", "weights"}
    assert not part.one("select complete from build_info")


def test_a_staging_model_can_be_built_alone_and_a_near_name_is_suggested(part, tmp_path):
    arguments = ("build", part.path.parent / "inputs", "--out", tmp_path / "a.duckdb", "--select")
    assert "Did you mean stg_deaths" in command(*arguments, "+input_deaths", ok=False)
    command(*arguments, "+stg_deaths")
    built = Built(tmp_path / "a.duckdb")
    assert built.one("select count(*) from inputs.stg_deaths") == 2
    assert not built.one("select complete from build_info")


def test_a_part_is_not_built_on_a_seed_that_has_changed(part, tmp_path):
    out = shutil.copy(part.path, tmp_path / "a.duckdb")
    with duckdb.connect(out) as connection:
        connection.execute("""update inputs.int_staging__request set request =
            json_merge_patch(request, '{"seeds": {"pooling_rules": {"checksum": "earlier"}}}')""")
    settings = {"data_dir": str(part.path.parent / "inputs")}
    log = in_place(out, "run", "--select", "linkage_strata", settings=settings, ok=False)
    assert "The seed pooling_rules has changed" in log


def test_a_file_lists_its_own_tables_so_a_later_version_can_replace_it(part, tmp_path):
    own = json.loads(part.one("from inputs.int_staging__request"))["own_tables"]
    tables = part("select schema_name || '.' || table_name as name from duckdb_tables()").name
    assert set(tables) <= set(own)
    request = json.dumps({"own_tables": ["main.since_renamed"]})
    extra = f"""
        create table since_renamed (a int);
        create schema inputs; create table inputs.build_request as select '{request}' as request
    """
    with replacing(make_database(tmp_path / "out.duckdb", "old", extra)) as (folder, _):
        make_database(folder / DATABASE_NAME, "new")
    assert Built(tmp_path / "out.duckdb").one("from build_info") == "new"
