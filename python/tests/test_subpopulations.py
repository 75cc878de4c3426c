"""Sub-population life tables where the paper's model is wrong, and the settings that leave it."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.coverage import subpopulations
from benchmarks.coverage.simulation import STEP, life_expectancy, together
from benchmarks.coverage.subpopulations import SHARES, STEADY, UNEVEN, Scenario, hazards
from harness import build
from simulations import level_hazards

# Each sex is fitted apart. Men's ratios jump about, and women's stay at 2 to the oldest ages.
SEXES = {
    "male": Scenario(UNEVEN, 80, 74, 3, 40_000),
    "female": Scenario(STEADY, None, 74, 3, 40_000),
}
OPEN_AGE, LEVEL_HAZARDS, EXACT_YEAR = 85, 1900, 1800
EXACT = Scenario(STEADY[:1], 77, 74, 3, 0)
EARLY, EARLY_YEAR = Scenario(STEADY[:1], 78, 74, 3, 0, taper_to=88), 1850


def official(sex):
    """The men's tables end in an open band."""
    tables = subpopulations.official(SEXES[sex]).assign(sex=sex)
    if sex == "male":
        for year, cohort in SEXES[sex].cohorts().items():
            mixed = sum(SHARES[level] * hazard for level, hazard in hazards(cohort).items())
            is_open = (tables.period == year) & (tables.age == OPEN_AGE)
            tables.loc[is_open, "mx"] = 1 / life_expectancy(mixed)[round(OPEN_AGE / STEP)]
    return tables[(tables.age <= OPEN_AGE) | (sex == "female")]


def inputs(*further):
    rng, drawn = np.random.default_rng(2010), list(further)
    for sex, scenario in SEXES.items():
        for year, cohort in scenario.cohorts().items():
            tables = cohort.draw(cohort.people_for(scenario.deaths), [year], rng)
            for name in ("census", "deaths"):
                ids = sex + tables[name].census_id.astype("string")
                tables[name] = tables[name].assign(sex=sex, census_id=ids)
            drawn.append(tables)
    tables = together(drawn)
    tables["cohorts"] = tables["cohorts"].drop_duplicates().assign(max_age=74)
    exact = subpopulations.official(EXACT).assign(period=EXACT_YEAR)
    early = subpopulations.official(EARLY).assign(period=EARLY_YEAR)
    return tables | {"official_life_tables": [exact, early, *map(official, SEXES)]}


@pytest.fixture(scope="module")
def papers(tmp_path_factory):
    return build(tmp_path_factory.mktemp("papers"), "+tag:life_tables", **inputs())


@pytest.fixture(scope="module")
def chosen(tmp_path_factory):
    settings = {
        "life_table_ratios": "by_cohort",
        "life_table_taper": "from_data_end",
        "person_time": "report",
    }
    select = "+tag:life_tables +mortality_rates"
    [exact], [early] = EXACT.cohorts().values(), EARLY.cohorts().values()
    noise_free = exact.draw(10**9, [EXACT_YEAR], None), early.draw(10**8, [EARLY_YEAR], None)
    tables = inputs(level_hazards(LEVEL_HAZARDS), *noise_free)
    return build(tmp_path_factory.mktemp("chosen"), select, settings, **tables)


def at_birth(built, sex):
    tables = built(f"from subpopulation_life_tables where sex = '{sex}' and age = 0")
    rows = subpopulations.beside_truth(tables, SEXES[sex])
    assert len(rows) == 10
    return rows.set_index(["level", "period"]).sort_index()


@pytest.mark.parametrize("sex", SEXES)
def test_the_intervals_hold_the_truth_though_the_estimates_are_off(papers, sex):
    rows = at_birth(papers, sex)
    assert rows.truth.between(rows.low, rows.high).all(), rows
    assert (rows.estimate - rows.truth).abs().max() > 0.2
    assert (rows.high - rows.low).max() < 2.5


def test_a_trend_that_a_cohorts_own_data_reject_has_a_warning_and_a_note(papers):
    assert "The data of 1996 reject the trend" in papers.log
    assert "reject the trend" in at_birth(papers, "male").note["other", 1996]
    assert at_birth(papers, "female").note.isna().all()
    changes = papers(
        "from life_expectancy_gaps where (level, period, reference_period) = ('other', 1996, 1991)"
    )
    assert set(changes.sex[changes.note.notna()]) == {"male"}


def test_ratios_by_cohort_follow_each_rise_and_fall(chosen):
    rows = at_birth(chosen, "male").loc["other"]
    assert rows.estimate.diff()[1:].to_numpy() == pytest.approx(rows.truth.diff()[1:], abs=0.4)
    assert "reject the trend" not in chosen.log


def test_a_noise_free_cohort_gives_its_life_expectancies_where_the_taper_is_true(chosen):
    tables = chosen(f"from subpopulation_life_tables where period = {EXACT_YEAR}")
    rows = subpopulations.beside_truth(tables.assign(period=min(EXACT.cohorts())), EXACT)
    assert len(rows) == 4
    assert rows.estimate.to_numpy() == pytest.approx(rows.truth, rel=0.01)


def test_the_intervals_hold_a_gap_that_closes_long_before_100(chosen):
    tables = chosen(f"from subpopulation_life_tables where period = {EARLY_YEAR}")
    rows = subpopulations.beside_truth(tables.assign(period=min(EARLY.cohorts())), EARLY)
    assert len(rows) == 4 and rows.truth.between(rows.low, rows.high).all(), rows
    assert (rows.estimate - rows.truth).abs().max() > 0.3


def test_a_taper_from_where_the_data_end(chosen):
    """People of 74 are followed to 77."""
    excess = chosen("""
        select rate_ratio - 1 as excess from subpopulation_life_tables
        where (period, sex, level) = (1991, 'female', 'other') and age between 77 and 100
        order by age
    """).excess
    assert excess[0] == pytest.approx(1, abs=0.1)
    assert list(excess) == pytest.approx(excess[0] * np.linspace(1, 0, 24))


def test_the_reports_person_time_can_still_be_had(chosen):
    """The true ratio is 2. Of the two groups 45.12% and 25.92% die, and the report weighs all the
    unlinked at 0.8582, which gives them 7.903 and 8.256 years a person."""
    crude = chosen(f"""
        select crude_rate from mortality_rates
        where cohort = {LEVEL_HAZARDS} and level in ('high', 'low')
        and (weighting, sex, age_range, cause) = ('w_base', 'all', 'all', 'all') order by level
    """).crude_rate
    assert crude[1] / crude[0] == pytest.approx(45.12 / 7.903 / (25.92 / 8.256), abs=0.001)


@pytest.mark.parametrize("level", [*SHARES, "all"])
def test_expected_survival_falls_through_the_open_band(papers, level):
    by_level = hazards(SEXES["male"].cohorts()[2001])
    by_level["all"] = sum(SHARES[name] * by_level[name] for name in SHARES)
    truth = np.exp(-by_level[level].reshape(-1, round(1 / STEP)).mean(axis=1))
    rows = papers(f"""
        from expected_survival
        where (sex, year, level) = ('male', 2001, '{level}') and age >= {OPEN_AGE - 1} order by age
    """)
    assert rows.prob.to_numpy() == pytest.approx(truth[OPEN_AGE - 1 : 100], abs=0.02)
    assert pd.isna(rows.note[0]) and rows.note[1:].str.contains("Gompertz").all()
