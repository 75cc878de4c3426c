"""Installed from a wheel, from git, and as a dbt package; each run from outside the checkout."""

import shutil
import sys

import pandas as pd
import pytest

from harness import PROJECT, Built, run, tool, write_inputs

pytestmark = pytest.mark.slow

PARTS = ["analyses", "macros", "models", "python/census_mortality", "seeds", "tests"]
FILES = ["dbt_project.yml", "profiles.yml", "pyproject.toml", "README.md", "LICENSE"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]


@pytest.fixture(scope="module")
def repository(folder):
    copy = folder / "repository"
    for part in PARTS:
        shutil.copytree(PROJECT / part, copy / part, ignore=shutil.ignore_patterns("__pycache__"))
    for name in FILES:
        shutil.copy(PROJECT / name, copy)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (
        ["init", "-b", "main"],
        ["add", "."],
        ["commit", "--no-gpg-sign", "-m", "Copy"],
    ):
        run("git", *identity, *command, cwd=copy)
    return copy


def listing(site):
    return {path.relative_to(site) for path in (site / "census_mortality").rglob("*")}


def test_a_wheel_carried_in_builds_and_writes_nothing_into_site_packages(repository, tmp_path):
    pip, site, from_git = (sys.executable, "-m", "pip"), tmp_path / "site", tmp_path / "from_git"
    run(*pip, "wheel", *OFFLINE, repository, "--wheel-dir", tmp_path / "wheels")
    run(
        *pip,
        "install",
        *OFFLINE,
        "--find-links",
        tmp_path / "wheels",
        "--target",
        site,
        "census_mortality",
    )
    run(*pip, "install", *OFFLINE, "--target", from_git, f"git+{repository.as_uri()}")
    before = listing(site)
    assert before == listing(from_git)

    where = "import census_mortality; print(census_mortality.project_folder())"
    assert str(site) in run(sys.executable, "-c", where, PYTHONPATH=site)
    # The command line reads files under the vars of dbt_project.yml too.
    with (site / "census_mortality/project/dbt_project.yml").open("a", encoding="utf-8") as file:
        file.write("vars: {column_names: {howmany: n}}\n")
    deaths = pd.read_csv(PROJECT / "examples/nzcms_published/deaths.csv", dtype=str)
    inputs = write_inputs(tmp_path / "inputs", deaths=deaths.rename(columns={"n": "howmany"}))
    command = ["build", inputs, "--out", "out.duckdb", "--select", "+tag:weights"]
    run(site / "bin/census-mortality", *command, cwd=tmp_path, PYTHONPATH=site)
    assert listing(site) == before

    built = Built(tmp_path / "out.duckdb")
    # Table 5 of the report has 78 deaths of Māori boys, 63% of them linked.
    boys = "cohort = 1981 and stratum = 'age 0-14, male, maori'"
    assert built.one(f"select w_base from linkage_strata where {boys}") == 78 / 49
    assert not built.one("select synthetic from build_info")


def test_as_a_dbt_package_it_reads_the_users_own_models(repository, tmp_path):
    files = {
        "packages.yml": (
            f"packages: [{{git: '{repository.as_uri()}', revision: main, warn-unpinned: false}}]"
        ),
        "profiles.yml": "agency: {target: dev, outputs: {dev: {type: duckdb, path: own.duckdb}}}",
        "dbt_project.yml": """
name: agency
profile: agency
flags: {send_anonymous_usage_stats: false, indirect_selection: buildable}
vars:
  census_mortality:
    input_tables: {deaths: {ref: our_deaths}}
    column_names: {age: age_at_census}
""",
        "models/our_deaths.sql": """
select 1991 as cohort, 'M' as sex, 50 as age, *
from (values (true, 126), (false, 74)) as t (linked, n)
""",
    }
    (tmp_path / "models").mkdir()
    for name, content in files.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    run(tool("dbt"), "deps", cwd=tmp_path)
    run(tool("dbt"), "build", "--select", "+linkage_strata", cwd=tmp_path)
    assert Built(tmp_path / "own.duckdb").one("select w_base from linkage_strata") == 200 / 126
