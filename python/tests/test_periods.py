"""Periods, populations in a file of their own, open_age, and SMRs against a national table."""

import datetime

import numpy as np
import pandas as pd
import pytest

from designs import REGISTER
from harness import build
from people import cells_by_age, split_at_birthdays

SETTINGS = {
    "periods": ["1900-1901", 1903, "2010-2014", "2016-2017"],
    "absent_counts": "zero",
    "open_age": 60,
    "smr_reference": "official",
}
# The populations are finer than the deaths in region and under 60, and coarser over it.
DEATHS = """period,sex,deprivation,age,deaths,rate
    1900,male,1,0-59,10,1
    1900,male,1,60-69,20,2
    1900,male,1,70+,30,3
    1901,male,1,0-59,30,4
    1901,male,1,60-69,40,5
    1901,male,1,70+,10,6
    1900,male,2,60-69,50,7
    1901,male,2,70+,10,8
    1902,male,1,0+,99,9
    1903,male,1,60+,5,10"""
LATE_CAUSES = """period,sex,deprivation,age,deaths,cause
    1901,male,1,60-69,5,cancer"""
POPULATIONS = pd.DataFrame(
    [
        (period, "male", deprivation, region, age, people * (2 if region == "all" else 1))
        for period in (1900, 1901, 1902, 1903)
        for deprivation in (1, 2)
        for region in ("north", "south", "all")
        for age, people in (("0-29", 500), ("30-59", 500), ("60+", 250))
    ],
    columns=["period", "sex", "deprivation", "region", "age", "person_years"],
)
NATIONAL = pd.DataFrame(
    [
        (period, sex, age, factor * rate * (2 if sex == "male" else 1))
        for period, factor in ((1900, 1), (2012, 0.5))
        for sex in ("female", "male")
        for age, rate in (("0-59", 0.001), ("60+", 0.05))
    ],
    columns=["period", "sex", "age", "mx"],
)


@pytest.fixture(scope="module")
def built(folder):
    tables = {
        "mortality_counts_1": DEATHS,
        "mortality_counts_3": LATE_CAUSES,
        "populations_1": POPULATIONS,
        "mortality_counts_2": [
            {"period": 2009 + n, "sex": "male", "age": "0-49", "deaths": n} for n in range(1, 7)
        ],
        "populations_2": "period,sex,age,person_years\n2012,male,0-49,700",
        "follow_up": REGISTER.drop(columns="date_of_leaving"),
        "official_life_tables": NATIONAL,
    }
    return build(folder, "+tag:rates +life_tables", SETTINGS, **tables)


def whole(built, cohort, weighting, variable="deprivation"):
    return built(f"""
        from mortality_rates
        where (cohort, weighting, variable) = ({cohort}, '{weighting}', '{variable}')
        and sex = 'all' and age_range = 'all' and cause = 'all'
    """).set_index("level")


@pytest.mark.parametrize(("period", "first", "last"), [(2012, 2010, 2014), (2016, 2016, 2017)])
def test_a_registers_time_is_split_by_period(built, period, first, last):
    bounds = (datetime.datetime(year, 1, 1) for year in (first, last + 1))
    expected = split_at_birthdays(REGISTER, *bounds).groupby("age")[["deaths", "years"]].sum()
    found = cells_by_age(built, period).reindex(expected.index)
    assert found.deaths.tolist() == expected.deaths.tolist()
    np.testing.assert_allclose(found.years, expected.years, rtol=1e-3, atol=0.05)
    assert found.years.sum() == pytest.approx(expected.years.sum(), rel=1e-5)


def test_what_is_in_no_period_is_reported(built):
    assert "The counts of 1902, 2015 are in none of the periods" in built.log
    assert "% of the follow-up file's person-time" in built.log


def test_years_are_pooled_in_the_bands_that_deaths_and_populations_share(built):
    rates = whole(built, 1900, "registered")
    assert rates.deaths.to_dict() == {"1": 140, "2": 60, "all": 200}
    assert rates.person_years.to_dict() == {"1": 5000, "2": 5000, "all": 10_000}
    over_60 = (3720 + 2960 + 2210 + 1520 + 910 + 630) / 100_030
    expected = 1e5 * ((1 - over_60) * 40 / 4000 + over_60 * 100 / 1000)
    assert rates.standardised_rate["1"] == pytest.approx(expected)


def test_a_cause_that_some_years_of_a_period_lack_is_unknown(built):
    cancer = built("from mortality_rates where cohort = 1900 and cause = 'cancer' and level = '1'")
    assert len(cancer) and cancer.deaths.isna().all()


def test_where_an_absent_row_means_no_deaths_the_youngest_ages_keep_their_people(built):
    row = whole(built, 1903, "registered").loc["1"]
    assert (row.deaths, row.person_years) == (5, 2500)
    assert "The deaths of 1903 lack the youngest or oldest ages" in built.log


def test_a_column_of_rates_is_no_category(built):
    assert "column rate: is not read" in built.log


def test_open_age_closes_a_table_but_gives_no_life_expectancy_to_one_that_stops(built):
    tables = built("from life_tables where source = 'counts' and sex = 'male' and age >= 60")
    assert set(tables.age) == {60}
    assert tables.query("period == 1900").ex.item() == pytest.approx(2000 / 160)
    stopped = built("from life_tables where source = 'counts' and period = 2012")
    assert len(stopped) and stopped.ex.isna().all()


def test_smrs_are_against_the_nearest_national_table(built):
    smr = whole(built, 1900, "registered").smr
    assert smr["1"] == pytest.approx(140 / (4000 * 0.002 + 1000 * 0.1))
    bounds = (datetime.datetime(year, 1, 1) for year in (2016, 2018))
    split = split_at_birthdays(REGISTER, *bounds)
    rates = np.where(split.age < 60, 0.0005, 0.025) * np.where(split.sex == "male", 2, 1)
    expected = split.deaths.sum() / (split.years @ rates)
    assert whole(built, 2016, "unweighted", "all").smr["all"] == pytest.approx(expected, rel=1e-4)


def test_years_with_no_populations_take_those_of_the_middle_year(built):
    row = whole(built, 2012, "registered", "all").loc["all"]
    assert (row.deaths, row.person_years) == (1 + 2 + 3 + 4 + 5, 5 * 700)
    assert "The populations lack 2010, 2011, 2013, 2014, so each takes that of 2012" in built.log
