"""A noise-free census whose plain figures show gaps and trends that are not there.

Class 6 has more men, and the north is linked less well, but neither dies younger. Low incomes do,
and from 1996 the frail give no income. From 1996 some owners are counted as trusts, which raises
the other owners' rate. Only the smokers' ratio truly changes. 1991 is linked less well than the
later cohorts, and 1986 has other ages and faulty links.
"""

import itertools
import re

import numpy as np
import pandas as pd
import pytest

from cells import FOLLOW_UP, as_inputs, cell
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.main_points import MainPoints
from census_mortality.report.points import gaps
from census_mortality.report.source import open_exact
from harness import SECRET, Built, command, write_inputs

SMOKERS = {1991: 1.2, 1996: 1.5, 2001: 1.8}
HAZARDS = {"female": 0.01, "male": 0.02}
MEN = {"1": 0.3, "6": 0.7}
LINKED = {"north": 0.6, "south": 0.85}
FAULTY = 1986
WHOLE = "sex = 'all' and age_range = 'all'"


def sound_cells():
    kinds = [SMOKERS, HAZARDS, MEN, LINKED, ("high", "low"), ("never", "current"), (1, 3), range(3)]
    for cohort, sex, rank, region, income, smoking, frailty, home in itertools.product(*kinds):
        years = 200_000 * (MEN[rank] if sex == "male" else 1 - MEN[rank])
        hazard = HAZARDS[sex] * (1.4 if income == "low" else 1) * (1, 0.5, 1)[home]
        hazard *= (frailty if income == "low" else 1) * (
            SMOKERS[cohort] if smoking == "current" else 1
        )
        deaths = round(hazard * years)
        linked = round(deaths * LINKED[region] * (0.75 if cohort == 1991 else 1))
        levels = {
            "sex": sex,
            "occupation_class": rank,
            "region": region,
            "income": None if (frailty, income) == (3, "low") and cohort > 1991 else income,
            "smoking": smoking,
            "tenure": ("own", "trust" if cohort > 1991 else "own", "rent")[home],
            "ethnicity": "other",
        }
        yield cell(cohort, deaths, years + FOLLOW_UP * (deaths - linked), 50, linked, **levels)


def inputs():
    tables = as_inputs(list(sound_cells()), on_deaths=["region", "ethnicity"])
    # 30% of the Māori links are recorded as other, and linkage falls from 90% to 50% in a year.
    links = pd.DataFrame(
        [
            (
                f"{census} {record} {time}",
                census,
                record,
                time,
                round(n * linked),
                round(n - n * linked),
            )
            for census, record, n in (
                ("maori", "maori", 700),
                ("maori", "other", 300),
                ("other", "other", 5000),
            )
            for time, linked in ((0.25, 0.9), (0.75, 0.5))
        ],
        columns=["census_id", "census", "ethnicity", "years_to_death", "n", "unlinked"],
    ).assign(cohort=FAULTY, sex="male", age=70, age_at_census=70, region="south")
    people = links[["cohort", "census_id", "sex", "age", "region", "n"]].assign(
        ethnicity=links.census
    )
    records = links.drop(columns=["census", "age", "unlinked"])
    return {
        "census": [
            tables["census"],
            people,
            people.assign(census_id="s" + people.census_id, n=20 * people.n),
        ],
        "deaths": [tables["deaths"], records, records.assign(census_id=None, n=links.unlinked)],
        "cohorts": [tables["cohorts"], pd.DataFrame({"cohort": [FAULTY], "follow_up_years": 1})],
        "levels": "variable,level,rank,ordered\ntenure,own,1,no",
        "regressions": "analysis,model,exposure\nplaces,poisson,region\nsmokers,poisson,smoking",
        "official_life_tables": pd.DataFrame(
            itertools.product([2001], HAZARDS, range(101), [0.02]),
            columns=["period", "sex", "age", "qx"],
        ),
    }


@pytest.fixture(scope="module")
def built(folder):
    settings = """{age_ranges: [], regional_cohorts: [2001],
        life_table_breakdowns: [[region], [smoking]],
        groupings: {island: {column: region, groups: {top: [north]}}},
        compare_by: [occupation_class, region, island, income, smoking, tenure]}"""
    arguments = (write_inputs(folder / "inputs", **inputs()), "--out", folder / "built.duckdb")
    log = command("build", *arguments, "--vars", settings, CENSUS_MORTALITY_SECRET=SECRET)
    return Built(folder / "built.duckdb", log)


def row(built, table, level, weighting="w_age_eth", cohort=2001, more="true"):
    return built.one(f"""
        from {table} where (cohort, weighting, level) = ({cohort}, '{weighting}', '{level}')
        and {WHOLE} and {"true" if "verdicts" in table else "cause = 'all'"} and {more}
    """)


def point_on(built, variable):
    with open_exact(built.path) as source:
        bulletin = Bulletin(source)
        [own] = [one for one in MainPoints(bulletin).comparisons if one.gap.variable == variable]
        return gaps.of_gap(bulletin, own).text, gaps.of_trend(bulletin, own.gap).text


def test_a_gap_that_is_only_a_mix_of_sexes_has_a_note_and_is_adjusted_away(built):
    plain, adjusted = (row(built, table, "6") for table in ("mortality_rates", "adjusted_rates"))
    assert plain.rate_ratio == pytest.approx((0.7 * 2 + 0.3) / (0.3 * 2 + 0.7), rel=1e-3)
    assert "shares of men and women" in plain.note
    assert (adjusted.rate_ratio, adjusted.share_explained) == pytest.approx((1, 1), abs=3e-3)
    assert "shares of men" not in row(built, "mortality_rates", "current").note
    assert (
        "not clearly different from that for class 1 (most advantaged): 1.00"
        in point_on(built, "occupation_class")[0]
    )


def test_the_sexes_are_weighted_by_the_cohorts_person_time(built):
    """Half the person-time is men's. The other factors average 1.9, 1.4 and 5/6."""
    expected = 1e5 * 0.015 * 1.9 * 1.4 * 5 / 6
    assert row(built, "adjusted_rates", "6").standardised_rate == pytest.approx(expected, rel=1e-3)
    columns = (
        "cohort, weighting, sex, cause, variable, level, standardised_rate_high, rate_ratio_low"
    )
    by_age, adjusted = (
        built(f"select {columns} from {table} where sex <> 'all' order by 1, 2, 3, 4, 5, 6")
        for table in ("mortality_rates", "adjusted_rates")
    )
    pd.testing.assert_frame_equal(by_age, adjusted)


@pytest.mark.parametrize("level", ["north", "top"])
def test_a_weight_that_misses_a_variable_or_its_grouping_says_so_and_finds_no_gap(built, level):
    reference = row(built, "mortality_rates", level).reference_level
    other = "south" if reference == level else level
    chosen = f"variable = '{'region' if level == 'north' else 'island'}'"
    missed, met = (
        row(built, "gap_verdicts", other, w, more=chosen) for w in ("w_age_eth", "w_raked")
    )
    assert abs(np.log(missed.rate_ratio)) == pytest.approx(np.log(0.85 / 0.6), rel=0.05)
    assert "so use w_raked" in missed.note and missed.better_weighting == "w_raked"
    assert met.rate_ratio == pytest.approx(1, abs=3e-3) and "misses" not in met.note
    verdicts = built(f"from gap_verdicts where {chosen} and cohort > {FAULTY}")
    assert not verdicts.is_clear.any()
    is_missed = verdicts.weighting != "w_raked"
    assert verdicts.note.str.contains("misses", na=False).equals(is_missed)
    trends = built(f"from trend_verdicts where {chosen} and weighting = 'w_age_eth'")
    assert set(trends.better_weighting) == {"w_raked"}


@pytest.mark.parametrize("schema", ["main", "release"])
def test_the_models_that_use_the_weight_carry_its_note(built, schema):
    def noted(table, key, year="cohort"):
        rows = built(f"from {schema}.{table} where {year} = 2001")
        return (
            rows.note.str.contains("so use w_raked", na=False).groupby(rows[key]).mean().to_dict()
        )

    assert noted("regression_ratios", "exposure") == {"region": 1, "smoking": 0}
    assert noted("subpopulation_life_tables", "breakdown", "period") == {"region": 1, "smoking": 0}
    assert noted("regional_inequalities", "method") == {"bayes": 1, "direct": 1}


def test_the_main_point_takes_the_weight_that_meets_the_deaths(built):
    text = point_on(built, "region")[0]
    assert "not clearly different" in text and "1.00 times" in text
    assert "weights that meet them" in " ".join(built.log.split())
    assert set(built("from bi.years").weighting) == {"w_raked"}
    odd = built("select distinct year, ages from bi.rates where note like '%other ages%'")
    assert odd.to_numpy().tolist() == [[FAULTY, "70-71"]]
    notes = built("from weight_validation where cohort = 2001 and note is not null")
    assert set(notes.variable) == {"region"} and set(notes.level) == set(LINKED)
    assert not {"w_raked", "unweighted"} & set(notes.weighting)


def test_faulty_links_draw_their_warnings_and_sound_ones_none(built):
    warnings = built("from build_warnings where message not like '%life table%' order by kind")
    assert list(warnings.cohort) == [FAULTY, FAULTY]
    assert "from about 90% of deaths to 50%" in warnings.message[0]
    assert '30% of the linked deaths that the census has as "maori"' in warnings.message[1]


def trend(built, level, table="trend_verdicts", measure="rate_ratio"):
    return built.one(f"""
        from {table} where (weighting, level, measure) = ('w_age_eth', '{level}', '{measure}')
        and {WHOLE} and {"true" if "verdicts" in table else "cause = 'all'"}
    """)


@pytest.mark.parametrize("schema", ["main", "release"])
def test_only_the_true_trend_is_claimed(built, schema):
    claimed = built(f"""
        select distinct variable, verdict from {schema}.trend_verdicts
        where measure = 'rate_ratio' and verdict not in ('no clear change', 'not comparable')
    """)
    assert claimed.to_numpy().tolist() == [["smoking", "widened"]]
    slope = trend(built, "current", f"{schema}.trend_verdicts")
    assert (slope.slope_per_year, slope.slope_cohorts) == (pytest.approx(0.06, rel=0.02), 3)


def test_a_rate_that_rises_only_with_the_linkage_is_no_trend(built):
    rates = built(f"""
        from trend_verdicts where (level, measure) = ('never', 'standardised_rate') and {WHOLE}
    """).set_index("weighting")
    assert rates.slope_per_year_low["unweighted"] > 0
    assert rates.verdict["unweighted"] == "not comparable"
    assert rates.verdict["w_age_eth"] == "no clear change"


def test_a_change_in_the_missing_share_or_in_the_levels_is_named(built):
    change = trend(built, "low", "inequality_trends")
    assert change.change == pytest.approx(1.4 - 2.8, rel=0.01)
    assert "missing went from 0% in 1991 to 25% in" in change.note
    assert "can’t be compared over time" in point_on(built, "income")[1]
    assert trend(built, "low").note.startswith("A change in the share whose level is missing")
    assert trend(built, "rent").note.startswith("A change in the variable's levels")


def test_a_slope_leaves_out_a_cohort_of_other_ages_and_each_rate_names_its_ages(built):
    total = built.one(f"""
        from inequality_trends where {WHOLE}
        and (weighting, variable, cause, measure) = ('w_age_eth', 'all', 'all', 'crude_rate')
    """)
    assert np.isnan(total.change) and "the 3 cohorts from 1991 to 2001" in total.note
    verdicts = built("from trend_verdicts where variable = 'all' and sex = 'male'")
    assert len(verdicts) == 6 and verdicts.note.str.contains("3 cohorts from 1991 to 2001").all()
    assert total.slope_per_year == pytest.approx(1e5 * 0.015 * 1.9 * 0.03 * 5 / 6, rel=0.01)
    ages = built(
        "select distinct cohort, ages from mortality_rates where variable = 'all' order by 1"
    )
    assert list(ages.ages) == ["70-71", "50-50", "50-50", "50-50"]


def test_the_main_points_quote_each_sex_and_only_a_linkage_that_is_possible(built):
    text = " ".join(built.log.split("Main points")[1].split())
    assert "age and sex" in text and "For females, life" in text and "For males, life" in text
    assert "Death rates were not clearly different by occupational class, region and island" in text
    assert float(re.search(r"were linked (?:about )?([\d.]+) times", text)[1]) <= 1 / 0.725
    possible = built(f"""
        select value from linkage_sensitivity where {WHOLE} and is_possible
        and (cohort, level, assumption) = (2001, 'current', 'relative_linkage')
    """).value
    assert possible.max() == 1.25


def test_a_release_without_the_verdicts_says_what_it_lacks(built, tmp_path):
    chosen = ("--tables", "mortality_rates,inequality_trends", "--report-only")
    text = " ".join(command("release", built.path, "--out", tmp_path, *chosen).split())
    assert "adjusted for age alone" in text and "for current smokers was 1.80 times" in text
    assert "Trend" not in text
