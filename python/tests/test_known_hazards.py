"""Known hazards, followed for long and at old ages. Each case is a cohort of one build."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.coverage import rates, regions
from benchmarks.coverage.rate_truth import true_rates
from benchmarks.coverage.simulation import Cohort, base_hazard, population
from harness import build
from simulations import level_hazards

pytestmark = pytest.mark.slow

# Without noise, the other scenarios differ from these only in size or in the length of follow-up.
GRID = dict(enumerate((rates.SCENARIOS[name] for name in "ACEG"), 1))
LEVEL_HAZARDS, UNTIMED, EXACT_REGIONS = 21, 22, 24
TO_74 = Cohort(population(range(50, 75), income={"high": (1, 1)}), years=1)
REGIONAL = regions.Scenario(range(45, 75), 3, 40_000, spread=0.3, regions=12)
BY_REGION = REGIONAL.cohort(np.random.default_rng(2009))
WEIGHTS = ["w_base", "w_age_eth", "w_age_dep", "w_age_cause", "w_raked"]


@pytest.fixture(scope="module")
def built(folder):
    drawn = [one.cohort().draw(rates.NOISE_FREE_PEOPLE, [n], None) for n, one in GRID.items()]
    drawn += [
        level_hazards(LEVEL_HAZARDS),
        BY_REGION.draw(BY_REGION.people_for(2e7), [EXACT_REGIONS], None),
        TO_74.draw(10**8, [UNTIMED], None),
    ]
    inputs = rates.inputs_of(drawn)
    deaths = inputs["deaths"].drop(columns="region")
    inputs["deaths"] = deaths.assign(
        years_to_death=deaths.years_to_death.mask(deaths.cohort == UNTIMED)
    )
    settings = {"age_ranges": ["25-54", "60-89", "70-74"], "regional_ages": "45-74"}
    settings["regional_cohorts"] = [EXACT_REGIONS]
    select = f"{rates.SELECT} +regional_inequalities +regional_coefficients"
    return build(folder, select, rates.SETTINGS | settings, **inputs)


@pytest.mark.parametrize("cohort", GRID)
def test_every_figure_of_a_noise_free_cohort_is_within_one_percent(built, cohort):
    found = rates.estimates(built.path, GRID[cohort], f"cohort = {cohort}").set_index("figure")
    assert len(found) == len(list(rates.figures(GRID[cohort], "w_age_eth")))
    errors = (found.estimate - found.truth).abs() - 0.01 * found.truth.abs()
    small = found.index.str.endswith("small") & (found.truth.abs() < 1e-9)
    assert (errors[~small].drop("linkage adjustment") <= 0).all(), found
    assert found.estimate[small].to_numpy() == pytest.approx(0, abs=0.5)


@pytest.mark.parametrize("cohort", GRID)
def test_the_papers_adjustment_for_linkage_is_right_or_has_a_note(built, cohort):
    found = rates.estimates(built.path, GRID[cohort], f"cohort = {cohort}").set_index("figure")
    note = built.one(f"""
        select note from bias_adjusted_ratios
        where (cohort, analysis, adjustment, level) = ({cohort}, 'stratum', 'linkage', 'minority')
    """)
    row = found.loc["linkage adjustment"]
    assert row.estimate == pytest.approx(row.truth, rel=0.01) or "use weighted" in note


def test_hazards_of_6_and_3_percent_give_a_ratio_of_2_under_every_weight(built):
    ratios = built(f"""
        select weighting, rate_ratio from mortality_rates
        where (cohort, level, sex, age_range, cause) = ({LEVEL_HAZARDS}, 'low', 'all', 'all', 'all')
    """).set_index("weighting")
    assert ratios.rate_ratio[WEIGHTS].to_numpy() == pytest.approx(2, rel=0.002)


def total(built, cohort, age_range):
    return built.one(f"""
        from mortality_rates where (cohort, age_range) = ({cohort}, '{age_range}')
        and (weighting, variable, sex, cause) = ('w_base', 'all', 'all', 'all')
    """)


def test_deaths_with_no_time_stay_at_their_ages(built):
    truth = true_rates(TO_74, "income", range(70, 75)).crude_rate["high"]
    assert total(built, UNTIMED, "70-74").crude_rate == pytest.approx(truth, rel=0.005)


def test_a_top_band_that_is_barely_reached_has_a_note(built):
    assert "barely reached" in total(built, UNTIMED, "all").note
    assert "barely reached" not in total(built, UNTIMED, "70-74").note
    assert pd.isna(total(built, LEVEL_HAZARDS, "25-54").note)


def test_every_regional_figure_of_a_noise_free_cohort_is_within_one_percent(built):
    rows = regions.estimates(built.path, {EXACT_REGIONS: BY_REGION}, REGIONAL.ages)
    assert len(rows) == 12 * REGIONAL.regions
    assert rows.estimate.to_numpy() == pytest.approx(rows.truth, rel=0.01)


def test_regional_coefficients_are_the_logs_of_the_true_ratios(built):
    found = built(f"from regional_coefficients where cohort = {EXACT_REGIONS} and region <> 'all'")
    found = found.pivot(index="region", columns="term", values="coefficient")
    middle = BY_REGION.cells.query("income == 'medium' and age == 57")
    ratios = middle.pivot(index="region", columns="ethnicity", values="ratio")
    assert found.ethnicity.to_numpy() == pytest.approx(
        np.log(ratios.minority / ratios.majority), abs=0.05
    )
    assert found.intercept.to_numpy() == pytest.approx(
        np.log(ratios.majority * base_hazard(57.5)), abs=0.07
    )
