"""The schema bi, on inputs where the plain choice would mislead. The figures are known by hand.

The counts of 2006 stop at 64. Their groups overlap, a region is blank in 2011, and two levels of
wealth cross the reference. The follow-up asks about jobs only at 25-64.
"""

import itertools

import pandas as pd
import pytest

from harness import SECRET, Built, command, write_inputs

YEARS, TOTAL = (2001, 2006, 2011), 4000
# Each level's deaths in a cell of 100,000 person-years, in each year.
COUNTS = {
    "group": {"first": (3000,) * 3, "second": (2000,) * 3},
    "region": {"r2": (1000, 1000, "Suppressed"), "r10": (3000,) * 3},
    "wealth": {"rich": (1000,) * 3, "middle": (800, 1000, 1250), "poor": (800, 1200, 1550)}
    | {"abroad": (1300, 700, 100), "missing": (100,) * 3},
}
# The follow-up's deaths of each cause among 10,000 men at 50. The reference has 100 of each.
JOBS = {"clerk": (100, 100), "miner": (200, 137)}
TOWNS = {"a": 9, "b": 10, "c": 19, "d": 20}


def counts():
    everyone = dict.fromkeys(COUNTS, "all")
    for (at, year), sex, age in itertools.product(
        enumerate(YEARS), ("female", "male"), ("0-24", "25-64", "65+")
    ):
        if (year, age) != (2006, "65+"):
            cell = {"period": year, "sex": sex, "age": age, "person_years": 100_000} | everyone
            yield cell | {"deaths": TOTAL, "person_years": 400_000}
            for name, levels in COUNTS.items():
                yield from (cell | {name: one, "deaths": levels[one][at]} for one in levels)


def follow_up():
    alive = {"cohort": 2020, "sex": "male", "died": "no", "years_followed": 1, "town": "e"}
    dead = alive | {"died": "yes", "years_followed": 0.5}
    for job, (cancers, injuries) in JOBS.items():
        yield dead | {"age": 50, "job": job, "cause": "cancer", "n": cancers}
        yield dead | {"age": 50, "job": job, "cause": "injury", "n": injuries}
        yield alive | {"age": 50, "job": job, "n": 10_000 - (cancers + injuries + 1) // 2}
    for town, deaths in (TOWNS | {"e": 30}).items():
        yield dead | {"age": 20, "town": town, "cause": "cancer", "n": deaths}
        yield from (alive | {"age": age, "town": town, "n": 500} for age in (20, 50))


@pytest.fixture(scope="module")
def built(folder):
    inputs = write_inputs(
        folder / "inputs",
        mortality_counts=list(counts()),
        follow_up=list(follow_up()),
        levels="""variable,level,rank,ordered
            wealth,rich,1,yes
            wealth,middle,2,yes
            wealth,poor,3,yes
            job,clerk,1,no""",
        labels="""variable,level,label
            wealth,Poor,O'Hara's {{ 1 }}
            variable,wealth,household wealth
            last_rank,wealth,poorest
            cause,cancer,Tumours""",
    )
    settings = "{age_ranges: [25-64, 0-24], compare_by: [group, region, wealth, job, town]}"
    arguments = ("build", inputs, "--out", folder / "built.duckdb", "--vars", settings)
    return Built(folder / "built.duckdb", command(*arguments, CENSUS_MORTALITY_SECRET=SECRET))


def test_every_year_has_the_widest_ages_that_all_cover(built):
    years = built("select design, year, ages, weighting, is_latest from bi.years")
    assert years.to_numpy().tolist() == [
        ["Follow-up", 2020, "20-51", "unweighted", True],
        *(["Registered deaths", year, "25-64", "registered", year == 2011] for year in YEARS),
    ]
    totals = built("from bi.rates where variable = 'all' and year < 2020")
    assert list(totals.deaths) == [2 * TOTAL] * 3 and list(totals.rate) == pytest.approx([1000] * 3)
    lives = built("select distinct ages, method from bi.life_expectancy where year < 2020")
    assert list(lives.ages) == ["25-64"] and "Partial" in lives.method[0]
    assert set(built("from bi.life_expectancy where year < 2020").year) == set(YEARS)


def test_a_variable_that_is_asked_at_fewer_ages_states_its_own(built):
    jobs = built("from bi.rates where variable = 'job'").set_index("level")
    assert set(jobs.ages[list(JOBS)]) == {"50-51"} and jobs.adds_up.all()
    assert jobs.ratio["miner"] == pytest.approx(337 / 200, rel=1e-3)


@pytest.mark.parametrize("table", ["bi.rates", "bi.rates_by_sex", "release.bi_rates"])
def test_levels_that_overlap_or_are_blank_keep_their_rows_and_say_why(built, table):
    rows = built(f"from {table} where year in (2001, 2011)").set_index(["year", "variable"])
    rows = rows.sort_index()
    assert rows.adds_up[2001, "region"].all() and rows.adds_up[2001, "wealth"].all()
    for key, reason in (((2001, "group"), "so they overlap"), ((2011, "region"), "are blank")):
        own = rows.loc[key]
        assert own.level.nunique() == 2 and not own.adds_up.any()
        assert own.note.str.contains(reason).all()
    if table == "bi.rates":
        assert "10,000 of the 8,000 deaths" in rows.note[2001, "group"].iloc[0]


def test_levels_have_the_users_labels_and_a_sensible_order(built):
    def labels(variable):
        rows = built(f"from bi.levels where variable = '{variable}' order by sort_order")
        return [*rows.variable_label.unique(), *rows.level_label]

    assert labels("region") == ["Region", "r2", "r10"]
    assert labels("wealth") == [
        "Household wealth",
        "rich (most advantaged)",
        "middle",
        "O'Hara's {{ 1 }} (poorest)",
        "abroad",
        "Not stated",
    ]
    assert {"Tumours", "Injury"} <= set(built("from bi.rates_by_cause").cause_label)


def test_reliability_changes_at_10_and_20_deaths(built):
    towns = built("from bi.rates where variable = 'town'").set_index("level").reliability
    assert list(towns[list(TOWNS)]) == ["very low", "low", "low", "good"]


def test_a_causes_gap_is_clear_only_if_it_allows_for_the_other_comparisons(built):
    """For injury, z is ln(1.37) / sqrt(1/137 + 1/100) = 2.39, so p is 0.017: one test of six."""
    miners = built("from bi.rates_by_cause where level = 'miner'").set_index("cause")
    assert miners.ratio_low["injury"] > 1
    assert miners.is_clear[["cancer", "injury"]].tolist() == [True, False]


def test_a_gap_that_changes_direction_widens_only_if_its_size_clearly_grew(built):
    trends = built("from bi.trends where variable = 'wealth' and scale = 'relative'")
    poor, middle = (trends.set_index("level").loc[level] for level in ("poor", "middle"))
    assert (poor.first_value, poor.last_value, poor.change) == pytest.approx((0.8, 1.55, 0.75))
    assert (poor.verdict, middle.verdict) == ("widened", "no clear change")
    assert middle.change_low > 0 and "changed direction" in middle.note


def test_the_causes_of_a_gap_add_up_to_the_gap_in_life_expectancy(built):
    causes = built("from bi.gap_causes where level = 'miner'").set_index("cause")
    gap = built.one("select gap from bi.life_expectancy where level = 'miner'")
    assert gap < 0 and causes.years_lost.sum() == pytest.approx(-gap)
    assert causes.share[["cancer", "injury"]].tolist() == pytest.approx([100 / 137, 37 / 137], 1e-3)


def test_the_release_has_the_same_rows_and_columns_with_rounded_counts(built, tmp_path):
    command("release", built.path, "--out", tmp_path, "--tables", "bi")
    safe = Built(tmp_path / "census_mortality_release.duckdb")
    layout = """
        select table_name, column_name, data_type from duckdb_columns()
        where schema_name = 'bi' order by table_name, column_index
    """
    pd.testing.assert_frame_equal(safe(layout), built(layout))
    towns = "select level, deaths from bi.rates where variable = 'town' order by level"
    exact, rounded = built(towns), safe(towns)
    assert list(rounded.level) == list(exact.level) and (rounded.deaths % 3 == 0).all()
    assert list(rounded.deaths) == pytest.approx(list(exact.deaths), abs=2)
