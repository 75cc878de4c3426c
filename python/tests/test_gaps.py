"""Gaps, years of life and trends, by hand and against a survey's own linearisation."""

from contextlib import contextmanager

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import gap_cases as cases
from benchmarks.coverage.gaps import figures
from benchmarks.coverage.scoring import side_by_side
from census_mortality.life_tables import batches, groups
from census_mortality.life_tables.block_terms import BlockTerms
from census_mortality.life_tables.decomposition import decompose
from census_mortality.life_tables.rate_errors import RateErrors
from census_mortality.life_tables.spans import span_table
from census_mortality.release.selection import Selection
from census_mortality.release.tables import Tables
from census_mortality.report.bulletin import Bulletin, Study
from census_mortality.report.source import Row, Source
from census_mortality.report.trends import changes, trends
from harness import command, write_inputs

Z = 1.959964


def few(gaps, table, cohort):
    return gaps(f"from {table} where (cohort, sex, level) = ({cohort}, 'male', 'few')")


def lived(rate, years):
    """By someone alive at the start of a band, where deaths come half-way through it."""
    return years / (1 + rate * years / 2)


def surviving(rate, years):
    return 1 - rate * lived(rate, years)


def partial(young, old):
    return lived(young, 20) + surviving(young, 20) * lived(old, 20)


def test_counts_that_stop_at_64_have_no_ex_but_a_partial_one_and_its_gap(gaps):
    table = few(gaps, "group_life_tables", cases.SHORT)
    assert table.ex.isna().all() and table.note.str.contains("from 65 were not observed").all()
    years = few(gaps, "years_of_life", cases.SHORT).set_index("age_range")
    assert years.partial_life_expectancy["25-64"] == pytest.approx(partial(0.002, 0.01))
    assert "ages 25-64" in years.note["all"]
    gap = few(gaps, "gaps_by_cause", cases.SHORT)
    assert gap.contribution.sum() == pytest.approx(partial(0.002, 0.01) - partial(0.001, 0.005))
    assert set(gap.ages) == {"25-64"} and set(gap.cause) == {"all"}


def test_a_level_that_lacks_some_ages_is_compared_at_the_others(gaps):
    late, empty = (
        few(gaps, "gaps_by_cause", n).iloc[0] for n in (cases.LATE_START, cases.EMPTY_TOP)
    )
    own, reference = (
        lived(0.01, 20) + surviving(0.01, 20) * 20,
        lived(0.005, 20) + surviving(0.005, 20) * 25,
    )
    assert (late.ages, late.gap) == ("45+", pytest.approx(own - reference))
    assert (empty.ages, empty.gap) == (
        "25-64",
        pytest.approx(partial(0.002, 0.01) - partial(0.001, 0.005)),
    )
    assert "both this level and the reference have rates" in late.note
    assert few(gaps, "group_life_tables", cases.EMPTY_TOP).note.str.contains("No deaths").all()


def test_years_lost_over_part_of_an_age_range_have_a_note(gaps):
    note = gaps.one("""
        select note from years_of_life where (cohort, weighting) = (2020, 'survey')
        and (sex, age_range, cause, variable) = ('all', '25-64', 'all', 'all')
    """)
    assert "Only the ages 60-64 of this range" in note


def test_equal_rates_of_all_causes_still_have_contributions_that_cancel(gaps):
    """Both die at 0.01 a year, so a rate is worth 1 / 0.01 squared years."""
    found = few(gaps, "cause_contributions", cases.EQUAL_TOTALS).set_index("cause").contribution
    assert list(found[["all", "cancer", "injury"]]) == pytest.approx([0, -20, 20], abs=1e-9)


def test_an_age_with_a_suppressed_cause_is_not_shared_out(gaps):
    rows = few(gaps, "gaps_by_cause", cases.SUPPRESSED)
    assert list(rows.cause[rows.age == 25]) == ["all"]
    assert "unknown at this age" in rows.note[rows.age == 25].item()
    assert rows.contribution.sum() == pytest.approx(rows.gap[0])
    totals = few(gaps, "cause_contributions", cases.SUPPRESSED).set_index("cause")
    assert np.isnan(totals.contribution["cancer"]) and "suppressed" in totals.note["cancer"]


@given(st.integers(0, 10**6), st.booleans())
def test_contributions_sum_to_the_gap_and_change_sign_with_the_reference(seed, is_open):
    rng = np.random.default_rng(seed)
    bounds = np.append(np.cumsum([0, *rng.integers(1, 20, 4)]), 999 if is_open else 100)
    sides = []
    for _ in range(2):
        causes = rng.lognormal(-4, 1.5, (1, 3, 5)) * (rng.random((1, 3, 5)) < 0.8)
        causes[:, 0, -1] += 0.01
        mx = np.concatenate([causes.sum(axis=1, keepdims=True), causes], axis=1)
        ax = rng.uniform(0.2, 0.8, (1, 5)) * np.diff(bounds)
        sides.append({"mx": mx, "ax": ax, "one_death": 0 * ax, "unseen": 0 * mx})
    no_blocks = BlockTerms({}, 5, np.zeros(0))
    none = RateErrors(*np.zeros((2, 1, 4, 5, 5)), np.zeros((1, 5, 5)), [no_blocks])
    found, _ = decompose(tuple(sides), (none, none), bounds)
    lives = [span_table(side["mx"][:, 0], side["ax"], bounds)["ex"][0, 0] for side in sides]
    assert found[0, 1:, :-1].sum() == pytest.approx(lives[0] - lives[1], abs=1e-7)
    assert decompose(tuple(sides[::-1]), (none, none), bounds)[0] == pytest.approx(-found, abs=1e-7)


def test_the_size_of_a_batch_changes_nothing(gaps, monkeypatch):
    def estimates():
        with duckdb.connect(gaps.path, read_only=True) as connection:
            names = (
                "life_table_cells",
                "life_table_spans",
                "variance_blocks",
                "variance_lost_time",
            )
            cells, *others = (connection.table(f"work.int_gaps__{name}") for name in names)
            surveyed = (
                "select group_id from work.int_gaps__life_table_limits where weighting = 'survey'"
            )
            found = groups.group_estimates(cells.filter(f"group_id in ({surveyed})"), *others)
        return found.sort_values(list(found.columns[:6]), ignore_index=True)

    whole = estimates()
    monkeypatch.setattr(batches, "BATCH_SIZE", 1)
    pd.testing.assert_frame_equal(estimates(), whole)


def survey_figures(people, weights):
    """From each person's weight, by a row of `weights`: those of ages 60-74 in five-year bands."""
    starts, entry = np.array([60, 65, 70]), people.age.to_numpy()[:, None] + 0.5
    ends = entry + people.years_followed.to_numpy()[:, None]
    years = (np.minimum(ends, starts + 5) - np.maximum(entry, starts)).clip(0)
    deaths = people.died.to_numpy()[:, None] & (ends >= starts) & (ends < starts + 5)

    def rates(chosen, of_deaths=1):
        return (weights * chosen) @ (deaths * of_deaths) / ((weights * chosen) @ years)

    def life(chosen):
        hazards = rates(chosen)
        return (np.exp(5 * (hazards - hazards.cumsum(1))) * -np.expm1(-5 * hazards) / hazards).sum(
            1
        )

    standard = np.array([372, 296, 221]) / 889 * 1e5
    areas = [(people.area == name).to_numpy() for name in "abc"]
    shares = np.array([people.survey_weight * one @ years.sum(axis=1) for one in areas])
    shares /= shares.sum()
    incomes = [(people.income == name).to_numpy() for name in ("high", "medium", "low")]
    sizes = np.array([people.survey_weight * one @ years.sum(axis=1) for one in incomes])
    ranks = (sizes.cumsum() - sizes / 2) / sizes.sum()
    of_areas = np.array([rates(one) @ standard for one in areas])
    is_heart = (people.cause == "I21").to_numpy()[:, None]
    return {
        "partial_life_expectancy": life(incomes[2]),
        "sii": -np.polyfit(ranks, [life(one) for one in incomes], 1, w=np.sqrt(sizes))[0],
        "idis": 100 * np.abs(of_areas / (shares @ of_areas) - 1).mean(axis=0),
        "standardised_rate": rates(incomes[2], np.where(is_heart, 0.5, 1)) @ standard,
    }


@pytest.mark.parametrize("year", cases.SURVEYS)
def test_a_surveys_intervals_are_those_of_its_own_linearisation(gaps, year):
    people = cases.SURVEYS[year]
    people = people.assign(unit=people.get("survey_cluster", people.index))
    units = people.groupby(["survey_stratum", "unit"]).ngroup().to_numpy()
    nudged = 1 + 1e-5 * (np.arange(-1, units.max() + 1)[:, None] == units)
    strata = people.survey_stratum.groupby(units).first()
    sizes = strata.map(strata.value_counts())
    chosen = f"(cohort, weighting, sex, age_range) = ({year}, 'survey', 'all', '60-74')"
    summary = f"estimate from summary_measures where {chosen} and cause = 'all' and"
    low = f"where {chosen} and level = 'low' and cause"
    rows = {
        "partial_life_expectancy": f"partial_life_expectancy from years_of_life {low} = 'all'",
        "sii": f"{summary} (variable, outcome, measure) = ('income', 'life_expectancy', 'sii')",
        "idis": f"{summary} (variable, outcome, measure) = ('area', 'standardised_rate', 'idis')",
        "standardised_rate": f"standardised_rate from mortality_rates {low} = 'preventable'",
    }
    for name, values in survey_figures(people, people.survey_weight.to_numpy() * nudged).items():
        influence = pd.Series((values[1:] - values[0]) / 1e-5)
        centred = influence - influence.groupby(strata).transform("mean") * (sizes > 1)
        error = np.sqrt((centred**2 * (sizes / (sizes - 1)).where(sizes > 1, 1)).sum())
        reach = stats.t.ppf(0.975, len(strata) - strata.nunique()) * error
        column = rows[name].split()[0]
        found = gaps.one(f"select {column}_low, {column}_high, {rows[name]}")
        assert found.iloc[2] == pytest.approx(values[0], rel=0.03), name
        # The index's lower limit also allows for noise.
        lower = 2 * found.iloc[2] - found.iloc[1] if name == "idis" else found.iloc[0]
        assert (found.iloc[1] - lower) / 2 == pytest.approx(reach, rel=0.06), name


def test_the_years_of_a_level_within_one_cluster_are_about_as_unsure_as_unweighted_ones(gaps):
    chosen = "(cohort, sex, level, cause) = (2020, 'all', 'isle', 'all')"
    years = gaps(f"from years_of_life where {chosen} and age_range = '60-74'")
    gap = gaps(f"from cause_contributions where {chosen}")
    for rows, name in [
        (gap, "gap"),
        (years, "partial_life_expectancy"),
        (years, "crude_years_lost"),
    ]:
        rows = rows.set_index("weighting")
        for side in ("low", "high"):
            reach = rows[f"{name}_{side}"] - rows[name]
            assert 0.7 < reach["survey"] / reach["unweighted"] < 1.6, (name, side)
        assert "within one cluster" in rows.note["survey"]


def test_a_survey_with_no_causes_has_the_life_tables_of_its_twin_that_has_them(gaps):
    twins = [
        gaps(f"""
            select columns('^partial') from years_of_life
            where cohort = {cohort} and (cause, variable) = ('all', 'income')
            order by weighting, sex, age_range, level
        """)
        for cohort in (2020, cases.NO_CAUSES)
    ]
    assert twins[0].notna().any(axis=None)
    pd.testing.assert_frame_equal(*twins)


def trend(gaps, level, measure, age_range="all", sex="male"):
    return gaps.one(f"""
        from inequality_trends where (weighting, sex, cause) = ('registered', '{sex}', 'all')
        and (level, measure, age_range) = ('{level}', '{measure}', '{age_range}')
    """)


def test_a_ratio_that_goes_from_2_to_3_in_ten_years(gaps):
    change = trend(gaps, "east", "rate_ratio")
    assert (change.first_cohort, change.last_cohort) == (cases.EARLIER, cases.LATER)
    assert (change.change, change.change_per_year) == pytest.approx((1, 0.1))
    crude = trend(gaps, "east", "crude_rate")
    # 200 deaths and then 300, each in 20,000 years.
    assert crude.change == pytest.approx(500)
    assert (crude.change_high - crude.change_low) / 2 == pytest.approx(5 * Z * 500**0.5, rel=0.04)


def test_cohorts_that_cover_different_ages_are_not_compared_but_in_a_range_that_both_hold(gaps):
    refused = trend(gaps, "north", "standardised_rate")
    assert np.isnan(refused.change) and "different ages: 25-64 and 25+" in refused.note
    assert trend(gaps, "north", "standardised_rate", "25-64").change == pytest.approx(0)


def test_nor_are_counts_in_other_bands_or_of_other_sexes(gaps):
    assert "different age bands" in trend(gaps, "south", "standardised_rate").note
    assert trend(gaps, "south", "crude_rate").change == pytest.approx(0)
    assert "lacks a sex" in trend(gaps, "hills", "crude_rate", sex="all").note
    assert trend(gaps, "hills", "standardised_rate").change == pytest.approx(0)


def test_a_variable_that_is_asked_of_some_ages_has_life_tables_of_those_alone(gaps):
    """The cohort reaches 99, but an open band would rest on the ages 85 to 87."""
    chosen = f"(cohort, sex, level) = ({cases.ASKED_OF_SOME}, 'female', 'b')"
    table = gaps(f"from group_life_tables where {chosen} order by age")
    assert (table.age.iloc[0], table.age.iloc[-1], table.width.iloc[-1]) == (18, 80, 5)
    assert table.ex.isna().all() and table.note.str.contains("not cover the ages from 85").all()
    years = gaps.one(f"from years_of_life where {chosen} and (age_range, cause) = ('all', 'all')")
    assert years.partial_life_expectancy == pytest.approx(-np.expm1(-0.04 * 67) / 0.04, rel=0.005)
    assert "ages 18-84" in years.note
    assert set(gaps(f"from cause_contributions where {chosen}").ages) == {"18-84"}


def test_its_rates_say_so_where_the_age_range_is_wider(gaps):
    rows = gaps(f"""
        from mortality_rates where (cohort, sex, cause) = ({cases.ASKED_OF_SOME}, 'female', 'all')
        and note like '%known only at ages 18-87%'
    """)
    assert set(rows.age_range) == {"all"} and set(rows.level) == {"a", "b", "missing"}


def test_and_where_it_ends_within_a_band_or_is_asked_of_one_sex(gaps):
    notes = gaps(f"""
        select sex, age_range, coalesce(note, '') as note from mortality_rates
        where (cohort, level, cause) = ({cases.ASKED_OF_WOMEN}, 'b', 'all')
    """).set_index(["sex", "age_range"])["note"]
    assert "SMRs allow for its levels being younger" in notes["female", "60-74"]
    assert "known only" not in notes["female", "25-64"]
    assert "known only of females" in notes["all", "25-64"]


@contextmanager
def bulletin_of(gaps, **rows):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{gaps.path}' as built (read_only)")
        yield Bulletin(Source(Tables(connection, Selection(rows=rows))))


def test_a_report_names_the_ages_and_the_sex_that_such_a_variable_covers(gaps):
    with bulletin_of(gaps) as bulletin:
        study = Study("follow_up", "unweighted", (cases.ASKED_OF_WOMEN,))
        chosen = f"(cohort, sex, cause) = ({cases.ASKED_OF_WOMEN}, 'all', 'all')"
        scopes = {
            (row.variable, row.age_range): bulletin.about(Row(**vars(row), study=study))
            for row in bulletin.source.rows("mortality_rates", chosen)
        }
    women, known = "; both sexes, but groups are known only of females", "but groups are known only"
    assert scopes["all", "all"].endswith("; both sexes; all ages")
    assert scopes["tenure", "all"].endswith(f"{women}; all ages, {known} at ages 0–71")
    assert scopes["tenure", "60-74"].endswith(f"{women}; ages 60–74, {known} at ages 60–71")
    assert scopes["tenure", "25-64"].endswith(f"{women}; ages 25–64")


def test_a_year_that_asks_other_ages_is_off_a_levels_line_but_on_that_of_the_total(gaps):
    first, between, last = cases.ASKED_OF_SOME, cases.ASKED_OF_WOMEN, cases.ASKED_OF_MORE
    chosen = """(variable, level, sex, age_range) = ('tenure', 'b', 'female', '60-89')
        and measure = 'standardised_rate'"""
    with bulletin_of(gaps, weightings=["unweighted"]) as bulletin:
        [change] = changes(bulletin, chosen)
        lines = trends(bulletin, [change, Row(**vars(change) | {"level": "all"})])
    years = [[row.cohort for row in line.rows] for line in lines]
    assert years == [[first, last], [first, between, last]]


def test_a_trend_says_where_a_variable_changed(gaps):
    rows = gaps("""
        from inequality_trends where (weighting, sex, cause) = ('unweighted', 'female', 'all')
        and (variable, measure) = ('tenure', 'crude_rate')
    """).set_index(["level", "age_range"])
    assert rows.change["b", "all"] == pytest.approx(0, abs=1e-6)
    assert "different levels" in rows.note["b", "all"] and "oldest ages" in rows.note["b", "all"]
    assert "different levels" in rows.note["b", "25-64"] and "ages" not in rows.note["b", "25-64"]
    assert f"known only at ages 18-87 ({cases.ASKED_OF_SOME})" in rows.note["b", "all"]
    assert np.isnan(rows.change["missing", "all"])
    assert "lacks this variable" in rows.note["missing", "all"]


def test_a_trend_has_the_caveats_of_its_two_ends(gaps):
    notes = gaps("""
        select level, note from inequality_trends where (weighting, sex, cause, age_range)
        = ('survey', 'all', 'all', '60-74') and (variable, measure) = ('region', 'crude_rate')
    """).set_index("level")
    assert notes.note.fillna("").str.count("one cluster")[["isle", "mainland"]].tolist() == [1, 0]


def test_a_ratio_that_no_relative_linkage_can_move_says_so(gaps):
    rows = gaps(f"""
        from linkage_sensitivity where (level, assumption) = ('minority', 'relative_linkage')
        and (cohort, sex, age_range) = ({cases.UNMENDED["undercount"][0]}, 'all', 'all')
    """)
    assert np.ptp(rows.rate_ratio) < 1e-9 and rows.note.str.contains("tests little").all()


@pytest.mark.parametrize("case", cases.UNMENDED)
def test_the_true_assumption_about_the_linkage_recovers_the_truth(gaps, case):
    _, column, rows, truth = cases.OLD.figure(case, cases.UNMENDED[case])
    found = gaps.one(f"from {rows}")
    assert found[column] == pytest.approx(truth, rel=0.01)
    weighted = gaps.one(f"""
        select rate_ratio from mortality_rates where (weighting, sex, age_range, cause)
        = ('w_age_eth', 'all', '60-89', 'all')
        and (cohort, level) = ({found.cohort}, '{found.level}')
    """)
    if column == "rate_ratio" and case != "undercount":
        assert weighted < 0.95 * truth


def test_a_noise_free_cohort_at_old_ages_has_the_life_expectancies_of_its_hazards(gaps):
    cohort, [number] = cases.OLD.cohort("undercount"), cases.UNMENDED["undercount"]
    listed = [
        (name, column, f"{rows} and cohort = {number}", truth)
        for name, column, rows, truth in figures(cohort, cases.OLD.ages, "w_age_eth", causes=1)
        if "years_lost" not in name  # which may be by the peer's standard here
    ]
    found = side_by_side(gaps.path, listed)
    assert len(found) == len(listed)
    errors = (found.estimate / found.truth - 1).abs()
    # A gap is a small difference of two life expectancies, each closed by an open band.
    allowed = np.where(found.figure.str.contains("gap|cause|, life_expectancy"), 0.02, 0.01)
    assert (errors <= allowed).all(), found.assign(error=errors).to_string()


def test_no_assumption_gives_a_level_fewer_deaths_than_its_links(gaps):
    """With three quarters linked, the others can't be linked twice as often as the poor."""
    row = gaps.one(f"""
        from linkage_sensitivity where (sex, age_range, level, value) = ('all', '60-89', 'low', 0.5)
        and cohort = {cases.UNMENDED["false links"][0]}
    """)
    assert "more links than deaths" in row.note


def of_causes(gaps, cohort, weighting):
    return gaps(f"""
        from mortality_rates where (sex, age_range, variable) = ('male', 'all', 'all')
        and (cohort, weighting) = ({cohort}, '{weighting}')
    """).set_index("cause")


@pytest.mark.parametrize(
    ("cohort", "weighting", "weight"),
    [
        (cases.CODED_CENSUS, "w_base", 2),
        (cases.CODED_PEOPLE, "unweighted", 1),
        (cases.CODED_COUNTS, "registered", 1),
    ],
)
def test_groups_overlap_by_code_age_and_share_in_each_design(gaps, cohort, weighting, weight):
    deaths = of_causes(gaps, cohort, weighting).deaths / weight
    expected = {"preventable": 20 + 12, "heart": 77, "lung_cancer": 12, "copd": 5, "all": 103}
    assert dict(deaths[list(expected)]) == pytest.approx(expected)
    assert not any(name.startswith("rest_of") for name in deaths.index)


def test_half_a_death_varies_as_a_quarter_of_one(gaps):
    variance = gaps.one(f"""
        select count_variance from work.int_rates__variances where (sex, age_range, variable, cause)
        = ('male', 'all', 'all', 'preventable') and cohort = {cases.CODED_PEOPLE}
    """)
    assert variance == pytest.approx(40 / 4 + 12)


def test_deaths_that_may_or_may_not_be_of_a_cause_leave_it_null(gaps):
    named = of_causes(gaps, cases.NAMED_PEOPLE, "unweighted")
    assert named.deaths[["lung_cancer", "copd", "heart"]].isna().all()
    assert "can't tell this cause" in named.note["heart"] and named.deaths["cancer"] == 21
    revision = of_causes(gaps, cases.OTHER_REVISION, "unweighted").deaths
    assert revision["preventable"] == 73 / 2 and np.isnan(revision["heart"])
    assert np.isnan(of_causes(gaps, cases.CODED_COUNTS, "registered").deaths["diabetes"])
    assert f"In {cases.OTHER_REVISION}, the rates of heart are null" in gaps.log


def test_bad_groups_causes_and_coverage_are_named(tmp_path):
    inputs = write_inputs(
        tmp_path,
        cohorts="cohort,follow_up_years\n2001,3",
        census="cohort,census_id,sex,age,ethnicity\n2001,1,male,50,a\n2001,2,female,30,b",
        deaths="cohort,census_id,sex,age_at_census,cause\n2001,1,male,50,I21",
        cause_groups="""cause_group,icd_version,code_from,code_to,age_from,age_to,share
            a,10,I25,I20,,,
            b,9,38,041,,,
            cancer,10,C00,C97,,,
            c,10,C00,C50,,,
            c,10,C34,C97,,,
            d,10,I21.1,I21.4,50,40,50""",
        census_coverage="""cohort,sex,ethnicity,coverage
            2001,male,,0.9
            2001,,a,0.8
            2001,,z,0.8
            2002,,,95""",
    )
    log = command("check", inputs, "--vars", "{causes: [ihd, lung]}", ok=False)
    for problem in (
        'column code_to: comes before the start of its range (2 rows: row 2 "I20"',
        'column code_from: is not one ICD-9 code, with its leading zeros (row 3 "38")',
        'column cause_group: is the name of a cause already (row 4 "cancer")',
        "crosses another range of its group at the same ages",
        'column age_to: comes before the start of its range (row 7 "40")',
        "cause_groups.csv, column share: ",
        'var causes: is not in the lookup causes, nor a group of cause_groups ("lung")',
        'another row names as closely (2 rows: row 2 "2001, male, age 50, a"',
        'column ethnicity: is not in the census (row 4 "z")',
        'column cohort: is not in the census (row 5 "2002")',
        "census_coverage.csv, column coverage: is out of range",
    ):
        assert problem in log
