"""The demo against the papers, and the project's own promises."""

import json
import re
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest

from census_mortality.building.output import DATABASE_NAME
from census_mortality.demo.figures import published
from census_mortality.demo.files import synthetic_cohort
from census_mortality.demo.population import PEOPLE
from census_mortality.planning.settings import Settings
from harness import PROJECT, dbt, in_place


def test_the_build_is_complete_and_says_that_it_is_synthetic(demo):
    info = demo.one("from build_info")
    assert info.complete and info.synthetic and info.format_version == 1
    assert len(json.loads(info.input_checksums)["deaths.csv"]) == 64
    assert "WARN=0 ERROR=0 SKIP=0" in demo.log and demo("from build_warnings").empty
    assert "Deprecat" not in demo.log


def test_five_cohorts_have_about_3_3_million_people(demo):
    people = demo("select cohort, sum(n) as people from cohort_weights group by 1 order by 1")
    assert list(people.cohort) == [1981, 1986, 1991, 1996, 2001]
    assert people.people.to_numpy() == pytest.approx(3_300_000, rel=0.001)


def test_margins_are_within_one_percent_and_six_deaths_of_the_report(demo):
    report = published("linkage_margins").replace({"variable": {"health_authority": "region"}})
    both = report.merge(demo("from linkage_rates"), "left", on=["cohort", "variable", "level"])
    for count in ("actual_deaths", "linked_deaths"):
        expected, found = both[f"{count}_x"], both[f"{count}_y"].fillna(0)
        assert ((found - expected).abs() <= 0.01 * expected + 6).all()


def test_the_last_cohort_has_richardsons_links(demo):
    total = demo.one("from linkage_rates where cohort = 2001 and variable = 'all'")
    assert total.linked_deaths == 67_146
    assert total.linked_share == pytest.approx(0.815, abs=0.0005)


def test_weights_recover_the_true_deaths_by_census_ethnicity(demo):
    truth = synthetic_cohort(2001, PEOPLE, Settings().seed).truth.ethnicity.value_counts()
    deaths = demo("""
        select level, weighting, deaths from mortality_rates
        where (cohort, variable, sex, age_range, cause) = (2001, 'ethnicity', 'all', 'all', 'all')
    """).pivot(index="level", columns="weighting", values="deaths")
    assert deaths.w_age_eth["maori"] == pytest.approx(truth["maori"], rel=0.02)
    assert deaths.unweighted["maori"] < 0.8 * truth["maori"]


def test_the_maori_ratio_widens_steadily(demo):
    ratios = demo("""
        select rate_ratio from adjusted_rates where (weighting, sex, age_range, cause, level)
        = ('w_age_eth', 'all', '25-64', 'all', 'maori') order by cohort
    """).rate_ratio
    assert list(ratios.iloc[[0, -1]]) == pytest.approx([2.8**0.7, 2.8], rel=0.07)
    assert len(ratios) == 5 and ratios.pct_change().dropna().between(0, 0.2).all()


def test_there_are_carters_158_tables_and_those_of_former_smokers(demo):
    tables = demo("from subpopulation_life_tables where age = 0 and ex_low < ex_high")
    is_former = tables.level.str.contains("former")
    assert (~is_former).sum() == 158
    assert is_former.sum() == 24


def test_smoking_makes_no_difference_under_15_and_ratios_taper_to_100(demo):
    ratios = (
        demo("""
        select age, rate_ratio from subpopulation_life_tables
        where (period, sex, breakdown, level) = (1996, 'male', 'smoking', 'current')
    """)
        .set_index("age")
        .rate_ratio
    )
    assert (ratios[:14] == 1).all() and ratios[15] > 1
    assert ratios[90] - 1 == pytest.approx((ratios[80] - 1) / 2)
    assert ratios[100] == 1


@pytest.mark.parametrize(
    ("period", "group", "male", "female"),
    [
        (2001, "all", 76.3, 81.1),
        (2001, "maori", 69.0, 73.2),
        (2001, "non_maori", 77.2, 81.9),
        (2006, "all", 78.0, 82.2),
        (2006, "maori", 70.4, 75.1),
        (2006, "non_maori", 79.0, 83.0),
    ],
)
def test_official_tables_give_the_published_life_expectancies(demo, period, group, male, female):
    ex = demo(f"""
        select ex from life_tables
        where (source, period, population_group, age) = ('official', {period}, '{group}',
        0) order by sex
    """).ex
    assert list(ex[1:]) == pytest.approx([female, male], abs=0.06)
    assert male < ex[0] < female


def test_every_bayesian_fit_converges(demo):
    fits = demo("from model_diagnostics")
    assert len(fits) == 8
    assert fits.converged.all() and fits.rhat_max.max() <= 1.01 and fits.ess_min.min() >= 400


def test_smoothing_narrows_the_range_of_regional_maori_rates(demo):
    spread = demo("""
        select max(standardised_rate) / min(standardised_rate) as spread from regional_inequalities
        where level = 'maori' group by method order by method
    """).spread
    assert 1 < spread[0] < spread[1]


def test_everyone_of_the_regional_ages_is_in_the_model_or_counted_out(demo):
    people = """
        select sum(n) from inputs.int_staging__census_scan
        join inputs.int_staging__census_cores using (core)
        join inputs.int_staging__census_details using (detail)
        where cohort = 2001 and age between 25 and 84
    """
    assert demo.one("select sum(people) from regional_exclusions") == demo.one(people)


def test_every_public_table_and_column_is_described(demo):
    public = "schema_name in ('main', 'bi', 'release') and database_name = current_database()"
    assert demo(f"from duckdb_columns() where {public} and not internal and comment is null").empty
    assert demo(f"from duckdb_tables() where {public} and comment is null").empty
    assert demo("from duckdb_views() where not internal").empty


def test_every_aggregate_table_has_a_released_copy_and_a_row(demo):
    tables = demo("select schema_name, table_name, estimated_size from duckdb_tables()")
    main, release = (set(tables[tables.schema_name == s].table_name) for s in ("main", "release"))
    main |= set("bi_" + tables[tables.schema_name == "bi"].table_name)
    assert main - release == {"death_weights", "cohort_weights", "input_summary"}
    empty = tables[(tables.schema_name == "release") & (tables.estimated_size == 0)]
    assert list(empty.table_name) == ["build_warnings"]
    assert set(demo("from work.int_release__rules").table_name) == release


def test_the_file_is_in_the_storage_format_of_duckdb_1(demo):
    with demo.path.open("rb") as file:
        assert int.from_bytes(file.read(20)[12:], "little") == 64


@pytest.fixture(scope="session")
def catalogued(demo):
    dbt(demo.path.parent, "docs", "generate")
    return demo.path.parent / "target"


def test_the_catalogue_has_every_table_and_the_report(catalogued):
    manifest, catalogue = (
        json.loads((catalogued / f"{name}.json").read_text(encoding="utf-8"))
        for name in ("manifest", "catalog")
    )
    for name, node in manifest["nodes"].items():
        if node["resource_type"] in ("model", "seed"):
            assert node["description"], name
            assert name in catalogue["nodes"] or node["config"]["materialized"] == "ephemeral"
    assert "exposure.census_mortality.report" in manifest["exposures"]


def test_every_analysis_runs(demo, catalogued):
    found = {}
    with duckdb.connect(demo.path, read_only=True) as connection:
        for path in (catalogued / "compiled/census_mortality/analyses").rglob("*.sql"):
            found[path.stem] = connection.sql(path.read_text(encoding="utf-8")).df()
    assert found.keys() == {path.stem for path in (PROJECT / "analyses").rglob("*.sql")}
    assert not any(table.empty for table in found.values())
    checked = found["check_a_rate"]
    assert {"survey", "registered", "w_raked"} <= set(checked.weighting)
    assert np.allclose(checked.rate, checked.stored_rate, rtol=1e-9)
    assert np.allclose(np.fmax(checked.variance, checked.least_variance), checked.stored_variance)
    report = published("linkage_by_age_sex_ethnicity").rename(
        columns={"age_at_census": "age_band", "ethnicity": "ethnic_group"}
    )
    ours = found["tables_5_to_9"].query("coding == 'ethnicity'")
    both = pd.merge(report, ours, on=["cohort", "age_band", "sex", "ethnic_group"])
    assert len(both) == len(report)
    assert both.actual_deaths_y.to_numpy() == pytest.approx(both.actual_deaths_x, rel=0.02, abs=8)

    def totals(name, column, *keys):
        return found[name].groupby(["cohort", *keys])[column].sum()

    by_death, by_census = (
        totals(name, "actual_deaths", "coding") for name in ("tables_31_to_35", "tables_5_to_9")
    )
    assert by_death.equals(by_census) and (1996, "sole_ethnicity") in by_death
    weighted = totals("tables_15_to_21", "linked_deaths", "coding", "ethnicity")[1996]
    assert weighted["sole_ethnicity"].sum() == weighted["ethnicity"].sum()
    assert weighted["sole_ethnicity"]["maori"] == pytest.approx(
        0.8 * weighted["ethnicity"]["maori"], rel=0.03
    )
    # As in the class paper, its Table 1 has the deaths of the two regressions of its Table 2.
    of_table_2 = demo("""
        select level, sum(linked_deaths) as deaths from regression_ratios
        where cohort = 1991 and analysis like 'class%' group by level order by level
    """)
    assert list(totals("class_table_1", "linked_deaths", "census_level")[1991]) == list(
        of_table_2.deaths
    )


def compile_table_1(folder, ok=True, **chosen):
    settings = {f"table_{name}": value for name, value in chosen.items()}
    arguments = ("compile", "--select", "class_table_1")
    return in_place(folder / DATABASE_NAME, *arguments, settings=settings, ok=ok)


@pytest.mark.parametrize(("name", "value"), [("sex", "men"), ("ages", "64-25")])
def test_the_class_papers_table_1_refuses_a_choice_that_it_cannot_read(tmp_path, name, value):
    log = compile_table_1(tmp_path, ok=False, **{name: value})
    assert re.search(f'var table_{name}: must be .*"{value}"', log)


def test_the_class_papers_table_1_takes_a_variable_a_sex_ages_and_years(demo, tmp_path):
    compile_table_1(tmp_path, variable="ethnicity", sex="female", ages="45-64", years=1)
    [compiled] = (tmp_path / "target/compiled").rglob("class_table_1.sql")
    query = compiled.read_text(encoding="utf-8")
    with duckdb.connect() as connection:
        connection.execute(f"attach '{demo.path}' as {Path(DATABASE_NAME).stem} (read_only)")
        table = connection.sql(query).df()
        with pytest.raises(duckdb.Error, match=r"table_variable must be on both.*income"):
            connection.sql(query.replace("'ethnicity'", "'income'")).df()
    records = demo("""
        select cohort, ethnicity, sum(n) as deaths from inputs.stg_deaths
        where linked and sex = 'female' and age_from between 45 and 64 and years_to_death < 1
        group by all order by all
    """)
    totals = table.groupby(["cohort", "death_record_level"]).linked_deaths.sum()
    assert len(records) > 10 and list(totals) == list(records.deaths)


def test_every_query_of_the_page_of_papers_runs_and_every_analysis_is_on_it(demo):
    page = (PROJECT / "docs/papers.md").read_text(encoding="utf-8")
    queries = re.findall(r"`((?:select|from) [^`]+)`", page)
    assert len(queries) > 10
    assert [query for query in queries if demo(query).empty] == []
    linked = set(re.findall(r"\(\.\./(analyses/[^)]+)\)", page))
    assert linked == {path.relative_to(PROJECT).as_posix() for path in PROJECT.glob("analyses/*/*")}


def test_both_sexes_are_smoothed_as_their_summed_counts_would_have_them(demo):
    tables = demo("""
        select smoothed.ex, smoothed.ex_high - smoothed.ex_low as width, direct.ex as direct
        from smoothed_life_tables as smoothed
        join life_tables as direct using (period, population_group, region, sex, age)
        where source = 'counts' and (population_group, age) = ('maori', 0) order by period, sex
    """)
    assert len(tables) == 6
    assert list(tables.ex[::3]) == pytest.approx(list(tables.direct[::3]), abs=0.1)
    assert tables.ex[1] > tables.ex[0] > tables.ex[2]
    assert tables.width[0] < 0.85 * tables.width[1:3].min()


def test_an_abridged_band_has_the_deaths_and_years_of_its_single_ages(demo):
    rows = "where (source, period, population_group, sex) = ('official', 2001, 'maori', 'male')"
    single = demo(f"from life_tables {rows} and age between 1 and 4")
    band = demo.one(f"from abridged_life_tables {rows} and age = 1")
    assert (band.width, band.qx) == (4, pytest.approx(1 - single.px.prod()))
    assert band.mx == pytest.approx(single.dx.sum() / single.years_lived.sum())
    assert band.qx == pytest.approx(4 * band.mx / (1 + (4 - band.ax) * band.mx))


def test_the_manuals_example_of_a_new_measure_runs(demo):
    manual = (PROJECT / "docs/development.md").read_text(encoding="utf-8")
    [model] = re.findall(r"```sql\n(.*?)```", manual, re.DOTALL)
    found = demo(re.sub(r"\{\{ ref\('(\w+)'\) }}", r"work.\1", model))
    rates = demo("from mortality_rates where (sex, age_range, cause) = ('all', 'all', 'all')")
    rates = rates[rates.weighting != "registered"]
    both = found.merge(rates, "left", on=["cohort", "weighting", "variable", "level"])
    assert len(both) == len(rates.query("level != 'all' or variable == 'all'"))
    assert both.deaths_x.to_numpy() == pytest.approx(both.deaths_y)
    assert both.person_years_x.to_numpy() == pytest.approx(both.person_years_y, rel=1e-6)


def test_the_summary_has_a_key_and_names_the_references_that_the_rates_use(demo):
    summary = demo("from input_summary")
    assert not summary.duplicated(["input", "column", "value"]).any()
    stated = summary.assign(level=summary.note.str.extract(r"^reference (.+?)(?: \(|;)")).dropna(
        subset="level"
    )
    used = demo(
        "select distinct variable, reference_level from mortality_rates where cohort = 1996"
    )
    of_census = stated.query("input == 'census' and column != 'region'")
    assert len(of_census) == 5
    assert {*zip(of_census.column, of_census.level, strict=True)} <= {*map(tuple, used.to_numpy())}
    assert demo("from inputs.int_staging__problems where severity <> 'note'").empty
