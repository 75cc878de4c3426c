"""The project as a package of a user's own dbt project, under dbt's usual commands."""

import json
import shutil

import pytest

from harness import PROJECT, Built, run, tool

pytestmark = pytest.mark.slow

HOST = {
    "profiles.yml": """
agency:
  target: prod
  outputs:
    prod: {type: duckdb, path: own.duckdb, threads: 2}
    dev: {type: duckdb, path: own.duckdb, schema: dev}
""",
    "dbt_project.yml": """
name: agency
profile: agency
flags: {send_anonymous_usage_stats: false, indirect_selection: buildable}
vars:
  seed: 7
  census_mortality:
    input_tables:
      deaths: {ref: stg_deaths}
      census: {source: [files, census]}
      cohorts: {source: [files, cohorts]}
    column_names: {deaths: {age: age_at_census}}
""",
    # These three have the names of the package's own models and macros.
    "models/settings.sql": "select 'frequency' as variance, 'w_base' as weighting",
    "macros/own.sql": "{% macro default__tidy(text) %}'x'{% endmacro %}",
    "models/stg_deaths.sql": """
select 1991 as cohort, 'F' as sex, 50 as age, 0.5 as years_to_death, *
from (values ('007', 126), (null, 74)) as t (census_id, n)
""",
    "models/sources.yml": """
sources:
  - name: files
    tables:
      - {name: census, config: {meta: {external_location: census.csv}}}
      - {name: cohorts, config: {meta: {external_location: "read_csv('cohorts.txt')"}}}
""",
    # DuckDB's own guesses would make these two ids one, and F false.
    "census.csv": "cohort,census_id,sex,age,n\n1991,007,F,50,126\n1991,7,F,50,9874\n",
    "cohorts.txt": "cohort,follow_up_years\n1991,1\n",
    "tests/is_ready.sql": "select * from {{ ref('linkage_strata') }} where not (from 'ready.csv')",
    "ready.csv": "ready\ntrue\n",
}
RATE = """
    select crude_rate from {}.mortality_rates where weighting = 'w_age_eth'
    and (sex, age_range, cause, variable) = ('all', 'all', 'all', 'all')
"""
# 200 deaths among 10,000 women, each half-way through the year.
TRUE_RATE = 100_000 * 200 / 9900


@pytest.fixture(scope="module")
def host(repository, folder):
    package = f"{{git: '{repository.as_uri()}', revision: main, warn-unpinned: false}}"
    for name, content in (HOST | {"packages.yml": f"packages: [{package}]"}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(content, encoding="utf-8")

    def dbt(*arguments, **options):
        return run(tool("dbt"), *arguments, "--no-use-colors", cwd=folder, **options)

    dbt("deps")
    return dbt


@pytest.fixture(scope="module")
def states(host, folder):
    """Copies of the file after a build with --empty, a build that fails half-way, and a retry."""

    def kept(name, log):
        return Built(shutil.copy(folder / "own.duckdb", folder / f"{name}.duckdb"), log)

    found = {"empty": kept("empty", host("build", "--empty"))}
    found["after_empty"] = host("build", "--select", "tag:rates", ok=False)
    (folder / "ready.csv").write_text("ready\nfalse\n", encoding="utf-8")
    found["failed"] = kept("failed", host("build", ok=False))
    (folder / "ready.csv").write_text(HOST["ready.csv"], encoding="utf-8")
    found["retried"] = kept("retried", host("retry"))
    shutil.copytree(folder / "target", folder / "state")
    return found


def test_an_empty_build_has_every_table_no_figure_and_is_not_complete(states):
    tables = "select table_name, estimated_size from duckdb_tables() where schema_name = 'main'"
    empty, whole = (states[name](tables).set_index("table_name") for name in ("empty", "retried"))
    assert set(empty.index) == set(whole.index)
    with_rows = set(empty.query("estimated_size > 0").index)
    assert with_rows <= {"build_info", "input_summary", "settings"}
    assert not states["empty"].one("select complete from build_info")
    assert "last read with --empty" in states["after_empty"]


def test_a_retry_completes_a_build_that_failed(states):
    assert not states["failed"].one("select complete from build_info")
    assert states["retried"].one("select complete from build_info")


def test_it_reads_the_hosts_models_and_external_sources_and_none_of_its_namesakes(states):
    built = states["retried"]
    assert built.one("select w_base from linkage_strata") == 200 / 126
    assert built.one(RATE.format("main")) == pytest.approx(TRUE_RATE)
    assert built.one("select variance from work.settings") == "two_phase"


def test_a_global_var_of_the_host_that_is_taken_as_a_setting_is_named(states):
    warnings = states["retried"]("from build_warnings where topic = 'inputs'").message
    assert warnings.str.startswith("settings, var seed: is a var of your whole dbt project").any()


def test_a_deferred_build_makes_only_its_own_table(host, states, folder):
    deferring = ("--target", "dev", "--defer", "--state", "state")
    host("build", "--select", "mortality_rates", *deferring)
    built = Built(folder / "own.duckdb")
    assert built.one(RATE.format("dev")) == pytest.approx(TRUE_RATE)
    assert built.one("select complete from main.build_info")
    assert built.one("select count(*) from duckdb_tables() where schema_name like 'dev%'") == 1
    other = ("--vars", "{variance: robust}")
    log = host("build", "--select", "mortality_rates", *deferring, *other, ok=False)
    assert "The var variance is not as it was" in log


def test_the_host_keeps_its_own_overview_page(states, folder):
    docs = json.loads((folder / "state/manifest.json").read_text(encoding="utf-8"))["docs"]
    assert "doc.census_mortality.__overview__" not in docs
    assert "doc.census_mortality.__census_mortality__" in docs


def test_it_reads_no_namesake_even_if_every_name_is_taken(host, folder, tmp_path):
    shutil.copytree(folder / "dbt_packages", tmp_path / "dbt_packages")
    for name in ("profiles.yml", "packages.yml"):
        shutil.copy(folder / name, tmp_path)
    project = "{name: agency, profile: agency, flags: {send_anonymous_usage_stats: false}}"
    (tmp_path / "dbt_project.yml").write_text(project, encoding="utf-8")
    (tmp_path / "models").mkdir()
    ours = [*PROJECT.glob("models/**/*.sql"), *PROJECT.glob("models/**/*.py")]
    for path in [*ours, *PROJECT.glob("seeds/*.csv")]:
        namesake = tmp_path / "models" / f"{path.stem}.sql"
        namesake.write_text("{{ config(schema='theirs') }} select 1 as a", encoding="utf-8")
    run(tool("dbt"), "parse", cwd=tmp_path)
    manifest = json.loads((tmp_path / "target/manifest.json").read_text(encoding="utf-8"))
    own = {key: read for key, read in manifest["parent_map"].items() if ".agency." not in key}
    assert len(own) > 300
    for key, read in own.items():
        namesakes = {parent for parent in read if ".agency." in parent}
        # dbt itself gives a generic test an edge to the namesake, but the test reads our model.
        if "test_metadata" in manifest["nodes"].get(key, {}):
            assert {name.replace("agency", "census_mortality") for name in namesakes} <= set(read)
        else:
            assert not namesakes, key
