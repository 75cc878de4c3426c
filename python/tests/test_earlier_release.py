"""A file that the first release built, with that release's own code."""

import shutil
import subprocess
import sys

import duckdb
import pandas as pd
import pytest

from cells import as_inputs, cell
from harness import PROJECT, SECRET, Built, assert_same_tables, command, run, write_inputs

pytestmark = pytest.mark.slow

FIRST_RELEASE = "3180f3b"
EXAMPLE = PROJECT / "examples/nzcms_published"


@pytest.fixture(scope="module")
def build_earlier(folder):
    archive = ["git", "archive", "--output", folder / "code.tar", FIRST_RELEASE]
    if subprocess.run(archive, cwd=PROJECT, capture_output=True).returncode:
        pytest.skip(f"This copy of the project lacks the commit {FIRST_RELEASE}")
    shutil.unpack_archive(folder / "code.tar", folder / "code")

    def build(inputs, out):
        arguments = (sys.executable, "-m", "census_mortality", "build", inputs, "--out", out)
        run(
            *arguments,
            cwd=folder,
            PYTHONPATH=folder / "code/python",
            CENSUS_MORTALITY_SECRET=SECRET,
        )

    return build


@pytest.fixture(scope="module")
def earlier(build_earlier, folder):
    build_earlier(EXAMPLE, folder / "old.duckdb")
    built = Built(folder / "old.duckdb")
    assert built.one("select count(*) from inputs.input_cohorts") == 0, "an early working table"
    return built


def test_it_is_still_released(earlier, tmp_path):
    assert "should be rebuilt" in command("release", earlier.path, "--out", tmp_path)
    assert "should be rebuilt" in (tmp_path / "NOTICE.txt").read_text(encoding="utf-8")
    evidence = ("--evidence", tmp_path.with_name("evidence"))
    assert "no evidence" in command("release", earlier.path, "--out", tmp_path, *evidence, ok=False)
    released = pd.read_csv(tmp_path / "linkage_rates.csv").query("variable == 'all'")
    exact = earlier("from linkage_rates where variable = 'all' order by cohort")
    assert list(released.actual_deaths) == pytest.approx(list(exact.actual_deaths), abs=2)
    assert "deaths were linked" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_its_linked_census_has_both_reports(build_earlier, tmp_path):
    cells = [
        cell(2001, deaths, 10_000, 50, ethnicity=ethnicity, income=income)
        for ethnicity, deaths in (("maori", 600), ("other", 300))
        for income in ("high", "low")
    ]
    regressions = "analysis,model,exposure\na,poisson,ethnicity"
    inputs = write_inputs(
        tmp_path / "inputs", **as_inputs(cells, on_deaths=["ethnicity"]), regressions=regressions
    )
    build_earlier(inputs, old := tmp_path / "old.duckdb")
    exact = command("report", old, "--out", tmp_path / "exact.html")
    assert "NOT CLEARED" in exact and "Rebuild it" in exact
    for printed in (exact, command("release", old, "--out", tmp_path / "release", "--report-only")):
        assert "The death rate for other ethnicities was 0.50 times" in printed


def test_a_new_build_replaces_it_and_rounds_alike(earlier, tmp_path):
    out = shutil.copy(earlier.path, tmp_path)
    command("build", EXAMPLE, "--out", out, CENSUS_MORTALITY_SECRET=SECRET)
    assert Built(out).one("select count(*) from work.settings") == 1
    tables = ["death_weights", "linkage_strata", "weight_validation", "release.linkage_rates"]
    tables += ["release.linkage_strata"]
    assert_same_tables(earlier, Built(out), tables)


def test_a_table_that_a_user_added_to_it_is_still_noticed(earlier, tmp_path):
    out = shutil.copy(earlier.path, tmp_path)
    with duckdb.connect(out) as connection:
        connection.execute("create table work.my_notes (a int)")
    assert "(work.my_notes)" in command("build", EXAMPLE, "--out", out, ok=False)
