"""The files that leave the lab, and the evidence that stays."""

import codecs
from pathlib import Path

import duckdb
import openpyxl
import pandas as pd
import pytest

from census_mortality.release import workbook
from harness import AWKWARD_LABELS, SECRET, Built, command

WORKBOOK = "census_mortality_release.xlsx"
RATE_KEY = ["cohort", "weighting", "sex", "age_range", "cause", "variable", "level"]


@pytest.fixture(scope="module")
def released(nhanes):
    command("release", nhanes.path, "--out", nhanes.path.parent / "release")
    return nhanes.path.parent / "release"


def test_the_secret_reaches_no_file_and_no_output(demo, tmp_path):
    printed = command("release", demo.path, "--out", tmp_path, "--tables", "build_info")
    assert SECRET not in demo.log + printed
    files = [
        path for top in (demo.path.parent, tmp_path) for path in top.rglob("*.*") if path.is_file()
    ]
    assert {".log", ".sql", ".duckdb", ".html"} <= {path.suffix for path in files}
    assert not [path for path in files if SECRET.encode() in path.read_bytes()]


def test_csv_files_are_safe_for_excel(released):
    path = released / "mortality_rates.csv"
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    assert {"'=1+1", AWKWARD_LABELS[2]} <= set(pd.read_csv(path, encoding="utf-8-sig").level)
    assert len((released / "smoothed_rates.csv").read_text(encoding="utf-8").splitlines()) == 1


def test_labels_stay_text_in_the_workbook(released):
    book = openpyxl.load_workbook(released / WORKBOOK, read_only=True)
    cells = {(cell.value, cell.data_type) for row in book["mortality_rates"].rows for cell in row}
    assert {(label, "s") for label in AWKWARD_LABELS} <= cells
    assert "data_dictionary" in book.sheetnames
    book.close()


def test_the_released_database_has_the_release_alone_and_describes_it(nhanes, released):
    safe = Built(released / "census_mortality_release.duckdb")
    columns = safe("from duckdb_columns() where not internal and table_name <> 'data_dictionary'")
    assert set(columns.schema_name) == {"main", "bi"} and columns.comment.notna().all()
    assert not {"census_id", "death_id"} & set(columns.column_name)
    assert len(safe("from data_dictionary")) == len(columns)
    pd.testing.assert_frame_equal(
        safe("from mortality_rates"), nhanes("from release.mortality_rates")
    )


def test_a_sheet_has_each_kind_of_value_and_a_long_table_runs_on(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 2)
    rows = [("a & <b>", 1, 1e-7, True), (None, None, None, None), (" 1-4\x01", -2, 2.5, False)]
    table = duckdb.connect().sql(
        "from (values ($1, 1, 1e-7, true), (null, null, null, null), ($2, -2, 2.5, false))",
        params=[rows[0][0], rows[2][0]],
    )
    workbook.write_workbook({"long": table}, tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    assert list(book["long"].values)[1:] == rows[:2]
    assert list(book["long_2"].values) == [tuple(table.columns), (" 1-4\ufffd", *rows[2][1:])]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_only_what_is_chosen_leaves_and_an_earlier_releases_tables_go(nhanes, tmp_path):
    (tmp_path / "mine.csv").write_text("kept")
    command("release", nhanes.path, "--out", tmp_path, "--tables", "linkage_rates")
    choice = ("--weightings", "w_base", "--variables", "income", "--causes", "all,cancer")
    command("release", nhanes.path, "--out", tmp_path, "--tables", "mortality_rates", *choice)
    assert {path.stem for path in tmp_path.glob("*.csv")} == {
        "mortality_rates",
        "data_dictionary",
        "mine",
    }
    rates = pd.read_csv(tmp_path / "mortality_rates.csv")
    assert set(zip(rates.weighting, rates.variable, rates.cause, strict=True)) == {
        ("w_base", "income", "all"),
        ("w_base", "income", "cancer"),
    }
    safe = Built(tmp_path / "census_mortality_release.duckdb")
    assert set(safe("show tables").name) == {"mortality_rates", "data_dictionary"}
    assert len(safe("from mortality_rates")) == len(rates)
    page = (tmp_path / "report.html").read_text(encoding="utf-8").split("<footer")[0]
    assert "The death rate for people on low incomes was" in page
    unchosen = ("deaths were linked", "Relative index", "Life expectancy", "thnicity", "Settings")
    assert not [text for text in unchosen if text in page]


def test_a_choice_of_causes_leaves_the_strata_whole(nhanes, tmp_path):
    chosen = ("--tables", "linkage_strata,bi_rates_by_cause", "--causes", "cancer")
    command("release", nhanes.path, "--out", tmp_path, *chosen)
    assert set(pd.read_csv(tmp_path / "bi_rates_by_cause.csv").cause) == {"cancer"}
    strata = pd.read_csv(tmp_path / "linkage_strata.csv")
    assert len(strata) == len(nhanes("from release.linkage_strata"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--tables", "mortality_rate"), "Did you mean mortality_rates?"),
        (("--tables", "death_weights"), "--tables names 'death_weights'"),
        (("--causes", "gout"), "They have: all, cancer"),
        (("--tables", "life_tables", "--causes", "all"), "no such column"),
        (("--evidence", "{out}/evidence"), "can't be in the folder of --out"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(nhanes, tmp_path, options, message):
    options = [option.format(out=tmp_path / "out") for option in options]
    assert message in command("release", nhanes.path, "--out", tmp_path / "out", *options, ok=False)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("failure", [PermissionError(13, "Permission denied"), KeyboardInterrupt()])
@pytest.mark.parametrize("is_leaving", [True, False])
def test_a_workbook_that_cannot_be_replaced_leaves_both_folders_as_they_were(
    nhanes, tmp_path, monkeypatch, failure, is_leaving
):
    out, evidence = tmp_path / "out", tmp_path / "evidence"
    release = ("release", nhanes.path, "--out", out, "--evidence", evidence, "--tables")
    command(*release, "linkage_rates")
    before, replace, failures = (contents(out), contents(evidence)), Path.replace, [failure]

    def unless_open(source, target):
        if (source if is_leaving else target) == out / WORKBOOK and failures:
            raise failures.pop()
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unless_open)
    log = command(*release, "linkage_strata", ok=False)
    assert f"{WORKBOOK} can't be replaced" in log or "Stopped" in log
    assert (contents(out), contents(evidence)) == before


def test_the_evidence_has_the_records_and_people_behind_each_released_row(nhanes, tmp_path):
    out, evidence = tmp_path / "out", tmp_path / "evidence"
    command("release", nhanes.path, "--out", out, "--evidence", evidence)
    released, behind = (pd.read_csv(folder / "mortality_rates.csv") for folder in (out, evidence))
    rows = released.merge(behind, "outer", RATE_KEY, validate="1:1")
    assert len(rows) == len(released) == len(behind)
    assert list(rows.rule == "rounded") == list(rows.deaths.notna())

    census = pd.read_csv(nhanes.path.parent / "inputs/census.csv")
    deaths = pd.read_csv(nhanes.path.parent / "inputs/deaths.csv").dropna(subset="census_id")
    poor = census[(census.cohort == census.cohort.min()) & (census.income == "low")]
    row = rows.set_index(RATE_KEY).loc[
        poor.cohort.min(), "w_base", "all", "all", "all", "income", "low"
    ]
    assert (row.people, row.records) == (
        len(poor),
        len(poor.merge(deaths, on=["cohort", "census_id"])),
    )

    summary = (evidence / "SUMMARY.txt").read_text(encoding="utf-8").splitlines()
    assert "must stay in the lab" in summary[0] and len(summary) <= 60
    [line] = (line.split() for line in summary if line.startswith("mortality_rates"))
    assert line[1:3] == [str(len(rows)), str(rows.deaths.count())]
    rules = pd.read_csv(evidence / "column_rules.csv").set_index(["table_name", "column_name"]).rule
    assert rules["build_warnings", "message"] == "withheld"
    assert (
        "rounded counts"
        not in rules["subpopulation_life_tables", "ex"]
        + rules["years_of_life", "partial_life_expectancy"]
    )
    indices, behind = (pd.read_csv(folder / "inequality_indices.csv") for folder in (out, evidence))
    rows = indices.merge(behind, validate="1:1")
    is_blank = rows.sii.isna() & rows.rii.isna()
    assert (is_blank & (rows.records > 20)).any()
    assert rows.rule[is_blank].str.startswith("blank").all()
    assert set(rows.rule[~is_blank]) == {"fitted to many deaths"}
    assert "holds evidence" in command("release", nhanes.path, "--out", evidence, ok=False)
