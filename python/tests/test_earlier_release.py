"""A file that the first release built, with that release's own code."""

import shutil
import subprocess
import sys

import duckdb
import pandas as pd
import pytest

from harness import PROJECT, SECRET, Built, assert_same_tables, command, run

pytestmark = pytest.mark.slow

FIRST_RELEASE = "3180f3b"
EXAMPLE = PROJECT / "examples/nzcms_published"


@pytest.fixture(scope="module")
def earlier(folder):
    archive = ["git", "archive", "--output", folder / "code.tar", FIRST_RELEASE]
    if subprocess.run(archive, cwd=PROJECT, capture_output=True).returncode:
        pytest.skip(f"This copy of the project lacks the commit {FIRST_RELEASE}")
    shutil.unpack_archive(folder / "code.tar", folder / "code")
    build = (sys.executable, "-m", "census_mortality", "build", EXAMPLE, "--out", "old.duckdb")
    run(*build, cwd=folder, PYTHONPATH=folder / "code/python", CENSUS_MORTALITY_SECRET=SECRET)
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


def test_it_has_a_report_of_exact_figures(earlier, tmp_path):
    printed = command("report", earlier.path, "--out", tmp_path / "exact.html")
    assert "NOT CLEARED" in printed and "deaths were linked" in printed and "Rebuild it" in printed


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
