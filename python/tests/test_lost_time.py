"""What the chance of linkage adds to a variance, where the dead lose much of the follow-up.

Each figure is worked out here from the people and their weights. A link's influence is then how far
the figure moves when its weight does, which needs none of the product's algebra.
"""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from benchmarks.coverage.rate_truth import WHO
from strained import DRAWN, LONG, YEARS

BANDS = np.arange(65, 85, 5)
Z = stats.norm.ppf(0.975)


@pytest.fixture(scope="module")
def links(strained):
    weights = strained(
        "select census_id::int as census_id, stratum, w_base as w from death_weights "
        f"where linked and cohort = {LONG}"
    )
    return DRAWN["deaths"].rename(columns={"age_at_census": "age"}).merge(weights)


def years_in(bands, age, start, end):
    entry, leaving = (np.asarray(age + 0.5 + time)[:, None] for time in (start, end))
    return (np.minimum(leaving, bands + 5) - np.maximum(entry, bands)).clip(0)


def cells(links, weights, bands=BANDS, start=0):
    """Cancer deaths and person-years by income and band."""
    census, stands_for = DRAWN["census"], links.n.to_numpy() * weights
    full, lost = (
        years_in(bands, census.age, start, YEARS) * census.n.to_numpy()[:, None],
        years_in(bands, links.age, links.years_to_death.clip(start), YEARS) * stands_for[:, None],
    )
    is_event = ((links.cause == "lung_cancer") & (links.years_to_death >= start)).to_numpy()
    died = (links.age + 0.5 + links.years_to_death).to_numpy()[:, None] // 5 * 5 == bands
    deaths = died * (stands_for * is_event)[:, None]
    incomes = np.array([["high"], ["low"]])
    of_links, of_census = (rows.income.to_numpy() == incomes for rows in (links, census))
    return of_links @ deaths, of_census @ full - of_links @ lost


def linkage_variance(figure, links):
    """The second sum of the two-phase variance."""
    n, w = links.n.to_numpy(), links.w.to_numpy()
    steps = 1e-4 * np.eye(len(w))
    influence = np.array([figure(w + step) - figure(w - step) for step in steps]) / 2e-4 / n
    linked = links.groupby("stratum").n.transform("sum").to_numpy()
    mean = pd.Series(n * influence).groupby(links.stratum).transform("sum").to_numpy() / linked
    return (n * w * (w - 1) * (influence - mean) ** 2 * linked / (linked - 1)).sum()


def standardised(deaths, years):
    return 1e5 * (deaths / years) @ WHO[BANDS // 5] / WHO[BANDS // 5].sum()


FIGURES = {
    "rate_ratio": lambda deaths, years: np.diff(np.log(standardised(deaths, years)))[0],
    "rate_difference": lambda deaths, years: np.diff(standardised(deaths, years))[0],
}


@pytest.mark.parametrize("name", FIGURES)
def test_a_causes_rates_carry_the_time_lost_to_every_cause(strained, links, name):
    deaths, years = cells(links, links.w.to_numpy())
    figure, steps = FIGURES[name], 1e-4 * np.eye(deaths.size).reshape(-1, *deaths.shape)
    per_death = [
        (figure(deaths + step, years) - figure(deaths - step, years)) / 2e-4 for step in steps
    ]
    variance = deaths.ravel() @ np.square(per_death)
    variance += linkage_variance(lambda weights: figure(*cells(links, weights)), links)

    row = strained.one(f"""
        from mortality_rates
        where (weighting, sex, age_range, cause) = ('w_base', 'all', '65-84', 'cancer')
        and level = 'low' and cohort = {LONG}
    """)
    estimate, low = (np.log if name == "rate_ratio" else np.array)([row[name], row[f"{name}_low"]])
    assert estimate == pytest.approx(figure(deaths, years), rel=1e-9)
    assert estimate - low == pytest.approx(Z * np.sqrt(variance), rel=1e-6)


def test_a_poisson_regression_carries_it_after_follow_up_from(strained, links):
    bands, census = np.arange(60, 90, 5), DRAWN["census"]

    def fit(weights):
        deaths, years = cells(links, weights, bands, start=2)

        def score(log_ratio):
            expected = years * np.exp([[0], [log_ratio]])
            return deaths[1].sum() - deaths.sum(axis=0) @ (expected[1] / expected.sum(axis=0))

        return optimize.brentq(score, -3, 3, xtol=1e-14)

    log_ratio = fit(links.w.to_numpy())
    deaths, years = cells(links, links.w.to_numpy(), bands, start=2)
    expected = years * np.exp([[0], [log_ratio]])
    share, base = expected[1] / expected.sum(axis=0), deaths.sum(axis=0) / expected.sum(axis=0)

    def squared_scores(rows, end, died_at=None):
        is_low = (rows.income == "low").to_numpy()[:, None]
        residuals = -years_in(bands, rows.age, 2, end) * base * np.exp(log_ratio * is_low)
        if died_at is not None:
            residuals += died_at[:, None] // 5 * 5 == bands
        return (residuals * (is_low - share)).sum(axis=1) ** 2

    is_event = (links.cause == "lung_cancer") & (links.years_to_death >= 2)
    died_at = (links.age + 0.5 + links.years_to_death).where(is_event, -9).to_numpy()
    of_dead = squared_scores(links, links.years_to_death, died_at) - squared_scores(links, YEARS)
    meat = census.n @ squared_scores(census, YEARS) + (links.n * links.w) @ of_dead
    variance = meat / (deaths.sum(axis=0) @ (share * (1 - share))) ** 2
    variance += linkage_variance(fit, links)

    row = strained.one(
        f"from regression_ratios where (cohort, analysis, level) = ({LONG}, 'late', 'low')"
    )
    assert np.log(row.ratio) == pytest.approx(log_ratio, rel=1e-6)
    assert np.log(row.ratio_high / row.ratio) == pytest.approx(Z * np.sqrt(variance), rel=1e-5)
