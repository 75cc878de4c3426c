"""What a release must not give away, on cases made by hand and by the small audit."""

import numpy as np
import pandas as pd
import pytest

from benchmarks import audit
from benchmarks.audit import persons
from benchmarks.audit.cohorts import BANDS, linked_cohort, regional_counts
from benchmarks.audit.tables import RATE_KEY
from harness import SECRET, Built, command, write_inputs

DRAWN, FIVES, SOLE, TWINS, COUNTED = 1996, 1970, 1971, (1972, 1973, 1974), 2016
SMALL_AREAS = [f"infants {deaths}" for deaths in range(4)]


def by_hand():
    def group(cohort, region, sex, age, dead, living):
        counts = ((1.0, dead), (np.nan, living))
        return [(cohort, region, sex, age, years, n) for years, n in counts if n]

    rows = []
    for sex in ("female", "male"):
        for number in range(60):
            rows += group(FIVES, f"town {number}", sex, 50, 5, 20)
        for cohort in (SOLE, *TWINS):
            for region in ["north", "south"][: 1 + (cohort != SOLE)]:
                rows += group(cohort, region, sex, 50, 30, 900) + group(
                    cohort, region, sex, 70, 60, 300
                )
    lone = [("male", 50, 1, 0), ("male", 50, 1, 0), ("male", 50, 0, 1), ("female", 70, 1, 0)]
    for cohort, resident in zip((SOLE, *TWINS), lone, strict=True):
        rows += group(cohort, "lone", *resident)
    people = pd.DataFrame(rows, columns=["cohort", "region", "sex", "age", "years_to_death", "n"])
    same = {"ethnicity": "a", "on_record": "a", "cause": "ihd", "is_linked": True}
    same["deprivation"] = 1
    return people.assign(census_id=people.index, **same)


def small_areas():
    """Only their infant girls differ. No other count needs rounding."""
    cells = pd.MultiIndex.from_product([range(4), ["female", "male"], BANDS]).to_frame(index=False)
    number, sex, age = (cells[n] for n in range(3))
    deaths = np.where(age == 0, np.where(sex == "female", number, 3), 6 + 3 * (age // 5))
    region = np.take(SMALL_AREAS, number)
    return pd.DataFrame({"period": 2021, "region": region, "sex": sex, "age": age}).assign(
        deaths=deaths, person_years=np.where(age == 0, 900, 4_500)
    )


def follow_up():
    """Two surveys that differ in one islander's death, one with tiny weights, and two cohorts of
    20, of whom none and one die."""
    rows = [(1960, "north", 0, 5, 20, 1), (1961, "north", 0, 5, 19, 1), (1961, "north", 1, 2, 1, 1)]
    for cohort, weight, dead in ((1962, 1_000, 0), (1963, 1_000, 1), (1964, 0.01, 0)):
        for region, died, years, n in (
            *((name, *kind) for name in ("north", "south") for kind in ((1, 2.3, 31), (0, 5, 300))),
            ("island", 0, 5, 20 - dead),
            *[("island", 1, 4.4, 1)] * dead,
        ):
            rows.append((cohort, region, died, years, n, weight))
    columns = ["cohort", "region", "died", "years_followed", "n", "survey_weight"]
    people = pd.DataFrame(rows, columns=columns)
    return people.assign(sex="male", age=50, cause=np.where(people.died, "ihd", None))


def inputs(people, counts):
    deaths = people.dropna(subset="years_to_death")
    deaths = deaths.assign(
        census_id=deaths.census_id.astype("Int64").where(deaths.is_linked),
        age_at_census=deaths.age,
        ethnicity=deaths.on_record,
    )
    shared = ["cohort", "census_id", "n", "sex", "ethnicity", "region", "deprivation"]
    return {
        "census": people[[*shared, "age"]],
        "deaths": deaths[[*shared, "age_at_census", "cause", "years_to_death"]],
        "cohorts": pd.DataFrame({"cohort": people.cohort.unique(), "follow_up_years": 3}),
        "mortality_counts": counts,
        "follow_up": follow_up(),
        "levels": "variable,level,rank\nregion,lone,1\nregion,north,2",
        "regressions": "analysis,model,exposure\nplain,poisson,region",
    }


def built_with(folder, people, counts, settings, **variables):
    path, out = write_inputs(folder / "inputs", **inputs(people, counts)), folder / "built.duckdb"
    given = "{weighting: unweighted, regional_cohorts: [], max_iterations: 100"
    given += f", compare_by: [ethnicity, region], {settings}}}"
    return Built(out, command("build", path, "--out", out, "--vars", given, **variables))


def drawn():
    people = linked_cohort(DRAWN, 12_000).assign(n=1)
    return people[(people.age >= 60) | (people.index < 2)], regional_counts(
        COUNTED, [3_000, 20_000]
    )


@pytest.fixture(scope="module")
def built(folder):
    people, counts = drawn()
    people, counts = pd.concat([people, by_hand()]), pd.concat([counts, small_areas()])
    return built_with(folder, people, counts, "", CENSUS_MORTALITY_SECRET=SECRET + "2")


def test_no_blank_is_pinned_and_shown_counts_no_more_than_by_rounding_alone(built):
    scores = audit.count_pins(audit.Built(built.path), [DRAWN, COUNTED, SOLE, TWINS[0]])
    assert scores["blank counts"] > 300 and scores["blank counts pinned"] == 0
    assert scores["shown counts pinned"] <= scores["pinned under rounding alone"]


def test_a_total_of_12_is_not_left_beside_two_blanks(built):
    """Five deaths of each sex would be so in one town in 27, and under this secret in one."""
    towns = built(f"""
        pivot (
            select level, sex, deaths from release.mortality_rates
            where (cohort, weighting, age_range, cause) = ({FIVES}, 'unweighted', 'all', 'all')
            and level like 'town%'
        ) on sex using first(deaths)
    """)
    both_blank = towns[towns.female.isna() & towns.male.isna()]["all"]
    assert len(towns) == 60 and both_blank.isna().any() and set(both_blank.dropna()) == {9}
    assert (towns.female == 6).any(), "a count is blank by its rounded value alone"


def test_a_level_of_one_person_is_named_nowhere(built):
    texts = built("from duckdb_columns() where schema_name = 'release' and data_type = 'VARCHAR'")
    found = " union all ".join(
        f"select '{table}' from release.{table} where {column} like '%lone%'"
        for table, column in zip(texts.table_name, texts.column_name, strict=True)
    )
    assert built(found).empty and len(built("from mortality_rates where level = 'lone'")) > 10


def test_the_build_says_which_levels_it_leaves_out(built):
    assert (
        f"of region in {DRAWN} that have too few people to name: lone dead, lone living"
        in built.log
    )


def test_no_row_blank_or_note_shows_a_lone_residents_death_sex_or_age(built):
    tables = built("from duckdb_columns() where schema_name = 'release' and column_name = 'cohort'")
    compared = 0
    for table in tables.table_name:
        rows = built(f"from release.{table} where cohort in {TWINS}")
        figures = rows.select_dtypes("number").columns.difference(["cohort", "age", "value"])
        shapes = rows.assign(**rows[figures].notna()).astype(str).fillna("")
        first, *others = (
            sorted(shapes[rows.cohort == cohort].drop(columns="cohort").itertuples(index=False))
            for cohort in TWINS
        )
        assert all(other == first for other in others), table
        compared += len(first)
    assert compared > 1_000


def test_a_cohort_with_no_death_and_one_with_one_both_have_no_rows(built):
    assert built("from release.mortality_rates where cohort in (1960, 1961)").empty


def test_a_surveys_figures_are_rounded_on_the_scale_of_its_weights(built):
    rows = audit.Built(built.path).beside_exact("mortality_rates", RATE_KEY, "weighting = 'survey'")
    rows = rows.dropna(subset="deaths")
    assert (rows.person_years[rows.cohort.isin([1962, 1963])] % 15_000 == 0).all()
    light = rows[rows.cohort == 1964]
    assert len(light) > 10
    np.testing.assert_allclose(light.crude_rate, light.exact_crude_rate, rtol=0.1)


def test_no_released_name_of_a_pool_is_that_of_a_small_cell(built):
    small = built("""
        select cohort, stratum from work.int_weights__final_strata where gives_its_name group by all
        having sum(linked_deaths) < 6
    """)
    names = built("""
        select cohort, stratum from release.linkage_strata
        union select cohort, pooled_into from release.pooled_cells
    """)
    assert names.stratum.str.contains(", pool ").any() and names.merge(small).empty


def test_the_only_level_beside_a_lone_resident_is_blank(built):
    for table, count in (("mortality_rates", "deaths"), ("linkage_rates", "actual_deaths")):
        rows = built(f"from release.{table} where cohort = {SOLE} and level = 'north'")
        assert len(rows) and rows[count].isna().all()


@pytest.mark.parametrize("table", ["life_tables", "group_life_tables"])
def test_a_life_table_does_not_tell_what_its_blank_band_held(built, table):
    area = "region" if table == "life_tables" else "level"
    rows = built(f"from release.{table} where {area} like 'infants%' and sex = 'female'")
    exact = built(f"from {table} where {area} like 'infants%' and sex = 'female' and age = 0")
    births = rows[rows.age == 0].sort_values(area)
    assert births.ex.nunique() <= 2 and exact.ex.nunique() == 4
    rows.loc[births.index, ["ex", "ex_low", "ex_high", "years_left"]] = 0
    first, *others = (
        own.drop(columns=area).reset_index(drop=True) for _, own in rows.groupby(area)
    )
    assert list(first.mx.isna()) == [True] + [False] * (len(BANDS) - 1)
    assert first.lx[1:].isna().all() and list(first.ex.isna()[:3]) == [False, True, False]
    for other in others:
        pd.testing.assert_frame_equal(other, first)


def test_a_registered_count_has_one_rounding_in_every_table(built):
    rows = built(f"""
        select levels.deaths, smoothed.deaths as smoothed,
            tables.mx * smoothed.person_years as from_table
        from (select *, cohort as period, level as region from release.group_life_tables) as levels
        join release.life_tables as tables using (period, region, sex, age)
        join release.smoothed_rates as smoothed using (period, region, sex, age)
        where period = {COUNTED} and age < 85 and sex <> 'all'
    """)
    assert rows.deaths.count() > 10
    np.testing.assert_allclose(rows.smoothed.astype(float), rows.deaths)
    np.testing.assert_allclose(rows.from_table, rows.deaths)


def test_the_band_of_both_sexes_is_the_sum_of_theirs_where_each_is_shown(built):
    rates = built(f"""
        pivot (select region, sex, age, mx from release.life_tables where period = {COUNTED})
        on sex using first(mx)
    """).dropna()
    # The two sexes have the same person-years, but for their rounding.
    assert len(rates) > 3
    np.testing.assert_allclose(rates["all"], (rates.female + rates.male) / 2, rtol=0.03)


def test_an_unadjusted_ratio_follows_the_rounded_counts(built):
    """Every town has 10 deaths among 50 people, so only the rounding tells them apart."""
    rows = built(f"from release.regression_ratios where cohort = {FIVES} and ratio is not null")
    reference = rows.linked_deaths[rows.level == rows.reference_level].item()
    rows = rows[rows.level != rows.reference_level]
    assert set(rows.linked_deaths) == {9, 12}
    step = (rows.ratio_high - rows.ratio_low) / 6
    assert ((rows.ratio - rows.linked_deaths / reference).abs() <= step / 2).all()
    assert (
        list(rows.groupby("linked_deaths").ratio.nunique()) == [1, 1] and rows.ratio.nunique() == 2
    )


def test_a_rate_on_under_10_or_under_20_deaths_is_marked(built):
    rows = built("from release.mortality_rates where weighting in ('unweighted', 'registered')")
    marks = rows.note.str.extract(r"fewer than (\d+) death records")[0].astype(float)
    expected = pd.cut(rows.deaths, [0, 9, 19], labels=[10, 20]).astype(float)
    assert set(expected.dropna()) == {10, 20} and marks.equals(expected)


def test_one_more_death_doubles_no_standardised_rate(built):
    shown, doubled = persons.doubling(audit.Built(built.path), 3).values()
    assert shown > 500 and doubled == 0


def test_no_interval_misses_the_exact_estimate_or_makes_a_finding(built):
    scores = audit.interval_scores(audit.Built(built.path)).sum()
    assert scores["intervals"] > 10_000
    assert scores["miss the exact estimate"] == scores["make a finding"] == 0


@pytest.fixture(scope="module")
def unrounded(tmp_path_factory):
    """With no secret."""
    settings = "rounding: none, public_inputs: [mortality_counts, census]"
    return built_with(tmp_path_factory.mktemp("unrounded"), *drawn(), settings)


def test_without_rounding_what_is_shown_is_exact_and_no_blank_is_pinned(unrounded):
    built = audit.Built(unrounded.path)
    rates = built.beside_exact("mortality_rates", RATE_KEY, f"cohort = {DRAWN}")
    rates = rates.dropna(subset="deaths")
    assert len(rates) > 200 and rates.query("weighting == 'unweighted'").deaths.min() >= 6
    for name in ("deaths", "standardised_rate", "standardised_rate_low", "crude_rate_high"):
        shown = rates.dropna(subset=name)
        assert len(shown) > 100
        np.testing.assert_allclose(shown[name], shown[f"exact_{name}"], rtol=1e-9)
    scores = audit.count_pins(built, [DRAWN], has_baseline=False)
    assert 10 < scores["of which are not small"] < scores["shown counts"]
    assert scores["blank counts pinned"] == 0


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        ("life_tables", "true"),
        ("life_expectancy_gaps", "true"),
        ("smoothed_rates", "true"),
        ("mortality_rates", f"cohort = {COUNTED}"),
        ("gaps_by_cause", f"cohort = {COUNTED}"),
    ],
)
def test_what_rests_on_a_public_input_alone_is_released_as_it_is(unrounded, table, rows):
    exact, released = (
        unrounded(f"from {schema}.{table} where {rows} order by all")
        for schema in ("main", "release")
    )
    assert len(exact) and unrounded.one("select min(deaths) from smoothed_rates") == 0
    pd.testing.assert_frame_equal(released, exact)


def test_a_public_input_that_frees_nothing_gets_a_warning(unrounded):
    assert "has no effect, since its figures rest on deaths too" in unrounded.log
