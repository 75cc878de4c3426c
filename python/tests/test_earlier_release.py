"""Files that earlier releases built, each with that release's own code."""

import shutil
import subprocess
import sys
from functools import partial

import duckdb
import pandas as pd
import pytest

from cells import as_inputs, cell
from compare_with import unpack
from harness import PROJECT, SECRET, Built, assert_same_tables, command, in_place, run, write_inputs

pytestmark = pytest.mark.slow

FIRST_RELEASE, SECOND_RELEASE = "3180f3b", "c2c7713"
EXAMPLE = PROJECT / "examples/nzcms_published"


def command_of(commit, folder):
    """Runs the command line of that commit."""
    try:
        code = unpack(commit, folder / commit)
    except subprocess.CalledProcessError:
        pytest.skip(f"This copy of the project lacks the commit {commit}")
    variables = {"PYTHONPATH": code / "python", "CENSUS_MORTALITY_SECRET": SECRET}
    return partial(run, sys.executable, "-m", "census_mortality", cwd=folder, **variables)


def with_columns_of(earlier, later):
    """New columns go last, so a query of the later file is cut to the earlier one's width."""
    return lambda query: later(query).iloc[:, : earlier(query).shape[1]]


def linked_census(folder):
    cells = [
        cell(2001, deaths, 10_000, 50, ethnicity=ethnicity, income=income)
        for ethnicity, deaths in (("maori", 600), ("other", 300))
        for income in ("high", "low")
    ]
    regressions = "analysis,model,exposure\na,poisson,ethnicity"
    return write_inputs(
        folder, **as_inputs(cells, on_deaths=["ethnicity"]), regressions=regressions
    )


@pytest.fixture(scope="module")
def build_earlier(folder):
    first = command_of(FIRST_RELEASE, folder)
    return lambda inputs, out: first("build", inputs, "--out", out)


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
    build_earlier(linked_census(tmp_path / "inputs"), old := tmp_path / "old.duckdb")
    exact = command("report", old, "--out", tmp_path / "exact.html")
    assert "NOT CLEARED" in exact and "Rebuild it" in exact
    for printed in (exact, command("release", old, "--out", tmp_path / "release", "--report-only")):
        assert "The death rate for other ethnicities was 0.50 times" in printed


def test_a_new_build_replaces_it_and_rounds_alike(earlier, tmp_path):
    out = shutil.copy(earlier.path, tmp_path)
    command("build", EXAMPLE, "--out", out, CENSUS_MORTALITY_SECRET=SECRET)
    assert Built(out).one("select count(*) from work.settings") == 1
    linked = Built(out)("from bi.linkage where (year, level) = (1991, 'maori')")
    assert list(linked.linked_deaths) == [2149], "deaths with no census have their linkage in bi"
    tables = ["death_weights", "linkage_strata", "weight_validation", "release.linkage_rates"]
    tables += ["release.linkage_strata"]
    assert_same_tables(earlier, with_columns_of(earlier, Built(out)), tables)


def test_a_table_that_a_user_added_to_it_is_still_noticed(earlier, tmp_path):
    out = shutil.copy(earlier.path, tmp_path)
    with duckdb.connect(out) as connection:
        connection.execute("create table work.my_notes (a int)")
    assert "(work.my_notes)" in command("build", EXAMPLE, "--out", out, ok=False)


@pytest.fixture(scope="module")
def second(folder):
    """The second release's file, with that release's own output beside it."""
    own, inputs = command_of(SECOND_RELEASE, folder), linked_census(folder / "inputs")
    write_inputs(inputs, labels="variable,level,label\nethnicity,other,Everyone else")
    own("build", inputs, "--out", file := folder / "second.duckdb")
    own("release", file, "--out", folder / "release", "--evidence", folder / "evidence")
    return file


def test_the_second_releases_file_gives_the_same_release_and_evidence(second, tmp_path):
    command("release", second, "--out", tmp_path / "release", "--evidence", tmp_path / "evidence")
    files = [*second.parent.glob("release/*.csv"), *second.parent.glob("evidence/*.csv")]
    assert len(files) > 20
    for before in files:
        now = tmp_path / before.relative_to(second.parent)
        assert sorted(now.read_bytes().splitlines()) == sorted(before.read_bytes().splitlines())
    assert "Everyone else" in (tmp_path / "release/report.html").read_text(encoding="utf-8")


def test_its_report_is_labelled_and_its_export_has_main_alone_and_it_is_not_altered(
    second, tmp_path
):
    before = second.read_bytes()
    for printed in (
        command("report", second, "--out", tmp_path / "exact.html"),
        command("release", second, "--out", tmp_path.with_name("safe"), "--report-only"),
    ):
        text = " ".join(printed.split())
        assert "adjusted for age alone" in text and "Rebuild the file" in text
    chosen = ("--out", tmp_path.with_name("safe"), "--tables", "bi")
    assert "Rebuild it" in command("release", second, *chosen, ok=False)
    assert "has no schema bi" in command("export", second, "--out", tmp_path / "lab.duckdb")
    assert_same_tables(Built(second), Built(tmp_path / "lab.duckdb"), ["mortality_rates"])
    assert second.read_bytes() == before


def test_plain_dbt_drops_its_old_working_tables_and_keeps_a_users(second, tmp_path):
    out = shutil.copy(second, tmp_path / "a.duckdb")
    with duckdb.connect(out) as connection:
        connection.execute("create table work.my_notes (a int)")
    settings = {"data_dir": str(second.parent / "inputs")}
    refusal = in_place(out, "run", "--select", "tag:rates", settings=settings, ok=False)
    assert "An earlier version built this file" in refusal
    in_place(out, "build", "--select", "+linkage_strata", settings=settings)
    tables = set(Built(out)("from duckdb_tables()").table_name)
    assert "my_notes" in tables and not {"input_rows", "input_deaths", "rate_cells"} & tables
    assert_same_tables(
        Built(second), with_columns_of(Built(second), Built(out)), ["linkage_strata"]
    )
