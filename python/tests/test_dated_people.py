"""Person-time from dates: a linked census with births and exits, and a register."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf

from designs import CENSUS, REGISTER
from people import cells_by_age, split_at_birthdays

COHORTS = {2001: CENSUS, 2010: REGISTER}
WHOLE = "sex = 'all' and age_range = 'all' and cause = 'all'"


@pytest.mark.parametrize("cohort", COHORTS)
def test_time_and_deaths_are_split_at_true_birthdays(designs, cohort):
    expected = split_at_birthdays(COHORTS[cohort]).groupby("age")[["deaths", "years"]].sum()
    found = cells_by_age(designs, cohort).reindex(expected.index)
    assert found.deaths.tolist() == expected.deaths.tolist()
    # Years of 365.25 days put each birthday within a day of the calendar's.
    np.testing.assert_allclose(found.years, expected.years, rtol=1e-3, atol=0.1)
    assert found.years.sum() == pytest.approx(expected.years.sum(), rel=1e-6)


@pytest.mark.parametrize("cohort", COHORTS)
@pytest.mark.parametrize(("analysis", "start"), [("income", 0), ("later", 2)])
def test_a_poisson_regression_is_that_of_the_people(designs, cohort, analysis, start):
    people = COHORTS[cohort]
    people = people.assign(date_of_entry=people.date_of_entry + pd.Timedelta(365.25 * start, "D"))
    split = split_at_birthdays(people[people.date_of_exit >= people.date_of_entry])
    split = split.assign(band=split.age // 5, years=split.years.clip(1e-6))
    split = split[split.groupby("band").deaths.transform("sum") > 0]
    formula = "deaths ~ income + C(band)" + " + sex" * (analysis == "income")
    model = smf.glm(formula, split, family=sm.families.Poisson(), exposure=split.years)
    fit = model.fit(cov_type="cluster", cov_kwds={"groups": split.person, "use_correction": False})
    found = designs.one(
        f"from regression_ratios where (cohort, analysis, level) = ({cohort}, '{analysis}', 'low')"
    )
    assert np.log(found.ratio) == pytest.approx(fit.params["income[T.low]"], abs=1e-3)
    error = np.log(found.ratio_high / found.ratio) / 1.96
    assert error == pytest.approx(fit.bse["income[T.low]"], rel=0.005)


def test_those_who_leave_bring_only_their_time_and_unlinked_deaths_still_lose_theirs(designs):
    rates = designs(
        f"from mortality_rates where cohort = 2002 and weighting = 'w_base' and {WHOLE}"
    )
    years = rates.set_index("level").person_years
    assert years["high"] == pytest.approx(10_000 * 4 - 2 * 1000 * 2)
    assert years["low"] == pytest.approx(5000 * 4 + 4000 * 365 / 365.25 - 2 * 500 * 2)


def test_a_birthday_in_december_gives_nine_months_at_the_first_age(designs):
    assert cells_by_age(designs, 2002).years[50] == pytest.approx(19_000 * 275 / 365.25, rel=2e-3)


def test_in_a_risk_one_who_leaves_counts_for_the_share_of_follow_up_seen(designs):
    found = designs.one(
        "select ratio from regression_ratios"
        " where (cohort, analysis, level) = (2002, 'odds', 'low')"
    )
    survivors = 4000 + 4000 * 365 / 365.25 / 4
    assert found == pytest.approx((1000 / survivors) / (2000 / 8000))


def test_deaths_on_the_day_of_entry_and_on_a_birthday_count_at_their_ages(designs):
    cells = cells_by_age(designs, 2030)
    assert cells.deaths[cells.deaths > 0].to_dict() == {65: 1, 69: 1}
    assert cells.years[cells.years > 0].to_dict() == pytest.approx({64: 1, 69: 0.5, 70: 0.75}, 1e-3)


def test_causes_may_be_codes_or_broad_causes(designs):
    deaths = designs(
        "select cause from mortality_rates where cohort = 2030 and variable = 'all'"
        " and sex = 'all' and age_range = 'all' and deaths = 1"
    )
    assert set(deaths.cause) == {"cancer", "cardiovascular"}


def test_the_danish_register_gives_the_cells_of_r_survival(designs, reference):
    expected = pd.read_csv(reference / "field/danish_diabetes/expected.csv")
    found = designs("""
        select sex, band as age, deaths, person_years from work.int_rates__by_band join (
            select rate_row, sex from work.int_rates__rate_keys
            where (cohort, variable, age_range, cause) = (1995, 'all', 'all', 'all')
            and sex <> 'all' and weighting = 'unweighted'
        ) using (rate_row) order by all
    """)
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=1e-6)
