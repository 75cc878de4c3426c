"""The demo's schema bi: the manual's queries, the export, the release and the main points."""

import re
import shutil

import duckdb
import pandas as pd
import pytest

from browser import figure_names, opened
from census_mortality import exporting
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.main_points import MainPoints
from census_mortality.report.source import open_exact
from harness import Built, command
from manual import as_markdown, examples

TABLES = "select schema_name || '.' || table_name as name, comment from duckdb_tables()"
OF_FIGURES = ["rates", "rates_by_sex", "rates_by_cause", "life_expectancy", "gap_causes"]


@pytest.fixture(scope="module")
def exported(demo, folder):
    command("export", demo.path, "--out", folder / "lab.duckdb")
    return Built(folder / "lab.duckdb")


@pytest.mark.parametrize(("query", "output"), examples("docs/questions.md") + examples("README.md"))
def test_each_query_of_the_manual_gives_its_output(demo, exported, query, output):
    assert as_markdown(exported(query)) == output


@pytest.mark.parametrize("table", OF_FIGURES)
def test_a_variable_has_one_set_of_ages_in_all_its_years(demo, table):
    ages = demo(f"""
        select design, variable, count(distinct ages) as kinds from bi.{table}
        where level <> 'missing' group by all
    """)
    assert len(ages) > 5 and set(ages.kinds) == {1}


def test_linkage_says_where_a_year_lacks_the_oldest_people(demo):
    totals = demo("from bi.linkage where variable = 'all' order by year")
    assert list(totals.ages) == ["0-74"] * 4 + ["all"]
    assert list(totals.note.notna()) == [True] * 4 + [False]


def test_life_expectancy_is_of_the_whole_life_wherever_every_year_can_have_that(demo):
    found = demo("select distinct design, variable, ages, method from bi.life_expectancy")
    found = found.set_index(["design", "variable"])
    assert found.index.is_unique
    assert found.ages["Linked census"][["ethnicity", "deprivation"]].tolist() == ["0+", "25-64"]
    assert "official" in found.method["Linked census", "ethnicity"]
    assert "own life table" in found.method["Registered deaths", "region"]
    causes = demo("from bi.gap_causes where level = 'maori'")
    assert set(causes.year) == {2001} and causes.note.str.contains("bi.life_expectancy").all()


def test_the_report_gives_each_level_the_label_and_place_that_bi_does(demo):
    levels = demo("from bi.levels order by variable, sort_order")
    with open_exact(demo.path) as source:
        words = Bulletin(source).words
    keys = list(zip(levels.variable, levels.level, strict=True))
    assert list(levels.level_label) == [words.level(*key) for key in keys]
    assert list(levels.variable_label) == [words.variable(name) for name in levels.variable]
    assert keys == sorted(keys, key=lambda key: (key[0], words.place(*key)))


def test_the_main_points_quote_whatever_bi_holds(demo, tmp_path):
    with duckdb.connect(changed := shutil.copy(demo.path, tmp_path)) as connection:
        connection.execute("""
            update bi.rates set ratio = 7.77 where level = 'maori' and year = 2001;
            update bi.life_expectancy set gap = -22.2 where level = 'maori';
            update bi.gap_causes set years_lost = 3.333 where cause = 'cancer';
            update bi.trends set verdict = 'narrowed' where scale = 'relative';
            update bi.linkage set linked_share = 0.444 where variable = 'all';
        """)
    with open_exact(tmp_path / demo.path.name) as source:
        text = " ".join(point.text for point in MainPoints(Bulletin(source)).points)
    quoted = ["7.77 times", "22.2 years shorter", "3.3 years", "Māori narrowed", "44.4% of"]
    assert changed and not [words for words in quoted if words not in text]


def test_an_export_has_the_exact_figures_and_no_unit_records(demo, exported):
    built, copied = (file(TABLES).set_index("name").comment for file in (demo, exported))
    public = {name for name in built.index if name.startswith(("main.", "bi."))}
    assert set(copied.index) == public - {"main.death_weights", "main.cohort_weights"}
    assert copied.str.startswith("SYNTHETIC").all()
    assert "use the schema bi" in copied["main.mortality_rates"]
    columns = exported("from duckdb_columns() where not internal")
    assert (
        not columns.column_name.str.endswith("_id").where(columns.table_name != "build_info").any()
    )
    assert columns.comment.str.len().gt(0).all()
    for table in ("bi.life_expectancy", "main.adjusted_rates"):
        pd.testing.assert_frame_equal(exported(f"from {table}"), demo(f"from {table}"))


def test_an_export_leaves_out_a_users_table_and_the_records_that_warnings_quote(nhanes, tmp_path):
    with duckdb.connect(built := shutil.copy(nhanes.path, tmp_path)) as connection:
        connection.execute("""
            create table my_people as from death_weights;
            insert into build_warnings values ('inputs', null, 'A kind', 'It quotes person 12345');
        """)
    command("export", built, "--out", tmp_path / "lab.duckdb")
    lab = Built(tmp_path / "lab.duckdb")
    assert "main.my_people" not in set(lab(TABLES).name)
    assert pd.isna(lab.one("select message from build_warnings where kind = 'A kind'"))
    assert b"12345" not in re.sub(rb"[0-9.]{7,}", b"", lab.path.read_bytes())


def test_an_export_replaces_only_an_export_and_whole_or_not_at_all(nhanes, tmp_path, monkeypatch):
    out, copy = tmp_path / "lab.duckdb", exporting._copy
    command("export", nhanes.path, "--out", out)
    command("export", nhanes.path, "--out", out)
    before = out.read_bytes()

    def stopped_midway(tables, names, path):
        copy(tables, names[:3], path)
        raise KeyboardInterrupt

    with monkeypatch.context() as patched:
        patched.setattr(exporting, "_copy", stopped_midway)
        assert "Stopped" in command("export", nhanes.path, "--out", out, ok=False)
    assert out.read_bytes() == before and list(tmp_path.iterdir()) == [out]

    def refusal(source, target):
        return command("export", source, "--out", target, ok=False)

    assert "the built file itself" in refusal(nhanes.path, nhanes.path)
    assert "is not an export" in refusal(nhanes.path, shutil.copy(nhanes.path, tmp_path))
    assert "Give the built file" in refusal(out, tmp_path / "again.duckdb")
    with duckdb.connect(out) as connection:
        connection.execute("create table bi.mine (a int)")
    assert "(bi.mine)" in refusal(nhanes.path, out)
    command("release", nhanes.path, "--out", tmp_path / "release", "--report-only")
    assert "holds a release" in refusal(nhanes.path, tmp_path / "release/lab.duckdb")


def test_a_part_of_a_build_is_not_exported(gaps, tmp_path):
    assert "incomplete" in command("export", gaps.path, "--out", tmp_path / "a.duckdb", ok=False)
    assert not list(tmp_path.iterdir())


def test_bi_is_released_alone_with_its_evidence_and_a_report_drawn_from_it(demo, tmp_path):
    out, evidence = tmp_path / "out", tmp_path / "evidence"
    printed = command("release", demo.path, "--out", out, "--tables", "bi", "--evidence", evidence)
    safe = Built(out / "census_mortality_release.duckdb")
    own = {name for name in demo(TABLES).name if name.startswith("bi.")}
    assert set(safe(TABLES).name) == own | {"main.data_dictionary"}
    maori = safe.one("from bi.rates where (year, variable, level) = (2001, 'ethnicity', 'maori')")
    assert maori.deaths % 3 == 0 and f"for Māori was {maori.ratio:.2f} times" in printed
    # The released life tables of main have another weighting, and keep to it.
    deciles = safe("from bi.life_expectancy where variable = 'deprivation' and level <> 'missing'")
    assert deciles.years.count() == 5 * 10 * 2
    weightings = demo("select distinct weighting from release.years_of_life where cohort = 1991")
    assert list(weightings.weighting) == ["w_age_eth"]
    for table in ("bi_rates", "bi_life_expectancy", "bi_trends", "bi_linkage"):
        released, behind = (pd.read_csv(folder / f"{table}.csv") for folder in (out, evidence))
        assert len(released) == len(behind) and behind.records.notna().all()
    with opened(out / "report.html") as page:
        drawn = {"Death rates", "The relative gap over time", "Life expectancy by group"}
        assert {*figure_names(page)} >= drawn | {"The gap by cause"}
        assert "Summary measures" not in figure_names(page)


def test_a_weighting_that_is_not_chosen_does_not_leave_through_bi(demo, tmp_path):
    chosen = ("--tables", "bi,linkage_rates,weight_diagnostics", "--weightings", "w_base")
    command("release", demo.path, "--out", tmp_path, *chosen)
    assert pd.read_csv(tmp_path / "bi_rates.csv").empty
    assert "only the designs that use" in (tmp_path / "NOTICE.txt").read_text(encoding="utf-8")


def test_a_stratum_has_its_parts_and_its_linked_share(demo):
    strata = demo("from linkage_strata where cohort = 2001")
    assert list(strata.linked_share * strata.w_base) == pytest.approx([1] * len(strata))
    plain = strata[~strata.stratum.str.endswith("(pooled)")]
    assert all(row.stratum.startswith(f"age {row.age_band}, ") for row in plain.itertuples())
    assert "mixed" in set(strata.cause) and "mixed" not in set(plain.cause)
    maori = demo.one(
        "from linkage_rates where (cohort, variable, level) = (2001, 'ethnicity', 'maori')"
    )
    assert strata.query("ethnicity == 'maori'").actual_deaths.sum() == maori.actual_deaths
    released = demo("from release.linkage_strata")
    assert released.cause.isna().equals(released.stratum.str.contains("pooled|smaller"))
